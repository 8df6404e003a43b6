package plan

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

const (
	loggerWork = `Execution="10ms" Transactions="0"/>`
	cameraWork = `Execution="1ms" Transactions="200000"/>`
	timingEnd  = "</Timing>"
)

func mustMake(t *testing.T, r Request) Plan {
	t.Helper()
	made, err := Make(r)
	if err != nil {
		t.Fatal(err)
	}
	return made
}

func timeOf(made Plan, partition string) arinc.Duration {
	var time arinc.Duration
	for _, w := range made.After.Schedules[0].Windows {
		if w.Partition.Label() == partition {
			time += w.Duration
		}
	}
	return time
}

// The logger has 16ms of each 40, and control needs its execution twice.
func TestBestEffortGivesTimeOnlyForAPassAndAtMostHalf(t *testing.T) {
	for _, work := range []string{
		`BestEffort="true"/>`,
		`><Process Name="p" Period="40ms" Priority="2" Execution="1ms" Transactions="0"/>` +
			`<Process Name="idle" Priority="1" Background="true"/></Workload>`,
	} {
		for execution, least := range map[string]arinc.Duration{`"3ms"`: 16, `"12.1ms"`: 12, `"15ms"`: 8} {
			r, _ := request(t, "classic.xml", true, loggerWork, work, `"3ms"`, execution, `"200000"`, `"1000"`)
			r.Maximise = true
			r.Rearrange = true
			if made := mustMake(t, r); timeOf(made, "logger") < least*arinc.Millisecond {
				t.Errorf("%s beside %s: %s", work, execution, shown(made))
			}
		}
	}
}

func TestABudgetThatIsTooSmallAlreadyIsNotCutFurther(t *testing.T) {
	r, _ := request(t, "classic.xml", false, loggerWork, `BestEffort="true" Budget="400"/>`, `"200000"`, `"350000"`)
	made, err := Make(r)
	if failure, ok := errors.AsType[*Failure](err); !ok || !strings.Contains(failure.Reason, "keeps its Budget") {
		t.Errorf("error = %v, with\n%s", err, made.Timing)
	}
}

func TestAWaiverThatThePlanMakesNeedlessIsNamed(t *testing.T) {
	r, _ := request(t, "classic.xml", false, `<MemorySchedule Budgets="300 700"/>`,
		`<Waiver Rule="budgets-derived" Reason="agreed"/>`)
	if added := mustMake(t, r).NewFindings; len(added) != 1 || added[0].Rule != "waiver-unused" {
		t.Errorf("new findings = %+v", added)
	}
}

// withSamples lets the logger write to the camera.
func withSamples(refresh string, more ...string) []string {
	port := func(name, direction string) string {
		return `><Sampling_Port Name="` + name + `" Direction="` + direction + `" MaxMessageSize="8" ` +
			`RefreshRateSeconds="` + refresh + `"/></Partition>`
	}
	return append(more,
		`"logger"/>`, `"logger"`+port("out", "SOURCE"), `"camera"/>`, `"camera"`+port("in", "DESTINATION"),
		`</Module_Schedule>`, `</Module_Schedule><Connection_Table><Channel ChannelIdentifier="1">`+
			`<Source><Standard_Partition PartitionIdentifier="2" PortName="out"/></Source><Destination>`+
			`<Standard_Partition PartitionIdentifier="3" PortName="in"/></Destination></Channel></Connection_Table>`)
}

const loggerWrites = `<Traffic Partition="logger" Port="out"/>`

// The logger writes from 4ms to 14ms, and the camera reads from 0ms to 2ms.
func TestAStaleSampleIsMended(t *testing.T) {
	edits := withSamples("0.03", `"200000"`, `"7000"`, timingEnd, loggerWrites+timingEnd)
	r, _ := request(t, "classic.xml", true, edits...)
	if made := mustMake(t, r); !slices.ContainsFunc(failing(made.Before), isAboutPort) || !made.Moved {
		t.Errorf("findings were %+v, and the plan is %s", made.Before.Findings, shown(made))
	}
}

// The logger comes to write until after the camera has read, unless the camera moves too.
func TestAPlanDoesNotMakeASampleStaleInSilence(t *testing.T) {
	planWith := func(more string) Plan {
		edits := withSamples("0.04", cameraWork, `Execution="1ms" Transactions="0"/>`,
			`"10ms"`, `"30ms"`, `StartSeconds="0.000" WindowDurationSeconds="0.040"`,
			`StartSeconds="0.020" WindowDurationSeconds="0.020"`, `DurationSeconds="0.040" Core`,
			`DurationSeconds="0.020" Core`, timingEnd, more+timingEnd)
		r, _ := request(t, "classic.xml", true, edits...)
		made := mustMake(t, r)
		if slices.ContainsFunc(made.Before.Findings, isAboutPort) {
			t.Fatalf("it was stale before: %+v", made.Before.Findings)
		}
		return made
	}
	if made := planWith(""); !slices.ContainsFunc(made.NewFindings, isAboutPort) {
		t.Errorf("there is no note on %s", shown(made))
	}
	made := planWith(loggerWrites + `<Waiver Rule="sampling-stale" Reason="for another port"/>`)
	if slices.ContainsFunc(made.After.Findings, isAboutPort) {
		t.Errorf("a waiver hides what %s does", shown(made))
	}
}

func TestWhatCannotBePlacedSaysWhy(t *testing.T) {
	const work = ` Execution="1ms" Transactions="0"/>`
	for want, workload := range map[string]string{
		"give it one that divides the frame of 40ms": ` Period="15ms"` + work,
		"there is no core 5":                         work + `<Placement Partition="radio" Core="5"/>`,
		`the Period of process "p", 10ms`: `><Process Name="p" Period="10ms" Priority="1"` + work +
			`</Workload>`,
	} {
		r, _ := request(t, "classic.xml", true, timingEnd, `<Workload Partition="radio"`+workload+timingEnd,
			"<Platform", `<Platform Cores="2"`,
			"<Module_Schedule", `<Partition PartitionIdentifier="4" PartitionName="radio"/><Module_Schedule`)
		r.Rearrange = true
		if _, err := Make(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v\nwant %s", err, want)
		}
	}
}

func TestEmbeddedTimingKeepsItsEntities(t *testing.T) {
	r, _ := request(t, "classic.xml", false, `"3ms"`, `"&work;"`,
		"<ARINC_653_Module>", `<!DOCTYPE m [<!ENTITY work "3ms">]><ARINC_653_Module>`)
	if got := mustMake(t, r).After.Input.Timing.Workloads[0].Execution.String(); got != "3ms" {
		t.Errorf("execution = %s", got)
	}
}

func TestALatePortThatGetsLaterIsShown(t *testing.T) {
	r, _ := request(t, "classic.xml", true, withSamples("0.001", `"3ms"`, `"12ms"`)...)
	made := mustMake(t, r)
	if !slices.ContainsFunc(made.Before.Findings, isAboutPort) || !slices.ContainsFunc(made.NewFindings, isAboutPort) {
		t.Errorf("findings were %+v, and now %+v", made.Before.Findings, made.NewFindings)
	}
}
