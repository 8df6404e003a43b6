package memsched

import (
	"slices"
	"sort"
)

// pool holds the terms of the pooled bound of a [FreeSupply].
//
// A stretch's curve lets each rival spend the budgets of two of its periods. It
// cannot do that in every stretch, so this bound shares what a rival has in all
// among them. It assumes that the workload stays on one regulated core.
//
// If g of the s stretches end with the budget q spent, the stall is at most
//
//	f(g) = Σ (n − q) + (s − g)·o + Σ min(μ − g·q + (s − g), (s − g)·x(k), X(k)).
//
// The first sum is over the g longest stretches. The second is over the rivals:
// each delays a request at most once, and completes at most x(k) transactions in a
// stretch and X(k) in all. The bound is the greatest f(g).
type pool struct {
	applies    bool
	budget     Transactions
	perStretch []Transactions // x
	inAll      []Transactions // X
}

func (s *FreeSupply) fillPool(windows []WindowTime) {
	p := &s.pool
	p.applies = false
	if len(windows) == 0 {
		return
	}
	core := windows[0].Core
	moves := slices.ContainsFunc(windows, func(w WindowTime) bool { return w.Core != core })
	p.budget = s.budgets[core]
	if moves || p.budget == Unlimited {
		return
	}
	p.applies = true
	p.perStretch = s.appendRivals(p.perStretch[:0], core, s.platform.Q, nil)
	p.inAll = append(p.inAll[:0], p.perStretch...)
	clear(p.inAll)
	for _, w := range windows {
		s.curves.rivals = s.appendRivals(s.curves.rivals[:0], core, w.Usable, w.Activity)
		for k, most := range s.curves.rivals {
			p.inAll[k] = min(p.inAll[k]+most, maxWork)
		}
	}
}

// pooledBound bisects, since f is concave.
func (s *FreeSupply) pooledBound(transactions Transactions) Bound {
	most := s.count
	if s.pool.budget > 0 {
		most = min(most, Periods(transactions/s.pool.budget))
	}
	stopsRising := func(g int) bool {
		return s.pooledStall(transactions, Periods(g+1)) <= s.pooledStall(transactions, Periods(g))
	}
	regulated := Periods(sort.Search(int(most), stopsRising))
	return Bound{Stall: s.pooledStall(transactions, regulated), Pooled: true, Regulated: regulated}
}

// pooledStall is f(g).
func (s *FreeSupply) pooledStall(transactions Transactions, regulated Periods) Slots {
	spent := Transactions(regulated) * s.pool.budget
	stall := s.slotsOfLongest(regulated) - Slots(spent)

	others := int64(s.count - regulated)
	stall += Slots(times(Transactions(s.platform.Overhead), others))
	requests := transactions - spent + times(s.platform.Model.waiting(), others)
	for k, inAll := range s.pool.inAll {
		stall += Slots(min(requests, times(s.pool.perStretch[k], others), inAll))
	}
	return stall
}

func (s *FreeSupply) slotsOfLongest(stretches Periods) Slots {
	var slots Slots
	for _, g := range s.groups {
		taken := min(g.count, stretches)
		slots += Slots(taken) * g.slots
		stretches -= taken
	}
	return slots
}
