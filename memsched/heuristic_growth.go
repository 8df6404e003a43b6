package memsched

import "math"

// Growth returns the factor by which execution and transactions together can
// grow while w still fits in the periods; +Inf for no work. It is a figure for
// ranking, in floating point, but it is below 1 exactly when w does not fit.
func (s *Supply) Growth(w Workload, periods Periods) float64 {
	if !w.valid() {
		return 0
	}
	periods = s.clamp(periods)
	factor := s.grow(w, periods, nil).factor
	if s.Fits(w, periods) {
		return max(factor, 1)
	}
	return min(factor, math.Nextafter(1, 0))
}

// grownWorkload describes a workload that has grown until it just fits.
type grownWorkload struct {
	factor float64
	price  float64 // the stall of its last transaction
}

// grow records in rates, unless that is nil, the transactions per period that
// each piece then holds.
func (s *Supply) grow(w Workload, periods Periods, rates []float64) grownWorkload {
	if w.slots() == 0 {
		return grownWorkload{factor: math.Inf(1)}
	}
	left := float64(s.slots(periods) - s.baseStall(w.Transactions > 0, periods))
	if w.Transactions == 0 {
		return grownWorkload{factor: left / float64(w.Execution), price: float64(s.platform.Q)}
	}
	slotsEach := float64(w.slots()) / float64(w.Transactions)
	var placed, price float64
	for _, seg := range s.segments {
		n := s.pieces[seg.piece].within(periods)
		if n == 0 {
			continue
		}
		price = float64(seg.Stall) / float64(seg.Transactions)
		room := float64(Transactions(n) * seg.Transactions)
		taken := min(room, left/(slotsEach+price))
		placed += taken
		if rates != nil {
			rates[seg.piece] += taken / float64(n)
		}
		if taken < room {
			break
		}
		left = max(0, left-product(taken, slotsEach+price))
	}
	return grownWorkload{factor: placed / float64(w.Transactions), price: price}
}

// product is a·b, rounded. The conversion forbids a fused multiply-add, which
// would make results differ between processors.
func product(a, b float64) float64 { return float64(a * b) }

// Growth is [Supply.Growth] for all of the supply's time.
func (s *FreeSupply) Growth(w Workload) float64 {
	switch {
	case !w.valid():
		return 0
	case w.slots() == 0:
		return math.Inf(1)
	}
	fitting := 0.0
	tooMuch := 1.0
	if s.Fits(w) {
		fitting = 1
		tooMuch = float64(s.slots) / float64(w.slots())
	}
	const bisections = 20
	for range bisections {
		middle := (fitting + tooMuch) / 2
		if fitting > 0 {
			middle = math.Sqrt(fitting * tooMuch) // the range can span many powers of ten
		}
		if s.Fits(w.grownBy(middle)) {
			fitting = middle
		} else {
			tooMuch = middle
		}
	}
	return fitting
}

// grownBy rounds up, and is exact at a factor of 1.
func (w Workload) grownBy(factor float64) Workload {
	if factor == 1 {
		return w
	}
	scale := func(n int64) int64 { return int64(min(math.Ceil(product(float64(n), factor)), maxWork)) }
	return Workload{Slots(scale(int64(w.Execution))), Transactions(scale(int64(w.Transactions)))}
}
