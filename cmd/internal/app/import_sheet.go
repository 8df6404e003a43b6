package app

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/sheet"
)

// rowKey is the cells that tell one row of a sheet from the others.
type rowKey struct{ partition, process, schedule, core string }

func keyOf(row sheet.Row) rowKey {
	return rowKey{
		row.Value(sheet.Partition), row.Value(sheet.Process), row.Value(sheet.Schedule),
		arinc.NormalID(row.Value(sheet.Core)),
	}
}

func (k rowKey) String() string {
	if k.process == "" {
		return strconv.Quote(k.partition)
	}
	return strconv.Quote(k.partition + " / " + k.process)
}

func (k rowKey) cells() []sheet.Cell {
	all := []sheet.Cell{
		{Column: sheet.Partition, Value: k.partition}, {Column: sheet.Process, Value: k.process},
		{Column: sheet.Schedule, Value: k.schedule}, {Column: sheet.Core, Value: k.core},
	}
	all = slices.DeleteFunc(all, func(c sheet.Cell) bool { return c.Value == "" })
	if k.process != "" {
		all = append(all, sheet.Cell{Column: sheet.Period}, sheet.Cell{Column: sheet.Priority})
	}
	return all
}

func (k rowKey) emptySheet(path string) string {
	text := sheet.New
	if k.process != "" {
		text = sheet.NewWithProcesses
	}
	if strings.EqualFold(filepath.Ext(path), ".tsv") {
		text = strings.ReplaceAll(text, ",", "\t")
	}
	return text
}

// sheetEdit is a sheet with one row set.
type sheetEdit struct {
	contents []byte
	line     int
	former   *sheet.Row // nil if the row is new
	general  *sheet.Row // for all schedules, which a new row overrides
	notes    []string
}

func (e sheetEdit) verb() string {
	if e.former == nil {
		return "added"
	}
	return "replaced"
}

func (e sheetEdit) formerFigures() string {
	if e.former == nil || e.former.Value(sheet.Execution) == "" {
		return ""
	}
	return fmt.Sprintf(" (it had %s and %s)", e.former.Value(sheet.Execution),
		cmp.Or(e.former.Value(sheet.Transactions), "no count"))
}

// editSheet keeps the other cells of a row that exists, and the file's encoding.
func editSheet(path string, key rowKey, figures []sheet.Cell) (sheetEdit, error) {
	var edit sheetEdit
	key.partition = norm.NFC.String(key.partition)
	key.process = norm.NFC.String(key.process)
	key.schedule = norm.NFC.String(key.schedule)
	text, codec, err := readSheet(path)
	if err != nil {
		return edit, err
	}
	if text == "" {
		text = key.emptySheet(path)
		edit.noteNewSheet(path)
	}
	before, err := parseSheet(path, text)
	if err != nil {
		return edit, err
	}
	if err := edit.findRow(before, key); err != nil {
		return edit, fmt.Errorf("%s:%w", path, err)
	}
	text, err = before.With(edit.former, edit.cellsToWrite(key, figures))
	if err == nil {
		edit.contents, err = codec.Encode(text)
	}
	if err != nil {
		return edit, fmt.Errorf("cannot write %s: %w", path, err)
	}
	after, err := parseSheet(path, text)
	if err != nil {
		return edit, err
	}
	at := slices.IndexFunc(after.Rows, func(row sheet.Row) bool { return keyOf(row) == key })
	if at < 0 {
		return edit, fmt.Errorf("cannot write %s: the row of %v would not be read back; use another name", path, key)
	}
	edit.noteBlanks(after.Rows[at])
	return edit, nil
}

// readSheet gives no text for one that does not exist yet.
func readSheet(path string) (string, charset.Codec, error) {
	if path == output.Stdout {
		return "", charset.Codec{}, nil
	}
	raw, err := regular.ReadString(path, sheet.MaxBytes)
	switch {
	case isXML(path):
		return "", charset.Codec{}, fmt.Errorf("cannot write %s: a sheet is a CSV file; name one", path)
	case errors.Is(err, regular.ErrMissing):
		return "", charset.Codec{}, nil
	case err != nil:
		return "", charset.Codec{}, fmt.Errorf("cannot read %s: %w", path, err)
	}
	text, codec, err := charset.Decode(raw)
	if err != nil {
		err = fmt.Errorf("cannot read %s: %w", path, err)
	}
	return text, codec, err
}

func parseSheet(path, text string) (*sheet.Sheet, error) {
	parsed, faults := sheet.Parse(path, text)
	var located arinc.Errors
	for _, fault := range faults {
		at := arinc.Position{File: path, Line: fault.Line, Column: min(fault.Line, 1)}
		located = append(located, &arinc.Error{Position: at, Message: fault.Message})
	}
	if len(located) > 0 {
		return nil, located
	}
	return parsed, nil
}

// findRow refuses a row that the sheet's others would override or contradict. Its error starts with a line.
func (e *sheetEdit) findRow(s *sheet.Sheet, key rowKey) error {
	var variants []sheet.Row // for other schedules or cores
	for i, row := range s.Rows {
		other := keyOf(row)
		isSameWorkload := other.schedule == key.schedule && other.core == key.core
		switch {
		case other == key && e.former != nil:
			return fmt.Errorf("%d: %v has a row on line %d too; remove one", row.Line, key, e.former.Line)
		case other == key:
			e.former = &s.Rows[i]
		case other.partition != key.partition && strings.EqualFold(other.partition, key.partition):
			e.notes = append(e.notes, fmt.Sprintf("line %d is for %q, in another case", row.Line, other.partition))
		case other.partition != key.partition:
		case other.process == key.process && other.schedule == key.schedule && (other.core == "" || key.core == ""):
			return fmt.Errorf("%d: %v cannot have rows both with and without a Core; give --core as in this one",
				row.Line, key)
		case other.process == key.process:
			if other.schedule == "" && other.core == key.core {
				e.general = &s.Rows[i]
			}
			variants = append(variants, row)
		case isSameWorkload && key.process == "":
			return fmt.Errorf("%d: %v lists its processes, so it has no totals; name one with --process", row.Line, key)
		case isSameWorkload && other.process == "" && row.Value(sheet.Execution) != "":
			return fmt.Errorf("%d: %v has totals, so it lists no processes; clear them, or leave out --process",
				row.Line, other)
		}
	}
	switch {
	case len(variants) == 0:
	case e.former == nil && key.schedule == "" && key.core == "":
		return fmt.Errorf("%d: the row of %v is for one schedule or core; say which with --schedule or --core",
			variants[0].Line, key)
	default:
		e.notes = append(e.notes, fmt.Sprintf("the row of %v for another schedule or core, on line %d, is unchanged",
			key, variants[0].Line))
	}
	return nil
}

// cellsToWrite gives a new row the other cells of the one that it overrides, and keeps the
// source of a count that stays.
func (e *sheetEdit) cellsToWrite(key rowKey, figures []sheet.Cell) []sheet.Cell {
	cells, kept := figures, cmp.Or(e.former, e.general, &sheet.Row{})
	if e.former == nil {
		cells = slices.Concat(key.cells(), kept.Cells, figures)
	}
	source := kept.Value(sheet.Source)
	hasCount := slices.ContainsFunc(figures, func(c sheet.Cell) bool { return c.Column == sheet.Transactions })
	switch {
	case source == "":
	case !hasCount && kept.Value(sheet.Transactions) != "":
		const countIs = ". The count is from "
		parts := strings.Split(source, countIs)
		cells[len(cells)-1].Value += countIs + unsafeInNote.ReplaceAllString(parts[len(parts)-1], "_")
	case e.former != nil && !arinc.Origin(source).IsMeasured():
		e.notes = append(e.notes, fmt.Sprintf("its Source was %q", phrase.Short(source)))
	}
	return cells
}

func (e *sheetEdit) noteNewSheet(path string) {
	if path != output.Stdout {
		e.notes = append(e.notes, fmt.Sprintf("a timing file reads it with <Workloads File=%q/>", filepath.Base(path)))
	}
}

func (e *sheetEdit) noteBlanks(row sheet.Row) {
	e.line = row.Line
	if row.Value(sheet.Process) != "" && (row.Value(sheet.Period) == "" || row.Value(sheet.Priority) == "") {
		e.notes = append(e.notes, "fill in the row's Period and Priority, which no run shows")
	}
}
