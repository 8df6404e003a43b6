package verifier

import (
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

// oneChange is an edit to a module that its kernel builds, with the findings that it draws.
type oneChange struct {
	edits []string
	want  string
}

func changed(want string, edits ...string) oneChange { return oneChange{edits, want} }

func checkChanges(t *testing.T, module string, changes map[string]oneChange) {
	t.Helper()
	if m := readable(t, module); found(m) != "" || outcomeOf(m, "kernel-syntax") == CheckFailed {
		t.Fatalf("the module itself has %+v", m.Findings)
	}
	for name, c := range changes {
		t.Run(name, func(t *testing.T) {
			m := readable(t, edit(t, module, c.edits...))
			if found(m) != c.want || (m.Status == Failed) != strings.Contains(c.want, ":error") {
				t.Errorf("%s with %q, want %q\n%+v", m.Status, found(m), c.want, m.Findings)
			}
		})
	}
}

const (
	syntaxError   = "kernel-syntax:error"
	syntaxWarning = "kernel-syntax:warning"
	limitError    = "kernel-limit:error"
	healthError   = "health-monitor:error"
)

const completeAIR = `<ARINC_653_Module>
<Partition PartitionIdentifier="1" PartitionName="radar">
	<Sampling_Port Name="out" Direction="SOURCE" MaxMessageSize="0x20" RefreshRateSeconds="2.5"/>
	<Sampling_Port Name="in" Direction="DESTINATION" MaxMessageSize="32" RefreshRateSeconds="2.5"/>
	<PartitionConfiguration Personality="RTEMS5" Cores="1"><Memory Size="0x100000"/></PartitionConfiguration>
</Partition>
<Module_Schedule ScheduleIdentifier="1" ScheduleName="flight" InitialModuleSchedule="true" MajorFrameSeconds="0.5">
	<Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.5" PeriodDurationSeconds="0.1">
	<Window_Schedule WindowIdentifier="4" WindowStartSeconds="0" WindowDurationSeconds="0.1"
		PartitionPeriodStart="true"/>
	</Partition_Schedule>
</Module_Schedule>
<Connection_Table><Channel ChannelIdentifier="1">
	<Source><Standard_Partition PartitionIdentifier="1" PortName="out"/></Source>
	<Destination><Standard_Partition PartitionIdentifier="1" PortName="in"/></Destination>
</Channel></Connection_Table>
<AIR_Configuration TicksPerSecond="100" RequiredCores="2"/>
</ARINC_653_Module>`

func TestAIRsToolsDemandIdentifiersAndSpellings(t *testing.T) {
	schedule := completeAIR[strings.Index(completeAIR, "<Module_Schedule"):strings.Index(completeAIR, "<Connection")]
	second := func(initial string) string {
		return edit(t, schedule, `"1"`, `"2"`, "flight", "ground", `InitialModuleSchedule="true"`, initial) + "<Conn"
	}
	checkChanges(t, completeAIR, map[string]oneChange{
		"no schedule identifier": changed(syntaxError, `ScheduleIdentifier="1"`, ""),
		"no window identifier":   changed(syntaxError, `WindowIdentifier="4"`, ""),
		"no channel identifier":  changed(syntaxError, `ChannelIdentifier="1"`, ""),
		"reference by name": changed(syntaxError, `PartitionIdentifier="1" Period`,
			`PartitionName="radar" Period`),
		"no personality":          changed(syntaxError, `Personality="RTEMS5"`, ""),
		"an outline":              changed("", `Personality="RTEMS5"`, "", `<Memory Size="0x100000"/>`, ""),
		"misspelt, and required":  changed(syntaxError+" misspelt-name:warning", "Direction", "Directon"),
		"b in hexadecimal":        changed(syntaxError, "0x100000", "0x1b0000"),
		"B in hexadecimal":        changed("", "0x100000", "0x1B0000"),
		"direction in lower case": changed(syntaxError, "SOURCE", "source"),
		"name with a space":       changed(syntaxError, `PortName="in"`, `PortName="in "`),
		"both with that space":    changed("", `PortName="in"`, `PortName="in "`, ` Name="in"`, ` Name="in "`),
		"too many ticks":          changed(limitError, `"100"`, `"100000"`),

		"a second schedule": changed("", "<Conn", second(`InitialModuleSchedule="False"`)),
		"which must say":    changed(syntaxError, "<Conn", second("")),
		"for 0 is taken for true": changed("initial-schedule:error "+syntaxWarning, "<Conn",
			second(`InitialModuleSchedule="0"`)),
		"and so is 1":               changed("", `Schedule="true"`, `Schedule="1"`),
		"the only one is initial":   changed("", `Schedule="true"`, `Schedule="false"`),
		"a mark of 1 is no mark":    changed(syntaxWarning+" period-start:warning", `Start="true"`, `Start="1"`),
		"more cores than there are": changed(syntaxWarning, `Cores="1"`, `Cores="3"`),
		"cores on the window":       changed(syntaxWarning, `"4"`, `"4" Cores="0;1"`),
		"which say what runs":       changed("", `"4"`, `"4" Cores="0"`),
		"a second table is ignored": changed(
			"port-unconnected:error port-unconnected:error unknown-name:warning", "<Conn", "<Connection_Table/><Conn"),
		"an end outside": changed(
			"channel-endpoint:error", "</Channel>", "<Destination><Pseudo_Partition/></Destination></Channel>"),
		"refresh periods that are cut alike": changed("", `"2.5"/>`, `"2.5004"/>`),
	})
}

func TestAIRsTicksAndSums(t *testing.T) {
	const offTick, configuration = "window-off-tick:error", `<AIR_Configuration TicksPerSecond="100" ` +
		`RequiredCores="2"/>`
	lasting := func(seconds string) []string {
		const old = `DurationSeconds="0.1"`
		return []string{old, `DurationSeconds="` + seconds + `"`, old, `DurationSeconds="` + seconds + `"`}
	}
	framed := func(seconds string) []string { return []string{`"0.5"`, seconds, `"0.5"`, seconds} }
	beside := func(start string) string {
		return `<Window_Schedule WindowIdentifier="5" WindowStartSeconds="` + start +
			`" WindowDurationSeconds="0.1"/>` +
			`<WindowConfiguration WindowIdentifier="5" Cores="1"/></Partition_Schedule>`
	}
	checkChanges(t, completeAIR, map[string]oneChange{
		"a duration in floating point":    changed(offTick, lasting("0.07")...),
		"a start":                         changed(offTick, `StartSeconds="0"`, `StartSeconds="0.14"`),
		"an idle time":                    changed(offTick, lasting("0.21")...),
		"an idle time that is off":        changed(offTick, framed(`"0.505"`)...),
		"an idle core's frame":            changed(offTick, framed(`"0.56"`)...),
		"which a busy core does not test": changed("", append(framed(`"0.56"`), `RequiredCores="2"`, "")...),
		"the default tick":                changed(offTick, append(lasting("0.005"), configuration, "")...),
		"the default core": changed("core-range:error", configuration, "",
			"</Partition_S", `<WindowConfiguration WindowIdentifier="4" Cores="1"/></Partition_S`),
		"windows at once are summed": changed("period-duration:error", "</Partition_Schedule>", beside("0")),
		"and may be so declared": changed(
			"", "</Partition_Schedule>", beside("0"), `DurationSeconds="0.1"`, `DurationSeconds="0.2"`),
		"listed once for each core": changed("duplicate-identifier:error", "</Partition_Schedule>",
			`</Partition_Schedule><Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.5" `+
				`PeriodDurationSeconds="0.1">`+beside("0.1")),
		"a frame cut down too far": changed(
			"time-truncated:error", `FrameSeconds="0.5"`, `FrameSeconds="1.001"`, `PeriodSeconds="0.5"`,
			`PeriodSeconds="1.001"`,
			`StartSeconds="0"`, `StartSeconds="0.901"`, `"100"`, `"1000"`),
	})
}

func TestAIRFillsItsSystemTableWithDefaults(t *testing.T) {
	action := func(state string) string {
		return `<Partition_HM_Table PartitionIdentifier="1"><System_State_Entry SystemState="` + state + `">
			<Error_ID_Action ErrorIdentifier="2" Action="IDLE"/></System_State_Entry></Partition_HM_Table>`
	}
	const system = `<System_HM_Table><System_State_Entry SystemState="0">
		<Error_ID_Level ErrorIdentifier="2" ErrorLevel="PARTITION"/></System_State_Entry></System_HM_Table>`
	checkChanges(t, completeAIR, map[string]oneChange{
		"a partition's state": changed("", "<AIR", system+action("4")+"<AIR"),
		"the module's state":  changed(healthError, "<AIR", action("0")+"<AIR"),
		"in two tables":       changed("health-monitor:warning", "<AIR", action("4")+action("4")+"<AIR"),
		"made a partition's":  changed("", "<AIR", system+action("0")+"<AIR"),
		"the standard's other spelling": changed(healthError, "<AIR", system+"<AIR", `"PARTITION"`,
			`"PROCESS" ErrorCode="POWER_FAIL"`),
	})
}

func TestAnIncludeThatTheKernelsToolsIgnoreIsAWarning(t *testing.T) {
	const configuration = `<PartitionConfiguration Personality="BARE"/>`
	timing := "<Timing xmlns='urn:a653verify:timing:1'><Placement Partition='1' Core='0'/></Timing>"
	for _, c := range []struct{ place, included, want string }{
		{"</Partition>", configuration, "kernel-syntax:warning unknown-name:warning"},
		{"</ARINC", timing, ""},
	} {
		module := edit(t, completeAIR, c.place, `<xi:include href="part.xml"/>`+c.place)
		files := map[string][]byte{"m.xml": []byte(module), "part.xml": []byte(c.included)}
		result, _ := Verify([]string{"m.xml"}, Options{Options: arinc.Options{Overlay: files, OverlayOnly: true}})
		if got := found(result.Modules[0]); got != c.want {
			t.Errorf("including %s gives %q", c.included, got)
		}
	}
}
