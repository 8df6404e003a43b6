package memsched

import "slices"

// The bounds of Arrange. Rounds are those of a balancer.
const (
	arrangeWork    = 3 * searchWork
	annealings     = 30
	annealedRounds = 15 // enough to rank the annealed windows
	smallMoves     = 160
	smallRounds    = 12
	finalRounds    = 600
	nearlyFitting  = 0.93 // below this growth, small moves will not make the windows fit
)

// Arrangement is windows for a layout's blocks, with budgets.
type Arrangement struct {
	Windows  []Window
	Schedule Schedule
	// Growth is the least [Supply.Growth] of any load: all fit exactly when it
	// is at least 1.
	Growth float64
}

// Arrange searches for windows and budgets together, and returns the best it
// finds, whether or not they fit. It stops early at a growth that is enough.
// It is deterministic, and bounded by work rather than by time.
func (l *Layout) Arrange(enough float64) (Arrangement, error) {
	if err := l.check(); err != nil {
		return Arrangement{}, err
	}
	annealer, err := newAnnealer(l)
	if err != nil {
		return Arrangement{}, err
	}
	a := arranger{annealer: annealer, enough: enough, workLeft: arrangeWork}

	// 1. Anneal the windows several times, and balance budgets for each result.
	for i := 0; i == 0 || i < annealings && a.goesOn(); i++ {
		a.anneal()
		a.try(a.newBalancer(), annealedRounds)
	}

	// 2. Try small moves from the best windows.
	for i := 0; i < smallMoves && a.goesOn() && a.growth() >= nearlyFitting; i++ {
		a.moveOnceFrom(a.bestWindows)
		b := a.newBalancer()
		b.startFrom(a.bestBalancer)
		a.try(b, smallRounds)
	}

	// 3. Balance the best for longer.
	if a.growth() < enough && a.growth() >= nearlyFitting {
		rounds := min(finalRounds, searchWork/a.bestBalancer.roundWork())
		a.bestBalancer.balance(rounds, enough)
	}
	return Arrangement{a.bestWindows, a.bestBalancer.best.schedule.Joined(), a.growth()}, nil
}

// arranger finds budgets for the annealer's windows, and keeps the best.
type arranger struct {
	*annealer
	enough       float64
	workLeft     int
	bestBalancer *balancer
	bestWindows  []Window
}

func (a *arranger) newBalancer() *balancer { return newBalancer(a.frame(a.windows).grid()) }

func (a *arranger) try(b *balancer, rounds int) {
	b.balance(rounds, a.enough)
	a.workLeft -= rounds * b.roundWork()
	if a.bestBalancer == nil || b.best.growth > a.growth() {
		a.bestBalancer = b
		a.bestWindows = slices.Clone(a.windows)
	}
}

// growth is the best so far.
func (a *arranger) growth() float64 { return a.bestBalancer.best.growth }

func (a *arranger) goesOn() bool { return a.workLeft > 0 && a.growth() < a.enough }
