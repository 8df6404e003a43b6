package arinc

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
)

// Duration is a time in whole nanoseconds.
type Duration int64

// Units of time.
const (
	Microsecond Duration = 1000
	Millisecond          = 1000 * Microsecond
	Second               = 1000 * Millisecond
)

// String is exact, and in the form that a timing file takes.
func (d Duration) String() string {
	switch {
	case d >= Second && d%Millisecond == 0:
		return d.in(Second) + "s"
	case d >= Millisecond || d == 0:
		return d.in(Millisecond) + "ms"
	case d >= Microsecond:
		return d.in(Microsecond) + "us"
	default:
		return strconv.FormatInt(int64(d), 10) + "ns"
	}
}

// in writes d as a decimal number of a unit that is a power of ten.
func (d Duration) in(unit Duration) string {
	whole := strconv.FormatInt(int64(d/unit), 10)
	if d%unit == 0 {
		return whole
	}
	return whole + "." + strings.TrimRight(strconv.FormatInt(int64(unit+d%unit), 10)[1:], "0")
}

// Exact returns d as a Time.
func (d Duration) Exact() Time { return Time{big.NewRat(int64(d), 1)} }

// Time is an exact decimal time, which may be finer than a nanosecond. The zero
// value is no time.
type Time struct {
	ns *big.Rat
}

func (t Time) rat() *big.Rat {
	if t.ns == nil {
		return new(big.Rat)
	}
	return t.ns
}

// IsZero reports whether t is no time.
func (t Time) IsZero() bool { return t.ns == nil || t.ns.Sign() == 0 }

// Plus returns t + n·other.
func (t Time) Plus(other Time, n int64) Time {
	sum := big.NewRat(n, 1)
	return Time{sum.Add(t.rat(), sum.Mul(sum, other.rat()))}
}

// Floor returns how many whole units fit in t. It reports false if they are
// more than [MaxCount], or if the unit is 0.
func (t Time) Floor(unit Time) (int64, bool) { return t.count(unit, false) }

// Ceil is like [Time.Floor] but counts a part of a unit as a whole one.
func (t Time) Ceil(unit Time) (int64, bool) { return t.count(unit, true) }

func (t Time) count(unit Time, up bool) (int64, bool) {
	if unit.IsZero() {
		return 0, false
	}
	ratio := new(big.Rat).Quo(t.rat(), unit.ns)
	n := new(big.Int).Quo(ratio.Num(), ratio.Denom())
	if up && !ratio.IsInt() {
		n.Add(n, big.NewInt(1))
	}
	return n.Int64(), n.IsInt64() && n.Int64() <= MaxCount
}

// Nanoseconds returns t as an exact decimal number.
func (t Time) Nanoseconds() string {
	places, _ := t.rat().FloatPrec()
	return t.rat().FloatString(places)
}

func (t Time) String() string {
	if exact := t.rat(); exact.IsInt() && exact.Num().IsInt64() {
		return Duration(exact.Num().Int64()).String()
	}
	return t.Nanoseconds() + "ns"
}

// unit is the power of ten that turns a time into nanoseconds.
type unit int

const (
	nanoseconds  unit = 0
	microseconds unit = 3
	seconds      unit = 9
)

var (
	// Longer names come first, since all end in s.
	timeUnits = []struct {
		name string
		unit unit
	}{{"ms", 6}, {"us", 3}, {"µs", 3}, {"μs", 3}, {"ns", nanoseconds}, {"s", seconds}}

	errNoUnit  = errors.New("has no unit; add s, ms, us or ns")
	errTooLong = errors.New("exceeds the limit of " + MaxDuration.String() + " for a time")
)

// cutUnit splits a time into its number and its unit. A text without a unit is
// returned whole.
func cutUnit(text string) (number string, u unit) {
	lower := strings.ToLower(text)
	for _, known := range timeUnits {
		if number, found := strings.CutSuffix(lower, known.name); found {
			return number, known.unit
		}
	}
	return lower, nanoseconds
}

// parseTime reads a number with a unit, and returns it in nanoseconds. Without
// a unit it returns the bare number and errNoUnit.
func parseTime(text string) (decimal, error) {
	number, u := cutUnit(text)
	d, err := parseDecimal(strings.TrimSpace(number))
	switch {
	case errors.Is(err, errNotANumber):
		return d, errors.New("is not a time; write a number with a point for a fraction, then s, ms, us or ns")
	case err == nil && len(number) == len(text):
		return d, errNoUnit
	}
	return d.shifted(int(u)), err
}

// nearestDuration rounds, since module times are often printed from floats.
func nearestDuration(ns decimal) (Duration, error) {
	n, ok := ns.rounded(int64(MaxDuration))
	if !ok {
		return 0, errTooLong
	}
	return Duration(n), nil
}
