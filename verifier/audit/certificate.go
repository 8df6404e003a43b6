package audit

import (
	"math/big"
	"regexp"
)

// curves are the stall curves of the periods that one activation owns. The
// last budgets go on for ever.
type curves struct {
	*timeline
	stretches []stretch
	guarded   bool
}

// curves returns those of the report's stall model.
func (t *timeline) curves(g goal) curves { return curves{t, g.stretches, t.StallModel == "guarded"} }

// horizon keeps sums of slots within 63 bits. What fits in it fits in any longer time.
func (c curves) horizon() int64 { return 1 << 62 / c.PeriodSlots }

// stall is I(r), where waiting is 1 if a request that never completes is charged.
func (c curves) stall(s stretch, r, waiting int64) int64 {
	if r == s.budgets[s.core] {
		return c.PeriodSlots - r
	}
	stall := c.OverheadSlots
	for core, budget := range s.budgets {
		if core != s.core {
			stall += min(r+waiting, budget)
		}
	}
	return stall
}

// choice is a number of transactions for each period, and their stall, summed up.
type choice struct{ stall, transactions int64 }

// excess is stall − price·transactions, times the price's denominator.
func (c choice) excess(price *big.Rat) *big.Int {
	stall := big.NewInt(c.stall)
	cost := big.NewInt(c.transactions)
	stall.Mul(stall, price.Denom())
	cost.Mul(cost, price.Num())
	return stall.Sub(stall, cost)
}

// worstInPeriod maximises I(r) − price·r. Below the budget I is concave, so the
// maximum lies at an end or where a rival runs out.
func (c curves) worstInPeriod(s stretch, price *big.Rat, waiting int64) choice {
	budget := s.budgets[s.core]
	worst := choice{c.stall(s, budget, waiting), budget}
	most := worst.excess(price)
	for _, requests := range append([]int64{waiting, budget - 1 + waiting}, s.budgets...) {
		r := requests - waiting
		if r < 0 || r >= budget {
			continue
		}
		other := choice{c.stall(s, r, waiting), r}
		if excess := other.excess(price); excess.Cmp(most) > 0 {
			worst = other
			most = excess
		}
	}
	return worst
}

// worst adds that maximum up over the first periods.
func (c curves) worst(price *big.Rat, l load, periods int64) choice {
	var waiting int64
	if c.guarded && l.transactions > 0 {
		waiting = 1
	}
	var total choice
	left := min(periods, c.horizon())
	for i := 0; left > 0 && c.steps.take(int64(c.Cores)); i++ {
		n := min(c.stretches[i].periods, left)
		if i == len(c.stretches)-1 {
			n = left
		}
		each := c.worstInPeriod(c.stretches[i], price, waiting)
		total.stall += n * each.stall
		total.transactions += n * each.transactions
		left -= n
	}
	return total
}

// holds is the certificate: E + μ + price·μ + Σ max(I(r) − price·r) ≤ W·Q.
func (c curves) holds(price *big.Rat, l load, periods int64) bool {
	worst := c.worst(price, l, periods)
	slots := min(periods, c.horizon()) * c.PeriodSlots
	overrun := choice{l.execution + l.transactions + worst.stall - slots, worst.transactions - l.transactions}
	return overrun.excess(price).Sign() <= 0
}

var fraction = regexp.MustCompile(`^(0|[1-9][0-9]{0,39})/[1-9][0-9]{0,39}$`)

// proves reports whether a claim's price shows that a load fits in the claim's
// span, and that span in a checkpoint's periods.
func (c curves) proves(claim activation, at checkpoint) bool {
	if claim.Span == nil || *claim.Span < 0 || *claim.Span > at.periods || !fraction.MatchString(claim.Price) {
		return false
	}
	price, _ := new(big.Rat).SetString(claim.Price)
	return c.holds(price, at.load, *claim.Span)
}
