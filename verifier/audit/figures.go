package audit

import (
	"cmp"
	"math/big"
	"slices"
)

// This file confirms failures and the other figures. No pass rests on it.

// fits looks for the best price itself. Each choice is a line in the price, and
// the bound is their maximum, which is least where two of them cross.
func (c curves) fits(w work, periods int64) bool {
	if len(c.stretches) == 0 {
		return w == work{}
	}
	price := new(big.Rat)
	heavy, light := c.best(price, w, periods), c.best(big.NewRat(c.PeriodSlots+1, 1), w, periods)
	for heavy.transactions > w.transactions && *c.work >= 0 {
		price.SetFrac64(heavy.stall-light.stall, heavy.transactions-light.transactions)
		switch next := c.best(price, w, periods); {
		case next.worth(price).Cmp(heavy.worth(price)) == 0:
			return c.holds(price, w, periods)
		case next.transactions > w.transactions:
			heavy = next
		default:
			light = next
		}
	}
	return c.holds(price, w, periods)
}

// firstFit returns the load of the first stage that fits, or else of the last.
func (c curves) firstFit(stages []stage) (work, bool) {
	if i := slices.IndexFunc(stages, func(s stage) bool { return c.fits(s.load, s.periods) }); i >= 0 {
		return stages[i].load, true
	}
	return stages[len(stages)-1].load, false
}

func (c curves) isSpan(span *int64, w work) bool {
	if span == nil {
		return !c.fits(w, c.horizon())
	}
	return *span >= 0 && *span <= c.horizon() && c.fits(w, *span) && (*span == 0 || !c.fits(w, *span-1))
}

// isHeadroom lets a load with many stages claim less than it has.
func (c curves) isHeadroom(stages []stage, spare, unit work) bool {
	fitsWith := func(more work) bool {
		return slices.ContainsFunc(stages, func(s stage) bool { return c.fits(s.load.plus(more), s.periods) })
	}
	return inRange(spare.execution) && inRange(spare.transactions) && fitsWith(spare) && (len(stages) > 32 || !fitsWith(spare.plus(unit)))
}

// worstResponses holds each process's summary to its activations.
func (o *Outcome) worstResponses(where string, s schedule) {
	const missed = 4 * largest
	valueOf := func(response *int64) int64 { return *cmp.Or(response, new(int64(missed))) }
	worst := map[identity]int64{}
	for _, a := range s.Activations {
		process := newIdentity(a.Partition, a.Core, a.Process, 0)
		worst[process] = max(worst[process], valueOf(a.ResponseNs))
	}
	for _, w := range s.Workloads {
		for _, p := range w.Processes {
			if valueOf(p.WorstResponseNs) != worst[newIdentity(w.Partition, w.Core, p.Name, 0)] {
				o.fault(where, "partition %q process %q: its worst response time is not that of its activations", w.Partition, p.Name)
			}
		}
	}
}
