package memsched

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomFrame is a multi-rate frame of 120 periods with three partitions on
// each core. It also returns the activations of each partition.
func randomFrame(random *rand.Rand, cores int) (*Frame, [][]int) {
	f := &Frame{Platform: Platform{Q: 41_666}, Cores: cores, Length: 120, MinimumBudget: 1}
	var partitions [][]int
	for core := range cores {
		minor := Periods([]int{20, 30, 40, 60}[random.IntN(4)])
		cuts := []Periods{
			0, 2 + Periods(random.IntN(int(minor)/2-3)), minor/2 + Periods(random.IntN(int(minor)/2-1)), minor,
		}
		for i := range 3 {
			period, length := minor, cuts[i+1]-cuts[i]
			if random.IntN(3) == 0 {
				period = f.Length
			}
			slots := float64(length*(period/minor)) * float64(f.Platform.Q)
			w := Workload{Slots(slots * (0.3 + 0.5*random.Float64())), Transactions(slots * 0.03 * random.Float64())}
			if random.IntN(4) == 0 {
				w = Workload{Slots(slots * 0.2 * random.Float64()), Transactions(slots * (0.1 + 0.3*random.Float64()))}
			}
			w.Transactions++
			var members []int
			for release := Periods(0); release < f.Length; release += period {
				a := Activation{Workload: w}
				for start := release + cuts[i]; start < release+period; start += minor {
					a.Runs = append(a.Runs, Run{core, start, length})
				}
				members = append(members, len(f.Activations))
				f.Activations = append(f.Activations, a)
			}
			partitions = append(partitions, members)
		}
	}
	return f, partitions
}

func supplyOf(t testing.TB, f *Frame, s Schedule, a Activation) *Supply {
	t.Helper()
	supply, err := NewSupply(f.Platform, s.Repeated().AppendStretches(nil, a.Runs))
	if err != nil {
		t.Fatal(err)
	}
	return supply
}

func leastGrowth(t testing.TB, f *Frame, policy Policy) float64 {
	t.Helper()
	s, err := f.Budgets(policy)
	if err != nil {
		t.Fatal(err)
	}
	least := math.Inf(1)
	for _, a := range f.Activations {
		least = min(least, supplyOf(t, f, s, a).Growth(a.Workload, totalLength(a.Runs)))
	}
	return least
}

// plantedBudgets make the budgets that a planted problem hides.
var plantedBudgets = map[string]func(grid) Schedule{
	"even": func(g grid) Schedule { return g.budgets(Even) },
	"proportional": func(g grid) Schedule {
		m := newBalancer(g)
		m.setBudgets()
		return m.schedule
	},
	"equal-headroom": func(g grid) Schedule {
		m := newBalancer(g)
		for range 50 {
			m.setBudgets()
			m.measureAll(m.schedule)
			m.adjustWeights(0.3)
		}
		return m.schedule
	},
}

// plant gives each partition 98% of the transactions that the planted
// budgets can carry, so that budgets exist but are hard to find.
func plant(t testing.TB, seed uint64, balance func(grid) Schedule) *Frame {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 5))
	f, partitions := randomFrame(random, 4+random.IntN(5))
	hidden := balance(f.grid())
	for _, members := range partitions {
		var most []Transactions
		for _, i := range members {
			a := f.Activations[i]
			most = append(most, supplyOf(t, f, hidden, a).mostTransactions(a.Workload.Execution, totalLength(a.Runs)))
		}
		for _, i := range members {
			f.Activations[i].Workload.Transactions = slices.Min(most) * 98 / 100
		}
	}
	return f
}
