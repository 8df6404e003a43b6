package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

func timingOf(elements string) string {
	return "<Timing xmlns='" + arinc.TimingNamespace + "'>" + elements + "</Timing>"
}

func waiverOf(rule string) string { return "<Waiver Rule='" + rule + "' Reason='agreed'/>" }

// air is classic with AIR's configuration.
func air(t *testing.T, ticks int, frame float64, timing string, partitions ...string) string {
	t.Helper()
	configuration := fmt.Sprintf("<AIR_Configuration TicksPerSecond='%d' RequiredCores='2'/></ARINC", ticks)
	return edit(t, classic(frame, timing, partitions...), "</ARINC", configuration)
}

// prtos builds a module from the plans of each core. Partition n is named "a", "b" and so on.
func prtos(timing string, partitions int, cores ...string) string {
	var text strings.Builder
	text.WriteString("<SystemDescription xmlns='http://www.prtos.org/prtos-1.x'><HwDescription>\n")
	for core, plans := range cores {
		fmt.Fprintf(&text, "<Processor id='%d'>%s</Processor>\n", core, plans)
	}
	text.WriteString("</HwDescription><PartitionTable>")
	for id := range partitions {
		fmt.Fprintf(&text, "<Partition id='%d' name='%c' noVCpus='2'/>", id, 'a'+id)
	}
	return text.String() + "</PartitionTable>" + timingOf(timing) + "</SystemDescription>"
}

// plan has one slot.
func plan(id int, frame, start, duration string, partition int) string {
	return fmt.Sprintf("<Plan id='%d' majorFrame='%s'><Slot start='%s' duration='%s' partitionId='%d'/></Plan>",
		id, frame, start, duration, partition)
}

// jetosOf gives its first slot to "a" and all others to "b".
func jetosOf(slots int, timing string) string {
	slot := "<Slot Type='Partition' PartitionNameRef='%s' Duration='1ms' PeriodicProcessingStart='%t'/>"
	return "<chpok-configuration><Partitions><Partition><Definition Name='a'/></Partition>" +
		"<Partition><Definition Name='b'/></Partition></Partitions><Schedule>" +
		fmt.Sprintf(slot, "a", true) + fmt.Sprintf(slot, "b", true) +
		strings.Repeat(fmt.Sprintf(slot, "b", false), slots-2) +
		"</Schedule>" + timingOf(timing) + "</chpok-configuration>"
}

func workloadOf(partition, execution string, transactions int) string {
	return fmt.Sprintf("<Workload Partition='%s' Execution='%s' Transactions='%d'/>",
		partition, execution, transactions)
}

// findings is a module with what verifying it must give.
type findings struct {
	module string
	status Status
	want   string // in the form of found
}

func checkFindings(t *testing.T, cases map[string]findings) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if m := readable(t, c.module); m.Status != c.status || found(m) != c.want {
				t.Errorf("%s with %q, want %s with %q\n%+v", m.Status, found(m), c.status, c.want, m.Findings)
			}
		})
	}
}

func TestSpansAreThoseOfWhatTheKernelRuns(t *testing.T) {
	const fine = "<Platform Cores='2' RegulationPeriod='10us' TransactionLatency='1us'/>"
	const unequal = "<MemorySchedule><Interval Length='20ms' Budgets='1 99'/></MemorySchedule>"
	waived := waiverOf("time-truncated")
	both := platform + workloadOf("a", "0.5ms", 0) + workloadOf("b", "0.5ms", 0)
	checkFindings(t, map[string]findings{
		"AIR shortens a window": {
			air(t, 10000, 20, fine+workloadOf("a", "4.1ms", 0)+waived, "a 20/4.5 0+4.5*"),
			Failed, "span-exceeds-window:error time-truncated:warning",
		},
		"which is still long enough": {
			air(t, 10000, 20, fine+workloadOf("a", "4ms", 0), "a 20/4.5 0+4.5*"), Passed, "time-truncated:warning",
		},
		"AIR moves a window onto another": {
			air(t, 1000, 2000, both, "a 2000/1 1000+1*", "b 2000/5 1001+5*"), Failed,
			"window-overlap:error time-truncated:warning",
		},
		"AIR shortens the frame": {
			air(t, 10000, 20.5, fine+workloadOf("a", "1ms", 0)+waived, "a 20.5/4 0+4*"),
			Failed, "time-truncated:error waiver-unused:warning",
		},
		"AIR shortens a period": {
			air(t, 10000, 25, fine+workloadOf("a", "1ms", 0), "a 12.5/4 0+4* 13+4*"),
			Failed, "time-truncated:error period-start:warning",
		},
		"which then divides no frame, with or without timing data": {
			air(t, 10000, 25, "", "a 12.5/4 0+4* 13+4*"), Failed, "time-truncated:error period-start:warning",
		},
		"without that, an overlap counts as it is written": {
			air(t, 10000, 20, "", "a 20/4 0+4.5*", "b 20/3 4.2+3*"), Failed,
			"window-overlap:error time-truncated:warning time-truncated:warning",
		},
		"AIR cannot switch between ticks": {
			air(t, 100, 20, platform+light+waiverOf("window-off-tick"), "a 20/5 0+5*"),
			Failed, "window-off-tick:error waiver-unused:warning",
		},
		"AIR ignores Core": {
			air(t, 1000, 20, platform+light+unequal, "a 20/5 0+5@1*"), Failed,
			"span-exceeds-window:error unknown-name:warning",
		},
		"and has no quarrel with core 0": {air(t, 1000, 20, platform+light, "a 20/5 0+5@0*"), Passed, ""},
		"PRTOS loses a microsecond": {
			prtos(fine+workloadOf("a", "4.02ms", 0), 1, plan(0, "20ms", "0ms", "4.02ms", 0), ""),
			Failed, "span-exceeds-window:error time-truncated:warning regulation-alignment:warning",
		},
		"but not of microseconds": {
			prtos(fine+workloadOf("a", "4.02ms", 0), 1, plan(0, "20ms", "0ms", "4020us", 0), ""), Passed, "",
		},
		"JetOS holds 255 slots": {jetosOf(255, both), Passed, ""},
		"and no more": {
			jetosOf(256, both+waiverOf("schedule-unsupported")), Failed,
			"schedule-unsupported:error waiver-unused:warning",
		},
		"JetOS is not spread over cores": {
			jetosOf(2, both+"<Placement Partition='b' Core='1'/>"), Failed, "core-range:error",
		},
		"but may be on any one": {
			jetosOf(2, both+"<Placement Partition='a' Core='1'/><Placement Partition='b' Core='1'/>"), Passed, "",
		},
	})
}

func TestCoresThatLoseTheirPhase(t *testing.T) {
	// Core 0 has frames of 20ms. Each core is busy for half of its frame.
	module := func(timing string, frames ...string) string {
		var first, second string
		for id, frame := range frames {
			first += plan(id, "20ms", "0ms", "10ms", 0)
			if frame != "" {
				second += plan(id, frame, "10ms", "10ms", 1)
			}
		}
		return prtos(platform+timing, 2, first, second)
	}
	modest := workloadOf("a", "1ms", 100) + workloadOf("b", "1ms", 100)
	heavy := strings.ReplaceAll(workloadOf("a", "1ms", 800)+workloadOf("b", "1ms", 800), "Exec", "Schedule='1' Exec")
	changing := "<MemorySchedule><Interval Length='10ms' Budgets='60 40'/><Interval Length='10ms' Budgets='40 60'/>" +
		"</MemorySchedule>"
	constant := "<MemorySchedule><Interval Length='1ms' Budgets='60 40'/></MemorySchedule>"
	maintenance := "<PRTOSHypervisor><HealthMonitor>" +
		"<Event name='PRTOS_HM_EV_UNEXPECTED_TRAP' action='PRTOS_HM_AC_SWITCH_TO_MAINTENANCE'/>" +
		"</HealthMonitor></PRTOSHypervisor><PartitionTable>"
	const stopped, noted = "cores-out-of-phase:error", "cores-out-of-phase:note"
	checkFindings(t, map[string]findings{
		"equal frames":    {module(modest+heavy, "20ms", "20ms"), Passed, ""},
		"derived budgets": {module(modest, "40ms", "20ms"), Passed, noted + " " + noted},
		"which are constant": {
			module(modest+heavy, "40ms", "20ms"), Failed,
			"span-exceeds-window:error span-exceeds-window:error " + noted + " " + noted,
		},
		"also for a search": {
			module(modest+heavy+"<MemorySchedule Policy='search'/>", "40ms", "20ms"), Failed,
			"span-exceeds-window:error span-exceeds-window:error " + noted + " " + noted,
		},
		"constant budgets":          {module(modest+constant, "40ms", "20ms"), Passed, noted},
		"changing budgets":          {module(modest+changing, "40ms", "20ms"), Failed, stopped},
		"one plan":                  {module(modest+changing, "40ms"), Passed, ""},
		"a last plan is never left": {module(modest+changing, "20ms", "40ms"), Passed, ""},
		"unless there is a third":   {module(modest+changing, "20ms", "40ms", "20ms"), Failed, stopped + " " + stopped},
		"or plan 0 can come back": {
			edit(t, module(modest+changing, "20ms", "40ms"), "prtos.org/prtos-1.x", "xtratum.org/xm-2.3"), Failed,
			stopped + " " + stopped,
		},
		"a core without a plan": {module(modest+constant, "20ms", "20ms", ""), Failed, stopped + " timing-unused:note"},
		"off the regulation periods": {
			module(modest+constant, "20500us", "20ms"), Failed, stopped + " regulation-alignment:warning",
		},
		"maintenance": {
			edit(t, module(modest+constant, "20ms", "20ms"), "<PartitionTable>", maintenance), Failed, stopped,
		},
		"one workload on two cores": {
			prtos(platform+light+constant, 1, plan(0, "20ms", "0ms", "9ms", 0)+plan(1, "20ms", "0ms", "9ms", 0),
				"<Plan id='0' majorFrame='40ms'/>"+edit(t, plan(1, "20ms", "10ms", "9ms", 0), "/>", " vCpuId='1'/>")),
			Failed, stopped,
		},
	})
}

func TestPlansThatRunSideBySideNeedTheSameBudgets(t *testing.T) {
	// Core 0 can enter plan 1, of 20ms, while core 1 has most of plan 0 left.
	module := func(slowFrame, timing string) string {
		return prtos(platform+workloadOf("a", "1ms", 100)+workloadOf("b", "1ms", 100)+timing, 2,
			plan(0, "20ms", "0ms", "10ms", 0)+plan(1, "20ms", "0ms", "10ms", 0),
			plan(0, slowFrame, "0ms", "10ms", 1)+plan(1, "20ms", "0ms", "10ms", 1))
	}
	budgets := func(schedule int, values string) string {
		return edit(t, constantBudgets(values), "<MemorySchedule", fmt.Sprintf("<MemorySchedule Schedule='%d'",
			schedule))
	}
	const stopped, noted = "cores-out-of-phase:error", "cores-out-of-phase:note"
	differing := budgets(0, "20 80") + budgets(1, "80 20")
	checkFindings(t, map[string]findings{
		"equal frames":            {module("20ms", differing), Passed, ""},
		"a switch that is soon":   {module("10ms", differing), Passed, noted},
		"differing budgets":       {module("100ms", differing), Failed, stopped},
		"the same budgets":        {module("100ms", budgets(0, "20 80")+budgets(1, "20 80")), Passed, noted},
		"even ones, written once": {module("100ms", budgets(0, "50 50")), Passed, noted},
		"one plan's are given":    {module("100ms", budgets(0, "20 80")), Failed, stopped},
	})
	// Here every period is as long as the longest frame.
	slow := func(workload, start, hypervisor string) string {
		timing := platform + workloadOf("a", "1ms", 100) + workload + differing
		text := prtos(timing, 2,
			plan(0, "100ms", start, "10ms", 0)+"<Plan id='1' majorFrame='100ms'/>",
			"<Plan id='0' majorFrame='10ms'/>"+plan(1, "100ms", "0ms", "10ms", 1))
		return edit(t, text, "<PartitionTable>", hypervisor+"<PartitionTable>")
	}
	b := workloadOf("b", "1ms", 100)
	urgent := "<Workload Partition='b'>" +
		processOf("p", "100ms", 1, "Deadline='10ms' Execution='1ms' Transactions='1'") + "</Workload>"
	maintenance := "<PRTOSHypervisor><HealthMonitor>" +
		"<Event name='PRTOS_HM_EV_UNEXPECTED_TRAP' action='PRTOS_HM_AC_SWITCH_TO_MAINTENANCE'/>" +
		"</HealthMonitor></PRTOSHypervisor>"
	soon := edit(t, b, "Exec", "Deadline='10ms' Exec")
	equalFrames := func(text string) string { return edit(t, text, "majorFrame='10ms'", "majorFrame='100ms'") }
	lateMark := edit(t, slow(b, "50ms", ""), "partitionId='0'", "partitionId='0' flags='periodStart'")
	const unused = " timing-unused:note timing-unused:note"
	checkFindings(t, map[string]findings{
		"no deadline in the switch": {slow(b, "0ms", ""), Passed, unused[1:]},
		"a workload's deadline":     {slow(soon, "0ms", ""), Failed, stopped + unused},
		"a process's deadline":      {slow(urgent, "0ms", ""), Failed, stopped + unused},
		"a late release":            {lateMark, Passed, unused[1:]},
		"with a deadline":           {edit(t, lateMark, "Exec", "Deadline='10ms' Exec"), Failed, stopped + unused},
		"a release at the start": {
			edit(t, slow(b, "0ms", ""), "partitionId='0'", "partitionId='0' flags='periodStart'", "Exec",
				"Deadline='10ms' Exec"),
			Passed, unused[1:],
		},
		"a late window alone": {edit(t, slow(b, "50ms", ""), "Exec", "Deadline='90ms' Exec"), Passed, unused[1:]},
		"a plan that runs nothing": {
			prtos(platform+light+soon+differing, 2,
				plan(0, "20ms", "0ms", "10ms", 0)+"<Plan id='1' majorFrame='20ms'/>",
				edit(t, plan(0, "100ms", "50ms", "10ms", 1), "/>", " flags='periodStart'/>")+
					"<Plan id='1' majorFrame='20ms'/>"),
			Passed, unused[1:],
		},
		"left together":       {equalFrames(slow(soon, "0ms", "")), Passed, unused[1:]},
		"but for maintenance": {equalFrames(slow(soon, "0ms", maintenance)), Failed, stopped + unused},
		"entered off the periods": {
			edit(t, slow(b, "0ms", ""), "majorFrame='10ms'", "majorFrame='12500us'"), Failed, stopped + unused,
		},
	})
	for _, s := range readable(t, module("100ms", differing)).Schedules {
		if s.Skipped == "" {
			t.Errorf("schedule %s was analysed", s.Label())
		}
	}
	for _, s := range readable(t, module("100ms", "")).Schedules {
		if s.Policy != memsched.Even {
			t.Errorf("schedule %s has the policy %q", s.Label(), s.Policy)
		}
	}
}
