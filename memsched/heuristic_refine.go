package memsched

import (
	"math"
	"math/rand/v2"
)

const (
	bartersPerLot = 150
	// barterSlack is the relative rise in distress that the first move may bring.
	barterSlack = 0.03
)

// barter improves on the best schedule by moving whole transactions from one
// core to another in one interval. Unlike the market, it sees the rounding of
// small budgets and the stall that one core's budget causes another.
func (m *market) barter(work int) {
	schedule := cloneSchedule(m.best.schedule)
	level := m.appraise(schedule)
	if level == 0 || math.IsInf(level, 1) {
		return
	}
	affected := make([][]*bidder, m.intervals())
	var lots int
	for i := range m.bidders {
		for _, l := range m.bidders[i].lots {
			if n := len(affected[l.interval]); n == 0 || affected[l.interval][n-1] != &m.bidders[i] {
				affected[l.interval] = append(affected[l.interval], &m.bidders[i])
			}
			lots++
		}
	}
	random := rand.New(rand.NewPCG(6, 53))
	var growths []float64
	for move, moves, left := 0, bartersPerLot*lots, work; move < moves && left > 0; move++ {
		interval, undo := m.propose(schedule, random)
		if undo == nil {
			continue
		}
		var before, after float64
		growths = growths[:0]
		for _, b := range affected[interval] {
			growth, _ := m.measure(b, schedule)
			growths, left = append(growths, growth), left-m.measureWork(b)
			before, after = before+distress(level, b.growth), after+distress(level, growth)
		}
		heat := min(float64(moves-move)/float64(moves), float64(max(left, 0))/float64(work))
		if after > before*(1+product(barterSlack*heat*heat, random.Float64())) {
			undo()
			continue
		}
		for i, b := range affected[interval] {
			b.growth = growths[i]
		}
		least := math.Inf(1)
		for i := range m.bidders {
			least = min(least, m.bidders[i].growth)
		}
		m.best.keep(schedule, least)
		level, left = max(level, least), left-len(m.bidders)/8
	}
}

// propose moves budget to a needy bidder, and returns how to move it back, or
// nil if it found nothing to move.
func (m *market) propose(schedule Schedule, random *rand.Rand) (interval int, undo func()) {
	taker := &m.bidders[random.IntN(len(m.bidders))]
	for range random.IntN(8) {
		if other := &m.bidders[random.IntN(len(m.bidders))]; other.growth < taker.growth {
			taker = other
		}
	}
	if len(taker.lots) == 0 {
		return 0, nil
	}
	l, donor := taker.lots[random.IntN(len(taker.lots))], random.IntN(m.Cores)
	budgets := schedule[l.interval].Budgets
	spare := budgets[donor] - m.MinimumBudget
	if donor == l.core || spare <= 0 {
		return 0, nil
	}
	amount := max(min(spare, 2*budgets[l.core])>>random.IntN(9), 1)
	budgets[donor], budgets[l.core] = budgets[donor]-amount, budgets[l.core]+amount
	return l.interval, func() { budgets[donor], budgets[l.core] = budgets[donor]+amount, budgets[l.core]-amount }
}

// distress is (level / growth)^128, so that its sum is mostly the least growth's.
func distress(level, growth float64) float64 {
	ratio := min(level/growth, 100)
	for range 7 {
		ratio = product(ratio, ratio)
	}
	return ratio
}
