package memsched

import (
	"math/rand/v2"
	"slices"
	"sort"
	"testing"
)

// plantedFree is a frame of 100 periods whose goals hidden budgets meet, with 3% of
// their transactions to spare.
type plantedFree struct {
	platform Platform
	cores    int
	goals    []FreeGoal
}

func plantFree(t testing.TB, seed uint64) plantedFree {
	random := rand.New(rand.NewPCG(seed, 12))
	p := plantedFree{
		platform: Platform{Q: 41_666, Traffic: &Traffic{PerEvent: 1 + random.Int64N(2)}},
		cores:    2 + int(seed%7),
	}
	q := p.platform.Q
	if random.IntN(2) == 0 {
		p.platform.Traffic.Masters = []Master{{Transactions(random.IntN(2000)), q}}
		p.platform.Traffic.Overshoot = 40
	}
	hidden := make([]Transactions, p.cores)
	for core := range hidden {
		hidden[core] = 200 + Transactions(random.Int64N(2*int64(q)/int64(p.cores)))
		if random.IntN(8) == 0 {
			hidden[core] = Unlimited
		}
	}
	for core := range p.cores {
		for range 1 + random.IntN(6) {
			slots := 2*q + Slots(random.Int64N(20*int64(q)))
			windows := slices.Repeat([]WindowTime{p.platform.window(core, slots)}, 1+random.IntN(2))
			supply := freeSystem{p.platform, hidden, windows}.supply(t)
			execution := Slots(float64(supply.Slots()) * (0.05 + 0.7*random.Float64()))
			most := sort.Search(int(supply.Slots()), func(n int) bool {
				return !supply.Fits(Workload{execution, Transactions(n + 1)})
			})
			p.goals = append(p.goals, FreeGoal{{Workload{execution, Transactions(most * 97 / 100)}, windows}})
		}
	}
	return p
}

func (p plantedFree) isSolved(t testing.TB) bool {
	budgets, err := SearchFreeBudgets(p.platform, slices.Repeat([]Transactions{1}, p.cores), p.goals)
	if err != nil {
		t.Fatal(err)
	}
	return !slices.ContainsFunc(p.goals, func(goal FreeGoal) bool {
		return !freeSystem{p.platform, budgets, goal[0].Windows}.supply(t).Fits(goal[0].Workload)
	})
}

func TestSearchSolvesPlantedFreeProblems(t *testing.T) {
	for seed := range uint64(7) {
		if !plantFree(t, seed).isSolved(t) {
			t.Errorf("seed %d is not solved", seed)
		}
	}
}

func TestFreeSearchLeavesACoreUnregulatedWhereThatIsNeeded(t *testing.T) {
	p := Platform{Q: 100}
	goals := []FreeGoal{
		{{Workload{40, 20}, []WindowTime{p.window(0, 90)}}}, // shorter than a period
		{{Workload{500, 20}, []WindowTime{p.window(1, 2000)}}},
	}
	budgets, err := SearchFreeBudgets(p, []Transactions{1, 1, 1}, goals)
	if err != nil || budgets[0] != Unlimited || budgets[1] >= 10 || budgets[2] != 1 {
		t.Errorf("budgets %v, %v", budgets, err)
	}
}

func TestFreeSearchServesTheOthersWhereOneGoalCannotBeMet(t *testing.T) {
	p := Platform{Q: 100}
	modest := FreeCheckpoint{Workload{500, 200}, []WindowTime{p.window(1, 2000)}}
	goals := []FreeGoal{{{Workload{400, 0}, []WindowTime{p.window(0, 90)}}}, {modest}}
	budgets, err := SearchFreeBudgets(p, []Transactions{1, 1}, goals)
	if err != nil || !(freeSystem{p, budgets, modest.Windows}).supply(t).Fits(modest.Workload) {
		t.Errorf("budgets %v, %v", budgets, err)
	}
}

func TestOwnedBudgetsFollowTheirOwnersWithinTheCapacity(t *testing.T) {
	// On each core, a heavy partition runs beside the other core's light one.
	runs := [][]Run{{{0, 0, 10}}, {{0, 10, 10}}, {{1, 0, 10}}, {{1, 10, 10}}}
	heavy, light := Workload{100, 650}, Workload{100, 100}
	f := Frame{Platform: Platform{Q: 100}, Cores: 2, Length: 20, MinimumBudget: 1}
	for i, w := range []Workload{heavy, light, light, heavy} {
		f.Activations = append(f.Activations, Activation{Workload: w, Runs: runs[i]})
	}
	budgets, err := f.SearchOwnedBudgets(runs)
	if err != nil {
		t.Fatal(err)
	}
	schedule := Schedule{{10, []Transactions{budgets[0], budgets[2]}}, {10, []Transactions{budgets[1], budgets[3]}}}
	for i, a := range f.Activations {
		if !supplyOf(t, &f, schedule, a).Fits(a.Workload, 10) {
			t.Errorf("partition %d does not fit under %v", i, budgets)
		}
	}

	byCore, err := f.SearchOwnedBudgets([][]Run{{{0, 0, 20}}, {{1, 0, 20}}})
	if err != nil || byCore[0]+byCore[1] > 100 || byCore[0]+byCore[1] < 95 {
		t.Errorf("constant budgets %v, %v", byCore, err)
	}
	if _, err := f.SearchOwnedBudgets([][]Run{{{2, 0, 20}}}); err == nil {
		t.Error("a run on a core that does not exist is accepted")
	}
}
