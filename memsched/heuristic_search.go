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

// search makes the least growth of any goal large.
//
//  1. Balance the budgets between the goals.
//  2. Take one of the paper's policies instead, if it does better.
//  3. Refine the result, by whole transactions.
func (g grid) search() Schedule {
	b := newBalancer(g)
	rounds := min(max(searchWork/b.roundWork(), minRounds), maxRounds)
	b.balance(rounds, math.Inf(1))
	for _, policy := range []Policy{Even, Uneven, Dynamic} {
		schedule := g.budgets(policy)
		growth := b.measureAll(schedule)
		if growth > b.best.growth {
			b.best = candidate{schedule, growth}
		}
	}
	b.refine(searchWork)
	return b.best.schedule
}

// candidate is a schedule with the least growth of any goal under it, which is
// below 1 exactly when some goal is not met.
type candidate struct {
	schedule Schedule
	growth   float64
}

// keepBetter takes a copy of the schedule if it is better. Gains too small to
// print do not count, since they often cost other goals much of their headroom.
func (c *candidate) keepBetter(schedule Schedule, growth float64) {
	gainsLittle := growth <= c.growth*1.0001
	isFirstToFit := growth >= 1 && c.growth < 1
	if c.schedule != nil && gainsLittle && !isFirstToFit {
		return
	}
	*c = candidate{cloneSchedule(schedule), growth}
}

func cloneSchedule(schedule Schedule) Schedule {
	clone := slices.Clone(schedule)
	for i := range clone {
		clone[i].Budgets = slices.Clone(clone[i].Budgets)
	}
	return clone
}
