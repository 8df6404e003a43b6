package verifier

import (
	"encoding/binary"
)

// Under constant budgets a supply does not depend on when it starts, and most activations of a task
// have windows of the same lengths. Their result is found once.

// reuse holds the results of one task by the shapes of their goals. The zero value holds none, ever.
type reuse struct {
	results map[string]Activation
	shape   []byte
}

func (f *spanFinder) newReuse() *reuse {
	s := f.schedule
	if len(s.Memory) != 1 || s.HasQuietCores() {
		return &reuse{}
	}
	return &reuse{results: map[string]Activation{}}
}

// find returns the result of a goal that differs only in when it starts.
func (r *reuse) find(g goal) (Activation, bool) {
	if r.results == nil {
		return Activation{}, false
	}
	r.shape = r.shape[:0]
	add := func(numbers ...int64) {
		for _, n := range numbers {
			r.shape = binary.AppendVarint(r.shape, n)
		}
	}
	add(int64(len(g.Runs)), int64(len(g.Checkpoints)))
	for _, run := range g.Runs {
		add(int64(run.Core), int64(run.Length))
	}
	for _, c := range g.Checkpoints {
		add(int64(c.Periods), int64(c.Workload.Execution), int64(c.Workload.Transactions))
	}
	for _, o := range g.offers {
		add(o.Activations, o.Windows, int64(o.Periods), int64(o.Elapsed))
	}
	a, found := r.results[string(r.shape)]
	return a, found
}

// keep is for the goal that find has last looked for.
func (r *reuse) keep(a *Activation) {
	const mostShapes, longestShape = 1024, 1024
	if r.results != nil && len(r.results) < mostShapes && len(r.shape) <= longestShape {
		r.results[string(r.shape)] = *a
	}
}

// takeResult gives an activation that of another with the same shape.
func (f *spanFinder) takeResult(a *Activation, g goal, same Activation) {
	same.Index = a.Index
	same.Position = a.Position
	*a = same
	f.place(a, g)
}
