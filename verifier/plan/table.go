package plan

import (
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// chooseTables returns the memory schedule for each module schedule, and puts the
// module in the plan if windows may move.
func (p *planner) chooseTables(plan *Plan, searched *verifier.Module) ([]memsched.Schedule, error) {
	final := make([]memsched.Schedule, len(searched.Schedules))
	var changes retiming
	for i, s := range bestSchedules(searched, plan.Before) {
		var err error
		final[i] = s.Memory
		switch {
		case fits(s):
		case p.ModuleOut == "":
			err = shortage(searched, s, "try --resize, or reduce the work")
		default:
			final[i], err = p.resize(searched, i, &changes)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.ModuleOut == "" {
		return final, nil
	}
	module, err := changes.apply(searched.Input.Module)
	plan.Module = module
	plan.Moved = len(changes.windows) > 0
	p.overlay[filepath.Clean(p.ModuleOut)] = module
	return final, err
}

// bestSchedules takes each from the search or from the user's own budgets. Plans
// that can run side by side need the same budgets, and are all taken from one.
func bestSchedules(searched, own *verifier.Module) []*verifier.Schedule {
	if !own.SpansChecked() {
		return searched.Schedules
	}
	best := make([]*verifier.Schedule, len(searched.Schedules))
	for i, s := range searched.Schedules {
		best[i] = better(s, own.Schedules[i], searched.Platform.MinimumBudget)
	}
	// Only for those does a search end in another policy.
	areTied := slices.ContainsFunc(searched.Schedules, func(s *verifier.Schedule) bool {
		return s.Policy != memsched.Search
	})
	switch {
	case !areTied:
		return best
	case isBetter(own, searched):
		return own.Schedules
	}
	return searched.Schedules
}

func leastGrowth[T interface{ Tightest() *verifier.Activation }](analysed T) float64 {
	if tightest := analysed.Tightest(); tightest != nil {
		return tightest.Growth
	}
	return 1
}

// isBetter reports whether the user's own budgets do better than those that were found. A
// best-effort partition's share is worth more than headroom, which is greatest without it.
func isBetter(own, found *verifier.Module) bool {
	isShared := slices.ContainsFunc(found.Schedules, needsShare) && found.Status == verifier.Passed
	return !isShared && leastGrowth(own) > leastGrowth(found)
}

// needsShare is also true beside an empty workload, which stands for work that is not known.
func needsShare(s *verifier.Schedule) bool {
	isEmpty := func(t *verifier.Task) bool {
		return t.Process == nil && t.Workload.Execution.IsZero() && t.Workload.Transactions == 0
	}
	return hasBestEffort(s) || slices.ContainsFunc(s.Tasks, isEmpty)
}

func hasBestEffort(s *verifier.Schedule) bool {
	return slices.ContainsFunc(s.BestEffort, func(b verifier.BestEffort) bool { return b.Process == nil })
}

func fits(s *verifier.Schedule) bool {
	tightest := s.Tightest()
	return tightest == nil || tightest.Passed
}

// better keeps the user's own budgets where the search does not improve on
// them, provided that they leave every core its minimum.
func better(searched, own *verifier.Schedule, minimum int64) *verifier.Schedule {
	if leastGrowth(own) <= leastGrowth(searched) {
		return searched
	}
	if !fits(searched) {
		return own
	}
	if needsShare(searched) {
		return searched
	}
	for _, interval := range own.Memory {
		for _, budget := range interval.Budgets {
			if int64(budget) < minimum {
				return searched
			}
		}
	}
	return own
}

func memorySchedules(m *verifier.Module, tables []memsched.Schedule) []arinc.MemorySchedule {
	written := emptySchedules(m)
	for i, table := range tables {
		for _, interval := range table.Joined() {
			length := m.Platform.Duration(interval.Periods)
			written[i].Intervals = append(written[i].Intervals, arinc.Interval{
				Length:  length,
				Budgets: numbers(interval.Budgets),
			})
		}
	}
	return written
}

// emptySchedules returns an element that names each schedule of the module.
func emptySchedules(m *verifier.Module) []arinc.MemorySchedule {
	written := make([]arinc.MemorySchedule, len(m.Schedules))
	if len(written) == 1 {
		return written
	}
	names := map[string]int{}
	for _, s := range m.Schedules {
		names[s.Name]++
	}
	for i, s := range m.Schedules {
		written[i].Schedule = s.Label()
		if names[s.Name] > 1 {
			written[i].Schedule = s.ID
		}
	}
	return written
}

func numbers(budgets []memsched.Transactions) []int64 {
	all := make([]int64, len(budgets))
	for core, budget := range budgets {
		all[core] = int64(budget)
	}
	return all
}
