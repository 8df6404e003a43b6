package memsched

import (
	"cmp"
	"strconv"
)

// Price is a slope of a stall envelope: so much stall for so many
// transactions.
//
// It is also a certificate. For any price λ ≥ 0, the stall that μ transactions
// cause is at most λ·μ plus the sum over the periods of max(I(r) − λ·r), and
// the price in a [WorstCase] makes that an equality.
type Price struct {
	Stall        Slots
	Transactions Transactions
}

// String returns the fraction in lowest terms, as "n/d".
func (p Price) String() string {
	n, d := int64(p.Stall), int64(max(p.Transactions, 1))
	divisor := d
	for rest := n; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return strconv.FormatInt(n/divisor, 10) + "/" + strconv.FormatInt(d/divisor, 10)
}

func between(from, to Point) Price {
	return Price{to.Stall - from.Stall, to.Transactions - from.Transactions}
}

func (p Price) compare(other Price) int {
	return cmp.Compare(int64(p.Stall)*int64(other.Transactions), int64(other.Stall)*int64(p.Transactions))
}

// of returns the stall of n transactions as whole + rest/p.Transactions. It
// divides first because n·p.Stall can overflow where the result cannot.
func (p Price) of(n Transactions) (whole, rest Slots) {
	run := Slots(p.Transactions)
	tail := Slots(n) % run * p.Stall
	return Slots(n)/run*p.Stall + tail/run, tail % run
}

func (p Price) float() float64 { return float64(p.Stall) / float64(p.Transactions) }
