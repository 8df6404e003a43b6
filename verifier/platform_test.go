package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// platformOf has slots of 10us and, if there is a regulator, periods of 100 of them.
func platformOf(regulator arinc.Regulator, attributes string) string {
	if regulator != arinc.NoRegulator {
		attributes += " RegulationPeriod='1ms'"
	}
	return fmt.Sprintf("<Platform Regulator='%s' Cores='2' TransactionLatency='10us' %s/>", regulator, attributes)
}

func budgetList(budgets string) string { return "<MemorySchedule Budgets='" + budgets + "'/>" }

func TestSpansOnEachPlatform(t *testing.T) {
	const dma = "<Master Name='dma' Transactions='3' Period='2ms'/>"
	free := func(attributes, budgets string) string {
		return platformOf(arinc.FreeRunning, attributes) + budgetList(budgets)
	}
	// The workload is 100 slots and 40 transactions.
	for name, c := range map[string]struct{ platform, want string }{
		"a rival delays each request, and one more": {platformOf(arinc.NoRegulator, ""), "1.81ms"},
		"a quiet one does not":                      {platformOf(arinc.NoRegulator, "IdleCores='quiet'"), "1.4ms"},
		"a master does, in two of its periods": {
			platformOf(arinc.NoRegulator, "IdleCores='quiet'") + dma, "1.46ms",
		},
		"and without a limit": {platformOf(arinc.NoRegulator, "") + "<Master Name='m'/>", "2.22ms"},
		"transactions of a window": {
			platformOf(arinc.NoRegulator, "IdleCores='quiet' WindowTransactions='7'"), "1.47ms",
		},
		"a rival's budget, in three periods": {free("", "unlimited 2"), "1.46ms"},
		"with overshoot":                     {free("Overshoot='1'", "unlimited 2"), "1.49ms"},
		"and write-backs": {
			platformOf(arinc.MemGuard, "Overshoot='1'") + budgetList("unlimited 2"), "1.58ms",
		},
		"unless they are counted": {
			platformOf(arinc.Jailhouse, "TransactionsPerEvent='1'") + budgetList("unlimited 2"), "1.46ms",
		},
		"the regulator's own time":         {free("PeriodOverhead='20us'", "unlimited 0"), "1.46ms"},
		"a regulated core loses a period":  {free("", "100 0"), "2.39ms"},
		"and waits for its budget":         {free("", "20 0"), "3.99ms"},
		"budgets beyond the memory's":      {free("", "100 100"), "2.81ms"},
		"aligned periods, constant budget": {platformOf(arinc.TimeTriggered, "") + budgetList("50 50"), "2ms"},
		"aligned periods and a master": {
			platformOf(arinc.TimeTriggered, "") + "<Master Name='m'/>" + budgetList("50 50"), "3ms",
		},
	} {
		m := readable(t, classic(20, c.platform+workloadOf("a", "1ms", 40), "a 20/10 0+10*"))
		if span, _ := m.Tightest().SpanTime(); span.String() != c.want || found(m) != "" {
			t.Errorf("%s: a span of %v, want %s; found %q", name, span, c.want, found(m))
		}
	}
}

func TestWithoutAlignedPeriodsAllWindowTimeCounts(t *testing.T) {
	const lone = "<Platform Regulator='none'/>"
	work := func(execution string) string { return "<Workload Partition='a' Execution='" + execution + "'/>" }
	memguard := platformOf(arinc.MemGuard, "") + light + budgetList("50 50")
	checkFindings(t, map[string]findings{
		"to the nanosecond": {classic(20, lone+work("2.5ms"), "a 20/2.5 0.3+2.5*"), Passed, ""},
		"and no further": {
			classic(20, lone+work("2500000.1ns"), "a 20/2.5 0.3+2.5*"), Failed, "span-exceeds-window:error",
		},
		"a frame of 60 Hz": {classic(16.667, memguard, "a 16.667/8 0.1+8*"), Passed, ""},
		"less than a period": {
			classic(20, edit(t, memguard, "1ms' Tr", "1us' Tr"), "a 20/0.9 0+0.9*"), Failed,
			"span-exceeds-window:error",
		},
		"after its workloads": {classic(20, work("1ms")+lone, "a 20/2 0+2*"), Passed, ""},
	})
}

func TestAJobLosesAPeriodOnlyWhereItsWindowsBreak(t *testing.T) {
	timing := platformOf(arinc.FreeRunning, "") + budgetList("100 0") +
		"<Workload Partition='a'>" + processOf("p", "40ms", 1, "Execution='25ms' Transactions='0'") + "</Workload>"
	for windows, want := range map[string]string{"a 10/10 0+10*": "25.99ms", "a 10/9.99 0+9.99*": "27.99ms"} {
		response, _ := readable(t, classic(10, timing, windows)).Tightest().Task.Response()
		if response.String() != want {
			t.Errorf("%s: a response of %v", windows, response)
		}
	}
}

func TestAWorkloadThatMovesHasEachCoresBudget(t *testing.T) {
	timing := platformOf(arinc.FreeRunning, "") + workloadOf("a", "2.5ms", 0) + budgetList("unlimited 1")
	a := readable(t, classic(20, timing, "a 20/7 0+2@0* 2+5@1")).Tightest()
	if span, _ := a.SpanTime(); span.String() != "3.49ms" || a.Explain().Lost != 99 {
		t.Errorf("a span of %v, with %d slots lost", span, a.Explain().Lost)
	}
}

func TestCoresAreQuietOnlyWhereTheirWindowsAreKnown(t *testing.T) {
	timing := platformOf(arinc.NoRegulator, "IdleCores='quiet'") + workloadOf("a", "1ms", 600) +
		workloadOf("b", "1ms", 1)
	one := func(frame, start string) string {
		return prtos(timing, 2, plan(0, "20ms", "0ms", "10ms", 0), plan(0, frame, start, "5ms", 1))
	}
	two := func(frame string) string {
		return prtos(timing, 2, plan(0, "20ms", "0ms", "10ms", 0)+plan(1, "20ms", "0ms", "10ms", 0),
			plan(0, frame, "10ms", "5ms", 1)+plan(1, "20ms", "10ms", "5ms", 1))
	}
	const misses, noted = "span-exceeds-window:error", "cores-out-of-phase:note"
	checkFindings(t, map[string]findings{
		"alone":             {one("20ms", "10ms"), Passed, ""},
		"beside another":    {one("20ms", "2ms"), Failed, misses},
		"in a later frame":  {one("30ms", "10ms"), Failed, misses},
		"plans in step":     {two("20ms"), Passed, ""},
		"plans out of step": {two("40ms"), Failed, misses + " " + misses + " " + noted + " " + noted},
		"an offset from two plans before": {
			prtos(edit(t, timing, "Exec", "Deadline='10ms' Exec"), 2,
				"<Plan id='0' majorFrame='20ms'/>"+plan(1, "20ms", "0ms", "10ms", 0)+"<Plan id='2' majorFrame='20ms'/>",
				"<Plan id='0' majorFrame='30ms'/><Plan id='1' majorFrame='20ms'/>"+plan(2, "20ms", "0ms", "5ms", 1)),
			Failed, misses + " " + noted + " " + noted + " timing-unused:note timing-unused:note",
		},
		"at any offset, if busy": {edit(t, two("20500us"), "IdleCores='quiet'", "", "'600'", "'60'"), Passed, ""},
	})
}

func TestAPolicyDerivesOneSetOfConstantBudgetsForAllSchedules(t *testing.T) {
	in := func(schedule, workload string) string {
		return edit(t, workload, "Exec", "Schedule='"+schedule+"' Exec")
	}
	timing := platformOf(arinc.FreeRunning, "MinimumBudget='2'") +
		in("0", workloadOf("a", "1ms", 500)) + in("0", workloadOf("b", "1ms", 10)) +
		in("1", workloadOf("a", "1ms", 10)) + in("1", workloadOf("b", "6ms", 100))
	both := func(partition int) string {
		return plan(0, "20ms", "0ms", "10ms", partition) + plan(1, "20ms", "0ms", "10ms", partition)
	}
	module := prtos(timing, 2, both(0), both(1))
	for policy, c := range map[memsched.Policy]struct {
		budgets string
		status  Status
	}{memsched.Even: {"[50 50]", Failed}, memsched.Uneven: {"[83 17]", Failed}, "": {"", Passed}} {
		m := verifyText(t, module, Options{Policy: policy})
		first, second := fmt.Sprint(m.Schedules[0].Memory[0].Budgets), fmt.Sprint(m.Schedules[1].Memory[0].Budgets)
		if first != second || c.budgets != "" && first != c.budgets || m.Status != c.status {
			t.Errorf("%q: %s with %s and %s", policy, m.Status, first, second)
		}
		if !strings.Contains(fmt.Sprint(m.Findings), "budgets-derived") ||
			policy == "" && m.Schedules[0].Policy != memsched.Search {
			t.Errorf("%q: found %q by the policy %q", policy, found(m), m.Schedules[0].Policy)
		}
	}
}

func TestPlatformFaultsNameTheirCauseAndTheWayOut(t *testing.T) {
	free, none := platformOf(arinc.FreeRunning, ""), platformOf(arinc.NoRegulator, "")
	const lone, uncounted = "<Platform Regulator='none'/>", "<Workload Partition='a' Execution='1ms'/>"
	process := func(attributes string) string {
		return "<Workload Partition='a'>" + processOf("p", "20ms", 1, "Execution='1ms' "+attributes) + "</Workload>"
	}
	for timing, want := range map[string]string{
		free + constantBudgets("1 1"): "a free-running regulator cannot follow a table, or budgets by partition; give",
		free + "<MemorySchedule><Budget Partition='a' Transactions='1'/></MemorySchedule>": "cannot follow a table",
		free + "<MemorySchedule Policy='dynamic'/>": "use even, " +
			"uneven or search",
		free + "<MemorySchedule Policy='even' Budgets='1 1'/>": "needs exactly one of",
		free + budgetList("1"):                                 "Budgets has 1 number for 2 cores",
		free + uncounted:                                       "lacks the required attribute Transactions",
		none + budgetList("1 unlimited"): `nothing enforces budgets under ` +
			`Regulator="none"; remove`,
		none + "<MemorySchedule Policy='even'/>": "nothing enforces budgets",
		none + uncounted: "Transactions is left out, but 2 cores share the " +
			"memory; add it",
		none + process(""):                          "Transactions is left out",
		lone + "<Master Name='m'/>" + uncounted:     "but a master shares the memory",
		edit(t, lone, "/>", " Cores='2'/>") + light: "TransactionLatency is left out, but 2 cores",
		lone + light: "these transactions take no known time; " +
			"add TransactionLatency",
		lone + process("Transactions='1'"):               "take no known time",
		lone + process("BlockingTransactions='1'"):       "take no known time",
		edit(t, lone, "/>", " WindowTransactions='1'/>"): "take no known time",
		platform + budgetList("1 unlimited"):             "core 1 is unlimited, but a time-triggered regulator",
		platform + constantBudgets("unlimited 1"):        "core 0 is unlimited",
		platformOf(arinc.MemGuard, "") +
			budgetList("1 0"): "core 1 has a budget of 0, which memguard cannot be set to",
		platformOf(arinc.MemGuard, "") + budgetList("2147483648 1"):  "give 1 to 2147483647, or unlimited",
		platformOf(arinc.Jailhouse, "") + budgetList("4294967297 1"): "give 1 to 4294967296",
		free + "<Master Name='m' Transactions='1'/>": `master "m" has Transactions but no Period; ` +
			`give both, or`,
		free + "<Master Name='m' Period='1ms'/>":      "has a Period but no Transactions",
		free + "<Master Name='m'/><Master Name='m'/>": "is given twice",
		"<Master Name='m'/>":                          "lacks <Platform>",
		platformOf("mempol", ""): "use time-triggered, free-running, memguard, " +
			"jailhouse or none",
		platformOf("", ""):                                        "is blank; fill in the one that the board has",
		"<Platform TransactionLatency='1us'/>":                    `RegulationPeriod; add it, or Regulator="none"`,
		platformOf(arinc.TimeTriggered, "IdleCores='quiet'"):      "is not for a time-triggered regulator",
		platformOf(arinc.FreeRunning, "TransactionsPerEvent='0'"): "is outside the limits of 1 to 1024",
		platformOf(arinc.NoRegulator, "RegulationPeriod='1ms'"):   `RegulationPeriod="1ms" means nothing under`,
		platformOf(arinc.NoRegulator, "Overshoot='1'"):            `Overshoot="1" means nothing`,
		platformOf(arinc.NoRegulator, "PeriodOverhead='1us'"):     "PeriodOverhead=",
		platformOf(arinc.NoRegulator, "TransactionsPerEvent='2'"): "TransactionsPerEvent=",
		platformOf(arinc.NoRegulator, "MinimumBudget='2'"):        "MinimumBudget=",
	} {
		m := verifyText(t, classic(20, timing, "a 20/5 0+5*"), Options{})
		if len(m.Errors) != 1 || !strings.Contains(m.Errors.Error(), want) || m.Errors[0].Position.Line == 0 {
			t.Errorf("%s\ngives %q, want %q", timing, m.Errors, want)
		}
	}
	m := verifyText(t, classic(20, free+light, "a 20/5 0+5*"), Options{Policy: memsched.Dynamic})
	if !strings.Contains(m.Errors.Error(), "the dynamic policy makes a table") {
		t.Errorf("the option gives %q", m.Errors)
	}
	m = verifyText(t, classic(20, none+light+budgetList("1 1"), "a 20/5 0+5*"), Options{Policy: memsched.Even})
	if !strings.Contains(m.Errors.Error(), "nothing enforces budgets") {
		t.Errorf("a policy without a regulator gives %q", m.Errors)
	}
	slow := "<Workload Partition='a'>" + processOf("p", "1000s", 1, "Execution='1ms' Transactions='1'") +
		processOf("q", "20ms", 2, "Execution='1ms' Transactions='1'") + "</Workload>"
	for _, platform := range []string{free, none} {
		m = verifyText(t, classic(20, platform+slow, "a 20/5 0+5*"), Options{})
		if !strings.Contains(m.Errors.Error(), `process "p", with 50000 windows before its deadline, exceeds`) {
			t.Errorf("a very slow process gives %q", m.Errors)
		}
	}
	for _, largest := range []string{
		platformOf(arinc.MemGuard, "") + budgetList("2147483647 1"),
		platformOf(arinc.Jailhouse, "") + budgetList("4294967296 1"),
	} {
		readable(t, classic(20, largest+light, "a 20/5 0+5*"))
	}
}

func TestEachPlatformListsItsOwnAssumptions(t *testing.T) {
	for platform, want := range map[string]string{
		platform: "round-robin memory, a synchronised regulator, these budgets, no overshoot, " +
			"no unregulated bus master",
		platformOf(arinc.Jailhouse, "Overshoot='4'") + "<Master Name='m'/>": "round-robin memory, " +
			"a regulation period of 1ms, these budgets, an overshoot of at most 4, no bus master but those listed",
		platformOf(arinc.NoRegulator, "IdleCores='quiet'"): "round-robin memory, no regulator, " +
			"no unregulated bus master, quiet idle cores with frames in step",
		"<Platform Regulator='none' TransactionLatency='1us'/>": "no regulator, no unregulated bus master",
	} {
		m := readable(t, classic(20, platform+light, "a 20/5 0+5*"))
		want += ", true upper bounds, no schedule switch inside an activation"
		if got := strings.Join(m.AssumptionsInBrief(), ", "); got != want {
			t.Errorf("%s assumes %s", platform, got)
		}
	}
	for regulator, want := range map[arinc.Regulator]string{
		arinc.MemGuard: "nothing in kernel mode", arinc.Jailhouse: "nothing in the hypervisor",
		arinc.FreeRunning: "counts every transaction",
	} {
		m := readable(t, classic(20, platformOf(regulator, "")+light, "a 20/5 0+5*"))
		if got := strings.Join(m.Assumptions(), " "); !strings.Contains(got, want) {
			t.Errorf("%s assumes %s", regulator, got)
		}
	}
}

func TestAMissIsExplainedInTimeWithEachMastersShare(t *testing.T) {
	timing := platformOf(arinc.FreeRunning, "") + "<Master Name='m' Transactions='2' Period='9ms'/><Master Name='n'/>" +
		workloadOf("a", "2ms", 20) + budgetList("100 0")
	e := readable(t, classic(20, timing, "a 20/3 0+3*")).Tightest().Explain()
	const want = "needs 3.46ms but has 3ms (execution 2ms, 20 transactions taking 200us, stall 270us, " +
		"990us lost at the start of windows); to fit, lengthen its windows by 460us, " +
		"or leave its core unlimited, with the others' budgets as they are"
	if e.String() != want || fmt.Sprint(e.Masters) != "[4 23]" {
		t.Errorf("%s\nmasters: %v", e, e.Masters)
	}
}

func TestThePublishedCurveIsDoubtedOnEveryPlatform(t *testing.T) {
	timing := platformOf(arinc.NoRegulator, "StallModel='published'") + workloadOf("a", "4.8ms", 10)
	checkFindings(t, map[string]findings{
		"by the last slot": {classic(20, timing, "a 20/5 0+5*"), Passed, "published-curve:warning"},
		"with one more":    {classic(20, timing, "a 20/5.01 0+5.01*"), Passed, ""},
	})
}

func TestTheTemplateOfEachRegulatorPassesOnceItIsFilled(t *testing.T) {
	module := classic(20, "", "a 20/5 0+5*")
	fill := strings.NewReplacer(`Period=""`, `Period="1ms"`, `Latency=""`, `Latency="1us"`, `Execution=""`,
		`Execution="1ms"`, `Transactions=""`, `Transactions="9"`)
	for _, regulator := range []arinc.Regulator{"", "unknown", arinc.MemGuard, arinc.NoRegulator, arinc.TimeTriggered} {
		template := string(TimingTemplateFor(readable(t, module).Input.Module, regulator))
		_, timing, _ := strings.Cut(fill.Replace(template), "?>")
		m := verifyText(t, edit(t, module, "</ARINC", timing+"</ARINC"), Options{})
		_, isUnknown := arinc.ParseRegulator(string(regulator))
		if isUnknown != nil && (m.Status != Unreadable || !strings.Contains(template, "No public regulator does")) {
			t.Errorf("without a regulator it gives %s:\n%s", m.Status, template)
		}
		if isUnknown == nil && (m.Status != Passed || m.Platform.Regulator != regulator) {
			t.Errorf("%s: %v %+v", regulator, m.Errors, m.Findings)
		}
	}
}

func TestBudgetsThatDifferMatterOnlyInTheFirstPeriod(t *testing.T) {
	module := example("budgets-switch-late")
	const late, short = "budgets-switch-late:error", `WindowStartSeconds="0" WindowDurationSeconds="0.002"`
	startingAt := func(start string) string {
		return edit(t, module, short, strings.Replace(short, `"0"`, `"`+start+`"`, 1))
	}
	// It has 200 slots to spare.
	checkFindings(t, map[string]findings{
		"as much as it can spare":   {startingAt("0.000801"), Passed, ""},
		"a slot more":               {startingAt("0.0008"), Failed, late},
		"nothing to spare after it": {edit(t, startingAt("0.001"), `Execution="1ms"`, `Execution="1.2ms"`), Passed, ""},
		"beside a stopped schedule": {
			edit(t, module, `WindowStartSeconds="0"`, `WindowStartSeconds="0.015"`), Failed,
			"window-outside-frame:error",
		},
		"after the period": {startingAt("0.001"), Passed, ""},
		"a miss": {
			edit(t, module, `Execution="1ms"`, `Execution="1.5ms"`), Failed, "span-exceeds-window:error",
		},
		"waived":          {edit(t, module, "</Timing>", waiverOf("budgets-switch-late")+"</Timing>"), Passed, late},
		"a policy in one": {edit(t, module, `Budgets="200 800"`, `Policy="even"`), Failed, late},
	})
}
