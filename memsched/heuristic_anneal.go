package memsched

import (
	"math/rand/v2"
	"slices"
)

const (
	movesPerBlock = 100
	annealWork    = 20_000_000 // in visits to a window or a bin
	maxBins       = 256
	temperature   = 0.2 // the relative rise in cost that the first move may bring
	// lightRivals is the part of a period that cores with small budgets
	// typically take between them.
	lightRivals = 0.22
)

// annealer proposes windows. It ranks them by a quick estimate, the budget
// that each would need if it were constant, and flattens the sum over time.
type annealer struct {
	*Layout
	groups   []blockGroup
	shortest []Window
	random   *rand.Rand

	windows, oldWindows []Window
	load, oldLoad       []float64 // in each bin, as a part of Q
	bin                 Periods
}

func newAnnealer(l *Layout) (*annealer, error) {
	groups := l.groups()
	windows, err := l.shortestWindows(groups)
	if err != nil {
		return nil, err
	}
	bin := ceilDiv(l.Length, maxBins)
	bins := ceilDiv(l.Length, bin)
	a := &annealer{
		Layout: l, groups: groups, shortest: slices.Clone(windows), random: newRandom(),
		windows: windows, oldWindows: slices.Clone(windows),
		load: make([]float64, bins), oldLoad: make([]float64, bins), bin: bin,
	}
	a.useIdleTime()
	return a, nil
}

// useIdleTime lengthens the windows in proportion, in ever smaller steps.
func (a *annealer) useIdleTime() {
	for _, group := range a.groups {
		divisor := Periods(4)
		for {
			if a.lengthenAll(group, divisor) {
				continue
			}
			if divisor > a.Length/a.Grain {
				break
			}
			divisor *= 2
		}
		a.pack(group, a.windows)
	}
	a.recomputeLoad()
}

// lengthenAll adds a part of its length to each window that has room for it, and
// reports whether any had.
func (a *annealer) lengthenAll(group blockGroup, divisor Periods) bool {
	grown := false
	for _, i := range group.blocks {
		step := max(a.windows[i].Length/a.Grain/divisor, 1) * a.Grain
		a.windows[i].Length += step
		if a.pack(group, a.windows) {
			grown = true
		} else {
			a.windows[i].Length -= step
		}
	}
	return grown
}

func (a *annealer) anneal() {
	moveWork := len(a.load)
	for _, order := range a.Order {
		moveWork += len(order)
	}
	moves := min(movesPerBlock*len(a.Blocks), annealWork/moveWork)
	cost := a.cost()
	for n := range moves {
		left := float64(moves-n) / float64(moves)
		cost, _ = a.tryMove(cost, product(temperature, left*left))
	}
	a.useIdleTime()
}

// moveOnceFrom makes one plausible move away from the given windows.
func (a *annealer) moveOnceFrom(from []Window) {
	copy(a.windows, from)
	a.recomputeLoad()
	cost := a.cost()
	for range movesPerBlock {
		_, moved := a.tryMove(cost, temperature)
		if moved {
			return
		}
	}
}

// tryMove makes a random move and undoes it if it raises the cost by more than
// a random part of the tolerance. It returns the cost afterwards.
func (a *annealer) tryMove(cost, tolerance float64) (float64, bool) {
	group := a.groups[a.random.IntN(len(a.groups))]
	copy(a.oldWindows, a.windows)
	moved := a.lengthenOne(group)
	if moved {
		copy(a.oldLoad, a.load)
		for _, i := range group.blocks {
			if a.windows[i] != a.oldWindows[i] {
				a.addLoad(i, a.oldWindows[i], -1)
				a.addLoad(i, a.windows[i], 1)
			}
		}
		next := a.cost()
		accepted := cost * (1 + product(tolerance, a.random.Float64()))
		if next <= accepted {
			return next, true
		}
		copy(a.load, a.oldLoad)
	}
	copy(a.windows, a.oldWindows)
	return cost, false
}

// lengthenOne lengthens a window at the expense of others. At several rates it
// can shorten more than one, since the window meets different ones in each period.
func (a *annealer) lengthenOne(group blockGroup) bool {
	const mostShortened = 3
	pick := func() int { return group.blocks[a.random.IntN(len(group.blocks))] }
	spare := func(i int) Periods { return a.windows[i].Length - a.shortest[i].Length }
	longer := pick()
	shorter := pick()
	if spare(shorter) == 0 {
		return false
	}
	x := a.random.Float64() // cubed, so that most steps are short
	step := (1 + Periods(x*x*x*float64(spare(shorter)/a.Grain))) * a.Grain
	a.windows[longer].Length += step
	for range mostShortened {
		if shorter == longer || spare(shorter) < step {
			break
		}
		a.windows[shorter].Length -= step
		if a.pack(group, a.windows) {
			return true
		}
		shorter = pick()
	}
	return false
}

// cost is the sum of the fourth powers of the load, which peaks dominate.
func (a *annealer) cost() float64 {
	var sum float64
	for _, load := range a.load {
		sum += product(load*load, load*load)
	}
	return sum
}

func (a *annealer) recomputeLoad() {
	clear(a.load)
	for i, w := range a.windows {
		a.addLoad(i, w, 1)
	}
}

// addLoad adds a block's estimate to the bins of its windows, or takes it off.
func (a *annealer) addLoad(block int, w Window, sign float64) {
	b := a.Blocks[block]
	var rate float64
	for _, load := range b.Loads {
		rate += a.estimate(load.Workload, w.Length)
	}
	rate *= sign / float64(a.bin)
	for start := w.Start; start < a.Length; start += b.Period {
		end := start + w.Length
		for at := start; at < end; {
			bin := at / a.bin
			next := min((bin+1)*a.bin, end)
			a.load[bin] += product(rate, float64(next-at))
			at = next
		}
	}
}

// estimate is the part of Q that w needs in each period. Up to an even share
// only regulation stalls it; above that, the light rivals come in as well.
func (a *annealer) estimate(w Workload, periods Periods) float64 {
	q := float64(a.Platform.Q)
	need := steadyBudget(a.Platform, w, periods) / q
	transactions := float64(w.Transactions) / float64(periods) / q
	execution := float64(w.Execution) / float64(periods) / q
	contended := transactions + execution
	if free := 1 - lightRivals - execution; free > transactions {
		contended = transactions * (1 - lightRivals) / free
	}
	blend := min(max(product(need, float64(len(a.Order)))-1, 0), 1)
	return need + product(blend, max(contended-need, 0))
}
