package audit

import (
	"math/big"
	"regexp"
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

// exceeds reports whether its excess is greater than another's. Small figures need no big numbers.
func (c choice) exceeds(other choice, price *big.Rat) bool {
	const bits = 31
	stall, transactions := c.stall-other.stall, c.transactions-other.transactions
	isSmall := max(stall, -stall, transactions, -transactions) < 1<<bits
	if isSmall && price.Num().BitLen() <= bits && price.Denom().BitLen() <= bits {
		return stall*price.Denom().Int64() > transactions*price.Num().Int64()
	}
	return choice{stall, transactions}.excess(price).Sign() > 0
}

// corners returns the choice at every r at which I(r) − price·r can be greatest. Below the budget I
// is concave, so those are its ends, where a rival runs out, and either side of where
// the slots are full.
func (c curve) corners(waiting int64) []choice {
	corners := make([]choice, 0, len(c.rivals)+5)
	add := func(r int64) {
		if r >= 0 && r <= min(c.budget, c.slots) {
			corners = append(corners, choice{c.stall(r, waiting), r})
		}
	}
	last := min(c.budget-1, c.slots)
	add(min(c.budget, c.slots))
	add(0)
	add(last)
	for _, most := range c.rivals {
		add(most - waiting)
	}
	isFull := func(r int) bool { return int64(r)+c.contention(int64(r)+waiting) >= c.slots }
	if last >= 0 && isFull(int(last)) {
		full := int64(sort.Search(int(last), isFull))
		add(full - 1)
		add(full)
	}
	return corners
}

// choices are the corners of each of a supply's curves, for one load.
type choices struct {
	supply
	load    load
	corners [][]choice
}

func (s supply) choicesFor(l load) choices {
	var waiting int64
	if s.guarded && l.transactions > 0 {
		waiting = 1
	}
	all := choices{s, l, make([][]choice, len(s.curves))}
	for i, c := range s.curves {
		all.corners[i] = c.corners(waiting)
	}
	return all
}

// worst maximises I(r) − price·r for each curve, and adds that up.
func (all choices) worst(price *big.Rat) choice {
	var total choice
	for i, c := range all.curves {
		if !all.steps.take(int64(len(c.rivals) + 1)) {
			break
		}
		each := all.corners[i][0]
		for _, other := range all.corners[i][1:] {
			if other.exceeds(each, price) {
				each = other
			}
		}
		total.stall += c.count * each.stall
		total.transactions += c.count * each.transactions
	}
	return total
}

// holds is the certificate: E + μ + price·μ + Σ max(I(r) − price·r) ≤ Σ n.
func (all choices) holds(price *big.Rat) bool { return all.leavesRoom(all.worst(price), price) }

func (all choices) leavesRoom(worst choice, price *big.Rat) bool {
	l := all.load
	return !worst.exceeds(choice{all.slots - l.execution - l.transactions, l.transactions}, price)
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
	return supply.choicesFor(at.load).holds(price)
}
