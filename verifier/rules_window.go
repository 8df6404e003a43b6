package verifier

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var windowOutsideFrame = Rule{
	Name: "window-outside-frame", Severity: Error,
	Doc: `A window ends after the major frame of its core.
It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.Schedules {
			var faults tallies[arinc.Duration]
			for _, group := range timeline.ByElement(s.Windows) {
				if w := &group[0]; w.End() > w.Frame {
					p.run.misplaced[w] = true
					faults.of(w.Frame, Finding{Partitions: about(w.Partition.Partition)}).add(w.Position, func() string {
						return fmt.Sprintf("the window of %q from %s ends %v after the frame of %v%s; shorten or move it, or lengthen the frame",
							w.Partition.Label(), timesOf(w), w.End()-w.Frame, w.Frame, p.in(s))
					})
				}
			}
			for _, t := range faults.inOrder {
				p.stop(s, t.finding("window"))
			}
		}
	},
}

var windowOverlap = Rule{
	Name: "window-overlap", Severity: Error,
	Doc: `Two windows claim one core at the same time.
Windows that only touch do not overlap. It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.Schedules {
			var faults tallies[arinc.Position]
			seen := map[[2]arinc.Position]bool{} // two elements may meet on several cores
			for _, windows := range timeline.ByCore(timeline.Windows(s.Schedule)) {
				windows = slices.DeleteFunc(windows, func(w *arinc.Window) bool { return w.Duration == 0 })
				slices.SortStableFunc(windows, func(a, b *arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
				var furthest *arinc.Window
				for _, w := range windows {
					if furthest != nil && w.Start < furthest.End() && w.Position != furthest.Position && !seen[[2]arinc.Position{furthest.Position, w.Position}] {
						seen[[2]arinc.Position{furthest.Position, w.Position}] = true
						p.addOverlap(s, &faults, furthest, w)
					}
					if furthest == nil || w.End() > furthest.End() {
						furthest = w
					}
				}
			}
			for _, t := range faults.inOrder {
				p.stop(s, t.finding("window"))
			}
		}
	},
}

func (p *Pass) addOverlap(s *Schedule, faults *tallies[arinc.Position], earlier, later *arinc.Window) {
	p.run.misplaced[earlier], p.run.misplaced[later] = true, true
	faults.of(earlier.Position, Finding{
		Partitions: about(later.Partition.Partition, earlier.Partition.Partition), Related: []Related{{earlier.Position, "the other window is here"}},
	}).add(later.Position, func() string {
		advice := "move or shorten one of them"
		if !earlier.CoreStated && !later.CoreStated {
			advice += ", or give their cores with <Placement> in the timing file"
		}
		return fmt.Sprintf("the window of %q from %s overlaps that of %q from %s on core %d%s; %s",
			later.Partition.Label(), timesOf(later), earlier.Partition.Label(), timesOf(earlier), later.Core, p.in(s), advice)
	})
}

var windowOffTick = Rule{
	Name: "window-off-tick", Severity: Error,
	Doc: `A window's start or duration is not a whole number of the kernel's ticks.
AIR states its tick. JetOS refuses windows shorter than a millisecond. Other dialects state no tick, and there
the rule is skipped. No kernel runs a window that is off its tick, so with timing data that stops the analysis.`,
	Run: func(p *Pass) {
		rate, shortest := p.Module.TicksPerSecond, p.Module.ShortestWindow
		if rate == 0 && shortest == 0 {
			p.Skip("the module states no tick")
			return
		}
		p.reportWindows(rate > 0 && p.run.Platform != nil, func(s *Schedule, w *arinc.Window) string {
			var fault string
			switch {
			case w.Duration < shortest:
				fault = fmt.Sprintf("is shorter than this kernel's least, %v; lengthen it", shortest)
			case !onTick(w.Start, rate) || !onTick(w.Duration, rate):
				fault = fmt.Sprintf("is off the tick of %v; use whole ticks, or more ticks per second", arinc.Second/arinc.Duration(rate))
			default:
				return ""
			}
			p.run.misplaced[w] = true
			return fmt.Sprintf("the window of %q from %s%s %s", w.Partition.Label(), timesOf(w), p.in(s), fault)
		})
	},
}

// onTick allows for times having been rounded to nanoseconds.
func onTick(t arinc.Duration, ticksPerSecond int64) bool {
	off := int64(t%arinc.Second) * ticksPerSecond % int64(arinc.Second)
	return 2*min(off, int64(arinc.Second)-off) <= ticksPerSecond
}

// reportWindows gives one finding for each partition of a schedule that has
// windows for which fault returns a message.
func (p *Pass) reportWindows(stops bool, fault func(*Schedule, *arinc.Window) string) {
	for _, s := range p.Schedules {
		var faults tallies[string]
		for _, group := range timeline.ByElement(s.Windows) {
			w := &group[0]
			if message := fault(s, w); message != "" {
				faults.of(w.Partition.Label(), Finding{Partitions: about(w.Partition.Partition)}).add(w.Position, func() string { return message })
			}
		}
		for _, t := range faults.inOrder {
			if stops {
				p.stop(s, t.finding("window"))
			} else {
				p.Report(t.finding("window"))
			}
		}
	}
}
