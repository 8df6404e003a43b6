package memsched

import (
	"errors"
	"fmt"
	"slices"
)

// Frame is a cyclic schedule with fixed windows, for which budgets are wanted.
type Frame struct {
	Platform      Platform
	Cores         int
	Length        Periods
	MinimumBudget Transactions // what every core keeps, busy or not
	// Windows say where cores are busy; budgets change only at their ends.
	// If nil, the runs of the activations are the windows.
	Windows      []Run
	Activations  []Activation
	Reservations []Reservation
}

// Activation is one release of a workload.
type Activation struct {
	Workload Workload
	// Runs are its periods in time order. They may lie past the end of the
	// frame, which repeats.
	Runs []Run
	// Goals, if any, must be met in place of Workload, which then only tells
	// the policies how much the activation asks for on average.
	Goals []Goal
}

// Goal is a load that grows with time and must catch up once: it is met if any
// of its checkpoints fits. A process's deadline is such a goal.
type Goal struct {
	Runs        []Run
	Checkpoints []Checkpoint
}

// Checkpoint is the load that has built up by the end of a goal's first
// periods.
type Checkpoint struct {
	Periods  Periods
	Workload Workload
}

func (a Activation) goals() []Goal {
	if len(a.Goals) > 0 {
		return a.Goals
	}
	return []Goal{{a.Runs, []Checkpoint{{totalLength(a.Runs), a.Workload}}}}
}

func totalLength(runs []Run) Periods {
	var total Periods
	for _, run := range runs {
		total += run.Length
	}
	return total
}

func (f *Frame) check() error {
	if err := f.Platform.check(); err != nil {
		return err
	}
	if f.Cores < 1 || f.Length < 1 || f.Length > f.Platform.horizon()/2 || f.MinimumBudget < 0 {
		return fmt.Errorf("a frame of %d periods on %d cores with a minimum budget of %d is out of range",
			f.Length, f.Cores, f.MinimumBudget)
	}
	if f.MinimumBudget > f.Platform.Capacity()/Transactions(f.Cores) {
		return fmt.Errorf("%d minimum %w (%d)", f.Cores, ErrOversubscribed, f.Platform.Capacity())
	}
	err := f.checkRuns(f.Windows)
	for _, a := range f.Activations {
		err = errors.Join(err, f.checkRuns(a.Runs))
		if !a.Workload.valid() {
			err = fmt.Errorf("workload %+v is out of range", a.Workload)
		}
		for _, goal := range a.Goals {
			err = errors.Join(err, f.checkGoal(goal))
		}
		if err != nil {
			break
		}
	}
	if err != nil {
		return err
	}
	return f.checkReservations()
}

func (f *Frame) checkGoal(goal Goal) error {
	if err := f.checkRuns(goal.Runs); err != nil {
		return err
	}
	length := totalLength(goal.Runs)
	for _, c := range goal.Checkpoints {
		if c.Periods < 0 || c.Periods > length || !c.Workload.valid() {
			return fmt.Errorf("checkpoint %+v is out of range", c)
		}
	}
	return nil
}

func (f *Frame) checkRuns(runs []Run) error {
	left := f.Platform.horizon()
	for _, run := range runs {
		if run.Core < 0 || run.Core >= f.Cores || run.Start < 0 || run.Start > f.Platform.horizon() ||
			run.Length < 1 || run.Length > f.Length {
			return fmt.Errorf("run %+v does not lie in a frame of %d periods on %d cores", run, f.Length, f.Cores)
		}
		left -= run.Length
		if left < 0 {
			return errors.New("runs are longer in all than 2^62 slots")
		}
	}
	return nil
}

// grid is a frame cut wherever a window starts or ends.
type grid struct {
	*Frame
	edges edges
	busy  []bool         // by interval, then core
	least []Transactions // see leastIn
}

func (f *Frame) grid() grid {
	windows := f.Windows
	if windows == nil {
		for _, a := range f.Activations {
			windows = append(windows, a.Runs...)
		}
	}
	g := grid{Frame: f, edges: edges{0, f.Length}}
	for _, w := range windows {
		g.edges = append(g.edges, w.Start%f.Length, w.End()%f.Length)
	}
	for _, r := range f.Reservations {
		g.edges = append(g.edges, r.Start%f.Length, r.End()%f.Length)
	}
	slices.Sort(g.edges)
	g.edges = slices.Compact(g.edges)
	g.busy = make([]bool, g.intervals()*f.Cores)
	for _, w := range windows {
		g.edges.cut(w, func(interval int, _ Periods) { g.busy[interval*f.Cores+w.Core] = true })
	}
	g.setLeast()
	return g
}

func (g grid) intervals() int { return len(g.edges) - 1 }
