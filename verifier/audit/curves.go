package audit

import (
	"math/big"
	"slices"
)

// unlimited is more transactions than any time holds. Products saturate at it.
const unlimited = 1 << 60

func times(a, b int64) int64 {
	if b > 0 && a > unlimited/b {
		return unlimited
	}
	return a * b
}

// curves give the stall in the time that one activation owns. Its last stretch goes
// on for ever.
type curves struct {
	*timeline
	stretches []stretch
	guarded   bool
}

// curves returns those of the report's stall model.
func (t *timeline) curves(g goal) curves { return curves{t, g.stretches, t.StallModel == "guarded"} }

// curve is that of some times of equal length, each of which starts with a fresh budget.
type curve struct {
	count, slots     int64
	budget, overhead int64
	rivals           []int64 // the most that each completes in one of them
}

// contention is the stall while the core has budget and time left.
func (c curve) contention(requests int64) int64 {
	stall := c.overhead
	for _, most := range c.rivals {
		stall += min(requests, most)
	}
	return stall
}

// stall is I(r), where waiting is 1 if a request that never completes is charged.
func (c curve) stall(r, waiting int64) int64 {
	if r == c.budget {
		return c.slots - r
	}
	return min(c.contention(r+waiting), c.slots-r)
}

// supply is the curves of an activation's first units.
type supply struct {
	curves  []curve
	slots   int64
	guarded bool
	pool    *pool // nil where that bound does not apply
	steps   *counter
}

// horizon keeps sums of slots within 63 bits. What fits in it fits in any longer time.
func (c curves) horizon() int64 {
	if c.isTimeTriggered() {
		return 1 << 62 / c.PeriodSlots
	}
	return largest
}

func (c curves) first(units int64) supply {
	s := supply{guarded: c.guarded, steps: c.steps}
	var taken []stretch
	left := min(units, c.horizon())
	for i := 0; left > 0 && i < len(c.stretches) && c.steps.take(int64(c.Cores+len(c.Masters))); i++ {
		part := c.stretches[i]
		if left < part.periods || i == len(c.stretches)-1 {
			part.periods = left
		}
		left -= part.periods
		taken = append(taken, part)
	}
	if c.isTimeTriggered() {
		for _, part := range taken {
			s.add(c.periodCurve(part))
		}
	} else {
		c.addFree(&s, taken)
	}
	return s
}

func (s *supply) add(c curve) {
	if c.count == 0 || c.slots == 0 {
		return
	}
	s.slots += c.count * c.slots
	// A slow process has the same few curves in every frame.
	const mostCompared = 16
	recent := s.curves[max(len(s.curves)-mostCompared, 0):]
	if same := slices.IndexFunc(recent, c.hasShapeOf); same >= 0 {
		recent[same].count += c.count
	} else {
		s.curves = append(s.curves, c)
	}
}

func (c curve) hasShapeOf(other curve) bool {
	return c.slots == other.slots && c.budget == other.budget && c.overhead == other.overhead &&
		slices.Equal(c.rivals, other.rivals)
}

// periodCurve is that of a time-triggered regulator.
func (t *timeline) periodCurve(s stretch) curve {
	c := curve{count: s.periods, slots: t.PeriodSlots, budget: s.budgets[s.core], overhead: t.OverheadSlots}
	c.rivals = make([]int64, 0, len(s.budgets)+len(t.Masters))
	for core, budget := range s.budgets {
		if core != s.core {
			c.rivals = append(c.rivals, t.perPeriod(budget))
		}
	}
	c.rivals = append(c.rivals, t.mastersWithin(t.PeriodSlots)...)
	return c
}

// perPeriod is the most transactions of a core in one of its periods.
func (p platform) perPeriod(budget int64) int64 {
	return times(budget+p.Overshoot, max(p.TransactionsPerEvent, 1))
}

// mastersWithin is the most transactions of each in some consecutive slots.
func (p platform) mastersWithin(slots int64) []int64 {
	var all []int64
	for _, m := range p.Masters {
		most := slots
		period, _ := p.divide(big.NewRat(m.PeriodNs, 1))
		if m.Transactions != nil && period > 0 {
			most = min(most, times(*m.Transactions, periodsTouched(slots, min(period, largest))))
		}
		all = append(all, most)
	}
	return all
}

// periodsTouched is greatest where the first slot is the last of a period.
func periodsTouched(slots, period int64) int64 {
	if slots == 0 {
		return 0
	}
	return (slots+period-2)/period + 1
}
