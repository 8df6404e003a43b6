package plan

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// retiming is the changes to a module so far.
type retiming struct {
	windows []arinc.Window
	// declared holds allocations by position, since XtratuM's serve every plan.
	declared map[arinc.Position]arinc.Allocation
}

func (r retiming) apply(m *arinc.Module) ([]byte, error) {
	return m.Retime(r.windows, slices.Collect(maps.Values(r.declared)))
}

// with returns r and the changes that put the layout's blocks in new windows.
func (r retiming) with(l *layout, placed []memsched.Window) retiming {
	next := retiming{slices.Clone(r.windows), map[arinc.Position]arinc.Allocation{}}
	maps.Copy(next.declared, r.declared)
	for i, m := range l.members {
		for _, old := range m.windows {
			w := *old
			w.Start = old.Start/m.period*m.period + arinc.Duration(placed[i].Start)*l.regulation
			w.Duration = arinc.Duration(placed[i].Length) * l.regulation
			next.windows = append(next.windows, w)
			if a := old.Allocation; a != nil && w.Duration != old.Duration {
				next.declare(*a, m.period, old.Duration, w.Duration)
			}
		}
	}
	return next
}

// declare keeps the declared duration true. One that the kernel ignores is only
// lowered, and only if it held before.
func (r retiming) declare(a arinc.Allocation, period, before, after arinc.Duration) {
	if a.Period%period != 0 {
		return
	}
	before = a.Period / period * before
	after = a.Period / period * after
	if a.Advisory && (a.Duration > before || a.Duration <= after) {
		return
	}
	if earlier, ok := r.declared[a.Position]; !ok || after < earlier.Duration {
		a.Duration = after
		r.declared[a.Position] = a
	}
}

// resize finds windows and budgets for one schedule, and adds the windows to
// the changes.
func (p *planner) resize(m *verifier.Module, index int, changes *retiming) (memsched.Schedule, error) {
	best := m.Schedules[index]
	l, err := newLayout(m, best)
	if err != nil {
		return nil, err
	}
	for _, worstCasePart := range []float64{0, 0.25, 0.5, 1} {
		exact := l.setLoads(m.Platform, worstCasePart)
		arrangement, err := l.Arrange(math.Inf(1))
		switch {
		case errors.Is(err, memsched.ErrNoRoom) && exact:
			return nil, noRoom(m, best)
		case errors.Is(err, memsched.ErrNoRoom):
			continue
		case err != nil:
			return nil, fmt.Errorf("%s: cannot resize: %w", m.File, err)
		}
		moved := changes.with(l, arrangement.Windows)
		tried, err := p.try(m, index, moved, arrangement.Schedule)
		if err != nil {
			return nil, err
		}
		if fits(tried) {
			*changes = moved
			return tried.Memory, nil
		}
		if leastGrowth(tried) > leastGrowth(best) {
			best = tried
		}
		if exact {
			break
		}
	}
	if err := excessTransactions(m, m.Schedules[index]); err != nil {
		return nil, err
	}
	return nil, searchFailed(m, best, "reduce its work, or move a partition to another core")
}

// try verifies new windows, under the budgets that came with them and under
// those of a fresh search, and returns the better.
func (p *planner) try(
	m *verifier.Module, index int, moved retiming, budgets memsched.Schedule,
) (*verifier.Schedule, error) {
	all := make([]memsched.Schedule, len(m.Schedules))
	for i, s := range m.Schedules {
		all[i] = s.Memory
	}
	all[index] = budgets
	module, moduleErr := moved.apply(m.Input.Module)
	timing, timingErr := m.Input.Timing.WithIntervals(memorySchedules(m, all))
	if err := errors.Join(moduleErr, timingErr); err != nil {
		return nil, fmt.Errorf("%s: cannot resize: %w", m.File, err)
	}
	// Under the old module's name, its includes are still found.
	trial := map[string][]byte{filepath.Clean(p.Module): module, filepath.Clean(p.TimingOut): timing}
	given := verify(p.Module, p.TimingOut, "", trial)
	searched := verify(p.Module, p.TimingOut, memsched.Search, trial)
	if !searched.SpansChecked() {
		return nil, notFound(searched)
	}
	if !given.SpansChecked() { // its budgets change with time, which cores out of step cannot follow
		return searched.Schedules[index], nil
	}
	return better(searched.Schedules[index], given.Schedules[index], searched.Platform.MinimumBudget), nil
}
