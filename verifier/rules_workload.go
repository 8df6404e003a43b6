package verifier

import (
	"fmt"
	"path/filepath"

	"github.com/a653verify/a653verify/arinc"
)

var timingMissing = Rule{
	Name: "timing-missing", Severity: Warning,
	Doc: `There is no timing data, so spans were not checked.
Reports show them as skipped, never as passed. Use --strict in a gate that must not pass without them. It cannot
be waived, but under --structure-only it is only a note.`,
	Run: func(p *Pass) {
		if p.needsTiming() {
			return
		}
		advice := "run `a653verify init` to start " + filepath.Base(arinc.TimingPath(p.Module.Position.File))
		if p.Module.Position.Excerpt() == "" {
			advice = "give some with Options.TimingFile"
		}
		if p.Timing != nil {
			advice = "add a <Platform> and workloads to " + filepath.Base(p.Timing.Position.File)
		}
		f := Finding{Message: p.whyNoSpans() + ", so spans were not checked; " + advice, unwaivable: true}
		if p.bound.structureOnly {
			f.Severity = Note
		}
		p.Report(f)
	},
}

var workloadMissing = Rule{
	Name: "workload-missing", Severity: Error,
	Doc: `There is timing data, but not enough for a scheduled partition.
Simultaneous windows of one partition take a workload for each core: their time is never added up.
Where budgets are given by partition, each needs one. It cannot be waived.`,
	Run: func(p *Pass) {
		if !p.needsTiming() || !p.needsDistinctPartitions() {
			return
		}
		explained := p.probablyMeant()
		for _, s := range p.derived {
			if s.skipped != "" {
				p.Skip(s.skipped)
			}
			p.missingBudgets(s, explained)
			for _, b := range s.bindings {
				if s.whyNotAnalysable(b) == "" || explained[b.partition] {
					continue
				}
				p.Report(p.missingWorkload(s, b))
				// A missing workload is one mistake, however many schedules miss it.
				explained[b.partition] = b.core == arinc.AnyCore
			}
		}
	},
}

// probablyMeant returns the partitions for which a faulty name or core in the
// timing data seems to be meant. Other rules report those faults.
func (p *Pass) probablyMeant() map[*arinc.Partition]bool {
	meant, partitions := map[*arinc.Partition]bool{}, p.bound.partitions
	for _, w := range p.bound.misdirectedWorkloads() {
		meant[w.partition] = true
	}
	for _, m := range partitions.unknownIn(p.Timing) {
		nearest := p.speller.nearest(m.partition, partitions.labels)
		meant[partitions.find(nearest)] = true
	}
	return meant
}

func (p *Pass) missingWorkload(s *derivedSchedule, b *binding) Finding {
	f := Finding{Position: b.windows[0].Position, Partitions: about(b.partition), unwaivable: true}
	label := b.partition.Label()
	in := p.in(s.Schedule)
	switch {
	case s.concurrent[b] != nil:
		f.Position = s.concurrent[b].Position
		f.Message = fmt.Sprintf("%q runs on several cores at once%s; give it a <Workload> with a Core for each",
			label, in)
	case b.core != arinc.AnyCore:
		f.Message = fmt.Sprintf(`%q runs on core %d%s but has no workload there; `+
			`add <Workload Partition=%q Core="%d" …/>`,
			label, b.core, in, label, b.core)
	default:
		f.Message = fmt.Sprintf("%q is scheduled%s but has no workload; "+
			"add <Workload Partition=%q …/> to the timing data", label, in, label)
	}
	return f
}

func (p *Pass) missingBudgets(s *derivedSchedule, explained map[*arinc.Partition]bool) {
	if s.budgetOf == nil {
		return
	}
	reported := map[*arinc.Partition]bool{}
	for _, b := range s.bindings {
		_, given := s.budgetOf[b.partition]
		if given || reported[b.partition] || s.skipped != "" && explained[b.partition] {
			continue
		}
		reported[b.partition] = true
		label := b.partition.Label()
		message := fmt.Sprintf("%q is scheduled%s but has no budget; add <Budget Partition=%q …/>",
			label, p.in(s.Schedule), label)
		p.stop(s.boundSchedule, Finding{Position: s.given.Position, Partitions: about(b.partition), Message: message})
	}
}
