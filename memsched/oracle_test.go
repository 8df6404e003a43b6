package memsched

import (
	"math/big"

	"pgregory.net/rapid"
)

// system is small enough for brute force.
type system struct {
	platform  Platform
	stretches []Stretch
	workload  Workload
}

func drawBudgets(t *rapid.T, cores int, capacity Transactions) []Transactions {
	budgets := make([]Transactions, cores)
	for i := range budgets {
		budgets[i] = Transactions(rapid.Int64Range(0, int64(capacity)).Draw(t, "budget"))
		capacity -= budgets[i]
	}
	return rapid.Permutation(budgets).Draw(t, "budgets")
}

func drawSystem(t *rapid.T) system {
	q := rapid.IntRange(2, 12).Draw(t, "Q")
	s := system{
		platform: Platform{
			Q: Slots(q), Overhead: Slots(rapid.IntRange(0, 1).Draw(t, "overhead")),
			Model: StallModel(rapid.IntRange(0, 1).Draw(t, "model")),
		},
		workload: Workload{
			Slots(rapid.IntRange(0, 30).Draw(t, "E")), Transactions(rapid.IntRange(0, 14).Draw(t, "mu")),
		},
	}
	cores := rapid.IntRange(1, 4).Draw(t, "cores")
	for range rapid.IntRange(1, 3).Draw(t, "intervals") {
		interval := Interval{
			Periods(rapid.IntRange(1, 3).Draw(t, "length")), drawBudgets(t, cores, s.platform.Capacity()),
		}
		s.stretches = append(s.stretches, Stretch{interval, rapid.IntRange(0, cores-1).Draw(t, "core")})
	}
	return s
}

func (s system) supply(t rapid.TB) *Supply {
	supply, err := NewSupply(s.platform, s.stretches)
	if err != nil {
		t.Fatal(err)
	}
	return supply
}

// lengths splits the first periods over the stretches; the last goes on.
func (s system) lengths(periods Periods) []Periods {
	lengths := make([]Periods, len(s.stretches))
	for i, stretch := range s.stretches {
		lengths[i] = min(stretch.Periods, periods)
		periods -= lengths[i]
	}
	lengths[len(lengths)-1] += periods
	return lengths
}

// stallAt is the stall curve straight from its definition.
func (s system) stallAt(stretch Stretch, r Transactions) Slots {
	if r == stretch.Budgets[stretch.Core] {
		return s.platform.Q - Slots(r)
	}
	if s.platform.Model == Guarded && s.workload.Transactions > 0 {
		r++
	}
	stall := s.platform.Overhead
	for core, budget := range stretch.Budgets {
		if core != stretch.Core {
			stall += Slots(min(r, budget))
		}
	}
	return stall
}

// stallIn is the envelope by brute force: the best mix of any two rates.
func (s system) stallIn(stretch Stretch, periods Periods, transactions Transactions) *big.Rat {
	n, best := Transactions(periods), new(big.Rat)
	for low := Transactions(0); low*n <= transactions && low <= stretch.Budgets[stretch.Core]; low++ {
		for high := low; high <= stretch.Budgets[stretch.Core]; high++ {
			if high*n < transactions {
				continue
			}
			mix := big.NewRat(int64(s.stallAt(stretch, high)-s.stallAt(stretch, low))*int64(transactions-low*n),
				int64(max(high-low, 1)))
			mix.Add(mix, big.NewRat(int64(n)*int64(s.stallAt(stretch, low)), 1))
			if mix.Cmp(best) > 0 {
				best = mix
			}
		}
	}
	return best
}

// bruteStall tries every distribution of the transactions over the stretches.
func (s system) bruteStall(lengths []Periods, first int, left Transactions) *big.Rat {
	best := new(big.Rat)
	if first == len(lengths) {
		return best
	}
	stretch := s.stretches[first]
	for n := range min(left, Transactions(lengths[first])*stretch.Budgets[stretch.Core]) + 1 {
		total := s.bruteStall(lengths, first+1, left-n)
		if total.Add(total, s.stallIn(stretch, lengths[first], n)).Cmp(best) > 0 {
			best = total
		}
	}
	return best
}
