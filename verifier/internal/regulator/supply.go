package regulator

import (
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Supply is what some runs give a load in their first units. Beyond their end, the
// last run goes on, so that an overrun has a length.
type Supply interface {
	Fits(load memsched.Workload, periods memsched.Periods) bool
	// FirstFit returns the first load that fits by its checkpoint, or else the last
	// load, and its span. It reports false if that span does not end.
	FirstFit(checkpoints []memsched.Checkpoint) (load memsched.Workload, span memsched.Periods, ends bool)
	Bound(transactions memsched.Transactions, periods memsched.Periods) memsched.Bound
	Headroom(load memsched.Workload, periods memsched.Periods) (memsched.Workload, bool)
	Growth(load memsched.Workload, periods memsched.Periods) float64
}

// Supplier builds the supplies of one schedule's activations. It reuses its
// memory, so each supply holds only until the next one is built. A copy of a
// supplier that has selected no runs is independent of it.
type Supplier struct {
	regulator Regulator
	table     tableSupply
	free      freeSupply
}

// Following returns the supplier for budgets that repeat with the frame. Only a
// time-triggered regulator's can change within it. The activity is that of
// [Regulator.Activity], or nil if every core can always use the memory.
func (r Regulator) Following(budgets memsched.Schedule, activity []timeline.Coverage) Supplier {
	s := Supplier{regulator: r, table: tableSupply{budgets: budgets.Repeated()}}
	s.free = freeSupply{regulator: r, activity: activity}
	if len(budgets) > 0 {
		s.free.budgets = budgets[0].Budgets
	}
	return s
}

// Select takes the runs of the next supply, and returns its size: the intervals of
// budgets in them, or else the runs. It gives up, and reports false, beyond most.
func (s *Supplier) Select(runs []memsched.Run, most int) (int, bool) {
	if s.regulator.IsTimeTriggered() {
		return s.table.selectRuns(runs, most)
	}
	if len(runs) > most {
		return 0, false
	}
	s.free.selectRuns(runs)
	return len(runs), true
}

// Supply returns the supply of the selected runs.
func (s *Supplier) Supply() (Supply, error) { return s.SupplyOn(s.regulator.memory) }

// SupplyOn is [Supplier.Supply] with another stall model or other traffic.
func (s *Supplier) SupplyOn(memory memsched.Platform) (Supply, error) {
	if s.regulator.IsTimeTriggered() {
		return &s.table, s.table.Reset(memory, s.table.stretches)
	}
	return &s.free, s.free.reset(memory)
}

// Cost estimates the steps of analysing a supply, for each unit of its size.
func (s *Supplier) Cost(checkpoints int) int64 {
	requesters := int64(s.regulator.Requesters())
	if s.regulator.IsTimeTriggered() {
		// Building the curves costs about as much as visiting them for 24 checkpoints.
		return requesters * int64(3+checkpoints/8)
	}
	// They are built anew for each checkpoint, and for each step towards the span.
	return requesters * int64(8+checkpoints/4)
}

// BudgetAt returns a core's budget in one unit.
func (s *Supplier) BudgetAt(core int, period memsched.Periods) memsched.Transactions {
	unit := memsched.Run{Core: core, Start: period, Length: 1}
	return s.table.budgets.AppendStretches(nil, []memsched.Run{unit})[0].Budgets[core]
}
