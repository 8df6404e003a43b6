package arinc

import (
	"strings"
	"testing"
)

const timing = `<Timing xmlns="urn:a653verify:timing:1">
  <!-- the board -->
  <Platform RegulationPeriod="1ms" TransactionLatency="49.6ns"/>
  <Workload Partition="a" Execution="6.2ms" Transactions="41000"/>
  <Workload Partition="b" Core="1" Period="20ms">
    <Process Name="draw" Period="40ms" Priority="10" Execution="3ms" Transactions="90000"/>
  </Workload>
  <MemorySchedule>
    <!-- first guess -->
    <Interval Length="5ms" Budgets="2000  0x10"/>
  </MemorySchedule>
  <Waiver Rule="r" Reason="spare"/>
</Timing>
`

func embed(t *testing.T, timing string) string {
	t.Helper()
	return edit(t, plain, "</ARINC_653_Module>", timing+"</ARINC_653_Module>")
}

func TestTimingIsReadWithItsDefaults(t *testing.T) {
	got := mustLoad(t, "m.xml", plain, "m.timing.xml", timing).Timing
	p, process := got.Platform, got.Workloads[1].Processes[0]
	if p.TransactionLatency.String() != "49.6ns" || p.MinimumBudget != 1 || p.StallModel != "guarded" || p.Cores != 0 ||
		!p.WindowOverhead.IsZero() {
		t.Errorf("platform = %+v", p)
	}
	if got.Workloads[0].Core != AnyCore || got.Workloads[1].Core != 1 || process.Deadline != 40*Millisecond ||
		got.MemorySchedules[0].Intervals[0].Budgets[1] != 16 {
		t.Errorf("timing = %+v", got)
	}
}

func TestTimingIsFoundInThreePlacesInOrder(t *testing.T) {
	overlay := map[string][]byte{
		"m.xml":           []byte(embed(t, timing)),
		"bare.xml":        []byte(plain),
		"named.xml":       []byte(timing),
		"m.timing.xml":    []byte(timing),
		"bare.timing.xml": []byte(timing),
	}
	for _, c := range [][3]string{
		{"m.xml", "named.xml", "named.xml"},
		{"m.xml", "", "m.xml"},
		{"bare.xml", "", "bare.timing.xml"},
	} {
		input, err := Load(c[0], Options{TimingFile: c[1], Overlay: overlay, OverlayOnly: true})
		if err != nil || input.Timing.Position.File != c[2] {
			t.Errorf("%v: timing = %+v, %v", c, input.Timing, err)
		}
	}
	if input := mustLoad(t, "m.xml", embed(t, "<Timing Vendor='x'/>")); input.Timing != nil {
		t.Error("a vendor's Timing element was taken for ours")
	}
	wantError(t, "timing data starts with", "m.xml", embed(t, edit(t, timing, ` xmlns="urn:a653verify:timing:1"`, "")))
	wantError(t, "a second <Timing>", "m.xml", embed(t, timing+timing))
}

func TestTimingFaultsAreRefused(t *testing.T) {
	for want, change := range map[string][2]string{
		"4:3: <Workload> has no attribute Excution; did you mean Execution?": {`Execution="6`, `Excution="6`},
		"12:3: <Timing> has no element <Waver>; did you mean Waiver?":        {"<Waiver", "<Waver"},
		`4:3: Execution="6.2" has no unit`:                                   {"6.2ms", "6.2"},
		`4:3: Execution of <Workload> for "a" is blank`:                      {"6.2ms", ""},
		`Transactions="-1" is negative`:                                      {"41000", "-1"},
		`Transactions="41.5" is not a whole number`:                          {"41000", "41.5"},
		"exceeds the limit of 1000000000000000":                              {"41000", "9223372036854775807"},
		`TransactionLatency="0ns" is zero`:                                   {"49.6ns", "0ns"},
		"not a whole number of nanoseconds":                                  {`"1ms"`, `"0.5ns"`},
		`6:5: the Deadline of process "draw", 41ms, is beyond its Period`:    {"Priority", `Deadline="41ms" Priority`},
		"has both totals and processes":                                      {`Core="1"`, `Execution="1ms"`},
		"needs exactly one of": {
			"<MemorySchedule>", `<MemorySchedule Policy="even">`,
		},
		`has "1,5", which is not a number`: {"0x10", "1,5"},
		"<MemorySchedule> holds text":      {"<!-- first guess -->", "even"},
		"Reason of <Waiver> is blank":      {"spare", " "},
		"<Timing> lacks <Platform>": {
			`<Platform RegulationPeriod="1ms" TransactionLatency="49.6ns"/>`, "",
		},
		"timing:2": {"timing:1", "timing:2"},
	} {
		input, err := load("m.xml", plain, "m.timing.xml", edit(t, timing, change[0], change[1]))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") ||
			input.Module == nil {
			t.Errorf("error = %v\nwant only %s", err, want)
		}
	}
}

var planned = []MemorySchedule{
	{Schedule: `a"<`, Intervals: []Interval{{Length: 1500 * Microsecond, Budgets: []int64{1, 2}}}},
}

func TestWithIntervalsKeepsEverythingElse(t *testing.T) {
	old := timing[strings.Index(timing, "<MemorySchedule>"):strings.Index(timing, "\n  <Waiver")]
	added := "<MemorySchedule Schedule=\"a&#34;&lt;\">\n    <Interval Length=\"1.5ms\" Budgets=\"1 2\"/>\n" +
		"  </MemorySchedule>"
	without := edit(t, timing, "  "+old+"\n", "")
	for given, want := range map[string]string{
		timing:                         edit(t, timing, old, "<!-- first guess -->\n  "+added),
		without:                        edit(t, without, "</Timing>", "  "+added+"\n</Timing>"),
		edit(t, without, "\n", "\r\n"): edit(t, edit(t, without, "</Timing>", "  "+added+"\n</Timing>"), "\n", "\r\n"),
	} {
		got, err := mustLoad(t, "m.xml", plain, "m.timing.xml", given).Timing.WithIntervals(planned)
		if err != nil || string(got) != want {
			t.Errorf("got %s, %v\nwant %s", got, err, want)
		}
	}
}

func TestWithIntervalsMakesEmbeddedTimingAFile(t *testing.T) {
	prefixed := edit(t, timing, "<!", "<!", "</", "</t:", "<", "<t:", ` xmlns="urn:a653verify:timing:1"`, "")
	module := edit(t, embed(t, prefixed), " ModuleName", ` xmlns:t="urn:a653verify:timing:1" ModuleName`)
	written, err := mustLoad(t, "m.xml", module).Timing.WithIntervals(planned)
	if err != nil {
		t.Fatal(err)
	}
	s := mustLoad(t, "m.xml", plain, "m.timing.xml", string(written)).Timing.MemorySchedules
	if len(s) != 1 || s[0].Schedule != planned[0].Schedule {
		t.Errorf("read back: %+v", s)
	}
}

func FuzzTiming(f *testing.F) {
	f.Add(timing)
	f.Add(`<t:Timing xmlns:t="urn:a653verify:timing:1"><t:Platform RegulationPeriod="1 s" TransactionLatency="1e3ns" ` +
		`Cores="2"/><t:MemorySchedule><t:Budget Partition="1" Transactions="5"/></t:MemorySchedule>` +
		`<t:Placement Partition="a" Core="0"/></t:Timing>`)
	f.Fuzz(func(t *testing.T, text string) {
		input, err := load("m.xml", plain, "m.timing.xml", text)
		if err != nil {
			return
		}
		if written, err := input.Timing.WithIntervals(planned); err == nil {
			again := mustLoad(t, "m.xml", plain, "m.timing.xml", string(written)).Timing
			if len(again.Workloads) != len(input.Timing.Workloads) || len(again.MemorySchedules) != 1 {
				t.Errorf("rewritten as %s", written)
			}
		}
	})
}
