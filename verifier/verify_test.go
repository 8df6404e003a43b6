package verifier

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func TestWhatWasNotCheckedIsNotPassed(t *testing.T) {
	for name, module := range map[string]string{
		"no timing data":   classic(20, "", "a 20/5 0+5*"),
		"overlap":          classic(20, platform+light+edit(t, light, "'a'", "'b'"), "a 20/5 0+5*", "b 20/5 4+5*"),
		"missing workload": classic(20, platform+light, "a 20/5 0+5*", "b 20/5 5+5*"),
		"misspelt core":    edit(t, classic(20, platform+light, "a 20/5 0+5@1*"), "Core=", "core="),
	} {
		m := readable(t, module)
		if m.SpansChecked() || outcomeOf(m, "span-exceeds-window") != CheckSkipped ||
			len(m.Schedules[0].Unchecked) == 0 || (m.Status == Passed) != (m.Platform == nil) {
			t.Errorf("%s: %s, with checks %+v", name, m.Status, m.Checks)
		}
		if strict := verifyText(t, module, Options{Strict: true}); strict.Status != Failed {
			t.Errorf("%s: %s when strict", name, strict.Status)
		}
	}
}

func TestWaivers(t *testing.T) {
	short := func(waiver string) string {
		return classic(20, platform+light+edit(t, light, "'a'", "'b'")+waiver, "a 20/6 0+5*", "b 20/5 5+5*")
	}
	for waiver, want := range map[string]Status{
		"Rule='period-duration'": Passed, "Rule='period-duration' Partition='1'": Passed,
		"Rule='period-duration' Partition='b'": Failed, "Rule='period-duration' Partition='nobody'": Failed,
		"Rule='period-durations'": Failed,
	} {
		m := verifyText(t, short("<Waiver Reason='agreed' "+waiver+"/>"), Options{Strict: true})
		unused := strings.Contains(found(m), "waiver-unused")
		if m.Status != want || unused != (want == Failed) || !strings.Contains(found(m), "period-duration:error") {
			t.Errorf("%s: %s with %s", waiver, m.Status, found(m))
		}
		if want == Passed && outcomeOf(m, "period-duration") != CheckWaived {
			t.Errorf("%s: the check is %s", waiver, outcomeOf(m, "period-duration"))
		}
	}
}

func TestMissesAndStoppersCannotBeWaived(t *testing.T) {
	for _, rule := range []string{
		"span-exceeds-window", "process-deadline", "workload-missing", "budget-oversubscribed", "window-overlap",
		"period-divides-frame", "timing-missing",
	} {
		module, waiver := example(rule), fmt.Sprintf("<Waiver Rule=%q Reason='please'/></Timing>", rule)
		if end := strings.LastIndex(module, "</"); !strings.Contains(module, "</Timing>") {
			module = module[:end] + "<Timing xmlns='" + arinc.TimingNamespace + "'></Timing>" + module[end:]
		}
		m := verifyText(t, edit(t, module, "</Timing>", waiver), Options{Strict: true})
		if outcomeOf(m, rule) != CheckFailed || !strings.Contains(fmt.Sprint(m.Findings), "cannot be waived") {
			t.Errorf("%s: %+v", rule, m.Findings)
		}
	}
}

func TestModulesKeepTheirOrderAndDoNotStopEachOther(t *testing.T) {
	overlay := map[string][]byte{}
	var paths []string
	for i := range 40 {
		paths = append(paths, fmt.Sprint(i, ".xml"))
		overlay[paths[i]] = []byte([]string{"<", example("budgets-derived")}[i%2])
	}
	result, err := Verify(paths, Options{Options: arinc.Options{Overlay: overlay}})
	if err != nil || result.Status() != Unreadable {
		t.Fatalf("result = %+v, %v", result, err)
	}
	for i, m := range result.Modules {
		if m.File != paths[i] || m.Status != []Status{Unreadable, Passed}[i%2] {
			t.Errorf("module %d is %s: %s", i, m.File, m.Status)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	rule := func(name, doc string) []Rule {
		return []Rule{{Name: name, Doc: doc, Severity: Note, Run: func(*Pass) {}}}
	}
	for i, options := range []Options{
		{Policy: "fair"},
		{StallModel: "x"},
		{Regulator: "x"},
		{Regulator: "MemGuard"},
		{HouseRules: rule("core-range", "d")},
		{HouseRules: rule("input-error", "d")},
		{HouseRules: rule("My Rule", "d")},
		{HouseRules: rule("mine", "")},
	} {
		if _, err := Verify(nil, options); err == nil {
			t.Errorf("options %d were accepted", i)
		}
	}
}

func TestTemplateIsRefusedUntilItsBlanksAreFilled(t *testing.T) {
	module := edit(t, classic(20, "", "a 10/2 0+2* 10+2*", "b 20/5 5+5@0* 5+5@1"), "Name='a'", `Name='--&gt;"&amp;'`)
	template := string(TimingTemplate(readable(t, module).Input.Module))
	if !strings.Contains(template, "period 10ms, on core 0, 4ms of window time in a frame of 20ms") {
		t.Errorf("template:\n%s", template)
	}
	with := func(timing string) *Module {
		return verifyText(t, edit(t, module, "</ARINC", strings.SplitN(timing, "?>", 2)[1]+"</ARINC"), Options{})
	}
	if m := with(template); len(m.Errors) != 2+3*2 {
		t.Errorf("errors:\n%v", m.Errors)
	}
	filled := strings.NewReplacer(`Period=""`, `Period="1ms"`, `Latency=""`, `Latency="1us"`, `Execution=""`,
		`Execution="1ms"`, `Transactions=""`, `Transactions="9"`).Replace(template)
	if m := with(filled); m.Status != Passed || !m.SpansChecked() {
		t.Errorf("filled in: %v %+v", m.Errors, m.Findings)
	}
}

func withHouseRule(t *testing.T, timing string, run func(*Pass)) *Module {
	t.Helper()
	rule := Rule{Name: "house", Doc: "A rule of the house.", Severity: Note, Run: run}
	return verifyText(t, classic(20, platform+light+timing, "a 10/5 0+5* 10+5*"), Options{HouseRules: []Rule{rule}})
}

func TestASkipWithoutAReasonIsStillASkip(t *testing.T) {
	if got := outcomeOf(withHouseRule(t, "", func(p *Pass) { p.Skip("") }), "house"); got != CheckSkipped {
		t.Errorf("the outcome is %s", got)
	}
}

func TestAHouseRuleThatPanicsFailsTheGate(t *testing.T) {
	m := withHouseRule(t, waiverOf("house"), func(*Pass) { panic("a slip") })
	if m.Status != Failed || outcomeOf(m, "house") != CheckFailed ||
		!strings.Contains(m.Findings[0].Message, "a slip") {
		t.Errorf("%s with %+v", m.Status, m.Findings)
	}
}

// The rule stands in for a slip in the analysis or in a built-in rule.
func TestTheGateReadsEveryVerdict(t *testing.T) {
	m := withHouseRule(t, "", func(p *Pass) {
		task := p.Schedules[0].Tasks[0]
		task.Worst = &task.Activations[0]
		task.Activations[1].Passed = false
	})
	if _, met := m.Schedules[0].Tasks[0].Response(); m.Status != Failed || met {
		t.Errorf("%s; the deadline is met: %t", m.Status, met)
	}
}

func TestAMissIsTighterThanAnyPass(t *testing.T) {
	pass, tightPass := &Activation{Passed: true, Growth: 2}, &Activation{Passed: true, Growth: 1}
	for _, growth := range []float64{0.5, 3, math.NaN()} {
		miss := &Activation{Growth: growth}
		if tighter(pass, miss) != miss || tighter(miss, tightPass) != miss {
			t.Errorf("a miss with a growth of %v is not the tighter", growth)
		}
	}
	if tighter(pass, tightPass) != tightPass || tighter(pass, new(*pass)) != pass || tighter(nil, pass) != pass {
		t.Error("passes are not ranked by growth, the first of equals first")
	}
}

func TestAHouseRuleThatEndsItsGoroutineFailsTheGate(t *testing.T) {
	if m := withHouseRule(t, "", func(*Pass) { runtime.Goexit() }); m.Status != Failed {
		t.Errorf("%s with %+v", m.Status, m.Findings)
	}
}
