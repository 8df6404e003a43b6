package arinc

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// decimal is digits × 10^exponent, read without a float.
type decimal struct {
	digits   string // no zero at either end; empty for 0
	exponent int
}

var (
	errNotANumber = errors.New("is not a number; write digits, with a point for a fraction and no separators")
	errNegative   = errors.New("is negative; it must be 0 or more")
)

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return true
}

func parseDecimal(text string) (decimal, error) {
	if len(text) > maxNumberLength {
		return decimal{}, fmt.Errorf("exceeds the limit of %d characters for a number", maxNumberLength)
	}
	mantissa, negative := strings.CutPrefix(text, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	var exponent int
	if at := max(strings.IndexByte(mantissa, 'e'), strings.IndexByte(mantissa, 'E')); at >= 0 {
		var err error
		exponent, err = strconv.Atoi(mantissa[at+1:])
		if errors.Is(err, strconv.ErrSyntax) {
			return decimal{}, errNotANumber
		}
		mantissa = mantissa[:at]
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if len(whole)+len(fraction) == 0 || !isDigits(whole) || !isDigits(fraction) {
		return decimal{}, errNotANumber
	}
	if exponent > maxExponent || exponent < -maxExponent {
		return decimal{}, fmt.Errorf("has an exponent past the limit of ±%d", maxExponent)
	}
	fraction = strings.TrimRight(fraction, "0")
	padded := strings.TrimLeft(strings.TrimLeft(whole, "0")+fraction, "0") // mostly one is empty, and nothing is copied
	digits := strings.TrimRight(padded, "0")
	switch {
	case digits == "":
		return decimal{}, nil
	case negative:
		return decimal{}, errNegative
	}
	return decimal{digits, exponent - len(fraction) + len(padded) - len(digits)}, nil
}

func (d decimal) shifted(places int) decimal {
	if d.digits == "" {
		return d
	}
	return decimal{d.digits, d.exponent + places}
}

func (d decimal) isWhole() bool { return d.exponent >= 0 }

// rounded returns the nearest whole number, or false if that exceeds the limit.
func (d decimal) rounded(limit int64) (int64, bool) {
	places := len(d.digits) + d.exponent
	if places > 18 {
		return 0, false
	}
	var n int64
	for i := range places {
		n *= 10
		if i < len(d.digits) {
			n += int64(d.digits[i] - '0')
		}
	}
	if places >= 0 && places < len(d.digits) && d.digits[places] >= '5' {
		n++
	}
	return n, n <= limit
}

func (d decimal) rat() *big.Rat {
	exact, _ := new(big.Rat).SetString("0" + d.digits + "e" + strconv.Itoa(d.exponent))
	return exact
}
