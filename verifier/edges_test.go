package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/rta"
)

func TestAStopIsForItsOwnScheduleAlone(t *testing.T) {
	plans := plan(0, "20ms", "0ms", "5ms", 0) + plan(1, "20ms", "19ms", "5ms", 0)
	m := readable(t, prtos(platform+light, 1, plans))
	const want = "the analysis means nothing until the findings of window-outside-frame are mended"
	if m.Schedules[0].Skipped != "" || m.Schedules[1].Skipped != want {
		t.Errorf("skipped: %q and %q", m.Schedules[0].Skipped, m.Schedules[1].Skipped)
	}
}

func TestEachCheckHasTheOutcomeOfItsFindings(t *testing.T) {
	m := readable(t, classic(20, platform+light, "a 20/6 0+5*"))
	for rule, want := range map[string]Outcome{
		"period-duration": CheckFailed, "budgets-derived": CheckPassed, "span-exceeds-window": CheckPassed,
		"process-deadline": CheckSkipped, "best-effort": CheckPassed,
	} {
		if got := outcomeOf(m, rule); got != want {
			t.Errorf("%s is %s", rule, got)
		}
	}
	if got := outcomeOf(readable(t, example("published-curve")), "published-curve"); got != CheckWarned {
		t.Errorf("a warning is %s", got)
	}
	for _, c := range readable(t, classic(20, "", "a 20/5 0+5*")).Checks {
		if c.Rule == "process-deadline" && c.Reason != noTimingData {
			t.Errorf("the reason is %q", c.Reason)
		}
	}
}

func TestAMissCountsItsActivationsOnlyIfThereAreSeveral(t *testing.T) {
	heavy := platform + workloadOf("a", "6ms", 0)
	for windows, want := range map[string]string{
		"a 20/5 0+5*":       `"a" needs 6ms`,
		"a 10/5 0+5* 10+7*": `"a" misses 1 of its 2 activations; the worst, at 0ms, needs`,
	} {
		if got := readable(t, classic(20, heavy, windows)).Findings[0].Message; !strings.HasPrefix(got, want) {
			t.Errorf("%s: %s", windows, got)
		}
	}
}

func TestAWorkloadForOneCoreTakesTheMarksThatFitItsPeriod(t *testing.T) {
	timing := platform + edit(t, light, "Exec", "Core='0' Period='10ms' Exec") + edit(t, light, "Exec", "Core='1' Exec")
	for windows, want := range map[string]string{
		"1+1@0* 11+1@0* 5+1@1*":       "[1ms 11ms]",
		"1+1@0* 12+1@0 11+1@1*":       "[1ms 11ms]",
		"1+1@0 11+1@0 3+1@1*":         "[3ms 13ms]",
		"1+1@0* 11+1@0 3+1@1* 5+1@1*": "[1ms 11ms]",
		"1+1@0* 11+1@0 13+1@1*":       "[1ms 3ms 11ms 13ms]",
	} {
		var releases []arinc.Duration
		for _, a := range readable(t, classic(20, timing, "a 20/1 "+windows)).Schedules[0].Tasks[0].Activations {
			releases = append(releases, a.Release)
		}
		if got := fmt.Sprint(releases); got != want {
			t.Errorf("%s: released at %s, want %s", windows, got, want)
		}
	}
}

func TestAverageDemandRoundsUp(t *testing.T) {
	for transactions, want := range map[int]memsched.Transactions{99: 33, 100: 34} {
		process := processOf("p", "60ms", 1, fmt.Sprintf("Execution='0ms' Transactions='%d'", transactions))
		m := readable(t, classic(20, platform+"<Workload Partition='a'>"+process+"</Workload>", "a 20/5 0+5*"))
		if problem, _ := m.Schedules[0].Problem(); problem.Activations[0].Workload.Transactions != want {
			t.Errorf("%d transactions average %+v", transactions, problem.Activations[0].Workload)
		}
	}
}

func TestAGoalsOffersAndSample(t *testing.T) {
	var g goal
	for i := range memsched.Periods(64) {
		g.offers = append(g.offers, rta.Offer{Activations: int64(i + 1), Periods: 2 * (i + 1)})
		g.Checkpoints = append(g.Checkpoints, memsched.Checkpoint{
			Periods:  2 * (i + 1),
			Workload: memsched.Workload{Execution: memsched.Slots(i)},
		})
	}
	for periods, want := range map[memsched.Periods]int64{0: 1, 2: 1, 3: 2, 4: 2, 128: 64, 200: 64} {
		if got := g.offerAt(periods).Activations; got != want {
			t.Errorf("%d periods take %d activations", periods, got)
		}
	}
	if got := g.withLoad(memsched.Workload{Execution: 9}); got.Periods != 20 {
		t.Errorf("that load is at %+v", got)
	}
	if sample := g.sample(); len(sample) != 32 || sample[0].Periods != 4 || sample[31].Periods != 128 {
		t.Errorf("sample = %v", sample)
	}
}

func TestOverlapsAreFoundBehindAShortWindowAndAfterAnEarlyOne(t *testing.T) {
	for want, windows := range map[int][]string{
		2: {"a 20/9 0+9*", "b 20/1 1+1*", "c 20/1 5+1*"}, 1: {"a 20/1 0+1*", "b 20/5 2+5*", "c 20/1 5+1*"},
	} {
		schedule := readable(t, classic(20, "", windows...)).Input.Module.Schedules[0]
		if got := len(findOverlaps(schedule)); got != want {
			t.Errorf("%q has %d overlaps", windows, got)
		}
	}
}

func TestATimeIsOnATickToHalfANanosecond(t *testing.T) {
	for time, want := range map[arinc.Duration]bool{
		333_333_332: false, 333_333_333: true, 333_333_334: false, 666_666_666: false, 666_666_667: true,
	} {
		if onTick(time, 3) != want {
			t.Errorf("%d is on a third of a second: %t", time, !want)
		}
	}
}

func TestTimesHaveThreeDigits(t *testing.T) {
	p := readable(t, classic(20, edit(t, platform, "10us", "1ns")+light, "a 20/5 0+5*")).Platform
	for slots, want := range map[memsched.Slots]string{
		999: "999ns", 1009: "1us", 10_099: "10us", 1 << 60: "over 1000000s",
	} {
		if got := p.Time(slots); got != want {
			t.Errorf("%d slots are %s", slots, got)
		}
	}
}

func TestALoadOfEitherKindIsHeldToTheLimit(t *testing.T) {
	const most = "1000000000000000"
	fine := edit(t, platform, "10us", "1ns")
	for load, isRefused := range map[string]bool{
		"Execution='1e6s' Transactions='" + most + "'":                        false,
		"Execution='1e6s' Transactions='0' Blocking='1ns'":                    true,
		"Execution='0s' Transactions='" + most + "' BlockingTransactions='1'": true,
	} {
		workload := "<Workload Partition='a'>" + processOf("p", "20ms", 1, load) + "</Workload>"
		m := verifyText(t, classic(20, fine+workload, "a 20/5 0+5*"), Options{})
		if strings.Contains(m.Errors.Error(), "the load of a / p exceeds") != isRefused {
			t.Errorf("%s: %v", load, m.Errors)
		}
	}
}

func TestAWorkloadWithoutWorkFinishesAtItsRelease(t *testing.T) {
	a := readable(t, classic(20, platform+workloadOf("a", "0ms", 0), "a 20/5 0.5+5*")).Tightest()
	if !a.Passed || a.Finish != a.Release {
		t.Errorf("%+v", a)
	}
}

func TestAnIdleCoreHasTheMinimumAndABusyOneItsOwnBudget(t *testing.T) {
	for budget, want := range map[int]string{0: "[{5 [0 7]} {15 [7 7]}]", 1: "[{5 [1 7]} {15 [7 7]}]"} {
		timing := edit(t, platform, "/>", " MinimumBudget='7'/>") + light +
			fmt.Sprintf("<MemorySchedule><Budget Partition='a' Transactions='%d'/></MemorySchedule>", budget)
		if got := fmt.Sprint(readable(t, classic(20, timing, "a 20/5 0+5*")).Schedules[0].Memory); got != want {
			t.Errorf("budgets = %s", got)
		}
	}
}

func TestWhatIsJustInsideALimitIsAnalysed(t *testing.T) {
	const lone = "<Platform Regulator='none'/>"
	quiet := processOf("p", "20ms", 1, "Execution='1ms' Transactions='0' BlockingTransactions='0'") +
		processOf("q", "20ms", 2, "Execution='1ms'")
	for timing, countsTransactions := range map[string]bool{
		lone + "<Workload Partition='a'>" + quiet + "</Workload>":                                false,
		platformOf(arinc.NoRegulator, "") + light + budgetList("unlimited unlimited"):            true,
		edit(t, platformOf(arinc.FreeRunning, ""), "10us", "1ns", "1ms", "2147483647ns") + light: true,
	} {
		if m := readable(t, classic(20, timing, "a 20/5 0+5*")); m.Platform.CountsTransactions() != countsTransactions {
			t.Errorf("%s counts transactions: %t", timing, !countsTransactions)
		}
	}
	// The periods are counted only if they divide the frame.
	readable(t, classic(20, "", "a 0.000003/0 0+20"))
	if p := new(Platform); !p.IsTimeTriggered() || !p.CountsTransactions() {
		t.Error("the zero platform is not the paper's")
	}
}

func TestEveryProcessCountsTowardsTheLimits(t *testing.T) {
	const job = "Execution='1ms' Transactions='0'"
	workload := "<Workload Partition='a'>" + processOf("p", "20ms", 1, job) + processOf("q", "1e6s", 0, job) +
		"</Workload>"
	m := verifyText(t, classic(20, platform+workload, "a 20/5 0+5*"), Options{})
	if !strings.Contains(m.Errors.Error(), `process "q", with a period of`) {
		t.Errorf("errors: %v", m.Errors)
	}
}

func TestAnUncheckedPartitionSaysWhichCoreLacksAWorkload(t *testing.T) {
	for workload, want := range map[string]string{
		"": "it has no workload", edit(t, light, "Exec", "Core='0' Exec"): "it has no workload on core 1",
	} {
		m := readable(t, classic(20, platform+workload, "a 20/5 0+5@0* 5+5@1"))
		if got := m.Schedules[0].Unchecked[0].Reason; got != want {
			t.Errorf("the reason is %q, want %q", got, want)
		}
	}
}

func TestOptionsReplaceWhatTheTimingDataSays(t *testing.T) {
	stale := platformOf(arinc.MemGuard, "IdleCores='quiet' Overshoot='9'") + light + budgetList("1")
	for regulator, want := range map[arinc.Regulator]string{
		"": "1ms 9 true", arinc.NoRegulator: "0ms 0 true", arinc.TimeTriggered: "1ms 9 false",
	} {
		options := Options{Regulator: regulator, Policy: memsched.Even}
		if regulator == arinc.NoRegulator {
			options.Policy = ""
		}
		m := verifyText(t, classic(20, stale, "a 20/5 0+5*"), options)
		if m.Status != Passed {
			t.Fatalf("%q: %v", regulator, m.Errors)
		}
		got := fmt.Sprint(m.Platform.RegulationPeriod, m.Platform.Overshoot, m.Platform.QuietIdleCores)
		if got != want {
			t.Errorf("%q gives %s", regulator, got)
		}
	}
}
