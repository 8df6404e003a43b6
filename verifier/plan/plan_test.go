package plan

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// request plans a file of testdata after some replacements.
func request(t *testing.T, name string, resize bool, edits ...string) (Request, string) {
	t.Helper()
	original, err := os.ReadFile(filepath.Join("testdata", name))
	folder := t.TempDir()
	r := Request{Module: filepath.Join(folder, name), TimingOut: filepath.Join(folder, "out.timing.xml")}
	text := strings.NewReplacer(edits...).Replace(string(original))
	err = errors.Join(err, os.WriteFile(r.Module, []byte(text), 0o600))
	if err != nil || len(edits) > 0 && text == string(original) {
		t.Fatalf("edits %q: %v", edits, err)
	}
	if resize {
		r.ModuleOut = filepath.Join(folder, "out.xml")
	}
	return r, text
}

func TestBudgetsAloneLeaveTheModuleAsItIs(t *testing.T) {
	r, original := request(t, "air.xml", true, `Execution="11ms"`, `Execution="4ms"`)
	made, err := Make(r)
	if err != nil {
		t.Fatal(err)
	}
	if made.Before.Status != verifier.Failed || made.After.Status != verifier.Passed ||
		made.After.Schedules[0].Policy != "" || made.Moved || string(made.Module) != original {
		t.Errorf("plan = %+v", made)
	}
	if !strings.Contains(string(made.Timing), "<!-- illustrative -->") {
		t.Errorf("the comment is lost:\n%s", made.Timing)
	}
	if entries, _ := os.ReadDir(filepath.Dir(r.Module)); len(entries) != 1 {
		t.Errorf("Make wrote files: %v", entries)
	}
}

var times = regexp.MustCompile(
	`(WindowStartSeconds|WindowDurationSeconds|PeriodDurationSeconds|start|duration)="[^"]*"`)

func TestResizeChangesOnlyTimesAndKeepsTheRules(t *testing.T) {
	for name, c := range map[string]struct {
		file  string
		grain arinc.Duration
		edits []string
	}{
		"AIR": {"air.xml", 2 * arinc.Millisecond, nil},
		"classic": {
			"air.xml", arinc.Millisecond, []string{
				"<AIR_Configuration", "<Ignored", `<WindowConfiguration WindowIdentifier="1" Cores="1"/>`, "",
				`"3" Period`, `"3" Core="1" Period`,
			},
		},
		"processes": {"air.xml", 2 * arinc.Millisecond, []string{` Execution="11ms" Transactions="400"/>`, `>
			<Process Name="fast" Period="20ms" Priority="2" Execution="8ms" Transactions="300"/>
			<Process Name="slow" Period="80ms" Priority="1" Execution="12ms" Transactions="400"/></Workload>`}},
		"PRTOS with two frames and plans": {"prtos.xml", 500 * arinc.Microsecond, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r, original := request(t, c.file, true, c.edits...)
			made, err := Make(r)
			if err != nil {
				t.Fatal(err)
			}
			if !made.Moved || times.ReplaceAllString(string(made.Module), "") != times.ReplaceAllString(original, "") ||
				slices.ContainsFunc(made.After.Findings, func(f verifier.Finding) bool {
					return f.Severity != verifier.Note
				}) {
				t.Errorf("findings %+v in\n%s", made.After.Findings, made.Module)
			}
			for i, s := range made.After.Schedules {
				old := made.Before.Schedules[i].Windows
				for j, w := range s.Windows {
					if w.Start%c.grain != 0 || w.Duration%c.grain != 0 {
						t.Errorf("%v+%v is off the grain", w.Start, w.Duration)
					}
					for k, other := range s.Windows {
						if other.Core == w.Core && (old[j].Start < old[k].Start) != (w.Start < other.Start) {
							t.Errorf("windows %d and %d changed order", j, k)
						}
					}
				}
			}
		})
	}
}

func TestNoPlanSaysWhichKindItIs(t *testing.T) {
	for want, c := range map[string]struct {
		resize, proved bool
		edits          []string
	}{
		`"control" does not fit in its windows from 0ms to 10ms even with all`: {false, true, nil},
		`from 0ms to 30ms, "control", "logger", "camera" need budgets of at least`: {
			false, true, []string{
				`"11ms" Transactions="400"`, `"1ms" Transactions="8000"`, `"6ms" Transactions="19000"`,
				`"1ms" Transactions="34000"`,
			},
		},
		"not found, though one may exist": {
			false, false, []string{
				`"11ms" Transactions="400"`, `"6ms" Transactions="2100"`, `"6ms" Transactions="19000"`,
				`"24ms" Transactions="9000"`,
			},
		},
		`the work of core 0, with "control", "logger", takes 40.9ms`:  {true, true, []string{`"11ms"`, `"19ms"`}},
		`takes 21.4ms without any stall, and must finish within 20ms`: {true, true, []string{`"11ms"`, `"21ms"`}},
		"make 42100 transactions, and memory serves": {
			true, true, []string{
				`"11ms" Transactions="400"`, `"1ms" Transactions="4000"`, `"6ms" Transactions="19000"`,
				`"1ms" Transactions="34000"`,
			},
		},
		"errors that stop the analysis": {true, false, []string{`StartSeconds="0.010"`, `StartSeconds="0.008"`}},
		"the module has other errors": {
			false, false, []string{`"11ms"`, `"4ms"`, `PeriodDurationSeconds="0.040"`, `PeriodDurationSeconds="0.030"`},
		},
	} {
		r, _ := request(t, "air.xml", c.resize, c.edits...)
		made, err := Make(r)
		failure, ok := errors.AsType[*Failure](err)
		if !ok || failure.Proved != c.proved || !strings.Contains(failure.Reason, want) || made.Timing != nil {
			t.Errorf("error = %v\nwant %s", err, want)
		}
	}
}

func TestAPlanWithoutANameIsStillWhatIsVerified(t *testing.T) {
	r, _ := request(t, "air.xml", false, `Execution="11ms"`, `Execution="4ms"`)
	r.TimingOut = ""
	made, err := Make(r)
	if err != nil {
		t.Fatal(err)
	}
	if made.After.Status != verifier.Passed || made.After.Input.Timing.Embedded() {
		t.Errorf("the old timing data was verified: %+v", made.After.Findings)
	}
}

// The other partitions make 8,100 transactions in a frame, and memory serves 40,000.
func TestOverloadIsProvedOnlyAboveWhatMemoryServes(t *testing.T) {
	for camera, proved := range map[string]bool{"31900": false, "31901": true} {
		r, _ := request(t, "air.xml", true,
			`"11ms" Transactions="400"`, `"1ms" Transactions="4000"`,
			`"6ms" Transactions="19000"`, `"1ms" Transactions="`+camera+`"`)
		_, err := Make(r)
		failure, failed := errors.AsType[*Failure](err)
		if !failed || failure.Proved != proved {
			t.Errorf("%s transactions: error = %v", camera, err)
		}
	}
}
