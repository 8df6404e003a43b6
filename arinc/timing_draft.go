package arinc

import (
	"errors"
	"regexp"
	"strings"
)

// Draft is a module with timing data that may still have blanks, so that it can be added to.
type Draft struct {
	Module *Module
	// File holds the timing data. It is the module's own if that is embedded.
	File string
	// Partitions are those that a workload or the row of a sheet names, as written.
	Partitions []string

	source         *Source
	at             int // after the last workload, or else the last element
	prefix, indent string
}

// LoadDraft finds timing data as [Load] does. It returns nil if there is none.
func LoadDraft(module string, options Options) (*Draft, error) {
	r := newReader(options)
	r.readModule(module)
	var d *Draft
	if !r.failed() {
		if root, found := r.timingRoot(module); found && root.checkTimingRoot() {
			d = draftOf(root)
		}
	}
	if r.failed() {
		return nil, r.errors
	}
	return d, nil
}

func draftOf(root node) *Draft {
	o, text := outlineOf(root), root.source.text
	d := &Draft{Module: root.r.module, File: root.File, source: root.source}
	if len(root.Child) == 0 {
		root.fail("<Timing> is empty; remove it, and start again with init")
		return nil
	}
	d.prefix = strings.TrimSuffix(o.tag, "Timing")
	d.at = o.contentEnd(text)
	d.indent = indentBefore(text, o.firstChild)
	for n := range root.children("Workload", "Workloads") {
		rows := []node{n}
		if n.Tag == "Workloads" {
			rows = n.sheetRows()
		}
		for _, row := range rows {
			d.Partitions = append(d.Partitions, row.label("Partition"))
		}
		if n.source == root.source {
			d.at = n.end + len(restOfLine.FindString(text[n.end:]))
		}
	}
	return d
}

// restOfLine matches a comment that belongs to the element before it.
var restOfLine = regexp.MustCompile(`^[ \t]*<!--[^\n]*?-->`)

// With returns the file with more Workload elements, and every other byte as it was. Their lines
// are indented by two spaces, as in a new timing file.
func (d *Draft) With(workloads string) ([]byte, error) {
	if d.source == nil {
		return nil, errors.New("the timing data was not read from a file")
	}
	text := d.source.text
	added := strings.NewReplacer(
		"\n  <Workload", newlineOf(text)+d.indent+"<"+d.prefix+"Workload",
		"\n  ", newlineOf(text)+d.indent,
		"\n", newlineOf(text),
	).Replace("\n" + strings.TrimRight(workloads, "\n"))
	return d.source.codec.EncodeXML(text[:d.at] + added + text[d.at:])
}
