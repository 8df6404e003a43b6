package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// judge reuses its memory from one activation to the next.
type judge struct {
	run       *run
	schedule  *Schedule
	stretches []memsched.Stretch
	supply    memsched.Supply
}

func (j *judge) task(d *demand, process *arinc.Process, obligationOf func(activation int) obligation) *arinc.Error {
	t := &Task{
		Partition: d.partition, Workload: d.workload, Process: process, Period: d.period, Deadline: d.deadline(),
		Activations: make([]Activation, len(d.tenures)), schedule: j.schedule,
	}
	for i, tenure := range d.tenures {
		a := &t.Activations[i]
		*a = Activation{Task: t, Index: i, Release: tenure.release, Position: tenure.first.Position}
		if err := j.activation(a, obligationOf(i)); err != nil {
			return err
		}
		t.Worst = tighter(t.Worst, a)
	}
	j.schedule.Tasks = append(j.schedule.Tasks, t)
	return nil
}

func (j *judge) activation(a *Activation, o obligation) *arinc.Error {
	a.Runs, a.Available = o.runs, totalLength(o.runs)
	if err := j.meet(a, o); err != nil {
		return err
	}
	platform := j.schedule.platform.Memory
	if err := j.resupply(a, platform); err != nil {
		return err
	}
	a.Load, a.Span = firstFit(&j.supply, o)
	if last := o.checkpoints[len(o.checkpoints)-1].Workload; last.Execution > arinc.MaxCount || last.Transactions > arinc.MaxCount {
		return refusal(a.Task.Workload.Position, "the load of %s passes the limit of %d slots or transactions; check the units", a.Task.Label(), int64(arinc.MaxCount))
	}
	a.Passed, a.PublishedSpan = a.Span != Never && a.Span <= a.Available, a.Span
	j.measureHeadroom(a, o)
	if platform.Model != memsched.Published {
		platform.Model = memsched.Published
		if err := j.resupply(a, platform); err != nil {
			return err
		}
		_, a.PublishedSpan = firstFit(&j.supply, o)
	}
	return nil
}

func (j *judge) resupply(a *Activation, platform memsched.Platform) *arinc.Error {
	if err := j.supply.Reset(platform, j.stretches); err != nil {
		return refusal(a.Position, "the activation passes the limits of the analysis: %v", err)
	}
	return nil
}

// meet finds the budgets that the activation meets, within the limits.
func (j *judge) meet(a *Activation, o obligation) *arinc.Error {
	const cause, remedy = "the number of budget intervals that this activation meets", "use fewer, longer intervals"
	cores, budgets := int64(j.schedule.Cores), newAllowance(maxBudgets, budgetsCounted)
	j.stretches = j.stretches[:0]
	for i := range o.runs {
		before := len(j.stretches)
		j.stretches = j.schedule.cycle.AppendStretches(j.stretches, o.runs[i:i+1])
		if err := budgets.spend(int64(len(j.stretches)-before), cores, a.Position, cause, remedy); err != nil {
			return err
		}
	}
	// Building the curves costs about as much as visiting them for 24 checkpoints.
	return j.run.steps.spend(int64(len(j.stretches)), cores*int64(3+len(o.checkpoints)/8), a.Position, cause, remedy)
}

// firstFit returns the first load that fits, or else the last one, with its
// span.
func firstFit(supply *memsched.Supply, o obligation) (memsched.Workload, memsched.Periods) {
	last := o.checkpoints[len(o.checkpoints)-1]
	load := last.Workload
	if len(o.checkpoints) > 1 {
		if periods, found := supply.GrowingSpan(o.loadAt, last.Periods); found {
			load = o.loadAt(periods)
		}
	}
	span, ends := supply.Span(load)
	if !ends {
		return load, Never
	}
	return load, span
}

func (j *judge) measureHeadroom(a *Activation, o obligation) {
	checkpoints := o.sample()
	if a.Passed && len(checkpoints) < len(o.checkpoints) {
		checkpoints = append(slices.Clip(checkpoints), memsched.Checkpoint{Periods: a.Span, Workload: a.Load})
	}
	for _, c := range checkpoints {
		a.Growth = max(a.Growth, j.supply.Growth(c.Workload, c.Periods))
		if spare, fits := j.supply.Headroom(c.Workload, c.Periods); fits {
			a.Spare = memsched.Workload{Execution: max(a.Spare.Execution, spare.Execution), Transactions: max(a.Spare.Transactions, spare.Transactions)}
		}
	}
	if !a.Passed {
		return
	}
	a.Price, a.Finish = j.supply.Price(a.Load.Transactions, a.Span), a.Release
	for left, runs := a.Span, a.Runs; left > 0; left, runs = left-runs[0].Length, runs[1:] {
		a.Finish = arinc.Duration(runs[0].Start+min(left, runs[0].Length)) * j.schedule.platform.RegulationPeriod
	}
}
