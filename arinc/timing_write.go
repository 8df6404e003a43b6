package arinc

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
)

// outline is where the parts of the timing data lie in their file.
type outline struct {
	end        int
	tag        string
	prefix     string
	embedded   bool
	declared   bool        // the element declares its own namespace
	schedules  [][2]int    // the ranges of the MemorySchedule elements
	firstChild int         // its offset, or that of the include that it stands for
	references []inclusion // to sheets and included files
	path       string      // at which a copy is to lie, if not beside the original
}

func outlineOf(root node) outline {
	o := outline{end: root.end, tag: root.FullTag(), prefix: root.Space, embedded: root.Parent() != nil}
	for _, a := range root.Attr {
		prefix, declares := declaredPrefix(a)
		o.declared = o.declared || declares && prefix == root.Space
	}
	for n := range root.children("MemorySchedule") {
		o.schedules = append(o.schedules, [2]int{n.offset, n.end})
	}
	for n := range root.all() {
		o.firstChild = cmp.Or(n.includedAt, &n.Position).offset
		break
	}
	for _, i := range root.r.module.includes {
		if i.site.source == root.source && i.site.offset > root.offset && i.site.offset < root.end {
			o.references = append(o.references, i)
		}
	}
	return o
}

// contentEnd is the offset at which the space before the end tag starts.
func (o outline) contentEnd(text string) int {
	return len(strings.TrimRight(text[:strings.LastIndex(text[:o.end], "</")], " \t\r\n"))
}

// At returns the same data, but its [Timing.AsFile] and [Timing.WithIntervals] give a file that
// finds its sheets and includes from the path.
func (t *Timing) At(path string) *Timing {
	moved := *t
	moved.outline.path = path
	return &moved
}

var comment = regexp.MustCompile(`(?s)<!--.*?-->`)

// WithIntervals returns a complete timing file: this one, byte for byte and
// with its comments, but with the given memory schedules in place of its own.
// Their Policy is not written.
func (t *Timing) WithIntervals(schedules []MemorySchedule) ([]byte, error) {
	source, o := t.Position.source, t.outline
	if source == nil || t.Platform == nil {
		return nil, errors.New("the timing data has no platform")
	}
	text := source.text
	w := timingWriter{
		prefix:  strings.TrimSuffix(o.tag, "Timing"),
		newline: newlineOf(text),
		indent:  indentBefore(text, o.firstChild),
	}
	w.step = strings.TrimPrefix(w.indent, indentBefore(text, t.Position.offset))

	var splices []splice
	for i, old := range o.schedules {
		parts := comment.FindAllString(text[old[0]:old[1]], -1)
		if i == 0 {
			parts = append(parts, w.elements(schedules)...)
		} else if len(parts) == 0 {
			old[0] = len(strings.TrimRight(text[:old[0]], " \t\r\n"))
		}
		splices = append(splices, splice{old[0], old[1], strings.Join(parts, w.newline+w.indent)})
	}
	if len(o.schedules) == 0 {
		at := o.contentEnd(text)
		splices = append(splices, splice{
			at, at, w.newline + w.indent + strings.Join(w.elements(schedules), w.newline+w.indent),
		})
	}
	return t.fileWith(splices)
}

// AsFile returns the timing data as a file of its own, byte for byte.
func (t *Timing) AsFile() ([]byte, error) {
	if t.Position.source == nil {
		return nil, errors.New("the timing data was not read from a file")
	}
	return t.fileWith(nil)
}

func (t *Timing) fileWith(splices []splice) ([]byte, error) {
	source, o := t.Position.source, t.outline
	text := source.text
	for _, i := range o.references {
		if change, needed := i.pointed(cmp.Or(o.path, source.Path), ""); needed {
			splices = append(splices, change)
		}
	}
	if !o.embedded {
		return source.codec.EncodeXML(applySplices(text, splices))
	}
	before := splice{0, t.Position.offset, indentBefore(text, t.Position.offset)}
	if source.doctype != "" && strings.Contains(text[t.Position.offset:o.end], "&") {
		before.text = source.doctype + newlineOf(text) + before.text // for its entities
	}
	after := splice{o.end, len(text), newlineOf(text)}
	splices = append(splices, before, after)
	if at := t.Position.offset + len("<"+o.tag); !o.declared {
		splices = append(splices, splice{at, at, fmt.Sprintf(" %s=%q",
			strings.TrimSuffix("xmlns:"+o.prefix, ":"), TimingNamespace)})
	}
	return []byte(applySplices(text, splices)), nil
}

func newlineOf(text string) string {
	if strings.Contains(text, "\r\n") {
		return "\r\n"
	}
	return "\n"
}

func indentBefore(text string, offset int) string {
	return text[len(strings.TrimRight(text[:offset], " \t")):offset]
}

type timingWriter struct {
	prefix, newline, indent, step string
}

func (w timingWriter) elements(schedules []MemorySchedule) []string {
	var elements []string
	for _, s := range schedules {
		elements = append(elements, w.element(s))
	}
	return elements
}

func (w timingWriter) element(s MemorySchedule) string {
	var text strings.Builder
	text.WriteString("<" + w.prefix + "MemorySchedule")
	if s.Schedule != "" {
		fmt.Fprintf(&text, ` Schedule="%s"`, escaped(s.Schedule))
	}
	if len(s.Constant) > 0 {
		fmt.Fprintf(&text, ` Budgets="%s"/>`, budgetsText(s.Constant))
		return text.String()
	}
	text.WriteString(">")
	child := w.newline + w.indent + w.step + "<" + w.prefix
	for _, interval := range s.Intervals {
		fmt.Fprintf(&text, `%sInterval Length="%v" Budgets="%s"/>`, child, interval.Length,
			budgetsText(interval.Budgets))
	}
	for _, b := range s.Budgets {
		fmt.Fprintf(&text, `%sBudget Partition="%s" Transactions="%d"/>`, child, escaped(b.Partition), b.Transactions)
	}
	text.WriteString(w.newline + w.indent + "</" + w.prefix + "MemorySchedule>")
	return text.String()
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func budgetsText(budgets []int64) string { return strings.Join(list.Map(budgets, phrase.Budget), " ") }
