package memsched

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// FreeSupply is the time that one workload has where no regulator follows the
// schedule. Budgets are constant, each core's periods have an unknown phase, and
// a core whose budget is [Unlimited] is not regulated at all.
//
// It assumes what a [Curve] does, and that whatever ran before a window may have
// spent the core's budget. A workload is sure to finish if
//
//	E + μ + S ≤ Σ n,
//
// over its stretches of n slots, each of which starts with a fresh budget.
//
//  1. On a regulated core, a window loses its first Q − 1 slots. Its stretches are
//     the whole periods after them, and the rest. On another, it is one stretch.
//  2. In a stretch, a rival completes its transactions per period for each of its
//     periods that the stretch can touch. That gives the stretch its curve.
//  3. Maximise the stall over those curves, as a [Supply] does.
//  4. S is the smaller of that and the pooled bound; see exact_pool.go.
//
// Nothing but an empty workload fits the zero FreeSupply.
type FreeSupply struct {
	platform Platform
	budgets  []Transactions
	groups   []stretchGroup // longest first
	count    Periods        // of all stretches
	slots    Slots          // Σ n
	// curves has a piece for each group, and takes each stretch for a period.
	curves Supply
	pool   pool
}

// WindowTime is time that a workload has on one core without a break.
//
// A period need not be a whole number of slots, so the caller divides the time.
type WindowTime struct {
	Core  int
	Slots Slots // all of it, rounded down
	// After a period less one slot, it holds so many whole Periods, and a Rest that
	// is rounded down. Usable is all of that time, rounded up.
	Periods      Periods
	Rest, Usable Slots
	// Activity says, by core, when the others can use the memory in it. If it is
	// nil, they always can.
	Activity []Activity
}

// Activity is the time for which a core can use the memory: so many slots in all,
// rounded up, in so many separate pieces.
type Activity struct {
	Slots  Slots
	Pieces int64
}

// stretchGroup is stretches that have the same curve.
type stretchGroup struct {
	core     int
	slots    Slots
	count    Periods
	activity []Activity
}

// maxFreeSlots keeps the stall that all rivals can cause within 63 bits.
const maxFreeSlots = 1 << 52

// Reset makes s the supply of some windows, reusing its memory. Where no core is
// regulated, the platform needs no Q. After an error, s is the zero supply.
func (s *FreeSupply) Reset(p Platform, budgets []Transactions, windows []WindowTime) error {
	err := errors.Join(p.checkFree(budgets), p.checkWindows(len(budgets), windows))
	if err != nil {
		*s = FreeSupply{}
		return err
	}
	s.rebuild(p, budgets, windows)
	return nil
}

func (p Platform) checkFree(budgets []Transactions) error {
	regulated := slices.ContainsFunc(budgets, func(budget Transactions) bool { return budget != Unlimited })
	if p.Q == 0 && p.Overhead == 0 && !regulated {
		p.Q = 1
	}
	if len(budgets) == 0 || len(budgets) > maxRivals || slices.Min(budgets) < 0 {
		return fmt.Errorf("give a budget of at least 0 for each of 1 to %d cores", maxRivals)
	}
	return p.check()
}

func (p Platform) checkWindows(cores int, windows []WindowTime) error {
	left := Slots(maxFreeSlots)
	for _, w := range windows {
		if !w.valid(cores, p.Q) || w.Slots > left {
			return fmt.Errorf("the window of %d slots on core %d is out of range", w.Slots, w.Core)
		}
		left -= w.Slots
	}
	return nil
}

func (w WindowTime) valid(cores int, q Slots) bool {
	isFaulty := func(a Activity) bool {
		return a.Slots < 0 || a.Slots > maxFreeSlots || a.Pieces < 0 || a.Pieces > maxFreeSlots
	}
	switch {
	case w.Core < 0 || w.Core >= cores:
		return false
	case w.Activity != nil && len(w.Activity) != cores, slices.ContainsFunc(w.Activity, isFaulty):
		return false
	case w.Periods < 0 || w.Rest < 0 || w.Rest > q || w.Rest > w.Usable || w.Usable-1 > w.Slots || w.Slots < 0:
		return false
	}
	return Slots(w.Periods) <= (w.Usable-w.Rest)/max(q, 1)
}

// rebuild is Reset for arguments that are known to be valid.
func (s *FreeSupply) rebuild(p Platform, budgets []Transactions, windows []WindowTime) {
	s.platform = p
	s.budgets = append(s.budgets[:0], budgets...)
	s.divide(windows)

	s.curves.empty()
	s.count = 0
	s.slots = 0
	for _, g := range s.groups {
		s.curves.addCurve(s.count, s.termsOf(g))
		s.count += g.count
		s.slots += Slots(g.count) * g.slots
	}
	slices.SortFunc(s.curves.segments, steepestFirst)
	s.fillPool(windows)
}

// divide is step 1.
func (s *FreeSupply) divide(windows []WindowTime) {
	s.groups = s.groups[:0]
	add := func(w WindowTime, slots Slots, count Periods) {
		if slots > 0 && count > 0 {
			s.groups = append(s.groups, stretchGroup{w.Core, slots, count, w.Activity})
		}
	}
	for _, w := range windows {
		if s.budgets[w.Core] == Unlimited {
			add(w, w.Slots, 1)
			continue
		}
		add(w, s.platform.Q, w.Periods)
		add(w, w.Rest, 1)
	}
	slices.SortStableFunc(s.groups, func(a, b stretchGroup) int {
		return cmp.Or(cmp.Compare(b.slots, a.slots), cmp.Compare(a.core, b.core))
	})

	joined := s.groups[:0]
	for _, g := range s.groups {
		last := len(joined) - 1
		if last >= 0 && joined[last].hasCurveOf(g) {
			joined[last].count += g.count
		} else {
			joined = append(joined, g)
		}
	}
	s.groups = joined
}

func (g stretchGroup) hasCurveOf(other stretchGroup) bool {
	return g.core == other.core && g.slots == other.slots && slices.Equal(g.activity, other.activity)
}

// termsOf is step 2. The rivals hold until it is called again.
func (s *FreeSupply) termsOf(g stretchGroup) curveTerms {
	p := s.platform
	s.curves.rivals = s.appendRivals(s.curves.rivals[:0], g.core, g.slots, g.activity)
	slices.Sort(s.curves.rivals)
	terms := p.periodTerms(s.budgets[g.core], s.curves.rivals)
	terms.slots = g.slots
	if terms.budget == Unlimited && p.Overhead > 0 {
		// The core's periods go on, and its stretch is not aligned with them.
		terms.overhead = p.Overhead * Slots(touched(g.slots, p.Q))
	}
	return terms
}

// appendRivals appends the most that each other core, and then each master,
// completes in some consecutive slots.
func (s *FreeSupply) appendRivals(rivals []Transactions, core int, slots Slots, activity []Activity) []Transactions {
	for other := range s.budgets {
		if other == core {
			continue
		}
		most := s.coreWithin(other, Activity{Slots: slots, Pieces: 1})
		if activity != nil {
			most = min(most, s.coreWithin(other, activity[other]))
		}
		rivals = append(rivals, most)
	}
	for _, m := range s.platform.Traffic.masters() {
		rivals = append(rivals, m.within(slots))
	}
	return rivals
}

// coreWithin is the most that a core completes while it is active. Each break in
// that time can add a period at either side.
func (s *FreeSupply) coreWithin(core int, active Activity) Transactions {
	most := Transactions(active.Slots)
	if s.budgets[core] == Unlimited {
		return most
	}
	periods := touched(active.Slots, s.platform.Q) + 2*max(active.Pieces-1, 0)
	return min(most, times(s.platform.Traffic.perPeriod(s.budgets[core]), periods))
}

// Slots is the time of all stretches, Σ n.
func (s *FreeSupply) Slots() Slots { return s.slots }

// Fits is the verdict.
func (s *FreeSupply) Fits(w Workload) bool {
	if !w.valid() || w.slots() > s.slots {
		return false
	}
	return w.slots()+s.Bound(w.Transactions).Stall <= s.slots
}

// Bound is a bound on the stall, with its certificate.
type Bound struct {
	Stall Slots // rounded up
	// Price proves it, unless it is Pooled. Then it is greatest where so many
	// stretches end Regulated, that is, with the budget spent.
	Price     Price
	Pooled    bool
	Regulated Periods
}

// Bound returns S: steps 3 and 4.
func (s *FreeSupply) Bound(transactions Transactions) Bound {
	transactions = min(max(transactions, 0), Transactions(s.slots))
	if transactions == 0 {
		// At this price no stretch gains by a transaction.
		return Bound{Stall: s.curves.baseStall(false, s.count), Price: Price{s.longest(), 1}}
	}
	worst := s.curves.maximise(transactions, s.count, nil)
	bound := Bound{Stall: worst.ceil(), Price: worst.price}
	if !s.pool.applies {
		return bound
	}
	if pooled := s.pooledBound(transactions); pooled.Stall < bound.Stall {
		return pooled
	}
	return bound
}

func (s *FreeSupply) longest() Slots {
	if len(s.groups) == 0 {
		return 0
	}
	return s.groups[0].slots
}
