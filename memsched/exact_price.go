package memsched

import (
	"cmp"
	"math/bits"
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

// compare is for slopes that do not fall. Its products take 128 bits.
func (p Price) compare(other Price) int {
	ownHigh, ownLow := bits.Mul64(uint64(p.Stall), uint64(other.Transactions))
	otherHigh, otherLow := bits.Mul64(uint64(other.Stall), uint64(p.Transactions))
	if ownHigh != otherHigh {
		return cmp.Compare(ownHigh, otherHigh)
	}
	return cmp.Compare(ownLow, otherLow)
}

// of returns the stall of n transactions as whole + rest/p.Transactions. The
// product can exceed 64 bits, though the result is a stall and cannot.
func (p Price) of(n Transactions) (whole, rest Slots) {
	high, low := bits.Mul64(uint64(n), uint64(p.Stall))
	quotient, remainder := bits.Div64(high, low, uint64(p.Transactions))
	return Slots(quotient), Slots(remainder)
}
