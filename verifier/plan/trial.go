package plan

import (
	"math"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// windows holds a copy of each schedule. None is changed once it is made.
type windows []*arinc.Schedule

func (all windows) runs(m *member) bool {
	return slices.ContainsFunc(all[m.schedule].Windows, func(w arinc.Window) bool {
		return w.Partition.Partition == m.partition
	})
}

func (all windows) leavesOut(members []*member) bool {
	return slices.ContainsFunc(members, func(m *member) bool { return !all.runs(m) })
}

func (all windows) count() int {
	var count int
	for _, s := range all {
		count += len(s.Windows)
	}
	return count
}

// conditions are those under which windows are tried.
type conditions struct {
	budgets []arinc.MemorySchedule
	policy  memsched.Policy // in their place
	// relief is the part of all transactions that is taken to cause no stall, as if the
	// budgets were better than they are.
	relief float64
	// scale is the factor for a member's work. It may be nil.
	scale func(*member) float64
}

// trial is the verification, in memory, of some windows.
type trial struct {
	*verifier.Module
	windows   windows
	tasks     map[*member][]*verifier.Task
	latePorts []verifier.Finding
}

func (p *planner) try(w windows, c conditions) *trial {
	module, timing := *p.module, *p.timing
	module.Schedules = make([]*arinc.Schedule, len(w))
	for i, s := range w {
		own := *s
		own.Windows = slices.Clone(s.Windows)
		own.Truncations = nil // the windows are those that run
		module.Schedules[i] = &own
	}
	timing.MemorySchedules = c.budgets
	timing.Workloads = make([]arinc.Workload, len(p.members))
	members := map[*arinc.Workload]*member{}
	for i, m := range p.members {
		timing.Workloads[i] = p.workloadOf(m, c)
		members[&timing.Workloads[i]] = m
	}
	input := arinc.Input{Module: &module, Timing: &timing}
	result := verifyInput(input, verifier.Options{Policy: c.policy, NoAdvice: true})
	t := &trial{Module: result, windows: w, tasks: map[*member][]*verifier.Task{}}
	t.latePorts = p.latePorts(result)
	for _, s := range t.Schedules {
		for _, task := range s.Tasks {
			m := members[task.Workload]
			t.tasks[m] = append(t.tasks[m], task)
		}
	}
	return t
}

func (p *planner) workloadOf(m *member, c conditions) arinc.Workload {
	w := *m.workload
	w.Schedule = nameOf(p.base, m.schedule)
	scale := 1.0
	if c.scale != nil {
		scale = c.scale(m)
	}
	if scale == 1 && c.relief == 0 {
		return w
	}
	latency := p.platform.TransactionLatency
	change := func(execution *arinc.Time, transactions *int64) {
		slots, _ := execution.Ceil(latency) // the analysis has accepted it
		relieved := math.Floor(float64(*transactions) * c.relief)
		*execution = arinc.Time{}.Plus(latency, int64(math.Ceil((float64(slots)+relieved)*scale)))
		*transactions = int64(math.Ceil((float64(*transactions) - relieved) * scale))
	}
	change(&w.Execution, &w.Transactions)
	w.Processes = slices.Clone(w.Processes)
	for i := range w.Processes {
		change(&w.Processes[i].Execution, &w.Processes[i].Transactions)
	}
	return w
}

// growthOf is 0 for a member that was not analysed.
func (t *trial) growthOf(m *member) float64 {
	switch {
	case m.workload.BestEffort && t.SpansChecked() && t.windows.runs(m):
		return math.Inf(1)
	case len(t.tasks[m]) == 0:
		return 0
	}
	growth := math.Inf(1)
	for _, task := range t.tasks[m] {
		growth = min(growth, task.Worst.Growth)
	}
	return growth
}

// reaches allows for the rounding of floats, though never in a verdict.
func reaches(growth, wanted float64) bool { return growth >= 1 && growth >= wanted*(1-1e-9) }

// score is the least growth of the members that lack what they should have, or else the aim's.
func (p *planner) score(t *trial, a aim) float64 {
	score := a.growth
	for _, m := range p.members {
		if growth := t.growthOf(m); !reaches(growth, a.of(m)) {
			score = min(score, growth)
		}
	}
	return score
}

// lateness is 0 if every chain and port is in time. Each that is not counts for 1 or more.
func (t *trial) lateness() float64 {
	var lateness float64
	for _, s := range t.Schedules {
		for _, c := range s.Chains {
			switch {
			case c.MaxLatency == 0 || c.Outcome == verifier.CheckPassed:
			case c.Latency == 0:
				lateness += 3
			default:
				lateness += 2 - float64(c.MaxLatency)/float64(c.Latency)
			}
		}
	}
	return lateness + float64(len(t.latePorts))
}

// passes reports whether all that is about time does.
func (p *planner) passes(t *trial) bool { return p.score(t, p.aim()) >= 1 && t.lateness() == 0 }
