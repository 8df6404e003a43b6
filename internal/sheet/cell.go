package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// valueOf spells a cell as a timing file would. Its error continues a sentence that
// begins with the column and the cell.
func (s *Sheet) valueOf(c placedColumn, cell string) (string, error) {
	if slices.Contains([]string{"", "-", "–", "—"}, cell) {
		return "", nil
	}
	switch kinds[c.name] {
	case times:
		return s.timeOf(cell, c)
	case counts:
		return countOf(cell)
	case switches:
		return switchOf(cell)
	default:
		return norm.NFC.String(unguarded(cell)), nil
	}
}

// cutUnit takes the letters off the end of a cell.
func cutUnit(cell string) (number, unit string) {
	number = strings.TrimRightFunc(cell, unicode.IsLetter)
	return strings.TrimSpace(number), strings.ToLower(cell[len(number):])
}

// isNumeric reports whether a cell holds a number, with or without a unit.
func isNumeric(cell string) bool {
	written, _ := cutUnit(cell)
	_, err := numberOf(written)
	return err == nil
}

func (s *Sheet) timeOf(cell string, c placedColumn) (string, error) {
	written, writtenUnit := cutUnit(cell)
	n, err := numberOf(written)
	if err != nil {
		return "", err
	}
	unit := c.unit
	if writtenUnit != "" {
		unit = timeUnits[writtenUnit]
	}
	switch {
	case unit == "" && writtenUnit != "":
		return "", errors.New("has a unit that is not known; use s, ms, us or ns")
	case unit == "":
		return "", fmt.Errorf("has no unit; add s, ms, us or ns to the cell, or to the heading, as in %s (ms)", c.name)
	case n.isAmbiguous && (n.mark != s.decimalMark || s.isMarkGuessed && (unit == "us" || unit == "ns")):
		return "", fmt.Errorf("is ambiguous: %q may mark a fraction or thousands; "+
			"write it without thousands separators, or with a fourth decimal", string(n.mark))
	}
	return n.String() + unit, nil
}

func countOf(cell string) (string, error) {
	n, err := numberOf(cell)
	switch {
	case err != nil:
		return "", err
	case n.isAmbiguous:
		return "", fmt.Errorf("is ambiguous: %q may mark a fraction or thousands; "+
			"write the whole number without separators", string(n.mark))
	}
	return n.String(), nil
}

// Spreadsheets save truth values in their own language.
var (
	yes = []string{"true", "1", "yes", "y", "x", "wahr", "ja", "vrai", "oui", "verdadero", "vero", "waar"}
	no  = []string{"false", "0", "no", "n", "falsch", "nein", "faux", "non", "falso", "onwaar"}
)

// switchOf takes false for empty, since a sheet has the column in rows that it is not for.
func switchOf(cell string) (string, error) {
	switch word := strings.ToLower(cell); {
	case slices.Contains(yes, word):
		return "true", nil
	case slices.Contains(no, word):
		return "", nil
	}
	return "", errors.New("is neither true nor false; write one of them, or leave the cell empty")
}
