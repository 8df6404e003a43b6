package memsched

import (
	"slices"
	"sort"
)

// The bounds of a search for least budgets.
const (
	leastWork       = 12_000_000 // in visits to one rival of one window
	mostSweeps      = 100
	mostRounds      = 12
	mostGrowth      = 12.0
	growthPrecision = 0.002
)

// leastSearch finds budgets that are few: one for each core, or for each partition.
// Those are its owners.
//
// A goal gains by its owners' budgets and loses by all others. So if any budgets
// meet all goals, the least do, and raising each only as far as a goal needs finds
// them.
//
//  1. From the least that each must have, raise budgets until all goals are met at some growth.
//  2. Bisect for the greatest growth at which that ends.
//  3. Leave the goal that limits it at that growth, and go on with the others.
type leastSearch struct {
	maximum        Transactions
	mayBeUnlimited bool
	owners         [][]int // by goal
	// isMet reports whether a goal is met with its loads grown, and the work that took.
	isMet func(goal int, budgets []Transactions, growth float64) (met bool, work int)
	// isAllowed reports whether the budgets can be had, now that an owner's has risen.
	isAllowed func(owner int, budgets []Transactions) bool

	work    int
	settled map[int]float64 // the growth of goals that can have no more
}

const noGoal = -1

func (s *leastSearch) search(least []Transactions) []Transactions {
	s.settled = map[int]float64{}
	budgets := least
	var growth float64
	for range mostRounds {
		var limiting int
		budgets, growth, limiting = s.maximiseGrowth(budgets, growth)
		if limiting == noGoal || s.work > leastWork {
			break
		}
		s.settled[limiting] = growth
	}
	return budgets
}

// maximiseGrowth starts from budgets that meet the goals at some growth. It also
// returns the goal that stood in the way of more.
func (s *leastSearch) maximiseGrowth(budgets []Transactions, growth float64) ([]Transactions, float64, int) {
	limiting := noGoal
	tooMuch := mostGrowth
	for tooMuch > (growth+growthPrecision)*(1+growthPrecision) {
		next := (growth + tooMuch) / 2
		switch {
		case growth < 1 && tooMuch > 1:
			next = 1 // the verdict comes first, and is worth any work that is left
		case s.work > leastWork:
			return budgets, growth, noGoal
		case limiting == noGoal:
			next = min(next, 2*growth)
		}
		raised, unmet := s.meetAll(budgets, next)
		if unmet == noGoal {
			budgets = raised
			growth = next
		} else {
			limiting = unmet
			tooMuch = next
		}
	}
	return budgets, growth, limiting
}

// meetAll returns the least budgets that are no less than the given ones, or else
// a goal that could not be met.
func (s *leastSearch) meetAll(start []Transactions, growth float64) (budgets []Transactions, unmet int) {
	budgets = slices.Clone(start)
	for range mostSweeps {
		lastRaised := noGoal
		for goal := range s.owners {
			wanted, isSettled := s.settled[goal]
			if !isSettled {
				wanted = growth
			}
			if s.try(goal, budgets, wanted) {
				continue
			}
			unmet = goal
			if !s.raise(goal, budgets, wanted) || s.work > 4*leastWork {
				return nil, goal
			}
			lastRaised = goal
		}
		if lastRaised == noGoal {
			return budgets, noGoal
		}
	}
	return nil, unmet
}

func (s *leastSearch) try(goal int, budgets []Transactions, growth float64) bool {
	met, work := s.isMet(goal, budgets, growth)
	s.work += work
	return met
}

// raise lifts the budgets of a goal's owners to the least level that meets it.
func (s *leastSearch) raise(goal int, budgets []Transactions, growth float64) bool {
	owners := s.owners[goal]
	before := make([]Transactions, len(owners))
	for i, owner := range owners {
		before[i] = budgets[owner]
	}
	setLevel := func(level Transactions) {
		for i, owner := range owners {
			budgets[owner] = max(before[i], level)
		}
	}
	isEnough := func(level Transactions) bool {
		setLevel(level)
		return s.try(goal, budgets, growth)
	}
	if len(owners) == 0 {
		return false
	}
	level, found := leastLevel(slices.Min(before), s.maximum, isEnough)
	if !found {
		return s.mayBeUnlimited && isEnough(Unlimited)
	}
	setLevel(level)
	return !slices.ContainsFunc(owners, func(owner int) bool { return !s.isAllowed(owner, budgets) })
}

// leastLevel takes growing steps and then bisects, since most rises are small.
func leastLevel(tooLittle, maximum Transactions, isEnough func(Transactions) bool) (Transactions, bool) {
	for step := max(tooLittle/64, 1); tooLittle < maximum; step *= 8 {
		next := min(tooLittle+step, maximum)
		if isEnough(next) {
			more := sort.Search(int(next-tooLittle-1), func(i int) bool {
				return isEnough(tooLittle + 1 + Transactions(i))
			})
			return tooLittle + 1 + Transactions(more), true
		}
		tooLittle = next
	}
	return 0, false
}
