package memsched

import "slices"

// Point is a corner of a stall curve.
type Point struct {
	Transactions Transactions // completed in the period
	Stall        Slots
}

// Curve is the paper's I(r): the longest that one core stalls in one period in
// which it completes r transactions. It is straight between its points.
//
// It assumes that memory serves the cores and masters in turn, one transaction in
// one slot; that a core has at most one request waiting, and stalls for it; and
// that a core which has spent its budget q stalls until the period ends. In n
// slots with o of overhead, where each other core or master, each rival, completes
// at most x(k) transactions,
//
//	I(r) = min(o + Σ min(r + 1, x(k)), n − r)   for r < q,
//	I(q) = n − q.
//
// The paper's case is n = Q, with the other cores' budgets as x(k). Its equation 2,
// [Published], has r in place of r + 1.
//
// The curve ends at the first r that fills the slots, since from there it falls.
type Curve struct {
	points []Point
}

// NewCurve returns the stall curve of one core under the budgets of all.
func NewCurve(p Platform, budgets []Transactions, core int) (Curve, error) {
	if err := p.check(); err != nil {
		return Curve{}, err
	}
	if err := p.checkBudgets(budgets, core); err != nil {
		return Curve{}, err
	}
	terms := p.periodTerms(budgets[core], p.appendRivals(nil, budgets, core))
	return Curve{terms.appendCorners(nil)}, nil
}

// Points returns the corners of the curve, from no transactions on.
func (c Curve) Points() []Point { return slices.Clone(c.points) }

// Envelope returns the corners of the least concave curve that is nowhere
// below c. It is the stall per period that a workload can reach on average by
// mixing light periods with heavy ones.
func (c Curve) Envelope() []Point { return envelope(c.Points()) }

// curveTerms are those of a curve's equation.
type curveTerms struct {
	slots, overhead Slots
	budget, waiting Transactions
	rivals          []Transactions // in rising order
}

func (p Platform) periodTerms(budget Transactions, rivals []Transactions) curveTerms {
	return curveTerms{slots: p.Q, overhead: p.Overhead, budget: budget, waiting: p.Model.waiting(), rivals: rivals}
}

// appendCorners visits only the places where a rival runs out or the slots are
// full, so its cost does not depend on the size of the budgets.
func (c curveTerms) appendCorners(points []Point) []Point {
	active := c.rivals     // those that have not run out
	var spent Transactions // by the others
	var r Transactions
	for r < c.budget {
		requests := r + c.waiting
		for len(active) > 0 && active[0] <= requests {
			spent += active[0]
			active = active[1:]
		}
		stall := c.overhead + Slots(spent+requests*Transactions(len(active)))
		free := c.slots - Slots(r) - stall
		if free <= 0 {
			break
		}
		points = append(points, Point{r, stall})

		// Go to the next corner: the last point before the budget or before the
		// slots are full, or where a rival runs out.
		untilFull := Transactions(ceilDiv(free, Slots(len(active)+1)))
		next := min(c.budget, r+untilFull) - 1
		if len(active) > 0 {
			next = min(next, active[0]-c.waiting)
		}
		r = max(next, r+1)
	}
	return append(points, Point{r, c.slots - Slots(r)})
}

// withoutMemory is the stall of a workload that never asks for memory.
func (c curveTerms) withoutMemory() Slots {
	if c.budget == 0 {
		return c.slots
	}
	return min(c.overhead, c.slots)
}

// envelope reduces points to their upper hull, in place.
func envelope(points []Point) []Point {
	hull := points[:0]
	for _, next := range points {
		for endsBelow(hull, next) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, next)
	}
	return hull
}

// endsBelow reports whether the last point of a hull lies on or below the line
// from the point before it to the next one.
func endsBelow(hull []Point, next Point) bool {
	if len(hull) < 2 {
		return false
	}
	before := hull[len(hull)-2]
	last := hull[len(hull)-1]
	return slopeBetween(before, last).compare(slopeBetween(last, next)) <= 0
}
