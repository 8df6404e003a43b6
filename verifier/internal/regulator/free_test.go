package regulator

import (
	"fmt"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// freeRunning has two cores, and a period of 100ns.
func freeRunning(latency arinc.Duration, masters ...memsched.Master) Regulator {
	p := &arinc.Platform{Regulator: arinc.FreeRunning, RegulationPeriod: 100, TransactionLatency: latency.Exact()}
	return New(p, 2, memsched.Platform{Q: memsched.Slots(100 / latency), Traffic: &memsched.Traffic{Masters: masters}})
}

func TestAWindowIsDividedInTimeAndNotInSlots(t *testing.T) {
	// A period holds three slots of 30ns, and 10ns that are none.
	s := freeSupply{regulator: freeRunning(30)}
	s.selectRuns(nil)
	for length, want := range map[arinc.Duration]string{
		69:   "2: 0 periods and 0 of 0",
		70:   "2: 0 periods and 0 of 0",
		71:   "2: 0 periods and 0 of 1",
		100:  "3: 0 periods and 1 of 1",
		169:  "5: 0 periods and 3 of 4",
		170:  "5: 1 periods and 0 of 4",
		1069: "35: 9 periods and 3 of 34",
	} {
		w := s.divide(0, length)
		if got := fmt.Sprintf("%d: %d periods and %d of %d", w.Slots, w.Periods, w.Rest, w.Usable); got != want {
			t.Errorf("%dns: %s", length, got)
		}
	}
}

func TestASpanIsWindowTimeAndAMissGoesOn(t *testing.T) {
	budgets := memsched.Schedule{{Periods: 1, Budgets: []memsched.Transactions{5, 0}}}
	supplier := freeRunning(10).Following(budgets, nil)
	supplier.Select([]memsched.Run{{Start: 0, Length: 200}, {Start: 500, Length: 200}}, 2)
	supply, err := supplier.Supply()
	if err != nil {
		t.Fatal(err)
	}
	// Each window loses 90ns, and then holds 11 slots.
	for execution, want := range map[memsched.Slots]memsched.Periods{0: 0, 1: 100, 11: 200, 12: 300, 22: 400, 50: 680} {
		checkpoint := memsched.Checkpoint{Periods: 400, Workload: memsched.Workload{Execution: execution}}
		if _, span, ends := supply.FirstFit([]memsched.Checkpoint{checkpoint}); !ends || span != want {
			t.Errorf("%d slots: a span of %d, %t", execution, span, ends)
		}
	}
	if _, lost := supplier.Free(300); lost != 18 {
		t.Errorf("%d slots are lost", lost)
	}
	endless := memsched.Checkpoint{Periods: 400, Workload: memsched.Workload{Execution: 1 << 50}}
	if _, _, ends := supply.FirstFit([]memsched.Checkpoint{endless}); ends {
		t.Error("a span beyond every time ends")
	}
}

func TestTouchingRunsOfAJobAreJoinedUnlessPeriodsAreAligned(t *testing.T) {
	later := []memsched.Run{{Start: 5, Length: 5}, {Start: 12, Length: 1}}
	for want, got := range map[string][]memsched.Run{
		"[{0 0 10} {0 12 1}]":        freeRunning(10).Continue([]memsched.Run{{Length: 5}}, later),
		"[{0 0 4} {0 5 5} {0 12 1}]": freeRunning(10).Continue([]memsched.Run{{Length: 4}}, later),
		"[{1 0 5} {0 5 5} {0 12 1}]": freeRunning(10).Continue([]memsched.Run{{Core: 1, Length: 5}}, later),
		"[{0 0 5} {0 5 5} {0 12 1}]": everyTen.Continue([]memsched.Run{{Length: 5}}, later),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("runs %v, want %s", got, want)
		}
	}
}

func TestACoreStaysActiveWhileItsLastRequestCanWait(t *testing.T) {
	const frame = 1000
	for name, c := range map[string]struct {
		regulator Regulator
		other     timeline.Occurrence
		end, want arinc.Duration // of core 0's window, and its activity
	}{
		"alone":                   {freeRunning(10), on(1, 500, 900), 500, 400},
		"beside another":          {freeRunning(10), on(1, 499, 900), 500, 420},
		"soon after another":      {freeRunning(10), on(1, 0, 481), 500, 420},
		"a round after another":   {freeRunning(10), on(1, 0, 480), 500, 400},
		"with a master":           {freeRunning(10, memsched.Master{}), on(1, 600, 900), 500, 430},
		"at the end of the frame": {freeRunning(10), on(1, 0, 1000), 995, 915},
	} {
		activity := c.regulator.Activity([]timeline.Occurrence{on(0, 100, c.end), c.other}, frame)
		if got := activity[0].Between(0, frame); got != c.want {
			t.Errorf("%s: active for %d, want %d", name, got, c.want)
		}
	}
}

func TestOnlyAnOverrunHasQuietCoresAgainstIt(t *testing.T) {
	r := freeRunning(10)
	budgets := memsched.Schedule{{Periods: 1, Budgets: []memsched.Transactions{memsched.Unlimited, memsched.Unlimited}}}
	supplier := r.Following(budgets, r.Activity([]timeline.Occurrence{on(0, 0, 200)}, 1000))
	supplier.Select([]memsched.Run{{Length: 200}}, 1)
	supply, _ := supplier.Supply()
	for time, want := range map[memsched.Periods]memsched.Slots{100: 0, 200: 0, 300: 4} {
		if got := supply.Bound(3, time).Stall; got != want {
			t.Errorf("a stall of %d in %dns", got, time)
		}
	}
}

func TestWithoutRunsOnlyAnEmptyLoadEnds(t *testing.T) {
	supplier := freeRunning(10).Following(nil, nil)
	supplier.Select(nil, 0)
	supply, _ := supplier.Supply()
	for execution, want := range map[memsched.Slots]bool{0: true, 1: false} {
		_, span, ends := supply.FirstFit([]memsched.Checkpoint{{Workload: memsched.Workload{Execution: execution}}})
		if ends != want || span != 0 {
			t.Errorf("%d slots: a span of %d, %t", execution, span, ends)
		}
	}
}

func TestSlotsSaturate(t *testing.T) {
	c := newSlotCounter(arinc.Duration(1).Exact())
	c.latency.SetFrac64(1, 1<<62)
	if c.floor(8) != tooManySlots || c.floor(-8) != -tooManySlots {
		t.Errorf("8ns are %d slots", c.floor(8))
	}
}
