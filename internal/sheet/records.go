package sheet

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

const (
	maxColumns    = 1024
	maxTitleLines = 100
)

// record is a line of the file, or several if a cell holds a line break.
type record struct {
	line       int
	start, end int // in the text, without the line's end
	cells      []string
}

func (r record) isEmpty() bool { return !slices.ContainsFunc(r.cells, isFilled) }

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

// recordReader tells where each record lies.
type recordReader struct {
	text string
	csv  *csv.Reader
}

func newRecordReader(text string, separator rune) recordReader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t' // it would take empty cells for space
	return recordReader{text, reader}
}

func (r recordReader) next() (record, error) {
	before := int(r.csv.InputOffset())
	cells, err := r.csv.Read()
	if err != nil {
		return record{}, err
	}
	after := int(r.csv.InputOffset())
	line, _ := r.csv.FieldPos(0)
	written := strings.TrimLeft(r.text[before:after], "\r\n")
	start := after - len(written)
	return record{line, start, start + len(strings.TrimRight(written, "\r\n")), cells}, nil
}

// withLineFeeds replaces old Mac line ends, and keeps every offset.
func withLineFeeds(text string) string {
	return strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
}

var separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;\t|:])`)

// readRecords takes the separator with which a heading is found.
func (s *Sheet) readRecords() *Error {
	text, separators := withLineFeeds(s.text), "\t;,|"
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		separators = match[1] + separators
	}
	for _, separator := range separators {
		if strings.Count(text, string(separator)) > maxSeparators {
			return errorOn(0, "the sheet exceeds the limit of %d cells; remove the columns that are not read",
				maxSeparators)
		}
		reader := newRecordReader(text, separator)
		if top, found := reader.readToHeading(); found {
			s.separator = separator
			return s.readFrom(top, reader)
		}
	}
	firstLine, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return errorOn(1, "the sheet starts with %.60q, and no line among its first %d is a heading with a column "+
		"named Partition; add one, such as %s", strings.TrimSpace(firstLine), maxTitleLines, exampleHeading)
}

// readToHeading returns the heading last. A title need not be valid CSV.
func (r recordReader) readToHeading() ([]record, bool) {
	var top []record
	for range maxTitleLines {
		next, err := r.next()
		if errors.Is(err, io.EOF) {
			break
		}
		top = append(top, next)
		if isHeading(next.cells) {
			return top, true
		}
	}
	return nil, false
}

// readFrom takes the records up to the heading, and a reader of the others.
func (s *Sheet) readFrom(top []record, body recordReader) *Error {
	titles, last := top[:len(top)-1], top[len(top)-1]
	if len(last.cells) > maxColumns {
		return errorOn(last.line, "the sheet exceeds the limit of %d columns; remove those that are not read",
			maxColumns)
	}
	var err *Error
	s.heading, err = headingOf(last)
	if err != nil {
		return err
	}
	if err := s.heading.checkNamesAbove(titles); err != nil {
		return err
	}
	if err := s.readBody(body); err != nil {
		return err
	}
	return s.checkStrayRows(titles)
}

func (s *Sheet) readBody(reader recordReader) *Error {
	for {
		r, err := reader.next()
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return errorOn(broken.StartLine, `a cell has a stray or unclosed quotation mark; `+
				`put the whole cell in "…", and double each mark inside it`)
		}
		switch {
		case err != nil: // a text can only end
			return s.checkCommas()
		case r.isEmpty():
			continue
		case len(s.records) == maxRows:
			return errorOn(r.line, "the sheet exceeds the limit of %d rows; split it", maxRows)
		}
		if err := s.checkShape(r); err != nil {
			return err
		}
		s.records = append(s.records, r)
	}
}

// checkShape refuses a record whose cells may not lie under their headings.
func (s *Sheet) checkShape(r record) *Error {
	width := len(s.heading.cells)
	switch {
	case len(r.cells) > width && s.separator == ',':
		return errorOn(r.line, "the row has %d cells, and the heading %d; "+
			"write numbers with a point and no commas, or put them in quotation marks", len(r.cells), width)
	case len(r.cells) > width && slices.ContainsFunc(r.cells[width:], isFilled):
		return errorOn(r.line, "the row has %d cells, and the heading %d; give every column a name",
			len(r.cells), width)
	}
	return nil
}

// checkCommas is for a sheet that was typed, whose rows can leave out their last cells. A comma in a
// number then pushes its digits into a column that is not read.
func (s *Sheet) checkCommas() *Error {
	if s.separator != ',' || len(s.records) == 0 {
		return nil
	}
	shortest := slices.MinFunc(s.records, func(a, b record) int { return cmp.Compare(len(a.cells), len(b.cells)) })
	for _, r := range s.records {
		last := len(r.cells) - 1
		if last >= len(shortest.cells) && !s.heading.reads(last) && isNumeric(strings.TrimSpace(r.cells[last])) {
			return errorOn(r.line, "the row is longer than that on line %d and ends in %.20q, so a number may hold "+
				"a comma; write numbers without one, or give every row all its cells", shortest.line, r.cells[last])
		}
	}
	return nil
}
