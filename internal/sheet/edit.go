package sheet

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/a653verify/a653verify/internal/phrase"
)

// The texts of sheets without rows.
const (
	New              = exampleHeading + "\n"
	NewWithProcesses = "Partition,Process,Period (ms),Priority,Execution (ms),Transactions\n"
)

// laterFormula matches text that a spreadsheet with another separator would split into a formula.
var laterFormula = regexp.MustCompile(`[,;|]\s*"?[=+\-@]`)

// With returns the sheet's text with some cells of a row set, or of a new last row if that is nil.
// A time without a unit is in nanoseconds. A column that is missing is added, and
// nothing else changes.
func (s *Sheet) With(row *Row, cells []Cell) (string, error) {
	h := s.heading
	h.columns = slices.Clone(h.columns)
	written := make([]string, len(h.cells))
	var original string
	if row != nil {
		r := s.records[row.record]
		copy(written, r.cells)
		original = s.text[r.start:r.end]
	}
	var added string
	for _, cell := range cells {
		c, present := h.find(cell.Column)
		if !present {
			c = placedColumn{name: cell.Column, index: len(written)}
			written = append(written, "")
			h.columns = append(h.columns, c)
			added += string(s.separator) + string(c.name)
		}
		var err error
		written[c.index], err = s.spell(c, cell.Value)
		if err != nil {
			return "", err
		}
	}
	return s.rewritten(row, s.joined(written, original), added), nil
}

// rewritten puts in the text of a row, and lengthens the other records by the columns that are added.
func (s *Sheet) rewritten(row *Row, rowText, added string) string {
	var text strings.Builder
	text.WriteString(s.text[:s.heading.end] + added)
	padding := strings.Repeat(string(s.separator), strings.Count(added, string(s.separator)))
	done := s.heading.end
	for i, r := range s.records {
		if row != nil && i == row.record {
			text.WriteString(s.text[done:r.start] + rowText)
		} else {
			text.WriteString(s.text[done:r.end] + padding)
		}
		done = r.end
	}
	if row == nil {
		text.WriteString(s.lineEnd() + rowText)
	}
	text.WriteString(cmp.Or(s.text[done:], s.lineEnd()))
	return text.String()
}

func (s *Sheet) lineEnd() string {
	rest := s.text[s.heading.end:]
	switch {
	case strings.HasPrefix(rest, "\r\n"):
		return "\r\n"
	case strings.HasPrefix(rest, "\r"):
		return "\r"
	}
	return "\n"
}

func (s *Sheet) spell(c placedColumn, value string) (string, error) {
	switch {
	case value == "":
		return "", nil
	case kinds[c.name] == times:
		return s.spellTime(c, value), nil
	case kinds[c.name] != names:
		return value, nil
	case strings.ContainsFunc(value, unicode.IsControl) || laterFormula.MatchString(value):
		return "", fmt.Errorf("the %s %q would not stay text in a spreadsheet; use another name, or its identifier",
			c.name, phrase.Short(value))
	}
	return Guarded(value), nil
}

// spellTime never writes a number that could be taken for thousands.
func (s *Sheet) spellTime(c placedColumn, value string) string {
	nanosecondsIn := map[string]int64{"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1, "": 1}
	unit := cmp.Or(c.unit, "ms")
	number, givenUnit := cutUnit(value)
	time, ok := new(big.Rat).SetString(number)
	if !ok {
		return value
	}
	time.Mul(time, big.NewRat(nanosecondsIn[givenUnit], nanosecondsIn[unit]))
	places, _ := time.FloatPrec()
	if places == 3 {
		places++
	}
	text := strings.Replace(time.FloatString(places), ".", string(cmp.Or(s.decimalMark, '.')), 1)
	if c.unit == "" {
		text += unit
	}
	return text
}

// joined quotes a cell with any separator, since a spreadsheet may split at several, and one
// that the original row had quoted.
func (s *Sheet) joined(cells []string, original string) string {
	for i, cell := range cells {
		mustQuote := strings.ContainsAny(cell, "\"\r\n;\t"+string(s.separator))
		wasQuoted := cell != "" && strings.Contains(original, `"`+cell+`"`)
		if mustQuote || wasQuoted || strings.Contains(cell, ",") && !isNumeric(cell) {
			cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
	}
	return strings.Join(cells, string(s.separator))
}
