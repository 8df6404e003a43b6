package acceptance

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
)

// makeSporadic lets one of the processes, or two, be released in any slot.
func (m *machine) makeSporadic(random *rand.Rand) {
	for range 1 + random.IntN(3)/2 {
		p := &m.processes[random.IntN(max(len(m.processes)-random.IntN(2), 1))]
		p.apart = p.every * (m.frame()*2/3 + random.IntN(m.frame()/2))
	}
}

func TestNoReleaseInstantsExceedAReportedResponse(t *testing.T) {
	t.Parallel()
	compared := map[string]int{}
	check := func(seed uint64, kind string, worst func() []int, module, timing string) {
		if len(exceeded(t, make([]int, mostProcesses), module, timing)) == 0 {
			return // there is no bound to compare
		}
		responses := worst()
		for process, longer := range exceeded(t, responses, module, timing) {
			compared[kind]++
			if longer {
				t.Errorf("%s, seed %d: %s takes longer: responses %v with\n%s", kind, seed, process, responses, timing)
			}
		}
	}
	for seed := range uint64(5 * *thorough) {
		random := rand.New(rand.NewPCG(seed, 14))
		m := randomMachine(random)
		m.processes = m.processes[len(m.processes)-2:]
		m.processes[1].job.execution /= 4
		m.makeSporadic(random)
		module, timing := m.files(false)
		check(seed, "a table", m.worstResponses, module, timing)
	}
	for seed := range uint64(16 * *thorough) {
		random := rand.New(rand.NewPCG(seed, 15))
		b := randomBoard(random)
		b.processes[len(b.processes)-1].job.execution = min(b.processes[len(b.processes)-1].job.execution, 3)
		b.makeSporadic(random)
		module, timing := b.files()
		check(seed, b.regulator, b.worstResponses, module, timing)
	}
	t.Logf("bounds that were compared: %v", compared)
	if len(compared) < 4 {
		t.Error("that is too few")
	}
}

// aloneOnACore has no transactions, and a budget that never runs out.
func aloneOnACore(random *rand.Rand) machine {
	m := machine{q: 1, inWindow: make([]bool, 10+random.IntN(8))}
	m.budgets = slices.Repeat([][]int{{2}}, m.frame())
	for slot := range m.inWindow {
		m.inWindow[slot] = slot == 0 || random.IntN(3) > 0
	}
	for range 2 + random.IntN(2) {
		p := machineProcess{every: 1 + random.IntN(2), job: work{execution: int8(1 + random.IntN(3))}}
		m.processes = append(m.processes, p)
	}
	m.makeSporadic(random)
	return m
}

func TestAloneOnACoreASporadicResponseIsExact(t *testing.T) {
	t.Parallel()
	var exact int
	for seed := range uint64(60 * *thorough) {
		m := aloneOnACore(rand.New(rand.NewPCG(seed, 16)))
		module, timing := m.files(false)
		timing = regexp.MustCompile(`<Platform .*?/>`).ReplaceAllString(timing, `<Platform Regulator="none"/>`)
		timing = regexp.MustCompile(`(?s)<MemorySchedule>.*</MemorySchedule>`).ReplaceAllString(timing, "")
		worst := m.worstResponses()
		for i, task := range analysed(t, module, timing).Modules[0].Schedules[0].Tasks {
			bound, met := task.Response()
			if !met {
				break // what lies below it is no longer bounded
			}
			// A periodic process above it has one phase here, and the worst in the analysis.
			isOfOnePhase := func(p machineProcess) bool { return p.apart == 0 && p.every > 1 }
			mustBeExact := task.Process.Sporadic && !slices.ContainsFunc(m.processes[:i], isOfOnePhase)
			if got := int(bound / 1000); got < worst[i] || mustBeExact && got != worst[i] {
				t.Errorf("seed %d: %s takes %d us, and the report says %v", seed, task.Label(), worst[i], bound)
			} else if mustBeExact {
				exact++
			}
		}
	}
	if exact < 30 {
		t.Errorf("only %d responses were exact", exact)
	}
}
