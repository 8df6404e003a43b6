package regulator

import (
	"fmt"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var everyTen = New(&arinc.Platform{RegulationPeriod: 10}, 2, memsched.Platform{Q: 4})

func on(core int, start, end arinc.Duration) timeline.Occurrence {
	return timeline.Occurrence{Start: start, End: end, Window: &arinc.Window{Core: core}}
}

func TestWholePeriodsRoundInwardsAndTouchedOnesOutwards(t *testing.T) {
	for _, c := range []struct {
		start, end     arinc.Duration
		whole, touched string
	}{
		{10, 30, "{1 1 2}", "{1 1 2}"},
		{11, 30, "{1 2 1}", "{1 1 2}"},
		{10, 29, "{1 1 1}", "{1 1 2}"},
		{9, 31, "{1 1 2}", "{1 0 4}"},
		{11, 19, "{1 2 0}", "{1 1 1}"},
	} {
		o := on(1, c.start, c.end)
		whole, touched := fmt.Sprint(everyTen.WholePeriods(o)), fmt.Sprint(everyTen.TouchedPeriods(o))
		if whole != c.whole || touched != c.touched {
			t.Errorf("%d to %d: whole %s, touched %s", c.start, c.end, whole, touched)
		}
	}
}

func TestRunsAndLostTimeMakeUpTheWindows(t *testing.T) {
	windows := []timeline.Occurrence{on(0, 0, 15), on(0, 15, 30), on(0, 42, 45), on(1, 45, 71)}
	runs := everyTen.AppendRuns(nil, windows)
	if fmt.Sprint(runs) != "[{0 0 3} {1 5 2}]" || Length(runs) != 5 {
		t.Fatalf("runs = %v", runs)
	}
	if lost, first := everyTen.Lost(windows); lost != 9 || first != windows[2].Window {
		t.Errorf("lost %d, first in %+v", lost, first)
	}
	for span, want := range map[memsched.Periods]arinc.Duration{1: 10, 3: 30, 4: 60, 5: 70} {
		if got := everyTen.Finish(runs, span); got != want {
			t.Errorf("a span of %d ends at %d", span, got)
		}
	}
}

func TestASupplyHasTheBudgetsOfItsRuns(t *testing.T) {
	supplier := everyTen.Following(memsched.Schedule{
		{Periods: 2, Budgets: []memsched.Transactions{3, 1}}, {Periods: 2, Budgets: []memsched.Transactions{1, 3}},
	}, nil)
	runs := []memsched.Run{{Core: 1, Start: 1, Length: 1}, {Core: 0, Start: 7, Length: 2}}
	if _, ok := supplier.Select(runs, 2); ok {
		t.Error("three stretches were taken for two")
	}
	_, ok := supplier.Select(runs, 3)
	if got, _ := supplier.Table(); !ok || fmt.Sprint(got) != "[{{1 [3 1]} 1} {{1 [1 3]} 0} {{1 [3 1]} 0}]" {
		t.Fatalf("stretches = %v", got)
	}
	// The published curve leaves out the request that waits through the first period.
	load := memsched.Workload{Execution: 4, Transactions: 1}
	if supply, err := supplier.Supply(); err != nil || supply.Fits(load, 2) {
		t.Errorf("it fits by the guarded curve: %v", err)
	}
	published := memsched.Platform{Q: 4, Model: memsched.Published}
	if supply, err := supplier.SupplyOn(published); err != nil || !supply.Fits(load, 2) {
		t.Errorf("it does not fit by the published curve: %v", err)
	}
}
