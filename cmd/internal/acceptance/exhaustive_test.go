package acceptance

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

var thorough = flag.Int("thorough", 1, "try so many times more random cases")

// randomMachine has one or two windows, which need not lie on regulation periods.
func randomMachine(random *rand.Rand) machine {
	m := machine{q: 3 + random.IntN(3)}
	cores, periods := 2+random.IntN(4)/3, 4+random.IntN(3)
	for range periods {
		budgets := make([]int, cores)
		budgets[0] = 1
		for range m.q - 1 {
			budgets[max(random.IntN(cores), random.IntN(cores))]++
		}
		m.budgets = append(m.budgets, budgets)
	}
	m.inWindow = slices.Repeat([]bool{true}, periods*m.q)
	m.release = random.IntN(2) * random.IntN(m.q+1)
	clear(m.inWindow[:m.release])
	if random.IntN(3) == 0 {
		gap := m.release + 1 + random.IntN(m.frame()-m.release-1)
		clear(m.inWindow[gap:min(gap+1+random.IntN(m.q), m.frame())])
	}
	upTo := func(n int) int8 { return int8(random.IntN(n + 1)) }
	m.processes = []machineProcess{{every: 1, job: work{1 + upTo(2), upTo(1)}}}
	if random.IntN(3) == 0 {
		m.processes = append(m.processes, machineProcess{every: 1 + random.IntN(2), job: work{1 + upTo(1), upTo(1)}})
	}
	// The lowest is long enough to be running when the others are released.
	lowest := machineProcess{every: 2, job: work{int8(m.frame()/2) + upTo(m.frame()/2), 1 + upTo(2)}}
	if random.IntN(2) == 0 {
		lowest.job.transactions += upTo(2)
		lowest.section = work{upTo(1), lowest.job.transactions - upTo(1)}
	}
	m.processes = append(m.processes, lowest)
	for i, p := range m.processes {
		m.processes[i].phase = random.IntN(p.every)
	}
	return m
}

// files writes the machine with slots of a microsecond. Its Blocking leaves out
// the blocker's stalls, which only makes the test harder.
func (m machine) files(stateBlockingTransactions bool) (module, timing string) {
	p := partition{name: "a", period: m.frame()}
	for slot, inWindow := range m.inWindow {
		switch {
		case inWindow && slot > 0 && m.inWindow[slot-1]:
			p.windows[len(p.windows)-1].duration++
		case inWindow:
			p.windows = append(p.windows, window{start: slot, duration: 1, marked: slot == m.release})
		}
	}
	var t text
	t.add(`<Timing xmlns="%s"><Platform Cores="%d" RegulationPeriod="%dus" TransactionLatency="1us"/>`+
		`<Workload Partition="a">`,
		arinc.TimingNamespace, len(m.budgets[0]), m.q)
	section := m.processes[len(m.processes)-1].section
	for i, process := range m.processes {
		t.add(`<Process Name="p%d" Priority="%d" %s Execution="%dus" Transactions="%d"`,
			i, 9-i, process.period(m.frame()), process.job.execution, process.job.transactions)
		if i < len(m.processes)-1 {
			t.add(`Blocking="%dus"`, section.execution+section.transactions)
		}
		if i < len(m.processes)-1 && stateBlockingTransactions {
			t.add(`BlockingTransactions="%d"`, section.transactions)
		}
		t.add("/>")
	}
	t.add("</Workload><MemorySchedule>")
	for _, budgets := range m.budgets {
		t.add(`<Interval Length="%dus" Budgets="%s"/>`, m.q, strings.Trim(fmt.Sprint(budgets), "[]"))
	}
	d := design{cores: 1, frame: m.frame(), partitions: []partition{p}}
	return d.classic(false), t.String() + "</MemorySchedule></Timing>"
}

// exceeded reports, for each process with a bound, whether the machine takes longer.
func exceeded(t *testing.T, worst []int, module, timing string) map[string]bool {
	t.Helper()
	result := map[string]bool{}
	for i, task := range analysed(t, module, timing).Modules[0].Schedules[0].Tasks {
		if bound, met := task.Response(); met && task.Process != nil {
			result[task.Process.Name] = arinc.Duration(worst[i])*arinc.Microsecond > bound
		}
	}
	return result
}

func TestNoExecutionOfASmallMachineExceedsAReportedResponse(t *testing.T) {
	t.Parallel()
	var compared int
	for seed := range uint64(30 * *thorough) {
		m := randomMachine(rand.New(rand.NewPCG(seed, 5)))
		worst := m.worstResponses()
		for _, stated := range []bool{false, true} {
			module, timing := m.files(stated)
			for process, longer := range exceeded(t, worst, module, timing) {
				compared++
				if longer {
					t.Errorf("seed %d: %s takes longer: responses %v in %+v", seed, process, worst, m)
				}
			}
		}
	}
	t.Logf("%d bounds were compared", compared)
	if compared < 50 {
		t.Error("that is too few")
	}
}

// The search would prove nothing if it shared a blind spot with the analysis.
func TestTheSmallMachineShowsWhatLowerProcessesSpend(t *testing.T) {
	for effect, c := range map[string]struct {
		lower        machineProcess
		told, untold string
	}{
		"a waiting request": {
			machineProcess{every: 2, job: work{30, 1}},
			`"30us" Transactions="1"`,
			`"30us" Transactions="0"`,
		},
		"a blocker's transactions": {
			machineProcess{every: 2, job: work{30, 3}, section: work{0, 3}}, `BlockingTransactions="3"`,
			`BlockingTransactions="0"`,
		},
	} {
		m := machine{
			q: 4, budgets: slices.Repeat([][]int{{1, 3}}, 6), inWindow: slices.Repeat([]bool{true}, 24),
			processes: []machineProcess{{every: 1, job: work{1, 0}}, c.lower},
		}
		worst := m.worstResponses()
		module, timing := m.files(true)
		if longer, bounded := exceeded(t, worst, module, timing)["p0"]; longer || !bounded {
			t.Errorf("%s: the bound is missing, or below %d", effect, worst[0])
		}
		if !exceeded(t, worst, module, strings.Replace(timing, c.told, c.untold, 1))["p0"] {
			t.Errorf("%s: the search does not see it", effect)
		}
	}
}
