//go:build reference

package acceptance

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/app"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

func reference(parts ...string) string {
	return filepath.Join(append([]string{os.Getenv("REFERENCE")}, parts...)...)
}

func rowsOf(t testing.TB, folder string) [][]string {
	t.Helper()
	var rows [][]string
	for line := range strings.Lines(read(t, reference(folder, "expected.tsv"))) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	if len(rows) < 10 {
		t.Fatalf("%s has only %d rows", folder, len(rows))
	}
	return rows[1:]
}

func verifyFiles(t testing.TB, paths ...string) *verifier.Result {
	t.Helper()
	result, err := verifier.Verify(paths, verifier.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestReferenceSpans(t *testing.T) {
	want := map[string][]string{}
	for _, row := range rowsOf(t, "examples") {
		want[row[0]] = append(want[row[0]], strings.Join(row[1:], " "))
	}
	for file, rows := range want {
		result := verifyFiles(t, reference("examples", file))
		var got []string
		for _, task := range result.Modules[0].Schedules[0].Tasks {
			for _, a := range task.Activations {
				got = append(got, fmt.Sprintf("%s %d %d %d %d %s",
					task.Label(), a.Index, a.Available, a.Span, a.PublishedSpan,
					map[bool]string{true: "pass", false: "fail"}[a.Passed]))
			}
		}
		if faults := faultsOf(t, render(t, reports.JSON, result)); !slices.Equal(got, rows) || faults != "" {
			t.Errorf("%s:\n%q\nwant\n%q\n%s", file, got, rows, faults)
		}
	}
}

func TestReferenceCorpus(t *testing.T) { checkCorpus(t, "corpus") }

func TestReferenceVendors(t *testing.T) { checkCorpus(t, "vendors") }

// correctedRows replace those of the tables that the files show to be wrong.
var correctedRows = map[string][]string{
	// Each of its five windows is on two cores, and the column counts one for each core.
	"module-mc/m8__mumu_visor__test.xml": {"2", "10", "20000"},
}

func checkCorpus(t *testing.T, folder string) {
	t.Helper()
	for _, row := range rowsOf(t, folder) {
		copy(row[1:], correctedRows[row[0]])
		m := verifyFiles(t, reference(folder, row[0])).Modules[0]
		var partitions, windows int
		var length arinc.Duration
		if module := m.Input.Module; module != nil {
			partitions = len(module.Partitions)
			if string(module.Dialect) != strings.TrimSuffix(strings.Split(row[0], "/")[0], "-mc") {
				t.Errorf("%s is read as %s", row[0], module.Dialect)
			}
			for _, s := range module.Schedules {
				for _, w := range s.Windows {
					windows, length = windows+1, length+w.Duration
				}
			}
		} else if row[4] != "2" {
			t.Error(m.Errors)
		}
		exit := map[verifier.Status]int{verifier.Failed: 1, verifier.Unreadable: 2}[m.Status]
		for i, got := range []int64{int64(partitions), int64(windows), int64(length), int64(exit)} {
			if want := row[i+1]; want != "-" && want != fmt.Sprint(got) {
				t.Errorf("%s: column %d is %d, want %s", row[0], i+2, got, want)
			}
		}
		for rule := range strings.FieldsSeq(strings.TrimPrefix(row[5], "-")) {
			if !slices.ContainsFunc(m.Findings, func(f verifier.Finding) bool { return f.Rule == rule }) {
				t.Errorf("%s: %s does not report", row[0], rule)
			}
		}
	}
}

func TestReferenceFalsePasses(t *testing.T) { checkCases(t, "cases/false-passes") }

func TestReferenceKernelCases(t *testing.T) { checkCases(t, "cases/kernels") }

func checkCases(t *testing.T, folder string) {
	t.Helper()
	for _, row := range rowsOf(t, folder) {
		args := []string{"verify", reference(folder, row[0]), "--json", "-"}
		if row[1] != "-" {
			args = append(args, strings.Fields(row[1])...)
		}
		var report, console strings.Builder
		code := app.Run(args, &report, &console)
		warned := false
		for line := range strings.Lines(console.String()) {
			counts := !strings.Contains(line, "(waived: ") && !strings.Contains(line, "[timing-missing]")
			warned = warned || counts && strings.Contains(line, ": warning: ")
		}
		met := map[string]bool{
			"error": code == 1, "refused": code == 2, "warning": code == 0 && warned, "accepted": code == 0,
			"clean": code == 0 && !warned,
		}
		if faults := faultsOf(t, report.String()); !met[row[2]] || faults != "" {
			t.Errorf("%s: exit %d, want %s\n%s%s", row[0], code, row[2], &console, faults)
		}
	}
}

// platformFiles writes a row of the table of platforms, with slots of a microsecond.
func platformFiles(t *testing.T, row []string, execution int) (module, timing string) {
	t.Helper()
	regulator, budgets := row[0], row[2]
	period, _ := strconv.Atoi(row[1])
	p := partition{name: "a"}
	for times := range strings.FieldsSeq(row[6]) {
		var start, end int
		if _, err := fmt.Sscanf(times, "%d-%d", &start, &end); err != nil {
			t.Fatal(err)
		}
		p.windows = append(p.windows, window{start: start, duration: end - start, marked: p.windows == nil})
		p.period = (end/period + 2) * period
	}
	var text text
	text.add(`<Timing xmlns="%s"><Platform Regulator="%s" Cores="%d" TransactionLatency="1us"`,
		arinc.TimingNamespace, regulator, len(strings.Fields(budgets)))
	if regulator != "none" {
		text.add(`RegulationPeriod="%dus" Overshoot="%s" TransactionsPerEvent="%s"`, period, row[3], row[4])
	}
	text.add(`/><MemorySchedule Budgets="%s"/>`, budgets)
	for i, master := range strings.Fields(strings.TrimPrefix(row[5], "-")) {
		text.add(`<Master Name="m%d"`, i)
		if master != "unlimited" {
			text.add(`Transactions="%s" Period="%dus"`, master, period)
		}
		text.add("/>")
	}
	text.add(`<Workload Partition="a" Execution="%dus" Transactions="%s"/></Timing>`, execution, row[7])
	return design{cores: 1, frame: p.period, partitions: []partition{p}}.classic(false), text.String()
}

func TestReferencePlatforms(t *testing.T) {
	for line, row := range rowsOf(t, "cases/platforms") {
		check := func(execution int, want verifier.Status) {
			module, timing := platformFiles(t, row, execution)
			result := analysed(t, module, timing)
			if faults := faultsOf(t, render(t, reports.JSON, result)); result.Status() != want || faults != "" {
				t.Errorf("line %d, with an execution of %d: %s\n%s", line+2, execution, result.Status(), faults)
			}
		}
		if bound, _ := strconv.Atoi(row[8]); bound >= 0 {
			check(bound, verifier.Passed)
		}
		if truth, err := strconv.Atoi(row[9]); err == nil {
			check(truth+1, verifier.Failed)
		}
	}
}

func TestReferenceBoardsCanBeDescribed(t *testing.T) {
	for name, c := range map[string]struct {
		platform string
		want     verifier.Status
	}{
		"no-regulator-multicore.xml": {`Regulator="none"`, verifier.Failed},
		"one-core-misaligned.xml":    {`Regulator="none"`, verifier.Passed},
		"tick-60hz.xml":              {`Regulator="memguard" RegulationPeriod="1ms"`, verifier.Passed},
	} {
		module := strings.Replace(read(t, reference("cases/platforms", name)), `RegulationPeriod="1ms"`, c.platform, 1)
		if got := analysed(t, module, "").Status(); got != c.want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func publicModules(t testing.TB) []string {
	t.Helper()
	var paths []string
	for _, folder := range []string{"corpus", "vendors"} {
		for _, row := range rowsOf(t, folder) {
			paths = append(paths, reference(folder, row[0]))
		}
	}
	return paths
}

func canBeAnalysed(bare *verifier.Module) bool {
	isUnsupported := func(f verifier.Finding) bool { return f.Rule == "schedule-unsupported" }
	return bare.Status == verifier.Passed && !slices.ContainsFunc(bare.Findings, isUnsupported)
}

// Every module that passes as it is must take timing data too.
func TestReferenceCorpusCanBeAnalysed(t *testing.T) {
	fill := strings.NewReplacer(`Period=""`, `Period="100us"`, `Latency=""`, `Latency="50ns"`, `Execution=""`,
		`Execution="100us"`, `Transactions=""`, `Transactions="200"`)
	for _, path := range publicModules(t) {
		bare := verifyFiles(t, path).Modules[0]
		if !canBeAnalysed(bare) {
			continue
		}
		timing := fill.Replace(string(verifier.TimingTemplate(bare.Input.Module)))
		result, _ := verifier.Verify([]string{path}, verifier.Options{
			Options: arinc.Options{TimingFile: "t", Overlay: map[string][]byte{"t": []byte(timing)}},
		})
		m, faults := result.Modules[0], faultsOf(t, render(t, reports.JSON, result))
		if m.Status != verifier.Passed || !m.SpansChecked() || faults != "" {
			t.Errorf("%s: %v %+v %s", path, m.Errors, m.Findings, faults)
		}
	}
}

func TestReferenceSchemasAcceptTheReports(t *testing.T) {
	paths, _ := filepath.Glob(root + "/*/testdata/*.xml")
	paths = append(paths, root+"/testdata/avionics.xml", "absent.xml")
	paths = append(paths, publicModules(t)...)
	result := verifyFiles(t, paths...)
	junit := filepath.Join(save(t, map[string]string{"junit.xml": render(t, reports.JUnit, result)}), "junit.xml")
	for _, schema := range []string{"JUnit.xsd", "junit-10.xsd"} {
		out, code := run(t, exec.Command("xmllint", "--noout", "--schema", reference("schemas", schema), junit))
		if code != 0 {
			t.Errorf("%s: %s", schema, out)
		}
	}
	schema, err := jsonschema.NewCompiler().Compile(reference("schemas", "sarif-schema-2.1.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	sarif, err := jsonschema.UnmarshalJSON(strings.NewReader(render(t, reports.SARIF, result)))
	err = errors.Join(err, schema.Validate(sarif))
	if err != nil {
		t.Error(err)
	}
}
