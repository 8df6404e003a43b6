package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// fitting says what windows are to achieve, and how they may change.
type fitting struct {
	conditions
	aim        aim
	rearranges bool
	wishes     []wish
	// mustBeTimely rules out windows in which a chain or a port is late.
	mustBeTimely bool
}

// wish is where a partition's first release should lie, for the sake of a chain or a port.
type wish struct {
	schedule  int
	partition *arinc.Partition
	offset    arinc.Duration
}

// fit returns the trial of windows in which every member has its aim, or nil.
func (p *planner) fit(f fitting) *trial {
	if f.rearranges {
		return p.rearrange(f)
	}
	return p.resize(p.original, f)
}

// rearrange lays windows out by estimates, and leaves what those have missed to resizing.
// Where that has no room, it raises them and starts again.
func (p *planner) rearrange(f fitting) *trial {
	const mostRounds = 3
	tenants := p.measureTenants(f)
	f.wishes = nil // the tenants have them
	var best *trial
	for range mostRounds {
		layouts := p.rearrangements(tenants)
		for _, start := range layouts {
			best = p.better(best, p.resize(start, f))
		}
		if best != nil || layouts == nil || !p.raiseDemands(tenants, p.try(layouts[0], f.conditions), f.aim) {
			break
		}
	}
	if best == nil {
		return nil
	}
	slid := slices.Clone(best.windows)
	for i, s := range slid {
		slid[i] = p.slideNewWindows(i, s)
	}
	if slices.Equal(slid, best.windows) {
		return best
	}
	return p.better(best, p.resize(slid, f))
}

// better returns the trial that is less late, or else has the smaller change. Either may be nil.
func (p *planner) better(a, b *trial) *trial {
	switch {
	case a == nil || b == nil:
		return cmp.Or(a, b)
	case b.lateness() < a.lateness():
		return b
	case b.lateness() == a.lateness() && p.changeOf(b.windows).isLess(p.changeOf(a.windows)):
		return b
	}
	return a
}

// resize moves edges until no member lacks time. Each round learns from the last one's trial.
func (p *planner) resize(start windows, f fitting) *trial {
	const mostRounds = 40
	t := p.try(start, f.conditions)
	if !t.SpansChecked() || start.leavesOut(p.members) {
		return nil
	}
	resizers := make([]*resizer, len(start))
	for i := range resizers {
		resizers[i] = p.newResizer(i, t, f)
	}
	for round := 0; round < mostRounds && t.SpansChecked(); round++ {
		next := slices.Clone(t.windows)
		for i, r := range resizers {
			lacks, isPossible := r.learn(t, f)
			isWished := slices.ContainsFunc(f.wishes, func(w wish) bool { return w.schedule == i })
			if isPossible && (lacks || round == 0 && (isWished || start[i] != p.original[i])) {
				next[i], isPossible = r.solve(f.wishes)
			}
			if !isPossible {
				return nil
			}
		}
		if slices.Equal(next, t.windows) {
			return t
		}
		t = p.try(next, f.conditions)
	}
	return nil
}

// fitMost returns windows for the aim or, failing that, for the greatest growth that it finds,
// with the fitting that gave them. The trial is nil if nothing passes.
func (p *planner) fitMost(f fitting) (*trial, fitting) {
	const precision = 0.005
	wanted := f.aim.growth
	at := func(growth float64) *trial {
		p.report("looking for windows with %.1f%% headroom", 100*(growth-1))
		f.aim = f.aim.at(growth)
		t := p.fit(f)
		if t != nil && f.mustBeTimely && t.lateness() > 0 {
			return nil
		}
		return t
	}
	if t := at(wanted); t != nil {
		return t, f
	}
	best, enough, tooMuch := at(1), 1.0, wanted
	for best != nil && tooMuch > enough*(1+precision) {
		middle := math.Sqrt(enough * tooMuch)
		if t := at(middle); t != nil {
			best = t
			enough = middle
		} else {
			tooMuch = middle
		}
	}
	f.aim = f.aim.at(enough)
	return best, f
}
