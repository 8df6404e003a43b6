package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// spanFinder decides the verdict of each activation of one schedule, under one
// set of budgets.
//
// An activation passes if, at some checkpoint of its goal, with a time W and a load
// of E slots and μ transactions,
//
//	E + μ + S(W) ≤ N(W),
//
// where N(W) is the slots that its supply has in that time, and S(W) the worst stall
// in them. Its span is the W at which that comes to hold. The assumptions are those of [Module.Assumptions].
type spanFinder struct {
	schedule *Schedule
	supplier regulator.Supplier
	steps    *limit.Counter
	reuse    *reuse // of the present task
}

// analysedWorkload is a demand with its results.
type analysedWorkload struct {
	*demand
	tasks    []*Task // its processes, or else itself
	headroom headroom
}

func (w *analysedWorkload) misses() bool {
	return slices.ContainsFunc(w.tasks, func(t *Task) bool { return t.misses() > 0 })
}

// analyseEach gives large demands to several CPUs, each with its share of the steps. If one is refused,
// it starts again in order, so that the same one always is.
func (f *spanFinder) analyseEach(demands []*demand) ([]*analysedWorkload, *arinc.Error) {
	const leastToShare = 1000
	var activations int
	for _, d := range demands {
		activations += len(d.activations) * d.taskCount()
	}
	if activations >= leastToShare {
		shares := f.steps.Shares(len(demands))
		all := parallel.Map(len(demands), func(i int) *analysedWorkload {
			own := spanFinder{schedule: f.schedule, supplier: f.schedule.supplier, steps: &shares[i]}
			w, _ := own.analyse(demands[i])
			return w
		})
		if !slices.Contains(all, nil) {
			f.steps.SpendShares(shares)
			return all, nil
		}
	}
	all := make([]*analysedWorkload, len(demands))
	for i, d := range demands {
		var err *arinc.Error
		all[i], err = f.analyse(d)
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (f *spanFinder) analyse(d *demand) (*analysedWorkload, *arinc.Error) {
	w := &analysedWorkload{demand: d, headroom: newHeadroom(d.taskCount())}
	for index := range d.taskCount() {
		t := newTask(d, index, f.schedule)
		f.reuse = f.newReuse()
		for i := range t.Activations {
			a := &t.Activations[i]
			var err *arinc.Error
			if d.needsOnsets(index) {
				err = f.analyseOnsets(w, index, a)
			} else {
				err = f.analyseGoal(w, index, a, d.goal(index, i))
			}
			if err != nil {
				return nil, err
			}
			t.Worst = tighter(t.Worst, a)
		}
		w.tasks = append(w.tasks, t)
	}
	return w, nil
}

func (f *spanFinder) analyseOnsets(w *analysedWorkload, task int, a *Activation) *arinc.Error {
	t := a.Task
	before := len(t.onsets)
	for g := range w.goals(task, a.Index) {
		onset := *a
		if err := f.analyseGoal(w, task, &onset, g); err != nil {
			return err
		}
		t.onsets = append(t.onsets, onset)
	}
	*a = summarise(t.onsets[before:])
	return nil
}

func (f *spanFinder) analyseGoal(w *analysedWorkload, task int, a *Activation, g goal) *arinc.Error {
	if err := f.selectRuns(a, g); err != nil {
		return err
	}
	if same, found := f.reuse.find(g); found {
		f.takeResult(a, g, same)
		return nil
	}
	supply, err := f.selectedSupply(a)
	if err != nil {
		return err
	}
	f.decide(a, g, supply)

	// The activation's verdict rests on none of these, though warnings do.
	w.headroom.measure(w.processes, task, a, g, supply)
	a.needsQuietBlocker = needsQuietBlocker(a, g, supply)
	f.compareCurves(a, g)
	f.reuse.keep(a)
	return nil
}

// newTask returns a task whose activations have no verdicts yet.
func newTask(d *demand, index int, s *Schedule) *Task {
	t := &Task{
		Partition: d.partition, Workload: d.workload, Period: d.period, Deadline: d.deadline(),
		Releases: d.releaseRule, Activations: make([]Activation, len(d.activations)), schedule: s,
	}
	if d.hasProcesses() {
		t.Process = &d.workload.Processes[index]
		t.OnsetStep = d.onsetStep
	}
	for i, a := range d.activations {
		first := d.windows[0]
		if len(a.Windows) > 0 {
			first = a.Windows[0].Window
		}
		t.Activations[i] = Activation{Task: t, Index: i, Release: a.Release, Position: first.Position}
	}
	return t
}

// decide gives an activation its span and its verdict, and a pass its
// certificate and its end.
func (f *spanFinder) decide(a *Activation, g goal, supply regulator.Supply) {
	a.Available = regulator.Length(g.Runs)
	a.Load, a.Span = firstFit(supply, g)
	a.Passed = a.Span != Never && a.Span <= a.Available
	f.place(a, g)
	if !a.Passed {
		return
	}
	bound := supply.Bound(a.Load.Transactions, a.Span)
	a.Price = bound.Price
	a.Pooled = bound.Pooled
	a.Regulated = bound.Regulated
}

// place sets what depends on when an activation lies.
func (f *spanFinder) place(a *Activation, g goal) {
	a.Release = g.release
	a.Runs = g.Runs
	if a.Passed {
		a.Finish = g.finish(a.Span, f.schedule.platform().regulator())
	}
}

// selectRuns holds an activation to the limits, and makes its runs the supplier's.
func (f *spanFinder) selectRuns(a *Activation, g goal) *arinc.Error {
	cause := func() limit.Cause { return sizeCause(a.Task.Process, a.Position, f.schedule.platform(), g) }
	size, ok := f.supplier.Select(g.Runs, maxBudgets/f.schedule.Cores)
	if !ok {
		return refusal(a.Position, "%s exceeds the limit of %d budgets (intervals times cores); %s",
			cause().Subject, maxBudgets, cause().WayOut)
	}
	if !f.steps.Take(int64(size), f.supplier.Cost(len(g.Checkpoints))) {
		return f.steps.Refusal(cause())
	}
	if load := g.last().Workload; load.Execution > arinc.MaxCount || load.Transactions > arinc.MaxCount {
		return refusal(a.Task.Workload.Position, "the load of %s exceeds the limit of %d slots or transactions; "+
			"check the units", a.Task.Label(), int64(arinc.MaxCount))
	}
	return nil
}

func (f *spanFinder) selectedSupply(a *Activation) (regulator.Supply, *arinc.Error) {
	supply, err := f.supplier.Supply()
	if err != nil {
		return nil, refusal(a.Position, "the activation exceeds the limits of the analysis: %v", err)
	}
	return supply, nil
}

// sizeCause says what makes a goal too large to analyse.
func sizeCause(process *arinc.Process, at arinc.Position, p *Platform, g goal) limit.Cause {
	switch {
	case p.IsTimeTriggered():
		const subject = "the number of budget intervals in this activation's windows"
		return limit.Cause{Position: at, Subject: subject, WayOut: useLongerIntervals}
	case process == nil:
		return limit.Cause{Position: at, Subject: "the number of windows", WayOut: "use fewer, longer ones"}
	}
	return limit.Cause{
		Position: process.Position,
		Subject:  fmt.Sprintf("process %q, with %d windows before its deadline,", process.Name, len(g.Runs)),
		WayOut:   "check its units, or give it a shorter Deadline than it has, which is safe",
	}
}

// firstFit returns the first load that fits, or else the last one, with its span.
func firstFit(supply regulator.Supply, g goal) (memsched.Workload, memsched.Periods) {
	load, span, ends := supply.FirstFit(g.Checkpoints)
	if !ends {
		return load, Never
	}
	return load, span
}
