package audit

import (
	"encoding/binary"
	"math/big"
	"slices"
	"sort"
	"strconv"
)

// This file confirms failures and the other figures. No pass rests on it.

// fits remembers its answers for short times, since many activations have the same budgets and load.
func (c curves) fits(l load, periods int64) bool {
	const mostRemembered, mostBudgets = 1000, 64
	if c.QuietCores || len(c.stretches)*c.Cores > mostBudgets {
		return c.first(periods).fits(l)
	}
	key := strconv.AppendBool(c.key[:0], c.guarded)
	add := func(numbers ...int64) {
		for _, n := range numbers {
			key = binary.AppendVarint(key, n)
		}
	}
	add(l.execution, l.transactions, periods)
	for _, s := range c.stretches {
		add(s.periods, int64(s.core))
		add(s.budgets...)
	}
	c.key = key
	fits, isKnown := c.fitting[string(key)]
	if isKnown {
		return fits
	}
	if len(c.fitting) == mostRemembered {
		clear(c.fitting)
	}
	fits = c.first(periods).fits(l)
	if !c.steps.exhausted() { // else the search was cut short, and other steps may be left to a later one
		c.fitting[string(key)] = fits
	}
	return fits
}

func (s supply) fits(l load) bool {
	return l.execution+l.transactions <= s.slots && (s.fitsByPrice(l) || s.fitsPooled(l))
}

// fitsByPrice looks for the best price itself. Each choice is a line in the price, and
// the bound is their maximum, which is least where two of them cross.
func (s supply) fitsByPrice(l load) bool {
	all, price := s.choicesFor(l), new(big.Rat)
	heavy := all.worst(price)
	if heavy.transactions <= l.transactions {
		return all.leavesRoom(heavy, price)
	}
	light := all.worst(price.SetInt64(s.slots + 1))
	for !s.steps.exhausted() {
		price.SetFrac64(heavy.stall-light.stall, heavy.transactions-light.transactions)
		if !all.leavesRoom(heavy, price) { // no price gives less than where the two cross
			return false
		}
		next := all.worst(price)
		switch {
		case all.leavesRoom(next, price):
			return true
		case next.transactions > l.transactions:
			heavy = next
		default:
			light = next
		}
	}
	return false
}

func (s supply) fitsPooled(l load) bool {
	if s.pool == nil {
		return false
	}
	stopsRising := func(g int) bool { return s.pooledStall(l, int64(g+1)) <= s.pooledStall(l, int64(g)) }
	return s.holdsPooled(int64(sort.Search(int(s.mostRegulated(l)), stopsRising)), l)
}

// firstFit returns the first checkpoint whose load fits, or else the last.
func (c curves) firstFit(g goal) (checkpoint, bool) {
	var last checkpoint
	for _, at := range g.checkpoints {
		if c.fits(at.load, at.periods) {
			return at, true
		}
		last = at
	}
	return last, false
}

func (c curves) meets(g goal) bool { return c.meetsWith(g, load{}) }

func (c curves) meetsWith(g goal, more load) bool {
	return slices.ContainsFunc(g.checkpoints, func(at checkpoint) bool {
		return c.fits(at.load.plus(more), at.periods)
	})
}

func (c curves) isSpan(span *int64, l load) bool {
	switch {
	case span == nil:
		return !c.fits(l, c.horizon())
	case *span < 0 || *span > c.horizon() || !c.fits(l, *span):
		return false
	}
	return *span == 0 || !c.fits(l, *span-1)
}

func (t *timeline) hasTrueSpans(g goal, claim activation, l load) bool {
	if !t.isTimeTriggered() {
		// More time can fit less here, so it cannot be confirmed that a span never ends.
		return claim.PublishedSpan == nil && (claim.Span == nil || t.curves(g).isSpan(claim.Span, l))
	}
	published := curves{t, g.stretches, false}
	at, _ := published.firstFit(g)
	return t.curves(g).isSpan(claim.Span, l) && published.isSpan(claim.PublishedSpan, at.load)
}

// inUnits returns a claim with its Span and AvailablePeriods in the platform's units. It
// reports false if its times disagree with those.
func (t *timeline) inUnits(claim activation) (activation, bool) {
	switch {
	case t.revision == firstRevision:
		return claim, true
	case claim.AvailableNs == nil:
		return claim, false
	case !t.isTimeTriggered():
		hasPeriods := claim.Span != nil || claim.AvailablePeriods != 0
		claim.Span = claim.SpanNs
		claim.AvailablePeriods = *claim.AvailableNs
		return claim, !hasPeriods
	case *claim.AvailableNs != times(claim.AvailablePeriods, t.unitNs()):
		return claim, false
	case claim.Span == nil || times(*claim.Span, t.unitNs()) > largest:
		return claim, claim.SpanNs == nil
	}
	return claim, claim.SpanNs != nil && *claim.SpanNs == *claim.Span*t.unitNs()
}

// response is the time from the release to the end of a span.
func (t *timeline) response(g goal, span int64) int64 {
	for _, s := range g.stretches {
		if span > 0 && span <= s.periods {
			return max((s.first+span)*t.unitNs()-g.origin, 0)
		}
		span -= s.periods
	}
	return 0
}

// hasTrueHeadroom lets a process claim less than one activation has, since other
// processes and other schedules bound it too.
func (t *timeline) hasTrueHeadroom(g goal, claim activation) bool {
	const mostSampled = 32 // with more checkpoints, the first revision looked at only some
	mustBeExact := g.process == "" || t.revision == firstRevision && len(g.checkpoints) <= mostSampled
	isTrue := func(spare, unit load) bool {
		return t.curves(g).meetsWith(g, spare) && (!mustBeExact || !t.curves(g).meetsWith(g, spare.plus(unit)))
	}
	return inRange(claim.SpareSlots) && inRange(claim.SpareTransactions) &&
		isTrue(load{execution: claim.SpareSlots}, load{execution: 1}) &&
		isTrue(load{transactions: claim.SpareTransactions}, load{transactions: 1})
}

// checkResponses holds each process's summary to its activations.
func (o *Outcome) checkResponses(where string, s schedule) {
	valueOf := func(response *int64) int64 {
		if response == nil {
			return 4 * largest // a miss is worse than any response
		}
		return *response
	}
	worst := map[identity]int64{}
	for _, a := range s.Activations {
		process := newIdentity(a.Partition, a.Core, a.Process, 0)
		worst[process] = max(worst[process], valueOf(a.ResponseNs))
	}
	for _, w := range s.Workloads {
		for _, p := range w.Processes {
			if valueOf(p.WorstResponseNs) != worst[newIdentity(w.Partition, w.Core, p.Name, 0)] {
				o.fault(where, "partition %q process %q: its worst response time is not that of its activations",
					w.Partition, p.Name)
			}
		}
	}
}

// claimedResponse takes a pass that has been confirmed.
func (t *timeline) claimedResponse(g goal, claim activation) int64 {
	if claim.Process != "" {
		return *claim.ResponseNs
	}
	claim, _ = t.inUnits(claim)
	return t.response(g, *claim.Span)
}
