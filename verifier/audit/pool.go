package audit

import (
	"cmp"
	"slices"
)

// pool is the second bound on the stall of a workload that stays on a regulated core.
// It shares what each rival completes in all among the curves' times.
type pool struct {
	budget, overhead int64
	inPeriod, inAll  []int64 // the most that each rival completes
}

func newPool(budget, overhead int64, inPeriod []int64) *pool {
	return &pool{budget, overhead, inPeriod, make([]int64, len(inPeriod))}
}

func (p *pool) add(rivals []int64) {
	for k, most := range rivals {
		p.inAll[k] += most
	}
}

func (s supply) count() int64 {
	var count int64
	for _, c := range s.curves {
		count += c.count
	}
	return count
}

// mostRegulated is how many times can end with the budget spent.
func (s supply) mostRegulated(l load) int64 {
	if s.pool.budget == 0 {
		return s.count()
	}
	return min(s.count(), l.transactions/s.pool.budget)
}

// pooledStall is the stall if so many times, the longest, end with the budget spent. In
// the others, a rival delays each request once, and one more that is left waiting.
func (s supply) pooledStall(l load, regulated int64) int64 {
	s.steps.take(int64(len(s.curves) + len(s.pool.inAll)))
	longestFirst := slices.SortedFunc(slices.Values(s.curves), func(a, b curve) int {
		return cmp.Compare(b.slots, a.slots)
	})
	var stall int64
	left := regulated
	for _, c := range longestFirst {
		taken := min(c.count, left)
		stall += taken * (c.slots - s.pool.budget)
		left -= taken
	}
	others := s.count() - regulated
	stall += times(others, s.pool.overhead)
	requests := l.transactions - regulated*s.pool.budget
	if s.guarded {
		requests += others
	}
	for k, inAll := range s.pool.inAll {
		stall += min(requests, times(others, s.pool.inPeriod[k]), inAll)
	}
	return stall
}

// holdsPooled is that bound's certificate. The stall is concave in the number of
// regulated times, so a number that neither neighbour exceeds gives the greatest.
func (s supply) holdsPooled(regulated int64, l load) bool {
	if s.pool == nil || regulated > s.mostRegulated(l) {
		return false
	}
	stall := s.pooledStall(l, regulated)
	for _, neighbour := range []int64{regulated - 1, regulated + 1} {
		if neighbour >= 0 && neighbour <= s.mostRegulated(l) && s.pooledStall(l, neighbour) > stall {
			return false
		}
	}
	return l.execution+l.transactions+stall <= s.slots
}
