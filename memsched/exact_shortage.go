package memsched

import (
	"math/big"
	"slices"
)

// Shortage is a proof that no budgets make every activation of a frame fit.
type Shortage struct {
	Activations []int   // indices of those that ask for too much
	Start, End  Periods // the stretch of time; it may reach past the end of the frame
	// Needed is a lower bound on the budget that they need in that stretch, and
	// Served is what memory serves in it. Both are 0 where one activation does
	// not fit even with all that the other cores' minimum leaves.
	Needed, Served Transactions
}

// shortageWork bounds the stretches tried, in visits to a run.
const shortageWork = 20_000_000

// Shortage looks for a proof that the frame cannot be served. It returns nil
// if it finds none, which does not mean that it can. The activations' runs
// must not overlap on a core.
func (f *Frame) Shortage() (*Shortage, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if s := f.hopelessAlone(); s != nil {
		return s, nil
	}
	claims := f.claims()
	var worst *Shortage
	for _, stretch := range f.suspectStretches(claims) {
		s := f.shortageIn(claims, stretch[0], stretch[1])
		if s != nil && (worst == nil || s.overload() > worst.overload()) {
			worst = s
		}
	}
	return worst, nil
}

func (s *Shortage) overload() float64 { return float64(s.Needed) / float64(s.Served) }

// bestSupply leaves the other cores their minimum. No budgets do better, since
// the stall never rises with a core's own budget, nor falls with a rival's.
func bestSupply(p Platform, cores int, minimum Transactions) *Supply {
	budgets := slices.Repeat([]Transactions{minimum}, cores)
	budgets[0] = p.Capacity() - minimum*Transactions(cores-1)
	best := new(Supply)
	best.rebuild(p, []Stretch{{Interval: Interval{Budgets: budgets}}})
	return best
}

func (f *Frame) hopelessAlone() *Shortage {
	best := bestSupply(f.Platform, f.Cores, f.MinimumBudget)
	for i, a := range f.Activations {
		for _, goal := range a.goals() {
			if slices.ContainsFunc(goal.Checkpoints, func(c Checkpoint) bool { return best.Fits(c.Workload, c.Periods) }) {
				continue
			}
			s := &Shortage{Activations: []int{i}}
			if n := len(goal.Runs); n > 0 {
				s.Start, s.End = goal.Runs[0].Start, goal.Runs[n-1].End()
			}
			return s
		}
	}
	return nil
}

// claim is a workload that must fit in runs which no other claim shares.
type claim struct {
	activation int
	Checkpoint
	runs []Run
}

// claims takes from each activation the hungriest goal that must be met within
// the activation's own runs.
func (f *Frame) claims() []claim {
	var claims []claim
	for i, a := range f.Activations {
		hungriest := claim{activation: i}
		for _, goal := range a.goals() {
			if len(goal.Checkpoints) == 0 || !liesWithin(goal.Runs, a.Runs) {
				continue
			}
			// Whichever checkpoint fits, the least of their loads fits in all the runs.
			c := claim{i, Checkpoint{totalLength(goal.Runs), goal.Checkpoints[0].Workload}, goal.Runs}
			for _, other := range goal.Checkpoints {
				c.Workload.Execution = min(c.Workload.Execution, other.Workload.Execution)
				c.Workload.Transactions = min(c.Workload.Transactions, other.Workload.Transactions)
			}
			if c.Workload.Transactions > hungriest.Workload.Transactions {
				hungriest = c
			}
		}
		if hungriest.Workload.Transactions > 0 {
			claims = append(claims, hungriest)
		}
	}
	return claims
}

// liesWithin reports whether each run is a part of one of the others. Both lists
// are in time order.
func liesWithin(runs, others []Run) bool {
	for _, run := range runs {
		for len(others) > 0 && others[0].End() < run.End() {
			others = others[1:]
		}
		if len(others) == 0 || others[0].Start > run.Start || others[0].Core != run.Core {
			return false
		}
	}
	return true
}

// suspectStretches returns the whole frame, then the stretches between two
// ends of windows, those of fewest intervals first, as far as the work allows.
func (f *Frame) suspectStretches(claims []claim) [][2]Periods {
	runs := 1
	for _, c := range claims {
		runs += len(c.runs)
	}
	g := f.grid()
	n := g.intervals()
	stretches := [][2]Periods{{0, f.Length}}
	for width := 1; width < n; width++ {
		for first := range n {
			if len(stretches) > shortageWork/runs {
				return stretches
			}
			last := first + width
			stretches = append(stretches, [2]Periods{g.edges[first], g.edges[last%n] + Periods(last/n)*f.Length})
		}
	}
	return stretches
}

func (f *Frame) shortageIn(claims []claim, start, end Periods) *Shortage {
	s := Shortage{Start: start, End: end, Served: Transactions(end-start) * f.Platform.Capacity()}
	for _, c := range claims {
		if need := c.need(f.Platform.Q, f.overlap(c.runs, start, end)); need > 0 {
			s.Needed = min(s.Needed+need, horizonSlots-1)
			s.Activations = append(s.Activations, c.activation)
		}
	}
	if s.Needed <= s.Served {
		return nil
	}
	return &s
}

// overlap counts the periods of the runs that fall in a stretch of the cycle.
func (f *Frame) overlap(runs []Run, start, end Periods) Periods {
	var total Periods
	for _, run := range runs {
		from := run.Start % f.Length
		for _, shift := range [...]Periods{-f.Length, 0, f.Length} {
			total += max(0, min(from+shift+run.Length, end)-max(from+shift, start))
		}
	}
	return total
}

// need bounds from below the budget B that a claim must have in w of its W
// periods. The worst case may put every transaction there. If they exhaust B,
// those periods achieve only B; if not, the envelope lies above its chord, so
// E + μ·w·Q/B ≤ W·Q.
func (c claim) need(q Slots, w Periods) Transactions {
	if w == 0 {
		return 0
	}
	inside, free := Slots(w)*q, Slots(c.Periods)*q-c.Workload.Execution
	if inside <= free {
		return max(0, c.Workload.Transactions-Transactions(free-inside))
	}
	need := big.NewInt(int64(c.Workload.Transactions))
	need.Mul(need, big.NewInt(int64(inside))).Add(need, big.NewInt(int64(free-1)))
	return Transactions(need.Quo(need, big.NewInt(int64(free))).Int64())
}
