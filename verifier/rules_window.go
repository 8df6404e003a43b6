package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var windowOutsideFrame = Rule{
	Name: "window-outside-frame", Severity: Error,
	Doc: `A window ends after the major frame of its core.
It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.bound.schedules {
			var byFrame mistakes[arinc.Duration]
			for _, w := range s.windowFaults.outsideFrame {
				byFrame.of(w.Frame, Finding{Partitions: about(w.Partition.Partition)}).add(w.Position, func() string {
					return fmt.Sprintf("the window of %q from %s ends %v after the frame of %v%s; "+
						"shorten or move it, or lengthen the frame",
						w.Partition.Label(), timesOf(w), w.End()-w.Frame, w.Frame, p.in(s.Schedule))
				})
			}
			for _, f := range byFrame.findings("window") {
				p.stop(s, f)
			}
		}
	},
}

var windowOverlap = Rule{
	Name: "window-overlap", Severity: Error,
	Doc: `Two windows claim one core at the same time.
Windows that only touch do not overlap. It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.bound.schedules {
			// The repeats of a window are one mistake.
			type element struct {
				place     string
				partition *arinc.Reference
			}
			var byEarlier mistakes[element]
			for _, o := range s.windowFaults.overlaps {
				template := Finding{
					Partitions: about(o.later.Partition.Partition, o.earlier.Partition.Partition),
					Related:    []Related{{o.earlier.Position, "the other window is here"}},
				}
				describe := func() string { return p.describeOverlap(s, o) }
				earlier := element{o.earlier.Position.String(), o.earlier.Partition}
				byEarlier.of(earlier, template).add(o.later.Position, describe)
			}
			for _, f := range byEarlier.findings("window") {
				p.stop(s, f)
			}
		}
	},
}

func (p *Pass) describeOverlap(s *boundSchedule, o overlap) string {
	advice := "move or shorten one of them"
	if !o.earlier.CoreStated && !o.later.CoreStated && o.earlier.Partition != o.later.Partition {
		advice += ", or give their cores with <Placement> in the timing file"
	}
	return fmt.Sprintf("the window of %q from %s overlaps that of %q from %s on core %d%s; %s",
		o.later.Partition.Label(), timesOf(o.later), o.earlier.Partition.Label(), timesOf(o.earlier),
		o.later.Core, p.in(s.Schedule), advice)
}

var windowOrder = Rule{
	Name: "window-order", Severity: Error,
	Doc: `Windows are listed in an order that the kernel's tools refuse.
XtratuM and PRTOS want the slots of a plan in time order, and JetOS wants its first slot to be a partition's.`,
	Run: func(p *Pass) {
		for _, s := range p.bound.schedules {
			p.checkTimeOrder(s)
			if len(s.Windows) > 0 && s.Windows[0].Start > 0 {
				p.Report(Finding{
					Severity: p.grade(kernel.FrameStartsIdle), Position: s.Position,
					Message: "the first slot is no partition's, which this kernel refuses; move it to the end",
				})
			}
		}
	},
}

// checkTimeOrder leaves overlapping windows to their own rule.
func (p *Pass) checkTimeOrder(s *boundSchedule) {
	severity := p.grade(kernel.WindowsOutOfOrder)
	if severity == accepted {
		return
	}
	for _, windows := range timeline.ByCore(timeline.Windows(s.Schedule)) {
		misplaced := repeats{Finding: Finding{Severity: severity}}
		for i, w := range windows[1:] {
			previous := windows[i]
			if w.Start >= previous.End() || s.windowFaults.misplaced[w] || s.windowFaults.misplaced[previous] {
				continue
			}
			misplaced.add(w.Position, func() string {
				return fmt.Sprintf("the window of %q from %s%s is listed after that of %q from %s; "+
					"list them in time order",
					w.Partition.Label(), timesOf(w), p.in(s.Schedule), previous.Partition.Label(), timesOf(previous))
			})
		}
		if misplaced.count > 0 {
			p.Report(misplaced.finding("window"))
		}
	}
}

var windowOffTick = Rule{
	Name: "window-off-tick", Severity: Error,
	Doc: `A window's start or duration is not a whole number of the kernel's ticks.
AIR's tick is 10 ms unless the module says. Its configurator also tests idle times and the frame, and in floating
point, so that it refuses some whole numbers of ticks, such as 70 ms at 100 ticks a second. JetOS refuses windows
under a millisecond, and Deos those under the module's stated least. Other dialects state no tick, and there the
rule is skipped. No kernel runs a window that is off its tick, so with timing data that stops the analysis.`,
	Run: func(p *Pass) {
		hasTick := p.Module.TicksPerSecond > 0
		if !hasTick && p.Module.ShortestWindow == 0 {
			p.Skip("the module states no tick")
			return
		}
		for _, s := range p.bound.schedules {
			var byPartition mistakes[string]
			for _, w := range s.windowFaults.offTick {
				describe := func() string { return p.describeOffTick(s, w) }
				mistake := byPartition.of(w.Partition.Label(), Finding{Partitions: about(w.Partition.Partition)})
				mistake.add(w.Position, describe)
			}
			for _, f := range byPartition.findings("window") {
				if hasTick && s.isTimed {
					p.stop(s, f)
				} else {
					p.Report(f)
				}
			}
			p.checkFloatTicks(s)
		}
	},
}

func (p *Pass) describeOffTick(s *boundSchedule, w *arinc.Window) string {
	subject := fmt.Sprintf("the window of %q from %s%s", w.Partition.Label(), timesOf(w), p.in(s.Schedule))
	if shortest := p.Module.ShortestWindow; w.Duration < shortest {
		return fmt.Sprintf("%s is shorter than this kernel's least, %v; lengthen it", subject, shortest)
	}
	tick := arinc.Second / arinc.Duration(p.Module.TicksPerSecond)
	return fmt.Sprintf("%s is off the tick of %v; use whole ticks, or more ticks per second", subject, tick)
}
