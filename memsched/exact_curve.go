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
// It assumes that memory serves the cores in turn, one transaction in one slot;
// that a core has at most one request waiting, and stalls for it; and that a core
// which has spent its budget q stalls until the period ends. With o slots of
// overhead, and q(k) the budgets of the other cores, its rivals,
//
//	I(r) = o + Σ min(r + 1, q(k))   for r < q,
//	I(q) = Q − q.
//
// The paper's equation 2, [Published], has r in place of r + 1.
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
	rivals := appendRivals(nil, budgets, core)
	return Curve{appendCorners(nil, p, budgets[core], rivals)}, nil
}

// Points returns the corners of the curve, from no transactions to the budget.
func (c Curve) Points() []Point { return slices.Clone(c.points) }

// Envelope returns the corners of the least concave curve that is nowhere
// below c. It is the stall per period that a workload can reach on average by
// mixing light periods with heavy ones.
func (c Curve) Envelope() []Point { return envelope(c.Points()) }

// appendRivals appends the other cores' budgets in rising order.
func appendRivals(rivals, budgets []Transactions, core int) []Transactions {
	rivals = append(rivals, budgets[:core]...)
	rivals = append(rivals, budgets[core+1:]...)
	slices.Sort(rivals)
	return rivals
}

// appendCorners visits only the places where a rival runs out of budget, so
// its cost does not depend on the size of the budgets.
func appendCorners(points []Point, p Platform, budget Transactions, rivals []Transactions) []Point {
	var waiting Transactions // requests charged beyond the completed ones
	if p.Model == Guarded {
		waiting = 1
	}
	var spent Transactions // the budgets of the rivals that have run out
	for r := Transactions(0); r < budget; {
		requests := r + waiting
		for len(rivals) > 0 && rivals[0] <= requests {
			spent += rivals[0]
			rivals = rivals[1:]
		}
		contention := spent + requests*Transactions(len(rivals))
		points = append(points, Point{r, p.Overhead + Slots(contention)})

		// The next corner is where a rival runs out, or else the last point before the budget.
		next := max(budget-1, r+1)
		if len(rivals) > 0 {
			next = min(next, rivals[0]-waiting)
		}
		r = next
	}
	return append(points, Point{budget, p.Q - Slots(budget)})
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
