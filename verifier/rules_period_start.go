package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var periodStart = Rule{
	Name: "period-start", Severity: Warning,
	Doc: `The windows marked as period starts are missing, too many, or not one period apart.
Periodic processes are released at these windows. Where they do not fit the period, the module's or the workload's,
the analysis tries each as the first release. Without any it releases at 0, T, 2T and so on. Two starts in one period
are an error in AIR, and none at all is an error in JetOS. XtratuM and PRTOS need none. In VxWorks 653, marks from which
no period follows are an error unless the workload gives one.`,
	Run: func(p *Pass) {
		if !p.needsSoundWindowOwners() {
			return
		}
		for _, s := range p.bound.schedules {
			for _, b := range s.bindings {
				p.checkAnyStart(s, b)
				p.checkWorkloadPeriod(s, b)
			}
		}
		for _, a := range p.allocations() {
			starts := timeline.MarkedStarts(a.occurrences)
			if !a.Advisory && len(starts) > 0 && !timeline.EvenlySpaced(starts, a.Period, a.schedule.frame) {
				p.reportUnevenStarts(a, starts)
			}
		}
	},
}

func isMarked(w *arinc.Window) bool { return w.PeriodStart }

// checkAnyStart looks at a partition once, with the binding of its first window.
func (p *Pass) checkAnyStart(s *boundSchedule, b *binding) {
	if b.windows[0] != b.siblings[0] || slices.ContainsFunc(b.siblings, isMarked) {
		return
	}
	p.Report(Finding{
		Severity: p.grade(kernel.NoPeriodStart), Position: b.windows[0].Position, Partitions: about(b.partition),
		Message: fmt.Sprintf("no window of %q%s is marked as a period start, "+
			"so its periodic processes have no release point; mark the first window of each period",
			b.partition.Label(), p.in(s.Schedule)),
	})
}

// checkWorkloadPeriod compares the starts of a workload's windows with its period,
// unless the check of its entry in the schedule does the same.
func (p *Pass) checkWorkloadPeriod(s *boundSchedule, b *binding) {
	if b.workload == nil || s.frame%b.period != 0 || b.period == b.declaredPeriod && b.hasOneEntry() {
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
	if b.workload.Period == 0 && b.declaredPeriod == 0 {
		f.Message = fmt.Sprintf("%q has %d period starts%s but no period, "+
			"so its workload is taken to be released once in %v; give the workload a Period",
			b.partition.Label(), len(starts), p.in(s.Schedule), b.period)
		f.Severity = p.grade(kernel.PeriodUnknown)
		p.Report(f)
		return
	}
	f.Related = []Related{{f.Position, "its first window is here"}}
	f.Position = b.workload.Position
	f.Message = fmt.Sprintf("%q has %s in %v%s, which a period of %v does not match; ",
		b.partition.Label(), phrase.Count(len(starts), "period start"), frame, p.in(s.Schedule), b.period)
	if len(timeline.Offsets(starts, b.period)) == 1 {
		f.Severity = Note
		f.Message += "it is released at each, and one period apart between them"
	} else {
		f.Message += "the first release can be at any of them, so each is analysed; correct the period or the marks"
	}
	p.Report(f)
}

func (p *Pass) reportUnevenStarts(a allocation, starts []arinc.Duration) {
	f := Finding{Position: a.Position, Partitions: about(a.Partition.Partition)}
	times := make([]string, len(starts))
	for i, start := range starts {
		times[i] = start.String()
		if i > 0 && start/a.Period == starts[i-1]/a.Period {
			f.Severity = p.grade(kernel.TwoStartsInAPeriod)
		}
	}
	f.Message = fmt.Sprintf("%q has %s of %v%s, but its period starts are at %s; "+
		"mark one window in each period, one period apart",
		a.Partition.Label(), phrase.Count(a.schedule.frame/a.Period, "period"), a.Period,
		p.in(a.schedule.Schedule), phrase.And(times))
	p.Report(f)
}
