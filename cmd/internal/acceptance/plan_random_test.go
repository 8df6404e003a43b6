package acceptance

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/plan"
)

var oneCoreDialects = map[arinc.Dialect]func(design) string{
	arinc.JetOS: design.jetos, arinc.VxWorks: design.vxworks, arinc.Deos: design.deos,
}

var allDialects = slices.Concat(slices.Sorted(maps.Keys(dialects)), slices.Sorted(maps.Keys(oneCoreDialects)))

// writerOf also chooses how many cores a design has.
func writerOf(random *rand.Rand, dialect arinc.Dialect) (write func(design) string, cores int) {
	if write, hasOneCore := oneCoreDialects[dialect]; hasOneCore {
		return write, 1
	}
	return dialects[dialect], 1 + random.IntN(3)
}

func platformOfAnyKind(random *rand.Rand, cores int) string {
	regulators := []string{
		`RegulationPeriod="100us"`, `Regulator="memguard" RegulationPeriod="100us"`, `Regulator="none"`,
	}
	return fmt.Sprintf(`<Platform Cores="%d" TransactionLatency="100ns" WindowOverhead="%dus" %s/>`,
		cores+random.IntN(2), 20*random.IntN(3), regulators[random.IntN(3)])
}

// roomyDesign gives each core a fast and a slow partition, in whole milliseconds. The slow one
// has two windows in its period.
func roomyDesign(random *rand.Rand, cores int) design {
	d := design{cores: cores, frame: 32_000}
	for core := range cores {
		fast, slow := 2000<<random.IntN(2), 4000<<random.IntN(2)
		gap := 2000 * random.IntN(2)
		d.partitions = append(d.partitions,
			partition{fmt.Sprint("fast", core), 16_000, []window{{core, 0, fast, true}, {core, 16_000, fast, true}}},
			partition{fmt.Sprint("slow", core), 32_000, []window{
				{core, fast + gap, slow, true}, {core, 16_000 + fast, slow, false},
			}})
	}
	return d
}

// randomWork gives a partition a workload or processes that need a percentage of some time.
func randomWork(random *rand.Rand, p partition, time int) string {
	head := fmt.Sprintf(`<Workload Partition="%s" Period="%dus"`, p.name, p.period)
	transactions := random.IntN(time/10 + 1)
	if random.IntN(3) > 0 {
		return fmt.Sprintf(`%s Execution="%dus" Transactions="%d"/>`, head, time, transactions)
	}
	return fmt.Sprintf(`%s><Process Name="often" Period="%dus" Priority="2" Execution="%dus" Transactions="%d"/>`+
		`<Process Name="seldom" Period="%dus" Priority="1" Execution="%[3]dus" Transactions="0"/></Workload>`,
		head, p.period, time*2/3, transactions, 2*p.period)
}

// randomRequest has one partition that needs more than it has, or that has no window. There
// is always room for it.
func randomRequest(t *testing.T, random *rand.Rand, dialect arinc.Dialect) plan.Request {
	t.Helper()
	write, cores := writerOf(random, dialect)
	d := roomyDesign(random, cores)
	var timing text
	timing.add(`<Timing xmlns="%s">%s`, arinc.TimingNamespace, platformOfAnyKind(random, cores))
	victim := random.IntN(len(d.partitions))
	for i, p := range d.partitions {
		percent := 20 + random.IntN(40)
		if i == victim {
			percent = 105 + random.IntN(10)
		}
		timing.add("%s", randomWork(random, p, p.declared(d.frame)*percent/100))
	}
	r := plan.Request{Rearrange: random.IntN(2) == 0}
	if r.Rearrange && dialect != arinc.NewLayout && random.IntN(2) == 0 {
		added := partition{name: "added", period: 8000 << random.IntN(3)}
		d.partitions = append(d.partitions, added)
		timing.add("%s", randomWork(random, added, added.period/10))
	}
	switch random.IntN(4) {
	case 0:
		r.Maximise = true
	case 1:
		r.Headroom = new(float64(random.IntN(80)))
	}
	folder := save(t, map[string]string{"m.xml": write(d), "m.timing.xml": timing.String() + "</Timing>"})
	r.Module = filepath.Join(folder, "m.xml")
	return r
}

func TestPlanMendsRandomModulesOfEveryDialect(t *testing.T) {
	for seed := range 3 * len(allDialects) {
		dialect := allDialects[seed%len(allDialects)]
		t.Run(fmt.Sprint(dialect, "-", seed), func(t *testing.T) {
			r := randomRequest(t, rand.New(rand.NewPCG(uint64(seed), 16)), dialect)
			if made, err := planned(t, r); err != nil || !made.Moved {
				t.Errorf("error = %v", err)
			}
		})
	}
}

// inTurn runs partitions on random cores, each for 4ms, in an order.
func inTurn(order, cores []int) design {
	d := design{cores: slices.Max(cores) + 1, frame: 32_000, partitions: make([]partition, len(order))}
	for turn, i := range order {
		d.partitions[i] = partition{fmt.Sprint("p", i), d.frame, []window{{cores[i], 4000 * turn, 4000, true}}}
	}
	return d
}

// The chain may take as long as it does when its steps run in their order.
func TestRearrangeMendsAChainWhoseWindowsAreOutOfOrder(t *testing.T) {
	for seed := range len(allDialects) {
		dialect := allDialects[seed%len(allDialects)]
		t.Run(fmt.Sprint(dialect, "-", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 17))
			write, coreCount := writerOf(random, dialect)
			order := random.Perm(4 + random.IntN(5))
			cores := make([]int, len(order))
			var timing text
			timing.add(`<Timing xmlns="%s">%s`, arinc.TimingNamespace, platformOfAnyKind(random, coreCount))
			for i := range order {
				cores[i] = random.IntN(coreCount)
				timing.add(`<Workload Partition="p%d" Execution="%dus" Transactions="100"/>`, i, 2500+random.IntN(800))
			}
			steps := 2 + random.IntN(3)
			timing.add(`<Chain Name="c" MaxLatency="%dms">`, 32+4*steps)
			for i := range steps {
				timing.add(`<Step Partition="p%d"/>`, i)
			}
			timing.add("</Chain></Timing>")
			folder := save(t, map[string]string{"m.xml": write(inTurn(order, cores)), "m.timing.xml": timing.String()})
			if _, err := planned(t, plan.Request{Module: filepath.Join(folder, "m.xml"), Rearrange: true}); err != nil {
				t.Error(err)
			}
		})
	}
}
