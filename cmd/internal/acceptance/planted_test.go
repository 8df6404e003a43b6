package acceptance

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/plan"
)

// plantedDesign has one to five partitions on each core, in a period of 20, 40 or 80ms.
func plantedDesign(random *rand.Rand, cores int) design {
	d := design{cores: cores, frame: 80_000}
	for core := range cores {
		period := 20_000 << random.IntN(3)
		count := 1 + random.IntN(5)
		for i := range count {
			p := partition{name: fmt.Sprint("p", core, "-", i), period: period}
			length := period/count - random.IntN(period/count/4)
			for release := 0; release < d.frame; release += period {
				p.windows = append(p.windows, window{core, release + i*period/count, length, true})
			}
			d.partitions = append(d.partitions, p)
		}
	}
	return d
}

// plant returns a module with 97% of the transactions that hidden constant budgets carry.
func plant(t testing.TB, seed uint64) (module, timing string) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 12))
	d := plantedDesign(random, 2+int(seed%7))
	head := fmt.Sprintf(`<Timing xmlns="%s"><Platform Regulator="%s" RegulationPeriod="1ms" TransactionLatency="24ns" `+
		`Overshoot="%d"/><Master Name="dma" Transactions="%d" Period="1ms"/>`, arinc.TimingNamespace,
		[]string{"free-running", "memguard"}[random.IntN(2)], random.IntN(50), random.IntN(2)*random.IntN(2000))
	var hidden []string
	for range d.cores {
		budget := fmt.Sprint(200 + random.IntN(2*41_666/d.cores))
		if random.IntN(8) == 0 {
			budget = "unlimited"
		}
		hidden = append(hidden, budget)
	}
	executions := make([]int, len(d.partitions))
	for i, p := range d.partitions {
		executions[i] = (p.windows[0].duration - 1000) * (5 + random.IntN(70)) / 100
	}
	workloads := func(transactions map[string]int64) string {
		var t text
		for i, p := range d.partitions {
			t.add(`<Workload Partition="%s" Execution="%dus" Transactions="%d"/>`, p.name,
				executions[i], transactions[p.name])
		}
		return t.String()
	}

	module = d.classic(false)
	empty := head + workloads(nil) + `<MemorySchedule Budgets="` + strings.Join(hidden, " ") + `"/></Timing>`
	transactions := map[string]int64{}
	for _, task := range analysed(t, module, empty).Modules[0].Schedules[0].Tasks {
		most, fits := task.Headroom()
		if !fits {
			t.Fatalf("seed %d: %s does not fit even without transactions", seed, task.Label())
		}
		transactions[task.Label()] = int64(most.Transactions) * 97 / 100
	}
	return module, head + workloads(transactions) + "</Timing>"
}

func planPlanted(t testing.TB, seed uint64) (solved bool, took time.Duration) {
	t.Helper()
	module, timing := plant(t, seed)
	path := filepath.Join(t.TempDir(), "m.xml")
	err := errors.Join(os.WriteFile(path, []byte(module), 0o600),
		os.WriteFile(arinc.TimingPath(path), []byte(timing), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	start := time.Now()
	_, err = plan.Make(plan.Request{Module: path})
	return err == nil, time.Since(start)
}

func TestPlanFindsPlantedConstantBudgets(t *testing.T) {
	for seed := range uint64(7) {
		if solved, _ := planPlanted(t, seed); !solved {
			t.Errorf("seed %d is not solved", seed)
		}
	}
}

func BenchmarkPlantedConstantBudgets(b *testing.B) {
	const problems = 280
	var solved int
	var slowest time.Duration
	for b.Loop() {
		solved = 0
		for seed := range uint64(problems) {
			isSolved, took := planPlanted(b, seed)
			if isSolved {
				solved++
			}
			slowest = max(slowest, took)
		}
	}
	b.ReportMetric(float64(solved), "solved")
	b.ReportMetric(slowest.Seconds(), "slowest-s")
}
