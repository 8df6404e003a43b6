package verifier

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// spanFinder decides the verdict of each activation of one schedule, under one
// set of budgets.
//
// An activation passes if, at some checkpoint of its goal, with W periods and a
// load of E slots and μ transactions,
//
//	E + μ + S(W) ≤ W·Q,
//
// where S(W) is the worst stall that its supply allows. Its span is the least
// such W. The assumptions are those of [Module.Assumptions].
type spanFinder struct {
	schedule *Schedule
	supplier regulator.Supplier
	steps    *limit.Counter
}

// tasks returns those of one workload: its processes, or else itself.
func (f *spanFinder) tasks(d *demand) ([]*Task, *arinc.Error) {
	tasks := make([]*Task, d.tasks())
	for index := range tasks {
		t := &Task{Partition: d.partition, Workload: d.workload, Period: d.period, Deadline: d.deadline(), schedule: f.schedule}
		t.ReleasedOnGrid = d.ignoresMarks
		if d.hasProcesses() {
			t.Process = &d.workload.Processes[index]
		}
		t.Activations = make([]Activation, len(d.activations))
		for i, laidOut := range d.activations {
			a := &t.Activations[i]
			*a = Activation{Task: t, Index: i, Release: laidOut.Release, Position: d.windows[0].Position}
			if len(laidOut.Windows) > 0 {
				a.Position = laidOut.Windows[0].Window.Position
			}
			if err := f.decide(a, d.goal(index, i)); err != nil {
				return nil, err
			}
			t.Worst = tighter(t.Worst, a)
		}
		tasks[index] = t
	}
	return tasks, nil
}

// decide fills in an activation's verdict and figures.
func (f *spanFinder) decide(a *Activation, g goal) *arinc.Error {
	// 1. Build the supply that its runs meet.
	a.Runs, a.Available = g.Runs, regulator.Length(g.Runs)
	supply, err := f.supplyOf(a, g)
	if err != nil {
		return err
	}

	// 2. Find the span, and with it the verdict.
	a.Load, a.Span = firstFit(supply, g)
	a.Passed = a.Span != Never && a.Span <= a.Available

	// 3. Give a pass its certificate and its end.
	if a.Passed {
		a.Price = supply.Price(a.Load.Transactions, a.Span)
		a.Finish = a.Release
	}
	if a.Passed && a.Span > 0 {
		a.Finish = f.schedule.platform().regulator().Finish(a.Runs, a.Span)
	}

	// 4. Measure the rest. No verdict rests on it.
	measureHeadroom(a, g, supply)
	f.compareCurves(a, g)
	return nil
}

// supplyOf also holds the activation to the limits.
func (f *spanFinder) supplyOf(a *Activation, g goal) (*memsched.Supply, *arinc.Error) {
	cores := int64(f.schedule.Cores)
	cause := limit.Cause{
		Position: a.Position,
		Subject:  "the number of budget intervals that this activation meets",
		WayOut:   useLongerIntervals,
	}
	stretches, ok := f.supplier.Select(g.Runs, int(maxBudgets/cores))
	if !ok {
		return nil, refusal(a.Position, "%s passes the limit of %d budgets (intervals times cores); %s",
			cause.Subject, maxBudgets, cause.WayOut)
	}
	// Building the curves costs about as much as visiting them for 24 checkpoints.
	if err := f.steps.Spend(int64(len(stretches)), cores*int64(3+len(g.Checkpoints)/8), cause); err != nil {
		return nil, err
	}
	if load := g.last().Workload; load.Execution > arinc.MaxCount || load.Transactions > arinc.MaxCount {
		return nil, refusal(a.Task.Workload.Position, "the load of %s passes the limit of %d slots or transactions; check the units",
			a.Task.Label(), int64(arinc.MaxCount))
	}
	supply, err := f.supplier.Supply()
	if err != nil {
		return nil, refusal(a.Position, "the activation passes the limits of the analysis: %v", err)
	}
	return supply, nil
}

// firstFit returns the first load that fits, or else the last one, with its span.
func firstFit(supply *memsched.Supply, g goal) (memsched.Workload, memsched.Periods) {
	load := g.last().Workload
	if len(g.Checkpoints) > 1 {
		if periods, found := supply.GrowingSpan(g.loadAt, g.last().Periods); found {
			load = g.loadAt(periods)
		}
	}
	span, ends := supply.Span(load)
	if !ends {
		return load, Never
	}
	return load, span
}

// compareCurves repeats the analysis by the stall model that was not chosen.
func (f *spanFinder) compareCurves(a *Activation, g goal) {
	if f.schedule.platform().Memory.Model == memsched.Published {
		a.PublishedSpan = a.Span
		return
	}
	published, _ := f.supplier.SupplyBy(memsched.Published) // these budgets have just been accepted
	_, a.PublishedSpan = firstFit(published, g)
}
