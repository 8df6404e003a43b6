package reports

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/sebdah/goldie/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

var (
	writers = map[string]Writer{
		"txt": Text, "json": JSON, "junit.xml": JUnit, "html": HTML, "sarif": SARIF, "quality.json": CodeQuality,
		"annotations.txt": Annotations, "md": Markdown,
	}
	cases = map[string][]string{
		"passing":   {"../testdata/paper-dynamic.xml"},
		"platforms": {"../testdata/memguard-dma.xml", "../testdata/no-regulator.xml", "../testdata/one-core.xml"},
		"chains":    {"testdata/chains.xml", "../verifier/examples/chain-latency.xml"},
		"mixed":     {"testdata/faulty.xml", "testdata/bare.xml", "testdata/broken.xml"},
	}
)

func verify(t *testing.T, paths ...string) *verifier.Result {
	t.Helper()
	result, err := verifier.Verify(paths, verifier.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func render(t *testing.T, write Writer, result *verifier.Result) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, result, Options{}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestGoldenReports(t *testing.T) {
	// The page's style and script are files of their own, with their own diffs.
	assets := regexp.MustCompile(`(?s)<style>.*?</style>|<script>.*?</script>|sha256-[^']*`)
	for name, paths := range cases {
		for suffix, write := range writers {
			text := render(t, write, verify(t, paths...))
			if suffix == "html" {
				text = assets.ReplaceAllString(text, "…")
			}
			goldie.New(t, goldie.WithFixtureDir("testdata/golden"), goldie.WithNameSuffix("."+suffix)).Assert(t, name,
				[]byte(text))
		}
	}
}

func TestGoldenJSONFollowsThePublishedSchema(t *testing.T) {
	raw, err := os.ReadFile("../docs/report.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	// Closing every object shows that the schema leaves no field out.
	closed, err := jsonschema.UnmarshalJSON(bytes.NewReader(bytes.ReplaceAll(raw, []byte(`"type": "object"`),
		[]byte(`"type": "object", "additionalProperties": false`))))
	compiler := jsonschema.NewCompiler()
	err = errors.Join(err, compiler.AddResource("schema.json", closed))
	if err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile("schema.json")
	reports := []string{render(t, JSON, verify(t, "../testdata/avionics.xml", "../arinc/testdata/prtos/module.xml"))}
	for name := range cases {
		golden, err := os.ReadFile(filepath.Join("testdata/golden", name+".json"))
		reports = append(reports, string(golden))
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, report := range reports {
		instance, err := jsonschema.UnmarshalJSON(strings.NewReader(report))
		err = errors.Join(err, schema.Validate(instance))
		if err != nil {
			t.Error(err)
		}
	}
}

func TestEveryReportShowsWaiversAndUnreadableModules(t *testing.T) {
	result := verify(t, cases["mixed"]...)
	for suffix, write := range writers {
		text := render(t, write, result)
		// GitHub would show an annotation as an open problem.
		if strings.Contains(text, "Kept") == (suffix == "annotations.txt") ||
			!strings.Contains(text, "lacks the required attribute") {
			t.Errorf("the %s report leaves out the waiver's reason or the error", suffix)
		}
	}
}

func TestTheTerminalFoldsWhatIsAcceptedOrRepeated(t *testing.T) {
	result := verify(t, "testdata/faulty.xml")
	m := result.Modules[0]
	for range 9 {
		m.Findings = append(m.Findings, verifier.Finding{Rule: "r", Severity: verifier.Warning, Message: "again"})
	}
	var text strings.Builder
	if err := Text(&text, result, Options{Fold: true}); err != nil {
		t.Fatal(err)
	}
	got := text.String()
	if strings.Count(got, "again") != 5 || !strings.Contains(got, "more like those above: 4 r warnings") ||
		strings.Contains(got, "Kept") || !strings.Contains(got, "waived: 1 port-unconnected warning") {
		t.Errorf("folded as\n%s", got)
	}
}

func TestOverviewsListFailuresFirst(t *testing.T) {
	result := verify(t, "../testdata/paper-static.xml", "testdata/bare.xml", "testdata/faulty.xml")
	for _, write := range []Writer{HTML, Markdown} {
		text := render(t, write, result)
		at := func(name string) int { return strings.Index(text, name) }
		if at("faulty.xml") > at("bare.xml") || at("bare.xml") > at("paper-static.xml") {
			t.Errorf("the order is wrong in\n%.3000s", text)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	result := verify(t, "testdata/faulty.xml")
	for _, suffix := range []string{"html", "md"} {
		markup := regexp.MustCompile(`<script>alert|<i>faulty|<b>Kept`).FindString(render(t, writers[suffix], result))
		if markup != "" {
			t.Errorf("the %s report holds %s", suffix, markup)
		}
	}
	if command := regexp.MustCompile(`(?m)^\s*::|##\[|\x{9B}`).FindString(render(t, Text, result)); command != "" {
		t.Errorf("the text report holds %q", command)
	}
	for line := range strings.Lines(render(t, Annotations, result)) {
		const command = `^::(error|warning|notice) file=testdata/faulty.xml,line=\d+,col=\d+,title=[a-z-]+::`
		if !regexp.MustCompile(command).MatchString(line) {
			t.Errorf("annotation %q", line)
		}
	}
	var table strings.Builder
	err := BudgetTable(&table, result.Modules[0])
	if err != nil || !strings.HasPrefix(table.String(),
		"schedule,start_ns,periods,period_ns,core0,core1\n'=cruise(),0,3,1000000,16000,4161\n") {
		t.Errorf("table = %s, %v", &table, err)
	}
}

func TestJUnitNamesAreUniqueAndUncheckedSpansAreSkipped(t *testing.T) {
	var document struct {
		Suites []struct {
			Tests int `xml:"tests,attr"`
			Cases []struct {
				Name    string  `xml:"name,attr"`
				Class   string  `xml:"classname,attr"`
				Skipped *string `xml:"skipped"`
			} `xml:"testcase"`
		} `xml:"testsuite"`
	}
	err := xml.Unmarshal([]byte(render(t, JUnit, verify(t, "testdata/bare.xml", "./testdata/bare.xml"))), &document)
	if err != nil || len(document.Suites) != 2 {
		t.Fatalf("suites = %+v, %v", document, err)
	}
	seen := map[string]bool{}
	for _, suite := range document.Suites {
		if suite.Tests != len(suite.Cases) || suite.Tests != len(verifier.Rules())+1 {
			t.Errorf("%d cases, counted as %d", len(suite.Cases), suite.Tests)
		}
		for _, c := range suite.Cases {
			aboutSpans := c.Name == "span-exceeds-window" || c.Name == "timing-missing" ||
				strings.HasPrefix(c.Name, "nav")
			if seen[c.Class+c.Name] || strings.Count(c.Class, ".") != 1 || aboutSpans && c.Skipped == nil {
				t.Errorf("case %+v", c)
			}
			seen[c.Class+c.Name] = true
		}
	}
}

func TestCodeHostsGetWhatTheyRequire(t *testing.T) {
	result := verify(t, "testdata/faulty.xml", "testdata/faulty.xml", "testdata/no such.xml")
	var log sarifLog
	var issues []qualityIssue
	err := errors.Join(json.Unmarshal([]byte(render(t, SARIF, result)), &log),
		json.Unmarshal([]byte(render(t, CodeQuality, result)), &issues))
	if err != nil {
		t.Fatal(err)
	}
	rules, prints := map[string]bool{}, map[string]bool{}
	for _, r := range log.Runs[0].Tool.Driver.Rules {
		rules[r.ID] = r.Short.Text != "" && r.Full.Text != "" && len(r.Full.Text) <= 1024 && r.Help.Text != ""
	}
	if run := log.Runs[0]; !run.Invocations[0].Successful || len(run.Results) != len(issues)-2 {
		t.Errorf("an unreadable module fails the upload, or the two waived findings are results: %+v", run)
	}
	for i, r := range log.Runs[0].Results {
		at, hash := r.Locations[0].Physical, r.Fingerprints[sarifFingerprint]
		if !rules[r.RuleID] || hash == "" || prints[hash] || hash != issues[i].Fingerprint ||
			strings.Contains(at.Artifact.URI, " ") ||
			at.Region.StartLine < 1 || at.Region.StartColumn < 1 || at.Region.EndColumn <= at.Region.StartColumn ||
			issues[i].Location.Lines.Begin < 1 {
			t.Errorf("result %+v, issue %+v", r, issues[i])
		}
		prints[hash] = true
	}
}

func TestAnnotationsKeepTheWorstWhenThereAreTooMany(t *testing.T) {
	result := verify(t, "testdata/faulty.xml")
	for range 4 {
		result.Modules = append(result.Modules, result.Modules[0])
	}
	text := render(t, Annotations, result)
	if strings.Count(text, "::error file") != annotationsPerLevel ||
		strings.Contains(text, "title=window-outside-frame") || !strings.Contains(text, "not annotated") {
		t.Errorf("annotations:\n%s", text)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestAFailedWriteIsReported(t *testing.T) {
	for suffix, write := range writers {
		if err := write(fullDisk{}, verify(t, "testdata/faulty.xml"), Options{}); !errors.Is(err, os.ErrClosed) {
			t.Errorf("%s: error = %v", suffix, err)
		}
	}
}

func TestAModuleThatRunsNothingIsNotShownAsPassed(t *testing.T) {
	module := `<ARINC_653_Module><Module_Schedule MajorFrameSeconds="1"/>
		<Timing xmlns="urn:a653verify:timing:1"><Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
		</Timing></ARINC_653_Module>`
	result, err := verifier.Verify([]string{"m.xml"}, verifier.Options{
		Options: arinc.Options{Overlay: map[string][]byte{"m.xml": []byte(module)}},
	})
	if text := render(t, Text, result); err != nil || !strings.Contains(text, "\nUNCHECKED m.xml") {
		t.Errorf("%s, %v", text, err)
	}
}

func TestAScheduleThatRunsNothingIsNotShownAsPassed(t *testing.T) {
	page := render(t, HTML, verify(t, "testdata/idle-schedule.xml"))
	for schedule, want := range map[string]shownVerdict{"busy": passes, "idle": unchecked} {
		chip := regexp.MustCompile(`class="chip (\w+)">[^<]*</span> <a [^>]*>schedule ` +
			schedule).FindStringSubmatch(page)
		if chip == nil || shownVerdict(chip[1]) != want {
			t.Errorf("schedule %s is shown as %q, want %s", schedule, chip, want)
		}
	}
}
