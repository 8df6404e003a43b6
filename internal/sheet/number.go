package sheet

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"
)

// number is one as some locale writes it, without its thousands separators.
type number struct {
	whole, fraction, exponent string
	mark                      byte // before the fraction, or that the thousands rule in
	// isAmbiguous means that the mark could also separate thousands, as in 12.000.
	isAmbiguous bool
}

func (n number) String() string {
	if n.fraction == "" {
		return n.whole + n.exponent
	}
	return n.whole + "." + n.fraction + n.exponent
}

var (
	plainNumber = regexp.MustCompile(`^\+?(\d*)(?:([.,])(\d*))?([eE][+-]?\d{1,3})?$`)
	// The groups before the last have two digits in India.
	groups = regexp.MustCompile(`^[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}$`)

	errNotANumber = errors.New("is not a number; write digits, with a point or a comma for a fraction")
)

func numberOf(text string) (number, error) {
	const longest = 100
	if len(text) > longest {
		return number{}, errNotANumber
	}
	if strings.HasPrefix(text, "-") {
		return number{}, errors.New("is negative; it must be 0 or more")
	}
	if match := plainNumber.FindStringSubmatch(text); match != nil && match[1]+match[3] != "" {
		n := number{whole: match[1], mark: markOf(match[2]), fraction: match[3], exponent: match[4]}
		couldBeGroup := n.whole != "" && len(n.whole) <= 3 && n.whole[0] != '0'
		n.isAmbiguous = couldBeGroup && len(n.fraction) == 3 && n.exponent == ""
		return n, nil
	}
	return groupedNumberOf(text)
}

// groupedNumberOf takes whatever follows the first digits for the separator of thousands.
func groupedNumberOf(text string) (number, error) {
	separator, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, digits))
	if !strings.ContainsRune(".,'’ \u00A0\u2009\u202F", separator) {
		return number{}, errNotANumber
	}
	n := number{whole: strings.ReplaceAll(text, string(separator), "_")}
	if at := strings.IndexAny(n.whole, ".,"); at >= 0 {
		n = number{whole: n.whole[:at], mark: n.whole[at], fraction: n.whole[at+1:]}
	}
	if !groups.MatchString(n.whole) || strings.Trim(n.fraction, digits) != "" {
		return number{}, errNotANumber
	}
	n.whole = strings.ReplaceAll(n.whole, "_", "")
	n.mark = cmp.Or(n.mark, map[rune]byte{'.': ',', ',': '.'}[separator])
	return n, nil
}

const digits = "0123456789"

func markOf(text string) byte {
	if text == "" {
		return 0
	}
	return text[0]
}

// findDecimalMark returns the one that the numbers show beyond doubt, or 0 if they disagree. If none
// shows one, it guesses that which goes with the separator in a spreadsheet's own CSV.
func (s *Sheet) findDecimalMark() (mark byte, isGuess bool) {
	shown := map[byte]bool{}
	for _, r := range s.records {
		for _, c := range s.heading.columns {
			if !c.holdsNumbers() {
				continue
			}
			written, _ := cutUnit(c.in(r.cells))
			if n, err := numberOf(written); err == nil && n.mark != 0 && !n.isAmbiguous {
				shown[n.mark] = true
			}
		}
	}
	switch {
	case shown['.'] && shown[',']:
		return 0, false
	case shown['.']:
		return '.', false
	case shown[',']:
		return ',', false
	}
	return map[rune]byte{',': '.', ';': ','}[s.separator], true
}
