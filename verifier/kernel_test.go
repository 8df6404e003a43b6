package verifier

import (
	"fmt"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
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
		fmt.Sprintf(slot, "a", true) + fmt.Sprintf(slot, "b", true) + strings.Repeat(fmt.Sprintf(slot, "b", false), slots-2) +
		"</Schedule>" + timingOf(timing) + "</chpok-configuration>"
}

func workloadOf(partition, execution string, transactions int) string {
	return fmt.Sprintf("<Workload Partition='%s' Execution='%s' Transactions='%d'/>", partition, execution, transactions)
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
			air(t, 1000, 2000, both, "a 2000/1 1000+1*", "b 2000/5 1001+5*"), Failed, "window-overlap:error time-truncated:warning",
		},
		"AIR shortens the frame": {
			air(t, 10000, 20.5, fine+workloadOf("a", "1ms", 0)+waived, "a 20.5/4 0+4*"),
			Failed, "time-truncated:error waiver-unused:warning",
		},
		"AIR shortens a period": {
			air(t, 10000, 25, fine+workloadOf("a", "1ms", 0), "a 12.5/4 0+4* 13+4*"),
			Failed, "time-truncated:error period-start:warning",
		},
		"AIR cannot switch between ticks": {
			air(t, 100, 20, platform+light+waiverOf("window-off-tick"), "a 20/5 0+5*"),
			Failed, "window-off-tick:error waiver-unused:warning",
		},
		"AIR ignores Core": {
			air(t, 1000, 20, platform+light+unequal, "a 20/5 0+5@1*"), Failed, "span-exceeds-window:error unknown-name:warning",
		},
		"and has no quarrel with core 0": {air(t, 1000, 20, platform+light, "a 20/5 0+5@0*"), Passed, ""},
		"PRTOS loses a microsecond": {
			prtos(fine+workloadOf("a", "4.02ms", 0), 1, plan(0, "20ms", "0ms", "4.02ms", 0), ""),
			Failed, "span-exceeds-window:error time-truncated:warning regulation-alignment:warning",
		},
		"but not of microseconds": {prtos(fine+workloadOf("a", "4.02ms", 0), 1, plan(0, "20ms", "0ms", "4020us", 0), ""), Passed, ""},
		"JetOS holds 255 slots":   {jetosOf(255, both), Passed, ""},
		"and no more": {
			jetosOf(256, both+waiverOf("schedule-unsupported")), Failed, "schedule-unsupported:error waiver-unused:warning",
		},
		"JetOS is not spread over cores": {jetosOf(2, both+"<Placement Partition='b' Core='1'/>"), Failed, "core-range:error"},
		"but may be on any one": {
			jetosOf(2, both+"<Placement Partition='a' Core='1'/><Placement Partition='b' Core='1'/>"), Passed, "",
		},
	})
}
