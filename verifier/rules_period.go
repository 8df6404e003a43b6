package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var periodDividesFrame = Rule{
	Name: "period-divides-frame", Severity: Error,
	Doc: `A partition's period does not divide the major frame.
The period may be the module's or a workload's. It stops the analysis.`,
	Run: func(p *Pass) {
		for _, s := range p.Schedules {
			var faults tallies[arinc.Duration]
			check := func(period arinc.Duration, at arinc.Position, label string, partition *arinc.Partition) {
				if s.Frame%period != 0 {
					faults.of(period, Finding{Partitions: about(partition)}).add(at, func() string {
						return fmt.Sprintf("the period of %q, %v, does not divide the frame of %v%s; change one so that it does", label, period, s.Frame, p.in(s))
					})
				}
			}
			for _, a := range s.Allocations {
				if !a.Advisory {
					check(a.Period, a.Position, a.Partition.Label(), a.Partition.Partition)
				}
			}
			for _, b := range s.derived.bindings {
				if _, known := s.Hyperperiod(); known && b.workload != nil && b.workload.Period > 0 {
					check(b.period, b.workload.Position, b.partition.Label(), b.partition)
				}
			}
			for _, t := range faults.inOrder {
				p.stop(s, t.finding("period"))
			}
		}
	},
}

// eachAllocation visits the allocations whose periods can be laid out, with
// their windows in time order.
func (p *Pass) eachAllocation(visit func(*Schedule, *arinc.Allocation, []timeline.Occurrence)) {
	for _, s := range p.Schedules {
		windows := map[*arinc.Allocation][]*arinc.Window{}
		for _, group := range timeline.Group(timeline.Windows(s.Schedule), func(w *arinc.Window) (*arinc.Allocation, bool) { return w.Allocation, true }) {
			windows[group[0].Allocation] = group
		}
		for _, a := range s.Allocations {
			switch own := windows[a]; {
			case slices.ContainsFunc(own, func(w *arinc.Window) bool { return p.run.misplaced[w] }):
				p.Skip("some windows are misplaced")
			case slices.ContainsFunc(own, func(w *arinc.Window) bool { return w.Frame != own[0].Frame }):
				p.Skip("a partition runs on cores with different frames")
			case !a.Advisory && s.Frame%a.Period != 0:
				p.Skip("a period does not divide the frame")
			default:
				visit(s, a, timeline.Once(own))
			}
		}
	}
}

var periodDuration = Rule{
	Name: "period-duration", Severity: Error,
	Doc: `A partition gets less time in one of its periods than the module declares.
A window on several cores counts once. AIR wants exactly the declared time, and no window across the end of a
period. XtratuM and PRTOS ignore TemporalRequirements, so there it is a note.`,
	Run: func(p *Pass) {
		if p.oneStrayReference() {
			p.Skip(strayReference)
			return
		}
		p.eachAllocation(func(s *Schedule, a *arinc.Allocation, occurrences []timeline.Occurrence) {
			if a.Advisory {
				p.checkAdvice(s, a, occurrences)
			} else if !p.crossesPeriod(s, a, occurrences) {
				p.checkDuration(s, a, occurrences)
			}
		})
	},
}

func (p *Pass) crossesPeriod(s *Schedule, a *arinc.Allocation, occurrences []timeline.Occurrence) bool {
	at := slices.IndexFunc(occurrences, func(w timeline.Occurrence) bool { return w.Start/a.Period != (w.End-1)/a.Period })
	if at < 0 || p.grade(windowCrossesPeriod) == accepted {
		return false
	}
	w := occurrences[at].Window
	p.Report(Finding{Severity: p.grade(windowCrossesPeriod), Position: w.Position, Partitions: about(a.Partition.Partition), Message: fmt.Sprintf(
		"the window of %q from %s%s crosses the end of its period of %v, which this kernel refuses; split or move it", a.Partition.Label(), timesOf(w), p.in(s), a.Period)})
	return true
}

func (p *Pass) checkDuration(s *Schedule, a *arinc.Allocation, occurrences []timeline.Occurrence) {
	starts := timeline.MarkedStarts(occurrences)
	if periodsOnGrid[p.Module.Dialect] || !timeline.EvenlySpaced(starts, a.Period, s.Frame) {
		starts = timeline.Grid(a.Period, s.Frame)
	}
	cover := timeline.NewCoverage(occurrences, s.Frame)
	short := tally{Finding: Finding{Partitions: about(a.Partition.Partition)}}
	long := tally{Finding: Finding{Partitions: short.Partitions, Severity: p.grade(moreTimeThanDeclared)}}
	for _, start := range starts {
		got := cover.Between(start, start+a.Period)
		describe := func(advice string) func() string {
			return func() string {
				return fmt.Sprintf("%q gets %v in its period from %v to %v%s but declares %v; %s", a.Partition.Label(), got, start, start+a.Period, p.in(s), a.Duration, advice)
			}
		}
		if got < a.Duration {
			short.add(a.Position, describe("lengthen its windows, or declare less"))
		} else if got > a.Duration {
			long.add(a.Position, describe("this kernel wants them equal"))
		}
	}
	if short.count > 0 {
		p.Report(short.finding("period"))
	} else if long.count > 0 {
		p.Report(long.finding("period"))
	}
}

func (p *Pass) checkAdvice(s *Schedule, a *arinc.Allocation, occurrences []timeline.Occurrence) {
	const mostPeriods = 1000
	if len(occurrences) == 0 {
		return
	}
	frame := occurrences[0].Window.Frame
	cover := timeline.NewCoverage(occurrences, frame)
	for start := arinc.Duration(0); start < min(frame, mostPeriods*a.Period); start += a.Period {
		if got := cover.Between(start, start+a.Period); got < a.Duration {
			p.Report(Finding{Severity: Note, Position: a.Position, Partitions: about(a.Partition.Partition), Message: fmt.Sprintf(
				"%q asks for %v in every %v but gets %v from %v to %v%s; the kernel ignores this requirement, so update or remove it",
				a.Partition.Label(), a.Duration, a.Period, got, start, start+a.Period, p.in(s))})
			return
		}
	}
}

var periodStart = Rule{
	Name: "period-start", Severity: Warning,
	Doc: `The windows marked as period starts are missing, too many, or not one period apart.
Periodic processes are released at these windows. Unless there is one for each period, the module's or the
workload's, the analysis tries each as the first release. Without any it releases at 0, T, 2T and so on, as it does
for a workload with no processes, Period or Deadline. Two starts in one period are an error in AIR, and none at all
is an error in JetOS. XtratuM and PRTOS need none.`,
	Run: func(p *Pass) {
		if p.oneStrayReference() {
			p.Skip(strayReference)
			return
		}
		marked := map[*arinc.Partition]bool{}
		for _, s := range p.Schedules {
			clear(marked)
			for _, w := range timeline.Windows(s.Schedule) {
				marked[w.Partition.Partition] = marked[w.Partition.Partition] || w.PeriodStart
			}
			for _, b := range s.derived.bindings {
				p.checkUndeclaredPeriod(s, b, marked[b.partition])
				p.checkWorkloadPeriod(s, b)
			}
		}
		p.eachAllocation(func(s *Schedule, a *arinc.Allocation, occurrences []timeline.Occurrence) {
			if starts := timeline.MarkedStarts(occurrences); !a.Advisory && len(starts) > 0 && !timeline.EvenlySpaced(starts, a.Period, s.Frame) {
				p.Report(p.unevenStarts(s, a, starts))
			}
		})
	},
}

// checkUndeclaredPeriod finds partitions with no start at all.
func (p *Pass) checkUndeclaredPeriod(s *Schedule, b *binding, marked bool) {
	first := b.windows[0]
	f := Finding{Position: first.Position, Partitions: about(b.partition)}
	if !marked {
		if first == b.siblings[0] {
			f.Severity, f.Message = p.grade(noPeriodStart), fmt.Sprintf(
				"no window of %q%s is marked as a period start, so its periodic processes have no release point; mark the first window of each period", b.partition.Label(), p.in(s))
			p.Report(f)
		}
	}
}

// checkWorkloadPeriod compares the starts with a period that the module does not
// declare: the workload's, or else the frame.
func (p *Pass) checkWorkloadPeriod(s *Schedule, b *binding) {
	if b.workload == nil || b.period == b.declaredPeriod || s.Frame%b.period != 0 {
		return
	}
	// One frame of its own cores tells all, and other cores may make the common one very long.
	frame, ok := arinc.CommonMultiple(b.frame, b.period)
	if !ok || timeline.Count(b.windows, frame) > maxUnrolled {
		return // deriving the schedule refuses it
	}
	starts := timeline.MarkedStarts(timeline.Unroll(b.windows, frame))
	if len(starts) == 0 || timeline.EvenlySpaced(starts, b.period, frame) {
		return
	}
	f := Finding{Position: b.windows[0].Position, Partitions: about(b.partition)}
	if b.workload.Period == 0 {
		f.Message = fmt.Sprintf("%q has %d period starts%s but no period, so its workload is taken to be released once in %v; "+
			"give the workload a Period", b.partition.Label(), len(starts), p.in(s), b.period)
		p.Report(f)
		return
	}
	f.Position, f.Related = b.workload.Position, []Related{{f.Position, "its first window is here"}}
	f.Message = fmt.Sprintf("%q has %s in %v%s, which a Period of %v does not match; ",
		b.partition.Label(), countOf(len(starts), "period start"), frame, p.in(s), b.period)
	switch {
	case len(starts) == int(frame/b.period):
		f.Severity = Note
		f.Message += "it is released at each, though they are unevenly spaced"
	case len(timeline.Offsets(starts, b.period)) == 1:
		f.Severity = Note
		f.Message += "it is released at each, and one Period apart between them"
	default:
		f.Message += "the first release can be at any of them, so each is analysed; correct the Period or the marks"
	}
	p.Report(f)
}

func (p *Pass) unevenStarts(s *Schedule, a *arinc.Allocation, starts []arinc.Duration) Finding {
	f := Finding{Position: a.Position, Partitions: about(a.Partition.Partition)}
	var times []string
	for i, start := range starts {
		if times = append(times, start.String()); i > 0 && start/a.Period == starts[i-1]/a.Period {
			f.Severity = p.grade(twoStartsInAPeriod)
		}
	}
	f.Message = fmt.Sprintf("%q has %s of %v%s, but its period starts are at %s; mark one window in each period, one period apart",
		a.Partition.Label(), countOf(s.Frame/a.Period, "period"), a.Period, p.in(s), listOf(times))
	return f
}
