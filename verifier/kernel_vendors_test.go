package verifier

import (
	"os"
	"strings"
	"testing"
)

func sample(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile("../arinc/testdata/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func withTiming(root, workloads string) []string {
	return []string{root, `<Timing xmlns="urn:a653verify:timing:1"><Platform Regulator="none" Cores="1"/>` +
		workloads + "</Timing>" + root}
}

func radarAndDisplay(radar string) string {
	return `<Workload Partition="radar" Execution="` + radar + `"/><Workload Partition="display" Execution="6ms"/>`
}

const unsupported = "schedule-unsupported:warning" // and an error once there is timing data

func TestVxWorks(t *testing.T) {
	module := edit(t, sample(t, "vxworks653/module.xml"), `<xi:include href="part.xml"/>`,
		sample(t, "vxworks653/part.xml"))
	const third = `<PartitionWindow PartitionNameRef="radar" Duration="0.005" ReleasePoint="true"/></Schedule>`
	checkChanges(t, module, map[string]oneChange{
		"an activation at each release point": changed("", withTiming("</Module>", radarAndDisplay("4ms"))...),
		"which has only its own window": changed(
			"span-exceeds-window:error", withTiming("</Module>", radarAndDisplay("4.001ms"))...),
		"release points that give no period": changed(
			"period-start:error", append(withTiming("</Module>", radarAndDisplay("5ms")), "</Schedule>", third)...),
		"no schedule 0": changed("initial-schedule:error", `Id="0"`, `Id="1"`),
		"a schedule 16": changed(limitError+" channel-idle:note", "</Schedules>",
			`<Schedule Id="16">`+third+"</Schedules>"),
		"a long port name": changed(limitError, `"log"`, `"`+strings.Repeat("g", 31)+`"`),
		"a large message":  changed(limitError, `"80"`, `"0x100001"`),
		"ports that differ in case": changed("duplicate-identifier:error", "<QueuingPort",
			`<QueuingPort Name="LOG" Direction="SOURCE" MessageSize="1" Attribute="NULL_PORT"/><QueuingPort`),
		"a local port in no channel": changed("port-unconnected:warning", "NULL_PORT", "LOCAL_PORT"),
		"an unknown application":     changed(syntaxError, `NameRef="tracker"`, `NameRef="tracer"`),
		"an unknown pseudo-port":     changed(syntaxError, `PortNameRef="out"`, `PortNameRef="in"`),
		"an unknown table":           changed(syntaxError, `Table="radarHm"`, `Table="other"`),
		"a smaller destination":      changed("channel-mismatch:error", "0x40", "0x20"),
		"a schedule in another element": changed(unsupported, "</Module>",
			`<More><Schedule Id="1">`+third+"</More></Module>"),
		"schedules in another namespace": changed(unsupported, "</Module>",
			`<Schedules xmlns="urn:x"><Schedule Id="1">`+third+"</Schedules></Module>"),
		"a window in another namespace": changed(unsupported, "</Schedule>",
			`<x:Gap xmlns:x="urn:x" PartitionNameRef="SPARE" Duration="1"/></Schedule>`),
		"a misspelt include": changed("unknown-name:warning "+unsupported, "</Schedule>",
			`<xi:Include href="more.xml"/></Schedule>`),
		"a release point that takes no time": changed(unsupported, "</Schedule>",
			strings.Replace(third, "0.005", "0", 1)),
		"a release point by another name": changed("unknown-name:warning", `"SPARE"`, `"SPARE" Release="true"`),
	})
	for _, href := range []string{"$(PROJECT)/more.xml", "more.xml#part"} {
		unknown := edit(t, module, "</Schedule>", `<xi:include href="`+href+`"><xi:fallback/></xi:include></Schedule>`)
		if m := verifyText(t, unknown, Options{}); !strings.Contains(m.Errors.Error(), "whether the fallback applies") {
			t.Errorf("%s gives %s: %v", href, m.Status, m.Errors)
		}
	}
	missing := edit(t, module, "<Schedule ", `<xi:include href="more.xml"/><Schedule `)
	if m := verifyText(t, missing, Options{}); m.Status != Unreadable {
		t.Errorf("without a schedule's file the status is %s", m.Status)
	}
}

func TestDeos(t *testing.T) {
	const root, repeat = "</Deos653Config>", `"PartitionPeriod"`
	module := sample(t, "deos/module.xml")
	checkChanges(t, module, map[string]oneChange{
		"an activation in each repeat": changed("", withTiming(root, radarAndDisplay("4ms"))...),
		"which has only its own window": changed("span-exceeds-window:error",
			withTiming(root, radarAndDisplay("4.001ms"))...),
		"a repeat overlaps": changed("window-overlap:error", `Offset="4000000"`, `Offset="15000000"`),
		"repeats overlap one another": changed("window-outside-frame:error window-overlap:error window-overlap:error",
			repeat, `"3000000"`),
		"a name in another case":  changed("input-assumed:warning", `NameRef="radar"`, `NameRef="Radar"`),
		"no repeat":               changed("period-duration:error period-start:warning", repeat, `"0"`),
		"a number for the period": changed("", repeat, `"10000000"`),
		"a frame that is given":   changed("", "Automatic", "60000000"),
		"no periods": changed(
			"unknown-name:warning input-assumed:warning input-assumed:warning", `Period="10000000"`, `Period="0"`,
			`Period="30000000"`, ""),
		"period starts without a period": changed("period-start:error unknown-name:warning",
			append(withTiming(root, radarAndDisplay("4ms")), repeat, `"10000000"`, `Period="10000000"`, "")...),
		"an unknown source":      changed("channel-endpoint:error", `PortName="track"`, `PortName="trak"`),
		"areas with addresses":   changed(overlapWarning, `"0x0"`, `"0x1000"`, `"0x0"`, `"0x2000"`),
		"under the stated least": changed("window-off-tick:error", `"100000"`, `"5000000"`),
	})
	for _, edits := range [][]string{{repeat, `"Never"`}, {"Automatic", "Manual"}, {repeat, `"1"`}} {
		if m := verifyText(t, edit(t, module, edits...), Options{}); m.Status != Unreadable {
			t.Errorf("with %s the status is %s", edits[1], m.Status)
		}
	}
}

func TestTheMultiCoreLayoutHasChannels(t *testing.T) {
	checkChanges(t, sample(t, "multicore/module.xml"), map[string]oneChange{
		"an unknown partition": changed("partition-reference:error", `"2" PortName`, `"3" PortName`),
		"a classic channel":    changed("unknown-name:warning", "<SamplingChannel", "<Channel/><SamplingChannel"),
		"a stray window": changed(unsupported, "<Connection_Table",
			`<PartitionTimeWindow Duration="1"/><Connection_Table`),
		"no destination": changed("channel-endpoint:error",
			`<StandardPort PartitionIdentifier="2" PortName="in"/>`, ""),
	})
}

func TestAGeneratorsSpellingOfAPortIsAWarning(t *testing.T) {
	module := edit(t, example("channel-endpoint"), "inn", "in", "<Queuing_Port", "<Queueing_Port")
	if m := readable(t, module); found(m) != "misspelt-name:warning" {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAScheduleThatIsNotReadPointsToTheWayIn(t *testing.T) {
	const extension = `<ModExt><ModuleSchedule><Window WindowDurationSeconds="1"/></ModuleSchedule></ModExt></ARINC`
	for _, module := range []string{"<ScheduleTable/>", "<ARINC_653_Module>" + extension + "_653_Module>"} {
		m := verifyText(t, module, Options{})
		if m.Status != Unreadable || !strings.Contains(m.Errors.Error(), "Other kernels") {
			t.Errorf("%s: %s, %v", module, m.Status, m.Errors)
		}
	}
	beside := edit(t, classic(20, platform+light, "a 20/5 0+5*"), "</ARINC", extension)
	if m := readable(t, beside); found(m) != "schedule-unsupported:error" {
		t.Errorf("beside a schedule that is read: %+v", m.Findings)
	}
}
