package regulator

import (
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

func TestTheFirstLoadThatFitsGivesTheSpan(t *testing.T) {
	// Either platform gives a lone core four slots in 40ns.
	aligned := New(&arinc.Platform{RegulationPeriod: 40}, 1, memsched.Platform{Q: 4})
	none := New(&arinc.Platform{
		Regulator:          arinc.NoRegulator,
		TransactionLatency: arinc.Duration(10).Exact(),
	}, 1, memsched.Platform{})
	for r, budget := range map[Regulator]memsched.Transactions{aligned: 4, none: memsched.Unlimited} {
		supplier := r.Following(memsched.Schedule{{Periods: 9, Budgets: []memsched.Transactions{budget}}}, nil)
		if size, ok := supplier.Select([]memsched.Run{{Length: r.Periods(240)}}, 1); !ok || size != 1 {
			t.Fatalf("a size of %d, %t", size, ok)
		}
		supply, _ := supplier.Supply()
		for loads, want := range map[[3]memsched.Slots]memsched.Slots{
			{8, 12, 20}: 8, {9, 16, 20}: 16, {9, 17, 20}: 20, {9, 17, 28}: 28,
		} {
			var checkpoints []memsched.Checkpoint
			for i, load := range loads {
				periods := r.Periods(arinc.Duration(80 * (i + 1)))
				checkpoints = append(checkpoints, memsched.Checkpoint{
					Periods:  periods,
					Workload: memsched.Workload{Execution: load},
				})
			}
			load, span, ends := supply.FirstFit(checkpoints)
			if load.Execution != want || r.Time(span) != arinc.Duration(10*want) || !ends {
				t.Errorf("%v: %+v in %d, %t", loads, load, span, ends)
			}
		}
		if !r.Divides(80) || r.Divides(81) == r.IsTimeTriggered() || supplier.BudgetAt(0, 11) != budget {
			t.Errorf("the units or the budgets of %+v are wrong", r.platform)
		}
		if _, ok := supplier.Select(make([]memsched.Run, 2), 1); ok != r.IsTimeTriggered() {
			t.Error("empty runs count as intervals, or do not count as windows")
		}
	}
}
