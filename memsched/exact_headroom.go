package memsched

import (
	"math"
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
			return most + Transactions(left/cost)*seg.Transactions + Transactions(left%cost)*seg.Transactions/Transactions(cost)
		}
		left -= n * cost
		most += Transactions(n) * seg.Transactions
	}
	return most
}

// Growth returns the factor by which execution and transactions together can
// grow while w still fits in the periods; +Inf for no work. It is a figure for
// ranking, in floating point, but it is below 1 exactly when w does not fit.
func (s *Supply) Growth(w Workload, periods Periods) float64 {
	if !w.valid() {
		return 0
	}
	periods = s.clamp(periods)
	factor := s.limit(w, periods, nil).factor
	if s.Fits(w, periods) {
		return max(factor, 1)
	}
	return min(factor, math.Nextafter(1, 0))
}

// limit is the state of a workload that has grown until it just fits.
type limit struct {
	factor float64
	price  float64
}

// limit finds that state. It records in rates, unless that is nil, the
// transactions per period that each piece then holds.
func (s *Supply) limit(w Workload, periods Periods, rates []float64) limit {
	if w.slots() == 0 {
		return limit{factor: math.Inf(1)}
	}
	left := float64(s.slots(periods) - s.baseStall(w.Transactions > 0, periods))
	if w.Transactions == 0 {
		return limit{factor: left / float64(w.Execution), price: float64(s.platform.Q)}
	}
	slotsEach := float64(w.slots()) / float64(w.Transactions)
	var placed, price float64
	for _, seg := range s.segments {
		n := s.pieces[seg.piece].within(periods)
		if n == 0 {
			continue
		}
		price = seg.float()
		room := float64(Transactions(n) * seg.Transactions)
		taken := min(room, left/(slotsEach+price))
		placed += taken
		if rates != nil {
			rates[seg.piece] += taken / float64(n)
		}
		if taken < room {
			break
		}
		left = max(0, left-product(taken, slotsEach+price))
	}
	return limit{placed / float64(w.Transactions), price}
}

// product is a·b, rounded. The conversion forbids a fused multiply-add, which
// would make results differ between processors.
func product(a, b float64) float64 { return float64(a * b) }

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
		for i, rest := Transactions(0), p.Capacity()-budget; i < rivals; i++ {
			budgets[i+1] = (rest + i) / rivals
		}
		supply.rebuild(p, []Stretch{{Interval: Interval{Budgets: budgets}}})
		return supply.Fits(w, periods)
	}
	choices := int(p.Capacity()-rivals*minimum-minimum) + 1
	least := sort.Search(choices, func(i int) bool { return fits(minimum + Transactions(i)) })
	return minimum + Transactions(least), least < choices
}
