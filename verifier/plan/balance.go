package plan

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// balancedBudgets returns constant ones under which the work fills all cores about equally,
// wherever the windows lie. It returns nil unless the regulator is time-triggered and every
// partition has its cores.
func (p *planner) balancedBudgets() []arinc.MemorySchedule {
	if !p.platform.IsTimeTriggered() || p.Shape == ByPartition {
		return nil
	}
	weights := make([][]float64, len(p.original))
	for i := range weights {
		weights[i] = slices.Repeat([]float64{1}, p.platform.Cores)
	}

	// A core that is fuller than the others gains weight against them in each round.
	const rounds = 12
	for range rounds {
		tenants := p.measureTenants(fitting{conditions: conditions{budgets: p.budgetsBy(weights)}, aim: p.aim().at(1)})
		choosesCore := func(t *tenant) bool { return t.choosesCore }
		if tenants == nil || slices.ContainsFunc(slices.Concat(tenants...), choosesCore) {
			return nil
		}
		for i, own := range tenants {
			for core, load := range p.loadsOf(own) {
				weights[i][core] *= load
			}
		}
	}
	return p.budgetsBy(weights)
}

// loadsOf returns the part of each core that tenants need, which is never quite 0.
func (p *planner) loadsOf(tenants []*tenant) []float64 {
	loads := slices.Repeat([]float64{1e-6}, p.platform.Cores)
	for _, t := range tenants {
		for _, core := range t.Cores {
			loads[core] += float64(t.time()) / float64(t.Period)
		}
	}
	return loads
}

// budgetsBy shares what the minimum leaves, by a weight for each schedule and core.
func (p *planner) budgetsBy(weights [][]float64) []arinc.MemorySchedule {
	least := max(p.platform.MinimumBudget, 1)
	toShare := max(int64(p.platform.Memory.Capacity())-least*int64(p.platform.Cores), 0)
	all := make([]arinc.MemorySchedule, len(weights))
	for i, own := range weights {
		var total float64
		for _, weight := range own {
			total += weight
		}
		all[i].Schedule = nameOf(p.base, i)
		for _, weight := range own {
			all[i].Constant = append(all[i].Constant, least+int64(float64(toShare)*weight/total))
		}
	}
	return all
}
