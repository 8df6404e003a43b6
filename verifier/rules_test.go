package verifier

import (
	"slices"
	"strings"
	"testing"
)

// nearMisses turn each rule's example into one that the rule just accepts.
var nearMisses = map[string][]string{
	"misspelt-name":        {"Periodstart", "PeriodStart"},
	"unknown-name":         {`Processor="1"`, `Description="first"`},
	"schedule-unsupported": {"<FixedPriority/>", "<CyclicPlanTable/>"},
	"input-assumed":        {`Affinity="1"`, `Affinity="0"`},
	"kernel-syntax":        {"10 ms", "10ms"},
	"kernel-limit":         {"100000", "50000"},
	"duplicate-identifier": {`"01"`, `"02"`},
	"partition-reference":  {"dispaly", " display "},
	"partition-unscheduled": {
		"</Schedules>", `<Schedule majorFrame="1s"><Cpu id="0"><PartitionWindow partition="display" offset="0s" ` +
			`duration="1s" startPoint="1"/></Cpu></Schedule></Schedules>`,
	},
	"initial-schedule":     {` InitialModuleSchedule="false"`, ""},
	"core-range":           {`name="nav"`, `name="nav" noVCpus="2"`},
	"window-outside-frame": {"11ms", "10ms"},
	"window-overlap":       {"11ms", "10ms"},
	"window-order":         {`"0ms"`, `"15ms"`},
	"memory-alignment":     {"10KB", "12KB"},
	"hardware-resource":    {`"5"`, `"6"`},
	"window-off-tick":      {`"100"`, `"200"`},
	"time-truncated":       {"0.0005", "0.001"},
	"period-divides-frame": {`"0.02"`, `"0.015"`},
	"period-duration":      {"0.009", "0.01"},
	"period-start":         {"0.012", "0.01"},
	"channel-endpoint":     {"inn", "in"},
	"channel-mismatch":     {`"32"`, `"0x40"`},
	"port-unconnected": {"</ARINC",
		`<Connection_Table><Channel><Source><Standard_Partition PartitionIdentifier="1" PortName="spare"/></Source>
		<Destination><Pseudo_Partition/></Destination></Channel></Connection_Table></ARINC`},
	"memory-overlap":        {"0x1FF000", "0x200000"},
	"memory-outside-region": {"0x301000", "0x300000"},
	"health-monitor":        {`"5" Action="COLD`, `"6" Action="COLD`},
	"timing-missing": {
		"</ARINC", "<Timing xmlns='urn:a653verify:timing:1'>" + platform +
			"<Workload Partition='1' Execution='1ms' Transactions='0'/></Timing></ARINC",
	},
	"timing-unused": {`Core="1"`, `Core="1" Schedule="0"`},
	"workload-missing": {
		"<MemorySchedule>", "<Workload Partition='nav' Execution='0ms' Transactions='0'/><MemorySchedule>",
	},
	"regulation-alignment":  {`"1ms"`, `"500us"`, "500 500", "250 250"},
	"budget-oversubscribed": {"501", "500"},
	"cores-out-of-phase":    {`"30ms"`, `"20ms"`},
	"span-exceeds-window":   {"150 850", "167 833"},
	"process-deadline":      {`"6ms"`, `"7ms"`},
	"budgets-switch-late":   {"200 800", "unlimited 50"},
	"published-curve":       {`"8ms"`, `"7.9ms"`},
	"request-left-waiting":  {`"4.993ms"`, `"4.9ms"`},
	"blocker-unlisted":      {`"50us"`, `"50us" BlockingTransactions="3"`},
	"budgets-derived":       {`Policy="even"/>`, `><Budget Partition="nav" Transactions="500"/></MemorySchedule>`},
	"best-effort":           {`BestEffort="true"`, `Execution="1ms"`},
	"chain-latency":         {"30ms", "40ms"},
	"chain-broken": {`<Step Partition="map"/>`, `<Step Partition="nav"/><Step Partition="map"/>`,
		`<Step Partition="nav"/>
    </Chain>`, "</Chain>"},
	"sampling-stale": {"0.015", "0.02", "0.015", "0.02"},
	"queue-overflow": {`Messages="5"`, `Messages="4"`},
	"channel-idle": {`"degraded" MajorFrameSeconds="0.02">`, `"degraded" MajorFrameSeconds="0.02">
		<Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
		<Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
		</Partition_Schedule>`},
	"waiver-unused": {
		`"nav"/>`, `"nav"><Sampling_Port Name="spare" Direction="SOURCE" MaxMessageSize="1"/></Partition>`,
	},
}

func TestEachRuleReportsItsExampleAloneAndNotItsNearMiss(t *testing.T) {
	for _, rule := range Rules() {
		t.Run(rule.Name, func(t *testing.T) {
			reports := func(m *Module) bool {
				return slices.ContainsFunc(m.Findings, func(f Finding) bool { return f.Rule == rule.Name })
			}
			m := readable(t, rule.Example)
			if !reports(m) || strings.Contains(found(m), " ") ||
				found(m) != "" && !strings.HasPrefix(found(m), rule.Name) {
				t.Errorf("the example gives %q", found(m))
			}
			if m := readable(t, edit(t, rule.Example, nearMisses[rule.Name]...)); reports(m) || m.Status != Passed {
				t.Errorf("the near miss gives %q", found(m))
			}
		})
	}
}

const (
	asAIR = `<AIR_Configuration TicksPerSecond="1000" RequiredCores="2"/></ARINC`
	jetos = `<chpok-configuration><Partitions><Partition><Definition Name="a"/><ARINC653_Ports>
		<Sampling_Port Name="out" Direction="SOURCE" MaxMessageSize="8"/>
		<Sampling_Port Name="in" Direction="DESTINATION" MaxMessageSize="8"/>
		</ARINC653_Ports></Partition></Partitions>
		<Schedule><Slot Type="Partition" PartitionNameRef="a" Duration="5ms" PeriodicProcessingStart="true"/></Schedule>
		<Connection_Table><Channel><Source><Standard_Partition PartitionName="a" PortName="out"/></Source>
		<Destination><Standard_Partition PartitionName="a" PortName="in"/></Destination>
		</Channel></Connection_Table></chpok-configuration>`
)

// Each case is one mistake, and must give one finding, graded for its kernel.
func TestOneMistakeGivesOneFinding(t *testing.T) {
	clean := func(name string) string { return edit(t, example(name), nearMisses[name]...) }
	ports, areas, health := clean("channel-endpoint"), clean("memory-overlap"), clean("health-monitor")
	two := classic(20, "", "a 10/4 0+4* 10+4*", "b 20/5 5+5*")
	timed := classic(20, platform+light, "a 20/5 0+5*")
	onTwoCores := edit(t, classic(20, "", "a 20/5 0+5*"), "'a'/>",
		"'a'><PartitionConfiguration Cores='2'/></Partition>",
		"<Window_Schedule", "<WindowConfiguration WindowIdentifier='1' Cores='0;1'/>"+
			"<Window_Schedule WindowIdentifier='1'", "</ARINC", asAIR)
	systemTable := `<System_HM_Table><System_State_Entry SystemState="3">
		<Error_ID_Level ErrorIdentifier="5" ErrorLevel="PARTITION"/>
		<Error_ID_Level ErrorIdentifier="6" ErrorLevel="PROCESS" ErrorCode="POWER_FAIL"/>
		</System_State_Entry></System_HM_Table></ARINC`
	levelled := edit(t, health, "</ARINC", systemTable)
	for name, c := range map[string]struct {
		module string
		edits  []string
		want   string
	}{
		"misspelt outside a schedule": {ports, []string{`"64"`, `"64" MaxNbMessage="2"`}, "misspelt-name:warning"},
		"unknown element": {
			two, []string{"</Module_S", "<Comment Text='x'/></Module_S"}, "unknown-name:warning",
		},
		"unknown element with windows": {
			timed, []string{"</Module_S", "<Group><Slice Duration='1'/></Group></Module_S"},
			"schedule-unsupported:error",
		},
		"overlap by a longer window": {
			two, []string{"'4e-3' Part", "'6e-3' Part", "</ARINC", asAIR}, "window-overlap:error",
		},
		"one window over two":      {classic(20, "", "a 20/1 0+20*", "b 10/1 2+1* 12+1*"), nil, "window-overlap:error"},
		"same time on other cores": {classic(20, "", "a 20/5 0+5@0*", "b 20/5 0+5@1*"), nil, ""},
		"placed on other cores": {
			classic(20, "<Placement Partition='b' Core='1'/>", "a 20/5 0+5*", "b 20/5 0+5*"), nil, "",
		},
		"unknown identifier": {
			two, []string{"Identifier='2' Period", "Identifier='7' Period"}, "partition-reference:error",
		},
		"identifier of another": {
			two, []string{"Identifier='2' Period", "Identifier='1' PartitionName='b' Period"},
			"partition-reference:error",
		},
		"name in another case": {
			two, []string{"'2' Period", "'2' PartitionName='B' Period"}, "partition-reference:warning",
		},
		"name in another case, AIR": {
			two, []string{"'2' Period", "'2' PartitionName='B' Period", "</ARINC", asAIR}, "partition-reference:error",
		},
		"repeated name": {two, []string{"Name='b'", "Name='a'"}, "duplicate-identifier:error"},
		"repeated window": {
			two, []string{
				"<Window_Schedule W", "<Window_Schedule  WindowIdentifier='1' W", "<Window_Schedule W",
				"<Window_Schedule WindowIdentifier='01' W",
			}, "duplicate-identifier:warning",
		},
		"repeated slot, PRTOS": {
			areas, []string{"<Slot s", `<Slot id="0" s`, "<Slot s", `<Slot id="0" s`}, "duplicate-identifier:error",
		},
		"repeated plan": {
			areas, []string{"</Plan>", `</Plan><Plan id="0" majorFrame="1s"/>`}, "duplicate-identifier:error",
		},
		"repeated port": {
			ports, []string{
				"</Partition>", `<Queuing_Port Name="in" Direction="DESTINATION" MaxMessageSize="64"/></Partition>`,
			}, "duplicate-identifier:error",
		},
		"two initial schedules": {
			two, []string{
				"<Module_Schedule", "<Module_Schedule MajorFrameSeconds='1' InitialModuleSchedule='1'/>" +
					"<Module_Schedule InitialModuleSchedule='1'",
			}, "initial-schedule:error",
		},
		"no schedule": {
			"<ARINC_653_Module><Partition PartitionIdentifier='1'/></ARINC_653_Module>", nil, "initial-schedule:error",
		},
		"more time than declared": {two, []string{"'5e-3'>", "'4e-3'>"}, ""},
		"more time than declared, AIR": {
			two, []string{"'5e-3'>", "'4e-3'>", "</ARINC", asAIR}, "period-duration:error",
		},
		"periods from their starts": {classic(20, "", "a 10/4 0+1 6+3* 12+1 16+3*"), nil, ""},
		"window across a period, AIR": {
			classic(20, "", "a 10/2 8+4*"), []string{"</ARINC", asAIR}, "period-duration:error period-start:warning",
		},
		"two starts in a period": {classic(20, "", "a 20/2 0+1* 5+1*"), nil, "period-start:warning"},
		"two starts in a period, AIR": {
			classic(20, "", "a 20/2 0+1* 5+1*"), []string{"</ARINC", asAIR}, "period-start:error",
		},
		"float loses a millisecond": {
			classic(2000, "", "a 2000/1001 0+1001*"), []string{"</ARINC", asAIR}, "time-truncated:warning",
		},
		"70 ms at 100 ticks": {
			classic(100, "", "a 100/70 0+70*"), []string{"</ARINC", asAIR, `"1000"`, `"100"`}, "window-off-tick:error",
		},
		"window on two cores":    {onTwoCores, nil, ""},
		"core listed twice":      {onTwoCores, []string{"0;1", "1;1"}, "core-range:error"},
		"core past the module's": {onTwoCores, []string{"0;1", "0;2"}, "core-range:error"},
		"too few cores listed":   {onTwoCores, []string{"0;1", "1"}, "core-range:error"},
		"virtual CPU moves": {
			areas, []string{
				"</Processor>", `</Processor><Processor id="1"><Plan id="1" majorFrame="1s">` +
					`<Slot start="0s" duration="1s" partitionId="0"/></Plan></Processor>`,
			}, "core-range:error",
		},
		"unscheduled, PRTOS": {
			areas, []string{`<Slot start="10ms" duration="10ms" partitionId="1"/>`, ""},
			"partition-unscheduled:warning",
		},
		"unscheduled, XtratuM 3": {
			areas, []string{
				`<Slot start="10ms" duration="10ms" partitionId="1"/>`, "", "prtos.org/prtos-1.x", "xtratum.org/xm-3.x",
			}, "partition-unscheduled:error",
		},
		"ignored requirement": {
			areas, []string{
				`"nav">`, `"nav"><TemporalRequirements period="500ms" duration="500ms"/>`,
			}, "period-duration:note",
		},
		"overlap, XtratuM": {
			example("memory-overlap"), []string{"prtos.org/prtos-1.x", "xtratum.org/xm-arm-2.x"},
			"memory-overlap:warning",
		},
		"overlap, one shared": {
			example("memory-overlap"), []string{`"1MB"/>`, `"1MB" flags="shared"/>`}, "memory-overlap:error",
		},
		"overlap, both shared": {
			example("memory-overlap"), []string{
				`"1MB"/>`, `"1MB" flags="shared"/>`, `"1MB"/>`, `"1MB" flags="shared"/>`,
			}, "",
		},
		"overlap behind its own area": {
			areas, []string{"<Area", `<Area start="0x0" size="8MB"/><Area`},
			"memory-overlap:error memory-overlap:error",
		},
		"area at the top of memory": {areas, []string{"0x200000", "0xFFFFFFFFFFFFF000"}, "kernel-limit:error"},
		"wrong direction":           {ports, []string{`"DESTINATION"`, `"SOURCE"`}, "channel-endpoint:error"},
		"two sources": {
			ports, []string{
				"<Destination>", "<Source><Pseudo_Partition/></Source><Destination>",
			}, "channel-endpoint:error",
		},
		"unknown partition at an end": {
			ports, []string{`"1" PortName="in"`, `"9" PortName="in"`}, "partition-reference:error",
		},
		"kinds differ": {
			ports, []string{`Queuing_Port Name="in"`, `Sampling_Port Name="in"`}, "channel-mismatch:error",
		},
		"larger destination":        {ports, []string{`"64"`, `"32"`}, "channel-mismatch:warning"},
		"larger destination, AIR":   {ports, []string{`"64"`, `"32"`, "</ARINC", asAIR}, "channel-mismatch:error"},
		"larger destination, JetOS": {jetos, []string{`"8"`, `"4"`}, ""},
		"depths differ, AIR": {
			ports, []string{`"64"`, `"64" MaxNbMessages="2"`, "</ARINC", asAIR}, "channel-mismatch:error",
		},
		"loose port, AIR":       {example("port-unconnected"), []string{"</ARINC", asAIR}, "port-unconnected:error"},
		"ignored offset, JetOS": {jetos, []string{"Duration", `Offset="1ms" Duration`}, "unknown-name:warning"},
		"short slot, JetOS":     {jetos, []string{"5ms", "999999"}, "window-off-tick:error"},
		"no start, JetOS":       {jetos, []string{"true", "false"}, "period-start:error"},
		"no start, early JetOS": {jetos, []string{"true", "false", `Type="Partition"`, ""}, ""},
		"sound health tables":   {levelled, nil, ""},
		"exact repeat": {
			health, []string{`"6" Action="COLD_START`, `"5" Action="IDLE`}, "health-monitor:warning",
		},
		"unknown action":            {health, []string{"IDLE", "SHUTDOWN"}, "health-monitor:error"},
		"unknown level":             {levelled, []string{`"PARTITION"`, `"PARTITON"`}, "health-monitor:error"},
		"action at the wrong level": {levelled, []string{`"PARTITION"`, `"MODULE"`}, "health-monitor:warning"},
		"no error code, AIR": {
			levelled, []string{` ErrorCode="POWER_FAIL"`, "", "</ARINC", asAIR}, "health-monitor:error",
		},
		"error out of range, AIR": {health, []string{`"6"`, `"16"`, "</ARINC", asAIR}, "health-monitor:error"},

		"misspelt workload": {
			timed, []string{"Name='a'", "Name='radar'", "Partition='a'", "Partition='rader'"},
			"partition-reference:error",
		},
		"workload's period": {
			timed, []string{"Execution", "Period='15ms' Execution"}, "period-divides-frame:error",
		},
		"workload on an empty core": {timed, []string{"Execution", "Core='1' Execution"}, "core-range:error"},
		"workload without windows": {
			timed, []string{
				"<Module_S", "<Partition PartitionIdentifier='7'/><Module_S", "</Timing",
				"<Workload Partition='07' Execution='1ms' Transactions='1'/></Timing",
			}, "partition-unscheduled:error",
		},
		"placed past the platform": {
			timed, []string{"</Timing", "<Placement Partition='a' Core='2'/></Timing"}, "core-range:error",
		},
		"placed against the module": {
			timed, []string{
				"'true'", "'true' Core='0'", "</Timing", "<Placement Partition='a' Core='1'/></Timing",
			}, "core-range:error",
		},
		"frame drifts": {timed, []string{"'1ms' Tr", "'3ms' Tr"}, "regulation-alignment:error"},
		"minimum too large": {
			timed, []string{"Cores='2'", "Cores='2' MinimumBudget='51'"}, "budget-oversubscribed:error",
		},
		"overhead leaves too little": {
			timed, []string{
				"Cores='2'", "Cores='2' PeriodOverhead='1ns'", "</Timing",
				"<MemorySchedule><Interval Length='1ms' Budgets='50 50'/></MemorySchedule></Timing",
			}, "budget-oversubscribed:error",
		},
		"idle core's minimum": {
			timed, []string{
				"</Timing", "<MemorySchedule><Budget Partition='a' Transactions='100'/></MemorySchedule></Timing",
			}, "budget-oversubscribed:error",
		},
		"several cores, one workload": {
			classic(20, platform+light, "a 20/5 0+5@0* 4+5@1"), nil, "workload-missing:error",
		},
		"a core without a workload": {
			classic(20, platform+light, "a 20/5 0+5@0* 4+5@1"), []string{
				"Execution", "Core='0' Execution",
			}, "workload-missing:error",
		},
		"a partition without budget": {
			classic(20, platform+light+edit(t, light, "'a'", "'b'")+
				"<MemorySchedule><Budget Partition='a' Transactions='9'/></MemorySchedule>", "a 20/5 0+5*",
				"b 20/5 5+5*"), nil, "workload-missing:error",
		},
		"starts but no period": {jetos,
			[]string{"</Schedule>",
				`<Slot Type="Partition" PartitionNameRef="a" Duration="5ms" PeriodicProcessingStart="true"/></Schedule>
			<Timing xmlns="urn:a653verify:timing:1">` + platform + light + "</Timing>"}, "period-start:warning"},
		"unsupported, with timing": {
			example("schedule-unsupported"), []string{
				"</System", `<Timing xmlns="urn:a653verify:timing:1">` + platform + edit(t, light, "'a'", "'0'") +
					"</Timing></System",
			}, "schedule-unsupported:error",
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := readable(t, edit(t, c.module, c.edits...))
			if found(m) != c.want || (m.Status == Failed) != strings.Contains(c.want, ":error") {
				t.Errorf("%s with %q, want %q\n%+v", m.Status, found(m), c.want, m.Findings)
			}
		})
	}
}
