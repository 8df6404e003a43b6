package baseline

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// module has further partitions, and windows that start at those milliseconds.
func module(parts string, starts ...int) string {
	var windows string
	for _, start := range starts {
		windows += fmt.Sprintf(`<Slot start="%dms" duration="1ms" partitionId="0"/>`+"\n", start)
	}
	return `<SystemDescription xmlns="http://www.prtos.org/prtos-1.x"><HwDescription><ProcessorTable>
		<Processor id="0"><CyclicPlanTable><Plan id="0" majorFrame="99ms">` + windows + `</Plan></CyclicPlanTable>
		</Processor></ProcessorTable></HwDescription>
		<PartitionTable><Partition id="0" name="nav; line 1"/>` + parts + `</PartitionTable></SystemDescription>`
}

func verify(t testing.TB, text string) *verifier.Result {
	t.Helper()
	files := arinc.Options{Overlay: map[string][]byte{"m.xml": []byte(text)}, OverlayOnly: true}
	options := verifier.Options{Options: files, Strict: true, StructureOnly: true}
	result, err := verifier.Verify([]string{"m.xml"}, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func reportOf(t testing.TB, text string) []byte {
	t.Helper()
	result := verify(t, text)
	report := stored.ReportOf(result)
	report.Modules = list.Map(result.Modules, stored.ModuleOf)
	raw, err := json.Marshal(report)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func TestOnlyWhatTheBaselineHasIsKnown(t *testing.T) {
	const idle, other = `<Partition id="1" name="idle"/>`, `<Partition id="1" name="other"/>`
	waiver := `<Timing xmlns="urn:a653verify:timing:1"><Waiver Rule="partition-unscheduled" Reason="r"/></Timing>`
	waived := strings.Replace(module(idle, 0), "</SystemD", waiver+"</SystemD", 1)
	unordered := func(starts ...int) string { return module("", append([]int{90, 80}, starts...)...) }
	for name, c := range map[string]struct{ before, after, want string }{
		"moved lines":        {module(idle, 0), "\n\n" + module(idle, 0, 5), "pass"},
		"another partition":  {module(idle, 0), module(other, 0), "fail new mended"},
		"one more of a kind": {module(idle, 0), module(idle+`<Partition id="2" name="b"/>`, 0), "fail new"},
		"mended":             {module(idle, 0), module("", 0), "pass mended"},
		"a waiver is gone":   {waived, module(idle, 0), "fail changed unchecked"},
		"other figures":      {unordered(), module("", 90, 70), "fail changed"},
		"the same places":    {unordered(70, 60), "\n" + unordered(70, 60), "pass"},
		"one place more":     {unordered(70), unordered(70, 60), "fail changed"},
		"one place less":     {unordered(70, 60), unordered(70), "pass"},
		"the first is gone":  {unordered(70, 60), module("", 80, 70, 60), "pass"},
		"another last place": {unordered(7, 6, 5, 4, 3, 2, 1), unordered(7, 6, 5, 4, 3, 2, 0), "fail changed"},
		"a stop":             {module("", 0, 0), module("", 0, 0), "fail remains"},
		"unreadable before":  {"<", module(idle, 0), "fail new new"},
	} {
		b, err := parse("b.json", reportOf(t, c.before))
		if err != nil {
			t.Fatal(err)
		}
		result := verify(t, c.after)
		changes := b.Apply(result).Modules[result.Modules[0]]
		got := string(result.Status())
		for _, f := range changes.Findings {
			got += " " + string(f.State)
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s\n%+v", name, got, c.want, changes.Findings)
		}
	}
}

func TestModulesAreFoundInAnotherFolder(t *testing.T) {
	for c, want := range map[[2]string]string{
		{"a/m.xml b/m.xml", "./b/m.xml c/m.xml"}:           "[b/m.xml ] [a/m.xml]",
		{"v1/a/m.xml v1/b/m.xml", "v2/b/m.xml v2/a/m.xml"}: "[v1/b/m.xml v1/a/m.xml] []",
		{"old.xml", "new.xml"}:                             "[old.xml] []",
		{"a/m.xml b/n.xml", "c/m.xml"}:                     "[] [a/m.xml b/n.xml]",
	} {
		before := list.Map(strings.Fields(c[0]), func(file string) stored.Module { return stored.Module{File: file} })
		now := list.Map(strings.Fields(c[1]), func(file string) *verifier.Module {
			return &verifier.Module{File: file}
		})
		pairs, others := pairModules(before, now)
		files := list.Map(now, func(m *verifier.Module) string { return cmp.Or(pairs[m], &stored.Module{}).File })
		if got := fmt.Sprint(files, others); got != want {
			t.Errorf("%v: %s, want %s", c, got, want)
		}
	}
}

// No baseline makes a module pass whose windows overlap.
func FuzzBaseline(f *testing.F) {
	overlapping := module(`<Partition id="1" name="idle"/>`, 9, 0, 0)
	f.Add(reportOf(f, overlapping))
	f.Add([]byte(`{"version": 1, "modules": [{"platform": {"transactionLatencyNs": "1.5"}, "schedules": [{"id": "0",
		"workloads": [{"partition": "a"}], 
		"activations": [{"partition": "a", "verdict": "pass", "spareSlots": 4}]}]}]}`))
	f.Fuzz(func(t *testing.T, raw []byte) {
		b, err := parse("b.json", raw)
		if err != nil {
			return
		}
		result := verify(t, overlapping)
		if b.Apply(result); result.Status() != verifier.Failed {
			t.Error("the module passes")
		}
	})
}

func TestAKnownFindingHidesNoOther(t *testing.T) {
	const classic = `<ARINC_653_Module>
		<Partition PartitionIdentifier="1" PartitionName="a">
		  <Sampling_Port Name="out" Direction="SOURCE" MaxMessageSize="64"/>
		  <Sampling_Port Name="in1" Direction="DESTINATION" MaxMessageSize="32"/>
		  <Sampling_Port Name="in2" Direction="DESTINATION" MaxMessageSize="064"/>
		  <Sampling_Port Name="spare" Direction="DESTINATION" MaxMessageSize="8"/>
		  <Sampling_Port Name="other" Direction="DESTINATION" MaxMessageSize="8"/>
		</Partition>
		<Module_Schedule ScheduleName="s" MajorFrameSeconds="2">
		  <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="1" PeriodDurationSeconds="1">
		    <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.8" PartitionPeriodStart="true"/>
		    <Window_Schedule WindowStartSeconds="1" WindowDurationSeconds="0.9" PartitionPeriodStart="true"/>
		  </Partition_Schedule>
		</Module_Schedule>
		<Connection_Table>
		  <Channel><Source><Standard_Partition PartitionName="a" PortName="out"/></Source><Destination>
		    <Standard_Partition PartitionName="a" PortName="in1"/><Standard_Partition PartitionName="a" PortName="in2"/>
		  </Destination></Channel>
		  <Channel><Destination><Standard_Partition PartitionName="a" PortName="spare"/></Destination></Channel>
		</Connection_Table></ARINC_653_Module>`
	const second = `InitialModuleSchedule="false" ScheduleName="t" MajorFrameSeconds="1">
		<Partition_Schedule PartitionIdentifier="1" PeriodSeconds="1" PeriodDurationSeconds="1">
		<Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="1" PartitionPeriodStart="true"/>
		</Partition_Schedule></Module_Schedule><Module_Schedule InitialModuleSchedule="true" ScheduleName="s"`
	b, err := parse("b.json", reportOf(t, classic))
	if err != nil {
		t.Fatal(err)
	}
	for change, want := range map[[2]string]string{
		{`"064"`, `"4"`}:                         "channel-mismatch",
		{`"0.9"`, `"0.1"`}:                       "period-duration",
		{`PortName="spare"`, `PortName="other"`}: "port-unconnected channel-endpoint",
		{`ScheduleName="s"`, second}:             "",
	} {
		result := verify(t, strings.Replace(classic, change[0], change[1], 1))
		b.Apply(result)
		if got := failingRules(result.Modules[0]); got != want {
			t.Errorf("with %s, %q fail, want %q", change[1], got, want)
		}
	}
}

func parsed(t *testing.T, raw []byte) *Baseline {
	t.Helper()
	b, err := parse("b.json", raw)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func compare(t *testing.T, b *Baseline, text string) (*verifier.Module, *Changes) {
	t.Helper()
	result := verify(t, text)
	comparison := b.Apply(result)
	return result.Modules[0], comparison.Modules[result.Modules[0]]
}

func withTiming(module, elements string) string {
	timing := `<Timing xmlns="urn:a653verify:timing:1">` + elements + "</Timing>"
	return strings.Replace(module, "</SystemD", timing+"</SystemD", 1)
}

func TestABaselineIsReadAsAShellMayHaveStoredIt(t *testing.T) {
	text := module(`<Partition id="1" name="réserve"/>`, 0)
	report := reportOf(t, text)
	encoded := func(e encoding.Encoding) []byte {
		raw, _ := e.NewEncoder().Bytes(report) // both have every letter of it
		return raw
	}
	path := filepath.Join(t.TempDir(), "b.json")
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "no such file") {
		t.Errorf("without a file: %v", err)
	}
	for name, raw := range map[string][]byte{
		"UTF-8": report, "with a mark": encoded(unicode.UTF8BOM), "Windows-1252": encoded(charmap.Windows1252),
		"UTF-16": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "empty": nil,
	} {
		if err := os.WriteFile(path, raw, 0o600); err != nil {
			t.Fatal(err)
		}
		b, err := Read(path)
		if (err != nil) != (raw == nil) {
			t.Fatalf("%s: %v", name, err)
		}
		if err != nil {
			continue
		}
		if m, _ := compare(t, b, text); m.Status != verifier.Passed {
			t.Errorf("%s: %+v", name, m.Findings)
		}
	}
}

func TestAModuleThatHadTimingDataFailsWithout(t *testing.T) {
	bare := module("", 0)
	timed := withTiming(bare, `<Platform Regulator="none"/><Workload Partition="0" Execution="1us"/>`)
	b := parsed(t, reportOf(t, timed))
	m, _ := compare(t, b, module(`<Partition id="1" name="idle"/>`, 0))
	for _, f := range m.Findings {
		if strings.HasPrefix(f.Message, "the baseline had timing data") != (f.Rule == "timing-missing") || !f.Fails {
			t.Errorf("%+v", f)
		}
	}
	if m, _ := compare(t, b, bare); m.Status != verifier.Failed {
		t.Errorf("findings = %+v", m.Findings)
	}
}

func TestAModuleThatWasUnreadableHasNoChangedInputs(t *testing.T) {
	_, changes := compare(t, parsed(t, reportOf(t, "<")), module("", 0))
	if changes.File != "" || changes.Inputs != nil {
		t.Errorf("changes = %+v", changes)
	}
}

// An earlier release may have worded a finding otherwise, and gave no digests of its places.
func TestAFindingOfTheSameFilesIsKnownUnderOtherWords(t *testing.T) {
	text := module("", 90, 80, 70)
	withoutRepeats := func(f stored.Finding) stored.Finding {
		f.Message, _, _ = strings.Cut(f.Message, " (and 1 more")
		f.Places = nil
		return f
	}
	for name, c := range map[string]struct {
		edit func(*stored.Finding)
		want string
	}{
		"other words": {func(f *stored.Finding) { f.Message, f.Places = "otherwise "+f.Message, nil }, "pass"},
		"other figures": {
			func(f *stored.Finding) { f.Message = strings.Replace(f.Message, "80ms", "85ms", 1) }, "fail",
		},
		"no digests":       {func(f *stored.Finding) { f.Places = nil }, "pass"},
		"and fewer places": {func(f *stored.Finding) { *f = withoutRepeats(*f) }, "fail"},
	} {
		b := parsed(t, reportOf(t, text))
		c.edit(&b.report.Modules[0].Findings[0])
		if m, changes := compare(t, b, text); string(m.Status) != c.want {
			t.Errorf("%s: %s with %+v", name, m.Status, changes.Findings)
		}
	}
}

func TestChangesSayWhatAFindingWas(t *testing.T) {
	idle := module(`<Partition id="1" name="idle"/>`, 0)
	waived := withTiming(idle, `<Waiver Rule="partition-unscheduled" Reason="r"/>`)
	b := parsed(t, reportOf(t, waived))
	if _, changes := compare(t, b, waived); changes.Findings != nil {
		t.Errorf("with the same waiver: %+v", changes.Findings)
	}
	_, changes := compare(t, b, idle)
	if f := changes.Findings[0]; f.Was != f.Statement+" (waived)" {
		t.Errorf("without the waiver: %+v", f)
	}
	b = parsed(t, reportOf(t, idle))
	b.report.Modules[0].Findings[0].Severity = verifier.Note
	_, changes = compare(t, b, idle)
	if f := changes.Findings[0]; f.Was != "note: "+f.Statement {
		t.Errorf("after a note: %+v", f)
	}
}

func TestARuleWithAKnownFindingIsNotShownAsPassed(t *testing.T) {
	idle := module(`<Partition id="1" name="idle"/>`, 0)
	m, _ := compare(t, parsed(t, reportOf(t, idle)), idle)
	for _, c := range m.Checks {
		if (c.Outcome == verifier.CheckKnown) != (c.Rule == "partition-unscheduled") {
			t.Errorf("%s is %s", c.Rule, c.Outcome)
		}
	}
}

func TestWorkThatWasAnalysedFailsOnceItIsBestEffort(t *testing.T) {
	const (
		plain      = `<Workload Partition="0" Execution="1us"/>`
		bestEffort = `<Workload Partition="0" BestEffort="true"/>`
		periodic   = `<Process Name="p" Period="99ms" Priority="2" Execution="1us"/>`
		background = `<Process Name="q" Priority="1" Background="true"/>`
	)
	of := func(processes string) string { return `<Workload Partition="0">` + processes + "</Workload>" }
	timed := func(workload string) string {
		return withTiming(module("", 0), `<Platform Regulator="none"/>`+workload)
	}
	renamed := func(text string) string { return strings.Replace(text, `Plan id="0"`, `Plan id="0" name="new"`, 1) }
	for name, c := range map[string]struct{ before, after, want string }{
		"a partition":           {timed(plain), timed(bestEffort), "fail"},
		"in a renamed schedule": {timed(plain), renamed(timed(bestEffort)), "fail"},
		"all of its work":       {timed(plain), timed(of(background)), "fail"},
		"on its core":           {timed(plain), timed(strings.Replace(bestEffort, "/>", ` Core="0"/>`, 1)), "fail"},
		"one process": {
			timed(of(periodic + strings.Replace(periodic, `"p"`, `"q"`, 1))), timed(of(periodic + background)), "fail",
		},
		"a new process":    {timed(of(periodic)), timed(of(periodic + background)), "pass"},
		"as it was before": {timed(bestEffort), timed(bestEffort), "pass"},
	} {
		if m, _ := compare(t, parsed(t, reportOf(t, c.before)), c.after); string(m.Status) != c.want {
			t.Errorf("%s: %s with %+v", name, m.Status, m.Findings)
		}
	}
}

func TestAFindingThatShowsOnlySomePlacesIsKnownOnlyOfTheSameFiles(t *testing.T) {
	// Each period has one window, which is too short and starts a little later than the one before.
	periods := func(count, lastMicroseconds int) string {
		var windows string
		for i := range count {
			length := 500
			if i == count-1 {
				length = lastMicroseconds
			}
			windows += fmt.Sprintf(`<Window_Schedule WindowStartSeconds="%de-6" WindowDurationSeconds="%de-6" `+
				`PartitionPeriodStart="true"/>`, i*10_001, length)
		}
		return fmt.Sprintf(`<ARINC_653_Module><Partition PartitionIdentifier="1" PartitionName="a"/>
			<Module_Schedule MajorFrameSeconds="%de-2"><Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.01"
			PeriodDurationSeconds="0.001">%s</Partition_Schedule></Module_Schedule></ARINC_653_Module>`, count, windows)
	}
	for _, c := range []struct {
		before, after, failing string
	}{
		{periods(1001, 500), periods(1001, 500), ""},
		{periods(1001, 500), periods(1001, 100), "period-duration period-start"},
		{periods(1000, 500), "\n" + periods(1000, 500), "period-start"},
		{periods(12, 500), "\n" + periods(12, 500), ""},
	} {
		m, _ := compare(t, parsed(t, reportOf(t, c.before)), c.after)
		if got := failingRules(m); got != c.failing {
			t.Errorf("%q fail, want %q", got, c.failing)
		}
	}
}

func failingRules(m *verifier.Module) string {
	var failing []string
	for _, f := range m.Findings {
		if f.Fails {
			failing = append(failing, f.Rule)
		}
	}
	return strings.Join(failing, " ")
}

func TestOnlyTheWorkThatLostItsProofFails(t *testing.T) {
	const proved, unproved = `Execution="1us" Transactions="0"`, `BestEffort="true"`
	schedule := func(attributes string) string {
		const window = `<Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="1" PartitionPeriodStart="true"`
		return `<Module_Schedule MajorFrameSeconds="1" ` + attributes + ">" +
			`<Partition_Schedule PartitionIdentifier="1" PeriodSeconds="1" PeriodDurationSeconds="1">` +
			window + ` Core="0"/>` + window + ` Core="1"/>` + "</Partition_Schedule></Module_Schedule>"
	}
	with := func(onCoreOneByDay string) string {
		return `<ARINC_653_Module><Partition PartitionIdentifier="1" PartitionName="a"/>` +
			schedule(`ScheduleName="day" InitialModuleSchedule="true"`) + schedule(`ScheduleName="night"`) + `
			<Timing xmlns="urn:a653verify:timing:1"><Platform Regulator="none" TransactionLatency="1us"/>
			<Workload Partition="a" Schedule="day" Core="0" ` + unproved + `/>
			<Workload Partition="a" Schedule="day" Core="1" ` + onCoreOneByDay + `/>
			<Workload Partition="a" Schedule="night" Core="0" ` + proved + `/>
			<Workload Partition="a" Schedule="night" Core="1" ` + unproved + `/></Timing></ARINC_653_Module>`
	}
	b := parsed(t, reportOf(t, with(proved)))
	if m, _ := compare(t, b, with(proved)); m.Status != verifier.Passed {
		t.Errorf("with no change: %+v", m.Findings)
	}
	if m, _ := compare(t, b, with(unproved)); failingRules(m) != "best-effort" || m.Findings[0].Position.Line != 4 {
		t.Errorf("findings = %+v", m.Findings)
	}
}
