package memsched

import (
	"errors"
	"fmt"
	"slices"
)

// FreeCheckpoint is a load with the windows that it has, as a [FreeSupply] takes them.
type FreeCheckpoint struct {
	Workload Workload
	Windows  []WindowTime
}

// FreeGoal is met if any of its checkpoints fits.
type FreeGoal []FreeCheckpoint

// SearchFreeBudgets returns a constant budget for each core of a free-running
// regulator, of at least its least one. It leaves a core [Unlimited] where that does
// better. It makes the least growth of any goal as large as it can, and then that of
// the others. It does not promise that the goals are met: ask a [FreeSupply].
func SearchFreeBudgets(p Platform, least []Transactions, goals []FreeGoal) ([]Transactions, error) {
	cores := len(least)
	if cores < 1 || cores > maxRivals || slices.Min(least) < 0 || slices.Max(least) > maxWork {
		return nil, fmt.Errorf("the minimum budgets %v are out of range", least)
	}
	if err := errors.Join(p.check(), p.checkFreeGoals(cores, goals)); err != nil {
		return nil, err
	}
	goals = distinctGoals(goals)
	var supply FreeSupply
	s := leastSearch{maximum: Transactions(p.Q), mayBeUnlimited: true}
	s.isAllowed = func(int, []Transactions) bool { return true }
	s.isMet = func(goal int, budgets []Transactions, growth float64) (met bool, work int) {
		for _, c := range slices.Backward(goals[goal]) {
			supply.rebuild(p, budgets, c.Windows)
			work += (len(c.Windows) + 2) * (cores + len(p.Traffic.masters()))
			if supply.Fits(c.Workload.grownBy(growth)) {
				return true, work
			}
		}
		return false, work
	}
	for _, goal := range goals {
		s.owners = append(s.owners, goal.cores())
	}
	return s.search(slices.Clone(least)), nil
}

func (p Platform) checkFreeGoals(cores int, goals []FreeGoal) error {
	for _, goal := range goals {
		for _, c := range goal {
			if !c.Workload.valid() {
				return fmt.Errorf("workload %+v is out of range", c.Workload)
			}
			if err := p.checkWindows(cores, c.Windows); err != nil {
				return err
			}
		}
	}
	return nil
}

// distinctGoals leaves out one that equals the one before, as a workload's
// activations mostly do.
func distinctGoals(goals []FreeGoal) []FreeGoal {
	sameWindow := func(a, b WindowTime) bool {
		return a.Core == b.Core && a.Slots == b.Slots && a.Periods == b.Periods && a.Rest == b.Rest &&
			a.Usable == b.Usable && slices.Equal(a.Activity, b.Activity)
	}
	sameCheckpoint := func(a, b FreeCheckpoint) bool {
		return a.Workload == b.Workload && slices.EqualFunc(a.Windows, b.Windows, sameWindow)
	}
	return slices.CompactFunc(slices.Clone(goals), func(a, b FreeGoal) bool {
		return slices.EqualFunc(a, b, sameCheckpoint)
	})
}

func (g FreeGoal) cores() []int {
	var cores []int
	for _, c := range g {
		for _, w := range c.Windows {
			cores = append(cores, w.Core)
		}
	}
	slices.Sort(cores)
	return slices.Compact(cores)
}
