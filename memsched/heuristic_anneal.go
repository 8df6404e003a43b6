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

// annealer proposes windows. It judges them by a quick estimate, the budget
// that each would need if it were constant, and flattens the sum over time.
type annealer struct {
	*Layout
	chains   []chain
	shortest []Periods
	random   *rand.Rand

	windows, oldWindows []Window
	load, oldLoad       []float64 // in each bin, as a part of Q
	bin                 Periods
}

func newAnnealer(l *Layout) (*annealer, error) {
	a := &annealer{Layout: l, chains: l.chains(), bin: ceilDiv(l.Length, maxBins), random: rand.New(rand.NewPCG(6, 53))}
	best := bestSupply(l.Platform, len(l.Order), l.MinimumBudget)
	for _, b := range l.Blocks {
		shortest := l.Grain
		for _, load := range b.Loads {
			span, ends := best.Span(load.Workload)
			if !ends || span > b.Period {
				return nil, ErrNoRoom
			}
			shortest = max(shortest, ceilDiv(span, l.Grain)*l.Grain)
		}
		a.shortest, a.windows = append(a.shortest, shortest), append(a.windows, Window{Length: shortest})
	}
	for _, c := range a.chains {
		if !l.pack(c, a.windows) {
			return nil, ErrNoRoom
		}
	}
	a.oldWindows = slices.Clone(a.windows)
	a.load, a.oldLoad = make([]float64, ceilDiv(l.Length, a.bin)), make([]float64, ceilDiv(l.Length, a.bin))
	a.fill()
	return a, nil
}

// fill hands out idle time, which helps no one, in proportion to the lengths.
func (a *annealer) fill() {
	for _, c := range a.chains {
		for part, grown := Periods(4), true; grown || part <= a.Length/a.Grain; {
			if !grown {
				part *= 2
			}
			grown = false
			for _, i := range c.blocks {
				step := max(a.windows[i].Length/a.Grain/part, 1) * a.Grain
				if a.windows[i].Length += step; a.pack(c, a.windows) {
					grown = true
				} else {
					a.windows[i].Length -= step
				}
			}
		}
		a.pack(c, a.windows)
	}
	a.reload()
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
	a.fill()
}

// nudge makes one plausible move away from the given windows.
func (a *annealer) nudge(from []Window) {
	copy(a.windows, from)
	a.reload()
	cost := a.cost()
	for range movesPerBlock {
		if _, moved := a.tryMove(cost, temperature); moved {
			return
		}
	}
}

// tryMove makes a random move and undoes it if it raises the cost by more than
// a random part of the tolerance. It returns the cost afterwards.
func (a *annealer) tryMove(cost, tolerance float64) (float64, bool) {
	c := a.chains[a.random.IntN(len(a.chains))]
	copy(a.oldWindows, a.windows)
	if a.transfer(c) {
		copy(a.oldLoad, a.load)
		for _, i := range c.blocks {
			if a.windows[i] != a.oldWindows[i] {
				a.spread(i, a.oldWindows[i], -1)
				a.spread(i, a.windows[i], 1)
			}
		}
		if next := a.cost(); next <= cost*(1+product(tolerance, a.random.Float64())) {
			return next, true
		}
		copy(a.load, a.oldLoad)
	}
	copy(a.windows, a.oldWindows)
	return cost, false
}

// transfer lengthens one window at the expense of others. At several rates it
// can take more than one, since the window meets different ones in each period.
func (a *annealer) transfer(c chain) bool {
	const mostDonors = 3
	pick := func() int { return c.blocks[a.random.IntN(len(c.blocks))] }
	spare := func(i int) Periods { return a.windows[i].Length - a.shortest[i] }
	taker, donor := pick(), pick()
	if spare(donor) == 0 {
		return false
	}
	x := a.random.Float64() // cubed, so that most steps are short
	step := (1 + Periods(x*x*x*float64(spare(donor)/a.Grain))) * a.Grain
	a.windows[taker].Length += step
	for range mostDonors {
		if donor == taker || spare(donor) < step {
			break
		}
		if a.windows[donor].Length -= step; a.pack(c, a.windows) {
			return true
		}
		donor = pick()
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

func (a *annealer) reload() {
	clear(a.load)
	for i, w := range a.windows {
		a.spread(i, w, 1)
	}
}

func (a *annealer) spread(block int, w Window, sign float64) {
	b := a.Blocks[block]
	var rate float64
	for _, load := range b.Loads {
		rate += a.estimate(load.Workload, w.Length)
	}
	rate *= sign / float64(a.bin)
	for start := w.Start; start < a.Length; start += b.Period {
		for at, bin, end := start, start/a.bin, start+w.Length; at < end; bin++ {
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
	transactions, execution := float64(w.Transactions)/float64(periods)/q, float64(w.Execution)/float64(periods)/q
	contended := transactions + execution
	if free := 1 - lightRivals - execution; free > transactions {
		contended = transactions * (1 - lightRivals) / free
	}
	blend := min(max(product(need, float64(len(a.Order)))-1, 0), 1)
	return need + product(blend, max(contended-need, 0))
}
