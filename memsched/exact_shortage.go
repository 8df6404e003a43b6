package memsched

import (
	"math/big"
	"slices"
)

// Shortage is a proof that no budgets make every activation of a frame fit.
type Shortage struct {
	Activations []int   // indices of those that ask for too much
	Start, End  Periods // the range of time; it may reach past the end of the frame
	// Needed is a lower bound on the budget that they need in that range, and
	// Served is what memory serves in it. Both are 0 where one activation does
	// not fit even with all that the other cores' minimum leaves.
	Needed, Served Transactions
}

// shortageWork bounds the time ranges that are tried, in visits to a run.
const shortageWork = 20_000_000

// Shortage looks for a proof that the frame cannot be served. It returns nil
// if it finds none, which does not mean that it can. The activations' runs
// must not overlap on a core.
//
//  1. Look for an activation that does not fit even with the best budgets.
//  2. For each time range, bound from below the budget that every activation
//     needs in it, and compare the sum with what memory serves.
//  3. Return the range where the need is the largest multiple of that.
func (f *Frame) Shortage() (*Shortage, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if s := f.shortageOfOne(); s != nil {
		return s, nil
	}
	requirements := f.requirements()
	var worst *Shortage
	for _, times := range f.rangesToTry(requirements) {
		s := f.shortageIn(requirements, times)
		if s != nil && (worst == nil || s.isWorseThan(worst)) {
			worst = s
		}
	}
	return worst, nil
}

// isWorseThan compares Needed / Served.
func (s *Shortage) isWorseThan(other *Shortage) bool {
	own := bigProduct(int64(s.Needed), int64(other.Served))
	others := bigProduct(int64(other.Needed), int64(s.Served))
	return own.Cmp(others) > 0
}

func bigProduct(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

// bestSupply leaves the other cores their minimum. No budgets do better, since
// the stall never rises with a core's own budget, nor falls with a rival's.
func bestSupply(p Platform, cores int, minimum Transactions) *Supply {
	budgets := slices.Repeat([]Transactions{minimum}, cores)
	budgets[0] = p.Capacity() - minimum*Transactions(cores-1)
	best := new(Supply)
	best.rebuild(p, []Stretch{{Interval: Interval{Budgets: budgets}}})
	return best
}

func (f *Frame) shortageOfOne() *Shortage {
	best := bestSupply(f.Platform, f.Cores, f.MinimumBudget)
	fits := func(c Checkpoint) bool { return best.Fits(c.Workload, c.Periods) }
	for i, a := range f.Activations {
		for _, goal := range a.goals() {
			if slices.ContainsFunc(goal.Checkpoints, fits) {
				continue
			}
			s := &Shortage{Activations: []int{i}}
			if n := len(goal.Runs); n > 0 {
				s.Start = goal.Runs[0].Start
				s.End = goal.Runs[n-1].End()
			}
			return s
		}
	}
	return nil
}

// requirement is a workload that must fit in runs which no other one shares.
type requirement struct {
	activation int
	Checkpoint
	runs []Run
}

// requirements takes from each activation the goal with the most transactions,
// among those that must be met within the activation's own runs.
func (f *Frame) requirements() []requirement {
	var all []requirement
	for i, a := range f.Activations {
		largest := requirement{activation: i}
		for _, goal := range a.goals() {
			if len(goal.Checkpoints) == 0 || !liesWithin(goal.Runs, a.Runs) {
				continue
			}
			// Whichever checkpoint fits, the least of their loads fits in all the runs.
			least := goal.leastLoad()
			if least.Transactions > largest.Workload.Transactions {
				largest = requirement{i, Checkpoint{totalLength(goal.Runs), least}, goal.Runs}
			}
		}
		if largest.Workload.Transactions > 0 {
			all = append(all, largest)
		}
	}
	return all
}

func (g Goal) leastLoad() Workload {
	least := g.Checkpoints[0].Workload
	for _, c := range g.Checkpoints {
		least.Execution = min(least.Execution, c.Workload.Execution)
		least.Transactions = min(least.Transactions, c.Workload.Transactions)
	}
	return least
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

// timeRange starts in the frame, and may end in the next.
type timeRange struct{ start, end Periods }

// rangesToTry returns the whole frame, then the ranges between two ends of
// windows, those of fewest intervals first, as far as the work allows.
func (f *Frame) rangesToTry(requirements []requirement) []timeRange {
	runs := 1
	for _, r := range requirements {
		runs += len(r.runs)
	}
	g := f.grid()
	n := g.intervals()
	ranges := []timeRange{{0, f.Length}}
	for width := 1; width < n; width++ {
		for first := range n {
			if len(ranges) > shortageWork/runs {
				return ranges
			}
			last := first + width
			end := g.edges[last%n] + Periods(last/n)*f.Length
			ranges = append(ranges, timeRange{g.edges[first], end})
		}
	}
	return ranges
}

func (f *Frame) shortageIn(requirements []requirement, times timeRange) *Shortage {
	s := Shortage{Start: times.start, End: times.end}
	s.Served = Transactions(times.end-times.start) * f.Platform.Capacity()
	for _, r := range requirements {
		if need := r.need(f.Platform.Q, f.overlap(r.runs, times)); need > 0 {
			s.Needed = min(s.Needed+need, horizonSlots-1)
			s.Activations = append(s.Activations, r.activation)
		}
	}
	if s.Needed <= s.Served {
		return nil
	}
	return &s
}

// overlap counts the periods of the runs that fall in a range of the cycle.
func (f *Frame) overlap(runs []Run, times timeRange) Periods {
	var total Periods
	for _, run := range runs {
		for _, shift := range [...]Periods{-f.Length, 0, f.Length} {
			start := run.Start%f.Length + shift
			total += max(0, min(start+run.Length, times.end)-max(start, times.start))
		}
	}
	return total
}

// need bounds from below the budget B that a requirement must have in w of its W
// periods. The worst case may put every transaction there. If they exhaust B,
// those periods achieve only B; if not, the envelope lies above its chord, so
// E + μ·w·Q/B ≤ W·Q.
func (r requirement) need(q Slots, w Periods) Transactions {
	if w == 0 {
		return 0
	}
	inside := Slots(w) * q
	free := Slots(r.Periods)*q - r.Workload.Execution
	if inside <= free {
		return max(0, r.Workload.Transactions-Transactions(free-inside))
	}
	// ⌈μ·inside / free⌉
	need := bigProduct(int64(r.Workload.Transactions), int64(inside))
	need.Add(need, big.NewInt(int64(free-1)))
	need.Quo(need, big.NewInt(int64(free)))
	return Transactions(need.Int64())
}
