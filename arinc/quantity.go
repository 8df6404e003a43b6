package arinc

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// A quantity parser's error continues a sentence that begins with the
// attribute and its value.

func inUnit(u unit) func(string) (Duration, error) {
	return func(text string) (Duration, error) {
		d, err := parseDecimal(text)
		if err != nil {
			return 0, err
		}
		return nearestDuration(d.shifted(int(u)))
	}
}

var (
	inSeconds     = inUnit(seconds)
	inNanoseconds = inUnit(nanoseconds)
)

func withUnit(text string) (Duration, error) {
	d, err := parseTime(text)
	if err != nil && (!errors.Is(err, errNoUnit) || d.digits != "") {
		return 0, err
	}
	return nearestDuration(d)
}

func withUnitOrNanoseconds(text string) (Duration, error) {
	d, err := parseTime(text)
	if err != nil && !errors.Is(err, errNoUnit) {
		return 0, err
	}
	return nearestDuration(d)
}

func positive(parse func(string) (Duration, error)) func(string) (Duration, error) {
	return func(text string) (Duration, error) {
		d, err := parse(text)
		if err == nil && d == 0 {
			err = errors.New("is zero; it must be at least 1ns")
		}
		return d, err
	}
}

// exactTime and wholeTime read a timing file's times, which are never rounded.
func exactTime(text string) (Time, error) {
	d, err := parseTime(text)
	if err == nil {
		_, err = nearestDuration(d)
	}
	if err != nil {
		return Time{}, err
	}
	return Time{d.rat()}, nil
}

func wholeTime(text string) (Duration, error) {
	d, err := parseTime(text)
	switch {
	case err != nil:
		return 0, err
	case !d.isWhole():
		return 0, errors.New("is not a whole number of nanoseconds, which the times of a schedule must be")
	}
	return nearestDuration(d)
}

func cutHexPrefix(text string) (string, bool) {
	if len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' {
		return text[2:], true
	}
	return text, false
}

func countUpTo(limit int64) func(string) (int64, error) {
	return func(text string) (int64, error) {
		if digits, hex := cutHexPrefix(text); hex {
			n, err := strconv.ParseUint(digits, 16, 64)
			if errors.Is(err, strconv.ErrSyntax) {
				return 0, errNotANumber
			}
			text = strconv.FormatUint(n, 10)
		}
		d, err := parseDecimal(text)
		if err != nil {
			return 0, err
		}
		if !d.isWhole() {
			return 0, errors.New("is not a whole number; write it without a fraction or separators")
		}
		n, ok := d.rounded(limit)
		if !ok {
			return 0, fmt.Errorf("exceeds the limit of %d", limit)
		}
		return n, nil
	}
}

var count = countUpTo(MaxCount)

func coreNumber(text string) (int, error) {
	n, err := count(text)
	if err == nil && n >= maxCores {
		return 0, fmt.Errorf("exceeds the limit of %d cores, which count from 0", maxCores)
	}
	return int(n), err
}

func coreCount(text string) (int, error) {
	n, err := count(text)
	if err == nil && (n < 1 || n > maxCores) {
		return 0, fmt.Errorf("is outside the limit of 1 to %d cores", maxCores)
	}
	return int(n), err
}

func boolean(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "1":
		return true, nil
	case "false", "0":
		return false, nil
	}
	return false, errors.New("is neither true nor false")
}

// byteCount reads an address or a size, with units in powers of 1024.
func byteCount(text string) (uint64, error) {
	errTooLarge := errors.New("exceeds the limit of 64 bits")
	if digits, hex := cutHexPrefix(text); hex {
		n, err := strconv.ParseUint(digits, 16, 64)
		switch {
		case errors.Is(err, strconv.ErrRange):
			return 0, errTooLarge
		case err != nil:
			return 0, errors.New("is not a hexadecimal number")
		}
		return n, nil
	}
	if n, err := strconv.ParseUint(text, 10, 64); err == nil {
		return n, nil
	}
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := int64(1)
	if at := strings.LastIndexAny(number, "KMG"); at >= 0 && at == len(number)-1 {
		scale = 1 << (10 * (1 + strings.IndexByte("KMG", number[at])))
		number = number[:at]
	}
	d, err := parseDecimal(strings.TrimSpace(number))
	if errors.Is(err, errNotANumber) {
		return 0, errors.New("is not a size; write a number, then B, KB, MB or GB")
	} else if err != nil {
		return 0, err
	}
	exact := new(big.Rat).Mul(d.rat(), big.NewRat(scale, 1))
	bytes := new(big.Int).Quo(exact.Num(), exact.Denom())
	if !bytes.IsUint64() {
		return 0, errTooLarge
	}
	return bytes.Uint64(), nil
}

// NormalID returns an identifier as the model spells it: 7 for 007 or 0x7.
// Text that is not a number stays as it is.
func NormalID(text string) string {
	if text == "" || isDigits(text) && (text[0] != '0' || len(text) == 1) {
		return text
	}
	magnitude, negative := strings.CutPrefix(text, "-")
	n, err := countUpTo(math.MaxInt64)(magnitude)
	if err != nil {
		return text
	}
	if negative {
		n = -n
	}
	return strconv.FormatInt(n, 10)
}

func name(text string) (string, error) {
	if len(text) > maxNameLength {
		return "", fmt.Errorf("exceeds the limit of %d bytes for a name", maxNameLength)
	}
	return text, nil
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		for _, choice := range choices {
			if strings.EqualFold(text, choice) {
				return choice, nil
			}
		}
		return "", fmt.Errorf("is not known; use %s", phrase.Or(choices))
	}
}
