package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

func TestASporadicProcessCanJustMissItsWindow(t *testing.T) {
	const event = "<Process Name='event' Sporadic='true' Period='17ms' Priority='9' Execution='2ms'/>"
	responses := func(m *Module) (all []arinc.Duration) {
		for _, task := range m.Schedules[0].Tasks[1:] {
			response, _ := task.Response()
			all = append(all, response/arinc.Millisecond)
		}
		return all
	}
	m := readable(t, pair(processesOfB(event+fast)))
	// Before the periodic job come one that was released in the gap, and the next.
	if got := responses(m); found(m) != "" || got[0] != 17 || got[1] != 5 {
		t.Errorf("responses %d with %+v", got, m.Findings)
	}
	m = readable(t, pair(processesOfB(edit(t, event, "17ms", "16.999ms"))))
	if found(m) != "process-deadline:error" || !says(m, "if it is released at 15ms", "lengthen its windows by 10us") {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestNothingIsProvedAtOrBelowABackgroundProcess(t *testing.T) {
	for priority, want := range map[string]string{
		"2": "",
		"3": "process-deadline:error ",
		"4": "process-deadline:error ",
	} {
		m := readable(t, pair(processesOfB(fast+"<Process Name='log' Background='true' Priority='"+priority+"'/>")))
		if found(m) != want+"best-effort:note" || want != "" && !says(m, `the background process "log"`) ||
			want != "" && m.Findings[0].Related[0].Message != "the background process is here" {
			t.Errorf("at priority %s: %+v", priority, m.Findings)
		}
	}
}

func TestABackgroundProcessCanSpendTheBudgetWhileItBlocks(t *testing.T) {
	const process = "<Process Name='p' Period='20ms' Priority='2' Execution='1ms' Transactions='0' Blocking='100us'/>"
	m := readable(t, classic(20, platform+"<Workload Partition='a'>"+process+
		"<Process Name='log' Background='true' Priority='1'/></Workload>", "a 20/5 0+5*"))
	want := memsched.Workload{Execution: 100, Transactions: 11}
	if got := m.Schedules[0].Tasks[0].Worst.Load; got != want {
		t.Errorf("load = %+v", got)
	}
}

func besideBestEffort(platform, work, attributes, more string) string {
	return classic(20, platform+"<Workload Partition='a' "+work+"/><Workload Partition='b' BestEffort='true' "+
		attributes+"/>"+more, "a 20/20 0+20@0*", "b 20/20 0+20@1*")
}

func TestDerivedBudgetsDoNotStarveABestEffortPartition(t *testing.T) {
	const (
		free  = "<Platform Regulator='free-running' RegulationPeriod='1ms' TransactionLatency='10us'/>"
		easy  = "Execution='1ms' Transactions='10'"
		heavy = "Execution='1ms' Transactions='1500'"
		chain = "<Chain Name='c' MaxLatency='27ms'><Step Partition='a'/></Chain>"
	)
	policy := func(name string) string { return "<MemorySchedule Policy='" + name + "'/>" }
	for name, c := range map[string]struct {
		module      string
		least, most memsched.Transactions
	}{
		"the even share":       {besideBestEffort(platform, easy, "", ""), 50, 50},
		"by a search":          {besideBestEffort(platform, easy, "", policy("search")), 50, 99},
		"when free-running":    {besideBestEffort(free, easy, "", ""), 50, 50},
		"half of the headroom": {besideBestEffort(platform, heavy, "", ""), 5, 15},
		"what a chain leaves":  {besideBestEffort(platform, "Execution='1ms' Transactions='500'", "", chain), 5, 25},
		"its own Budget":       {besideBestEffort(platform, easy, "Budget='80'", ""), 80, 80},
		"even if uneven":       {besideBestEffort(platform, easy, "Budget='80'", policy("even")), 80, 80},
		"a background process": {
			edit(t, besideBestEffort(free, easy, "", ""), "BestEffort='true' />", "><Process Name='log' Priority='1' "+
				"Background='true'/><Process Name='p' Period='20ms' Priority='2' "+easy+"/></Workload>"), 50, 100,
		},
		"free and its own": {besideBestEffort(free, easy, "Budget='80'", policy("uneven")), 80, 80},
	} {
		m := readable(t, c.module)
		got := m.Schedules[0].Memory[0].Budgets[1]
		if found(m) != "best-effort:note" || got < c.least || got > c.most {
			t.Errorf("%s: it gets %d, with %+v", name, got, m.Findings)
		}
	}
}

func TestABudgetThatCannotBeKeptIsReported(t *testing.T) {
	const work = "Execution='1ms' Transactions='500'"
	for want, module := range map[string]string{
		"gets as little as 20": besideBestEffort(platform, work, "Budget='21'",
			"<MemorySchedule Budgets='80 20'/>"),
		"more than the 100 that":      besideBestEffort(platform, work, "Budget='100'", ""),
		`"a" needs 52ms but has 20ms`: besideBestEffort(platform, work, "Budget='90'", ""),
	} {
		if m := verifyText(t, module, Options{Strict: true}); m.Status == Passed ||
			!says(m, want) && !strings.Contains(m.Errors.Error(), want) {
			t.Errorf("want %s, got %v %+v", want, m.Errors, m.Findings)
		}
	}
}

func TestTheLimitsCoverEachInstantOfASporadicRelease(t *testing.T) {
	const work = "Execution='1ns' Transactions='0'"
	processes := processOf("often", "1us", 2, "Sporadic='true' "+work) + processOf("p", "2s", 1, work)
	timing := platform + "<Workload Partition='a'>" + processes + "</Workload>"
	m := verifyText(t, classic(20, timing, "a 20/5 0+5*"), Options{})
	got := m.Errors.Error()
	if !strings.Contains(got, `"p", from each instant`) || !strings.Contains(got, "windows within") {
		t.Errorf("errors: %v", m.Errors)
	}
}

func TestOnsetsAreARoundTimeApart(t *testing.T) {
	rounded := map[arinc.Duration]arinc.Duration{1: 1, 19: 10, 20: 20, 49: 20, 500: 500, 999: 500, 1000: 1000}
	for step, want := range rounded {
		if got := roundStep(step); got != want {
			t.Errorf("%d is rounded to %d", step, got)
		}
	}
}

func TestThereAreAtLeast128OnsetsAndEightForEachWindow(t *testing.T) {
	many := "a 80/40"
	for i := range 40 {
		many += fmt.Sprintf(" %d+1", 2*i)
	}
	timing := "<Platform Regulator='none' Cores='2' TransactionLatency='1us'/><Workload Partition='a'>" +
		processOf("p", "1s", 1, "Sporadic='true' Execution='1ms' Transactions='0'") + "</Workload>"
	for windows, want := range map[string]arinc.Duration{"a 80/5 30+5*": 20_000, many: 100_000} {
		if got := readable(t, classic(80, timing, windows)).Schedules[0].Tasks[0].OnsetStep; got != want {
			t.Errorf("they are %v apart, want %v", got, want)
		}
	}
}
