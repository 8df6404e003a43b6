package arinc

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"
)

func TestEveryDialectFillsTheModel(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*/module.xml")
	if len(paths) < 8 {
		t.Fatalf("found only %v", paths)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			input, err := Load(path, Options{})
			if err != nil {
				t.Fatal(err)
			}
			text := outlineOfModule(input.Module)
			for _, r := range input.Module.Remarks {
				text += fmt.Sprintf("remark on line %d: %s\n", r.Position.Line, r.Message)
			}
			goldie.New(t, goldie.WithFixtureDir(filepath.Dir(path))).Assert(t, "model", []byte(text))
		})
	}
}

func TestHyperperiodIsTheLeastCommonMultiple(t *testing.T) {
	module := func(a, b string) *Schedule {
		return mustLoad(t, "m.xml",
			`<SystemDescription><HwDescription><Processor id="0"><Plan majorFrame="`+a+`"/></Processor>
			<Processor id="1"><Plan majorFrame="`+b+
				`"/></Processor></HwDescription></SystemDescription>`).Module.Schedules[0]
	}
	if got, ok := module("4ms", "6 mS").Hyperperiod(); !ok || got != 12*Millisecond {
		t.Errorf("hyperperiod = %v, %t", got, ok)
	}
	if got, ok := module("1000000007ns", "999999937ns").Hyperperiod(); ok {
		t.Errorf("hyperperiod = %v, which exceeds the limit", got)
	}
}

// The kept times were worked out with C's and Python's floating point.
func TestTimesAreTruncatedAsEachKernelsToolsDo(t *testing.T) {
	air := func(duration string) string {
		return edit(t, plain, `WindowDurationSeconds="0.03"`, `WindowDurationSeconds="`+duration+`"`,
			"</ARINC", `<AIR_Configuration TicksPerSecond="1000"/></ARINC`)
	}
	xtratum := func(namespace, duration string) string {
		return `<SystemDescription xmlns="http://www.` + namespace + `"><HwDescription><Processor id="0">
			<Plan majorFrame="1s"><Slot start="0s" duration="` + duration + `" partitionId="0"/></Plan>
			</Processor></HwDescription></SystemDescription>`
	}
	for module, want := range map[string]Duration{
		air("0.0019"):                               Millisecond,
		air("0.0019999999999"):                      Millisecond,
		air("1.001"):                                Second,
		air("1.002"):                                1002 * Millisecond,
		xtratum("prtos.org/prtos-1.x", "2.01ms"):    2009 * Microsecond,
		xtratum("prtos.org/prtos-1.x", "2010us"):    2010 * Microsecond,
		xtratum("prtos.org/prtos-1.x", "1.001S"):    1000999 * Microsecond,
		xtratum("prtos.org/prtos-1.x", "2500ns"):    2 * Microsecond,
		xtratum("xtratum.org/xm-3.x", "16777217us"): 16777217 * Microsecond,
		xtratum("xtratum.org/xm-2.3", "16777217us"): 16777216 * Microsecond,
		xtratum("xtratum.org/xm-2.3", "2.01ms"):     2010 * Microsecond,
		xtratum("xtratum.org/xm-2.3", "4296s"):      1032704 * Microsecond,
	} {
		s := mustLoad(t, "m.xml", module).Module.Schedules[0]
		written, kept := s.Windows[0].Duration, s.Truncated().Windows[0].Duration
		if kept != want || (len(s.Truncations) == 1) != (written != want) {
			t.Errorf("%v is kept as %v with %+v, want %v", written, kept, s.Truncations, want)
		}
	}
}

func TestTruncateTakesTheWorstSpelling(t *testing.T) {
	for dialect, want := range map[Dialect]Duration{Classic: 2010, AIR: 2000, PRTOS: 2009} {
		if got := (&Module{Dialect: dialect}).Truncate(2010 * Microsecond); got != want*Microsecond {
			t.Errorf("%s keeps %v", dialect, got)
		}
	}
}

func TestRetimeChangesOnlyTheValues(t *testing.T) {
	original := edit(t, plain, `WindowStartSeconds="0.01"`, "v:WindowStartSeconds='7' WindowStartSeconds\r\n= ' 0.010'",
		`WindowIdentifier="1"`, `WindowIdentifier='">'`)
	want := edit(t, original, " 0.010", " 0.020", `WindowDurationSeconds="0.03"`, `WindowDurationSeconds="0.0125"`)
	for _, store := range []func(string) string{
		func(text string) string { return "\xEF\xBB\xBF" + text },
		func(text string) string { return "\xFF\xFE" + encoded(t, utf16LE, text) },
		func(text string) string { return strings.ReplaceAll(text, "ü", "\xFC") },
	} {
		m := mustLoad(t, "m.xml", store(original)).Module
		w := m.Schedules[0].Windows[0]
		w.Start, w.Duration = 20*Millisecond, 12500*Microsecond
		if got, err := m.Retime([]Window{w}, []Allocation{*w.Allocation}); err != nil || string(got) != store(want) {
			t.Errorf("retimed = %q, %v\nwant %q", got, err, store(want))
		}
	}
}

func FuzzModule(f *testing.F) {
	f.Add(plain, "<a/>")
	f.Add(withEntities, "<a/>")
	paths, _ := filepath.Glob("testdata/*/module.xml")
	for _, path := range paths {
		if input, err := Load(path, Options{}); err == nil {
			f.Add(input.Sources[0].text, input.Sources[len(input.Sources)-1].text)
		}
	}
	f.Fuzz(func(t *testing.T, module, included string) {
		input, err := load("m.xml", module, "part.xml", included)
		if err != nil {
			if !strings.Contains(err.Error(), ".xml") {
				t.Errorf("the error names no file: %v", err)
			}
			return
		}
		for _, s := range input.Module.Schedules {
			for _, w := range s.Windows {
				if w.Frame < 1 || w.Start < 0 || w.Duration < 0 || w.Position.Excerpt() == "" {
					t.Errorf("window = %+v", w)
				}
			}
			same, err := input.Module.Retime(s.Windows, nil)
			if err == nil && string(same) != module && !strings.Contains(module, "&") {
				t.Errorf("retiming to the same times gives %q", same)
			}
		}
	})
}
