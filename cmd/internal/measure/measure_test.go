package measure

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

const (
	csvRun = `# started on Mon Jan  5 10:00:00 2026

2000000,ns,duration_time,2000000,100.00,1.0,G/sec
1.90,msec,task-clock,1900000,100.00,0.9,CPUs utilized
5000,,l2d_cache_refill,1900000,100.00,,
,,,,,0.5,stalled cycles per insn
1200,,l2d_cache_wb,1900000,100.00,,
<not supported>,,cycles,0,100.00,,
77,,branches,900000,47.00,,
`
	textRun = `the program's own output
 Performance counter stats for './job':

              1.90 msec task-clock                #    0.950 CPUs utilized
             5,000      l2d_cache_refill          #    2.6 M/sec
             1,200      l2d_cache_wb
                77      branches                  #    1.0 K/sec
                                                  #    0.5 stalled cycles per insn  (47.00%)

       0.002000000 seconds time elapsed

       0.001900000 seconds user
`
	jsonRun = `{"counter-value" : "2000000.000000", "unit" : "ns", "event" : "duration_time", "pcnt-running" : 100.00}
{"counter-value" : "5000.000000", "unit" : "", "event" : "l2d_cache_refill", "pcnt-running" : 100.00}
{"metric-value" : 0.5, "metric-unit" : "stalled cycles per insn"}
{"counter-value" : "1200.000000", "unit" : "", "event" : "l2d_cache_wb", "pcnt-running" : 100.00}
`
	intervalRun = ` 0.001000000;CPU0;4000;;r17;1;100.00;;
 0.001000000;CPU1;500;;r17;1;100.00;;
 0.001000000;CPU0;1000;;r18;1;100.00;;
 0.002000000;CPU0;500;;r17;1;100.00;;
 0.002000000;CPU0;200;;r18;1;100.00;;
     summary;CPU0;4500;;r17;1;100.00;;
`
	jobs = `job_end(seconds),job_elapsed(seconds),job_l1_misses,job_l2_misses
10.002000000,0.002000000,9,100
0.000000000,9.000000000,0,0
12.001000000,0.001000000,9,6200
`
)

func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func read(text, events string) (string, error) {
	var w Worst
	err := w.Read("run", text, SplitEvents(events))
	return fmt.Sprint(w.Nanoseconds.Value, " ", w.Count.Value, " ", w.Runs, " ", w.Gaps), err
}

func TestRunsGiveTheirWorstTimeAndCount(t *testing.T) {
	const one = "2000000/1 6200/1 1 []"
	withoutElapsed := edit(csvRun, "2000000,ns,duration_time,2000000,100.00,1.0,G/sec\n", "")
	for name, c := range map[string]struct{ text, events, want string }{
		"CSV":             {csvRun, "", one},
		"text":            {textRun, "", one},
		"JSON":            {jsonRun, "", one},
		"intervals":       {intervalRun, "", one},
		"German CSV":      {edit(csvRun, ",", ";", ".", ","), "", one},
		"German text":     {edit(textRun, ",", ".", ".", ","), "", one},
		"French text":     {edit(textRun, ",", "\u202F", ".", ","), "", one},
		"Windows":         {"\uFEFF" + edit(textRun, "\n", "\r\n"), "", one},
		"a PMU":           {edit(csvRun, "l2d_cache_wb", "armv8_pmuv3/L2D_CACHE_WB/"), "", one},
		"named twice":     {csvRun, "r17,l2d_cache_refill,l2d_cache_wb", one},
		"commas in event": {edit(csvRun, "l2d_cache_wb", "cpu/a=1,b=2/"), "cpu/a=1,b=2/,r17", one},
		"pinned": {
			edit(csvRun, "l2d_cache_wb", "cpu_core/r18/") + "<not counted>,,cpu_atom/r18/,0,0.00,,\n", "", one,
		},
		"no third level":   {csvRun + "<not supported>,,l3d_cache_refill,0,100.00,,\n", "", one},
		"third level":      {csvRun + "7,,r2a,1,100.00,,\n2,,r2c,1,100.00,,\n", "", "2000000/1 9/1 1 []"},
		"user mode":        {edit(csvRun, "_wb", "_wb:u"), "", "2000000/1 6200/1 1 [the kernel's traffic]"},
		"only refills":     {csvRun, "l2d_cache_refill", "2000000/1 5000/1 1 [write-backs]"},
		"only write-backs": {csvRun, "r18", "2000000/1 1200/1 1 [refills]"},
		"only time":        {csvRun, "none", "2000000/1 <nil> 1 []"},
		"a rounded time":   {withoutElapsed, "", "1905000/1 6200/1 1 []"},
		"threads":          {edit(textRun, "1.90", "3.10"), "", "3105000/1 6200/1 1 []"},
		"appended":         {jsonRun + edit(jsonRun, "2000000", "3000000", "5000", "1"), "", "3000000/1 6200/1 2 []"},
		"appended text":    {edit(textRun, "5,000", "9,000") + textRun + csvRun, "", "2000000/1 10200/1 3 []"},
		"two intervals":    {intervalRun + intervalRun, "", "2000000/1 6200/1 2 []"},
		"RT-Bench":         {jobs, "", "2000000/1 6200/1 2 [write-backs]"},
	} {
		if got, err := read(c.text, c.events); got != c.want || err != nil {
			t.Errorf("%s: %s, %v; want %s", name, got, err, c.want)
		}
	}
}

func TestWhatIsNoBoundIsRefusedWithItsCause(t *testing.T) {
	withoutEnd, _, _ := strings.Cut(textRun, "0.002")
	_, withoutStart, _ := strings.Cut(textRun, "1.90")
	for _, c := range [][2]string{
		{"run:5: these figures are of perf stat -r", edit(csvRun, "refill,", "refill,1.20%,")},
		{"run:2: these figures are of perf stat -r", edit(textRun, "job':", "job' (3 runs):")},
		{"run:4: these figures are of perf stat -r", edit(jsonRun, `wb",`, `wb", "variance" : 0.00,`)},
		{"run:7: l2d_cache_wb was multiplexed", edit(csvRun, "wb,1900000,100.00", "wb,1900000,99.00")},
		{"run:6: l2d_cache_wb was multiplexed", edit(textRun, "_wb", "_wb   (66.67%)")},
		{"run:6: l2d_cache_wb was multiplexed", edit(textRun, "_wb", "_wb\n  # 1 a metric (66.67%)")},
		{"run:4: l2d_cache_wb was multiplexed", edit(jsonRun, `wb", "pcnt-running" : 100`, `wb", "pcnt-running" : 10`)},
		{"pin the run", edit(csvRun, "l2d_cache_wb,1900000,100", "cpu_core/r18/,1900000,60")},
		{"l2d_cache_wb is <not counted>", edit(csvRun, "1200", "<not counted>")},
		{"l2d_cache_wb is <not supported>", edit(textRun, "1,200", "<not supported>")},
		{"r17 is <not counted>", edit(intervalRun, "CPU1;500", "CPU1;<not counted>")},
		{"does not count l2d_cache_wb", edit(csvRun, "l2d_cache_wb", "other")},
		{"run:12: the run does not count l2d_cache_wb", csvRun + edit(csvRun, "l2d_cache_wb", "other")},
		{"no cache refills and write-backs that are known", edit(csvRun, "l2d", "l1d")},
		{"leaves out the program's own work", edit(csvRun, "_wb", "_wb:k")},
		{"no plain count", edit(csvRun, "1200,", "1.2,MiB")},
		{"the run has no time", edit(jsonRun, "duration_time", "user_time")},
		{"commas both between fields and in numbers", edit(csvRun, ".", ",")},
		{"its locale writes decimal commas", edit(jsonRun, ".", ",")},
		{"so it is cut off", withoutEnd},
		{"its start is cut off", "1.90" + withoutStart},
		{"no whole line of perf stat", csvRun + "99"},
		{"no counter with the share", edit(csvRun, "wb,1900000,100.00,,", "wb")},
		{"the program did not finish", "./job: Segmentation fault\n" + textRun},
		{"the counters were off", "Events disabled\nEvents enabled\n" + textRun},
		{"is 0, so the counters were not running", edit(jsonRun, "5000", "0", "1200", "0")},
		{"holds no run", "hello\n"},
		{"exceeds the limit of 64 KiB", strings.Repeat("x", 70_000)},
		{"without its heading", "1,2,3,4,5,6.5,7.5\n"},
		{"run:5: the row has 2 cells", jobs + "13.0,0.00"},
		{"there is no column job_l2_misses", edit(jobs, "l2", "l3")},
		{"the counters were not running", edit(jobs, ",100", ",0", "6200", "0")},
		{"this job lies above the heading", "1.0,9.0,9,9\n" + jobs},
	} {
		if _, err := read(c[1], ""); err == nil || !strings.Contains(err.Error(), c[0]) {
			t.Errorf("error = %v\nwant %s", err, c[0])
		}
	}
}

func TestAMarginRoundsUp(t *testing.T) {
	for value, want := range map[int64]int64{100: 110, 101: 112, 0: 0} {
		if got := (Figure{Value: big.NewRat(value, 1)}).WithMargin(big.NewRat(10, 1)); got.Int64() != want {
			t.Errorf("%d with a tenth is %v", value, got)
		}
	}
}

func FuzzRuns(f *testing.F) {
	for _, text := range []string{csvRun, textRun, jsonRun, intervalRun, jobs} {
		f.Add(text, "")
		f.Add(text, "r17,none")
	}
	f.Fuzz(func(t *testing.T, text, events string) {
		var w Worst
		if w.Read("run", text, SplitEvents(events)) != nil {
			return
		}
		if w.Runs == 0 || w.Nanoseconds.Value.Sign() < 0 || w.Count.Value == nil && events == "" {
			t.Errorf("it is read as %+v", w)
		}
	})
}
