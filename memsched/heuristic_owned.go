package memsched

import (
	"fmt"
	"slices"
)

// SearchOwnedBudgets is for a time-triggered regulator that cannot follow any
// table. It returns one budget for each owner, such as a partition or a core, which
// holds in all of that owner's runs. A core has the largest budget where runs
// overlap, and the minimum outside them.
//
// It makes the least growth of any activation as large as it can, and then that of
// the others. It does not promise that they fit: ask a [Supply].
func (f *Frame) SearchOwnedBudgets(runsByOwner [][]Run) ([]Transactions, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	for owner, runs := range runsByOwner {
		if err := f.checkRuns(runs); err != nil {
			return nil, fmt.Errorf("owner %d: %w", owner, err)
		}
	}
	t := newOwnerTable(f, runsByOwner)
	var goals []Goal
	for _, a := range f.Activations {
		goals = append(goals, a.goals()...)
	}
	s := leastSearch{maximum: f.Platform.Capacity(), isAllowed: t.isWithinCapacity}
	s.isMet = func(goal int, budgets []Transactions, growth float64) (bool, int) {
		return t.isMet(goals[goal], budgets, growth)
	}
	for _, goal := range goals {
		s.owners = append(s.owners, t.ownersOf(goal))
	}
	least := t.leastByOwner()
	for owner := range least {
		if !t.isWithinCapacity(owner, least) {
			return nil, fmt.Errorf("the reserved %w (%d)", ErrOversubscribed, f.Platform.Capacity())
		}
	}
	return s.search(least), nil
}

// leastByOwner is the most that is reserved in any of its runs.
func (t *ownerTable) leastByOwner() []Transactions {
	least := slices.Repeat([]Transactions{t.MinimumBudget}, len(t.intervalsOf))
	for cell, owners := range t.owners {
		for _, owner := range owners {
			least[owner] = max(least[owner], t.leastIn(cell / t.Cores)[cell%t.Cores])
		}
	}
	return least
}

// ownerTable says whose budget each core has in each interval.
type ownerTable struct {
	grid
	owners      [][]int // by interval, then core
	intervalsOf [][]int // by owner

	// Scratch space.
	supply Supply
	row    []Transactions
}

func newOwnerTable(f *Frame, runsByOwner [][]Run) *ownerTable {
	cut := *f
	cut.Windows = append([]Run{}, slices.Concat(runsByOwner...)...)
	t := &ownerTable{grid: cut.grid(), row: make([]Transactions, f.Cores)}
	t.owners = make([][]int, len(t.busy))
	t.intervalsOf = make([][]int, len(runsByOwner))
	for owner, runs := range runsByOwner {
		for _, run := range runs {
			t.edges.cut(run, func(interval int, _ Periods) {
				cell := interval*f.Cores + run.Core
				t.owners[cell] = append(t.owners[cell], owner)
				t.intervalsOf[owner] = append(t.intervalsOf[owner], interval)
			})
		}
	}
	return t
}

// budgetsIn returns each core's. They hold until it is called again.
func (t *ownerTable) budgetsIn(interval int, byOwner []Transactions) []Transactions {
	for core := range t.row {
		t.row[core] = t.MinimumBudget
		for _, owner := range t.owners[interval*t.Cores+core] {
			t.row[core] = max(t.row[core], byOwner[owner])
		}
	}
	return t.row
}

func (t *ownerTable) isWithinCapacity(owner int, byOwner []Transactions) bool {
	for _, interval := range t.intervalsOf[owner] {
		if t.Platform.checkBudgets(t.budgetsIn(interval, byOwner), 0) != nil {
			return false
		}
	}
	return true
}

func (t *ownerTable) ownersOf(goal Goal) []int {
	var owners []int
	for _, run := range goal.Runs {
		t.edges.cut(run, func(interval int, _ Periods) {
			owners = append(owners, t.owners[interval*t.Cores+run.Core]...)
		})
	}
	slices.Sort(owners)
	return slices.Compact(owners)
}

func (t *ownerTable) isMet(goal Goal, byOwner []Transactions, growth float64) (met bool, work int) {
	t.supply.rebuild(t.Platform, nil)
	var start Periods
	for _, run := range goal.Runs {
		t.edges.cut(run, func(interval int, periods Periods) {
			t.supply.add(start, t.budgetsIn(interval, byOwner), run.Core)
			start += periods
		})
	}
	slices.SortFunc(t.supply.segments, steepestFirst)
	met = slices.ContainsFunc(goal.Checkpoints, func(c Checkpoint) bool {
		return t.supply.Fits(c.Workload.grownBy(growth), c.Periods)
	})
	return met, 1 + len(t.supply.pieces)*(t.Cores+len(goal.Checkpoints))
}
