// Package sheet reads workloads from a CSV file as spreadsheets save it, and edits a row of one.
//
// It finds the heading (heading.go) among the records (records.go), and turns each cell into
// what a timing file would say (cell.go). What the values mean is left to package arinc.
package sheet

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// Limits on one sheet.
const (
	MaxBytes      = 16 << 20
	maxRows       = 200_000
	maxSeparators = 4_000_000
	maxErrors     = 20
)

// Sheet is a file of workloads.
type Sheet struct {
	Rows []Row
	// HeadingLine is where Unread lie: the columns that are not read, but may hold timing data.
	HeadingLine int
	Unread      []string

	text          string
	separator     rune
	decimalMark   byte // 0 if nothing shows it
	isMarkGuessed bool
	heading       heading
	records       []record // those below the heading
}

// Row is a workload or a process.
type Row struct {
	Line   int
	Offset int // of its start in the text
	Cells  []Cell

	record int
}

// Cell is one that is not empty. Its value is spelt as in a timing file.
type Cell struct {
	Column Column
	Value  string
}

// Value is empty for a cell that is.
func (r Row) Value(column Column) string {
	for _, cell := range r.Cells {
		if cell.Column == column {
			return cell.Value
		}
	}
	return ""
}

// Error is a fault of a sheet. Its line is 0 where the whole file is meant.
type Error struct {
	Line    int
	Message string
}

func errorOn(line int, format string, args ...any) *Error {
	return &Error{line, fmt.Sprintf(format, args...)}
}

// Parse reads the decoded text of a file.
func Parse(path, text string) (*Sheet, []*Error) {
	if err := refuseOtherFiles(path, text); err != nil {
		return nil, []*Error{err}
	}
	s := &Sheet{text: text}
	if err := s.readRecords(); err != nil {
		return nil, []*Error{err}
	}
	s.decimalMark, s.isMarkGuessed = s.findDecimalMark()
	s.HeadingLine = s.heading.line
	s.Unread = s.unreadColumns()
	var faults []*Error
	for i := 0; i < len(s.records) && len(faults) < maxErrors; i++ {
		row, err := s.rowOf(i)
		if err != nil {
			faults = append(faults, err)
		} else if len(row.Cells) > 0 {
			s.Rows = append(s.Rows, row)
		}
	}
	return s, faults
}

// checkName refuses the file of a spreadsheet's own format.
func checkName(path string) *Error {
	workbooks := []string{".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".fods", ".numbers"}
	if extension := strings.ToLower(filepath.Ext(path)); slices.Contains(workbooks, extension) {
		return errorOn(0, "an %s workbook is not read; %s", extension, saveAsCSV)
	}
	return nil
}

const saveAsCSV = "save its sheet as CSV, and name that file"

func refuseOtherFiles(path, text string) *Error {
	const zip, compound = "PK\x03\x04", "ÐÏ\x11à"
	if err := checkName(path); err != nil {
		return err
	}
	switch {
	case strings.HasPrefix(text, zip) || strings.HasPrefix(text, compound):
		return errorOn(0, "it is an .xlsx, .xls or .ods workbook under another name; %s", saveAsCSV)
	case len(text) > MaxBytes:
		return errorOn(0, "it exceeds the limit of %d MiB for a sheet; remove the columns that are not read",
			MaxBytes>>20)
	case strings.TrimSpace(text) == "":
		return errorOn(0, "the sheet is empty; save it again, with a heading such as %s", exampleHeading)
	}
	return nil
}

// rowOf gives no cells for a record that holds only a note.
func (s *Sheet) rowOf(index int) (Row, *Error) {
	r := s.records[index]
	row := Row{Line: r.line, Offset: r.start, record: index}
	if s.heading.holdsOnlyUnits(r.cells) {
		return row, errorOn(r.line, "this row holds units; put each in its heading, as in Execution (ms), "+
			"and remove the row")
	}
	for _, c := range s.heading.columns {
		written := c.in(r.cells)
		value, err := s.valueOf(c, written)
		if err != nil {
			return row, errorOn(r.line, "%s %q %v", c.name, phrase.Short(written), err)
		}
		if value != "" {
			row.Cells = append(row.Cells, Cell{c.name, value})
		}
	}
	switch {
	case len(row.Cells) == 1 && row.Cells[0].Column == Source:
		row.Cells = nil
	case len(row.Cells) > 0 && row.Value(Partition) == "":
		return row, errorOn(r.line, "the row has %s %q but no Partition; name the partition in every row, "+
			"also where cells are merged", row.Cells[0].Column, phrase.Short(row.Cells[0].Value))
	}
	return row, nil
}
