package baseline

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// A delivery must not pass a strict gate by no longer asking for what the baseline proved.

// requireTiming withdraws the excuse of [verifier.Options.StructureOnly] from a module that had timing data.
func requireTiming(m *verifier.Module) {
	for i, f := range m.Findings {
		if m.StructureOnly && f.Rule == "timing-missing" {
			m.Findings[i].Severity = verifier.Warning
			m.Findings[i].Message = "the baseline had timing data, but " + f.Message
		}
	}
	m.StructureOnly = false
}

// requireProofs makes a warning of the note on best-effort work that the baseline analysed.
func requireProofs(m *verifier.Module, before *stored.Module) {
	for _, s := range m.Schedules {
		earlier := counterpartsOf(s, before)
		for _, work := range s.BestEffort {
			if slices.ContainsFunc(earlier, func(old stored.Schedule) bool { return wasAnalysed(work, s, old) }) {
				warnOf(m, work)
			}
		}
	}
}

// counterpartsOf returns all of the baseline's schedules for one that is new, or renamed.
func counterpartsOf(s *verifier.Schedule, before *stored.Module) []stored.Schedule {
	for i, old := range before.Schedules {
		if old.Label() == s.Label() {
			return before.Schedules[i : i+1]
		}
	}
	return before.Schedules
}

func wasAnalysed(work verifier.BestEffort, s *verifier.Schedule, old stored.Schedule) bool {
	hasTasks := slices.ContainsFunc(s.Tasks, func(t *verifier.Task) bool { return t.Workload == work.Workload })
	isSame := func(p stored.Process) bool { return work.Process != nil && p.Name == work.Process.Name }
	return slices.ContainsFunc(old.Workloads, func(w stored.Workload) bool {
		isOtherCore := w.Core != nil && work.Workload.Core != arinc.AnyCore && *w.Core != work.Workload.Core
		if w.Partition != work.Partition.Label() || isOtherCore {
			return false
		}
		return !hasTasks || slices.ContainsFunc(w.Processes, isSame)
	})
}

func warnOf(m *verifier.Module, work verifier.BestEffort) {
	at := work.Workload.Position
	if work.Process != nil {
		at = work.Process.Position
	}
	for i, f := range m.Findings {
		if f.Rule == "best-effort" && f.Severity == verifier.Note && f.Position == at {
			m.Findings[i].Severity = verifier.Warning
			m.Findings[i].Message += ", but the baseline analysed it; give its work again, or write a new baseline"
		}
	}
}
