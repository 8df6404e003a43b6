package memsched

import "iter"

// Fits is the verdict: whether E + μ + S(W) ≤ W·Q for W periods. It does not
// allocate.
//
// It assumes that w has the core to itself from the start of the first period,
// and that each slot is one of execution, of a transaction, or of stall. A
// workload that had not finished would have filled all W·Q slots with fewer than
// E + μ of the first two kinds, and at most S(W) of the third.
func (s *Supply) Fits(w Workload, periods Periods) bool {
	return w.valid() && s.spareSlots(w, s.clamp(periods)) >= 0
}

func (s *Supply) spareSlots(w Workload, periods Periods) Slots {
	stall := s.maximise(w.Transactions, periods, nil).ceil()
	return s.slots(periods) - w.slots() - stall
}

// Span returns the fewest periods in which w is sure to finish. It reports
// false if w does not finish within 2^62 slots, as when a budget of 0 goes on.
func (s *Supply) Span(w Workload) (Periods, bool) {
	if !w.valid() {
		return 0, false
	}
	if len(s.pieces) == 0 {
		return 0, w.slots() == 0
	}
	// W·Q − S(W) never falls, so bisection finds the paper's least fixed point.

	// 1. Start from the span without any stall.
	enough := Periods(ceilDiv(w.slots(), s.platform.Q))
	tooFew := enough - 1

	// 2. Double it until the workload fits.
	horizon := s.platform.horizon()
	for !s.Fits(w, enough) {
		if enough >= horizon {
			return 0, false
		}
		tooFew = enough
		enough = min(2*enough, horizon)
	}

	// 3. Bisect.
	for enough-tooFew > 1 {
		middle := tooFew + (enough-tooFew)/2
		if s.Fits(w, middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return enough, true
}

// Step is one round of the paper's iteration.
type Step struct {
	Periods Periods // W
	Stall   Slots   // S(W), rounded up
}

// Iterate yields the paper's iteration W ← ⌈(E + μ + S(W)) / Q⌉ from
// W = ⌈(E + μ) / Q⌉. It ends with the span twice in a row, or where
// [Supply.Span] gives up. That can take as many rounds as the span has
// periods: use it to explain a result, and Span to compute one.
func (s *Supply) Iterate(w Workload) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if !w.valid() || len(s.pieces) == 0 {
			return
		}
		previous := Periods(-1)
		periods := Periods(ceilDiv(w.slots(), s.platform.Q))
		for periods <= s.platform.horizon() {
			stall := s.maximise(w.Transactions, periods, nil).ceil()
			if !yield(Step{periods, stall}) || periods == previous {
				return
			}
			previous = periods
			periods = Periods(ceilDiv(w.slots()+stall, s.platform.Q))
		}
	}
}

// GrowingSpan is the span of a load that grows with time, such as a process
// with the jobs that preempt it. It returns the least W from 1 to limit for
// which load(W) fits in W periods. The load must not shrink as W grows.
func (s *Supply) GrowingSpan(load func(Periods) Workload, limit Periods) (Periods, bool) {
	for periods := Periods(1); periods <= limit; {
		span, ends := s.Span(load(periods))
		if !ends {
			break
		}
		if span <= periods {
			return periods, true
		}
		periods = span
	}
	return 0, false
}
