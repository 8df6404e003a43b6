package memsched

import (
	"errors"
	"slices"
)

// The effort of Arrange, in rounds of the market unless said otherwise.
const (
	arrangeWork   = 3 * searchWork
	annealings    = 30
	firstRounds   = 15 // enough to rank the annealed windows
	climbs        = 160
	climbRounds   = 12
	settleRounds  = 600
	hopefulGrowth = 0.93 // below this, small moves will not make the windows fit
)

// ErrNoRoom means that the windows of a layout do not fit their periods even
// if each has the memory to itself. It proves that no arrangement exists.
var ErrNoRoom = errors.New("the windows do not fit even with all the memory bandwidth")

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
	for i := 0; i == 0 || i < annealings && a.goesOn(); i++ {
		a.anneal()
		a.try(newMarket(l.frame(a.windows).grid()), firstRounds)
	}
	for i := 0; i < climbs && a.goesOn() && a.hopeful(); i++ {
		a.nudge(a.leaderWindows)
		m := newMarket(l.frame(a.windows).grid())
		m.inherit(a.leader)
		a.try(m, climbRounds)
	}
	if a.leader.best.growth < enough && a.hopeful() {
		a.leader.trade(min(settleRounds, searchWork/a.leader.roundWork()), enough)
	}
	return Arrangement{a.leaderWindows, a.leader.best.schedule.Joined(), a.leader.best.growth}, nil
}

// arranger puts the annealer's proposals to the market and keeps the best.
type arranger struct {
	*annealer
	enough        float64
	workLeft      int
	leader        *market
	leaderWindows []Window
}

func (a *arranger) try(m *market, rounds int) {
	m.trade(rounds, a.enough)
	a.workLeft -= rounds * m.roundWork()
	if a.leader == nil || m.best.growth > a.leader.best.growth {
		a.leader, a.leaderWindows = m, slices.Clone(a.windows)
	}
}

func (a *arranger) goesOn() bool  { return a.workLeft > 0 && a.leader.best.growth < a.enough }
func (a *arranger) hopeful() bool { return a.leader.best.growth >= hopefulGrowth }
