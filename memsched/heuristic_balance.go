package memsched

import "math"

// The steps of a balancer, tuned on planted problems and on the paper's
// experiment. Weights must adapt faster than shares, or the two oscillate.
const (
	weightStep     = 1.0
	shareStep      = 0.05
	halvingRounds  = 80 // after which the steps are half as long
	minSensitivity = 0.03
)

// balancer searches for budgets that give all goals the same growth. Each goal
// has a weight, which it shares among the intervals that it runs in. A round is:
//
//  1. Divide each interval's capacity among the cores by the weights on them.
//  2. Measure each goal's growth, and what more budget would gain it in each interval.
//  3. Raise the weights of the goals with little growth, and lower the others.
//  4. Move each goal's shares towards the intervals where it gains most.
type balancer struct {
	grid
	goals  []weightedGoal
	best   candidate
	rounds int

	// Scratch space, so that a round does not allocate.
	schedule  Schedule
	weights   []float64 // by interval, then core
	sharer    *sharer
	supply    Supply
	stretches []Stretch
	rates     []float64
}

type weightedGoal struct {
	checkpoints []Checkpoint
	parts       []goalPart
	weight      float64
	growth      float64
	sensitivity float64 // relative change of growth per relative change of budget
}

// goalPart is the periods that a goal has in one interval.
type goalPart struct {
	interval, core int
	periods        Periods
	share          float64 // of the goal's weight
	gain           float64 // stall spared per relative rise of its budget
}

func newBalancer(g grid) *balancer {
	b := &balancer{grid: g, schedule: g.blank(), weights: make([]float64, len(g.busy)), sharer: g.sharer()}
	for _, a := range g.Activations {
		for _, goal := range a.goals() {
			b.goals = append(b.goals, g.weigh(goal))
		}
	}
	return b
}

// weigh gives a goal its first weight, shared evenly over its periods.
func (g grid) weigh(goal Goal) weightedGoal {
	weighted := weightedGoal{checkpoints: goal.Checkpoints}
	length := totalLength(goal.Runs)
	for _, run := range goal.Runs {
		g.edges.cut(run, func(interval int, periods Periods) {
			share := float64(periods) / float64(length)
			part := goalPart{interval: interval, core: run.Core, periods: periods, share: share}
			weighted.parts = append(weighted.parts, part)
		})
	}
	if n := len(goal.Checkpoints); n > 0 {
		last := goal.Checkpoints[n-1]
		weighted.weight = product(steadyBudget(g.Platform, last.Workload, last.Periods), float64(length))
	}
	return weighted
}

// steadyBudget is the constant budget that w would need if only regulation
// stalled it: μ / (W − E/Q). Past what one core can have, it goes on rising.
func steadyBudget(p Platform, w Workload, periods Periods) float64 {
	if w.Transactions == 0 {
		return 0
	}
	q := float64(p.Q)
	transactions := float64(w.Transactions)
	return transactions / max(float64(periods)-float64(w.Execution)/q, transactions/q/4)
}

func (b *balancer) roundWork() int {
	work := len(b.weights)
	for i := range b.goals {
		work += b.measureWork(&b.goals[i])
	}
	return work
}

func (b *balancer) measureWork(g *weightedGoal) int {
	return len(g.parts) * (b.Cores + len(g.checkpoints))
}

// balance does more rounds, or stops at the first whose least growth is enough.
func (b *balancer) balance(rounds int, enough float64) {
	for range rounds {
		b.setBudgets()
		growth := b.measureAll(b.schedule)
		b.best.keepBetter(b.schedule, growth)
		if b.best.growth >= enough {
			return
		}
		b.rounds++
		// Ever smaller steps let the shares settle on the corners of the curves.
		step := 1 / (1 + float64(b.rounds)/halvingRounds)
		b.adjustWeights(step)
		for i := range b.goals {
			b.goals[i].adjustShares(product(step, shareStep))
		}
	}
}

func (b *balancer) setBudgets() {
	clear(b.weights)
	for _, g := range b.goals {
		for _, part := range g.parts {
			b.weights[part.interval*b.Cores+part.core] += g.weight * part.share / float64(part.periods)
		}
	}
	for i, interval := range b.schedule {
		b.sharer.byWeight(interval.Budgets, b.leastIn(i), row(b.weights, i, b.Cores), row(b.busy, i, b.Cores))
	}
}

// measureAll sets every goal's growth and gains under a schedule, and returns the
// least growth.
func (b *balancer) measureAll(schedule Schedule) float64 {
	for i := range b.goals {
		g := &b.goals[i]
		growth, easiest := b.measure(g, schedule)
		g.growth = growth
		b.setGains(g, easiest)
	}
	return b.leastGrowth()
}

func (b *balancer) leastGrowth() float64 {
	least := math.Inf(1)
	for i := range b.goals {
		least = min(least, b.goals[i].growth)
	}
	return least
}

// measure returns a goal's growth and the checkpoint that allows it, and leaves
// its supply in b.
func (b *balancer) measure(g *weightedGoal, schedule Schedule) (most float64, easiest Checkpoint) {
	b.stretches = b.stretches[:0]
	for _, part := range g.parts {
		interval := Interval{part.periods, schedule[part.interval].Budgets}
		b.stretches = append(b.stretches, Stretch{interval, part.core})
	}
	b.supply.rebuild(b.Platform, b.stretches)
	for _, c := range g.checkpoints {
		if growth := b.supply.Growth(c.Workload, c.Periods); growth >= most {
			most = growth
			easiest = c
		}
	}
	return most, easiest
}

// adjustWeights takes a damped Newton step towards equal growth.
func (b *balancer) adjustWeights(step float64) {
	var numerator, denominator, largest float64
	for _, g := range b.goals {
		if g.weight > 0 && g.growth > 0 {
			numerator += g.weight / g.sensitivity
			denominator += g.weight / (g.sensitivity * g.growth)
		}
		largest = max(largest, g.weight)
	}
	if denominator == 0 {
		return
	}
	commonGrowth := numerator / denominator
	for i := range b.goals {
		g := &b.goals[i]
		if g.weight == 0 {
			continue
		}
		wanted := min(max((commonGrowth/g.growth-1)/g.sensitivity, -1), 1)
		change := 1 + product(math.Abs(wanted), product(weightStep, math.Sqrt(step)))
		if wanted < 0 {
			change = 1 / change
		}
		g.weight = max(g.weight/largest*change, 1e-12)
	}
}

func (g *weightedGoal) adjustShares(step float64) {
	var total float64
	for _, part := range g.parts {
		total += part.gain
	}
	if total == 0 {
		return
	}
	for i := range g.parts {
		part := &g.parts[i]
		target := min(part.gain/total, 4*part.share)
		part.share = max(part.share+product(step, target-part.share), 1e-9)
	}
	g.normaliseShares()
}

func (g *weightedGoal) normaliseShares() {
	var sum float64
	for _, part := range g.parts {
		sum += part.share
	}
	for i := range g.parts {
		g.parts[i].share /= sum
	}
}

// startFrom takes the weights and shares of a balancer whose goals are the same
// and whose windows are nearly so.
func (b *balancer) startFrom(old *balancer) {
	b.rounds = halvingRounds / 4
	for i := range b.goals {
		g := &b.goals[i]
		g.weight = old.goals[i].weight
		oldParts := old.goals[i].parts
		for j := range g.parts {
			part := &g.parts[j]
			for len(oldParts) > 1 && old.edges[oldParts[1].interval] <= b.edges[part.interval] {
				oldParts = oldParts[1:]
			}
			part.share = oldParts[0].share * float64(part.periods) / float64(oldParts[0].periods)
		}
		g.normaliseShares()
	}
}
