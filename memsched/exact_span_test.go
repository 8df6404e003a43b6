package memsched

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestPaperStaticExample(t *testing.T) {
	s := system{Platform{Q: 16, Model: Published}, Schedule{{20, []Transactions{2, 2, 5, 7}}}.On(2), Workload{40, 35}}
	var trace []Periods
	for step := range s.supply(t).Iterate(s.workload) {
		trace = append(trace, step.Periods)
	}
	if want := []Periods{5, 9, 10, 10}; !slices.Equal(trace, want) {
		t.Errorf("iteration = %v, want %v", trace, want)
	}
	s.platform.Model = Guarded
	if span, _ := s.supply(t).Span(s.workload); span != 11 {
		t.Errorf("guarded span = %d, want 11", span)
	}
}

func TestPaperDynamicExample(t *testing.T) {
	schedule := Schedule{
		{5, []Transactions{2, 2, 5, 7}},
		{3, []Transactions{2, 3, 7, 4}},
		{7, []Transactions{4, 4, 4, 4}},
	}
	supply := system{platform: Platform{Q: 16, Model: Published}, stretches: schedule.On(2)}.supply(t)
	worst := supply.WorstCase(25, 6)
	if worst.Stall.RatString() != "58" || !slices.Equal(worst.Transactions, []Transactions{22, 3, 0}) {
		t.Errorf("worst case = %v from %v, want 58 from [22 3 0]", worst.Stall, worst.Transactions)
	}
	if span, _ := supply.Span(Workload{15, 25}); span != 7 {
		t.Errorf("span = %d, want 7", span)
	}
}

func TestCurveEqualsItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		s.workload.Transactions = 1
		stretch := s.stretches[0]
		curve, err := NewCurve(s.platform, stretch.Budgets, stretch.Core)
		if err != nil {
			t.Fatal(err)
		}
		points := curve.Points()
		for i, to := range points {
			from := points[max(i-1, 0)]
			for r := from.Transactions; r <= to.Transactions; r++ {
				width := Slots(max(to.Transactions-from.Transactions, 1))
				got := from.Stall + (to.Stall-from.Stall)*Slots(r-from.Transactions)/width
				if want := s.stallAt(stretch, r); got != want {
					t.Fatalf("I(%d) = %d on %v, want %d", r, got, points, want)
				}
			}
		}
	})
}

func TestGreedyEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		periods := Periods(rapid.IntRange(0, 9).Draw(t, "W"))
		lengths := s.lengths(periods)
		worst := s.supply(t).WorstCase(s.workload.Transactions, periods)
		if want := s.bruteStall(lengths, 0, s.workload.Transactions); worst.Stall.Cmp(want) != 0 {
			t.Fatalf("stall = %v, brute force finds %v", worst.Stall, want)
		}
		reached := new(big.Rat)
		for i, n := range worst.Transactions {
			reached.Add(reached, s.stallIn(s.stretches[i], lengths[i], n))
		}
		if reached.Cmp(worst.Stall) != 0 {
			t.Fatalf("transactions %v stall %v, not %v", worst.Transactions, reached, worst.Stall)
		}
	})
}

func TestPriceCertifiesTheStall(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		periods := Periods(rapid.IntRange(0, 9).Draw(t, "W"))
		worst := s.supply(t).WorstCase(s.workload.Transactions, periods)
		n, d := int64(worst.Price.Stall), int64(worst.Price.Transactions)
		bound := n * int64(s.workload.Transactions)
		for i, length := range s.lengths(periods) {
			most := int64(math.MinInt64)
			for r := range s.stretches[i].Budgets[s.stretches[i].Core] + 1 {
				most = max(most, d*int64(s.stallAt(s.stretches[i], r))-n*int64(r))
			}
			bound += int64(length) * most
		}
		if big.NewRat(bound, d).Cmp(worst.Stall) != 0 || worst.Price.String() != big.NewRat(n, d).String() {
			t.Fatalf("price %v bounds the stall by %d/%d, but it is %v", worst.Price, bound, d, worst.Stall)
		}
	})
}

func TestBisectionEqualsIteration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		supply := s.supply(t)
		const endless = 500
		var last Periods
		for step := range supply.Iterate(s.workload) {
			last = step.Periods
			if last > endless {
				break
			}
		}
		if span, ends := supply.Span(s.workload); ends != (last <= endless) || ends && span != last {
			t.Fatalf("span = %d, %t; the iteration reaches %d", span, ends, last)
		}
	})
}

func TestMoreWorkNeverShortensASpan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		more := s.workload.Plus(Workload{
			Slots(rapid.IntRange(0, 3).Draw(t, "dE")), Transactions(rapid.IntRange(0, 3).Draw(t, "dmu")),
		}, 1)
		span, ends := s.supply(t).Span(s.workload)
		if longer, alsoEnds := s.supply(t).Span(more); alsoEnds && (!ends || longer < span) {
			t.Fatalf("%v takes %d periods, but %v takes %d (%t)", more, longer, s.workload, span, ends)
		}
	})
}

func TestHeadroomIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		supply, periods := s.supply(t), Periods(rapid.IntRange(0, 20).Draw(t, "W"))
		spare, fits := supply.Headroom(s.workload, periods)
		if fits != supply.Fits(s.workload, periods) || fits != (supply.Growth(s.workload, periods) >= 1) {
			t.Fatal("Headroom, Growth and Fits disagree")
		}
		for _, pair := range [][2]Workload{
			{{Execution: spare.Execution}, {Execution: 1}},
			{{Transactions: spare.Transactions}, {Transactions: 1}},
		} {
			grown := s.workload.Plus(pair[0], 1)
			if fits && (!supply.Fits(grown, periods) || supply.Fits(grown.Plus(pair[1], 1), periods)) {
				t.Fatalf("headroom %v is not the most that fits", spare)
			}
		}
	})
}

func TestGrowthIsTheLargestFactor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		supply, w := s.supply(t), s.workload.Plus(Workload{Execution: 1}, 1)
		whole := int64(supply.Growth(w, 60) + 1e-9)
		if whole > 0 && !supply.Fits(Workload{}.Plus(w, whole), 60) || supply.Fits(Workload{}.Plus(w, whole+1), 60) {
			t.Fatalf("growth = %v", supply.Growth(w, 60))
		}
	})
}

func TestLeastBudgetHoldsHoweverRivalsShare(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		cores, periods := len(s.stretches[0].Budgets), Periods(rapid.IntRange(1, 12).Draw(t, "W"))
		fits := func(budgets []Transactions) bool {
			return system{platform: s.platform, stretches: Schedule{{1, budgets}}.On(0)}.supply(t).Fits(s.workload,
				periods)
		}
		least, exists := LeastBudget(s.platform, cores, 0, s.workload, periods)
		if !exists {
			least = s.platform.Capacity() + 1
		} else if !fits(append([]Transactions{least}, drawBudgets(t, cores-1, s.platform.Capacity()-least)...)) {
			t.Fatalf("budget %d is not enough", least)
		}
		if least == 0 {
			return
		}
		less := make([]Transactions, cores)
		less[0] = least - 1
		for i := 0; cores > 1 && i < int(s.platform.Capacity()-less[0]); i++ {
			less[1+i%(cores-1)]++
		}
		if fits(less) {
			t.Fatalf("%v is enough too", less)
		}
	})
}

func TestSwitchEqualsBuildingAtOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		grown := system{platform: s.platform, stretches: s.stretches[:1]}.supply(t)
		var at Periods
		for i, stretch := range s.stretches[1:] {
			at += s.stretches[i].Periods
			if err := grown.Switch(at, stretch.Budgets, stretch.Core); err != nil {
				t.Fatal(err)
			}
		}
		got, want := grown.WorstCase(s.workload.Transactions, 8), s.supply(t).WorstCase(s.workload.Transactions, 8)
		if got.Stall.Cmp(want.Stall) != 0 || !slices.Equal(got.Transactions, want.Transactions) {
			t.Fatalf("worst case = %v, want %v", got, want)
		}
	})
}

func TestGrowingSpanIsTheFirstFit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		supply, every := s.supply(t), Periods(rapid.IntRange(1, 5).Draw(t, "every"))
		load := func(periods Periods) Workload {
			return s.workload.Plus(Workload{2, 1}, int64(ceilDiv(periods, every)))
		}
		var want Periods
		for periods := Periods(30); periods > 0; periods-- {
			if supply.Fits(load(periods), periods) {
				want = periods
			}
		}
		if got, found := supply.GrowingSpan(load, 30); got != want || found != (want > 0) {
			t.Fatalf("span = %d, %t; want %d", got, found, want)
		}
	})
}

func TestHugeValuesDoNotOverflow(t *testing.T) {
	p := Platform{Q: MaxPeriodSlots}
	supply := system{platform: p, stretches: Schedule{{1, []Transactions{1, p.Capacity() - 1}}}.On(0)}.supply(t)
	if span, ends := supply.Span(Workload{1, 1 << 30}); !ends || span != 1<<30+1 {
		t.Errorf("span = %d, %t; want one period for each transaction and one more", span, ends)
	}
	for _, w := range []Workload{
		{1, maxWork}, {math.MaxInt64, math.MaxInt64}, {-1, 0}, Workload{}.Plus(Workload{maxWork, 0}, 9),
	} {
		if _, ends := supply.Span(w); ends || supply.Fits(w, math.MaxInt64) {
			t.Errorf("%v fits", w)
		}
	}
}

func TestBadBudgetsAreRefused(t *testing.T) {
	for _, budgets := range [][]Transactions{{3, 2}, {1, math.MaxInt64}} {
		_, err := NewSupply(Platform{Q: 5, Overhead: 1}, Schedule{{1, budgets}}.On(0))
		if !errors.Is(err, ErrOversubscribed) {
			t.Errorf("budgets %v: error = %v", budgets, err)
		}
	}
	for _, stretch := range []Stretch{
		{Interval{1, []Transactions{-1}}, 0},
		{Interval{1, []Transactions{1}}, 1},
		{Interval{-1, []Transactions{1}}, 0},
	} {
		if _, err := NewSupply(Platform{Q: 5}, []Stretch{stretch}); err == nil {
			t.Errorf("%v was accepted", stretch)
		}
	}
	if new(Supply).Fits(Workload{Execution: 1}, 9) {
		t.Error("work fits the zero Supply")
	}
}

func TestAVerdictAllocatesNothing(t *testing.T) {
	s := memoryBound()
	supply := s.supply(t)
	if n := testing.AllocsPerRun(5, func() { supply.Fits(s.workload, 5000); supply.Span(s.workload) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestAnUnknownStallModelIsRefused(t *testing.T) {
	platform := Platform{Q: 4, Model: StallModel(2)}
	if _, err := NewSupply(platform, Schedule{{1, []Transactions{1, 3}}}.On(0)); err == nil {
		t.Error("a supply was built")
	}
	if _, err := NewCurve(platform, []Transactions{1, 3}, 0); err == nil {
		t.Error("a curve was built")
	}
	if got := platform.Model.String(); got != "StallModel(2)" {
		t.Errorf("it prints as %q", got)
	}
}

// Near 2^60 a float cannot tell one slot from the next.
func TestGrowthIsBelowOneExactlyWhenTheWorkDoesNotFit(t *testing.T) {
	const periods = 1 << 28
	for q := MaxPeriodSlots; q > MaxPeriodSlots-50; q-- {
		supply, err := NewSupply(Platform{Q: q}, Schedule{{1, []Transactions{999_983, 7}}}.On(0))
		if err != nil {
			t.Fatal(err)
		}
		w := Workload{Transactions: 1e12 + 39}
		spare, _ := supply.Headroom(w, periods)
		w.Execution = spare.Execution
		over := Workload{w.Execution + 1, w.Transactions}
		if fits, misses := supply.Growth(w, periods), supply.Growth(over, periods); fits < 1 || misses >= 1 {
			t.Errorf("Q = %d: growth is %v with no slot to spare, and %v with one too many", q, fits, misses)
		}
	}
}
