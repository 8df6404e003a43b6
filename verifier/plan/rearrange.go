package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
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
	// displaces places those that must be placed first, and then those that were in their way.
	displaces bool
	// keepsTime places each with all the time that it has, and not just what it needs.
	keepsTime bool
}

// rearrangements returns windows in which, by estimate, every member has its aim.
func (p *planner) rearrangements(tenants [][]*tenant) []windows {
	ways := []arrangement{{scope: inIdleTime}, {scope: inSpareTime, byNeed: true}}
	if slices.ContainsFunc(slices.Concat(tenants...), (*tenant).isWished) {
		ways = append(ways, arrangement{displaces: true, keepsTime: true}, arrangement{displaces: true})
	}
	if p.limits.allows != nil {
		ways = append(ways, arrangement{scope: wholeCore, byNeed: true, shortFirst: true},
			arrangement{scope: wholeCore, byNeed: true, splits: true},
			arrangement{scope: wholeCore, byNeed: true, shortFirst: true, splits: true})
	}
	var all []windows
	for _, way := range ways {
		laidOut := p.layOut(tenants, way)
		isSame := func(other windows) bool { return p.changeOf(other) == p.changeOf(laidOut) }
		if laidOut != nil && !slices.ContainsFunc(all, isSame) {
			all = append(all, laidOut)
		}
	}
	return all
}

func (p *planner) layOut(tenants [][]*tenant, way arrangement) windows {
	if tenants == nil {
		return nil
	}
	laidOut := slices.Clone(p.original)
	for i, own := range tenants {
		if !slices.ContainsFunc(own, (*tenant).mustBePlaced) {
			continue
		}
		a := arranger{planner: p, index: i, way: way, scopes: map[int]scope{}}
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
	index   int
	way     arrangement
	tenants []*tenant
	scopes  map[int]scope // by core
}

// arrange widens the scope of a core until all fit on it.
func (a *arranger) arrange() *arinc.Schedule {
	for {
		placed, stuck := a.place()
		if stuck == nil {
			return a.scheduleOf(placed)
		}
		narrowest := a.scopeOf(stuck, slices.Min)
		if narrowest == wholeCore || a.way.displaces {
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
	return slices.ContainsFunc(a.tenants, func(t *tenant) bool {
		return t.mustBePlaced() && slices.Contains(t.Cores, core)
	})
}

// placement is where the tenants' windows lie.
type placement struct {
	board  *pack.Board
	kept   map[*tenant][]arinc.Window
	placed map[*tenant][][]pack.Interval
}

func (p placement) keep(t *tenant, windows []arinc.Window) {
	p.kept[t] = windows
	for _, w := range windows {
		p.board.Take(w.Core, intervalOf(w))
	}
}

func (p placement) isTaken(w arinc.Window) bool { return !p.board.IsFree(w.Core, intervalOf(w)) }

func intervalOf(w arinc.Window) pack.Interval { return pack.Interval{Start: w.Start, End: w.End()} }

// place returns the first tenant that does not fit, if one does not.
func (a *arranger) place() (placement, *tenant) {
	result := a.emptyPlacement()
	var lifted, yielding []*tenant
	for _, t := range a.tenants {
		scope := a.scopeOf(t, slices.Max)
		switch {
		case !t.isMovable:
			result.keep(t, t.windows)
		case t.mustBePlaced() || scope == wholeCore:
			lifted = append(lifted, t)
		case a.way.displaces:
			yielding = append(yielding, t)
		case scope == inSpareTime:
			result.keep(t, t.trimmed(a.limits))
		default:
			result.keep(t, t.windows)
		}
	}
	if stuck := a.placeAll(lifted, result); stuck != nil {
		return result, stuck
	}
	var displaced []*tenant
	for _, t := range yielding {
		if slices.ContainsFunc(t.windows, result.isTaken) {
			displaced = append(displaced, t)
		} else {
			result.keep(t, t.windows)
		}
	}
	return result, a.placeAll(displaced, result)
}

// emptyPlacement has only the kernel's own slots.
func (a *arranger) emptyPlacement() placement {
	board := &pack.Board{
		Grain: a.limits.grain, Shortest: a.limits.shortest, Allows: a.limits.allows, Splits: a.way.splits,
	}
	for _, w := range a.original[a.index].Reserved {
		for _, core := range a.tenants[0].Cores { // such a kernel has only one
			board.Take(core, intervalOf(w))
		}
	}
	return placement{board, map[*tenant][]arinc.Window{}, map[*tenant][][]pack.Interval{}}
}

func (a *arranger) placeAll(tenants []*tenant, result placement) (stuck *tenant) {
	hasWishes := slices.ContainsFunc(a.tenants, (*tenant).isWished)
	slices.SortStableFunc(tenants, a.compareTenants)
	for _, t := range tenants {
		item := t.Item
		if a.way.keepsTime {
			item = t.withSpareTime()
		}
		if item.Wish == pack.IfFree && a.scopeOf(t, slices.Max) == wholeCore && !hasWishes {
			item.Wish = pack.Anywhere // old places would only break the free time up
		}
		result.placed[t] = result.board.Place(item)
		if result.placed[t] == nil {
			return t
		}
	}
	return nil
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
