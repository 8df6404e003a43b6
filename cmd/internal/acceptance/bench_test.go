package acceptance

import (
	"fmt"
	"maps"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// cost is the median of whole processes, so that it is what a user waits for.
type cost struct {
	times     []time.Duration
	megabytes float64
	exitCode  int // that is expected
}

func (c *cost) measure(b *testing.B, folder, program string, args ...string) {
	b.Helper()
	// GNU time reports the peak of the program alone. A child of this process
	// would start from the benchmark's own.
	command := exec.Command("time", append([]string{"-q", "-f", "%M", "-o", "peak", program}, args...)...)
	command.Dir = folder
	start := time.Now()
	if err := command.Run(); command.ProcessState.ExitCode() != c.exitCode {
		b.Fatalf("%v: %v", command, err)
	}
	c.times = append(c.times, time.Since(start))
	var kibibytes float64
	if _, err := fmt.Sscan(read(b, folder+"/peak"), &kibibytes); err != nil {
		b.Fatal(err)
	}
	c.megabytes = max(c.megabytes, kibibytes*1024/1e6)
}

func (c *cost) seconds() float64 {
	slices.Sort(c.times)
	return c.times[len(c.times)/2].Seconds()
}

func saveDesign(b *testing.B, d design, timing string) string {
	b.Helper()
	return save(b, map[string]string{"m.xml": d.classic(false), "m.timing.xml": timing})
}

func saveModules(b *testing.B, d design, timing string, count int) string {
	b.Helper()
	files, module := map[string]string{}, d.classic(false)
	for i := range count {
		files[fmt.Sprintf("m%d.xml", i)] = module
		files[fmt.Sprintf("m%d.timing.xml", i)] = timing
	}
	return save(b, files)
}

// onPlatform gives the timing data of a time-triggered regulator another. It keeps the text of the
// intervals in a comment, so that the files stay as large.
func onPlatform(timing, platform, budgets string) string {
	return strings.NewReplacer(`RegulationPeriod="100us"`, platform,
		"<MemorySchedule>", budgets+"<!--", "</MemorySchedule>", "-->").Replace(timing)
}

// largeModules have 8 cores and 40 partitions of 500 windows, each window an activation.
func largeModules() (design, map[string]string) {
	d, timing := regular(8, 5, 500, 2500, 0)
	const period, budgets = `RegulationPeriod="100us" `, `<MemorySchedule Budgets="500 500 500 500 500 500 500 500"/>`
	return d, map[string]string{
		"time-triggered": timing,
		"ten-chains":     addChains(d, timing, 10, 5),
		"free-running":   onPlatform(timing, period+`Regulator="free-running"`, budgets),
		"memguard":       onPlatform(timing, period+`Regulator="memguard"`, budgets),
		"jailhouse":      onPlatform(timing, period+`Regulator="jailhouse"`, budgets),
		"none":           onPlatform(timing, `Regulator="none"`, ""),
	}
}

func BenchmarkVerifyAgainstXmllint(b *testing.B) {
	binary := build(b)
	d, timings := largeModules()
	for _, name := range slices.Sorted(maps.Keys(timings)) {
		b.Run(name, func(b *testing.B) {
			folder := saveDesign(b, d, timings[name])
			var ours, parse cost
			for b.Loop() {
				for range 15 {
					ours.measure(b, folder, binary, "verify", "m.xml")
					parse.measure(b, folder, "xmllint", "--noout", "m.xml", "m.timing.xml")
				}
			}
			b.ReportMetric(ours.seconds()/parse.seconds(), "x-xmllint")
			b.ReportMetric(1000*ours.seconds(), "ms")
			b.ReportMetric(ours.megabytes, "MB")
		})
	}
}

// failingAtTheLimit has 499,000 activations, of which none fits.
func failingAtTheLimit() (design, string) {
	d, timing := regular(2, 1, 249_500, 2500, 0)
	return d, regexp.MustCompile(`Execution="\w+"`).ReplaceAllString(timing, `Execution="2100us"`)
}

func BenchmarkAtTheLimit(b *testing.B) {
	d, timing := failingAtTheLimit()
	binary, folder := build(b), saveDesign(b, d, timing)
	verify, audit := cost{exitCode: 1}, cost{}
	for b.Loop() {
		verify.measure(b, folder, binary, "verify", "m.xml", "--json", "r.json", "--junit", "r.xml", "--html", "r.html")
		audit.measure(b, folder, binary, "audit", "r.json")
	}
	b.ReportMetric(verify.seconds(), "s-verify")
	b.ReportMetric(verify.megabytes, "MB-verify")
	b.ReportMetric(audit.seconds(), "s-audit")
	b.ReportMetric(audit.megabytes, "MB-audit")
}

func BenchmarkTenTimes(b *testing.B) {
	binary := build(b)
	everyReport := []string{
		"verify", "m.xml", "--json", "r.json", "--junit", "r.xml", "--html", "r.html", "--sarif", "r.sarif",
		"--code-quality", "q.json", "--markdown", "r.md",
	}
	for name, sized := range map[string]func(n int) (design, string){
		"windows":    func(n int) (design, string) { return regular(8, 10, 250*n, 2500, 0) },
		"intervals":  func(n int) (design, string) { return regular(8, 10, 250, 2500*n, 0) },
		"partitions": func(n int) (design, string) { return regular(8, 100*n, 2, 100, 0) },
		"channels":   func(n int) (design, string) { return regular(8, 10, 2, 10, 5000*n) },
		"steps":      func(n int) (design, string) { return withChains(10, 200*n) },
		"chains":     func(n int) (design, string) { return withChains(200*n, 10) },
	} {
		b.Run(name, func(b *testing.B) {
			var costs [2]cost
			var folders []string
			for _, n := range []int{1, 10} {
				d, timing := sized(n)
				folders = append(folders, saveDesign(b, d, timing))
			}
			for b.Loop() {
				for range 3 {
					costs[0].measure(b, folders[0], binary, everyReport...)
					costs[1].measure(b, folders[1], binary, everyReport...)
				}
			}
			b.ReportMetric(costs[1].seconds()/costs[0].seconds(), "x-time")
			b.ReportMetric(costs[1].megabytes/costs[0].megabytes, "x-memory")
		})
	}
}

// withChains has 2,000 activations for each partition.
func withChains(chains, steps int) (design, string) {
	d, timing := regular(2, 2, 2000, 10, 0)
	return d, addChains(d, timing, chains, steps)
}

func addChains(d design, timing string, chains, steps int) string {
	var t text
	for chain := range chains {
		t.add(`<Chain Name="c%d">`, chain)
		for step := range steps {
			t.add(`<Step Partition=%q/>`, d.partitions[(chain+step)%len(d.partitions)].name)
		}
		t.add("</Chain>")
	}
	return strings.Replace(timing, "</Timing>", t.String()+"</Timing>", 1)
}

func BenchmarkManyModules(b *testing.B) {
	d, timing := regular(8, 10, 25, 250, 0)
	binary, folder := build(b), saveModules(b, d, timing, 40)
	args := []string{binary, "verify", "."}
	var one, all cost
	for b.Loop() {
		one.measure(b, folder, "env", append([]string{"GOMAXPROCS=1"}, args...)...)
		all.measure(b, folder, "env", args...)
	}
	b.ReportMetric(one.seconds()/all.seconds(), "x-faster")
	b.ReportMetric(float64(runtime.NumCPU()), "CPUs")
}
