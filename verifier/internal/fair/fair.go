// Package fair decides how much of the memory best-effort partitions get, beyond what
// they ask for. No verdict rests on it.
//
// They get the even share of a core, or as much of that as leaves the others half of
// their least headroom.
package fair

import "github.com/a653verify/a653verify/memsched"

// Level returns the greatest budget, up to the even one, that is bearable, or else 0.
// Each trial derives all budgets anew, so it makes few.
func Level(even memsched.Transactions, isBearable func(memsched.Transactions) bool) memsched.Transactions {
	const trials = 5
	if isBearable(even) {
		return even
	}
	bearable, tooMuch := memsched.Transactions(0), even
	for range trials {
		middle := (bearable + tooMuch) / 2
		switch {
		case middle == bearable:
			return bearable
		case isBearable(middle):
			bearable = middle
		default:
			tooMuch = middle
		}
	}
	return bearable
}

// KeepsHeadroom takes the least growth without that budget and with it. Room to double
// is enough, however much there was.
func KeepsHeadroom(before, after float64) bool { return after >= min((1+before)/2, 2) }
