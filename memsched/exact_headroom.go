package memsched

import (
	"sort"
)

// Headroom returns by how much the execution alone, and the transactions
// alone, can grow while w still fits in the periods. It reports false if w
// does not fit.
func (s *Supply) Headroom(w Workload, periods Periods) (Workload, bool) {
	if !w.valid() {
		return Workload{}, false
	}
	periods = s.clamp(periods)
	spare := s.spareSlots(w, periods)
	if spare < 0 {
		return Workload{}, false
	}
	return Workload{spare, s.mostTransactions(w.Execution, periods) - w.Transactions}, true
}

func (s *Supply) mostTransactions(execution Slots, periods Periods) Transactions {
	left := s.slots(periods) - s.baseStall(true, periods) - execution
	if left < 0 {
		return 0
	}
	var most Transactions
	for _, seg := range s.segments {
		n := Slots(s.pieces[seg.piece].within(periods))
		cost := Slots(seg.Transactions) + seg.Stall // of filling the segment in one period
		if left < n*cost {
			inFullPeriods := Transactions(left/cost) * seg.Transactions
			inLastPeriod := Transactions(left%cost) * seg.Transactions / Transactions(cost)
			return most + inFullPeriods + inLastPeriod
		}
		left -= n * cost
		most += Transactions(n) * seg.Transactions
	}
	return most
}

// LeastBudget returns the least constant budget with which w fits in the
// periods, however the other cores share the rest. They keep at least minimum
// each. It reports false if no budget is enough.
func LeastBudget(p Platform, cores int, minimum Transactions, w Workload, periods Periods) (Transactions, bool) {
	rivals := Transactions(cores - 1)
	if p.check() != nil || cores < 1 || minimum < 0 || minimum > p.Capacity()/Transactions(cores) {
		return 0, false
	}
	var supply Supply
	budgets := make([]Transactions, cores)
	fits := func(budget Transactions) bool {
		// Rivals stall most when they share evenly.
		budgets[0] = budget
		rest := p.Capacity() - budget
		for i := range rivals {
			budgets[i+1] = (rest + i) / rivals
		}
		supply.rebuild(p, []Stretch{{Interval: Interval{Budgets: budgets}}})
		return supply.Fits(w, periods)
	}
	choices := int(p.Capacity()-rivals*minimum-minimum) + 1
	least := sort.Search(choices, func(i int) bool { return fits(minimum + Transactions(i)) })
	return minimum + Transactions(least), least < choices
}

// Headroom is [Supply.Headroom] for all of the supply's time.
func (s *FreeSupply) Headroom(w Workload) (Workload, bool) {
	if !s.Fits(w) {
		return Workload{}, false
	}
	spareSlots := s.slots - w.slots() - s.Bound(w.Transactions).Stall
	// Each transaction takes a slot, and never lowers the stall.
	spareTransactions := sort.Search(int(spareSlots), func(spare int) bool {
		return !s.Fits(Workload{w.Execution, w.Transactions + Transactions(spare) + 1})
	})
	return Workload{spareSlots, Transactions(spareTransactions)}, true
}
