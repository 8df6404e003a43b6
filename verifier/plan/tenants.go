package plan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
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
	return t.isMovable && (len(t.windows) == 0 || t.spare < 0 || t.Wish == pack.AsSoonAfter)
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

// measureTenants returns those of each schedule with what they need, or nil if that cannot be found.
func (p *planner) measureTenants(f fitting) [][]*tenant {
	all := make([][]*tenant, len(p.original))
	asTheyAre := p.try(p.original, f.conditions)
	if !asTheyAre.SpansChecked() {
		return nil
	}
	for i := range all {
		for _, partition := range p.module.Partitions {
			t := p.newTenant(i, partition)
			switch {
			case t == nil:
				continue
			case len(t.windows) > 0:
				p.measure(t, asTheyAre, f)
			case !t.isMovable || !p.measureAlone(i, t, f):
				return nil
			}
			t.takeWish(i, f.wishes)
			all[i] = append(all[i], t)
		}
	}
	return all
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
		if m.schedule == index && m.partition == partition {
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
		cores[pack.Interval{Start: w.Start, End: w.End()}]++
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

// measureAlone tries a tenant without windows in a schedule of its own, with all the time.
func (p *planner) measureAlone(index int, t *tenant, f fitting) bool {
	var own []arinc.Window
	for start := arinc.Duration(0); start < t.Frame; start += t.ownPeriod() {
		for rank := range t.Cores {
			w := p.newWindow(index, t, rank)
			w.Position = arinc.Position{File: plannedFile, Line: len(own) + 1}
			w.Start = start
			w.Duration = t.ownPeriod()
			w.PeriodStart = true
			own = append(own, w)
		}
	}
	alone := *p
	alone.members = t.members
	empty := make(windows, len(p.original))
	for i := range empty {
		empty[i] = p.withWindows(i, nil, nil)
	}
	empty[index] = p.withWindows(index, own, nil)
	result := alone.try(empty, f.conditions)
	if result.SpansChecked() {
		p.measure(t, result, f)
	}
	return result.SpansChecked()
}

// measure sets a tenant's demands from a trial in which it has windows.
func (p *planner) measure(t *tenant, tried *trial, f fitting) {
	s := tried.Schedules[t.members[0].schedule]
	var own []*arinc.Window
	for _, w := range timeline.Windows(s.Schedule) {
		if w.Partition.Partition == t.partition && w.Core == t.Cores[0] {
			own = append(own, w)
		}
	}
	coverage := timeline.NewCoverage(timeline.Unroll(own, s.Frame), s.Frame)
	t.WindowCost = p.windowCost(tried, t.members[0], t.Cores[0])
	t.spare = t.ownPeriod()
	times := map[arinc.Duration]arinc.Duration{}
	for _, m := range t.members {
		needs := p.needsOf(tried, m, f.aim.of(m))
		if m.workload.BestEffort {
			needs = []need{t.bestEffortNeed(coverage, f.isSparing)}
		}
		for _, n := range needs {
			end := n.release + n.within
			time := coverage.Between(n.release, end) + n.more - t.WindowCost*arinc.Duration(coverage.Pieces(n.release, end))
			if n.isSporadic { // whenever it comes, its deadline holds a whole period of the item
				times[t.Period] = max(times[t.Period], time)
			} else {
				within := min(n.within, t.Period)
				times[within] = max(times[within], time/max(n.within/t.Period, 1))
			}
			t.spare = min(t.spare, -n.more)
		}
	}
	if a := allocationOf(t.partition, s.Schedule); f.isSparing && p.limits.declaresOutside && a != nil {
		declared := allocationOf(t.partition, p.original[t.members[0].schedule]).Duration
		times[t.Period] = max(times[t.Period], declared/arinc.Duration(t.partsOfPeriod)-t.WindowCost)
		t.spare = min(t.spare, max(coverage.Between(0, t.ownPeriod())-declared, 0))
	}
	for _, within := range slices.Sorted(maps.Keys(times)) {
		if len(t.Demands) == 0 || times[within] > t.Demands[len(t.Demands)-1].Time {
			t.Demands = append(t.Demands, pack.Demand{Time: times[within], Within: within})
		}
	}
}

// bestEffortNeed is the time that it has or, if nothing is spared, half of that. Without
// windows, it is taken to have a tenth of its period.
func (t *tenant) bestEffortNeed(coverage timeline.Coverage, isSparing bool) need {
	has := coverage.Between(t.Offset, t.Offset+t.Period)
	wants := has
	if len(t.windows) == 0 {
		wants = t.Period / 10
	}
	if !isSparing {
		wants /= 2
	}
	return need{release: t.Offset, within: t.Period, more: wants - has}
}
