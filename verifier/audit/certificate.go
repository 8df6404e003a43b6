package audit

import (
	"math/big"
	"regexp"
	"slices"
	"sort"
)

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

// corners returns every r at which I(r) − price·r can be greatest. Below the budget I
// is concave, so those are its ends, where a rival runs out, and either side of where
// the slots are full.
func (c curve) corners(waiting int64) []int64 {
	last := min(c.budget-1, c.slots)
	corners := []int64{min(c.budget, c.slots), 0, last}
	for _, most := range c.rivals {
		corners = append(corners, most-waiting)
	}
	isFull := func(r int) bool { return int64(r)+c.contention(int64(r)+waiting) >= c.slots }
	if last >= 0 && isFull(int(last)) {
		full := int64(sort.Search(int(last), isFull))
		corners = append(corners, full-1, full)
	}
	return slices.DeleteFunc(corners, func(r int64) bool { return r < 0 || r > min(c.budget, c.slots) })
}

// worst maximises I(r) − price·r.
func (c curve) worst(price *big.Rat, waiting int64) choice {
	var worst choice
	var most *big.Int
	for _, r := range c.corners(waiting) {
		other := choice{c.stall(r, waiting), r}
		if excess := other.excess(price); most == nil || excess.Cmp(most) > 0 {
			worst = other
			most = excess
		}
	}
	return worst
}

// worst adds that maximum up.
func (s supply) worst(price *big.Rat, l load) choice {
	var waiting int64
	if s.guarded && l.transactions > 0 {
		waiting = 1
	}
	var total choice
	for _, c := range s.curves {
		if !s.steps.take(int64(len(c.rivals) + 1)) {
			break
		}
		each := c.worst(price, waiting)
		total.stall += c.count * each.stall
		total.transactions += c.count * each.transactions
	}
	return total
}

// holds is the certificate: E + μ + price·μ + Σ max(I(r) − price·r) ≤ Σ n.
func (s supply) holds(price *big.Rat, l load) bool {
	worst := s.worst(price, l)
	overrun := choice{l.execution + l.transactions + worst.stall - s.slots, worst.transactions - l.transactions}
	return overrun.excess(price).Sign() <= 0
}

var fraction = regexp.MustCompile(`^(0|[1-9][0-9]*)/[1-9][0-9]*$`)

// proves reports whether a claim's certificate shows that a load fits in the claim's
// span, and that span in a checkpoint's time.
func (c curves) proves(claim activation, at checkpoint) bool {
	if claim.Span == nil || *claim.Span < 0 || *claim.Span > at.periods {
		return false
	}
	supply := c.first(*claim.Span)
	if claim.RegulatedStretches != nil {
		return claim.Price == "" && supply.holdsPooled(*claim.RegulatedStretches, at.load)
	}
	const longest = 80
	if len(claim.Price) > longest || !fraction.MatchString(claim.Price) {
		return false
	}
	price, _ := new(big.Rat).SetString(claim.Price)
	return supply.holds(price, at.load)
}
