package plan

import (
	"math"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// need is what one activation of a task says of the windows round its release.
type need struct {
	release, within arinc.Duration
	// more is the window time that it lacks there. If negative, it can spare that.
	more arinc.Duration
	// isSporadic means that the release is any instant, and not the partition's.
	isSporadic bool
}

// needsOf estimates them for a growth. An estimate that is too low shows in the next trial.
func (p *planner) needsOf(t *trial, m *member, growth float64) []need {
	var needs []need
	for _, task := range t.tasks[m] {
		deadline, periods := task.Deadline, arinc.Duration(1)
		if task.Process != nil {
			deadline = min(deadline, task.Process.Deadline)
			periods = (task.Process.Deadline + task.Period - 1) / task.Period
		}
		for i := range task.Activations {
			a := &task.Activations[i]
			n := need{release: a.Release, within: deadline, isSporadic: task.Process != nil && task.Process.Sporadic}
			n.more = (p.timeFor(a, growth) - p.platform.Duration(a.Available)) / periods
			switch {
			case reaches(a.Growth, growth):
				n.more = min(n.more, 0)
			case n.isSporadic && a.Available == 0: // the gap itself is too long
				n.more = max(n.more, task.Period/16, 1)
			default:
				n.more = max(n.more, 1)
			}
			needs = append(needs, n)
		}
	}
	return needs
}

// timeFor returns the window time in which an activation would have a growth.
func (p *planner) timeFor(a *verifier.Activation, growth float64) arinc.Duration {
	available := p.platform.Duration(a.Available)
	span, ends := a.SpanTime()
	lost := min(p.startCost()*arinc.Duration(len(a.Runs)), span)
	var time float64
	switch hasOwnSpan := a.Task.Process == nil && !p.platform.IsTimeTriggered(); {
	case ends && (hasOwnSpan || a.Growth == 0):
		time = float64(lost) + float64(span-lost)*growth
	case a.Growth == 0:
		time = float64(2*available + p.limits.grain)
	default:
		// A span is whole periods, or that of only one of a process's loads.
		lost = min(lost, available)
		time = float64(lost) + float64(available-lost)*growth/a.Growth
	}
	return arinc.Duration(math.Ceil(min(time, float64(arinc.MaxDuration)) * (1 - 1e-9)))
}

// startCost is the time at the start of a window in which the budget may be spent already.
func (p *planner) startCost() arinc.Duration {
	if p.platform.Regulator.IsFreeRunning() {
		return p.platform.RegulationPeriod
	}
	return 0
}

// windowCost is about what one more window adds to the time that is needed.
func (p *planner) windowCost(t *trial, m *member, core int) arinc.Duration {
	platform := p.platform
	slots := platform.WindowTransactions * int64(platform.Cores)
	overhead := platform.WindowOverhead.Plus(platform.TransactionLatency, slots)
	cost, _ := overhead.Ceil(arinc.Duration(1).Exact())
	if t.Schedules[m.schedule].Memory[0].Budgets[core] == memsched.Unlimited {
		return arinc.Duration(cost)
	}
	return arinc.Duration(cost) + p.startCost()
}
