package acceptance

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func randomBoard(random *rand.Rand) board {
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	regulators := []string{"free-running", "free-running", "free-running", "none", "time-triggered"}
	b := board{regulator: regulators[random.IntN(len(regulators))], cores: 2, perEvent: 1}
	b.q = 3 + random.IntN(2)
	for range b.cores {
		b.requesters = append(b.requesters, requester{1 + random.IntN(b.q), b.q})
		if b.regulator == "none" || b.regulator == "free-running" && oneIn(5) {
			b.requesters[len(b.requesters)-1].budget = noBudget
		}
	}
	if b.regulator != "none" {
		b.overshoot = random.IntN(4) / 3
		b.perEvent = 1 + random.IntN(4)/3
		b.overhead = random.IntN(4) / 3
	}
	frame := 20 + random.IntN(12)
	if b.regulator == "time-triggered" {
		frame -= frame % b.q
		b.requesters[0].budget = 1 + random.IntN(b.q-b.overhead-1)
		b.requesters[1].budget = b.q - b.overhead - b.requesters[0].budget
	}
	if oneIn(2) {
		b.requesters = append(b.requesters, requester{random.IntN(3) - 1, 2 + random.IntN(6)})
		if b.requesters[2].budget == 0 {
			b.requesters[2].budget = 2
		}
	}
	b.addWindows(random, frame)
	b.addProcesses(random)
	return b
}

func (b *board) addWindows(random *rand.Rand, frame int) {
	b.inWindow = slices.Repeat([]bool{true}, frame)
	b.coreAt = make([]int, frame)
	b.release = random.IntN(2) * random.IntN(b.q+1)
	clear(b.inWindow[:b.release])
	gap := b.release + 1 + random.IntN(frame-b.release-4)
	kind := random.IntN(5)
	if kind <= 1 {
		clear(b.inWindow[gap : gap+1+random.IntN(3)])
	}
	if kind == 0 {
		for slot := gap + slices.Index(b.inWindow[gap:], true); slot < frame; slot++ {
			b.coreAt[slot] = 1
		}
		copy(b.coreAt, slices.Repeat([]int{1}, b.release))
	} else if b.regulator != "time-triggered" && random.IntN(3) == 0 {
		b.rivalWindow = make([]bool, frame)
		start := random.IntN(frame - 1)
		copy(b.rivalWindow[start:], slices.Repeat([]bool{true}, 1+random.IntN(6)))
	}
}

func (b *board) addProcesses(random *rand.Rand) {
	upTo := func(n int) int8 { return int8(random.IntN(n + 1)) }
	b.processes = []machineProcess{{every: 1, job: work{1 + upTo(4), upTo(5)}}}
	if len(b.requesters) > 2 || random.IntN(2) == 0 {
		return
	}
	b.processes[0].job = work{1 + upTo(2), upTo(2)}
	lowest := machineProcess{every: 2, phase: random.IntN(2), job: work{int8(b.frame()/3) + upTo(8), 1 + upTo(2)}}
	if random.IntN(2) == 0 {
		lowest.section = work{upTo(1), 1}
	}
	b.processes = append(b.processes, lowest)
}

func windowsIn(slots []bool, coreAt func(int) int) []window {
	var windows []window
	for slot, inWindow := range slots {
		switch {
		case inWindow && slot > 0 && slots[slot-1]:
			windows[len(windows)-1].duration++
		case inWindow:
			windows = append(windows, window{core: coreAt(slot), start: slot, duration: 1, marked: windows == nil})
		}
	}
	return windows
}

// files writes the board with slots of a microsecond.
func (b board) files() (module, timing string) {
	own := partition{name: "a", period: b.frame()}
	own.windows = windowsIn(b.inWindow, func(slot int) int { return b.coreAt[slot] })
	d := design{cores: b.cores, frame: b.frame(), partitions: []partition{own}}

	var t text
	t.add(`<Timing xmlns="%s"><Platform Regulator="%s" Cores="%d" TransactionLatency="1us"`,
		arinc.TimingNamespace, b.regulator, b.cores)
	if b.regulator != "none" {
		t.add(`RegulationPeriod="%dus" Overshoot="%d" TransactionsPerEvent="%d" PeriodOverhead="%dus"`,
			b.q, b.overshoot, b.perEvent, b.overhead)
	}
	if b.rivalWindow != nil {
		t.add(`IdleCores="quiet"/><Workload Partition="b" Execution="0us" Transactions="0"`)
		windows := windowsIn(b.rivalWindow, func(int) int { return 1 })
		d.partitions = append(d.partitions, partition{name: "b", period: b.frame(), windows: windows})
	}
	t.add("/>")
	for _, master := range b.requesters[b.cores:] {
		t.add(`<Master Name="dma"`)
		if master.budget != noBudget {
			t.add(`Transactions="%d" Period="%dus"`, master.budget, master.period)
		}
		t.add("/>")
	}
	t.add(`<Workload Partition="a">`)
	section := b.processes[len(b.processes)-1].section
	for i, p := range b.processes {
		t.add(`<Process Name="p%d" Priority="%d" %s Execution="%dus" Transactions="%d" Blocking="%dus"/>`,
			i, 9-i, p.period(b.frame()), p.job.execution, p.job.transactions,
			int(section.execution+section.transactions)*(len(b.processes)-1-i))
	}
	budgets := strings.ReplaceAll(fmt.Sprint(b.requesters[0].budget, b.requesters[1].budget), "-1", "unlimited")
	t.add(`</Workload><MemorySchedule Budgets="%s"/></Timing>`, budgets)
	return d.classic(false), t.String()
}

// features names what a board has beyond constant budgets.
func (b board) features() []string {
	features := []string{b.regulator}
	for feature, has := range map[string]bool{
		"a master": len(b.requesters) > b.cores, "overhead": b.overhead > 0, "overshoot": b.overshoot > 0,
		"quiet cores": b.rivalWindow != nil, "migration": slices.Contains(b.coreAt, 1),
		"processes": len(b.processes) > 1,
	} {
		if has {
			features = append(features, feature)
		}
	}
	return features
}

func TestNoExecutionOfASmallBoardExceedsAReportedResponse(t *testing.T) {
	t.Parallel()
	compared := map[string]int{}
	for seed := range uint64(120 * *thorough) {
		b := randomBoard(rand.New(rand.NewPCG(seed, 7)))
		module, timing := b.files()
		if len(exceeded(t, make([]int, mostProcesses), module, timing)) == 0 {
			continue // there is no bound to compare
		}
		worst := b.worstResponses()
		for process, longer := range exceeded(t, worst, module, timing) {
			compared["all"]++
			for _, feature := range b.features() {
				compared[feature]++
			}
			if longer {
				t.Errorf("seed %d: %s takes longer: responses %v in %+v", seed, process, worst, b)
			}
		}
	}
	t.Logf("bounds that were compared: %v", compared)
	if len(compared) < 10 || compared["all"] < 60 {
		t.Error("that is too few")
	}
}

// The search would prove nothing if it shared a blind spot with the analysis.
func TestTheSmallBoardShowsWhatThePlatformAdds(t *testing.T) {
	const frame = 24
	plain := func(own, rival int, job work) board {
		b := board{regulator: "free-running", cores: 2, perEvent: 1, coreAt: make([]int, frame)}
		b.requesters = []requester{{own, 4}, {rival, 4}}
		b.machine = machine{q: 4, inWindow: slices.Repeat([]bool{true}, frame)}
		b.inWindow[frame-1] = false
		b.processes = []machineProcess{{every: 1, job: job}}
		return b
	}
	for effect, c := range map[string]struct {
		board        board
		change       func(*board)
		told, untold string
	}{
		"overshoot": {plain(noBudget, 1, work{0, 6}), func(b *board) { b.overshoot = 1 }, `Overshoot="1"`, ""},
		"write-backs": {
			plain(noBudget, 1, work{0, 6}), func(b *board) { b.perEvent = 2 }, `TransactionsPerEvent="2"`, "",
		},
		"overhead": {plain(noBudget, 1, work{5, 0}), func(b *board) { b.overhead = 1 }, `PeriodOverhead="1us"`, ""},
		"a master's period": {
			plain(noBudget, 0, work{0, 6}), func(b *board) { b.requesters = append(b.requesters, requester{1, 2}) },
			`Period="2us"`, `Period="7us"`,
		},
		"a budget that was spent before": {
			plain(1, 1, work{2, 0}), func(*board) {}, `Budgets="1 1"`, `Budgets="unlimited 1"`,
		},
	} {
		b := c.board
		c.change(&b)
		worst := b.worstResponses()
		module, timing := b.files()
		if longer, bounded := exceeded(t, worst, module, timing)["p0"]; longer || !bounded {
			t.Errorf("%s: the bound is missing, or below %d", effect, worst[0])
		}
		if !exceeded(t, worst, module, strings.Replace(timing, c.told, c.untold, 1))["p0"] {
			t.Errorf("%s: the search does not see it", effect)
		}
	}
}
