package acceptance

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// simulation runs one partition's processes slot by slot on core 0, against
// rivals that ask for memory at random. It uses the windows and the budgets, and
// nothing that the analysis derived.
type simulation struct {
	random    *rand.Rand
	greed     float64 // how likely a rival is to ask in a slot
	hunger    float64 // how likely a job is to ask rather than execute
	used      []int
	turn      int
	ready     []*job
	requester *job
	worst     map[*arinc.Process]int // in slots
	done      map[*arinc.Process][]stretch
}

func newSimulation(random *rand.Rand) *simulation {
	return &simulation{
		random: random, greed: min(2*random.Float64(), 1), hunger: random.Float64(),
		worst: map[*arinc.Process]int{}, done: map[*arinc.Process][]stretch{},
	}
}

func budgetsOf(s *verifier.Schedule) func(period int) []int {
	var byPeriod [][]int
	for _, interval := range s.Memory {
		budgets := []int{int(interval.Budgets[0]), int(interval.Budgets[1]), int(interval.Budgets[2])}
		byPeriod = append(byPeriod, slices.Repeat([][]int{budgets}, int(interval.Periods))...)
	}
	return func(period int) []int { return byPeriod[period%len(byPeriod)] }
}

type job struct {
	process                           *arinc.Process
	released, execution, transactions int
	started                           *int
}

func (s *simulation) run(p partition, frame int, processes []arinc.Process, budgetsAt func(period int) []int) {
	phases := make([]int, len(processes))
	for i := range phases {
		phases[i] = s.random.IntN(3)
	}
	for now, activation := 0, 0; now < simulatedFrames*frame/slot; now++ {
		at, inWindow := now*slot%frame, false
		for _, w := range p.windows {
			inWindow = inWindow || w.start <= at && at < w.start+w.duration
			if w.marked && w.start == at {
				s.release(now, activation, p.period, processes, phases)
				activation++
			}
		}
		if now%q == 0 {
			s.used = make([]int, len(budgetsAt(0)))
		}
		s.step(now, inWindow, budgetsAt(now/q))
	}
}

func (s *simulation) release(now, activation, period int, processes []arinc.Process, phases []int) {
	for i := range processes {
		p := &processes[i]
		slots, _ := p.Execution.Ceil((slot * arinc.Microsecond).Exact())
		if (activation+phases[i])%(int(p.Period/arinc.Microsecond)/period) == 0 && slots+p.Transactions > 0 {
			s.ready = append(s.ready, &job{p, now, int(slots), int(p.Transactions), nil})
		}
	}
	slices.SortStableFunc(s.ready, func(a, b *job) int { return int(b.process.Priority - a.process.Priority) })
}

// step leaves a request with the memory until it is served, even if its job is
// preempted or its window ends.
func (s *simulation) step(now int, inWindow bool, budgets []int) {
	asking := make([]bool, len(budgets))
	for core := range asking {
		asking[core] = s.random.Float64() < s.greed // core 0 too, while another partition has it
	}
	if inWindow && len(s.ready) > 0 && s.used[0] < budgets[0] && s.requester == nil {
		running := s.ready[0]
		running.started = cmp.Or(running.started, &now)
		if running.transactions > 0 && (running.execution == 0 || s.random.Float64() < s.hunger) {
			s.requester = running
		} else {
			running.execution--
		}
	}
	asking[0] = s.requester != nil || asking[0] && !inWindow
	for i := range budgets {
		core := (s.turn + i) % len(budgets)
		if !asking[core] || s.used[core] >= budgets[core] {
			continue
		}
		s.used[core]++
		s.turn = core + 1
		if core == 0 && s.requester != nil {
			s.requester.transactions--
			s.requester = nil
		}
		break
	}
	s.ready = slices.DeleteFunc(s.ready, func(j *job) bool {
		done := j.execution+j.transactions == 0
		if done {
			s.worst[j.process] = max(s.worst[j.process], now+1-j.released)
			s.done[j.process] = append(s.done[j.process], stretch{*j.started * slot, (now + 1) * slot})
		}
		return done
	})
}

func TestSimulationNeverExceedsAReportedResponse(t *testing.T) {
	var compared, tight int
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 3))
		d := randomDesign(random, 2)
		schedule := analysed(t, d.classic(false), randomTiming(random, d, false)).Modules[0].Schedules[0]
		worst := map[*arinc.Process]int{}
		for range 4 {
			s := newSimulation(random)
			s.worst = worst
			s.run(d.partitions[0], d.frame, schedule.Tasks[0].Workload.Processes, budgetsOf(schedule))
		}
		for _, task := range schedule.Tasks {
			if bound, met := task.Response(); met && worst[task.Process] > 0 {
				observed := arinc.Duration(worst[task.Process]*slot) * arinc.Microsecond
				compared++
				if observed > bound {
					t.Errorf("seed %d: %s took %v, and the report says %v", seed, task.Label(), observed, bound)
				} else if bound-observed < arinc.Millisecond {
					tight++
				}
			}
		}
	}
	if compared < 50 || tight < 5 {
		t.Errorf("only %d responses were compared, and %d came near their bound", compared, tight)
	}
}

// textbookResponse solves R = C + B + Σ ⌈R / Tj⌉·Cj, in microseconds.
func textbookResponse(i int, periods, costs, priorities []int, blocking int) (int, bool) {
	for response := costs[i] + blocking; response <= periods[i]; {
		next := costs[i] + blocking
		for j := range periods {
			if j != i && priorities[j] >= priorities[i] {
				next += (response + periods[j] - 1) / periods[j] * costs[j]
			}
		}
		if next == response {
			return response, true
		}
		response = next
	}
	return 0, false
}

func TestWithoutMemoryResponsesAreTheTextbooks(t *testing.T) {
	module := design{
		cores:      1,
		frame:      10_000,
		partitions: []partition{{"a", 5000, []window{{0, 0, 5000, true}, {0, 5000, 5000, true}}}},
	}.classic(false)
	verdicts := map[bool]int{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 4))
		var periods, costs, priorities []int
		blocking, workload := random.IntN(3)*300, ""
		for i := range 4 {
			periods = append(periods, 5000*(1+random.IntN(50)))
			costs, priorities = append(costs, 1+random.IntN(periods[i]/3)), append(priorities, random.IntN(4))
			workload += fmt.Sprintf(`<Process Name="p%d" Period="%dus" Priority="%d" Execution="%dus" `+
				`Blocking="%dus" Transactions="0"/>`, i, periods[i], priorities[i], costs[i], blocking)
		}
		result := analysed(t, module,
			`<Timing xmlns="`+arinc.TimingNamespace+
				`"><Platform Cores="2" RegulationPeriod="1ms" TransactionLatency="1us"/>
			<Workload Partition="a">`+workload+`</Workload></Timing>`)
		for i, task := range result.Modules[0].Schedules[0].Tasks {
			want, schedulable := textbookResponse(i, periods, costs, priorities, blocking)
			got, met := task.Response()
			verdicts[met]++
			if met != schedulable || met && got != arinc.Duration((want+999)/1000)*arinc.Millisecond {
				t.Errorf("seed %d, process %d: response %v (%t), textbook %dus (%t)",
					seed, i, got, met, want, schedulable)
			}
			if !met && result.Status() != verifier.Failed {
				t.Errorf("seed %d: a missed deadline passes", seed)
			}
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the sets are one-sided: %v", verdicts)
	}
}
