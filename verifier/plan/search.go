package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// search returns the best plan that it finds.
func (p *planner) search() (*candidate, error) {
	p.chooseBudgets(p.original, nil)
	if p.ModuleOut != "" && p.limits.grain > 0 {
		p.isSparing = p.hasProtectedTime()
		p.changeWindows()
		if p.best == nil && p.isSparing {
			return p.searchUnsparingly()
		}
	}
	return p.result()
}

// searchUnsparingly takes protected time only for what fails, and for no more than the usual
// headroom. If it went for more, each plan would take more. What else was asked is left to [settled].
func (p *planner) searchUnsparingly() (*candidate, error) {
	asksForMore := p.Headroom != nil && *p.Headroom > 0
	if asksForMore || p.Maximise {
		p.Headroom, p.Maximise = nil, false
	}
	p.isSparing = false
	p.changeWindows()
	best, err := p.result()
	if err == nil && asksForMore {
		best.FallsShort = true
	}
	return best, err
}

func (p *planner) result() (*candidate, error) {
	switch {
	case p.best == nil:
		return nil, p.failure()
	case p.Maximise:
		return p.best, nil
	}
	p.best.FallsShort = !p.isDone()
	return p.best, nil
}

// hasProtectedTime reports whether there is any that sparing would keep.
func (p *planner) hasProtectedTime() bool {
	return p.limits.declaresOutside || slices.ContainsFunc(p.members, (*member).hasUnknownWork)
}

func (p *planner) changeWindows() {
	for _, step := range []func(){p.tryResizing, p.tryRearranging, p.tryJointly} {
		if !p.isDone() {
			step()
		}
	}
}

func (p *planner) isDone() bool {
	return p.best != nil && p.best.score >= p.aim().growth || p.rejected.isFinal()
}

func (p *planner) tryResizing() { p.tryWindows(false) }

func (p *planner) tryRearranging() {
	if p.Rearrange {
		p.tryWindows(true)
	}
}

// tryWindows fits them to the user's budgets. Failing that it fits them to ever better ones,
// which give ever smaller changes, and searches for budgets that are as good.
func (p *planner) tryWindows(rearranges bool) {
	var tried []change
	try := func(c conditions, extra []arinc.MemorySchedule) (isRepeated bool) {
		t := p.fitAll(fitting{conditions: c, aim: p.aim(), rearranges: rearranges})
		if t == nil {
			return false
		}
		if slices.Contains(tried, p.changeOf(t.windows)) {
			return true
		}
		tried = append(tried, p.changeOf(t.windows))
		p.chooseBudgets(t.windows, extra)
		return false
	}
	if kept, ok := p.keptBudgets(); ok {
		try(conditions{budgets: kept}, nil)
		if p.isDone() || p.platform.Regulator == arinc.NoRegulator {
			return
		}
	}
	try(conditions{policy: memsched.Even}, nil)
	if p.best == nil {
		if balanced := p.balancedBudgets(); balanced != nil {
			try(conditions{budgets: balanced}, balanced)
		}
	}

	// These stand for budgets that are not known yet, up to the best there can be.
	for _, relief := range []float64{0.5, 0.75, 1} {
		const mostWindowsToRefine = 100
		if p.rejected.isFinal() || p.best != nil && p.best.windows.count() > mostWindowsToRefine {
			return
		}
		if isRepeated := try(conditions{policy: memsched.Even, relief: relief}, nil); isRepeated && p.isDone() {
			return
		}
	}
}

// fitAll is [planner.fitMost] with chains and ports, for which it gives up headroom if it must.
func (p *planner) fitAll(f fitting) *trial {
	t, f := p.fitMost(f)
	if t == nil || t.lateness() == 0 {
		return t
	}
	mended := p.mendFlows(t, f)
	if mended.lateness() == 0 {
		return mended.trial
	}
	tight := f
	tight.aim = f.aim.at(1)
	if t = p.fit(tight); t == nil {
		return mended.trial
	}
	tighter := p.mendFlows(t, tight)
	if tighter.lateness() == 0 {
		f.wishes = tighter.wishes
		f.mustBeTimely = true
		roomier, _ := p.fitMost(f)
		return cmp.Or(roomier, tighter.trial)
	}
	return p.better(mended.trial, tighter.trial)
}
