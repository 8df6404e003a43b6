package verifier

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var periodDividesFrame = Rule{
	Name: "period-divides-frame", Severity: Error,
	Doc: `A partition's period does not divide the major frame.
The period may be the module's or a workload's. It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.bound.schedules {
			var byPeriod mistakes[arinc.Duration]
			check := func(period arinc.Duration, at arinc.Position, label string, partition *arinc.Partition) {
				if s.frame%period == 0 {
					return
				}
				byPeriod.of(period, Finding{Partitions: about(partition)}).add(at, func() string {
					return fmt.Sprintf("the period of %q, %v, does not divide the frame of %v%s; "+
						"change one so that it does", label, period, s.frame, p.in(s.Schedule))
				})
			}
			for _, a := range s.Allocations {
				if !a.Advisory {
					check(a.Period, a.Position, a.Partition.Label(), a.Partition.Partition)
				}
			}
			_, frameIsKnown := s.Hyperperiod()
			for _, b := range s.bindings {
				if frameIsKnown && b.workload != nil && b.workload.Period > 0 {
					check(b.period, b.workload.Position, b.partition.Label(), b.partition)
				}
			}
			for _, f := range byPeriod.findings("period") {
				p.stop(s, f)
			}
		}
	},
}

// allocation is a partition's entry in a schedule, with its windows in time order.
type allocation struct {
	*arinc.Allocation
	schedule    *boundSchedule
	occurrences []timeline.Occurrence
}

// allocations returns those whose periods can be laid out, and skips the rule
// for the others.
func (p *Pass) allocations() []allocation {
	var all []allocation
	for _, s := range p.bound.schedules {
		windows := map[*arinc.Allocation][]*arinc.Window{}
		allocationOf := func(w *arinc.Window) (*arinc.Allocation, bool) { return w.Allocation, true }
		for _, own := range timeline.Group(timeline.Windows(s.Schedule), allocationOf) {
			windows[own[0].Allocation] = own
		}
		for _, a := range s.Allocations {
			own := windows[a]
			switch {
			case slices.ContainsFunc(own, func(w *arinc.Window) bool { return s.windowFaults.misplaced[w] }):
				p.Skip("some windows are misplaced")
			case slices.ContainsFunc(own, func(w *arinc.Window) bool { return w.Frame != own[0].Frame }):
				p.Skip("a partition runs on cores with different frames")
			case !a.Advisory && s.frame%a.Period != 0:
				p.Skip("a period does not divide the frame")
			default:
				all = append(all, allocation{a, s, timeline.Once(own)})
			}
		}
	}
	return all
}

var periodDuration = Rule{
	Name: "period-duration", Severity: Error,
	Doc: `A partition gets less time in one of its periods than the module declares.
A window on several cores counts once. AIR wants the sum of the windows to be exactly the declared time, and none
across the end of a period. XtratuM and PRTOS ignore TemporalRequirements, so there it is a note.`,
	Run: func(p *Pass) {
		if !p.needsSoundWindowOwners() {
			return
		}
		for _, a := range p.allocations() {
			crossing := a.crossingWindow()
			switch {
			case a.Advisory:
				p.checkRequirement(a)
			case crossing != nil && p.grade(kernel.WindowCrossesPeriod) != accepted:
				p.reportCrossing(a, crossing)
			default:
				p.checkDuration(a)
			}
		}
	},
}

// crossingWindow returns one that lies in two periods, or nil.
func (a allocation) crossingWindow() *arinc.Window {
	for _, o := range a.occurrences {
		if o.Start/a.Period != (o.End-1)/a.Period {
			return o.Window
		}
	}
	return nil
}

func (p *Pass) reportCrossing(a allocation, w *arinc.Window) {
	p.Report(Finding{
		Severity: p.grade(kernel.WindowCrossesPeriod), Position: w.Position, Partitions: about(a.Partition.Partition),
		Message: fmt.Sprintf("the window of %q from %s%s crosses the end of its period of %v, "+
			"which this kernel refuses; split or move it",
			a.Partition.Label(), timesOf(w), p.in(a.schedule.Schedule), a.Period),
	})
}

// sumsByPeriod adds up the windows by the start of their period. One on several cores counts once.
func (a allocation) sumsByPeriod() map[arinc.Duration]arinc.Duration {
	sums := map[arinc.Duration]arinc.Duration{}
	for _, o := range a.occurrences {
		if o.Window.VirtualCPU == 0 {
			sums[o.Start-o.Start%a.Period] += o.End - o.Start
		}
	}
	return sums
}

func (p *Pass) checkDuration(a allocation) {
	frame := a.schedule.frame
	starts := timeline.PeriodStarts(a.occurrences, a.Period, frame)
	if p.bound.kernel.PeriodsOnGrid {
		starts = timeline.Grid(a.Period, frame)
	}
	coverage := timeline.NewCoverage(a.occurrences, frame)
	var sums map[arinc.Duration]arinc.Duration
	if p.bound.kernel.SumsWindows {
		sums = a.sumsByPeriod()
	}
	short := repeats{Finding: Finding{Partitions: about(a.Partition.Partition)}}
	long := repeats{Finding: Finding{Partitions: short.Partitions, Severity: p.grade(kernel.MoreTimeThanDeclared)}}
	for _, start := range starts {
		got := cmp.Or(sums[start], coverage.Between(start, start+a.Period))
		describe := func(advice string) string {
			return fmt.Sprintf("%q gets %v in its period from %v to %v%s but declares %v; %s",
				a.Partition.Label(), got, start, start+a.Period, p.in(a.schedule.Schedule), a.Duration, advice)
		}
		if got < a.Duration {
			short.add(a.Position, func() string { return describe("lengthen its windows, or declare less") })
		} else if got > a.Duration {
			long.add(a.Position, func() string { return describe("this kernel wants them equal") })
		}
	}
	if short.count > 0 {
		p.Report(short.finding("period"))
	} else if long.count > 0 {
		p.Report(long.finding("period"))
	}
}

// checkRequirement is for a period and a duration that the kernel ignores.
func (p *Pass) checkRequirement(a allocation) {
	const mostPeriods = 1000
	if len(a.occurrences) == 0 {
		return
	}
	frame := a.occurrences[0].Window.Frame
	coverage := timeline.NewCoverage(a.occurrences, frame)
	for start := arinc.Duration(0); start < min(frame, mostPeriods*a.Period); start += a.Period {
		got := coverage.Between(start, start+a.Period)
		if got >= a.Duration {
			continue
		}
		p.Report(Finding{
			Severity: Note, Position: a.Position, Partitions: about(a.Partition.Partition),
			Message: fmt.Sprintf("%q asks for %v in every %v but gets %v from %v to %v%s; "+
				"the kernel ignores this requirement, so update or remove it",
				a.Partition.Label(), a.Duration, a.Period, got, start, start+a.Period, p.in(a.schedule.Schedule)),
		})
		return
	}
}
