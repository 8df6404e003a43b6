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

func (t *timeline) curves(d duty, guarded bool) curves { return curves{t, d.stretches, guarded} }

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

// choice is a number of transactions for each period, summed up.
type choice struct{ stall, transactions int64 }

// worth is stall − price·transactions, times the price's denominator.
func (c choice) worth(price *big.Rat) *big.Int {
	stall, cost := big.NewInt(c.stall), big.NewInt(c.transactions)
	return stall.Sub(stall.Mul(stall, price.Denom()), cost.Mul(cost, price.Num()))
}

// best maximises I(r) − price·r in each of the first periods. Below the budget
// I is concave, so the maximum lies at an end or where a rival runs out.
func (c curves) best(price *big.Rat, w work, periods int64) (total choice) {
	var waiting int64
	if c.guarded && w.transactions > 0 {
		waiting = 1
	}
	periods = min(periods, c.horizon())
	for i := 0; periods > 0 && c.work.spend(int64(c.Cores)); i++ {
		s, budget := c.stretches[i], c.stretches[i].budgets[c.stretches[i].core]
		best := choice{c.stall(s, budget, waiting), budget}
		most := best.worth(price)
		for _, corner := range append([]int64{waiting, budget - 1 + waiting}, s.budgets...) {
			if r := corner - waiting; r >= 0 && r < budget {
				if other := (choice{c.stall(s, r, waiting), r}); other.worth(price).Cmp(most) > 0 {
					best, most = other, other.worth(price)
				}
			}
		}
		if i == len(c.stretches)-1 || periods < s.periods {
			s.periods = periods
		}
		total, periods = choice{total.stall + s.periods*best.stall, total.transactions + s.periods*best.transactions}, periods-s.periods
	}
	return total
}

// holds is the certificate: E + μ + price·μ + Σ max(I(r) − price·r) ≤ W·Q.
func (c curves) holds(price *big.Rat, w work, periods int64) bool {
	worst := c.best(price, w, periods)
	excess := choice{w.execution + w.transactions + worst.stall - min(periods, c.horizon())*c.PeriodSlots, worst.transactions - w.transactions}
	return excess.worth(price).Sign() <= 0
}

var fraction = regexp.MustCompile(`^(0|[1-9][0-9]{0,39})/[1-9][0-9]{0,39}$`)

func (c curves) proves(text string, w work, periods int64) bool {
	if !fraction.MatchString(text) {
		return false
	}
	price, _ := new(big.Rat).SetString(text)
	return c.holds(price, w, periods)
}
