package memsched

import (
	"fmt"
	"slices"
)

// Reservation is a budget that every policy gives a core during a run, at least.
type Reservation struct {
	Run
	Budget Transactions
}

func (f *Frame) checkReservations() error {
	for _, r := range f.Reservations {
		if err := f.checkRuns([]Run{r.Run}); err != nil {
			return err
		}
		if r.Budget < 0 || r.Budget > maxWork {
			return fmt.Errorf("reservation %+v is out of range", r)
		}
	}
	if len(f.Reservations) == 0 {
		return nil
	}
	g := f.grid()
	for interval := range g.intervals() {
		if f.Platform.checkBudgets(g.leastIn(interval), 0) != nil {
			return fmt.Errorf("the reserved %w (%d)", ErrOversubscribed, f.Platform.Capacity())
		}
	}
	return nil
}

// setLeast gives each core the minimum in each interval, or what is reserved for it.
func (g *grid) setLeast() {
	if len(g.Reservations) == 0 {
		g.least = slices.Repeat([]Transactions{g.MinimumBudget}, g.Cores)
		return
	}
	g.least = slices.Repeat([]Transactions{g.MinimumBudget}, len(g.busy))
	for _, r := range g.Reservations {
		g.edges.cut(r.Run, func(interval int, _ Periods) {
			cell := interval*g.Cores + r.Core
			g.least[cell] = max(g.least[cell], r.Budget)
		})
	}
}

// leastIn returns each core's least budget in an interval.
func (g grid) leastIn(interval int) []Transactions {
	if len(g.Reservations) == 0 {
		return g.least
	}
	return g.least[interval*g.Cores:][:g.Cores]
}
