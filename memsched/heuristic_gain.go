package memsched

import "slices"

// valueLots differentiates the certificate. Where the worst case spends the
// whole budget, one more transaction of budget spares 1 + λ slots. Elsewhere
// it shrinks the rivals' budgets, and with them the stall above the price.
func (m *market) valueLots(b *bidder, c Checkpoint) {
	m.rates = slices.Grow(m.rates[:0], len(b.lots))[:len(b.lots)]
	clear(m.rates)
	limit := m.supply.limit(c.Workload, c.Periods, m.rates)
	var total float64
	for i, stretch := range m.stretches {
		budget := float64(stretch.Budgets[stretch.Core])
		contention, corner := m.contention(stretch, limit.price)
		perBudget := contention / max(float64(m.Platform.Q)-budget, 1)
		if corner < budget && m.rates[i] > corner {
			regulated := min((m.rates[i]-corner)/(budget-corner), 1)
			perBudget += product(regulated, 1+limit.price-perBudget)
		}
		b.lots[i].worth = product(perBudget, budget*float64(m.supply.pieces[i].within(c.Periods)))
		total += b.lots[i].worth
	}
	cost := float64(c.Workload.slots()) + product(limit.price, float64(c.Workload.Transactions))
	b.elasticity = minElasticity
	if scale := cost * limit.factor; scale > 0 {
		b.elasticity = max(total/scale, minElasticity)
	}
}

// contention returns, for an unregulated period, the most by which the stall
// exceeds the price of the transactions, and at how many transactions.
func (m *market) contention(stretch Stretch, price float64) (excess, transactions float64) {
	if price >= float64(m.Cores-1) {
		return 0, 0
	}
	// The slope of the curve is the number of rivals that still have budget.
	rivals := appendRivals(m.supply.rivals[:0], stretch.Budgets, stretch.Core)
	r := min(rivals[len(rivals)-1-int(price)], stretch.Budgets[stretch.Core])
	var stall Transactions
	for _, rival := range rivals {
		stall += min(r, rival)
	}
	return max(0, float64(stall)-product(price, float64(r))), float64(r)
}
