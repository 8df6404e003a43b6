package plan

import (
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/pack"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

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

// measureAlone is for a tenant without windows. It reports whether that can be analysed.
func (p *planner) measureAlone(index int, t *tenant, f fitting) bool {
	result := p.tryAlone(index, t, f.conditions)
	if result.SpansChecked() {
		p.measure(t, result, f)
	}
	return result.SpansChecked()
}

// tryAlone gives a tenant all the time of a schedule.
func (p *planner) tryAlone(index int, t *tenant, c conditions) *trial {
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
	return alone.try(empty, c)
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
		if m.hasUnknownWork() {
			needs = append(needs, t.bestEffortNeed(coverage, p.isSparing))
		}
		for _, n := range needs {
			end := n.release + n.within
			lost := t.WindowCost * arinc.Duration(coverage.Pieces(n.release, end))
			time := coverage.Between(n.release, end) + n.more - lost
			if n.isSporadic { // whenever it comes, its deadline holds a whole period of the item
				times[t.Period] = max(times[t.Period], time)
			} else {
				within := min(n.within, t.Period)
				times[within] = max(times[within], time/max(n.within/t.Period, 1))
			}
			t.spare = min(t.spare, -n.more)
		}
	}
	if a := allocationOf(t.partition, s.Schedule); p.isSparing && p.limits.declaresOutside && a != nil {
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

// raiseDemands adds what each tenant lacks in a trial, and reports whether any does.
func (p *planner) raiseDemands(tenants [][]*tenant, tried *trial, a aim) bool {
	var lacks bool
	for _, t := range slices.Concat(tenants...) {
		var more arinc.Duration
		for _, m := range t.members {
			for _, n := range p.needsOf(tried, m, a.of(m)) {
				more = max(more, n.more)
			}
		}
		for i := range t.Demands {
			t.Demands[i].Time += more
		}
		t.spare -= more
		lacks = lacks || more > 0
	}
	return lacks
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
