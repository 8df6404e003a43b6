package memsched

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// twoCores has a heavy and a light partition on core 0, and on core 1 one that
// ends early.
func twoCores() *Frame {
	return &Frame{Platform: Platform{Q: 102}, Cores: 2, Length: 10, MinimumBudget: 1, Activations: []Activation{
		{Workload: Workload{10, 90}, Runs: []Run{{0, 0, 4}}},
		{Workload: Workload{90, 10}, Runs: []Run{{0, 4, 6}}},
		{Workload: Workload{70, 30}, Runs: []Run{{1, 0, 7}}},
	}}
}

func TestPoliciesFollowTheirDefinitions(t *testing.T) {
	for policy, want := range map[Policy]Schedule{
		Even:    {{10, []Transactions{51, 51}}},
		Uneven:  {{10, []Transactions{64, 38}}},
		Dynamic: {{4, []Transactions{64, 38}}, {3, []Transactions{26, 76}}, {3, []Transactions{101, 1}}},
	} {
		if got, err := twoCores().Budgets(policy); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s = %v, %v; want %v", policy, got, err, want)
		}
	}
}

func TestACoreThatNeedsNoMemoryIsNotStopped(t *testing.T) {
	f := twoCores()
	f.MinimumBudget, f.Activations[2].Workload.Transactions = 0, 0
	for _, policy := range []Policy{Uneven, Dynamic, Search} {
		if growth := leastGrowth(t, f, policy); growth < 1 {
			t.Errorf("%s: growth = %v", policy, growth)
		}
	}
}

func TestSearchIsRepeatableAndNeverWorse(t *testing.T) {
	for seed := range uint64(4) {
		f, _ := randomFrame(rand.New(rand.NewPCG(seed, 1)), 3)
		f.MinimumBudget, f.Platform.Overhead = 50, 100
		first, _ := f.Budgets(Search)
		if again, _ := f.Budgets(Search); !reflect.DeepEqual(first, again) {
			t.Errorf("seed %d: two searches differ", seed)
		}
		for _, interval := range first {
			if slices.Min(interval.Budgets) < f.MinimumBudget {
				t.Errorf("seed %d: budgets %v are below the minimum", seed, interval.Budgets)
			}
		}
		found := leastGrowth(t, f, Search)
		for _, policy := range []Policy{Even, Uneven, Dynamic} {
			if other := leastGrowth(t, f, policy); found < other {
				t.Errorf("seed %d: search reaches %v, %s %v", seed, found, policy, other)
			}
		}
	}
}

func TestSearchSolvesPlantedProblems(t *testing.T) {
	for name, balance := range plantedBudgets {
		f := plant(t, 1, balance)
		if growth := leastGrowth(t, f, Search); growth < 1 {
			t.Errorf("%s: growth = %v", name, growth)
		}
		if shortage, err := f.Shortage(); shortage != nil || err != nil {
			t.Errorf("%s: a solvable frame is called impossible: %+v, %v", name, shortage, err)
		}
	}
}

func TestShortageNamesTheCrowdedStretch(t *testing.T) {
	f := &Frame{Platform: Platform{Q: 100}, Cores: 2, Length: 20, Activations: []Activation{
		{Workload: Workload{100, 50}, Runs: []Run{{0, 0, 10}}},
		{Workload: Workload{100, 250}, Runs: []Run{{0, 10, 5}}},
		{Workload: Workload{100, 200}, Runs: []Run{{1, 10, 5}}},
	}}
	want := &Shortage{Activations: []int{1, 2}, Start: 10, End: 15, Needed: 313 + 250, Served: 500}
	if got, err := f.Shortage(); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("shortage = %+v, %v; want %+v", got, err, want)
	}
	f.Activations[0].Workload.Execution = 951
	if got, _ := f.Shortage(); !reflect.DeepEqual(got, &Shortage{Activations: []int{0}, End: 10}) {
		t.Errorf("shortage = %+v; want activation 0 alone", got)
	}
}

// Frames are built around budgets that just carry them, so any proof is wrong.
func TestShortageIsNeverClaimedWhereBudgetsExist(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 2000 {
		f := &Frame{Platform: Platform{Q: 40, Model: Published}, Cores: 2, Length: 6}
		var hidden Schedule
		for range f.Length {
			budget := Transactions(1 + random.IntN(39))
			hidden = append(hidden, Interval{1, []Transactions{budget, 40 - budget}})
		}
		for core := range f.Cores {
			start, cut := Periods(random.IntN(6)), Periods(1+random.IntN(5))
			for _, run := range []Run{{core, start, cut}, {core, start + cut, f.Length - cut}} {
				a := Activation{
					Workload: Workload{Execution: Slots(random.IntN(20 * int(run.Length)))},
					Runs:     []Run{run},
				}
				a.Workload.Transactions = supplyOf(t, f, hidden, a).mostTransactions(a.Workload.Execution, run.Length)
				f.Activations = append(f.Activations, a)
			}
		}
		if shortage, err := f.Shortage(); shortage != nil || err != nil {
			t.Fatalf("%+v under %v: %+v, %v", f, hidden, shortage, err)
		}
	}
}

func TestArrangeKeepsOrderGrainAndBounds(t *testing.T) {
	l := &Layout{
		Platform: Platform{Q: 1000}, Length: 40, MinimumBudget: 1, Grain: 2,
		Blocks: []Block{
			{Period: 20, Longest: 9, Loads: []Load{{0, Workload{5000, 900}}}},
			{Period: 40, Loads: []Load{{0, Workload{2000, 5000}}}},
			{Period: 40, Loads: []Load{{0, Workload{3000, 500}}, {1, Workload{4000, 300}}}},
			{Period: 40, Latest: 25, Loads: []Load{{1, Workload{9000, 4000}}}},
		},
		Order: [][]int{{0, 1, 0, 2}, {3, 2}},
	}
	found, err := l.Arrange(math.Inf(1))
	if err != nil || found.Growth < 1 {
		t.Fatalf("arrangement = %+v, %v", found, err)
	}
	for _, order := range l.Order {
		var end Periods
		nextPeriod := map[int]Periods{}
		for _, block := range order {
			w := found.Windows[block]
			if w.Start+nextPeriod[block] < end || w.Start%2 != 0 || w.Length%2 != 0 ||
				w.Start+w.Length > l.Blocks[block].Period {
				t.Errorf("block %d is misplaced in %v", block, found.Windows)
			}
			end = nextPeriod[block] + w.Start + w.Length
			nextPeriod[block] += l.Blocks[block].Period
		}
	}
	if w := found.Windows; w[0].Length > 9 || w[3].Start+w[3].Length > 25 {
		t.Errorf("windows %v break their bounds", w)
	}
	f := l.frame(found.Windows)
	for _, a := range f.Activations {
		if !supplyOf(t, f, found.Schedule, a).Fits(a.Workload, totalLength(a.Runs)) {
			t.Errorf("%+v does not fit", a)
		}
	}
	l.Blocks[1].Loads[0].Workload.Execution = 25_000
	if _, err := l.Arrange(1); !errors.Is(err, ErrNoRoom) {
		t.Errorf("error = %v, want ErrNoRoom", err)
	}
}

func TestMalformedFramesAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Frame){
		"no cores":       func(f *Frame) { f.Cores = 0 },
		"no slots":       func(f *Frame) { f.Platform.Q = 0 },
		"large minimum":  func(f *Frame) { f.MinimumBudget = 52 },
		"unknown core":   func(f *Frame) { f.Activations[0].Runs[0].Core = 2 },
		"negative start": func(f *Frame) { f.Activations[0].Runs[0].Start = -1 },
		"negative work":  func(f *Frame) { f.Activations[0].Workload.Execution = -1 },
		"late checkpoint": func(f *Frame) {
			f.Activations[0].Goals = []Goal{{Checkpoints: []Checkpoint{{Periods: 1}}}}
		},
	} {
		f := twoCores()
		spoil(f)
		if _, err := f.Budgets(Search); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestAShortageCountsNoGoalOutsideItsActivationsRuns(t *testing.T) {
	load := Workload{Transactions: 16}
	frame := func(goalStart Periods) *Frame {
		goal := Goal{[]Run{{0, goalStart, 2}}, []Checkpoint{{2, load}}}
		return &Frame{Platform: Platform{Q: 10}, Cores: 2, Length: 4, Activations: []Activation{
			{Runs: []Run{{0, 0, 2}}, Goals: []Goal{goal}},
			{Runs: []Run{{0, 2, 2}}, Workload: load},
			{Runs: []Run{{1, 0, 2}}, Workload: load},
		}}
	}
	// In the second frame one budget serves the goal and the next activation alike.
	for start, short := range map[Periods]bool{0: true, 2: false} {
		if proof, err := frame(start).Shortage(); err != nil || (proof != nil) != short {
			t.Errorf("a goal from period %d: %+v, %v", start, proof, err)
		}
	}
}

func TestEveryPolicyKeepsWhatIsReserved(t *testing.T) {
	whole, half := Run{Core: 0, Length: 10}, Run{Core: 1, Start: 5, Length: 5}
	f := Frame{
		Platform: Platform{Q: 100}, Cores: 3, Length: 10, MinimumBudget: 2, Windows: []Run{whole, half},
		Activations:  []Activation{{Workload: Workload{Execution: 10, Transactions: 900}, Runs: []Run{whole}}},
		Reservations: []Reservation{{half, 60}},
	}
	for _, policy := range []Policy{Even, Uneven, Dynamic, Search} {
		schedule, err := f.Budgets(policy)
		if err != nil || len(schedule) != 2 {
			t.Fatalf("%s gives %v, %v", policy, schedule, err)
		}
		before, during := schedule[0].Budgets, schedule[1].Budgets
		if before[1] > 33 || during[1] != 60 || during[0]+during[2] != 40 || during[2] < 2 {
			t.Errorf("%s gives %v", policy, schedule)
		}
	}
	owned, err := f.SearchOwnedBudgets([][]Run{{whole}, {half}})
	if err != nil || owned[1] != 60 || owned[0] > 38 {
		t.Errorf("by owner: %v, %v", owned, err)
	}
	f.Reservations[0].Budget = 97
	if _, err := f.Budgets(Even); !errors.Is(err, ErrOversubscribed) {
		t.Errorf("too large a reservation gives %v", err)
	}
}
