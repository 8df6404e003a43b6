package audit

import (
	"math/big"
	"slices"
)

// mostFreeSlots is the longest time that the analysis takes without aligned periods.
const mostFreeSlots = 1 << 52

// usableTime is what a regulated core can count on in a stretch. It loses a period
// less one slot, in which what ran before may have spent the budget.
type usableTime struct {
	periods, rest int64 // whole periods, and the slots after them
	slots         int64 // all of it, rounded up
}

// addFree adds the curves of some stretches, where periods have any phase.
func (c curves) addFree(s *supply, stretches []stretch) {
	left := int64(mostFreeSlots)
	staysOnOneCore := !slices.ContainsFunc(stretches, func(part stretch) bool { return part.core != stretches[0].core })
	for i, part := range stretches {
		slots, usable := c.divided(part.periods)
		left -= slots
		if left < 0 {
			*s = supply{steps: s.steps}
			return
		}
		var active []activeTime // an overrun has every rival against it
		if part.periods <= c.stretches[i].periods {
			active = c.activityIn(part)
		}
		budget := c.constant[part.core]
		curveOf := func(count, slots, overhead int64) curve {
			return curve{count, slots, budget, overhead, c.rivalsWithin(part.core, slots, active)}
		}
		if budget == unlimited {
			s.add(curveOf(1, slots, c.overheadWithin(slots)))
			continue
		}
		s.add(curveOf(usable.periods, c.PeriodSlots, c.OverheadSlots))
		s.add(curveOf(1, usable.rest, c.OverheadSlots))
		if staysOnOneCore {
			if s.pool == nil {
				s.pool = newPool(budget, c.OverheadSlots, c.rivalsWithin(part.core, c.PeriodSlots, nil))
			}
			s.pool.add(c.rivalsWithin(part.core, usable.slots, active))
		}
	}
}

// divided returns a stretch's slots and its usable time. It remembers them, since
// lengths repeat.
func (t *timeline) divided(lengthNs int64) (int64, usableTime) {
	d, isKnown := t.divisions[lengthNs]
	if !isKnown {
		d = division{t.wholeSlots(big.NewRat(lengthNs, 1)), t.usableTimeOf(lengthNs)}
		t.divisions[lengthNs] = d
	}
	return d.slots, d.usable
}

type division struct {
	slots  int64
	usable usableTime
}

func (t *timeline) usableTimeOf(lengthNs int64) usableTime {
	time := new(big.Rat).Add(big.NewRat(lengthNs-t.RegulationPeriodNs, 1), &t.TransactionLatencyNs.Rat)
	if time.Sign() <= 0 || t.RegulationPeriodNs == 0 {
		return usableTime{}
	}
	periods := floor(new(big.Rat).Quo(time, big.NewRat(t.RegulationPeriodNs, 1)))
	rest := new(big.Rat).Sub(time, big.NewRat(periods*t.RegulationPeriodNs, 1))
	return usableTime{periods, t.wholeSlots(rest), t.coveringSlots(time)}
}

// wholeSlots rounds a time down, and coveringSlots up.
func (p platform) wholeSlots(ns *big.Rat) int64 {
	return floor(new(big.Rat).Quo(ns, &p.TransactionLatencyNs.Rat))
}

func (p platform) coveringSlots(ns *big.Rat) int64 { return -p.wholeSlots(new(big.Rat).Neg(ns)) }

// floor saturates.
func floor(r *big.Rat) int64 {
	whole := new(big.Int).Div(r.Num(), r.Denom())
	if whole.CmpAbs(big.NewInt(unlimited)) > 0 {
		return int64(whole.Sign()) * unlimited
	}
	return whole.Int64()
}

func (p platform) overheadWithin(slots int64) int64 {
	if p.OverheadSlots == 0 {
		return 0
	}
	return p.OverheadSlots * periodsTouched(slots, p.PeriodSlots)
}

// rivalsWithin is the most that each other core and each master completes in some
// consecutive slots.
func (t *timeline) rivalsWithin(own int, slots int64, active []activeTime) []int64 {
	var all []int64
	for core, budget := range t.constant {
		if core == own {
			continue
		}
		most := t.coreWithin(budget, activeTime{slots, 1})
		if active != nil {
			most = min(most, t.coreWithin(budget, active[core]))
		}
		all = append(all, most)
	}
	return append(all, t.mastersWithin(slots)...)
}

// coreWithin allows for a period at either side of each break in a core's time.
func (p platform) coreWithin(budget int64, active activeTime) int64 {
	if budget == unlimited || active.slots == 0 {
		return active.slots
	}
	periods := periodsTouched(active.slots, p.PeriodSlots) + 2*(active.pieces-1)
	return min(active.slots, times(p.perPeriod(budget), periods))
}
