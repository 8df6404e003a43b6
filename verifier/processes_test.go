package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/memsched"
)

// processOf gives a process a priority and the attributes that follow it.
func processOf(name, period string, priority int, attributes string) string {
	return fmt.Sprintf("<Process Name='%s' Period='%s' Priority='%d' %s/>", name, period, priority, attributes)
}

func constantBudgets(budgets string) string {
	return "<MemorySchedule><Interval Length='1ms' Budgets='" + budgets + "'/></MemorySchedule>"
}

func TestLowerProcessesSpendTheBudgetOfAHigherOne(t *testing.T) {
	// Core 0 is stopped at its budget, so the urgent process must make do with less.
	module := func(budgets, urgent string, lowerTransactions int) string {
		lower := fmt.Sprintf("Execution='30ms' Transactions='%d'", lowerTransactions)
		return classic(20, platform+"<Workload Partition='a'>"+
			processOf("urgent", "20ms", 2, "Deadline='1ms' Execution='50us' "+urgent)+
			processOf("lower", "200ms", 1, lower)+"</Workload>"+constantBudgets(budgets), "a 20/20 0+20*")
	}
	const missed = "process-deadline:error"
	checkFindings(t, map[string]findings{
		"a waiting request":       {module("1 99", "Transactions='0'", 1), Failed, missed},
		"none can wait":           {module("1 99", "Transactions='0'", 0), Passed, ""},
		"the budget holds it":     {module("2 98", "Transactions='0'", 1), Passed, ""},
		"a blocker":               {module("10 90", "Transactions='2' Blocking='160us'", 8), Failed, missed},
		"with fewer transactions": {module("10 90", "Transactions='2' Blocking='160us'", 4), Passed, ""},
		"or less time for them":   {module("10 90", "Transactions='2' Blocking='40us'", 8), Passed, ""},
		"or stated to make fewer": {
			module("10 90", "Transactions='2' Blocking='160us' BlockingTransactions='4'", 8), Passed, "",
		},
		"or, unlisted, to make more": {
			module("10 90", "Transactions='2' Blocking='160us' BlockingTransactions='8'", 0), Failed, missed,
		},
	})
}

func TestAProcessPaysOnlyForWindowsBeforeItsDeadline(t *testing.T) {
	timing := edit(t, platform, "/>", " WindowOverhead='100us'/>") + "<Workload Partition='a'>%s</Workload>"
	for deadline, want := range map[string]memsched.Slots{"2ms": 20, "5ms": 20, "5.000001ms": 30, "20ms": 40} {
		process := processOf("p", "20ms", 1, "Execution='100us' Transactions='0' Deadline='"+deadline+"'")
		m := readable(t, classic(20, fmt.Sprintf(timing, process), "a 20/6 0+2* 5+2 10+2"))
		if got := m.Tightest().Load.Execution; got != want {
			t.Errorf("with a deadline of %s it has %d slots, want %d", deadline, got, want)
		}
	}
}

func TestReleasesStayOnTheMarks(t *testing.T) {
	const twoMarks = "a 10/5 0+4 5+1* 10+3 15+2*"
	process := "<Workload Partition='a' %s>" +
		processOf("p", "20ms", 1, "Execution='1ms' Transactions='0' Deadline='4ms'") + "</Workload>"
	whole := edit(t, light, "Exec", "%s Exec")
	for name, c := range map[string]struct{ windows, workload, attributes, want, findings string }{
		"a longer period starts at either mark": {
			twoMarks, process, "Period='20ms'", "5ms:[{0 5 1}] 15ms:[{0 15 2}]", "period-start:warning",
		},
		"and owns the time up to its own next release": {
			twoMarks, whole, "Period='20ms'",
			"5ms:[{0 5 1} {0 10 3} {0 15 2} {0 20 4}] 15ms:[{0 15 2} {0 20 4} {0 25 1} {0 30 3}]",
			"period-start:warning",
		},
		"a shorter one goes on from the mark": {
			"a 20/8 0+4 5+1* 10+3", whole, "Period='10ms'",
			"5ms:[{0 5 1} {0 10 3}] 15ms:[{0 20 4}]", "period-start:note",
		},
		"uneven marks each start a series": {
			"a 20/4 0+2* 4+2*", whole, "Period='10ms'", "0ms:[{0 0 2} {0 4 2}] 4ms:[{0 4 2}] 10ms:[] 14ms:[{0 20 2}]",
			"span-exceeds-window:error period-start:warning period-start:warning",
		},
		"processes keep to the mark when another is missing": {
			"a 10/5 0+3 5+2* 10+3 15+2", process, "", "5ms:[{0 5 2}] 15ms:[{0 15 2}]", "period-start:warning",
		},
	} {
		m := readable(t, classic(20, platform+fmt.Sprintf(c.workload, c.attributes), c.windows))
		got := strings.ReplaceAll(found(m), "period-duration:error ", "")
		if releasesAndRuns(m) != c.want || got != c.findings {
			t.Errorf("%s: %s with %q, want %s with %q", name, releasesAndRuns(m), got, c.want, c.findings)
		}
	}
}

func TestAIRReleasesAtEveryMark(t *testing.T) {
	m := readable(t, air(t, 1000, 20, platform+edit(t, light, "Exec", "Deadline='9ms' Exec"), "a 10/2 0+2* 15+2*"))
	if got := releasesAndRuns(m); got != "0ms:[{0 0 2}] 15ms:[{0 15 2}]" || found(m) != "period-start:warning" {
		t.Errorf("%s with %q", got, found(m))
	}
}

func TestMarksOfSeveralEntriesAreAllTried(t *testing.T) {
	module := classic(20, platform+light, "a 10/1 5+1@0* 15+1@0*", "b 10/1 6+1@1* 16+1@1*")
	m := readable(t, edit(t, module, "Identifier='2' Period", "Identifier='1' Period"))
	if task := m.Tightest().Task; len(task.Activations) != 4 || !strings.Contains(found(m), "period-start:warning") {
		t.Errorf("%s with %q", releasesAndRuns(m), found(m))
	}
}

func TestMarksWithoutAPeriodAreReportedWhateverTheFrames(t *testing.T) {
	marked := edit(t, plan(0, "10ms", "0ms", "2ms", 0), "/>", " flags='periodStart'/>")
	other := edit(t, plan(0, "15ms", "3ms", "1ms", 0), "/>", " vCpuId='1'/>")
	checkFindings(t, map[string]findings{
		"three in the common frame": {prtos(platform+light, 1, marked, other), Passed, "period-start:warning"},
		"with their period": {
			prtos(platform+edit(t, light, "Exec", "Period='10ms' Exec"), 1, marked, other), Passed, "",
		},
	})
}

func TestHeadroomHoldsInEveryScheduleOfItsWorkload(t *testing.T) {
	module := func(execution string) *Module {
		return readable(t, prtos(platform+workloadOf("a", execution, 0), 1,
			plan(0, "20ms", "0ms", "10ms", 0)+plan(1, "20ms", "0ms", "5ms", 0), ""))
	}
	roomy := module("4ms").Schedules[0].Tasks[0]
	spare, ok := roomy.Headroom()
	if !ok || spare.Execution != 100 || roomy.Margin() != "+25%" || roomy.Worst.Margin() != "+150%" {
		t.Errorf("headroom %v, %t, %s; the activation's is %s", spare, ok, roomy.Margin(), roomy.Worst.Margin())
	}
	roomy = module("6ms").Schedules[0].Tasks[0]
	_, ok = roomy.Headroom()
	if ok || !roomy.Worst.Passed || !strings.Contains(roomy.Worst.Explain().Advice, "no headroom") {
		t.Errorf("it misses in the other schedule, yet: %s", roomy.Worst.Explain())
	}
}

func TestARequestIsLeftWaitingOnlyByWorkThatIsCutOff(t *testing.T) {
	// "b" fills its 3ms, so that it cannot spare a transaction.
	module := func(first, budgets string, windows ...string) string {
		return classic(20, platform+first+workloadOf("b", "2.95ms", 1)+budgets, windows...)
	}
	long, even := workloadOf("a", "5ms", 10), constantBudgets("50 50")
	const split, next, warned = "a 20/8 0+4* 10+4", "b 20/3 4+3*", "request-left-waiting:warning"
	idleWithoutBudget := "<MemorySchedule><Interval Length='4ms' Budgets='50 50'/>" +
		"<Interval Length='1ms' Budgets='0 50'/>" +
		"<Interval Length='15ms' Budgets='50 50'/></MemorySchedule>"
	slow := "<Workload Partition='a'>" + processOf("p", "40ms", 1, "Execution='5ms' Transactions='1'") + "</Workload>"
	checkFindings(t, map[string]findings{
		"cut off":                   {module(long, even, split, next), Passed, warned},
		"finished":                  {module(workloadOf("a", "3.5ms", 10), even, split, next), Passed, ""},
		"without transactions":      {module(workloadOf("a", "5ms", 0), even, split, next), Passed, ""},
		"with a gap":                {module(long, even, split, "b 20/3 5+3*"), Passed, ""},
		"with a gap without budget": {module(long, idleWithoutBudget, split, "b 20/3 5+3*"), Passed, warned},
		"on another core":           {module(long, even, split, "b 20/3 4+3@1*"), Passed, ""},
		"at the end of the frame":   {module(long, even, "a 20/8 6+4 16+4*", "b 20/3 0+3*"), Passed, warned},
		"a process that runs on":    {module(slow, even, "a 20/4 0+4*", next), Passed, warned},
		"a workload that overruns": {
			module(long, even, "a 20/4 0+4*", next), Failed, "span-exceeds-window:error " + warned,
		},
		"on a board with one core": {
			edit(t, module(long, constantBudgets("50"), split, next), "Cores='2'", "", "2.95ms", "2.98ms"), Passed, "",
		},
		"before work without transactions": {
			edit(t, module(long, even, split, next), "2.95ms' Transactions='1'", "3ms' Transactions='0'"), Passed, "",
		},
		"unless it ends the budget": {
			edit(t, module(workloadOf("a", "5ms", 1), constantBudgets("1 50"), split, next), "2.95ms' Transactions='1'",
				"3ms' Transactions='0'"), Passed, warned,
		},
		"its own request is counted": {
			classic(20, platform+workloadOf("a", "0ms", 100)+even, "a 20/2 0+1* 5+1"), Passed, "",
		},
	})
}

func TestABlockerThatIsNotListed(t *testing.T) {
	// The process has one period, with a budget of 10. Its blocking is 5 slots.
	module := func(attributes, others string) string {
		process := processOf("p", "20ms", 2, "Deadline='1ms' Execution='10us' "+attributes)
		return classic(20, platform+"<Workload Partition='a'>"+process+others+"</Workload>"+constantBudgets("10 90"),
			"a 20/10 0+10*")
	}
	const warned = "blocker-unlisted:warning"
	idle := "Execution='1ms' Transactions='0'"
	checkFindings(t, map[string]findings{
		"too little to spare": {module("Transactions='4' Blocking='50us'", ""), Passed, warned},
		"enough to spare":     {module("Transactions='3' Blocking='50us'", ""), Passed, ""},
		"they replace its time": {
			edit(t, module("Transactions='0' Blocking='900us'", ""), "10 90", "100 0"), Passed, "",
		},
		"no blocking":            {module("Transactions='9'", ""), Passed, ""},
		"its transactions given": {module("Transactions='4' Blocking='50us' BlockingTransactions='0'", ""), Passed, ""},
		"listed": {
			module("Transactions='4' Blocking='50us'", processOf("q", "20ms", 1, idle)), Passed, "",
		},
	})
}
