package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// These rules find where the kernel runs another schedule than the one that is
// written.

var timeTruncated = Rule{
	Name: "time-truncated", Severity: Warning,
	Doc: `The kernel's tools would silently cut a time down.
AIR's configurator truncates every time to whole milliseconds, and XtratuM and PRTOS truncate to microseconds. All
go through a float, and so lose a step from some times that are whole, such as 1.001 s or 2.01ms. Rules and spans
use the windows that the tools keep. A truncated frame or period is an error if it no longer fits them. With timing
data it always is, and stops the analysis, since the workloads and budgets were written for another.`,
	Run: func(p *Pass) {
		for _, s := range p.bound.schedules {
			p.truncatedWindows(s)
			p.truncatedPeriods(s)
		}
	},
}

func (p *Pass) truncatedWindows(s *boundSchedule) {
	var byPartition mistakes[string]
	var previous arinc.Position
	for _, t := range s.Truncations {
		ofWindow := t.Role == arinc.WindowStart || t.Role == arinc.WindowDuration
		if !ofWindow || t.Position == previous {
			continue
		}
		previous = t.Position
		template := Finding{Partitions: about(t.Partition.Partition)}
		byPartition.of(t.Partition.Label(), template).add(t.Position, func() string { return p.describeTruncation(t) })
	}
	for _, f := range byPartition.findings("window") {
		p.Report(f)
	}
}

func (p *Pass) truncatedPeriods(s *boundSchedule) {
	frames := map[[2]arinc.Duration]bool{}
	for _, t := range s.Truncations {
		change := [2]arinc.Duration{t.Written, t.Kept}
		f := Finding{Position: t.Position, Message: p.describeTruncation(t)}
		switch {
		case t.Role == arinc.MajorFrame:
			frames[change] = true
		case t.Role == arinc.PartitionPeriod && !frames[change]:
			f.Partitions = about(t.Partition.Partition)
		default:
			continue
		}
		if !s.isTimed && !breaksSchedule(s, t) {
			p.Report(f)
			continue
		}
		f.Severity = Error
		p.stop(s, f)
	}
}

// breaksSchedule reports whether the kernel's tools refuse what they have made of a frame or a period.
func breaksSchedule(s *boundSchedule, t arinc.Truncation) bool {
	if t.Role == arinc.PartitionPeriod {
		return t.Kept == 0 || s.keptFrame()%t.Kept != 0
	}
	leavesWindow := func(w arinc.Window) bool { return w.Frame == t.Written && w.End() > t.Kept }
	leavesPeriod := func(a *arinc.Allocation) bool {
		return !a.Advisory && a.Period != t.Written && t.Kept%a.Period != 0
	}
	return slices.ContainsFunc(s.Windows, leavesWindow) || slices.ContainsFunc(s.Allocations, leavesPeriod)
}

func (p *Pass) describeTruncation(t arinc.Truncation) string {
	subject := string(t.Role)
	if t.Partition != nil {
		subject += fmt.Sprintf(" of %q", t.Partition.Label())
	}
	unit, advice := "microseconds", "write it as a whole number of us"
	if p.Module.Resolution == arinc.Millisecond {
		unit = "milliseconds"
		advice = "choose a time that they keep"
	}
	if p.Module.Edition == arinc.XtratuM2 {
		advice = "choose a time that they keep"
	}
	return fmt.Sprintf("the %s is %v, but the kernel's tools truncate it to whole %s and get %v, "+
		"which is what runs; %s", subject, t.Written, unit, t.Kept, advice)
}
