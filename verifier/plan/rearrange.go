package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// scope is how much of a core is laid out anew.
type scope int

const (
	// inIdleTime places only the partitions that need it, round the others.
	inIdleTime scope = iota
	// inSpareTime first takes from the others what they do not need.
	inSpareTime
	// wholeCore places all that can move.
	wholeCore
)

// arrangement is one way of laying a schedule out.
type arrangement struct {
	scope scope // at least
	// byNeed puts new partitions where least is needed, and not where least is taken.
	byNeed bool
	// shortFirst reverses the order of partitions with the same period.
	shortFirst, splits bool
}

// rearrangements returns windows in which, by estimate, every member has its aim.
func (p *planner) rearrangements(f fitting) []windows {
	ways := []arrangement{{scope: inIdleTime}, {scope: inSpareTime, byNeed: true}}
	if p.limits.allows != nil {
		ways = append(ways, arrangement{scope: wholeCore, byNeed: true, shortFirst: true},
			arrangement{scope: wholeCore, byNeed: true, splits: true},
			arrangement{scope: wholeCore, byNeed: true, shortFirst: true, splits: true})
	}
	tenants := p.measureTenants(f)
	var all []windows
	for _, way := range ways {
		laidOut := p.layOut(tenants, way, f)
		isSame := func(other windows) bool { return p.changeOf(other) == p.changeOf(laidOut) }
		if laidOut != nil && !slices.ContainsFunc(all, isSame) {
			all = append(all, laidOut)
		}
	}
	return all
}

func (p *planner) layOut(tenants [][]*tenant, way arrangement, f fitting) windows {
	if tenants == nil {
		return nil
	}
	laidOut := slices.Clone(p.original)
	for i, own := range tenants {
		if !slices.ContainsFunc(own, (*tenant).mustBePlaced) {
			continue
		}
		a := arranger{planner: p, index: i, way: way, isSparing: f.isSparing, scopes: map[int]scope{}}
		a.tenants = p.withCores(i, own, way.byNeed)
		if laidOut[i] = a.arrange(); laidOut[i] == nil {
			return nil
		}
	}
	return laidOut
}

// arranger lays one schedule out.
type arranger struct {
	*planner
	index     int
	way       arrangement
	isSparing bool
	tenants   []*tenant
	scopes    map[int]scope // by core
}

// arrange widens the scope of a core until all fit on it.
func (a *arranger) arrange() *arinc.Schedule {
	for {
		placed, stuck := a.place()
		if stuck == nil {
			return a.scheduleOf(placed)
		}
		narrowest := a.scopeOf(stuck, slices.Min)
		if narrowest == wholeCore {
			return nil
		}
		for _, core := range stuck.Cores {
			a.scopes[core] = max(a.scopes[core], narrowest+1)
		}
	}
}

// scopeOf returns the narrowest or the widest of a tenant's cores.
func (a *arranger) scopeOf(t *tenant, choose func([]scope) scope) scope {
	scopes := make([]scope, len(t.Cores))
	for i, core := range t.Cores {
		scopes[i] = a.scopes[core]
		if a.hasWorkOn(core) {
			scopes[i] = max(scopes[i], a.way.scope)
		}
	}
	return choose(scopes)
}

func (a *arranger) hasWorkOn(core int) bool {
	return slices.ContainsFunc(a.tenants, func(t *tenant) bool { return t.mustBePlaced() && slices.Contains(t.Cores, core) })
}

// placement is where the tenants' windows lie.
type placement struct {
	kept   map[*tenant][]arinc.Window
	placed map[*tenant][][]pack.Interval
}

// place returns the first tenant that does not fit, if one does not.
func (a *arranger) place() (placement, *tenant) {
	board := pack.Board{Grain: a.limits.grain, Shortest: a.limits.shortest, Allows: a.limits.allows, Splits: a.way.splits}
	result := placement{map[*tenant][]arinc.Window{}, map[*tenant][][]pack.Interval{}}
	var lifted []*tenant
	for _, t := range a.tenants {
		scope := a.scopeOf(t, slices.Max)
		switch {
		case t.isMovable && (t.mustBePlaced() || scope == wholeCore):
			lifted = append(lifted, t)
		case t.isMovable && scope == inSpareTime:
			result.kept[t] = t.trimmed(a.limits)
		default:
			result.kept[t] = t.windows
		}
		for _, w := range result.kept[t] {
			board.Take(w.Core, pack.Interval{Start: w.Start, End: w.End()})
		}
	}
	for _, w := range a.original[a.index].Reserved {
		for _, core := range a.tenants[0].Cores { // such a kernel has only one
			board.Take(core, pack.Interval{Start: w.Start, End: w.End()})
		}
	}
	slices.SortStableFunc(lifted, a.compareTenants)
	for _, t := range lifted {
		item := t.Item
		if item.Wish == pack.IfFree && a.scopeOf(t, slices.Max) == wholeCore && !a.hasWishes() {
			item.Wish = pack.Anywhere // old places would only break the free time up
		}
		if result.placed[t] = board.Place(item); result.placed[t] == nil {
			return result, t
		}
	}
	return result, nil
}

func (a *arranger) hasWishes() bool {
	return slices.ContainsFunc(a.tenants, func(t *tenant) bool { return t.Wish == pack.AsSoonAfter })
}

// compareTenants puts first what is hardest to place later.
func (a *arranger) compareTenants(x, y *tenant) int {
	byTime := cmp.Compare(y.time(), x.time())
	if a.way.shortFirst {
		byTime = -byTime
	}
	return cmp.Or(
		cmp.Compare(x.Period, y.Period), cmp.Compare(len(y.Cores), len(x.Cores)), cmp.Compare(y.rank, x.rank),
		cmp.Compare(x.gridDeadline(), y.gridDeadline()), byTime)
}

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
	oldLengths := map[arinc.Position]arinc.Duration{}
	for _, w := range original.Windows {
		oldLengths[w.Position] = w.Duration
	}
	starts := map[int][]arinc.Duration{}
	for _, w := range slices.Concat(all, original.Reserved) {
		starts[w.Core] = append(starts[w.Core], w.Start)
	}
	for _, own := range starts {
		slices.Sort(own)
	}
	for _, element := range timeline.ByElement(all) {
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
		Frame: t.Frame, Core: core, VirtualCPU: rank, CoreStated: p.platform.Cores > 1,
	}
	if w.Allocation == nil && (p.module.Dialect == arinc.Classic || p.module.Dialect == arinc.AIR) {
		entry := arinc.Position{File: plannedFile, Column: slices.Index(p.module.Partitions, t.partition) + 1}
		w.Allocation = &arinc.Allocation{Position: entry, Partition: reference, Period: t.ownPeriod()}
	}
	return w
}
