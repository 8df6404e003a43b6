package verifier

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/rta"
)

// Headroom is a promise: with the budgets kept, a workload that grows by it still
// passes, in every activation, process and schedule. No activation's verdict rests on it.

// headroom is what the activations of one workload allow, by task.
type headroom struct {
	spare  []memsched.Workload // the task's execution alone, or its transactions alone
	growth []rta.Growth        // all the tasks' work together, while this one passes
}

func newHeadroom(tasks int) headroom {
	return headroom{
		spare:  slices.Repeat([]memsched.Workload{rta.Unbounded}, tasks),
		growth: slices.Repeat([]rta.Growth{rta.MostGrowth}, tasks),
	}
}

// measure sets an activation's own headroom, and narrows the workload's to it.
func (h headroom) measure(processes rta.Set, task int, a *Activation, g goal, supply regulator.Supply) {
	checkpoints := g.sample()
	if a.Passed && len(checkpoints) < len(g.Checkpoints) {
		checkpoints = append(checkpoints, g.withLoad(a.Load))
	}

	// Any one checkpoint is enough, so each figure is the best that one gives.
	spareByTask := make([]memsched.Workload, len(h.spare))
	for _, c := range checkpoints {
		a.Growth = max(a.Growth, supply.Growth(c.Workload, c.Periods))
		spare, fits := supply.Headroom(c.Workload, c.Periods)
		if !fits {
			continue
		}
		a.Spare = larger(a.Spare, spare)
		for other, allowed := range processes.SpareByProcess(task, g.offerAt(c.Periods), spare) {
			spareByTask[other] = larger(spareByTask[other], allowed)
		}
	}
	a.ownSpare = a.Spare
	for other, spare := range spareByTask {
		h.spare[other] = smaller(h.spare[other], spare)
	}

	fitsGrown := func(growth rta.Growth) bool {
		return slices.ContainsFunc(checkpoints, func(c memsched.Checkpoint) bool {
			return supply.Fits(processes.GrownLoad(task, g.offerAt(c.Periods), growth), c.Periods)
		})
	}
	h.growth[task] = exactGrowth(min(h.growth[task], growthOf(a.Growth+roundingError)), a.Passed, fitsGrown)
}

// roundingError is more than a float loses of a growth that is whole thousandths.
const roundingError = 1e-9

// growthOf rounds a factor down.
func growthOf(factor float64) rta.Growth {
	percent := float64(factor-1) * 100
	return rta.Growth(min(math.Floor(percent*10), float64(rta.MostGrowth)))
}

// exactGrowth lowers an estimate until it fits. The estimate is a float, and
// knows neither of rounding nor of overheads that do not grow.
func exactGrowth(estimate rta.Growth, passed bool, fits func(rta.Growth) bool) rta.Growth {
	least := rta.LeastGrowth
	if passed {
		least = 0
	}
	if estimate <= least || fits(estimate) {
		return estimate
	}
	steps := sort.Search(int(estimate-least), func(i int) bool { return fits(estimate - rta.Growth(i)) })
	return estimate - rta.Growth(steps)
}

func larger(a, b memsched.Workload) memsched.Workload {
	return memsched.Workload{
		Execution:    max(a.Execution, b.Execution),
		Transactions: max(a.Transactions, b.Transactions),
	}
}

func smaller(a, b memsched.Workload) memsched.Workload {
	return memsched.Workload{
		Execution:    min(a.Execution, b.Execution),
		Transactions: min(a.Transactions, b.Transactions),
	}
}

// promiseHeadroom gives every task the headroom that holds in all the schedules
// that share its workload. A workload that misses anywhere has none.
func promiseHeadroom(schedules []*Schedule) {
	shared := map[*arinc.Workload]headroom{}
	missed := map[*arinc.Workload]bool{}
	for _, s := range schedules {
		for _, w := range s.workloads {
			if _, seen := shared[w.workload]; !seen {
				shared[w.workload] = newHeadroom(len(w.tasks))
			}
			all := shared[w.workload]
			for task, growth := range w.processes.GrowthByProcess(w.headroom.growth) {
				all.growth[task] = min(all.growth[task], growth)
				all.spare[task] = smaller(all.spare[task], w.headroom.spare[task])
			}
			if w.misses() {
				missed[w.workload] = true
			}
		}
	}
	for _, s := range schedules {
		for _, w := range s.workloads {
			w.promise(shared[w.workload], missed[w.workload])
		}
	}
}

func (w *analysedWorkload) promise(shared headroom, missed bool) {
	for i, t := range w.tasks {
		if missed {
			t.growth = min(w.headroom.growth[i], 0)
		} else {
			t.hasHeadroom = true
			t.spare = shared.spare[i]
			t.growth = shared.growth[i]
		}
		if t.Process == nil {
			continue
		}
		for j := range t.Activations {
			t.Activations[j].Spare = t.spare
		}
	}
}

// Headroom returns by how much the task's execution alone, or its transactions
// alone, can grow under the same budgets. That holds for every activation and
// process of its workload, in every schedule. It reports false if one of those
// already misses.
func (t *Task) Headroom() (memsched.Workload, bool) { return t.spare, t.hasHeadroom }

// Margin is the percentage by which the task's execution and transactions can
// grow together, in the sense of [Task.Headroom]. For a task that misses it is
// negative: the work of all the workload's tasks must shrink by that much.
func (t *Task) Margin() string { return percentage(t.growth) }

// Margin is the activation's own Growth as a percentage, rounded against it. See
// [Task.Margin] for the figure that can be spent.
func (a *Activation) Margin() string { return percentage(growthOf(a.Growth)) }

func percentage(growth rta.Growth) string {
	const largest = 999
	percent := float64(growth) / 10
	switch {
	case percent > largest:
		return fmt.Sprintf(">%d%%", largest)
	case math.Abs(percent) >= 10:
		return fmt.Sprintf("%+.0f%%", math.Floor(percent))
	}
	return fmt.Sprintf("%+.1f%%", percent)
}
