package acceptance

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/audit"
)

// faultsOf returns the audit's faults, a report that cannot be parsed being one.
func faultsOf(t testing.TB, report string) string {
	t.Helper()
	parsed, err := audit.Parse([]byte(report))
	if errors.Is(err, audit.ErrAltered) {
		return err.Error()
	} else if err != nil {
		t.Fatal(err)
	}
	outcome, err := parsed.Check()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(outcome.Faults, "\n")
}

func randomModule(seed uint64) (module, timing string, random *rand.Rand) {
	random = rand.New(rand.NewPCG(seed, 2))
	d := randomDesign(random, 1+random.IntN(2))
	return d.classic(false), randomTiming(random, d, true), random
}

func TestAuditAcceptsEveryTrueReport(t *testing.T) {
	statuses := map[verifier.Status]int{}
	for seed := range uint64(150) {
		module, timing, _ := randomModule(seed)
		if seed%3 == 0 {
			timing = regexp.MustCompile(`(?s)<MemorySchedule>.*</MemorySchedule>`).ReplaceAllString(timing, "")
		}
		result := analysed(t, module, timing)
		statuses[result.Status()]++
		if faultsOf(t, render(t, reports.JSON, result)) != "" {
			t.Fatalf("seed %d: %s", seed, faultsOf(t, render(t, reports.JSON, result)))
		}
	}
	if statuses[verifier.Passed] < 10 || statuses[verifier.Failed] < 10 {
		t.Errorf("the modules are one-sided: %v", statuses)
	}
	for _, rule := range verifier.Rules() {
		if faults := faultsOf(t, render(t, reports.JSON, verify(t, rule.Example, ""))); faults != "" {
			t.Errorf("the example of %s: %s", rule.Name, faults)
		}
	}
	for _, name := range []string{"air.xml", "prtos.xml"} {
		faults := faultsOf(t, render(t, reports.JSON, analysed(t, read(t, root+"/verifier/plan/testdata/"+name), "")))
		if faults != "" {
			t.Errorf("%s: %s", name, faults)
		}
	}
}

type object = map[string]any

// alter edits the first module and its first schedule.
func alter(t *testing.T, report string, edit func(module, schedule object, activations []any)) string {
	t.Helper()
	var document object
	if err := json.Unmarshal([]byte(report), &document); err != nil {
		t.Fatal(err)
	}
	module := document["modules"].([]any)[0].(object)
	schedule := module["schedules"].([]any)[0].(object)
	edit(module, schedule, schedule["activations"].([]any))
	altered, err := json.Marshal(document)
	if err != nil {
		t.Fatal(err)
	}
	return string(altered)
}

func TestAuditNamesAFailureThatWasMadeAPass(t *testing.T) {
	var tried int
	for seed := range uint64(40) {
		module, timing, random := randomModule(seed)
		report := render(t, reports.JSON, analysed(t, module, timing))
		if !strings.Contains(report, `"verdict": "fail"`) {
			continue
		}
		for _, price := range []string{"0/1", "1/1", "3/2", fmt.Sprintf("%d/%d",
			random.IntN(40), 1+random.IntN(9)), "-1/1", "1/0", ""} {
			var name string
			forged := alter(t, report, func(module, _ object, activations []any) {
				module["status"], module["findings"] = "pass", []any{}
				for _, item := range activations {
					if a := item.(object); a["verdict"] == "fail" {
						a["verdict"] = "pass"
						a["span"] = a["availablePeriods"]
						a["spanNs"] = a["availableNs"]
						a["price"] = price
						name = a["partition"].(string)
					}
				}
			})
			tried++
			if !strings.Contains(faultsOf(t, forged), strconv.Quote(name)) ||
				!strings.Contains(faultsOf(t, forged), "does not prove") {
				t.Fatalf("seed %d, price %s: faults = %s", seed, price, faultsOf(t, forged))
			}
		}
	}
	if tried < 50 {
		t.Errorf("only %d forgeries were tried", tried)
	}
}

// The forger keeps the claims of a passing module, and swaps in the inputs of a
// failing one.
func TestAuditRejectsClaimsThatBelongToOtherInputs(t *testing.T) {
	var tried int
	for seed := range uint64(150) {
		module, timing, _ := randomModule(seed)
		truth := analysed(t, module, timing)
		for _, worse := range [][2]string{
			{`Execution="`, `Execution="1`},
			{`Transactions="`, `Transactions="1`},
			{`WindowOverhead="`, `WindowOverhead="1`},
		} {
			other := verify(t, module, strings.ReplaceAll(timing, worse[0], worse[1]))
			if truth.Status() != verifier.Passed || other.Status() != verifier.Failed ||
				!other.Modules[0].SpansChecked() {
				continue
			}
			var claims []any
			alter(t, render(t, reports.JSON, truth), func(_, _ object, activations []any) { claims = activations })
			forged := alter(t, render(t, reports.JSON, other), func(module, schedule object, _ []any) {
				module["status"], module["findings"], module["checks"] = "pass", []any{}, []any{}
				schedule["activations"] = claims
			})
			// Other faults follow from the swap too, but only this one protects a pass.
			tried++
			if faults := faultsOf(t, forged); !strings.Contains(faults, "its workload gives") {
				t.Errorf("seed %d with %s: faults = %q", seed, worse[1], faults)
			}
		}
	}
	if tried < 20 {
		t.Errorf("only %d forgeries were tried", tried)
	}
}

func avionicsReport(t testing.TB) string {
	t.Helper()
	return render(t, reports.JSON,
		analysed(t, read(t, root+"/testdata/avionics.xml"), read(t, root+"/testdata/avionics.timing.xml")))
}

func TestAuditRejectsAnyAlteredFigureOfAnActivation(t *testing.T) {
	report := avionicsReport(t)
	for _, field := range []string{
		"index", "releaseNs", "executionSlots", "transactions", "availablePeriods", "span", "publishedSpan",
		"spanNs", "availableNs",
		"spareSlots", "spareTransactions", "responseNs",
	} {
		for _, change := range []float64{-1, 1} {
			altered := alter(t, report, func(_, _ object, activations []any) {
				a := activations[17].(object) // of a process
				a[field] = a[field].(float64) + change
			})
			faults := faultsOf(t, altered)
			if !strings.Contains(faults, `partition "flight management" process "predictions" activation 1`) &&
				field != "index" || faults == "" {
				t.Errorf("%s %+v: faults = %q", field, change, faults)
			}
		}
	}
}

func TestAuditRejectsOtherAlterations(t *testing.T) {
	first := func(o object, list string) object { return o[list].([]any)[0].(object) }
	for want, edit := range map[string]func(module, schedule object, activations []any){
		`partition "flight controls" activation 0 is missing`: func(_, s object, a []any) { s["activations"] = a[1:] },
		"is listed twice":          func(_, s object, a []any) { s["activations"] = append(a, a[0]) },
		"follows from no workload": func(_, s object, _ []any) { s["workloads"] = s["workloads"].([]any)[1:] },
		"within what memory serves": func(_, s object, _ []any) {
			first(s, "memorySchedule")["budgets"] = []int{41_666, 1, 0, 0}
		},
		"does not cover the frame": func(_, s object, _ []any) {
			s["memorySchedule"] = s["memorySchedule"].([]any)[1:]
		},
		"overlaps another":       func(_, s object, _ []any) { first(s, "windows")["durationNs"] = 9e6 },
		"the windows release it": func(_, s object, _ []any) { first(s, "windows")["durationNs"] = 7e6 },
		"its workload gives":     func(_, s object, _ []any) { first(s, "workloads")["executionNs"] = "4599000" },
		"figures do not agree":   func(m, _ object, _ []any) { m["platform"].(object)["periodSlots"] = 50_000 },
		"does not follow": func(_, s object, a []any) {
			s["workloads"], s["activations"] = s["workloads"].([]any)[1:], a[4:]
		},
		"claims not to be analysed": func(m, _ object, _ []any) { delete(m, "platform") },
		"not a whole number": func(_, s object, _ []any) {
			first(s, "memorySchedule")["budgets"] = []int{-1, 1, 1, 1}
		},
		"is repeated": func(_, _ object, a []any) { a[0].(object)["Verdict"] = "fail" },
		"its worst response time": func(_, s object, _ []any) {
			first(s["workloads"].([]any)[4].(object), "processes")["worstResponseNs"] = 1
		},
	} {
		if faults := faultsOf(t, alter(t, avionicsReport(t), edit)); !strings.Contains(faults, want) {
			t.Errorf("faults = %q\nwant %s", faults, want)
		}
	}
}

var certificate = regexp.MustCompile(`(?i)"(price|regulatedStretches)"`)

func FuzzAudit(f *testing.F) {
	module, timing, _ := randomModule(1)
	for _, result := range []*verifier.Result{
		verify(f, read(f, root+"/testdata/paper-dynamic.xml"), ""), verify(f, module, timing),
		verify(f, read(f, root+"/testdata/memguard-dma.xml"), ""),
		verify(f, read(f, root+"/testdata/no-regulator.xml"), ""),
	} {
		result.Modules[0].Checks = nil
		f.Add(strings.Join(strings.Fields(render(f, reports.JSON, result)), ""))
	}
	f.Fuzz(func(t *testing.T, report string) {
		parsed, err := audit.Parse([]byte(report))
		if err != nil {
			return
		}
		outcome, err := parsed.Check()
		if err == nil && outcome.Proved > len(certificate.FindAllString(report, -1)) &&
			!strings.Contains(report, `\u`) {
			t.Errorf("%d passes were proved with fewer certificates", outcome.Proved)
		}
	})
}

// FuzzVerify has the audit as its oracle: whatever verify says must be true.
func FuzzVerify(f *testing.F) {
	for _, rule := range verifier.Rules() {
		f.Add(rule.Example, "")
	}
	module, timing, _ := randomModule(3)
	f.Add(module, timing)
	f.Add(read(f, root+"/verifier/plan/testdata/prtos.xml"), "")
	for seed := range uint64(8) {
		module, timing := randomPlatformModule(seed)
		f.Add(module, timing)
	}
	f.Fuzz(func(t *testing.T, module, timing string) {
		result := verify(t, module, timing)
		for _, write := range []reports.Writer{
			reports.Text, reports.JUnit, reports.HTML, reports.SARIF, reports.Markdown,
		} {
			render(t, write, result)
		}
		if m := result.Modules[0].Input.Module; m != nil {
			verifier.TimingTemplate(m)
		}
		if faults := faultsOf(t, render(t, reports.JSON, result)); faults != "" {
			t.Error(faults)
		}
	})
}

func notesOf(t *testing.T, report string) string {
	t.Helper()
	parsed, err := audit.Parse([]byte(report))
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := parsed.Check()
	if err != nil || len(outcome.Faults) > 0 {
		t.Fatalf("faults %q, error %v", outcome.Faults, err)
	}
	return strings.Join(outcome.Notes, "\n")
}

func TestAuditSaysWhatAPassByThePublishedCurveIsWorth(t *testing.T) {
	module := read(t, root+"/verifier/examples/published-curve.xml")
	for execution, want := range map[string]string{"8ms": "for the target: 1", "7ms": "for the target: 0"} {
		report := render(t, reports.JSON, analysed(t, strings.Replace(module, "8ms", execution, 1), ""))
		if notes := notesOf(t, report); !strings.Contains(notes, want) {
			t.Errorf("%s: notes = %q", execution, notes)
		}
	}
	silent := alter(t, render(t, reports.JSON, analysed(t, module, "")), func(m, _ object, _ []any) {
		m["findings"] = []any{}
	})
	if faults := faultsOf(t, silent); !strings.Contains(faults, "no finding says so") {
		t.Errorf("without the warning: faults = %q", faults)
	}
}

func TestAuditRejectsHeadroomThatBreaksAnotherProcess(t *testing.T) {
	module := strings.Replace(read(t, root+"/verifier/examples/process-deadline.xml"), `"6ms"`, `"8ms"`, 1)
	for _, field := range []string{"spareSlots", "spareTransactions"} {
		forged := alter(t, render(t, reports.JSON, analysed(t, module, "")), func(_, _ object, activations []any) {
			filter := activations[0].(object)
			filter[field] = filter[field].(float64) + 1
		})
		faults := faultsOf(t, forged)
		if !strings.Contains(faults, `"filter" activation 0: its headroom does not hold`) {
			t.Errorf("%s: faults = %q", field, faults)
		}
	}
}

// Such a module is analysed on several CPUs, with results reused, and its reports are streamed.
func TestAuditAcceptsTheReportOfALargeModuleOnAnyPlatform(t *testing.T) {
	d, timing := regular(4, 3, 100, 100, 0)
	for i := range d.partitions {
		for j := range d.partitions[i].windows {
			d.partitions[i].windows[j].duration -= (i + j) % 13 * 100
		}
	}
	const budgets = `<MemorySchedule Budgets="500 900 300 700"/>`
	for _, platform := range []string{"", `Regulator="memguard"`, `Regulator="jailhouse" IdleCores="quiet"`} {
		result := analysed(t, d.classic(false), onPlatform(timing, `RegulationPeriod="100us" `+platform, budgets))
		report, err := audit.Parse([]byte(render(t, reports.JSON, result)))
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := report.Check()
		if err != nil || len(outcome.Faults) > 0 || outcome.Proved+outcome.Failed != 1200 || outcome.Proved == 0 {
			t.Errorf("%s: %v, %.500v", platform, err, fmt.Sprint(outcome))
		}
	}
}
