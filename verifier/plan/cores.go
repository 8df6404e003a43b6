package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

// coresFor returns those of a tenant without windows. It reports true if nothing says which,
// and then returns the first that it can have.
func (p *planner) coresFor(index int, t *tenant) (cores []int, isFree bool) {
	for _, m := range t.members {
		if m.workload.Core != arinc.AnyCore {
			cores = append(cores, m.workload.Core)
		}
	}
	if cores != nil {
		return cores, false
	}
	for _, placement := range p.timing.Placements {
		if p.partitionNamed(placement.Partition) == t.partition {
			return []int{placement.Core}, false
		}
	}
	if t.partition.Cores != nil {
		return t.partition.Cores, false
	}
	isTiedToCore := p.limits.kernel.Grade(kernel.VirtualCPUMoves) != kernel.Accepted
	for _, s := range p.original {
		for _, w := range s.Windows {
			if isTiedToCore && w.Partition.Partition == t.partition || p.limits.kernel.RunsOnOneCore {
				return []int{w.Core}, false
			}
		}
	}
	choices := p.coresToChoose(index, t)
	if len(choices) == 0 {
		return []int{0}, false
	}
	return choices[:1], true
}

// coresToChoose returns those that the dialect can name, and whose frame the period divides.
func (p *planner) coresToChoose(index int, t *tenant) []int {
	s := p.original[index]
	count := min(p.platform.Cores, cmp.Or(p.module.Cores, p.platform.Cores))
	if p.limits.isSequence || p.limits.declaresOutside || !p.namesCores() {
		count = 1
	}
	var cores []int
	for core := range count {
		frame := s.FrameOf(core)
		if frame > 0 && s.HasCore(core) && frame%cmp.Or(t.members[0].period, frame) == 0 &&
			(cores == nil || frame == s.FrameOf(cores[0])) {
			cores = append(cores, core)
		}
	}
	return cores
}

// namesCores is false of a module that has windows and never says where. Its kernel may have
// only one core, whatever else shares the memory.
func (p *planner) namesCores() bool {
	isStated := func(w arinc.Window) bool { return w.CoreStated }
	for _, s := range p.original {
		if slices.ContainsFunc(s.Windows, isStated) {
			return true
		}
	}
	return p.original.count() == 0 || p.module.Cores > 1 || len(p.timing.Placements) > 0
}

// withCores returns copies of the tenants, in which those that choose their core have one.
func (p *planner) withCores(index int, tenants []*tenant, byNeed bool) []*tenant {
	b := coreBalance{loads: map[int]float64{}, choices: map[*tenant][]int{}}
	all := make([]*tenant, len(tenants))
	for i, original := range tenants {
		t := new(*original)
		all[i] = t
		if t.choosesCore {
			b.choices[t] = p.coresToChoose(index, t)
			b.tenants = append(b.tenants, t)
			continue
		}
		for _, core := range t.Cores {
			b.loads[core] += t.load(byNeed)
		}
	}
	b.spread()
	for b.improve() {
	}
	return all
}

// load is the part of a core that a tenant needs or else, if it has windows, takes.
func (t *tenant) load(byNeed bool) float64 {
	if len(t.windows) == 0 || byNeed && t.isMovable {
		return float64(t.time()) / float64(t.Period)
	}
	var taken arinc.Duration
	for _, w := range t.windows {
		taken += w.Duration
	}
	return float64(taken) / float64(t.Frame) / float64(len(t.Cores))
}

// coreBalance keeps the fullest core as empty as it can.
type coreBalance struct {
	tenants []*tenant // that choose
	choices map[*tenant][]int
	loads   map[int]float64
}

// spread puts each on the emptiest core, the largest first.
func (b coreBalance) spread() {
	slices.SortStableFunc(b.tenants, func(x, y *tenant) int { return cmp.Compare(y.load(true), x.load(true)) })
	for _, t := range b.tenants {
		core := slices.MinFunc(b.choices[t], func(x, y int) int { return cmp.Compare(b.loads[x], b.loads[y]) })
		t.Cores = []int{core}
		b.loads[core] += t.load(true)
	}
}

// improve swaps two tenants if that evens their cores out by something worth having.
func (b coreBalance) improve() bool {
	const leastGain = 1e-4
	for _, large := range b.tenants {
		for _, small := range b.tenants {
			full, empty := large.Cores[0], small.Cores[0]
			moved := large.load(true) - small.load(true)
			isAllowed := slices.Contains(b.choices[large], empty) && slices.Contains(b.choices[small], full)
			if isAllowed && moved > leastGain && moved < b.loads[full]-b.loads[empty]-leastGain {
				large.Cores, small.Cores = small.Cores, large.Cores
				b.loads[full] -= moved
				b.loads[empty] += moved
				return true
			}
		}
	}
	return false
}
