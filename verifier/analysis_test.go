package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// releasesAndRuns lists each activation as "release:{core start length}…".
func releasesAndRuns(m *Module) string {
	var list []string
	for _, task := range m.Schedules[0].Tasks {
		for _, a := range task.Activations {
			list = append(list, fmt.Sprintf("%v:%v", a.Release, a.Runs))
		}
	}
	return strings.Join(list, " ")
}

func TestActivationsOwnTheirWholePeriods(t *testing.T) {
	for name, c := range map[string]struct{ windows, attributes, want string }{
		"released at the marks, wrapping": {"10/1 0+2 5+2* 15+2*", "", "5ms:[{0 5 2}] 15ms:[{0 15 2} {0 20 2}]"},
		"released on the grid":            {"10/1 0+2 5+2* 15+2", "", "0ms:[{0 0 2} {0 5 2}] 10ms:[{0 15 2}]"},
		"uneven marks, cut at the period": {"10/1 0+1* 4+16*", "", "0ms:[{0 0 1}] 4ms:[{0 4 10}]"},
		"a window split by a release":     {"10/1 7+6", "", "0ms:[{0 7 3}] 10ms:[{0 10 3}]"},
		"the workload's period":           {"20/1 0+20*", "Period='10ms'", "0ms:[{0 0 10}] 10ms:[{0 10 10}]"},
		"the deadline":                    {"20/1 2+10*", "Deadline='4.5ms'", "2ms:[{0 2 4}]"},
		"part-periods are lost":           {"20/1 0.5+3* 6.2+0.7", "", "500us:[{0 1 2}]"},
		"touching windows join":           {"20/1 0+1.5* 1.5+1.5", "", "0ms:[{0 0 3}]"},
		"but not across cores":            {"20/1 0+1.5@0* 1.5+1.5@1", "", "0ms:[{0 0 1} {1 2 1}]"},
	} {
		got := releasesAndRuns(readable(t,
			classic(20, platform+edit(t, light, "Exec", c.attributes+" Exec"), "a "+c.windows)))
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestEachCoreOfAPartitionHasItsOwnWorkload(t *testing.T) {
	workloads := edit(t, light, "Exec", "Core='0' Exec") + edit(t, light, "Exec", "Core='1' Exec")
	got := releasesAndRuns(readable(t, classic(20, platform+workloads, "a 20/1 5+5@0* 2+6@1")))
	if got != "5ms:[{0 5 5}] 5ms:[{1 5 3} {1 22 3}]" {
		t.Errorf("activations = %s", got)
	}
}

const twoFrames = `<SystemDescription><HwDescription>
	<Processor id="0"><Plan majorFrame="6ms"><Slot start="0ms" duration="5ms" partitionId="0"/></Plan></Processor>
	<Processor id="1"><Plan majorFrame="4ms"><Slot start="1ms" duration="3ms" partitionId="1"/></Plan></Processor>
		</HwDescription>
	<PartitionTable><Partition id="0" name="a"/><Partition id="1" name="b"/></PartitionTable>
	<Timing xmlns="urn:a653verify:timing:1">` + platform + light +
	`<Workload Partition="b" Execution="1ms" Transactions="0"/></Timing></SystemDescription>`

func TestCoresWithDifferentFramesAreUnrolled(t *testing.T) {
	m := readable(t, twoFrames)
	got := releasesAndRuns(m)
	if m.Schedules[0].Frame != 12*arinc.Millisecond ||
		got != "0ms:[{0 0 5}] 6ms:[{0 6 5}] 0ms:[{1 1 3}] 4ms:[{1 5 3}] 8ms:[{1 9 3}]" {
		t.Errorf("frame %v, activations %s", m.Schedules[0].Frame, got)
	}
}

func TestLoadsRoundAgainstTheUser(t *testing.T) {
	m := readable(t, classic(20,
		`<Platform RegulationPeriod="1ms" TransactionLatency="49.6ns" WindowOverhead="248ns" PeriodOverhead="50ns"/>
		<Workload Partition="a" Execution="496.001ns" Transactions="3"/>`, "a 20/1 0+2* 2+1 9+0.5"))
	got := m.Tightest().Load
	if got != (memsched.Workload{Execution: 11 + 3*5, Transactions: 3}) ||
		m.Platform.Memory != (memsched.Platform{Q: 20161, Overhead: 2}) {
		t.Errorf("load %+v on %+v", got, m.Platform.Memory)
	}
}

func TestEveryFormOfMemorySchedule(t *testing.T) {
	for form, want := range map[string]string{
		"<MemorySchedule><Interval Length='4ms' Budgets='9 1'/><Interval Length='6ms' Budgets='5 5'/>" +
			"</MemorySchedule>": "[{4 [9 1]} {6 [5 5]} {4 [9 1]} {6 [5 5]}]",
		"<MemorySchedule><Interval Length='1ms' Budgets='9 1'/></MemorySchedule>": "[{20 [9 1]}]",
		"<MemorySchedule><Budget Partition='a' Transactions='30'/><Budget Partition='2' Transactions='40'/>" +
			"</MemorySchedule>": "[{4 [30 1]} {6 [40 1]} {10 [1 1]}]",
		"<MemorySchedule Policy='even'/>": "[{20 [50 50]}]",
		"":                                "[{4 [99 1]} {1 [1 1]} {5 [99 1]} {10 [1 1]}]",
		"<MemorySchedule Policy='uneven'/><MemorySchedule Schedule='0' Policy='even'/>": "[{20 [50 50]}]",
	} {
		m := readable(t, classic(20, platform+light+edit(t, light, "'a'", "'b'")+form,
			"a 20/1 0+4.5*", "b 20/1 4.5+5.5*"))
		if got := fmt.Sprint(m.Schedules[0].Memory); got != want {
			t.Errorf("%s = %s, want %s", form, got, want)
		}
	}
}

func TestTheWorkloadOfAScheduleOverridesTheGeneralOne(t *testing.T) {
	module := classic(20, platform+light+"<Workload Partition='a' Schedule='second' Execution='9ms' Transactions='0'/>",
		"a 20/1 0+5*")
	schedule := module[strings.Index(module, "<Module_Schedule"):strings.Index(module, "<Timing")]
	m := readable(t, edit(t, module, "<Module_Schedule", "<Module_Schedule InitialModuleSchedule='true'", "<Timing",
		edit(t, schedule, " Major", " ScheduleName='second' Major")+"<Timing"))
	if !m.Schedules[0].Tightest().Passed || m.Schedules[1].Tightest().Passed ||
		!strings.Contains(m.Findings[0].Message, `in schedule "second"`) {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAdviceIsEnoughAndNoMore(t *testing.T) {
	failing := example("span-exceeds-window")
	const want = "needs 11ms but has 10ms (execution 4ms, 1000 transactions taking 1ms, stall 5.67ms); " +
		"to fit, lengthen its windows by 1ms, or give it a constant budget of at least 167 transactions per period"
	if got := readable(t, failing).Tightest().Explain().String(); got != want {
		t.Errorf("explanation = %s", got)
	}
	for edited, status := range map[string]Status{
		edit(t, failing, `WindowDurationSeconds="0.01"`, `WindowDurationSeconds="0.011"`): Passed,
		edit(t, failing, "150 850", "167 833"):                                            Passed,
		edit(t, failing, "150 850", "166 834"):                                            Failed,
	} {
		if m := readable(t, edited); m.Status != status {
			t.Errorf("status = %s, want %s", m.Status, status)
		}
	}
}

func TestAdviceNamesWhatBinds(t *testing.T) {
	process := func(workload, attributes string) string {
		return "<Workload Partition='a' " + workload + ">" +
			processOf("p", "20ms", 1, "Transactions='0' "+attributes) + "</Workload>"
	}
	slow, even := workloadOf("a", "6ms", 0), constantBudgets("50 50")
	const noBudget = "; no budget is enough for its present windows"
	const neither = ", and no budget is enough for its present windows; " +
		"reduce its work, or give it more of both time and budget"
	for want, module := range map[string]string{
		"to fit, lengthen its windows by 3ms" + noBudget: classic(20, platform+slow+even, "a 10/3 0+3* 10+4*"),
		"to fit, lengthen its windows by 4ms (PeriodDurationSeconds must follow)" + noBudget: air(t, 250, 20,
			platform+slow, "a 20/4 0+4*"),
		`to fit, lengthen its windows by 2ms, at the expense of "b"` + noBudget: classic(20,
			platform+slow+workloadOf("b", "1ms", 0), "a 20/4 0+4*", "b 20/4 5+4*"),
		"to fit, start its windows 2ms earlier, keeping their ends" + noBudget: classic(20,
			platform+slow, "a 20/4 16+4*"),
		"to fit, lengthen the last of its windows in each period by 2ms" + noBudget: classic(20,
			platform+slow, "a 20/4 0+2* 5+2"),
		"to fit, lengthen the last window that starts within 8ms of each release by 1ms" + noBudget: classic(20,
			platform+process("", "Execution='3ms' Deadline='8ms'"), "a 20/4 0+2* 9+2"),
		"longer windows are not enough within its deadline of 5ms" + neither: classic(20,
			platform+edit(t, slow, "Exec", "Deadline='5ms' Exec"), "a 20/4 0+4*"),
		`longer windows are not enough within the deadline of "p", 5ms` + neither: classic(20,
			platform+process("", "Execution='6ms' Deadline='5ms'"), "a 20/4 0+4*"),
		"longer windows are not enough within the deadline of its partition, 3ms" + neither: classic(20,
			platform+process("Deadline='3ms'", "Execution='4ms' Deadline='13ms'"), "a 20/8 0+8*"),
		"its windows have no room to grow enough" + neither: air(t, 1000, 20,
			platform+workloadOf("a", "9ms", 0), "a 10/4 3+4* 13+4*"),
		"it has no window between a release and its deadline" + neither: classic(20,
			platform+edit(t, slow, "Exec", "Deadline='5ms' Exec"), "a 20/4 6+4"),
	} {
		if got := readable(t, module).Tightest().Explain().Advice; got != want {
			t.Errorf("advice: %s\nwant:   %s", got, want)
		}
	}
}

func TestWorkThatNeverEnds(t *testing.T) {
	for _, module := range []string{
		edit(t, example("span-exceeds-window"), "150 850", "0 850"), classic(20, platform+light, "a 20/0.5 0.2+0.5*"),
	} {
		m := readable(t, module)
		if m.Status != Failed || m.Tightest().Span != Never || m.Tightest().PublishedSpan != Never {
			t.Errorf("%s, with %+v", m.Status, m.Tightest())
		}
	}
}

func TestThePublishedCurveIsUsedOnlyOnRequest(t *testing.T) {
	module := classic(2, `<Platform Cores="2" RegulationPeriod="1ms" TransactionLatency="250us"/>
		<Workload Partition="a" Execution="1ms" Transactions="1"/>
		<MemorySchedule><Interval Length="2ms" Budgets="1 3"/></MemorySchedule>`, "a 2/2 0+2*")
	guarded, published := readable(t, module), verifyText(t, module, Options{StallModel: "published"})
	if a := guarded.Tightest(); a.Passed || a.Span != 3 || a.PublishedSpan != 2 {
		t.Errorf("guarded: %+v", a)
	}
	if published.Status != Passed || len(published.Assumptions()) != len(guarded.Assumptions())+1 {
		t.Errorf("published: %s, assuming %q", published.Status, published.Assumptions())
	}
}

func TestPoliciesTakeDemandFromProcesses(t *testing.T) {
	m := readable(t, classic(20,
		platform+`<Workload Partition="a" Execution="1ms" Transactions="100"/><Workload Partition="b">
		<Process Name="p" Period="20ms" Priority="1" Execution="2ms" Transactions="0"/>
		<Process Name="q" Period="80ms" Priority="0" Execution="4ms" Transactions="400"/>
		</Workload><MemorySchedule Policy="uneven"/>`, "a 20/1 0+20@0*", "b 20/1 0+20@1*"))
	if got := fmt.Sprint(m.Schedules[0].Memory); got != "[{20 [66 34]}]" { // ratios of 1/2 and 1/4
		t.Errorf("budgets = %s", got)
	}
}

func TestContradictionsAndLimitsAreRefused(t *testing.T) {
	with := func(timing string) string { return classic(20, timing, "a 20/1 0+20*") }
	process := "<Workload Partition='a'><Process Name='p' Period='30ms' Priority='1' Execution='1ms' " +
		"Transactions='0'/></Workload>"
	fine := edit(t, platform, "1ms", "1ns", "10us", "0.1ns")
	for want, module := range map[string]string{
		`process "p", 30ms, is no multiple of the period of "a", 20ms`: with(platform + process),
		`2 schedules are named "x"`: edit(t,
			with(platform+edit(t, light, "Exec", "Schedule='x' Exec")), "<Module_Schedule",
			"<Module_Schedule ScheduleName='x' MajorFrameSeconds='1'/><Module_Schedule ScheduleName='x'"),
		"has a second <Budget>": with(platform + light + "<MemorySchedule>" +
			strings.Repeat("<Budget Partition='a' Transactions='1'/>", 2) + "</MemorySchedule>"),
		"is for the same schedule": with(platform + light + strings.Repeat("<MemorySchedule Policy='even'/>", 2)),
		"a second workload":        with(platform + light + edit(t, light, "'a'", "'1' Core='0'")),
		`no schedule "x"`:          with(platform + light + "<MemorySchedule Schedule='x' Policy='even'/>"),
		"Budgets has 1 number for 2 cores": with(platform + light +
			"<MemorySchedule><Interval Length='1ms' Budgets='1'/></MemorySchedule>"),
		"the intervals last 3ms": with(platform + light +
			"<MemorySchedule><Interval Length='3ms' Budgets='1 1'/></MemorySchedule>"),
		"no multiple of the RegulationPeriod": with(platform + light +
			"<MemorySchedule><Interval Length='2.5ms' Budgets='1 1'/></MemorySchedule>"),
		"is shorter than the TransactionLatency": with(edit(t, platform, "1ms", "1ns") + light),
		"leaves nothing of the RegulationPeriod": with(edit(t, platform, "/>", " PeriodOverhead='1ms'/>") + light),
		"limit of 2147483647 transactions":       with(edit(t, platform, "10us", "1e-9ns") + light),
		"limit of 1000000000000000 slots":        with(fine + edit(t, light, "1ms", "1e6s")),
		"limit of 4000000 budgets":               edit(t, twoFrames, `"6ms"`, `"50001ms"`, "Cores='2'", "Cores='256'"),
		"limit of 250000 repeated intervals": with(fine + light + "<MemorySchedule>" +
			"<Interval Length='1ns' Budgets='1 1'/><Interval Length='1ns' Budgets='2 1'/></MemorySchedule>"),
		"1ns in a frame of 20ms exceeds the limit": classic(20, "", "a 0.000001/0 0+20"),
		"2ns in a frame of 20ms exceeds the limit": with(platform + edit(t, light, "Exec", "Period='2ns' Exec")),
		"limit of 8000000 windows within process":  with(platform + edit(t, process, "30ms", "1e6s")),
		"limit of 1000000 windows after unrolling": edit(t, twoFrames, `"6ms"`, `"6000001us"`),
		"the cores' frames exceeds the limit":      edit(t, twoFrames, `"6ms"`, `"6000001us"`, `"4ms"`, `"4000001us"`),
	} {
		m := verifyText(t, module, Options{})
		if m.Status != Unreadable || !strings.Contains(m.Errors.Error(), want) || m.Errors[0].Position.Line == 0 {
			t.Errorf("%s: %v\nwant %s", m.Status, m.Errors, want)
		}
	}
}

func TestEachActivationPaysForItsOwnWindows(t *testing.T) {
	overhead := edit(t, platform, "/>", " WindowOverhead='100us'/>")
	var got []memsched.Slots
	for _, a := range readable(t,
		classic(30, overhead+light, "a 10/2 0+2* 10+1* 12+1 14+1 20+2*")).Tightest().Task.Activations {
		got = append(got, a.Load.Execution)
	}
	if fmt.Sprint(got) != "[110 130 110]" {
		t.Errorf("execution = %v", got)
	}
}

func TestADeadlineIsAtMostThePeriod(t *testing.T) {
	// The marks are uneven, so the second release has 16ms to the next one.
	m := readable(t, air(t, 1000, 20, platform+edit(t, light, "Exec", "Deadline='15ms' Exec"), "a 10/1 0+1* 4+16*"))
	if task := m.Tightest().Task; task.Deadline != 10*arinc.Millisecond || task.Activations[1].Available != 10 {
		t.Errorf("deadline %v, activations %s", task.Deadline, releasesAndRuns(m))
	}
}

func TestAPartitionWithTwoPeriodsTakesTheShorter(t *testing.T) {
	for _, entries := range [][]string{
		{"a 10/2 0+2@0* 10+2@0*", "b 20/2 4+2@1*"},
		{"a 20/2 4+2@1*", "b 10/2 0+2@0* 10+2@0*"},
	} {
		module := edit(t, classic(20, platform+light, entries...), "Identifier='2' Period", "Identifier='1' Period")
		if got := readable(t, module).Tightest().Task.Period; got != 10*arinc.Millisecond {
			t.Errorf("%q: period %v", entries, got)
		}
	}
}

func TestAPeriodThatTwoPartitionsShareHasTheLargerBudget(t *testing.T) {
	for budgets, want := range map[[2]int]string{
		{40, 30}: "[{5 [40 1]} {5 [30 1]} {10 [1 1]}]",
		{30, 40}: "[{4 [30 1]} {6 [40 1]} {10 [1 1]}]",
	} {
		given := fmt.Sprintf("<MemorySchedule><Budget Partition='a' Transactions='%d'/><Budget Partition='b' "+
			"Transactions='%d'/></MemorySchedule>", budgets[0], budgets[1])
		m := readable(t, classic(20, platform+light+workloadOf("b", "1ms", 0)+given,
			"a 20/1 0+4.5*", "b 20/1 4.5+5.1*"))
		if got := fmt.Sprint(m.Schedules[0].Memory); got != want {
			t.Errorf("%v: %s, want %s", budgets, got, want)
		}
	}
}

func TestOneNanosecondIsAnOverlap(t *testing.T) {
	checkFindings(t, map[string]findings{
		"on one core":    {classic(20, "", "a 20/5 0+5.000001*", "b 20/5 5+5*"), Failed, "window-overlap:error"},
		"on two cores":   {classic(20, platform+light, "a 20/5 0+5.000001@0* 5+5@1"), Failed, "workload-missing:error"},
		"with the frame": {classic(20, "", "a 20/5 15+5.000001*"), Failed, "window-outside-frame:error"},
	})
}

func TestAnInputCanBeVerifiedWithOtherWindows(t *testing.T) {
	input := readable(t, example("span-exceeds-window")).Input
	verify := func() *Module {
		result, err := VerifyInput(input, Options{NoAdvice: true})
		if err != nil {
			t.Fatal(err)
		}
		return result.Modules[0]
	}
	if m := verify(); m.Status != Failed || !strings.HasSuffix(m.Tightest().Explain().String(), generalAdvice) {
		t.Errorf("%s: %s", m.Status, m.Tightest().Explain())
	}
	input.Module.Schedules[0].Windows[0].Duration += arinc.Millisecond
	if m := verify(); m.Status != Passed {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestHeadroomOfWholePercentsIsNotRoundedAway(t *testing.T) {
	timing := "<Platform RegulationPeriod='1ms' TransactionLatency='1us'/>" + workloadOf("a", "5ms", 0)
	if got := readable(t, classic(20, timing, "a 20/6 0+6*")).Tightest().Task.Margin(); got != "+20%" {
		t.Errorf("headroom = %s", got)
	}
}
