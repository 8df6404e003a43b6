package plan

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// chooseFreeBudgets returns one set for all schedules: the search's, or the user's own if
// they are one set and do better.
func chooseFreeBudgets(own, searched *verifier.Module) ([]arinc.MemorySchedule, error) {
	best := searched
	if own.SpansChecked() && isBetter(own, searched) && hasOneSet(own) {
		best = own
	}
	for _, s := range best.Schedules {
		if !fits(s) {
			return nil, freeShortage(best, s)
		}
	}
	return []arinc.MemorySchedule{{Constant: numbers(best.Schedules[0].Memory[0].Budgets)}}, nil
}

// hasOneSet reports whether all schedules have the same budgets, of at least the minimum.
func hasOneSet(m *verifier.Module) bool {
	first := m.Schedules[0].Memory[0].Budgets
	differs := func(s *verifier.Schedule) bool { return !slices.Equal(s.Memory[0].Budgets, first) }
	return !slices.ContainsFunc(m.Schedules, differs) && int64(slices.Min(first)) >= m.Platform.MinimumBudget
}

// freeShortage proves only what needs no stall: a load that is longer than its windows.
func freeShortage(m *verifier.Module, s *verifier.Schedule) error {
	for _, t := range s.Tasks {
		for i := range t.Activations {
			a := &t.Activations[i]
			has := m.Platform.Duration(a.Available)
			slots, isKnown := has.Exact().Ceil(m.Platform.TransactionLatency)
			needs := a.Load.Execution + memsched.Slots(a.Load.Transactions)
			if t.Process == nil && isKnown && needs > memsched.Slots(slots) {
				return &Failure{Proved: true, Reason: fmt.Sprintf("proved impossible with these windows: "+
					"%q needs %s at %v%s without any stall, and has %v; lengthen its windows, or reduce the work",
					t.Label(), m.Platform.Time(needs), a.Release, in(m, s), has)}
			}
		}
	}
	return searchFailed(m, s, "lengthen its windows, or see with --compare what another regulator would do")
}
