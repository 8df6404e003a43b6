package plan

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// offerFairBudgets reports whether a search finds some that are enough, and starve nothing.
func (p *planner) offerFairBudgets(w windows) bool {
	budgets := p.searched(w, p.shapes()[0], nil)
	if budgets == nil {
		return false
	}
	t := p.try(w, conditions{budgets: budgets})
	return !t.starves() && p.isEnough(t) && p.offer(t, budgets, false)
}

// starves reports whether best-effort work has less than its Budget, or no more than any idle core.
func (t *trial) starves() bool { return slices.Max(append(t.shortfalls(), 0)) > 0 }

// starvesMoreThan takes a trial of the same windows.
func (t *trial) starvesMoreThan(other *trial) bool {
	before := other.shortfalls()
	for i, shortfall := range t.shortfalls() {
		if shortfall > max(before[i], 0) {
			return true
		}
	}
	return false
}

// shortfalls returns how much budget each piece of best-effort work lacks.
func (t *trial) shortfalls() []memsched.Transactions {
	if !t.SpansChecked() {
		return nil
	}
	var all []memsched.Transactions
	for _, s := range t.Schedules {
		for _, b := range s.BestEffort {
			wanted := max(b.Workload.Budget, max(t.Platform.MinimumBudget, 1)+1)
			all = append(all, memsched.Transactions(wanted)-leastBudget(t.Platform, s, b.Partition))
		}
	}
	return all
}

// leastBudget returns that of the intervals in which a partition runs for a whole period.
func leastBudget(platform *verifier.Platform, s *verifier.Schedule, partition *arinc.Partition) memsched.Transactions {
	own := slices.DeleteFunc(timeline.Windows(s.Schedule), func(w *arinc.Window) bool {
		return w.Partition.Partition != partition
	})
	least := memsched.Unlimited
	for _, onCore := range timeline.ByCore(own) {
		coverage := timeline.NewCoverage(timeline.Unroll(onCore, s.Frame), s.Frame)
		var start arinc.Duration
		for _, interval := range s.Memory {
			end := start + platform.Duration(interval.Periods)
			if len(s.Memory) == 1 || coverage.Between(start, end) >= platform.RegulationPeriod {
				least = min(least, interval.Budgets[onCore[0].Core])
			}
			start = end
		}
	}
	return least
}
