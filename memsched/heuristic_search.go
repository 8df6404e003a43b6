package memsched

import (
	"math"
	"slices"
)

const (
	// searchWork bounds a search, in visits to one core's budget.
	searchWork = 16_000_000
	minRounds  = 12
	maxRounds  = 1200
)

// outcome is a schedule with the least growth of any goal under it, which is
// below 1 exactly when some goal is not met.
type outcome struct {
	schedule Schedule
	growth   float64
}

// keep takes a copy of the schedule if it is better. Gains too small to print
// are passed over, since they are often bought with others' headroom.
func (o *outcome) keep(schedule Schedule, growth float64) {
	if o.schedule != nil && growth <= o.growth*1.0001 && (growth < 1 || o.growth >= 1) {
		return
	}
	*o = outcome{cloneSchedule(schedule), growth}
}

func cloneSchedule(schedule Schedule) Schedule {
	clone := slices.Clone(schedule)
	for i := range clone {
		clone[i].Budgets = slices.Clone(clone[i].Budgets)
	}
	return clone
}

func (g grid) search() Schedule {
	m := newMarket(g)
	m.trade(min(max(searchWork/m.roundWork(), minRounds), maxRounds), math.Inf(1))
	for _, policy := range []Policy{Even, Uneven, Dynamic} {
		schedule := g.budgets(policy)
		if growth := m.appraise(schedule); growth > m.best.growth {
			m.best = outcome{schedule, growth}
		}
	}
	m.barter(searchWork)
	return m.best.schedule
}
