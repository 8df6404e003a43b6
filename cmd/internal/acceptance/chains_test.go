package acceptance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

// stretch is the time of one job, in microseconds.
type stretch struct{ start, finish int }

const simulatedFrames = 12

// activations gives each marked window's the time to the end of the last window before
// the next mark. It uses nothing that the analysis derived.
func (p partition) activations(frame int) []stretch {
	windows := slices.Clone(p.windows)
	slices.SortFunc(windows, func(a, b window) int { return a.start - b.start })
	var all []stretch
	for at := 0; at < simulatedFrames*frame; at += frame {
		for _, w := range windows {
			if w.marked {
				all = append(all, stretch{start: at + w.start})
			}
			if len(all) > 0 {
				all[len(all)-1].finish = at + w.start + w.duration
			}
		}
	}
	return all[:len(all)-1]
}

// reaction follows an input just after each read of the first step. Unless it is to be the
// worst, each job reads and writes at random instants.
func reaction(random *rand.Rand, steps [][]stretch, delays []int, worst bool) arinc.Duration {
	accesses := make([][]stretch, len(steps))
	for i, jobs := range steps {
		for _, job := range jobs {
			if !worst {
				job.start += random.IntN(2) * random.IntN(job.finish-job.start+1)
				job.finish -= random.IntN(2) * random.IntN(job.finish-job.start+1)
			}
			accesses[i] = append(accesses[i], job)
		}
	}
	var longest int
	for _, missed := range accesses[0] {
		now := missed.start + 1
		for i, jobs := range accesses {
			taker := slices.IndexFunc(jobs, func(job stretch) bool { return job.start >= now+delays[i] })
			if taker < 0 {
				return arinc.Duration(longest) * arinc.Microsecond
			}
			now = jobs[taker].finish
		}
		if missed.start > 3*48_000 { // the slowest process has begun
			longest = max(longest, now-missed.start)
		}
	}
	return arinc.Duration(longest) * arinc.Microsecond
}

func withChain(timing string, names []string, delays []int) string {
	chain := `<Chain Name="c">`
	for i, name := range names {
		partition, process, isProcess := strings.Cut(name, " / ")
		chain += fmt.Sprintf(`<Step Partition=%q Delay="%dus"`, partition, delays[i])
		if isProcess {
			chain += fmt.Sprintf(` Process=%q`, process)
		}
		chain += "/>"
	}
	if timing == "" {
		timing = `<Timing xmlns="` + arinc.TimingNamespace + `"></Timing>`
	}
	return strings.Replace(timing, "</Timing>", chain+"</Chain></Timing>", 1)
}

func lightTiming(random *rand.Rand, d design, platform string) string {
	timing := `<Timing xmlns="` + arinc.TimingNamespace + `"><Platform Cores="3" TransactionLatency="1us" ` +
		platform + "/>"
	for _, p := range d.partitions {
		timing += fmt.Sprintf(`<Workload Partition=%q Period="%dus" Execution="%dus" Transactions="%d"/>`,
			p.name, p.period, 1+random.IntN(p.declared(d.frame)/5), random.IntN(50))
	}
	return timing + "</Timing>"
}

var somePlatforms = []string{
	`RegulationPeriod="500us"`, `Regulator="none"`, `Regulator="memguard" RegulationPeriod="200us"`,
}

func TestTheWorstInstantsReachTheLatencyOfAChainOfPartitions(t *testing.T) {
	t.Parallel()
	for seed := range uint64(160) {
		random := rand.New(rand.NewPCG(seed, 11))
		d := randomDesign(random, 2)
		var timing string
		if seed%4 > 0 {
			timing = lightTiming(random, d, somePlatforms[seed%4-1])
		}
		var owners, delays []int
		var names []string
		for i := range 1 + random.IntN(4) {
			owners = append(owners, random.IntN(len(d.partitions)))
			names = append(names, d.partitions[owners[i]].name)
			delays = append(delays, min(i, 1)*random.IntN(2)*random.IntN(3000))
		}
		result := verify(t, d.classic(false), withChain(timing, names, delays))
		schedule := result.Modules[0].Schedules[0]
		var steps [][]stretch
		for _, owner := range owners {
			jobs := d.partitions[owner].activations(d.frame)
			for i := range jobs {
				if timing != "" {
					activations := schedule.Tasks[owner].Activations
					a := activations[i%len(activations)]
					jobs[i].finish = jobs[i].start + int((a.Finish-a.Release+arinc.Microsecond-1)/arinc.Microsecond)
				}
			}
			steps = append(steps, jobs)
		}
		bound := schedule.Chains[0].Latency
		if worst := reaction(random, steps, delays, true); worst != bound {
			t.Fatalf("seed %d: the worst instants take %v, and the report says %v", seed, worst, bound)
		}
		if got := reaction(random, steps, delays, false); got > bound {
			t.Fatalf("seed %d: random instants take %v, and the report says %v", seed, got, bound)
		}
		if faults := faultsOf(t, render(t, reports.JSON, result)); faults != "" {
			t.Fatalf("seed %d: %s", seed, faults)
		}
	}
}

// Here the jobs are those of a simulation with memory contention, not the analysis's.
func TestSimulatedProcessesNeverExceedAChainsLatency(t *testing.T) {
	t.Parallel()
	var compared int
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 12))
		d := randomDesign(random, 2)
		other := regexp.MustCompile(`(?s)<Workload Partition="b1".*<MemorySchedule>`)
		timing := other.ReplaceAllString(randomTiming(random, d, false),
			`<Workload Partition="b1" BestEffort="true"/><MemorySchedule>`)
		tasks := analysed(t, d.classic(false), timing).Modules[0].Schedules[0].Tasks
		processes := tasks[0].Workload.Processes
		if len(processes) == 0 {
			continue
		}
		first, last := random.IntN(len(processes)), random.IntN(len(processes))
		names, delays := []string{tasks[first].Label(), "b1", tasks[last].Label()}, []int{0, random.IntN(900), 0}
		schedule := analysed(t, d.classic(false), withChain(timing, names, delays)).Modules[0].Schedules[0]
		bound := schedule.Chains[0].Latency
		for round := 0; round < 4 && bound > 0; round++ {
			s := newSimulation(random)
			s.run(d.partitions[0], d.frame, processes, budgetsOf(schedule))
			steps := [][]stretch{
				s.done[&processes[first]], d.partitions[3].activations(d.frame), s.done[&processes[last]],
			}
			if got := reaction(random, steps, delays, round < 3); got > bound {
				t.Errorf("seed %d: the data took %v, and the report says %v", seed, got, bound)
			} else if got > 0 {
				compared++
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d latencies were compared", compared)
	}
}

// withUnusualWork makes some processes sporadic, and adds a background one to some workloads.
func withUnusualWork(random *rand.Rand, timing string) string {
	timing = regexp.MustCompile(`Name="p\d" Period="\d+us"`).ReplaceAllStringFunc(timing, func(start string) string {
		if random.IntN(3) > 0 {
			return start
		}
		return strings.Replace(start, `000us"`, `700us" Sporadic="true"`, 1)
	})
	return regexp.MustCompile("</Workload>").ReplaceAllStringFunc(timing, func(end string) string {
		return strings.Repeat(`<Process Name="idle" Priority="0" Background="true"/>`, random.IntN(4)/3) + end
	})
}

func TestAuditAcceptsChainsAndWorkThatIsNotPeriodic(t *testing.T) {
	t.Parallel()
	counts := map[string]int{}
	for seed := range uint64(60 * *thorough) {
		random := rand.New(rand.NewPCG(seed, 13))
		d := randomDesign(random, 1)
		if seed%5 == 0 { // each period start then begins a series of releases
			d.partitions[0].windows[1].marked = true
			d.partitions[0].windows[0].marked = true
		}
		timing := withUnusualWork(random, randomTiming(random, d, true))
		if seed%3 > 0 {
			timing = regexp.MustCompile(`(?s)<MemorySchedule>.*</MemorySchedule>`).ReplaceAllString(timing, "")
			timing = regexp.MustCompile(`RegulationPeriod="1ms"(.*) PeriodOverhead="\d+us"(.*) StallModel="\w+"`).
				ReplaceAllString(timing, somePlatforms[seed%3]+"$1$2")
			timing = strings.Replace(timing, `Latency="100us"`, `Latency="20us"`, 1)
		}
		tasks := analysed(t, d.classic(false), timing).Modules[0].Schedules[0].Tasks
		names := []string{tasks[random.IntN(len(tasks))].Label(), []string{"b0", tasks[0].Label()}[random.IntN(2)]}
		result := analysed(t, d.classic(false), withChain(timing, names, []int{random.IntN(9), random.IntN(900)}))
		report := render(t, reports.JSON, result)
		if faults := faultsOf(t, report); faults != "" {
			t.Fatalf("seed %d: %s", seed, faults)
		}
		counts[string(result.Modules[0].Schedules[0].Chains[0].Outcome)]++
		for _, task := range tasks {
			if _, met := task.Response(); task.Process != nil && task.Process.Sporadic {
				counts[fmt.Sprint("sporadic ", met)]++
			}
		}
	}
	if len(counts) < 4 || counts["passed"] < 5 || counts["sporadic true"] < 5 {
		t.Errorf("the modules are one-sided: %v", counts)
	}
}

func TestAuditRejectsAnAlteredChain(t *testing.T) {
	report := avionicsReport(t)
	step := func(c object, i int) object { return c["steps"].([]any)[i].(object) }
	for i, c := range []struct {
		want string
		edit func(chain object)
	}{
		{"its latency is", func(c object) { c["latencyNs"] = c["latencyNs"].(float64) - 1 }},
		{"its latency is", func(c object) { step(c, 1)["delayNs"] = 40e6 }},
		{"its latency is", func(c object) { step(c, 2)["process"] = "predictions" }},
		{"its latency is", func(c object) { step(c, 2)["queuedJobs"] = 1 }},
		{`the verdict "pass" is wrong`, func(c object) { c["maxLatencyNs"] = 1e6 }},
		{"without a latency", func(c object) { c["latencyNs"] = nil }},
		{"does not follow", func(c object) { c["latencyNs"], c["verdict"] = nil, "unchecked" }},
		{"it never runs", func(c object) { step(c, 0)["partition"] = "nobody" }},
		{"which finishes are assumed", func(c object) { step(c, 0)["assumedPeriodNs"] = 20e6 }},
		{"it has no steps", func(c object) { c["steps"] = []any{} }},
	} {
		altered := alter(t, report, func(_, s object, _ []any) { c.edit(s["chains"].([]any)[1].(object)) })
		if faults := faultsOf(t, altered); !strings.Contains(faults, c.want) {
			t.Errorf("alteration %d: faults = %q", i, faults)
		}
	}
}

// The forger shows the best instant of release in place of the worst.
func TestAuditRejectsASporadicPassThatHoldsForOneInstantOnly(t *testing.T) {
	d := design{cores: 1, frame: 20_000, partitions: []partition{{"a", 20_000, []window{{0, 0, 10_000, true}}}}}
	result := analysed(t, d.classic(false), `<Timing xmlns="`+arinc.TimingNamespace+`"><Platform Regulator="none"/>
		<Workload Partition="a"><Process Name="p" Sporadic="true" Period="15ms" Priority="1" Execution="3ms"/>
		</Workload></Timing>`)
	if response, _ := result.Modules[0].Schedules[0].Tasks[0].Response(); response != 13*arinc.Millisecond {
		t.Fatalf("the response is %v", response)
	}
	forged := alter(t, render(t, reports.JSON, result), func(_, s object, activations []any) {
		a := activations[0].(object)
		a["releaseNs"], a["availableNs"], a["responseNs"] = 0, 10e6, 3e6
		s["workloads"].([]any)[0].(object)["processes"].([]any)[0].(object)["worstResponseNs"] = 3e6
	})
	if faults := faultsOf(t, forged); !strings.Contains(faults, "wherever its busy time begins") {
		t.Errorf("faults = %q", faults)
	}
	if result.Status() != verifier.Passed {
		t.Errorf("the true report has the status %s", result.Status())
	}
}
