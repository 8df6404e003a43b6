package memsched

import "math"

// The steps of the market, tuned on planted problems and on the paper's
// experiment. Funds must adapt faster than bids, or the two oscillate.
const (
	fundStep      = 1.0
	bidStep       = 0.05
	halvingRounds = 80 // after which the steps are half as long
	minElasticity = 0.03
)

// market searches for budgets by letting the goals bid for them. Each interval
// is shared in proportion to the bids on its cores. After a round, goals with
// less headroom than their rivals get more to spend, and every goal moves its
// bids towards the intervals where budget spares it the most stall.
type market struct {
	grid
	bidders []bidder
	best    outcome
	rounds  int

	schedule  Schedule
	weights   []float64 // by interval, then core
	sharer    *sharer
	supply    Supply
	stretches []Stretch
	rates     []float64
}

type bidder struct {
	checkpoints []Checkpoint
	lots        []lot
	funds       float64
	growth      float64
	elasticity  float64 // relative change of growth per relative change of budget
}

// lot is a goal's part of one interval.
type lot struct {
	interval, core int
	periods        Periods
	share          float64 // of the bidder's funds
	worth          float64 // stall spared per relative rise of its budget
}

func newMarket(g grid) *market {
	m := &market{grid: g, schedule: g.blank(), weights: make([]float64, len(g.busy)), sharer: g.sharer()}
	for _, a := range g.Activations {
		for _, goal := range a.goals() {
			m.bidders = append(m.bidders, g.newBidder(goal))
		}
	}
	return m
}

func (g grid) newBidder(goal Goal) bidder {
	b := bidder{checkpoints: goal.Checkpoints}
	length := totalLength(goal.Runs)
	for _, run := range goal.Runs {
		g.edges.cut(run, func(interval int, periods Periods) {
			b.lots = append(b.lots, lot{interval: interval, core: run.Core, periods: periods, share: float64(periods) / float64(length)})
		})
	}
	if n := len(goal.Checkpoints); n > 0 {
		last := goal.Checkpoints[n-1]
		b.funds = product(steadyBudget(g.Platform, last.Workload, last.Periods), float64(length))
	}
	return b
}

// steadyBudget is the constant budget that w would need if only regulation
// stalled it: μ / (W − E/Q). Past what one core can have, it goes on rising.
func steadyBudget(p Platform, w Workload, periods Periods) float64 {
	q, transactions := float64(p.Q), float64(w.Transactions)
	if transactions == 0 {
		return 0
	}
	return transactions / max(float64(periods)-float64(w.Execution)/q, transactions/q/4)
}

func (m *market) roundWork() int {
	work := len(m.weights)
	for _, b := range m.bidders {
		work += m.measureWork(&b)
	}
	return work
}

func (m *market) measureWork(b *bidder) int { return len(b.lots) * (m.Cores + len(b.checkpoints)) }

// trade runs more rounds, or stops at the first whose least growth is enough.
func (m *market) trade(rounds int, enough float64) {
	for range rounds {
		m.allocate()
		m.best.keep(m.schedule, m.appraise(m.schedule))
		if m.best.growth >= enough {
			return
		}
		m.rounds++
		// Ever smaller steps let the bids settle on the corners of the curves.
		step := 1 / (1 + float64(m.rounds)/halvingRounds)
		m.redistribute(step)
		for i := range m.bidders {
			m.bidders[i].shiftBids(product(step, bidStep))
		}
	}
}

func (m *market) allocate() {
	clear(m.weights)
	for _, b := range m.bidders {
		for _, l := range b.lots {
			m.weights[l.interval*m.Cores+l.core] += b.funds * l.share / float64(l.periods)
		}
	}
	for i, interval := range m.schedule {
		m.sharer.byWeight(interval.Budgets, row(m.weights, i, m.Cores), row(m.busy, i, m.Cores))
	}
}

// appraise updates every bidder's view of a schedule and returns the least
// growth.
func (m *market) appraise(schedule Schedule) float64 {
	least := math.Inf(1)
	for i := range m.bidders {
		b := &m.bidders[i]
		var easiest Checkpoint
		b.growth, easiest = m.measure(b, schedule)
		m.valueLots(b, easiest)
		least = min(least, b.growth)
	}
	return least
}

// measure returns a bidder's growth and the checkpoint that allows it, and
// leaves its supply in m.
func (m *market) measure(b *bidder, schedule Schedule) (most float64, easiest Checkpoint) {
	m.stretches = m.stretches[:0]
	for _, l := range b.lots {
		m.stretches = append(m.stretches, Stretch{Interval{l.periods, schedule[l.interval].Budgets}, l.core})
	}
	m.supply.rebuild(m.Platform, m.stretches)
	for _, c := range b.checkpoints {
		if growth := m.supply.Growth(c.Workload, c.Periods); growth >= most {
			most, easiest = growth, c
		}
	}
	return most, easiest
}

// redistribute takes a damped Newton step towards equal growth.
func (m *market) redistribute(step float64) {
	var sum, weight, richest float64
	for _, b := range m.bidders {
		if b.funds > 0 && b.growth > 0 {
			sum += b.funds / b.elasticity
			weight += b.funds / (b.elasticity * b.growth)
		}
		richest = max(richest, b.funds)
	}
	if weight == 0 {
		return
	}
	level := sum / weight
	for i := range m.bidders {
		b := &m.bidders[i]
		if b.funds == 0 {
			continue
		}
		want := min(max((level/b.growth-1)/b.elasticity, -1), 1)
		change := 1 + product(math.Abs(want), product(fundStep, math.Sqrt(step)))
		if want < 0 {
			change = 1 / change
		}
		b.funds = max(b.funds/richest*change, 1e-12)
	}
}

func (b *bidder) shiftBids(step float64) {
	var total float64
	for _, l := range b.lots {
		total += l.worth
	}
	if total == 0 {
		return
	}
	for i := range b.lots {
		l := &b.lots[i]
		l.share = max(l.share+product(step, min(l.worth/total, 4*l.share)-l.share), 1e-9)
	}
	b.normaliseShares()
}

func (b *bidder) normaliseShares() {
	var sum float64
	for _, l := range b.lots {
		sum += l.share
	}
	for i := range b.lots {
		b.lots[i].share /= sum
	}
}

// inherit starts from the funds and bids of a market whose goals are the same
// and whose windows are nearly so.
func (m *market) inherit(old *market) {
	m.rounds = halvingRounds / 4
	for i := range m.bidders {
		b, oldLots := &m.bidders[i], old.bidders[i].lots
		b.funds = old.bidders[i].funds
		for j := range b.lots {
			l := &b.lots[j]
			for len(oldLots) > 1 && old.edges[oldLots[1].interval] <= m.edges[l.interval] {
				oldLots = oldLots[1:]
			}
			l.share = oldLots[0].share * float64(l.periods) / float64(oldLots[0].periods)
		}
		b.normaliseShares()
	}
}
