package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/memsched"
)

var budgetsSwitchLate = Rule{
	Name: "budgets-switch-late", Severity: Error,
	Doc: `An activation passes only if a free-running regulator takes its schedule's budgets at once.
Where schedules have different budgets, something must program them at each switch, and each core then keeps its old
budget until its period ends. This reports an activation that cannot do without its time in the frame's first period.
Waive it if the regulator restarts its periods when it is programmed, as Jailhouse's does, and that is done in time.`,
	Run: func(p *Pass) {
		if !p.needsTiming() || !p.bound.platform.Regulator.IsFreeRunning() {
			return
		}
		others := map[*Schedule]*Schedule{}
		for _, s := range p.Schedules {
			others[s] = withOtherBudgets(p.Schedules, s)
		}
		p.eachTask(func(s *Schedule, t *Task) {
			if others[s] == nil {
				return
			}
			if i := slices.IndexFunc(t.analysed(), needsFirstPeriod); i >= 0 {
				p.reportLateBudgets(s, others[s], &t.analysed()[i])
			}
		})
		for _, s := range p.Schedules {
			if others[s] != nil {
				p.reportDoubtfulFlows(s, doubt{
					extra: func(a *Activation) memsched.Workload {
						return memsched.Workload{Execution: firstPeriodOf(a)}
					},
					onlyIf: "if the budgets change at once after a switch; give all schedules the same, as plan does",
				})
			}
		}
	},
}

// withOtherBudgets returns a schedule whose constant budgets differ, or nil.
func withOtherBudgets(all []*Schedule, s *Schedule) *Schedule {
	for _, other := range all {
		if s.Skipped == "" && other.Skipped == "" && !slices.Equal(s.Memory[0].Budgets, other.Memory[0].Budgets) {
			return other
		}
	}
	return nil
}

// needsFirstPeriod reports whether a pass has less to spare than its time in the frame's
// first regulation period.
func needsFirstPeriod(a Activation) bool { return a.Passed && a.ownSpare.Execution < firstPeriodOf(&a) }

// firstPeriodOf counts a slot more for each run in that period, which it can lose to rounding.
func firstPeriodOf(a *Activation) memsched.Slots {
	p := a.Task.schedule.platform()
	var atRisk memsched.Slots
	for _, run := range a.Runs {
		time := min(p.Duration(run.End()), p.RegulationPeriod) - p.Duration(run.Start)
		if time <= 0 {
			break
		}
		slots, _ := time.Exact().Ceil(p.TransactionLatency) // a period is within the limit
		atRisk += memsched.Slots(slots) + 1
	}
	return atRisk
}

func (p *Pass) reportLateBudgets(s, other *Schedule, a *Activation) {
	p.Report(Finding{
		Position: a.Position, Partitions: about(a.Task.Partition),
		Related: []Related{{other.Position, "this schedule has other budgets"}},
		Message: fmt.Sprintf("%q passes at %v%s only if the budgets change at once, but those of %q can hold for %v "+
			"after a switch; give all schedules the same, as plan does, or start its window later",
			a.Task.Label(), a.Release, p.in(s.Schedule), other.Label(), s.platform().RegulationPeriod),
	})
}
