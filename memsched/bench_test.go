package memsched

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// memoryBound has 1,000 intervals on eight cores, in which the subject has
// about a hundredth of the bandwidth and needs nine tenths of that.
func memoryBound() system {
	random := rand.New(rand.NewPCG(1, 2))
	s := system{platform: Platform{Q: 41_666}, workload: Workload{Execution: 400_000}}
	for range 1000 {
		budgets := []Transactions{Transactions(200 + random.IntN(400))}
		for range 7 {
			budgets = append(budgets, Transactions(random.IntN(5800)))
		}
		periods := Periods(1 + random.IntN(9))
		s.stretches = append(s.stretches, Stretch{Interval{periods, budgets}, 0})
		s.workload.Transactions += budgets[0] * Transactions(periods) * 9 / 10
	}
	return s
}

// plainSpan is the paper's iteration as the paper gives it: each round sorts
// the segments of the intervals reached so far and fills them.
func plainSpan(s system, envelopes [][]Point) Periods {
	type part struct {
		Price
		periods Periods
	}
	var parts []part
	for periods := Periods(ceilDiv(s.workload.slots(), s.platform.Q)); ; {
		var stall Slots
		parts = parts[:0]
		for i, length := range s.lengths(periods) {
			stall += Slots(length) * envelopes[i][0].Stall
			for j := 1; length > 0 && j < len(envelopes[i]); j++ {
				parts = append(parts, part{slopeBetween(envelopes[i][j-1], envelopes[i][j]), length})
			}
		}
		slices.SortFunc(parts, func(a, b part) int { return b.compare(a.Price) })
		left := s.workload.Transactions
		for _, p := range parts {
			taken := min(left, Transactions(p.periods)*p.Transactions)
			stall, left = stall+ceilDiv(Slots(taken)*p.Stall, Slots(p.Transactions)), left-taken
		}
		next := Periods(ceilDiv(s.workload.slots()+stall, s.platform.Q))
		if next == periods {
			return periods
		}
		periods = next
	}
}

// BenchmarkSpan charges both sides for building their curves.
func BenchmarkSpan(b *testing.B) {
	s := memoryBound()
	var ours, plain time.Duration
	for b.Loop() {
		start := time.Now()
		span, _ := s.supply(b).Span(s.workload)
		middle := time.Now()
		var envelopes [][]Point
		for _, stretch := range s.stretches {
			curve, _ := NewCurve(s.platform, stretch.Budgets, stretch.Core)
			envelopes = append(envelopes, curve.Envelope())
		}
		if want := plainSpan(s, envelopes); span != want {
			b.Fatalf("span = %d, the plain iteration gives %d", span, want)
		}
		ours, plain = ours+middle.Sub(start), plain+time.Since(middle)
	}
	b.ReportMetric(float64(ours.Microseconds())/float64(b.N), "µs/span")
	b.ReportMetric(float64(plain)/float64(ours), "x-faster")
}

func BenchmarkVerdict(b *testing.B) {
	s := memoryBound()
	supply := s.supply(b)
	b.ReportAllocs()
	for b.Loop() {
		supply.Fits(s.workload, 5000)
	}
}

func BenchmarkPlanted(b *testing.B) {
	const problems = 40
	for name, balance := range plantedBudgets {
		b.Run(name, func(b *testing.B) {
			var solved, tried int
			var slowest time.Duration
			for b.Loop() {
				for seed := range uint64(problems) {
					f := plant(b, 100+seed, balance)
					start := time.Now()
					tried++
					if leastGrowth(b, f, Search) >= 1 {
						solved++
					}
					slowest = max(slowest, time.Since(start))
				}
			}
			b.ReportMetric(100*float64(solved)/float64(tried), "%solved")
			b.ReportMetric(slowest.Seconds(), "slowest-s")
		})
	}
}
