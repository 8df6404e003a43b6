package verifier

import (
	"regexp"
	"strings"
	"testing"
)

const rare = "<Process Name='rare' Sporadic='true' Period='1s' Priority='1' Execution='1ms'/>"

func TestTheAgeOfASampledMessage(t *testing.T) {
	const traffic = "<Traffic Partition='a' Port='out'/>"
	writers := func(processes string) string {
		return edit(t, processesOfB(processes), "'a'", "'x'", "'b'", "'a'", "'x'", "'b'")
	}
	for name, c := range map[string]struct{ timing, refresh, want, says string }{
		"just valid":             {traffic, "0.015", "", ""},
		"just stale":             {traffic, "0.014999", "sampling-stale:error", "at least 15ms"},
		"without Traffic":        {"", "0.014999", "sampling-stale:note", "even if"},
		"valid for ever":         {traffic, "-1", "sampling-stale:note", "can be 15ms old; the module states no"},
		"a reader that is done":  {loneCore + aAndB + traffic, "0.001", "sampling-stale:error", "at least 12ms"},
		"each activation writes": {writers(fast+slow) + traffic, "0.001", "sampling-stale:error", "at least 12ms"},
		"a slow process writes": {
			writers(fast+slow) + edit(t, traffic, "/>", " Process='slow'/>"), "0.001",
			"sampling-stale:error", "at least 52ms",
		},
		"a sporadic one may never": {
			writers(slow+rare) + traffic, "0.001", "sampling-stale:error", "at least 52ms",
		},
		"only a slow one can": {writers(slow) + traffic, "0.001", "sampling-stale:error", "at least 52ms"},
	} {
		t.Run(name, func(t *testing.T) {
			timing := strings.Replace(c.timing, "'3ms'", "'2ms'", 1)
			m := readable(t, connected(t, pair(timing), "Sampling", "RefreshRateSeconds='"+c.refresh+"'"))
			if found(m) != c.want || !says(m, c.says) {
				t.Errorf("findings = %+v", m.Findings)
			}
			if (outcomeOf(m, "sampling-stale") == CheckPassed) != (c.want == "") {
				t.Errorf("the rule is %s", outcomeOf(m, "sampling-stale"))
			}
		})
	}
}

func TestTheBacklogOfAQueue(t *testing.T) {
	writes := func(messages string) string { return "<Traffic Partition='a' Port='out' Messages='" + messages + "'/>" }
	takes := func(messages string) string { return "<Traffic Partition='b' Port='in' Messages='" + messages + "'/>" }
	const sporadic = loneCore + "<Workload Partition='b' Execution='1ms'/><Workload Partition='a'>" +
		"<Process Name='p' Sporadic='true' Period='12ms' Priority='1' Execution='1ms'/></Workload>" +
		"<Traffic Partition='a' Port='out' Process='p' Messages='1'/>"
	for name, c := range map[string]struct{ timing, depth, want, says string }{
		"just deep enough":       {writes("3"), "6", "", ""},
		"one too shallow":        {writes("3"), "5", "queue-overflow:error", "at least 6,"},
		"without Traffic":        {"", "1", "queue-overflow:note", "at least 2,"},
		"a reader that keeps up": {writes("3") + takes("6"), "6", "", ""},
		"one that does not":      {writes("3") + takes("5"), "999", "queue-overflow:error", "no depth would do"},
		"no depth":               {writes("3"), "0", "queue-overflow:note", "6 messages can wait"},
		"a sporadic reader may never come": {
			processesOfB(rare) + writes("1"), "99", "queue-overflow:error", "has no periodic process",
		},
		"unless Traffic says that it does": {processesOfB(rare) + writes("1") + takes("2"), "2", "", ""},
		"every activation of slow writers counts": {
			loneCore + "<Workload Partition='b' Execution='1ms'/><Workload Partition='a'>" + slow + "</Workload>" +
				writes("1") + takes("1"), "99", "queue-overflow:error", "no depth would do",
		},
		"a sporadic writer": {sporadic, "1", "queue-overflow:error", "at least 3,"},
	} {
		t.Run(name, func(t *testing.T) {
			module := classic(20, c.timing, "a 10/3 0+3* 10+3*", "b 20/5 4+5*")
			m := readable(t, connected(t, module, "Queuing", "MaxNbMessages='"+c.depth+"'"))
			if found(m) != c.want || !says(m, c.says) {
				t.Errorf("findings = %+v", m.Findings)
			}
		})
	}
}

func TestTrafficIsHeldToInAScheduleWithoutTheOtherEnd(t *testing.T) {
	const traffic = `<Traffic Partition="nav" Port="out"/>`
	for timing, want := range map[string]string{
		traffic: "sampling-stale:error channel-idle:note",
		edit(t, traffic, "/>", ` Schedule="flight"/>`): "channel-idle:note",
	} {
		if m := readable(t, edit(t, example("channel-idle"), withTimingOnly("</ARINC", timing)...)); found(m) != want {
			t.Errorf("%s: findings = %+v", timing, m.Findings)
		}
	}
}

func TestTrafficThatNothingChecksIsReported(t *testing.T) {
	module := connected(t, pair("<Traffic Partition='a' Port='out' Messages='9'/>"), "Queuing", "MaxNbMessages='1'")
	module = edit(t, module, "Standard_Partition PartitionName='b'", "Pseudo_Partition Name='bus'")
	if m := readable(t, module); !strings.Contains(found(m), "timing-unused:warning") {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestTheLimitsOfPortsAreReadInEveryDialect(t *testing.T) {
	const xng = `<Module xmlns="http://www.fentiss.com/xngModuleXml"><Partitions><Partition name="a"><Ports>
		<QueuingPort name="out" direction="source"/><QueuingPort name="in" direction="destination"/></Ports></Partition>
		</Partitions><Schedules><Schedule majorFrame="9ms"><Cpu id="0">
		<PartitionWindow partition="a" offset="0ms" duration="5ms" startPoint="true"/></Cpu></Schedule></Schedules>
		<Channels><QueuingChannel maxNbMessages="3"><Source partition="a" port="out"/>
		<Destination partition="a" port="in"/></QueuingChannel></Channels></Module>`
	const fromA = `<Traffic Partition="a" Port="out" Messages="2"/>`
	jetosQueue := func(depth string) string {
		return strings.ReplaceAll(jetos, "Sampling_Port", `Queueing_Port MaxNbMessage="`+depth+`"`)
	}
	prtos := edit(t, completePRTOS, `"radar"`, `"a"`, "<!--radar-->", `<PortTable>
		<Port name="out" type="sampling" direction="source"/><Port name="in" type="sampling" direction="destination"/>
		</PortTable>`, "<Ipvi", `<SamplingChannel maxMessageLength="8B"><Source partitionId="0" portName="out"/>
		<Destination partitionId="0" portName="in"/></SamplingChannel><Ipvi`)
	vxworks := edit(t, sample(t, "vxworks653/module.xml"), `<xi:include href="part.xml"/>`,
		sample(t, "vxworks653/part.xml"), `RefreshRate="0.1"`, `RefreshRate="0.001"`)
	for _, c := range []struct{ dialect, module, traffic, says string }{
		{"XNG", xng, fromA, `4 messages can wait at port "in" of "a", and the queue holds 3`},
		{"JetOS", jetosQueue("1"), fromA, "and the queue holds 2"},
		{"JetOS with room at the source", jetosQueue("2"), fromA, "the others wait at its source"},
		{"JetOS, sampling", edit(t, jetos, `"DESTINATION"`, `"DESTINATION" Refresh="9ms"`), fromA, "at least 10ms"},
		{"PRTOS", prtos, fromA, "takes none for valid on a channel without a refresh period"},
		{"VxWorks", vxworks, `<Traffic Partition="radar" Port="Track"/>`, "is valid for 1ms"},
		{"Deos", sample(t, "deos/module.xml"), `<Traffic Partition="radar" Port="track"/>`, "states no refresh period"},
	} {
		root := regexp.MustCompile(`</[\w:-]+>\s*$`).FindString(c.module)
		m := readable(t, edit(t, c.module, withTimingOnly(root, c.traffic)...))
		if !says(m, c.says) {
			t.Errorf("%s: findings = %+v", c.dialect, m.Findings)
		}
	}
}

func TestTrafficOfAProcessThatAScheduleDoesNotListIsUnchecked(t *testing.T) {
	module := edit(t, example("channel-idle"), nearMisses["channel-idle"]...)
	m := readable(t, edit(t, module, withTimingOnly("</ARINC", loneCore+
		`<Workload Partition="map" Execution="1ms"/><Workload Partition="nav" Execution="1ms" Schedule="degraded"/>`+
		`<Workload Partition="nav">`+fast+`</Workload><Traffic Partition="nav" Port="out" Process="fast"/>`)...))
	if found(m) != "sampling-stale:error" || !says(m, `lists no process "fast" here`) {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAChainOrTrafficThatIsOverriddenEverywhereIsReported(t *testing.T) {
	const traffic = "<Traffic Partition='a' Port='out'/>"
	timing := aToB + edit(t, aToB, ">", " Schedule='0'>") + traffic + edit(t, traffic, "/>", " Schedule='0'/>")
	m := readable(t, connected(t, pair(timing), "Sampling", "RefreshRateSeconds='1'"))
	if found(m) != "timing-unused:note timing-unused:note" {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAQueueThatNothingReadsFillsUp(t *testing.T) {
	const traffic = "<Traffic Partition='a' Port='out' Messages='1'/>"
	unread := classic(20, traffic, "a 20/5 0+5*", "b 20/0")
	if m := readable(t, connected(t, unread, "Queuing", "MaxNbMessages='9'")); !says(m, "since nothing reads it") {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestALatePortIsAnErrorWhereItsLimitIsWritten(t *testing.T) {
	onChannel := func(kind, limit string) string {
		ports := strings.ReplaceAll(`name='a'><PortTable><Port name='out' type='KIND' direction='source'/>
			<Port name='in' type='KIND' direction='destination'/></PortTable></Partition>`,
			"KIND", strings.ToLower(kind))
		channel := "<Channels>\n<" + kind + "Channel maxMessageLength='8B' " + limit + ">\n" +
			"<Source partitionId='0' portName='out'/><Destination partitionId='0' portName='in'/></" + kind +
			"Channel></Channels><Timing"
		module := prtos("<Traffic Partition='a' Port='out' Messages='2'/>", 1, plan(0, "20ms", "0ms", "5ms", 0))
		return edit(t, module, "name='a' noVCpus='2'/>", ports, "<Timing", channel)
	}
	const traffic = "<Traffic Partition='a' Port='out' Messages='2'/>"
	for _, c := range []struct{ module, line string }{
		{connected(t, pair(traffic), "Queuing", "MaxNbMessages='1'"), "DESTINATION"},
		{onChannel("Queuing", "maxNoMessages='1'"), "<QueuingChannel"},
		{onChannel("Sampling", "validPeriod='1ms'"), "<SamplingChannel"},
		{onChannel("Sampling", ""), "<SamplingChannel"},
	} {
		f := readable(t, c.module).Findings[0]
		if line := strings.Split(c.module, "\n")[f.Position.Line-1]; !f.Fails || !strings.Contains(line, c.line) {
			t.Errorf("%+v is at %s", f, line)
		}
	}
}

func TestTrafficNamesAnUndeclaredPortOnlyWhereNoneIsDeclared(t *testing.T) {
	const traffic = "<Traffic Partition='a' Port='out'/>"
	layout := `<MODULE><Partitions><Partition><PartitionDefinition Name="a" Identifier="1"/>
		<PartitionPeriodicity Period="20" Duration="5"/></Partition></Partitions>
		<Schedules><PartitionTimeWindow PartitionNameRef="a" Offset="0" Duration="5"/></Schedules>
		<Connection_Table><SamplingChannel><Source><StandardPort PartitionName="a" PortName="out"/></Source>
		<Destination><StandardPort PartitionName="a" PortName="in"/></Destination>
		</SamplingChannel></Connection_Table>` +
		timingOf(traffic) + "</MODULE>"
	if m := readable(t, layout); !says(m, "can be 25ns old") {
		t.Errorf("findings = %+v", m.Findings)
	}
	undeclared := edit(t, connected(t, pair(traffic), "Sampling", ""), "<Sampling_Port Name='out'", "<Other")
	if m := verifyText(t, undeclared, Options{}); !strings.Contains(m.Errors.Error(), `no port "out"; it has none`) {
		t.Errorf("errors: %v", m.Errors)
	}
}
