package sheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// These look for timing data in the parts of a sheet that are not read.

// checkNamesAbove is for a heading of several rows, in which a column's name is not in the last.
func (h heading) checkNamesAbove(titles []record) *Error {
	for _, above := range titles {
		for index, cell := range above.cells[:min(len(above.cells), len(h.cells))] {
			name := labelOf(cell).column()
			if _, present := h.find(name); name != "" && name != Source && !present && !h.reads(index) {
				return errorOn(above.line, "%s stands above the heading, so its column would not be read; "+
					"move it to line %d", name, h.line)
			}
		}
	}
	return nil
}

// checkStrayRows looks above the heading, and in cells of several lines.
func (s *Sheet) checkStrayRows(titles []record) *Error {
	column, _ := s.heading.find(Partition)
	partitions := map[string]bool{}
	for _, r := range s.records {
		partitions[column.in(r.cells)] = true
	}
	delete(partitions, "")
	isRow := func(cells []string) bool { return s.heading.seemsToBeARow(cells, partitions[column.in(cells)]) }
	for _, r := range titles {
		if isRow(r.cells) {
			return errorOn(r.line, "this row lies above the heading, which is on line %d, so it would not be read; "+
				"move it below, or remove it", s.heading.line)
		}
	}
	for _, r := range s.records {
		for _, cell := range r.cells {
			_, further, _ := strings.Cut(cell, "\n")
			for line := range strings.Lines(further) {
				if isRow(strings.SplitN(line, string(s.separator), maxColumns)) {
					return errorOn(r.line,
						"a quoted cell runs on over lines that seem to be rows; close its quotation mark")
				}
			}
		}
	}
	return nil
}

// seemsToBeARow tells a workload from a title. A short one matters only if its partition has other
// rows, since one without any is reported.
func (h heading) seemsToBeARow(cells []string, hasOtherRows bool) bool {
	const leastCells = 3
	var filled int
	var hasNumber bool
	for _, c := range h.columns {
		cell := c.in(cells)
		if c.name == Execution && strings.IndexFunc(cell, unicode.IsLetter) == 0 {
			return false
		}
		if cell != "" {
			filled++
			hasNumber = hasNumber || c.holdsNumbers() && isNumeric(cell)
		}
	}
	return hasNumber && (filled >= leastCells || hasOtherRows)
}

// unreadColumns returns those that are headed like a time or a figure, hold times, or hold numbers
// under no heading.
func (s *Sheet) unreadColumns() []string {
	var unread []string
	for index, cell := range s.heading.cells {
		l, column := labelOf(cell), placedColumn{index: index}
		holds := func(is func(string) bool) bool {
			return slices.ContainsFunc(s.records, func(r record) bool { return is(column.in(r.cells)) })
		}
		switch {
		case s.heading.reads(index):
		case l.written == "":
			if index > 0 && holds(isNumeric) {
				unread = append(unread, "number "+strconv.Itoa(index+1))
			}
		case timeUnits[l.unit] != "" || l.unit == "hz" || slices.Contains(l.mentioned(), Transactions) || holds(isTime):
			unread = append(unread, strconv.Quote(l.written))
		}
	}
	return unread
}

func isTime(cell string) bool {
	_, unit := cutUnit(cell)
	return timeUnits[unit] != "" && isNumeric(cell)
}
