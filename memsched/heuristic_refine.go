package memsched

import (
	"math"
	"math/rand/v2"
)

const (
	transfersPerPart = 150
	// refineTolerance is the relative rise in penalty that the first transfer may bring.
	refineTolerance = 0.03
)

// transfer moves budget from one core to another in one interval.
type transfer struct {
	interval, from, to int
	amount             Transactions
}

func (t transfer) apply(schedule Schedule) {
	budgets := schedule[t.interval].Budgets
	budgets[t.from] -= t.amount
	budgets[t.to] += t.amount
}

func (t transfer) undo(schedule Schedule) {
	t.amount = -t.amount
	t.apply(schedule)
}

// refine improves on the best schedule by random transfers. Unlike balancing, it
// sees the rounding of small budgets and the stall that one core's budget causes
// another.
func (b *balancer) refine(work int) {
	schedule := cloneSchedule(b.best.schedule)
	level := b.measureAll(schedule)
	if level == 0 || math.IsInf(level, 1) {
		return
	}
	goalsIn, parts := b.goalsByInterval()
	random := newRandom()
	var growths []float64
	moves := transfersPerPart * parts
	workLeft := work
	for move := 0; move < moves && workLeft > 0; move++ {
		t, found := b.randomTransfer(schedule, random)
		if !found {
			continue
		}
		t.apply(schedule)
		var before, after float64
		growths = growths[:0]
		for _, g := range goalsIn[t.interval] {
			growth, _ := b.measure(g, schedule)
			growths = append(growths, growth)
			workLeft -= b.measureWork(g)
			before += penalty(level, g.growth)
			after += penalty(level, growth)
		}
		partLeft := min(float64(moves-move)/float64(moves), float64(max(workLeft, 0))/float64(work))
		tolerance := product(refineTolerance*partLeft*partLeft, random.Float64())
		if after > before*(1+tolerance) {
			t.undo(schedule)
			continue
		}
		for i, g := range goalsIn[t.interval] {
			g.growth = growths[i]
		}
		least := b.leastGrowth()
		b.best.keepBetter(schedule, least)
		level = max(level, least)
		workLeft -= len(b.goals) / 8
	}
}

// newRandom has a fixed seed, so that searches repeat.
func newRandom() *rand.Rand { return rand.New(rand.NewPCG(6, 53)) }

// goalsByInterval also counts the parts of all goals.
func (b *balancer) goalsByInterval() (goalsIn [][]*weightedGoal, parts int) {
	goalsIn = make([][]*weightedGoal, b.intervals())
	for i := range b.goals {
		g := &b.goals[i]
		parts += len(g.parts)
		for _, part := range g.parts {
			listed := goalsIn[part.interval]
			if len(listed) == 0 || listed[len(listed)-1] != g {
				goalsIn[part.interval] = append(listed, g)
			}
		}
	}
	return goalsIn, parts
}

// randomTransfer favours goals with little growth. It reports false if it found
// nothing to move.
func (b *balancer) randomTransfer(schedule Schedule, random *rand.Rand) (transfer, bool) {
	receiver := &b.goals[random.IntN(len(b.goals))]
	for range random.IntN(8) {
		other := &b.goals[random.IntN(len(b.goals))]
		if other.growth < receiver.growth {
			receiver = other
		}
	}
	if len(receiver.parts) == 0 {
		return transfer{}, false
	}
	part := receiver.parts[random.IntN(len(receiver.parts))]
	from := random.IntN(b.Cores)
	budgets := schedule[part.interval].Budgets
	spare := budgets[from] - b.leastIn(part.interval)[from]
	if from == part.core || spare <= 0 {
		return transfer{}, false
	}
	most := min(spare, 2*budgets[part.core])
	amount := max(most>>random.IntN(9), 1)
	return transfer{interval: part.interval, from: from, to: part.core, amount: amount}, true
}

// penalty is (level / growth)^128, so that its sum is mostly the least growth's.
func penalty(level, growth float64) float64 {
	ratio := min(level/growth, 100)
	for range 7 {
		ratio = product(ratio, ratio)
	}
	return ratio
}
