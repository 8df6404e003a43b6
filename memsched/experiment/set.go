package experiment

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/a653verify/a653verify/memsched"
)

// The paper's system: a frame of 128 ms, regulated every millisecond, with
// transactions of 24 ns.
const (
	partitionsPerCore = 4
	minimumBudget     = 1
	frame             = memsched.Periods(128)
)

var platform = memsched.Platform{Q: 41_666, Model: memsched.Published}

// set holds each core's partitions in the order in which they run.
type set [][partitionsPerCore]memsched.Workload

func generate(random *rand.Rand, cores int, highRatio, utilization float64) set {
	high := make([]bool, cores*partitionsPerCore)
	for i := range int(math.Round(highRatio * float64(len(high)))) {
		high[i] = true
	}
	random.Shuffle(len(high), func(i, j int) { high[i], high[j] = high[j], high[i] })

	s := make(set, cores)
	for core := range s {
		for i, share := range uuniFast(random, utilization) {
			low, top := 0.001, 0.1
			if high[core*partitionsPerCore+i] {
				low = 0.5
				top = 0.99
			}
			intensity := low + float64((top-low)*random.Float64())
			slots := share * float64(frame) * float64(platform.Q)
			s[core][i] = memsched.Workload{
				Execution:    memsched.Slots(max(math.Ceil(slots*(1-intensity)), 1)),
				Transactions: memsched.Transactions(math.Ceil(slots * intensity)),
			}
		}
	}
	return s
}

// uuniFast is Bini and Buttazzo's way to split a utilization without bias.
func uuniFast(random *rand.Rand, utilization float64) (shares [partitionsPerCore]float64) {
	for i := range shares {
		// The largest of n uniform draws is distributed as the n-th root of
		// one, and unlike math.Pow it is the same on every processor.
		var root float64
		for range partitionsPerCore - 1 - i {
			root = max(root, random.Float64())
		}
		rest := float64(utilization * root)
		shares[i] = utilization - rest
		utilization = rest
	}
	return shares
}

// ceiling is a condition that any budgets must meet. The budgets of a
// partition's W periods must add up to μ·W / (W − E/Q), and memory serves Q a period.
func (s set) ceiling() bool {
	var total float64
	for _, partitions := range s {
		var periods [partitionsPerCore]memsched.Periods
		spare := frame
		for i, w := range partitions {
			periods[i] = stallFreeSpan(w)
			spare -= periods[i]
		}
		if spare < 0 {
			return false
		}
		// The need is convex in W, so handing out periods greedily makes it least.
		for ; spare > 0; spare-- {
			var gains [partitionsPerCore]float64
			for i, w := range partitions {
				gains[i] = budgetNeeded(w, periods[i]) - budgetNeeded(w, periods[i]+1)
			}
			periods[slices.Index(gains[:], slices.Max(gains[:]))]++
		}
		for i, w := range partitions {
			total += budgetNeeded(w, periods[i])
		}
	}
	return total <= float64(frame)*float64(platform.Q)
}

func stallFreeSpan(w memsched.Workload) memsched.Periods {
	return memsched.Periods((w.Execution + memsched.Slots(w.Transactions) + platform.Q - 1) / platform.Q)
}

func budgetNeeded(w memsched.Workload, periods memsched.Periods) float64 {
	if w.Transactions == 0 {
		return 0
	}
	return float64(w.Transactions) * float64(periods) / (float64(periods) - float64(w.Execution)/float64(platform.Q))
}
