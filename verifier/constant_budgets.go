package verifier

import (
	"iter"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// deriveConstantBudgets returns those of a free-running regulator, by policy. Such a
// regulator knows nothing of schedules, so one set serves all that have the policy.
func deriveConstantBudgets(
	schedules []*derivedSchedule, demands map[*derivedSchedule][]*demand,
	fairLevel memsched.Transactions, limits *limits,
) (map[memsched.Policy][]memsched.Transactions, *arinc.Error) {
	derived := map[memsched.Policy][]memsched.Transactions{}
	for _, first := range schedules {
		if first.policy == "" || first.platform.IsTimeTriggered() || derived[first.policy] != nil {
			continue
		}
		problem := constantProblem{platform: first.platform, demands: demands}
		for _, s := range schedules {
			if s.policy == first.policy {
				problem.schedules = append(problem.schedules, s)
				problem.reservations = append(problem.reservations, s.reservations(fairLevel)...)
			}
		}
		budgets, err := problem.budgets(first.policy, limits)
		if err != nil {
			return nil, err
		}
		derived[first.policy] = budgets
	}
	return derived, nil
}

type constantProblem struct {
	platform     *Platform
	schedules    []*derivedSchedule
	demands      map[*derivedSchedule][]*demand
	reservations []memsched.Reservation
}

func (c constantProblem) budgets(policy memsched.Policy, limits *limits) ([]memsched.Transactions, *arinc.Error) {
	p := c.platform
	// No free-running regulator takes a budget of 0 to mean none.
	minimum := memsched.Transactions(max(p.MinimumBudget, 1))
	least := largestByCore(c.reservations, p.Cores)
	for core := range least {
		least[core] = max(least[core], minimum)
	}
	budgets := p.evenBudgets()
	var failure error
	switch policy {
	case memsched.Uneven:
		budgets, failure = memsched.ShareByIntensity(p.Memory, min(minimum, budgets[0]), c.loadsByCore())
	case memsched.Search:
		goals, err := c.goals(limits)
		if err != nil {
			return nil, err
		}
		budgets, failure = memsched.SearchFreeBudgets(p.Memory, least, goals)
	}
	if failure != nil {
		return nil, refusal(p.Position, "the workloads exceed the limits of the analysis: %v", failure)
	}
	for core, budget := range budgets {
		budgets[core] = max(budget, least[core])
	}
	return budgets, checkBudgetList(p, budgets, p.Position)
}

// loadsByCore counts an activation for each core that it runs on.
func (c constantProblem) loadsByCore() []memsched.Workload {
	loads := make([]memsched.Workload, c.platform.Cores)
	for _, s := range c.schedules {
		for _, d := range c.demands[s] {
			for i := 0; i < len(d.activations); i += d.releases.Series {
				for _, core := range coresOf(d.runs[i]) {
					loads[core] = loads[core].Plus(d.loads[i], 1)
				}
			}
		}
	}
	return loads
}

func coresOf(runs []memsched.Run) []int {
	cores := make([]int, len(runs))
	for i, run := range runs {
		cores[i] = run.Core
	}
	slices.Sort(cores)
	return slices.Compact(cores)
}

// goals also refuses, before any search, what the analysis would refuse after it.
func (c constantProblem) goals(limits *limits) ([]memsched.FreeGoal, *arinc.Error) {
	var goals []memsched.FreeGoal
	steps := limits.steps
	for _, s := range c.schedules {
		unused := s.supplier(nil)
		searching := limit.Cause{
			Position: s.Position,
			Subject:  "the search for budgets",
			WayOut:   "give constant Budgets",
		}
		for _, d := range c.demands[s] {
			for process, g := range d.allGoalsToSearch() {
				analysing := sizeCause(process, d.workload.Position, c.platform, g)
				if err := steps.Spend(int64(len(g.Runs)), unused.Cost(len(g.Checkpoints)), analysing); err != nil {
					return nil, err
				}
				if err := limits.searched.Spend(int64(len(g.Runs)+1), int64(s.cores), searching); err != nil {
					return nil, err
				}
				supplier := unused // each goal keeps its supplier's memory
				supplier.Select(g.Runs, len(g.Runs))
				goals = append(goals, supplier.FreeGoal(g.sample()))
			}
		}
	}
	return goals, nil
}

// allGoalsToSearch yields each with its process, if it has one.
func (d *demand) allGoalsToSearch() iter.Seq2[*arinc.Process, goal] {
	return func(yield func(*arinc.Process, goal) bool) {
		for task := range d.taskCount() {
			var process *arinc.Process
			if d.hasProcesses() {
				process = &d.workload.Processes[task]
			}
			for activation := range d.activations {
				for g := range d.goalsToSearch(task, activation) {
					if !yield(process, g) {
						return
					}
				}
			}
		}
	}
}
