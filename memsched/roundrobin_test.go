package memsched

import (
	"testing"

	"pgregory.net/rapid"
)

// machine is a slot-by-slot model of regulated round-robin memory. It knows
// nothing of stall curves. The subject is core 0.
type machine struct {
	q       int
	periods [][]Transactions // the budgets of each period; the last go on
	longest map[moment]int
}

const machineCores = 3

type moment struct {
	period, slot            int
	execution, transactions int
	waiting                 bool // the subject has issued a request
	turn                    int  // the core that the arbiter looks at first
	used                    [machineCores]Transactions
}

func (m *machine) budgets(period int) []Transactions { return m.periods[min(period, len(m.periods)-1)] }

// worst returns the most slots that can pass from now until the subject is done.
func (m *machine) worst(now moment) int {
	if now.execution == 0 && now.transactions == 0 {
		return 0
	}
	if now.slot == m.q {
		now.period, now.slot, now.used = min(now.period+1, len(m.periods)), 0, [machineCores]Transactions{}
	}
	if known, ok := m.longest[now]; ok {
		return known
	}
	budgets, longest := m.budgets(now.period), 0
	regulated := now.used[0] == budgets[0]
	for asking := range 1 << len(budgets) { // a bit for each core that requests memory
		subjectAsks := asking&1 != 0
		switch {
		case regulated && subjectAsks:
		case !regulated && subjectAsks && now.transactions == 0:
		case !regulated && !subjectAsks && (now.waiting || now.execution == 0):
		default:
			longest = max(longest, 1+m.worst(m.step(now, asking, regulated)))
		}
	}
	m.longest[now] = longest
	return longest
}

func (m *machine) step(next moment, asking int, regulated bool) moment {
	budgets := m.budgets(next.period)
	next.slot++
	if asking&1 != 0 {
		next.waiting = true
	} else if !regulated {
		next.execution--
	}
	for i := range budgets {
		core := (next.turn + i) % len(budgets)
		if asking>>core&1 == 0 || next.used[core] == budgets[core] {
			continue
		}
		next.used[core]++
		next.turn = (core + 1) % len(budgets)
		if core == 0 {
			next.transactions, next.waiting = next.transactions-1, false
		}
		break
	}
	return next
}

func trueSpan(q int, periods [][]Transactions, w Workload) Periods {
	m := machine{q, periods, map[moment]int{}}
	var longest int
	for turn := range periods[0] {
		longest = max(longest, m.worst(moment{
			execution:    int(w.Execution),
			transactions: int(w.Transactions),
			turn:         turn,
		}))
	}
	return Periods(ceilDiv(int64(longest), int64(q)))
}

func analysedSpan(t rapid.TB, model StallModel, q int, periods [][]Transactions, w Workload) Periods {
	var schedule Schedule
	for _, budgets := range periods {
		schedule = append(schedule, Interval{1, budgets})
	}
	span, ends := system{platform: Platform{Q: Slots(q), Model: model}, stretches: schedule.On(0)}.supply(t).Span(w)
	if !ends {
		t.Fatal("the workload never ends")
	}
	return span
}

func TestRoundRobinNeverExceedsTheGuardedSpan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, cores := rapid.IntRange(2, 8).Draw(t, "Q"), rapid.IntRange(2, machineCores).Draw(t, "cores")
		periods := make([][]Transactions, rapid.IntRange(1, 3).Draw(t, "intervals"))
		for i := range periods {
			periods[i] = drawBudgets(t, cores, Transactions(q-1))
			periods[i][0]++
		}
		w := Workload{Slots(rapid.IntRange(0, 9).Draw(t, "E")), Transactions(rapid.IntRange(0, 5).Draw(t, "mu"))}
		if actual, bound := trueSpan(q, periods, w), analysedSpan(t, Guarded, q, periods, w); actual > bound {
			t.Fatalf("round robin takes %d periods; the guarded span is %d", actual, bound)
		}
	})
}

func TestRoundRobinCanExceedThePublishedSpan(t *testing.T) {
	periods, w := [][]Transactions{{1, 3}}, Workload{4, 1}
	got := []Periods{
		analysedSpan(t, Published, 4, periods, w), trueSpan(4, periods, w), analysedSpan(t, Guarded, 4, periods, w),
	}
	if got[0] != 2 || got[1] != 3 || got[2] != 3 {
		t.Errorf("published, true and guarded spans = %v, want [2 3 3]", got)
	}
}
