package acceptance

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/plan"
)

// plantedLayout is a kind of problem: workloads that fit a hidden schedule, and no windows.
type plantedLayout struct {
	// filled is the percentage of each core that the hidden windows take.
	filled int
	// executing is the percentage of its hidden windows in which a workload executes. Its
	// transactions are then as many as fit under hidden budgets, which differ up to eightfold.
	executing int
	// isPlaced means that the timing data names each partition's core.
	isPlaced bool
}

const (
	layoutStep         = 50 // microseconds, which is the regulation period too
	partitionsOnACore  = 6
	layoutPlatformText = `<Platform Cores="%d" RegulationPeriod="50us" TransactionLatency="25ns" WindowOverhead="5us"/>`
)

// hiddenDesign runs each core's partitions by rising period, each as early as it can.
func (l plantedLayout) hiddenDesign(random *rand.Rand, cores int) design {
	d := design{cores: cores, frame: 80_000}
	for core := range cores {
		var periods, weights [partitionsOnACore]int
		var total int
		for i := range periods {
			periods[i] = 10_000 << random.IntN(4)
			weights[i] = 10 + random.IntN(40)
			total += weights[i]
		}
		slices.Sort(periods[:])
		isTaken := make([]bool, d.frame/layoutStep)
		left := d.frame * l.filled / 100
		for i, period := range periods {
			steps := left * weights[i] / total * period / d.frame / layoutStep
			left -= steps * layoutStep * d.frame / period
			total -= weights[i]
			p := partition{name: fmt.Sprint("p", core, "-", i), period: period}
			for release := 0; release < d.frame; release += period {
				p.windows = append(p.windows, takeEarliest(isTaken, core, release/layoutStep, steps)...)
			}
			d.partitions = append(d.partitions, p)
		}
	}
	return d
}

func takeEarliest(isTaken []bool, core, from, steps int) []window {
	var windows []window
	for at := from; steps > 0; at++ {
		if isTaken[at] {
			continue
		}
		if last := len(windows) - 1; last < 0 || windows[last].start+windows[last].duration < at*layoutStep {
			windows = append(windows, window{core: core, start: at * layoutStep, marked: last < 0})
		}
		windows[len(windows)-1].duration += layoutStep
		isTaken[at] = true
		steps--
	}
	return windows
}

func hiddenBudgets(random *rand.Rand, cores int) string {
	const inAPeriod = 2000
	budgets := make([]int, cores)
	var total int
	for core := range budgets {
		budgets[core] = 1 + random.IntN(8)
		total += budgets[core]
	}
	for core := range budgets {
		budgets[core] = budgets[core] * inAPeriod / total
	}
	return `<MemorySchedule Budgets="` + strings.Trim(fmt.Sprint(budgets), "[]") + `"/>`
}

// plant returns a module without windows, whose workloads just fit the hidden ones.
func (l plantedLayout) plant(t testing.TB, seed uint64) (module, timing string) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 15))
	d := l.hiddenDesign(random, 4+int(seed%5))
	timingWith := func(transactions map[string]int64, rest string) string {
		var t text
		t.add(`<Timing xmlns="%s">`+layoutPlatformText, arinc.TimingNamespace, d.cores)
		for _, p := range d.partitions {
			t.add(`<Workload Partition="%s" Period="%dus" Execution="%dus" Transactions="%d"/>`, p.name, p.period,
				(p.declared(d.frame)-layoutStep)*l.executing/100, transactions[p.name])
			if l.isPlaced {
				t.add(`<Placement Partition="%s" Core="%d"/>`, p.name, p.windows[0].core)
			}
		}
		return t.String() + rest + "</Timing>"
	}
	transactions := map[string]int64{}
	hidden := analysed(t, d.classic(false), timingWith(nil, hiddenBudgets(random, d.cores)))
	for _, task := range hidden.Modules[0].Schedules[0].Tasks {
		most, fits := task.Headroom()
		if !fits {
			t.Fatalf("seed %d: %s does not fit even without transactions", seed, task.Label())
		}
		transactions[task.Label()] = int64(most.Transactions)
	}

	var bare text
	bare.add(`<ARINC_653_Module ModuleName="planted">`)
	for i, p := range d.partitions {
		bare.add(`  <Partition PartitionIdentifier="%d" PartitionName="%s"/>`, i, p.name)
	}
	bare.add(`  <Module_Schedule MajorFrameSeconds="%s"/>`, seconds(d.frame))
	return bare.String() + "</ARINC_653_Module>\n", timingWith(transactions, "")
}

func (l plantedLayout) request(t testing.TB, seed uint64) plan.Request {
	t.Helper()
	module, timing := l.plant(t, seed)
	folder := save(t, map[string]string{"m.xml": module, "m.timing.xml": timing})
	return plan.Request{Module: filepath.Join(folder, "m.xml"), Rearrange: true}
}

func TestRearrangeLaysOutAPlantedFrame(t *testing.T) {
	for seed, l := range []plantedLayout{{90, 90, false}, {97, 20, true}} {
		if _, err := planned(t, l.request(t, uint64(5*seed))); err != nil {
			t.Errorf("%+v: %v", l, err)
		}
	}
}

func BenchmarkPlantedLayouts(b *testing.B) {
	const problems = 40
	for _, l := range []plantedLayout{
		{90, 90, true}, {90, 90, false}, {97, 90, true}, {97, 90, false}, {90, 20, true}, {90, 20, false},
		{97, 20, true}, {97, 20, false},
	} {
		b.Run(fmt.Sprintf("filled=%d,executing=%d,placed=%t", l.filled, l.executing, l.isPlaced), func(b *testing.B) {
			var solved, windows, periods int
			var slowest time.Duration
			for seed := 0; seed < problems*b.N; seed++ {
				r := l.request(b, uint64(seed%problems))
				start := time.Now()
				made, r, err := planAndWrite(b, r)
				slowest = max(slowest, time.Since(start))
				if err != nil {
					continue
				}
				checkWrittenPlan(b, r, made)
				if changed := replan(b, r, made); changed != "" {
					b.Errorf("seed %d: planning again changes %s", seed, changed)
				}
				solved++
				windows += len(made.After.Schedules[0].Windows)
				for _, task := range made.After.Schedules[0].Tasks {
					periods += len(task.Activations)
				}
			}
			b.ReportMetric(float64(solved/b.N), "solved")
			b.ReportMetric(slowest.Seconds(), "slowest-s")
			b.ReportMetric(float64(windows)/float64(periods), "windows/period")
		})
	}
}
