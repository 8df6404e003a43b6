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
	numerator := int64(p.Stall)
	denominator := int64(max(p.Transactions, 1))
	divisor := commonDivisor(denominator, numerator)
	return strconv.FormatInt(numerator/divisor, 10) + "/" + strconv.FormatInt(denominator/divisor, 10)
}

// commonDivisor is Euclid's algorithm.
func commonDivisor(a, b int64) int64 {
	if b == 0 {
		return a
	}
	return commonDivisor(b, a%b)
}

func slopeBetween(from, to Point) Price {
	return Price{to.Stall - from.Stall, to.Transactions - from.Transactions}
}

func (p Price) compare(other Price) int {
	return cmp.Compare(int64(p.Stall)*int64(other.Transactions), int64(other.Stall)*int64(p.Transactions))
}

// of returns the stall of n transactions as whole + rest/p.Transactions. It
// divides first because n·p.Stall can overflow where the result cannot.
func (p Price) of(n Transactions) (whole, rest Slots) {
	divisor := Slots(p.Transactions)
	multiples := Slots(n) / divisor
	tail := Slots(n) % divisor * p.Stall
	return multiples*p.Stall + tail/divisor, tail % divisor
}
