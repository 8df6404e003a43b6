package memsched

import (
	"slices"
	"testing"
)

func TestPlusIsExactUpToTheLimitAndThenNeverFits(t *testing.T) {
	one, half := Workload{1, 1}, Workload{maxWork / 4, maxWork / 4}
	negative, largest := Workload{-1, 0}, Workload{maxWork, maxWork}
	for name, c := range map[string]struct{ got, want Workload }{
		"some jobs":     {one.Plus(Workload{2, 3}, 4), Workload{9, 13}},
		"no job":        {largest.Plus(largest, 0), largest},
		"at the limit":  {Workload{}.Plus(half, 2), Workload{maxWork / 2, maxWork / 2}},
		"beyond it":     {Workload{}.Plus(half, 3), Workload{maxWork + 1, maxWork + 1}},
		"negative jobs": {one.Plus(one, -1), Workload{maxWork + 1, maxWork + 1}},
		"a faulty job":  {one.Plus(negative, 1), Workload{maxWork + 1, maxWork + 1}},
		"a faulty sum":  {negative.Plus(one, 1), Workload{maxWork + 1, maxWork + 1}},
	} {
		if c.got != c.want {
			t.Errorf("%s: %+v", name, c.got)
		}
	}
}

func TestTheLimitsOfAPlatformAreInclusive(t *testing.T) {
	masters := func(n int) *Traffic { return &Traffic{Masters: make([]Master, n)} }
	for p, want := range map[Platform]bool{
		{Q: 0}: false, {Q: 1}: true, {Q: 1<<31 - 1}: true, {Q: 1 << 31}: false,
		{Q: 4, Overhead: -1}: false, {Q: 4, Overhead: 4}: true, {Q: 4, Overhead: 5}: false,
		{Q: 4, Traffic: masters(maxRivals)}: true, {Q: 4, Traffic: masters(maxRivals + 1)}: false,
		{Q: 4, Traffic: &Traffic{PerEvent: -1}}: false, {Q: 4, Traffic: &Traffic{Masters: []Master{{1, -1}}}}: false,
	} {
		if _, err := NewSupply(p, nil); (err == nil) != want {
			t.Errorf("%+v: %v", p, err)
		}
	}
	p := Platform{Q: 4}
	for periods, want := range map[Periods]bool{-1: false, 0: true, p.horizon(): true, p.horizon() + 1: false} {
		if _, err := NewSupply(p, Schedule{{periods, []Transactions{1}}}.On(0)); (err == nil) != want {
			t.Errorf("%d periods: %v", periods, err)
		}
	}
}

func TestStallModelsAreParsedByTheirNames(t *testing.T) {
	for _, model := range []StallModel{Guarded, Published} {
		if got, err := ParseStallModel(model.String()); got != model || err != nil {
			t.Errorf("%v is parsed as %v, %v", model, got, err)
		}
	}
}

func TestOnlyAnEmptyWorkloadEndsWithoutASupply(t *testing.T) {
	var none Supply
	if _, ends := none.Span(Workload{}); !ends {
		t.Error("an empty workload does not end")
	}
	some, _ := NewSupply(Platform{Q: 4}, Schedule{{1, []Transactions{1}}}.On(0))
	for supply, w := range map[*Supply]Workload{&none: {1, 0}, some: {-1, 0}} {
		if _, ends := supply.Span(w); ends || slices.Collect(supply.Iterate(w)) != nil {
			t.Errorf("%+v ends", w)
		}
	}
	if err := some.Switch(0, []Transactions{4}, 0); err != nil || !some.Fits(Workload{0, 4}, 1) {
		t.Errorf("budgets cannot be replaced from their start: %v", err)
	}
}

func TestACycleHasNoStretchWithoutTime(t *testing.T) {
	budgets := []Transactions{1}
	cycle := Schedule{{2, budgets}, {0, budgets}, {1, budgets}}.Repeated()
	if got := cycle.AppendStretches(nil, []Run{{Length: 3}, {Start: -1, Length: 3}}); len(got) != 2 {
		t.Errorf("stretches = %v", got)
	}
	if got := (Schedule{}).Repeated().AppendStretches(nil, []Run{{Length: 3}}); got != nil {
		t.Errorf("an empty cycle has %v", got)
	}
}

func TestTheLimitsOfAFreeSupplyAreInclusive(t *testing.T) {
	p := Platform{Q: 10}
	for want, windows := range map[bool][]WindowTime{
		true: {
			{Slots: 10, Rest: 10, Usable: 11, Activity: []Activity{{maxFreeSlots, maxFreeSlots}}},
			{Slots: maxFreeSlots - 10},
		},
		false: {
			{Core: -1}, {Slots: -1}, {Periods: -1}, {Rest: -1}, {Slots: 5, Rest: 5, Usable: 4},
			{Slots: 30, Periods: 2, Rest: 5, Usable: 21},
			{Activity: []Activity{{maxFreeSlots + 1, 0}}}, {Activity: []Activity{{0, -1}}},
			{Activity: []Activity{{0, maxFreeSlots + 1}}},
		},
	} {
		for _, w := range windows {
			if err := new(FreeSupply).Reset(p, []Transactions{1}, []WindowTime{w}); (err == nil) != want {
				t.Errorf("%+v: %v", w, err)
			}
		}
	}
	if new(FreeSupply).Reset(Platform{Overhead: 1}, []Transactions{Unlimited}, nil) == nil {
		t.Error("an overhead without a period is accepted")
	}
	if new(FreeSupply).Reset(p, make([]Transactions, maxRivals+1), nil) == nil {
		t.Error("too many cores are accepted")
	}
}

func TestStretchesShareACurveOnlyWithTheirLikes(t *testing.T) {
	p := Platform{Q: 10}
	busy, quiet := p.window(0, 29), p.window(0, 29)
	quiet.Activity = []Activity{{}, {}}
	windows := []WindowTime{busy, p.window(0, 22), p.window(1, 29), quiet}
	var got [][3]int
	for _, s := range (freeSystem{p, []Transactions{4, 5}, windows}).supply(t).Stretches(0) {
		got = append(got, [3]int{s.Core, int(s.Count), int(s.Slots)})
	}
	if want := [][3]int{{0, 3, 10}, {0, 2, 10}, {1, 2, 10}, {0, 1, 3}}; !slices.Equal(got, want) {
		t.Errorf("stretches = %v", got)
	}
}

func TestAShortWindowIsOneStretch(t *testing.T) {
	p := Platform{Q: 10}
	supply := freeSystem{p, []Transactions{4}, []WindowTime{p.window(0, 12)}}.supply(t)
	if got := supply.Stretches(0); len(got) != 1 || supply.Fits(Workload{-1, 0}) {
		t.Errorf("stretches = %v", got)
	}
}
