package memsched

import (
	"fmt"
	"math"
	"slices"
)

// Unlimited is the budget of a core, or the transactions of a master, that
// nothing bounds.
const Unlimited Transactions = math.MaxInt64

// Traffic is what uses the memory beyond the cores' budgets.
type Traffic struct {
	// Overshoot is the events that a core can still cause after reaching its budget.
	Overshoot Transactions
	// PerEvent is the most transactions behind one event that the regulator
	// counts. 0 stands for 1.
	PerEvent int64
	Masters  []Master
}

// Master is a requester other than a core, such as a DMA engine. It takes a turn
// in the round robin, and completes at most so many transactions in each of its
// periods. Their phase is unknown.
type Master struct {
	Transactions Transactions
	Period       Slots // rounded down; at 0, nothing bounds it
}

// maxRivals bounds cores and masters each, so that a stall stays within 63 bits.
const maxRivals = 512

func (t *Traffic) check() error {
	if t == nil {
		return nil
	}
	if t.Overshoot < 0 || t.PerEvent < 0 || len(t.Masters) > maxRivals {
		return fmt.Errorf("an overshoot of %d, %d transactions per event or %d masters are out of range",
			t.Overshoot, t.PerEvent, len(t.Masters))
	}
	for _, m := range t.Masters {
		if m.Transactions < 0 || m.Period < 0 {
			return fmt.Errorf("master %+v is out of range", m)
		}
	}
	return nil
}

// perPeriod is the most transactions that a core with some budget completes in one
// of its periods: (q + overshoot) · transactions per event.
func (t *Traffic) perPeriod(budget Transactions) Transactions {
	if t == nil {
		return min(budget, maxWork)
	}
	events := min(budget, maxWork) + min(t.Overshoot, maxWork)
	return times(events, max(t.PerEvent, 1))
}

func (t *Traffic) masters() []Master {
	if t == nil {
		return nil
	}
	return t.Masters
}

// within returns the most transactions that the master completes in some
// consecutive slots.
func (m Master) within(slots Slots) Transactions {
	if m.Period == 0 {
		return Transactions(slots)
	}
	return min(times(m.Transactions, touched(slots, m.Period)), Transactions(slots))
}

// touched is the most periods of unknown phase that some consecutive slots meet.
func touched(slots, period Slots) int64 {
	if slots <= 0 {
		return 0
	}
	return int64(ceilDiv(slots-1, period)) + 1
}

// times saturates at more transactions than any time holds.
func times(transactions Transactions, n int64) Transactions {
	if n > 0 && transactions > maxWork/Transactions(n) {
		return maxWork
	}
	return transactions * Transactions(n)
}

// appendRivals appends, in rising order, the most that each other core and each
// master completes in one period of a time-triggered regulator.
func (p Platform) appendRivals(rivals, budgets []Transactions, core int) []Transactions {
	for other, budget := range budgets {
		if other != core {
			rivals = append(rivals, p.Traffic.perPeriod(budget))
		}
	}
	for _, m := range p.Traffic.masters() {
		rivals = append(rivals, m.within(p.Q))
	}
	slices.Sort(rivals)
	return rivals
}
