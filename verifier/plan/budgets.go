package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// ownBudgets returns, for each schedule, the user's if they are given, sound and of the shape.
func (p *planner) ownBudgets() []*arinc.MemorySchedule {
	own := make([]*arinc.MemorySchedule, len(p.original))
	for i, s := range p.base.Schedules {
		if p.base != p.before || s.Policy != "" {
			continue
		}
		for _, given := range p.timing.MemorySchedules {
			if given.Schedule == "" && own[i] == nil || given.Schedule != "" && p.scheduleNamed(given.Schedule) == i {
				own[i] = &given
			}
		}
		if own[i] != nil && cmp.Or(p.Shape, Table) != Table && shapeOf(*own[i]) != p.Shape {
			own[i] = nil
		}
	}
	return own
}

// keptBudgets returns the user's own as the timing data has them. It reports false unless
// there are some for every schedule.
func (p *planner) keptBudgets() ([]arinc.MemorySchedule, bool) {
	return p.timing.MemorySchedules, p.platform.Regulator == arinc.NoRegulator || !slices.Contains(p.own, nil)
}

// chooseBudgets offers a plan for some windows, with the least change of budgets that is enough.
// The extra budgets came with the windows, and may be nil.
func (p *planner) chooseBudgets(w windows, extra []arinc.MemorySchedule) {
	if p.offerOwnBudgets(w) || p.platform.Regulator == arinc.NoRegulator {
		return
	}
	for _, shape := range p.shapes() {
		if p.searchBudgets(w, shape) {
			return
		}
	}
	if extra != nil && p.offerBudgets(w, extra) {
		return
	}

	// Windows were fitted to even budgets, and a search knows nothing of chains.
	for _, policy := range p.plainPolicies() {
		if t := p.try(w, conditions{policy: policy}); p.passes(t) && p.offerBudgets(w, p.written(t.Module)) {
			return
		}
	}
}

// offerOwnBudgets reports whether they are enough, as they are or adjusted.
func (p *planner) offerOwnBudgets(w windows) bool {
	kept, ok := p.keptBudgets()
	if !ok {
		return false
	}
	t := p.try(w, conditions{budgets: kept})
	if t.starves() && p.offerFairBudgets(w) {
		return true
	}
	if p.offer(t, kept, true) {
		return true
	}
	adjusted := p.adjustBudgets(t)
	return adjusted != nil && p.offerBudgets(w, adjusted)
}

// plainPolicies returns those whose budgets have the shape.
func (p *planner) plainPolicies() []memsched.Policy {
	switch {
	case p.Shape == ByPartition:
		return nil
	case p.Shape == Constant || !p.platform.IsTimeTriggered():
		return []memsched.Policy{memsched.Even, memsched.Uneven}
	}
	return []memsched.Policy{memsched.Even, memsched.Uneven, memsched.Dynamic}
}

func (p *planner) offerBudgets(w windows, budgets []arinc.MemorySchedule) bool {
	return p.offer(p.try(w, conditions{budgets: budgets}), budgets, false)
}

// shapes returns those to try: the user's own first, since the regulator is known to follow it.
func (p *planner) shapes() []Shape {
	switch {
	case !p.platform.IsTimeTriggered():
		return []Shape{Constant}
	case p.Shape != "":
		return []Shape{p.Shape}
	case p.own[0] != nil && shapeOf(*p.own[0]) != Table && !p.Maximise:
		return []Shape{shapeOf(*p.own[0]), Table}
	}
	return []Shape{Table}
}

// searchBudgets reports whether it found a plan that is enough. Where chains or ports are
// late, it tries again as if their partitions had more work, so that they finish sooner.
func (p *planner) searchBudgets(w windows, shape Shape) bool {
	a, hurried := p.aim(), map[*arinc.Partition]bool{}
	for _, haste := range []float64{1, 1.5, 2.5, 5} {
		p.report("searching for budgets")
		scale := func(m *member) float64 {
			if hurried[m.partition] {
				return haste
			}
			return a.of(m) / a.growth
		}
		budgets := p.searched(w, shape, scale)
		if budgets == nil {
			return false
		}
		t := p.try(w, conditions{budgets: budgets})
		if mixed := p.withOwnWherePossible(w, budgets); mixed != nil && p.offerBudgets(w, mixed) {
			return true
		}
		if p.offer(t, budgets, false) {
			return true
		}
		if t.lateness() == 0 || p.score(t, a) < 1 {
			return false
		}
		for _, f := range failing(t.Module) {
			for _, partition := range f.Partitions {
				hurried[partition] = hurried[partition] || isAboutData(f)
			}
		}
	}
	return false
}

func isAboutData(f verifier.Finding) bool { return f.Rule == "chain-latency" || isAboutPort(f) }

func isAboutPort(f verifier.Finding) bool {
	return f.Rule == "sampling-stale" || f.Rule == "queue-overflow"
}

// searched returns nil if the windows cannot be analysed.
func (p *planner) searched(w windows, shape Shape, scale func(*member) float64) []arinc.MemorySchedule {
	t := p.try(w, conditions{policy: memsched.Search, scale: scale})
	switch {
	case !t.SpansChecked():
		return nil
	case !p.platform.IsTimeTriggered() || shape == Table:
		return p.written(t.Module)
	}
	verifyUnder := func(budgets []arinc.MemorySchedule) *verifier.Module {
		return p.try(w, conditions{budgets: budgets}).Module
	}
	budgets, _, err := searchShape(t.Module, shape, verifyUnder)
	if err != nil {
		return nil // what is reserved does not fit the shape
	}
	return budgets
}

// withOwnWherePossible puts the user's budgets back in the schedules that they are enough for.
// It returns nil if there are none such.
func (p *planner) withOwnWherePossible(w windows, found []arinc.MemorySchedule) []arinc.MemorySchedule {
	if !p.platform.IsTimeTriggered() || len(found) == 1 {
		return nil
	}
	mixed := slices.Clone(found)
	var isMixed bool
	for i, own := range p.own {
		lacks := func(m *member) bool { return m.schedule == i && !reaches(m.growth, p.aim().of(m)) }
		if own != nil && w[i] == p.original[i] && !slices.ContainsFunc(p.members, lacks) {
			mixed[i] = *own
			mixed[i].Schedule = found[i].Schedule
			isMixed = true
		}
	}
	if !isMixed {
		return nil
	}
	return mixed
}

// written returns the budgets that a module was analysed under, as timing data has them.
func (p *planner) written(m *verifier.Module) []arinc.MemorySchedule {
	if !p.platform.IsTimeTriggered() {
		return []arinc.MemorySchedule{{Constant: numbers(m.Schedules[0].Memory[0].Budgets)}}
	}
	all := make([]arinc.MemorySchedule, len(m.Schedules))
	for i, s := range m.Schedules {
		all[i].Schedule = nameOf(m, i)
		if p.Shape == Constant {
			all[i].Constant = numbers(s.Memory[0].Budgets)
		} else {
			all[i].Intervals = intervalsOf(m.Platform, s.Memory)
		}
	}
	return all
}

func intervalsOf(platform *verifier.Platform, table memsched.Schedule) []arinc.Interval {
	var intervals []arinc.Interval
	for _, interval := range table.Joined() {
		length := platform.Duration(interval.Periods)
		intervals = append(intervals, arinc.Interval{Length: length, Budgets: numbers(interval.Budgets)})
	}
	return intervals
}

func numbers(budgets []memsched.Transactions) []int64 {
	all := make([]int64, len(budgets))
	for core, budget := range budgets {
		all[core] = int64(budget)
	}
	return all
}
