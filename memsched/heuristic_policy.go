package memsched

import (
	"fmt"
	"slices"
)

// Policy is a way to derive budgets.
type Policy string

// The policies. The first three are the paper's SE, SU and DY.
const (
	// Even gives every core the same, throughout.
	Even Policy = "even"
	// Uneven shares in proportion to each core's Σμ / Σ(μ + E), throughout.
	Uneven Policy = "uneven"
	// Dynamic takes that ratio over the activations that have not ended, anew
	// at each end of a window. Idle cores get the minimum.
	Dynamic Policy = "dynamic"
	// Search makes the least [Supply.Growth] of any activation as large as it
	// can, and never smaller than the other three do. It is deterministic, and
	// bounded by work rather than by time.
	Search Policy = "search"
)

// ParsePolicy returns the policy of that name.
func ParsePolicy(name string) (Policy, error) {
	if !slices.Contains([]Policy{Even, Uneven, Dynamic, Search}, Policy(name)) {
		return "", fmt.Errorf("unknown policy %q; use even, uneven, dynamic or search", name)
	}
	return Policy(name), nil
}

// Budgets derives a schedule as long as the frame. It does not promise that
// the activations fit: ask a [Supply].
func (f *Frame) Budgets(policy Policy) (Schedule, error) {
	if _, err := ParsePolicy(string(policy)); err != nil {
		return nil, err
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	return f.grid().budgets(policy).Joined(), nil
}

func (g grid) budgets(policy Policy) Schedule {
	switch policy {
	case Even:
		return g.even()
	case Uneven:
		return g.uneven()
	case Dynamic:
		return g.dynamic()
	default:
		return g.search()
	}
}

// even lets the others share what is left where more than that is reserved for a core.
func (g grid) even() Schedule {
	each := g.Platform.Capacity() / Transactions(g.Cores)
	schedule := g.blank()
	sharer := g.sharer()
	weights, shares := make([]float64, g.Cores), make([]bool, g.Cores)
	for i, interval := range schedule {
		for core, least := range g.leastIn(i) {
			interval.Budgets[core] = each
			shares[core] = least <= each
		}
		if slices.Contains(shares, false) {
			sharer.byWeight(interval.Budgets, g.leastIn(i), weights, shares)
		}
	}
	return schedule
}

func (g grid) uneven() Schedule {
	demands := make([]demand, g.Cores)
	for _, a := range g.Activations {
		a.addTo(demands)
	}
	busy := make([]bool, g.Cores)
	for i, b := range g.busy {
		busy[i%g.Cores] = busy[i%g.Cores] || b
	}
	schedule := g.blank()
	sharer := g.sharer()
	for i, interval := range schedule {
		sharer.byIntensity(interval.Budgets, g.leastIn(i), demands, busy)
	}
	return schedule
}

// dynamic goes backwards, so that each activation is added once, as its end is
// passed.
func (g grid) dynamic() Schedule {
	ending := make([][]int, g.intervals())
	for i, a := range g.Activations {
		if len(a.Runs) > 0 {
			after, _ := slices.BinarySearch(g.edges, min(a.Runs[len(a.Runs)-1].End(), g.Length))
			ending[after-1] = append(ending[after-1], i)
		}
	}
	schedule := g.blank()
	demands := make([]demand, g.Cores)
	sharer := g.sharer()
	for i, interval := range slices.Backward(schedule) {
		for _, a := range ending[i] {
			g.Activations[a].addTo(demands)
		}
		sharer.byIntensity(interval.Budgets, g.leastIn(i), demands, row(g.busy, i, g.Cores))
	}
	return schedule
}

// addTo splits the demand of an activation that changes core by the time it
// spends on each.
func (a Activation) addTo(demands []demand) {
	total := float64(totalLength(a.Runs))
	for _, run := range a.Runs {
		demands[run.Core].add(a.Workload, float64(run.Length)/total)
	}
}

func (f *Frame) sharer() *sharer { return newSharer(f.Platform, f.Cores) }

// row returns one interval's part of a table that is laid out like busy.
func row[T bool | float64 | Transactions](table []T, interval, cores int) []T {
	return table[interval*cores : (interval+1)*cores : (interval+1)*cores]
}

// blank returns a schedule with the intervals of g and no budgets yet.
func (g grid) blank() Schedule {
	budgets := make([]Transactions, len(g.busy))
	schedule := make(Schedule, g.intervals())
	for i := range schedule {
		schedule[i] = Interval{g.edges[i+1] - g.edges[i], row(budgets, i, g.Cores)}
	}
	return schedule
}
