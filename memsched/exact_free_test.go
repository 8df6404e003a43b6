package memsched

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// window divides some slots as a caller does whose period is exactly Q slots.
func (p Platform) window(core int, slots Slots) WindowTime {
	usable := max(slots-(p.Q-1), 0)
	return WindowTime{Core: core, Slots: slots, Periods: Periods(usable / p.Q), Rest: usable % p.Q, Usable: usable}
}

type freeSystem struct {
	platform Platform
	budgets  []Transactions
	windows  []WindowTime
}

func drawTraffic(t *rapid.T) *Traffic {
	traffic := &Traffic{
		Overshoot: Transactions(rapid.IntRange(0, 1).Draw(t, "overshoot")),
		PerEvent:  rapid.Int64Range(0, 2).Draw(t, "per event"),
	}
	for range rapid.IntRange(0, 2).Draw(t, "masters") {
		transactions := Transactions(rapid.IntRange(0, 3).Draw(t, "transactions"))
		traffic.Masters = append(traffic.Masters, Master{transactions, Slots(rapid.IntRange(0, 12).Draw(t, "period"))})
	}
	return traffic
}

func drawFreeSystem(t *rapid.T) freeSystem {
	s := freeSystem{platform: Platform{
		Q:        Slots(rapid.IntRange(2, 12).Draw(t, "Q")),
		Overhead: Slots(rapid.IntRange(0, 1).Draw(t, "overhead")),
		Traffic:  drawTraffic(t),
	}}
	budget := rapid.SampledFrom([]Transactions{0, 1, 1, 2, 2, 3, 5, 8, 20, Unlimited})
	s.budgets = rapid.SliceOfN(budget, 1, 3).Draw(t, "budgets")
	for range rapid.IntRange(1, 3).Draw(t, "windows") {
		s.windows = append(s.windows, s.platform.window(0, Slots(rapid.IntRange(0, 40).Draw(t, "slots"))))
	}
	return s
}

func (s freeSystem) supply(t rapid.TB) *FreeSupply {
	supply := new(FreeSupply)
	if err := supply.Reset(s.platform, s.budgets, s.windows); err != nil {
		t.Fatal(err)
	}
	return supply
}

// periodsMet tries every phase.
func periodsMet(slots, period Slots) Transactions {
	var most Transactions
	for phase := Slots(0); phase < period && slots > 0; phase++ {
		most = max(most, Transactions((phase+slots-1)/period+1))
	}
	return most
}

// rivalsIn is each rival's most transactions, straight from their definition.
func (s freeSystem) rivalsIn(slots Slots) []Transactions {
	traffic := s.platform.Traffic
	var rivals []Transactions
	for _, budget := range s.budgets[1:] {
		perPeriod := (min(budget, 1000) + traffic.Overshoot) * Transactions(max(traffic.PerEvent, 1))
		rivals = append(rivals, min(perPeriod*periodsMet(slots, s.platform.Q), Transactions(slots)))
	}
	for _, m := range traffic.Masters {
		most := Transactions(slots)
		if m.Period > 0 {
			most = min(most, m.Transactions*periodsMet(slots, m.Period))
		}
		rivals = append(rivals, most)
	}
	return rivals
}

func (s freeSystem) stretches() []Slots {
	var all []Slots
	for _, w := range s.windows {
		if s.budgets[0] == Unlimited {
			all = append(all, w.Slots)
			continue
		}
		all = append(all, slices.Repeat([]Slots{s.platform.Q}, int(w.Periods))...)
		all = append(all, w.Rest)
	}
	slices.Sort(all)
	slices.Reverse(all)
	return slices.DeleteFunc(all, func(slots Slots) bool { return slots == 0 })
}

// stallAt is I(r) for a workload that has transactions.
func (s freeSystem) stallAt(slots Slots, r Transactions) Slots {
	if r == s.budgets[0] {
		return slots - Slots(r)
	}
	stall := s.platform.Overhead
	if s.budgets[0] == Unlimited {
		stall *= Slots(periodsMet(slots, s.platform.Q))
	}
	for _, most := range s.rivalsIn(slots) {
		stall += Slots(min(r+1, most))
	}
	return min(stall, slots-Slots(r))
}

// stallByPrice is the bound that a price certifies, rounded up.
func (s freeSystem) stallByPrice(price Price, transactions Transactions) Slots {
	scaled := int64(price.Stall) * int64(transactions)
	for _, slots := range s.stretches() {
		most := int64(math.MinInt64)
		for r := range min(s.budgets[0], Transactions(slots)) + 1 {
			most = max(most, int64(s.stallAt(slots, r))*int64(price.Transactions)-int64(price.Stall)*int64(r))
		}
		scaled += most
	}
	return Slots(ceilDiv(scaled, int64(price.Transactions)))
}

// stallByPooling tries every number of regulated stretches.
func (s freeSystem) stallByPooling(transactions Transactions) Slots {
	stretches, budget := s.stretches(), s.budgets[0]
	inAll := make([]Transactions, len(s.rivalsIn(1)))
	for _, w := range s.windows {
		for k, most := range s.rivalsIn(w.Usable) {
			inAll[k] += most
		}
	}
	var worst Slots
	for g := 0; g <= len(stretches) && Transactions(g)*budget <= transactions; g++ {
		others := Transactions(len(stretches) - g)
		stall := Slots(others) * s.platform.Overhead
		for _, slots := range stretches[:g] {
			stall += slots - Slots(budget)
		}
		for k, each := range s.rivalsIn(s.platform.Q) {
			stall += Slots(min(transactions-Transactions(g)*budget+others, others*each, inAll[k]))
		}
		worst = max(worst, stall)
	}
	return worst
}

func TestFreeBoundEqualsItsDefinition(t *testing.T) {
	var pooled int
	rapid.Check(t, func(t *rapid.T) {
		s := drawFreeSystem(t)
		supply := s.supply(t)
		for transactions := Transactions(1); transactions <= min(Transactions(supply.Slots()), 12); transactions++ {
			// The best price is a slope between two points of a curve.
			want := Slots(math.MaxInt64)
			for stall := range 3 * s.platform.Q {
				for run := Transactions(1); run <= Transactions(s.platform.Q); run++ {
					want = min(want, s.stallByPrice(Price{stall, run}, transactions))
				}
			}
			if s.budgets[0] != Unlimited {
				want = min(want, s.stallByPooling(transactions))
			}
			got := supply.Bound(transactions)
			if got.Stall != want || !got.Pooled && s.stallByPrice(got.Price, transactions) != want {
				t.Fatalf("%d transactions: %+v, want a stall of %d", transactions, got, want)
			}
			if got.Pooled {
				pooled++
			}
			transactions += 3
		}
	})
	if pooled == 0 {
		t.Error("the pooled bound was never the smaller")
	}
}

func TestFreeHeadroomAndGrowthAreWhatFits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		supply := drawFreeSystem(t).supply(t)
		w := Workload{Slots(rapid.IntRange(0, 20).Draw(t, "E")), Transactions(rapid.IntRange(0, 6).Draw(t, "mu"))}
		spare, fits := supply.Headroom(w)
		if fits != supply.Fits(w) || fits != (supply.Growth(w) >= 1) {
			t.Fatalf("headroom %t and growth %v disagree with the verdict", fits, supply.Growth(w))
		}
		for more := range Slots(2) {
			longer := Workload{w.Execution + spare.Execution + more, w.Transactions}
			heavier := Workload{w.Execution, w.Transactions + spare.Transactions + Transactions(more)}
			if want := fits && more == 0; supply.Fits(longer) != want || supply.Fits(heavier) != want {
				t.Fatalf("the headroom %+v is not exact", spare)
			}
		}
	})
}

func TestACurveWithTrafficEqualsItsDefinitionUntilItFalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := Platform{Q: Slots(rapid.IntRange(2, 30).Draw(t, "Q")), Traffic: drawTraffic(t)}
		budgets := drawBudgets(t, rapid.IntRange(1, 3).Draw(t, "cores"), p.Capacity())
		curve, err := NewCurve(p, budgets, 0)
		if err != nil {
			t.Fatal(err)
		}
		rivals := freeSystem{platform: p, budgets: budgets[:1]}.rivalsIn(p.Q)
		for _, budget := range budgets[1:] {
			rivals = append(rivals, (budget+p.Traffic.Overshoot)*Transactions(max(p.Traffic.PerEvent, 1)))
		}
		points := curve.Points()
		for r := Transactions(0); ; r++ {
			var stall Slots
			for _, most := range rivals {
				stall += Slots(min(r+1, most))
			}
			if r == budgets[0] || stall >= p.Q-Slots(r) {
				if last := points[len(points)-1]; last != (Point{r, p.Q - Slots(r)}) {
					t.Fatalf("the curve ends at %v, not at %d", last, r)
				}
				return
			}
			for points[1].Transactions <= r {
				points = points[1:]
			}
			slope := slopeBetween(points[0], points[1])
			rise := big.NewRat(int64(slope.Stall)*int64(r-points[0].Transactions), int64(slope.Transactions))
			if rise.Cmp(big.NewRat(int64(stall-points[0].Stall), 1)) != 0 {
				t.Fatalf("I(%d) is not %d: %v", r, stall, curve.Points())
			}
		}
	})
}

func TestActivityBoundsARival(t *testing.T) {
	p := Platform{Q: 100}
	for name, c := range map[string]struct {
		budget   Transactions
		activity []Activity
		want     Slots
	}{
		"always busy":       {Unlimited, nil, 301},
		"never":             {Unlimited, []Activity{{}, {}}, 0},
		"for some slots":    {Unlimited, []Activity{{}, {150, 1}}, 150},
		"within its budget": {10, []Activity{{}, {150, 1}}, 30},
		"in pieces":         {10, []Activity{{}, {150, 3}}, 70},
		"in many pieces":    {10, []Activity{{}, {150, 30}}, 110},
	} {
		w := p.window(0, 1000)
		w.Activity = c.activity
		supply := freeSystem{p, []Transactions{Unlimited, c.budget}, []WindowTime{w}}.supply(t)
		if got := supply.Bound(300).Stall; got != c.want {
			t.Errorf("%s: a stall of %d, want %d", name, got, c.want)
		}
	}
}

func TestAWorkloadThatMovesIsNotPooled(t *testing.T) {
	p := Platform{Q: 100}
	budgets := []Transactions{90, 10, 90}
	stays := freeSystem{p, budgets, []WindowTime{p.window(0, 999), p.window(0, 999)}}.supply(t)
	moves := freeSystem{p, budgets, []WindowTime{p.window(0, 999), p.window(2, 999)}}.supply(t)
	if !stays.Bound(600).Pooled || moves.Bound(600).Pooled {
		t.Errorf("bounds %+v and %+v", stays.Bound(600), moves.Bound(600))
	}
}

func TestHugeFreeValuesDoNotOverflow(t *testing.T) {
	p := Platform{Q: MaxPeriodSlots, Traffic: &Traffic{
		Overshoot: Unlimited, PerEvent: math.MaxInt64, Masters: slices.Repeat([]Master{{Unlimited, 1}}, maxRivals),
	}}
	for _, own := range []Transactions{1, Transactions(p.Q), Unlimited - 1, Unlimited} {
		budgets := append([]Transactions{own}, slices.Repeat([]Transactions{Unlimited - 1}, maxRivals-1)...)
		supply := freeSystem{p, budgets, []WindowTime{p.window(0, maxFreeSlots)}}.supply(t)
		stall := supply.Bound(Unlimited).Stall
		if stall < supply.Slots()/2 || stall > supply.Slots() || supply.Fits(Workload{0, maxFreeSlots / 1000}) ||
			!supply.Fits(Workload{1, 1}) {
			t.Errorf("a budget of %d gives a stall of %d in %d slots", own, stall, supply.Slots())
		}
	}
}

func TestFreeSupplyRefusesWhatIsOutOfRange(t *testing.T) {
	p, two := Platform{Q: 10}, []Transactions{1, 1}
	whole := p.window(0, 30)
	with := func(change func(*WindowTime)) freeSystem {
		w := whole
		change(&w)
		return freeSystem{p, two, []WindowTime{w}}
	}
	for name, s := range map[string]freeSystem{
		"no cores":           {p, nil, nil},
		"a negative budget":  {p, []Transactions{-1}, nil},
		"budgets without Q":  {Platform{}, two, nil},
		"a negative master":  {Platform{Q: 10, Traffic: &Traffic{Masters: []Master{{-1, 1}}}}, two, nil},
		"negative overshoot": {Platform{Q: 10, Traffic: &Traffic{Overshoot: -1}}, two, nil},
		"too long":           {p, two, []WindowTime{p.window(0, maxFreeSlots), whole}},
		"another core":       with(func(w *WindowTime) { w.Core = 2 }),
		"too many periods":   with(func(w *WindowTime) { w.Periods++ }),
		"a long rest":        with(func(w *WindowTime) { w.Periods, w.Rest = 0, 11 }),
		"too much usable":    with(func(w *WindowTime) { w.Usable = 32 }),
		"short activity":     with(func(w *WindowTime) { w.Activity = []Activity{{}} }),
		"negative activity":  with(func(w *WindowTime) { w.Activity = []Activity{{}, {Slots: -1}} }),
	} {
		supply := freeSystem{p, two, []WindowTime{whole}}.supply(t)
		if supply.Reset(s.platform, s.budgets, s.windows) == nil || supply.Fits(Workload{1, 0}) {
			t.Errorf("%s is accepted", name)
		}
	}
	unregulated := freeSystem{Platform{}, []Transactions{Unlimited}, []WindowTime{{Slots: 5}}}.supply(t)
	if !unregulated.Fits(Workload{4, 1}) || unregulated.Fits(Workload{5, 1}) {
		t.Error("a lone core without a regulator does not have exactly its window")
	}
}
