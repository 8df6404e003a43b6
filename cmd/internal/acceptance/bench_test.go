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

// failingAtTheLimit has 499,000 activations, of which none fits: 25 processes in each of 19,960 windows.
func failingAtTheLimit() (design, string) {
	d, timing := regular(8, 5, 499, 499, 0)
	var processes text
	for i := range 25 {
		processes.add(`<Process Name="p%d" Period="10ms" Priority="%[1]d" Execution="2.1ms" Transactions="90"/>`, i)
	}
	return d, regexp.MustCompile(` Execution=.*/>`).ReplaceAllString(timing, ">"+processes.String()+"</Workload>")
}

func BenchmarkAtTheLimit(b *testing.B) {
	d, timing := failingAtTheLimit()
	binary, folder := build(b), saveDesign(b, d, timing)
	verify, audit := cost{exitCode: 1}, cost{}
	for b.Loop() {
		for range 3 {
			verify.measure(b, folder, binary, "verify", "m.xml",
				"--json", "r.json", "--junit", "r.xml", "--html", "r.html")
			audit.measure(b, folder, binary, "audit", "--require-inputs", "r.json")
		}
	}
	b.ReportMetric(verify.seconds(), "s-verify")
	b.ReportMetric(verify.megabytes, "MB-verify")
	b.ReportMetric(audit.seconds(), "s-audit")
	b.ReportMetric(audit.megabytes, "MB-audit")
}

func BenchmarkTenTimes(b *testing.B) {
	binary := build(b)
	ofDesign := func(d design, timing string) map[string]string {
		return map[string]string{"m.xml": d.classic(false), "m.timing.xml": timing}
	}
	for name, sized := range map[string]func(n int) map[string]string{
		"windows":    func(n int) map[string]string { return ofDesign(regular(8, 10, 250*n, 2500, 0)) },
		"intervals":  func(n int) map[string]string { return ofDesign(regular(8, 10, 250, 2500*n, 0)) },
		"partitions": func(n int) map[string]string { return ofDesign(regular(8, 100*n, 2, 100, 0)) },
		"channels":   func(n int) map[string]string { return ofDesign(regular(8, 10, 2, 10, 5000*n)) },
		"steps":      func(n int) map[string]string { return ofDesign(withChains(10, 200*n)) },
		"chains":     func(n int) map[string]string { return ofDesign(withChains(200*n, 10)) },
		"sheet":      func(n int) map[string]string { return withSheet(250 * n) },
		"baseline":   func(n int) map[string]string { return ofDesign(withLoosePorts(2000 * n)) },
		"folder":     func(n int) map[string]string { return copies(40 * n) },
	} {
		b.Run(name, func(b *testing.B) {
			var costs [2]cost
			folders := []string{save(b, sized(1)), save(b, sized(10))}
			arguments := []string{
				"verify", ".", "--json", "r.json", "--junit", "r.junit", "--html", "r.html", "--sarif", "r.sarif",
				"--code-quality", "q.json", "--markdown", "r.md",
			}
			if name == "baseline" {
				for _, folder := range folders {
					new(cost).measure(b, folder, binary, "verify", ".", "--json", "b.json")
				}
				arguments = append(arguments, "--strict", "--baseline", "b.json")
			}
			for b.Loop() {
				for range 3 {
					costs[0].measure(b, folders[0], binary, arguments...)
					costs[1].measure(b, folders[1], binary, arguments...)
				}
			}
			b.ReportMetric(costs[1].seconds()/costs[0].seconds(), "x-time")
			b.ReportMetric(costs[1].megabytes/costs[0].megabytes, "x-memory")
		})
	}
}

// withSheet has 40 rows, each a process, for each of so many partitions.
func withSheet(partitions int) map[string]string {
	d, timing := regular(10, partitions/10, 1, 1, 0)
	var rows text
	rows.add("Partition,Process,Period (us),Priority,Execution (us),Transactions,Note")
	for _, p := range d.partitions {
		for i := range 40 {
			rows.add("%s,p%d,%d,%[2]d,1.5,3,a note", p.name, i, p.period)
		}
	}
	timing = regexp.MustCompile(`(?s)<Workload .*<MemorySchedule>`).ReplaceAllString(timing,
		`<Workloads File="w.csv"/><MemorySchedule>`)
	return map[string]string{"m.xml": d.classic(false), "m.timing.xml": timing, "w.csv": rows.String()}
}

// withLoosePorts has twice so many warnings, and a workload for every ten of them.
func withLoosePorts(channels int) (design, string) {
	d, timing := regular(8, channels/40, 2, 10, channels)
	d.isUnconnected = true
	return d, timing
}

// copies are so many modules of 2,000 windows.
func copies(count int) map[string]string {
	d, timing := regular(8, 10, 25, 250, 0)
	files, module := map[string]string{}, d.classic(false)
	for i := range count {
		files[fmt.Sprintf("m%d.xml", i)] = module
		files[fmt.Sprintf("m%d.timing.xml", i)] = timing
	}
	return files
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
	binary, folder := build(b), save(b, copies(40))
	args := []string{binary, "verify", "."}
	var one, all cost
	for b.Loop() {
		one.measure(b, folder, "env", append([]string{"GOMAXPROCS=1"}, args...)...)
		all.measure(b, folder, "env", args...)
	}
	b.ReportMetric(one.seconds()/all.seconds(), "x-faster")
	b.ReportMetric(float64(runtime.NumCPU()), "CPUs")
}
