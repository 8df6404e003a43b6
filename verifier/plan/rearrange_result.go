package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
	"github.com/a653verify/a653verify/verifier/internal/shift"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// scheduleOf gives back the time that was taken from a partition and not used.
func (a *arranger) scheduleOf(result placement) *arinc.Schedule {
	var all []arinc.Window
	for _, t := range a.tenants {
		all = append(all, result.kept[t]...)
		if result.placed[t] != nil {
			all = append(all, a.windowsOf(t, result.placed[t], len(all))...)
		}
	}
	s := a.original[a.index]
	giveBack(all, s, a.module.Edition == arinc.EarlyJetOS)
	return a.withWindows(a.index, all, s.Reserved)
}

// giveBack lengthens each window into the idle time after it: to its old length or, for a
// kernel that has no idle slots, to the next window.
func giveBack(all []arinc.Window, original *arinc.Schedule, takesAll bool) {
	oldLengths := lengthsOf(original)
	starts := map[int][]arinc.Duration{}
	for _, w := range slices.Concat(all, original.Reserved) {
		starts[w.Core] = append(starts[w.Core], w.Start)
	}
	for _, own := range starts {
		slices.Sort(own)
	}
	for element := range timeline.ByElement(all) {
		first := element[0]
		end := min(first.Start+oldLengths[first.Position], first.Frame)
		if takesAll {
			end = first.Frame
		}
		if a := first.Allocation; a != nil && !a.Advisory {
			end = min(end, (first.Start/a.Period+1)*a.Period)
		}
		for _, w := range element {
			if next, _ := slices.BinarySearch(starts[w.Core], w.Start+1); next < len(starts[w.Core]) {
				end = min(end, starts[w.Core][next])
			}
		}
		for i := range element {
			element[i].Duration = max(first.Duration, end-first.Start)
		}
	}
}

// slideNewWindows moves them on into idle time, as far as that gives the windows before them
// their old lengths back.
func (p *planner) slideNewWindows(index int, s *arinc.Schedule) *arinc.Schedule {
	oldLengths := lengthsOf(p.original[index])
	all := p.edgesOf(index, s)
	var old []*element
	for _, e := range all.elements {
		w := e.first()
		if w.Position.File == plannedFile {
			all.add(shift.Exactly(e.start, e.end, w.Duration)...)
			continue
		}
		old = append(old, e)
		longest := max(oldLengths[w.Position], w.Duration)
		all.add(shift.Exactly(shift.Origin, e.start, w.Start)...)
		all.add(e.lasts(w.Duration), shift.Rule{Earlier: e.end, Later: e.start, Gap: -longest})
	}
	latest, ok := all.Furthest(shift.Later)
	if !ok {
		return s
	}
	wanted := slices.Clone(all.Original)
	for _, e := range old {
		wanted[e.end] = latest[e.end]
	}
	times, ok := all.Nearest(wanted, shift.Later)
	if !ok || slices.Equal(times, all.Original) {
		return s
	}
	return p.scheduleAt(index, all, times)
}

func lengthsOf(s *arinc.Schedule) map[arinc.Position]arinc.Duration {
	lengths := map[arinc.Position]arinc.Duration{}
	for _, w := range s.Windows {
		lengths[w.Position] = w.Duration
	}
	return lengths
}

// windowsOf makes the windows of a tenant, with the elements of its old ones as far as those go.
func (a *arranger) windowsOf(t *tenant, periods [][]pack.Interval, serial int) []arinc.Window {
	old := map[int][]arinc.Window{}
	for _, w := range t.windows {
		old[w.Core] = append(old[w.Core], w)
	}
	reused := matchOldWindows(old[t.Cores[0]], slices.Concat(periods...))
	sharesElement := a.module.Dialect == arinc.AIR || a.module.Dialect == arinc.NewLayout
	var all []arinc.Window
	for i, own := range periods {
		for j, time := range own {
			for rank, core := range t.Cores {
				w := a.newWindow(a.index, t, rank)
				w.Position = arinc.Position{File: plannedFile, Line: serial + len(all) + 1}
				if at, isOld := reused[time]; isOld {
					w = old[core][at]
				} else if sharesElement {
					w.Position.Line -= rank
				}
				w.Start = time.Start
				w.Duration = time.End - time.Start
				w.PeriodStart = j == 0 && i%t.partsOfPeriod == 0 && t.isMarked
				all = append(all, w)
			}
		}
	}
	return all
}

// matchOldWindows pairs those that start at the same time, and then the others in order.
func matchOldWindows(old []arinc.Window, times []pack.Interval) map[pack.Interval]int {
	matched, isUsed := map[pack.Interval]int{}, make([]bool, len(old))
	for _, time := range times {
		at, found := slices.BinarySearchFunc(old, time.Start, func(w arinc.Window, start arinc.Duration) int {
			return cmp.Compare(w.Start, start)
		})
		if found {
			matched[time] = at
			isUsed[at] = true
		}
	}
	for _, time := range times {
		if _, isMatched := matched[time]; !isMatched && slices.Contains(isUsed, false) {
			matched[time] = slices.Index(isUsed, false)
			isUsed[matched[time]] = true
		}
	}
	return matched
}

// plannedFile is in the position of what has no element yet.
const plannedFile = "(planned)"

// newWindow returns one without a time, on the tenant's core of some rank.
func (p *planner) newWindow(index int, t *tenant, rank int) arinc.Window {
	core := t.Cores[rank]
	if at := slices.IndexFunc(t.windows, func(w arinc.Window) bool { return w.Core == core }); at >= 0 {
		w := t.windows[at]
		w.ID = ""
		return w
	}
	reference := &arinc.Reference{ID: t.partition.ID, Name: t.partition.Name, InSchedule: true, Partition: t.partition}
	w := arinc.Window{
		Partition: reference, Allocation: allocationOf(t.partition, p.original[index]),
		Frame: t.Frame, Core: core, VirtualCPU: rank, CoreStated: core > 0 || p.platform.Cores > 1 && p.namesCores(),
	}
	if w.Allocation == nil && (p.module.Dialect == arinc.Classic || p.module.Dialect == arinc.AIR) {
		entry := arinc.Position{File: plannedFile, Column: slices.Index(p.module.Partitions, t.partition) + 1}
		w.Allocation = &arinc.Allocation{Position: entry, Partition: reference, Period: t.ownPeriod()}
	}
	return w
}
