package verifier

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

const (
	loneCore = "<Platform Regulator='none'/>"
	aToB     = "<Chain Name='c' MaxLatency='100ms'><Step Partition='a'/><Step Partition='b'/></Chain>"
	aAndB    = "<Workload Partition='a' Execution='2ms'/><Workload Partition='b' Execution='3ms'/>"
)

func pair(timing string) string { return classic(20, timing, "a 20/5 0+5*", "b 20/5 10+5*") }

// connected joins port "out" of a to port "in" of b.
func connected(t *testing.T, module, kind, attributes string) string {
	t.Helper()
	port := func(name, direction string) string {
		return fmt.Sprintf("><%s_Port Name='%s' Direction='%s' MaxMessageSize='8' %s/></Partition>",
			kind, name, direction, attributes)
	}
	return edit(t, module, "Name='a'/>", "Name='a'"+port("out", "SOURCE"), "Name='b'/>",
		"Name='b'"+port("in", "DESTINATION"),
		"</Module_Schedule>", "</Module_Schedule><Connection_Table><Channel ChannelIdentifier='1'>"+
			"<Source><Standard_Partition PartitionName='a' PortName='out'/></Source>"+
			"<Destination><Standard_Partition PartitionName='b' PortName='in'/></Destination></Channel>"+
			"</Connection_Table>")
}

func processesOfB(processes string) string {
	return loneCore + "<Workload Partition='a' Execution='2ms'/><Workload Partition='b'>" + processes + "</Workload>"
}

const (
	fast = "<Process Name='fast' Period='20ms' Priority='3' Execution='1ms'/>"
	slow = "<Process Name='slow' Period='60ms' Priority='2' Execution='1ms'/>"
)

func TestTheLatencyOfAChain(t *testing.T) {
	through := func(process string) string { return edit(t, aToB, "'b'", "'b' Process='"+process+"'") }
	queue := func(depth, traffic string) string {
		return connected(t, pair(aToB+traffic), "Queuing", "MaxNbMessages='"+depth+"'")
	}
	const takesOne = "<Traffic Partition='b' Port='in' Messages='1'/>"
	twoCores := "<Platform Regulator='none' TransactionLatency='1us'/>" + aToB +
		"<Workload Partition='a' Execution='2ms' Transactions='0'/>" +
		"<Workload Partition='b' Core='0' Execution='1ms' Transactions='0'/>" +
		"<Workload Partition='b' Core='1' Execution='4ms' Transactions='0'/>"
	for name, c := range map[string]struct {
		module       string
		milliseconds arinc.Duration
		findings     string
	}{
		"from windows alone":       {pair(aToB), 35, ""},
		"with proved finishes":     {pair(loneCore + aAndB + aToB), 33, ""},
		"a delay that just fits":   {pair(edit(t, aToB, "'b'", "'b' Delay='5ms'")), 35, ""},
		"one that just does not":   {pair(edit(t, aToB, "'b'", "'b' Delay='5.001ms'")), 55, ""},
		"one before the first":     {pair(edit(t, aToB, "'a'", "'a' Delay='1ms'")), 36, ""},
		"exactly the limit":        {pair(edit(t, aToB, "100ms", "35ms")), 35, ""},
		"a nanosecond over it":     {pair(edit(t, aToB, "100ms", "34999999ns")), 35, "chain-latency:error"},
		"a process":                {pair(processesOfB(fast+slow) + through("fast")), 31, ""},
		"a slow one, at any phase": {pair(processesOfB(fast+slow) + through("slow")), 72, ""},
		"the slowest, if unnamed":  {pair(processesOfB(fast+slow) + aToB), 72, ""},
		"best effort": {
			pair(loneCore + "<Workload Partition='a' Execution='2ms'/><Workload Partition='b' BestEffort='true'/>" +
				aToB),
			35, "best-effort:note",
		},
		"a period without a window": {
			classic(40, aToB, "a 20/5 0+5* 20+5*", "b 20/0 10+5"), 55, "period-start:warning",
		},
		"windows on two cores at once": {classic(20, aToB, "a 20/5 0+5*", "b 20/5 10+5@0* 12+5@1"), 37, ""},
		"one core reads and another writes": {
			classic(20, twoCores, "a 20/5 0+5@2*", "b 20/5 1+5@0* 3+5@1"), 47, "",
		},
		"a queue that is emptied":   {queue("4", ""), 35, ""},
		"one that may be full":      {queue("4", takesOne), 95, ""},
		"one whose source is known": {queue("4", takesOne+"<Traffic Partition='a' Port='out' Messages='1'/>"), 35, ""},
		"one that overflows": {
			queue("1", "<Traffic Partition='a' Port='out' Messages='2'/>"), 0,
			"queue-overflow:error chain-latency:error",
		},
		"one that is just full": {queue("1", "<Traffic Partition='a' Port='out' Messages='1'/>"), 35, ""},
		"two taken of four":     {queue("4", edit(t, takesOne, "'1'", "'2'")), 55, ""},
		"one of unknown depth":  {queue("0", takesOne), 0, "chain-latency:error"},
		"which is emptied":      {queue("0", ""), 35, ""},
		"a step that never runs": {
			edit(t, pair(aToB), "WindowDurationSeconds='5e-3'", "WindowDurationSeconds='0'", "'5e-3'", "'0'"), 0,
			"chain-latency:error",
		},
		"a step that misses": {
			pair(loneCore + edit(t, aAndB, "3ms", "6ms") + aToB), 0, "span-exceeds-window:error",
		},
		"windows that cannot be trusted": {classic(20, aToB, "a 20/5 0+5*", "b 20/5 4+5*"), 0, "window-overlap:error"},
		"a sporadic step": {
			pair(processesOfB(edit(t, slow, "/>", " Sporadic='true'/>")) + through("slow")), 0, "chain-latency:error",
		},
		"one without a limit": {
			pair(processesOfB(edit(t, slow, "/>", " Sporadic='true'/>")) + edit(t, aToB, "MaxLatency='100ms'", "")),
			0, "chain-latency:warning",
		},
		"there is nothing else": {
			pair(processesOfB("<Process Name='log' Priority='1' Background='true'/>") + aToB),
			0, "chain-latency:error best-effort:note",
		},
		"best effort without a budget": {
			besideBestEffort(platform, "Execution='1ms' Transactions='1'", "", "<MemorySchedule Budgets='9 0'/>"+aToB),
			0, "chain-latency:error best-effort:note",
		},
		"another process reads the port": {
			connected(t, pair(processesOfB(fast+slow)+through("fast")+
				"<Traffic Partition='b' Port='in' Process='slow'/>"),
				"Queuing", "MaxNbMessages='9'"),
			0, "chain-latency:error",
		},
		"a process that can be released just after its window": {
			classic(20, processesOfB(fast)+"<Chain Name='c' MaxLatency='21ms'><Step Partition='b'/></Chain>",
				"a 20/5 0+5*", "b 10/0 5+5"), 21, "period-start:warning",
		},
		"a background process may be meant": {
			pair(processesOfB(fast+"<Process Name='log' Priority='1' Background='true'/>") + aToB),
			0, "chain-latency:error best-effort:note",
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := readable(t, c.module)
			chain := m.Schedules[0].Chains[0]
			if chain.Latency != c.milliseconds*arinc.Millisecond || found(m) != c.findings {
				t.Errorf("%v with %q\n%+v", chain.Latency, found(m), m.Findings)
			}
			isInTime := chain.Latency > 0 && chain.Latency <= chain.MaxLatency
			if (chain.Outcome == CheckPassed) != isInTime ||
				(m.Status == Failed) != strings.Contains(c.findings, "error") {
				t.Errorf("the chain is %s, and the module's status %s", chain.Outcome, m.Status)
			}
		})
	}
}

func TestALateChainNamesTheWaitThatCostsMost(t *testing.T) {
	const waiver = "<Waiver Rule='chain-latency' Reason='r'/>"
	m := readable(t, classic(40, edit(t, aToB, "100ms", "50ms")+waiver, "a 10/2 1+2* 11+2* 21+2* 31+2*", "b 40/1 0+1*"))
	if m.Status != Passed { // 1 ms to 81 ms would be wrong: b takes what a wrote by 33 ms
		t.Fatalf("findings = %+v", m.Findings)
	}
	m = readable(t, classic(40, edit(t, aToB, "100ms", "49ms")+waiver, "a 10/2 1+2* 11+2* 21+2* 31+2*", "b 40/1 0+1*"))
	const want = `can take 50ms, which is 1ms more than its MaxLatency of 49ms; the longest wait is 37ms for step 2, ` +
		`"b": the data is there at 3ms, and is taken at 40ms; start it just after "a" has finished`
	if m.Status != Failed || !strings.Contains(m.Findings[0].Message, want) {
		t.Errorf("%s with %+v", m.Status, m.Findings)
	}
}

func TestAChainHoldsInEachScheduleUnlessItNamesOne(t *testing.T) {
	const chain = `<Chain Name="c"><Step Partition="nav"/><Step Partition="map"/></Chain>`
	with := func(chains string) *Module {
		return readable(t, edit(t, example("channel-idle"), withTimingOnly("</ARINC", chains)...))
	}
	if m := with(chain); found(m) != "chain-latency:error channel-idle:note" {
		t.Errorf("in each: %+v", m.Findings)
	}
	if m := with(edit(t, chain, ">", ` Schedule="flight">`)); m.Status != Passed || m.Schedules[1].Chains != nil {
		t.Errorf("in one: %+v", m.Findings)
	}
	m := with(chain + `<Chain Name="c" Schedule="degraded"><Step Partition="map"/></Chain>`)
	if chains := m.Schedules[1].Chains; m.Status != Passed || len(chains) != 1 || len(chains[0].Steps) != 1 {
		t.Errorf("overridden in one: %+v", m.Findings)
	}
}

func withTimingOnly(root, parts string) []string {
	return []string{root, `<Timing xmlns="urn:a653verify:timing:1">` + parts + "</Timing>" + root}
}

func TestDataCrossesCoresThatAreOutOfStepAtAnyOffset(t *testing.T) {
	const module = `<SystemDescription xmlns="http://www.prtos.org/prtos-1.x"><HwDescription><ProcessorTable>
		<Processor id="0"><CyclicPlanTable><Plan id="0" majorFrame="20ms"/>
		<Plan id="1" majorFrame="20ms"><Slot id="0" start="0ms" duration="5ms" partitionId="0"/></Plan>
		</CyclicPlanTable></Processor>
		<Processor id="1"><CyclicPlanTable><Plan id="0" majorFrame="20000us"/>
		<Plan id="1" majorFrame="20ms"><Slot id="0" start="5ms" duration="5ms" partitionId="1"/></Plan>
		</CyclicPlanTable></Processor></ProcessorTable></HwDescription><PartitionTable>
		<Partition id="0" name="a"><PortTable><Port name="s" type="sampling" direction="source"/>
		<Port name="q" type="queuing" direction="source"/></PortTable></Partition>
		<Partition id="1" name="b"><PortTable><Port name="s" type="sampling" direction="destination"/>
		<Port name="q" type="queuing" direction="destination"/></PortTable></Partition></PartitionTable><Channels>
		<SamplingChannel maxMessageLength="8B" validPeriod="10ms"><Source partitionId="0" portName="s"/>
		<Destination partitionId="1" portName="s"/></SamplingChannel>
		<QueuingChannel maxMessageLength="8B" maxNoMessages="1"><Source partitionId="0" portName="q"/>
		<Destination partitionId="1" portName="q"/></QueuingChannel></Channels></SystemDescription>`
	timed := edit(t, module, withTimingOnly("</SystemD", edit(t, aToB, ">", " Schedule='1'>"))...)
	for _, c := range []struct {
		module       string
		milliseconds arinc.Duration
		notes        []string
	}{
		{timed, 30, nil},
		{edit(t, timed, "20000us", "23ms"), 50, []string{"can be 25ms old", "2 messages can wait"}},
	} {
		m := readable(t, c.module)
		if got := m.Schedules[1].Chains[0].Latency; got != c.milliseconds*arinc.Millisecond {
			t.Errorf("the latency is %v, want %d ms", got, c.milliseconds)
		}
		if strings.Count(found(m), ":") != len(c.notes) || !says(m, c.notes...) {
			t.Errorf("findings = %+v", m.Findings)
		}
	}
}

// says reports whether each text is in some finding.
func says(m *Module, texts ...string) bool {
	var all string
	for _, f := range m.Findings {
		all += f.Message + "\n"
	}
	return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(all, text) })
}

// The spans all have time to spare, so only the chain shows what a pass rests on.
func TestAChainThatRestsOnADoubtIsReported(t *testing.T) {
	const tiny = "<Platform Cores='2' RegulationPeriod='1ms' TransactionLatency='250us' StallModel='guarded'/>" +
		"<MemorySchedule Budgets='1 3'/><Workload Partition='a' Execution='1ms' Transactions='1'/>"
	only := func(limit string) string {
		return "<Chain Name='c' MaxLatency='" + limit + "'><Step Partition='a'/></Chain>"
	}
	blocked := "<Platform Cores='2' RegulationPeriod='1ms' TransactionLatency='250us'/>" +
		"<MemorySchedule Budgets='1 3'/>" +
		"<Workload Partition='a'><Process Name='p' Period='20ms' Priority='1' Execution='250us' Transactions='0' " +
		"Blocking='500us'/></Workload>"
	for rule, c := range map[string]struct{ timing, other, tight, ample string }{
		"published-curve":      {edit(t, tiny, "guarded", "published"), "", "22ms", "23ms"},
		"request-left-waiting": {tiny + "<Workload Partition='b' BestEffort='true'/>", "b 20/5 15+5*", "23ms", "25ms"},
		"blocker-unlisted":     {blocked, "", "21ms", "25ms"},
	} {
		partitions := append([]string{"a 20/15 0+15*"},
			strings.FieldsFunc(c.other, func(r rune) bool { return r == ';' })...)
		m := readable(t, classic(20, c.timing+only(c.tight), partitions...))
		if outcomeOf(m, rule) != CheckWarned || !says(m, `chain "c" passes only`) || m.Status != Passed {
			t.Errorf("%s: findings = %+v", rule, m.Findings)
		}
		if m := readable(t, classic(20, c.timing+only(c.ample), partitions...)); outcomeOf(m, rule) != CheckPassed {
			t.Errorf("%s with time to spare: findings = %+v", rule, m.Findings)
		}
	}
}

func TestFaultyChainsAndTrafficAreRefusedAtTheirLine(t *testing.T) {
	const traffic = "<Traffic Partition='a' Port='out' Messages='1'/>"
	background := "<Process Name='log' Priority='1' Background='true'/>"
	for want, timing := range map[string]string{
		`no partition "B"; did you mean "b"?`: edit(t, aToB, "'b'", "'B'"),
		`"b" has no process "fats"; did you mean "fast"?`: processesOfB(fast) +
			edit(t, aToB, "'b'", "'b' Process='fats'"),
		`no workload of "b" lists process "p"`:       edit(t, aToB, "'b'", "'b' Process='p'"),
		`"b" has no port "inn"; did you mean "in"?`:  edit(t, aToB, "'b'", "'b' Port='inn'"),
		`port "out" of "a" is a source`:              edit(t, aToB, "'a'", "'a' Port='out'"),
		`no schedule "x"`:                            edit(t, aToB, ">", " Schedule='x'>"),
		`chain "c" is given twice`:                   aToB + aToB,
		`chain "c" has no steps`:                     "<Chain Name='c'/>",
		`did you mean MaxLatency?`:                   edit(t, aToB, "MaxLatency", "Maxlatency"),
		`"a" has no port "Out"; did you mean "out"?`: edit(t, traffic, "out", "Out"),
		`has a second <Traffic>`:                     traffic + traffic,
		`give the most Messages`:                     edit(t, traffic, "Messages='1'", ""),
		`must be at least 1`:                         edit(t, traffic, "'1'", "'0'"),
		`process "log" is not periodic`: processesOfB(fast+background) +
			"<Traffic Partition='b' Port='in' Process='log'/>",
		`process "rare" is not periodic`:  processesOfB(rare) + "<Traffic Partition='b' Port='in' Process='rare'/>",
		`no port "velocity"; it has "in"`: "<Traffic Partition='b' Port='velocity'/>",
		`the sporadic process "p" lacks a Period`: processesOfB("<Process Name='p' Sporadic='true' " +
			"Priority='1' Execution='1ms'/>"),
		`has only a Name and a Priority; remove its Period`: processesOfB(edit(t, fast, "/>", " Background='true'/>")),
		`for a best-effort workload; remove its Execution`:  loneCore + edit(t, aAndB, "/>", " BestEffort='true'/>"),
		`for a best-effort workload; remove its processes`: edit(t, processesOfB(fast), "'b'>",
			"'b' BestEffort='true'>"),
		`Budget is for a workload with BestEffort`:            loneCore + edit(t, aAndB, "/>", " Budget='1'/>"),
		`or give it Sporadic="true" if it can be released at`: processesOfB(edit(t, fast, "20ms", "30ms")),
	} {
		m := verifyText(t, connected(t, pair(timing), "Queuing", ""), Options{})
		if m.Status != Unreadable || !strings.Contains(m.Errors.Error(), want) || m.Errors[0].Position.Line != 12 {
			t.Errorf("want %s, got %s: %v", want, m.Status, m.Errors)
		}
	}
}

func TestTheLimitsCoverChains(t *testing.T) {
	long := "<Chain Name='c'>" + strings.Repeat("<Step Partition='a'/>", 26_000) + "</Chain>"
	partition := "a 1/1"
	for start := range 4000 {
		partition += fmt.Sprintf(" %d+1", start)
	}
	m := verifyText(t, classic(4000, long, partition), Options{})
	if !strings.Contains(m.Errors.Error(), "exceeds the limit of 100000000 activations times steps") {
		t.Errorf("%s: %v", m.Status, m.Errors)
	}
}

// One core writes at 10ms and the other at 20ms, before the read at 25ms.
func TestAQueueHoldsWhatAllCoresOfItsWriterWrite(t *testing.T) {
	const (
		plain   = " Execution='1ms' Transactions='0'/>"
		process = "><Process Name='p' Period='20ms' Priority='1'" + plain + "</Workload>"
	)
	for _, c := range []struct{ first, second, windows, want string }{
		{plain, plain, "10+2@1*", "2 messages"},
		{process, process, "10+2@1*", "2 messages"},
		{plain, process, "10+2@1*", "2 messages"},
		{plain, " BestEffort='true'/>", "10+2@1*", "2 messages"},
		{plain, " Period='10ms'" + plain, "2+2@1* 12+2@1*", "do not go together"},
	} {
		timing := "<Platform Regulator='none' TransactionLatency='1us'/>" + workloadOf("b", "0.5ms", 0) +
			"<Workload Partition='a' Core='0' Period='20ms'" + c.first + "<Workload Partition='a' Core='1'" + c.second +
			"<Traffic Partition='a' Port='out' Messages='1'/>"
		module := classic(20, timing, "a 20/2 0+2@0* "+c.windows, "b 20/1 5+1@0*")
		m := readable(t, connected(t, module, "Queuing", "MaxNbMessages='1'"))
		if !says(m, c.want) || outcomeOf(m, "queue-overflow") == CheckPassed {
			t.Errorf("%s and %s: %+v", c.first, c.second, m.Findings)
		}
	}
}

func TestAChainDoesNotPassThroughAShortWindowWithoutBudget(t *testing.T) {
	timing := "<Platform RegulationPeriod='1ms' TransactionLatency='1us'/>" + workloadOf("a", "1ms", 0) +
		"<Workload Partition='b' BestEffort='true'/><MemorySchedule Budgets='1000 0'/>" +
		"<Chain Name='c' MaxLatency='90ms'><Step Partition='a'/><Step Partition='b'/></Chain>"
	m := readable(t, classic(20, timing, "a 20/5 0+5@0*", "b 20/0.7 10.2+0.7@1*"))
	if m.Status != Failed || !says(m, "has a budget of 0") {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAQueueIsAsDeepAsItsShallowerPort(t *testing.T) {
	module := connected(t, pair("<Traffic Partition='a' Port='out' Messages='3'/>"), "Queuing", "MaxNbMessages='9'")
	for _, direction := range []string{"SOURCE", "DESTINATION"} {
		const size = "' MaxMessageSize='8' MaxNbMessages="
		m := readable(t, edit(t, module, direction+size+"'9'", direction+size+"'2'"))
		if m.Status != Failed || !says(m, "the queue holds 2") {
			t.Errorf("%s: %+v", direction, m.Findings)
		}
	}
}

func TestTheJobsOfAStepWithoutAProvedFinish(t *testing.T) {
	const onlyB = "<Chain Name='c'><Step Partition='b'/></Chain>"
	bestEffort := func(attributes ...string) string {
		timing := "<Platform Regulator='none' TransactionLatency='1us'/>" + onlyB
		for _, own := range attributes {
			timing += "<Workload Partition='b' BestEffort='true' " + own + "/>"
		}
		return timing
	}
	const onTwoCores = "b 20/0 0+2@0 10+2@0 5+2@1 15+2@1"
	for name, c := range map[string]struct {
		module       string
		milliseconds arinc.Duration
		reason       string
	}{
		"the first core is slower": {
			classic(20, bestEffort("Core='0'", "Core='1' Period='10ms'"), onTwoCores), 37, "",
		},
		"the second core is slower": {
			classic(20, bestEffort("Core='0' Period='10ms'", "Core='1'"), onTwoCores), 37, "",
		},
		"either mark starts a series": {classic(20, bestEffort("Period='10ms'"), "b 10/0 0+2* 3+2* 10+5"), 20, ""},
		"one of which has no window": {
			classic(20, bestEffort("Period='10ms'"), "b 10/0 0+2* 3+2*"), 0, "mark one in each period",
		},
		"its cores are out of step": {
			prtos(edit(t, onlyB, ">", " Schedule='1'>"), 2,
				plan(0, "20ms", "0ms", "9ms", 0)+plan(1, "20ms", "0ms", "9ms", 1),
				"<Plan id='0' majorFrame='40ms'/>"+edit(t, plan(1, "20ms", "10ms", "9ms", 1), "/>", " vCpuId='1'/>")),
			0, "can be out of step",
		},
	} {
		m := readable(t, c.module)
		chain := m.Schedules[len(m.Schedules)-1].Chains[0]
		if chain.Latency != c.milliseconds*arinc.Millisecond || !strings.Contains(chain.Reason, c.reason) {
			t.Errorf("%s: %v, %q", name, chain.Latency, chain.Reason)
		}
	}
}

func TestAChainWithoutABoundSaysWhatWouldGiveItOne(t *testing.T) {
	const makePeriodic = "make it periodic"
	toRare := edit(t, aToB, "'b'", "'b' Process='rare'")
	for module, want := range map[string]string{
		pair(processesOfB(fast+rare) + aToB):                            "name the Process",
		pair(processesOfB(rare) + aToB):                                 makePeriodic,
		pair(processesOfB(fast+rare) + toRare):                          makePeriodic,
		classic(20, processesOfB(rare)+toRare, "a 20/5 0+5*", "b 20/0"): `"b / rare" never runs`,
	} {
		chain := readable(t, module).Schedules[0].Chains[0]
		if _, isBounded := chain.LongestWait(); isBounded || !strings.Contains(chain.Reason, want) {
			t.Errorf("the reason is %q, want %s", chain.Reason, want)
		}
	}
}

func TestOfEqualWaitsTheLastIsTheLongest(t *testing.T) {
	chain := Chain{Latency: 9, Visits: []Visit{{Start: 2}, {Ready: 3, Start: 5}, {Ready: 6, Start: 7}}}
	if step, isBounded := chain.LongestWait(); step != 1 || !isBounded {
		t.Errorf("step %d, %t", step, isBounded)
	}
}

func TestAChainThatNeverRunsFailsTheGateWithoutALimitToo(t *testing.T) {
	for outcome, want := range map[Outcome]bool{CheckFailed: true, CheckSkipped: false, CheckPassed: false} {
		if chain := (Chain{Chain: &arinc.Chain{}, Outcome: outcome}); chain.failsGate() != want {
			t.Errorf("one that is %s: %t", outcome, !want)
		}
	}
}

func TestAChainCanRestOnBudgetsThatSwitchAtOnce(t *testing.T) {
	within := func(limit arinc.Duration) *Module {
		chain := fmt.Sprintf("<Chain Name='c' Schedule='cruise' MaxLatency='%dns'><Step Partition='nav'/></Chain>",
			limit)
		return readable(t, edit(t, example("budgets-switch-late"), `Seconds="0" WindowDurationSeconds="0.002"`,
			`Seconds="0.001" WindowDurationSeconds="0.002"`, "</Timing>", chain+"</Timing>"))
	}
	ample := within(40 * arinc.Millisecond)
	tight := within(ample.Schedules[0].Chains[0].Latency)
	if found(ample) != "" || found(tight) != "budgets-switch-late:error" {
		t.Errorf("with time to spare %q, and without %q", found(ample), found(tight))
	}
}

func TestOnlyWhatWasCheckedHasAssumptions(t *testing.T) {
	const ofSpans, ofFlows = "true upper bounds", "no switch while data is on its way"
	for timing, want := range map[string][2]bool{
		"":                                    {false, false},
		edit(t, aToB, "'b'", "'unknown'"):     {false, false},
		loneCore + aAndB:                      {true, false},
		loneCore + aAndB + aToB:               {true, true},
		aToB:                                  {false, true},
		"<Traffic Partition='a' Port='out'/>": {false, true},
	} {
		m := verifyText(t, connected(t, pair(timing), "Sampling", ""), Options{})
		var got [2]bool
		if m.HasAssumptions() {
			all := m.AssumptionsInBrief()
			got = [2]bool{slices.Contains(all, ofSpans), slices.Contains(all, ofFlows)}
		}
		if got != want {
			t.Errorf("%s: %v", timing, got)
		}
	}
}
