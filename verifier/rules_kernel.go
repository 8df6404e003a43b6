package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// These rules find where the kernel runs another schedule than the one that is
// written.

var timeTruncated = Rule{
	Name: "time-truncated", Severity: Warning,
	Doc: `The kernel's tools would silently cut a time down.
AIR's configurator truncates every time to whole milliseconds, and XtratuM and PRTOS truncate to microseconds. All
go through a float, and so lose a step from some times that are whole, such as 1.001 s or 2.01ms. With timing data,
every rule and span uses the windows that the tools keep. A truncated frame or period is then an error and stops
the analysis, since the workloads and budgets were written for another.`,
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
		if p.bound.platform == nil {
			p.Report(f)
			continue
		}
		f.Severity = Error
		p.stop(s, f)
	}
}

func (p *Pass) describeTruncation(t arinc.Truncation) string {
	subject := string(t.Role)
	if t.Partition != nil {
		subject += fmt.Sprintf(" of %q", t.Partition.Label())
	}
	unit, advice := "microseconds", "write it as a whole number of us"
	if p.Module.Resolution == arinc.Millisecond {
		unit, advice = "milliseconds", "choose a time that they keep"
	}
	if p.Module.Edition == arinc.XtratuM2 {
		advice = "choose a time that they keep"
	}
	return fmt.Sprintf("the %s is %v, but the kernel's tools truncate it to whole %s and get %v, which is what runs; %s",
		subject, t.Written, unit, t.Kept, advice)
}

var coresOutOfPhase = Rule{
	Name: "cores-out-of-phase", Severity: Error,
	Doc: `The cores can run a plan out of step with each other, and its spans depend on their being in step.
XtratuM and PRTOS switch plans on each core at the end of its own frame, so after a plan whose frames differ, or a
switch to the maintenance plan, the cores keep an offset. Constant budgets hold at every offset of whole regulation
periods: such a plan is analysed, with a note, and a policy derives constant budgets for it. Anything else stops the
analysis.`,
	Run: func(p *Pass) {
		if !p.needsTiming() {
			return
		}
		for _, s := range p.derived {
			if s.phaseLoss != nil {
				p.reportPhaseLoss(s)
			}
		}
	},
}

func (p *Pass) reportPhaseLoss(s *derivedSchedule) {
	if reason := p.stops.reasonToSkip(s.boundSchedule); reason != "" {
		p.Skip(reason)
		return
	}
	f := Finding{Position: s.Position, Related: []Related{{s.phaseLoss.position, "the cause is here"}}}
	f.Message = fmt.Sprintf("the cores can run schedule %q out of step, since %s; ", s.Label(), s.phaseLoss.cause)
	const wayOut = "give every core the same frame in each plan"
	spread := acrossCores(s)
	switch {
	case !s.phaseLoss.wholePeriods:
		f.Message += "their windows then leave the regulation periods, so remove the cause"
	case spread != nil:
		f.Message += fmt.Sprintf("the windows of %q on several cores then move against each other, so %s", spread.Label(), wayOut)
	case len(s.memory.Joined()) > 1:
		f.Message += "budgets that change with time then fall on other windows, so make them constant, or " + wayOut
	default:
		f.Severity = Note
		f.Message += "it is analysed with constant budgets, which hold at every such offset"
		p.Report(f)
		return
	}
	p.stop(s.boundSchedule, f)
}

// acrossCores returns a partition with a workload that follows it from core to
// core, or that is released by the period starts of another core.
func acrossCores(s *derivedSchedule) *arinc.Partition {
	for _, b := range s.bindings {
		if len(timeline.ByCore(b.windows)) > 1 {
			return b.partition
		}
		if !slices.ContainsFunc(b.windows, isMarked) && slices.ContainsFunc(b.siblings, isMarked) {
			return b.partition
		}
	}
	return nil
}
