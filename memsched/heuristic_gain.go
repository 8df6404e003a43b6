package memsched

import "slices"

// setGains estimates the stall that more budget would spare a goal in each of its
// parts, by differentiating its certificate. Where the worst case spends the
// whole budget, one more transaction of budget spares 1 + λ slots. Elsewhere it
// shrinks the rivals' budgets, and with them the stall above the price.
func (b *balancer) setGains(g *weightedGoal, c Checkpoint) {
	b.rates = slices.Grow(b.rates[:0], len(g.parts))[:len(g.parts)]
	clear(b.rates)
	grown := b.supply.grow(c.Workload, c.Periods, b.rates)
	var total float64
	for i, stretch := range b.stretches {
		budget := float64(stretch.Budgets[stretch.Core])
		contention, corner := b.contention(stretch, grown.price)
		perBudget := contention / max(float64(b.Platform.Q)-budget, 1)
		if corner < budget && b.rates[i] > corner {
			regulated := min((b.rates[i]-corner)/(budget-corner), 1)
			perBudget += product(regulated, 1+grown.price-perBudget)
		}
		periods := b.supply.pieces[i].within(c.Periods)
		g.parts[i].gain = product(perBudget, budget*float64(periods))
		total += g.parts[i].gain
	}
	cost := float64(c.Workload.slots()) + product(grown.price, float64(c.Workload.Transactions))
	g.sensitivity = minSensitivity
	if scale := cost * grown.factor; scale > 0 {
		g.sensitivity = max(total/scale, minSensitivity)
	}
}

// contention returns, for an unregulated period, the most by which the stall
// exceeds the price of the transactions, and at how many transactions.
func (b *balancer) contention(stretch Stretch, price float64) (excess, transactions float64) {
	if price >= float64(b.Cores-1+len(b.Platform.Traffic.masters())) {
		return 0, 0
	}
	// The slope of the curve is the number of rivals that still have budget.
	rivals := b.Platform.appendRivals(b.supply.rivals[:0], stretch.Budgets, stretch.Core)
	r := min(rivals[len(rivals)-1-int(price)], stretch.Budgets[stretch.Core])
	var stall Transactions
	for _, rival := range rivals {
		stall += min(r, rival)
	}
	return max(0, float64(stall)-product(price, float64(r))), float64(r)
}
