package arinc

import (
	"slices"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/sheet"
)

// sheetWorkloads returns the rows of a <Workloads> element's file as if they were elements.
func (n node) sheetWorkloads() []node {
	n.allow([]string{"File"})
	return gatherRows(n.sheetRows())
}

// sheetRows returns a Workload or a Process for each row, with all the row's cells.
func (n node) sheetRows() []node {
	r := n.r
	path, ok := n.pathIn("File")
	if !ok {
		return nil
	}
	r.includes++
	if r.includes > maxIncludes {
		n.fail("the module exceeds the limit of %d includes and sheets", maxIncludes)
		return nil
	}
	n.recordReference("File", path, Position{})
	source, err := r.open(path)
	if err != nil {
		n.fail("cannot read %s: %v", path, err)
		return nil
	}
	source.isSheet = true
	table, faults := sheet.Parse(path, source.text)
	for _, fault := range faults {
		at := Position{File: path, Line: fault.Line, Column: min(fault.Line, 1)}
		r.errors = append(r.errors, errorAt(at, "%s", fault.Message))
	}
	switch {
	case len(faults) > 0:
		return nil
	case len(r.places)+len(table.Rows) > maxElements:
		n.fail("with %s, the module exceeds the limit of %d elements and rows", path, maxElements)
		return nil
	case len(table.Rows) == 0:
		n.remark(UnreadTiming, "%s has a heading but no rows; add them, or remove this <Workloads>", n.label("File"))
	}
	if len(table.Unread) > 0 {
		r.remark(Remark{
			Kind: Assumed, Position: Position{File: path, Line: table.HeadingLine, Column: 1},
			Message: "these columns are taken for notes, and not read: " + phrase.And(table.Unread),
		})
	}
	rows := make([]node, len(table.Rows))
	cursor := newCursor(source)
	for i, row := range table.Rows {
		rows[i] = r.newElement("Workload", cursor.at(row.Offset))
		for _, cell := range row.Cells {
			rows[i].setCell(cell)
		}
	}
	return rows
}

func (r *reader) newElement(tag string, at Position) node {
	element := &etree.Element{Tag: tag}
	r.places[element] = &place{Position: at, namespace: TimingNamespace}
	return r.node(element)
}

func (n node) setCell(cell sheet.Cell) {
	attribute := string(cell.Column)
	if cell.Column == sheet.Process {
		n.Tag = "Process"
		attribute = "Name"
	}
	n.Attr = append(n.Attr, etree.Attr{Key: attribute, Value: cell.Value})
}

// workloadKey is the cells that say which workload a row is of.
type workloadKey struct{ partition, schedule, core string }

var keyAttributes = []string{"Partition", "Schedule", "Core"}

func keyOf(row node) workloadKey {
	return workloadKey{row.label("Partition"), row.label("Schedule"), NormalID(row.label("Core"))}
}

// gatherRows puts each process inside its workload, which need not have a row of its own.
func gatherRows(rows []node) []node {
	own := map[workloadKey]node{}
	for _, row := range slices.Backward(rows) {
		if row.Tag == "Workload" {
			own[keyOf(row)] = row
		}
	}
	var workloads []node
	for _, row := range rows {
		if row.Tag == "Workload" {
			row.refuseCells("is for a process; name one in the Process column, or clear the cell",
				"Priority", "Blocking", "BlockingTransactions", "Sporadic", "Background")
			workloads = append(workloads, row)
			continue
		}
		row.refuseCells("is for the whole partition; put it in a row without a Process", "BestEffort", "Budget")
		key := keyOf(row)
		keyCells := row.takeAttributes(keyAttributes...)
		if _, found := own[key]; !found {
			own[key] = row.r.newElement("Workload", row.Position)
			own[key].Attr = keyCells
			workloads = append(workloads, own[key])
		}
		own[key].AddChild(row.Element)
	}
	return workloads
}

func (n node) refuseCells(reason string, columns ...string) {
	for _, a := range n.takeAttributes(columns...) {
		n.fail("%s %s", a.Key, reason)
	}
}

// takeAttributes removes some, and returns them.
func (n node) takeAttributes(names ...string) []etree.Attr {
	var taken, kept []etree.Attr
	for _, a := range n.Attr {
		if slices.Contains(names, a.Key) {
			taken = append(taken, a)
		} else {
			kept = append(kept, a)
		}
	}
	n.Attr = kept
	return taken
}
