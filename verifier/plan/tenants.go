package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
)

// tenant is a partition in one schedule, as something to lay out.
type tenant struct {
	pack.Item
	partition *arinc.Partition
	members   []*member
	windows   []arinc.Window // its original ones, in time order

	isMovable, isMarked bool
	// choosesCore means that its Cores are only those on which it was measured.
	choosesCore bool
	// partsOfPeriod is more than 1 where a sporadic process needs windows more often than
	// its partition is released. The item's period is then one such part.
	partsOfPeriod int
	spare         arinc.Duration // in each period; negative if it lacks time
	rank          int            // of its wish; the first has the highest
}

func (t *tenant) mustBePlaced() bool {
	return t.isMovable && (len(t.windows) == 0 || t.spare < 0 || t.isWished())
}

func (t *tenant) isWished() bool { return t.Wish == pack.AsSoonAfter }

// withSpareTime returns its item with all the time that its windows have.
func (t *tenant) withSpareTime() pack.Item {
	item := t.Item
	if len(t.windows) > 0 && t.spare > 0 {
		item.Demands = slices.Clone(item.Demands)
		item.Demands[len(item.Demands)-1].Time += t.spare / arinc.Duration(t.partsOfPeriod)
	}
	return item
}

func (t *tenant) ownPeriod() arinc.Duration { return t.Period * arinc.Duration(t.partsOfPeriod) }

// time is what it needs in each of the item's periods, if that is one window.
func (t *tenant) time() arinc.Duration { return t.Demands[len(t.Demands)-1].Time + t.WindowCost }

// gridDeadline is the offset by which its first demand must be met, wherever its windows lie.
func (t *tenant) gridDeadline() arinc.Duration {
	if t.OnGrid {
		return t.Demands[0].Within
	}
	return t.Period
}

// trimmed returns its windows without its spare time, which the last of each period gives up.
func (t *tenant) trimmed(limits windowLimits) []arinc.Window {
	windows := slices.Clone(t.windows)
	left := map[[2]arinc.Duration]arinc.Duration{} // by core and period
	for i, w := range slices.Backward(windows) {
		key := [2]arinc.Duration{arinc.Duration(w.Core), (w.Start - t.Offset + t.Frame) % t.Frame / t.ownPeriod()}
		if _, isKnown := left[key]; !isKnown {
			left[key] = t.spare
		}
		cut := max(min(left[key], w.Duration-limits.shortest), 0) / limits.grain * limits.grain
		windows[i].Duration -= cut
		left[key] -= cut
	}
	return windows
}

func (t *tenant) takeWish(index int, wishes []wish) {
	for i, w := range wishes {
		if w.schedule == index && w.partition == t.partition {
			t.Wish = pack.AsSoonAfter
			t.Offset = w.offset % t.Period
			t.rank = len(wishes) - i
		}
	}
}

// newTenant returns nil for a partition that is not in the schedule.
func (p *planner) newTenant(index int, partition *arinc.Partition) *tenant {
	s := p.original[index]
	t := &tenant{partition: partition, partsOfPeriod: 1}
	for _, m := range p.members {
		if m.isOf(index, partition) {
			t.members = append(t.members, m)
		}
	}
	if t.members == nil {
		return nil
	}
	for _, w := range s.Windows {
		if w.Partition.Partition == partition {
			t.windows = append(t.windows, w)
		}
	}
	slices.SortStableFunc(t.windows, func(a, b arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	if t.windows == nil {
		t.Cores, t.choosesCore = p.coresFor(index, t)
		t.isMarked = p.module.Dialect != arinc.XtratuM && p.module.Dialect != arinc.PRTOS
	} else {
		t.takeWindows()
	}
	t.OnGrid = !t.isMarked
	t.Frame = s.FrameOf(t.Cores[0])
	t.Period = cmp.Or(t.members[0].period, t.Frame)
	t.isMovable = p.isMovable(s, t)
	if t.isMovable {
		t.Offset %= t.Period
		t.divideForSporadic(p.limits.grain)
	}
	return t
}

func (t *tenant) takeWindows() {
	for _, w := range t.windows {
		if !slices.Contains(t.Cores, w.Core) {
			t.Cores = append(t.Cores, w.Core)
		}
	}
	mark := slices.IndexFunc(t.windows, func(w arinc.Window) bool { return w.PeriodStart })
	t.isMarked = mark >= 0
	t.Offset = t.windows[max(mark, 0)].Start
	t.Wish = pack.IfFree
}

// isMovable reports whether a tenant has one period, and the same windows on all its cores.
func (p *planner) isMovable(s *arinc.Schedule, t *tenant) bool {
	a := allocationOf(t.partition, s)
	hasOtherPeriod := func(m *member) bool { return cmp.Or(m.period, t.Frame) != t.Period }
	hasOtherFrame := func(core int) bool { return s.FrameOf(core) != t.Frame || !s.HasCore(core) }
	isFixed := func(w arinc.Window) bool { return !p.module.CanRewrite(s, w) || w.Duration == 0 }
	if t.Frame == 0 || t.Frame%t.Period != 0 || t.Period%p.limits.grain != 0 || a != nil && a.Period != t.Period ||
		slices.ContainsFunc(t.members, hasOtherPeriod) || slices.ContainsFunc(t.Cores, hasOtherFrame) ||
		slices.ContainsFunc(t.windows, isFixed) {
		return false
	}
	cores := map[pack.Interval]int{}
	for _, w := range t.windows {
		cores[intervalOf(w)]++
	}
	return len(cores)*len(t.Cores) == len(t.windows)
}

// divideForSporadic makes the item's period no longer than any sporadic deadline.
func (t *tenant) divideForSporadic(grain arinc.Duration) {
	const mostParts = 64
	shortest := t.Period
	for _, m := range t.members {
		for _, process := range m.workload.Processes {
			if process.Sporadic {
				shortest = min(shortest, process.Deadline)
			}
		}
	}
	for parts := (t.Period + shortest - 1) / shortest; parts <= mostParts; parts++ {
		if t.Period%(parts*grain) == 0 {
			t.partsOfPeriod = int(parts)
			t.Period /= parts
			return
		}
	}
}
