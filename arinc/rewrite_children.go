package arinc

import (
	"cmp"
	"regexp"
	"slices"
	"sort"
	"strings"
)

// item is a child that an element is to have.
type item struct {
	old Position // zero for a new one
	// text is empty for an old one that stays as it is. In a new one, a line feed starts
	// a line and a tab indents it, both in the manner of the file.
	text string
}

// editChildren makes the old children those of the items. As many as can stay in their
// places do, and so keep the comments round them.
func (e *editor) editChildren(parent Position, old []Position, items []item) {
	stays := keptInPlace(old, items)
	isWanted := map[Position]bool{}
	for _, next := range items {
		isWanted[next.old] = true
	}
	for _, at := range old {
		switch {
		case stays[at]:
		case isWanted[at]:
			e.removeWithComment(at)
		default:
			e.remove(at)
		}
	}
	var pending []item
	var last Position
	for _, next := range items {
		if !stays[next.old] {
			pending = append(pending, next)
			continue
		}
		if last == (Position{}) {
			e.insertBefore(next.old, pending)
		} else {
			e.insertAfter(last, pending)
		}
		if next.text != "" {
			e.splice(next.old, splice{next.old.offset, next.old.elementEnd(), next.text})
		}
		pending = nil
		last = next.old
	}
	switch {
	case last != (Position{}):
		e.insertAfter(last, pending)
	case len(old) > 0:
		e.insertAfter(old[0], pending)
	default:
		e.insertInto(parent, pending)
	}
}

// keptInPlace returns the most items that are still in their old order.
func keptInPlace(old []Position, items []item) map[Position]bool {
	rank := map[Position]int{}
	for i, at := range old {
		rank[at] = i
	}
	var ends []int // of the best rising run of each length
	previous := map[int]int{}
	for _, next := range items {
		own, isOld := rank[next.old]
		if !isOld {
			continue
		}
		length := sort.SearchInts(ends, own)
		if length > 0 {
			previous[own] = ends[length-1]
		}
		ends = slices.Replace(ends, length, min(length+1, len(ends)), own)
	}
	stays := map[Position]bool{}
	if len(ends) == 0 {
		return stays
	}
	for at, goesOn := ends[len(ends)-1], true; goesOn; at, goesOn = previous[at] {
		stays[old[at]] = true
	}
	return stays
}

// standIn returns the include that stands for an element, if that is a whole file.
func (e *editor) standIn(at Position) Position {
	for _, i := range e.module.includes {
		if i.root == at {
			return e.standIn(i.site)
		}
	}
	return at
}

// remove leaves an element's comment on the line, since it may say what must not be forgotten.
func (e *editor) remove(at Position) {
	at = e.standIn(at)
	comment := at.trailingComment()
	if comment == "" {
		e.removeWithComment(at)
		return
	}
	e.splice(at, splice{at.offset, at.elementEnd() + strings.Index(comment, "<"), ""})
}

func (e *editor) removeWithComment(at Position) {
	at = e.standIn(at)
	start := len(strings.TrimRight(at.source.text[:at.offset], " \t\r\n"))
	e.splice(at, splice{start, at.elementEnd() + len(at.trailingComment()), ""})
}

var commentToLineEnd = regexp.MustCompile(`^([ \t]*<!--(?:-?[^-\r\n])*-->)[ \t]*[\r\n]`)

// trailingComment returns the one that ends an element's line. It goes wherever the element does.
func (p Position) trailingComment() string {
	if match := commentToLineEnd.FindStringSubmatch(p.source.text[p.elementEnd():]); match != nil {
		return match[1]
	}
	return ""
}

func (e *editor) insertAfter(at Position, items []item) {
	if len(items) == 0 {
		return
	}
	if list, isListed := e.coreListOf(at); isListed && list.follows(at) {
		at = list
	}
	at = e.standIn(at)
	layout := layoutAt(at)
	end := at.elementEnd() + len(at.trailingComment())
	e.splice(at, splice{end, end, layout.separator + layout.join(items)})
}

func (e *editor) coreListOf(window Position) (Position, bool) {
	for _, s := range e.module.Schedules {
		if list, isListed := s.coreLists[window]; isListed {
			return list, true
		}
	}
	return Position{}, false
}

// follows reports whether only space lies between another element and this one.
func (p Position) follows(other Position) bool {
	return p.source == other.source && p.offset > other.offset &&
		strings.TrimSpace(p.source.text[other.elementEnd():p.offset]) == ""
}

func (e *editor) insertBefore(at Position, items []item) {
	if len(items) == 0 {
		return
	}
	at = e.standIn(at)
	layout := layoutAt(at)
	e.splice(at, splice{at.offset, at.offset, layout.join(items) + layout.separator})
}

// insertInto is for a parent without such children.
func (e *editor) insertInto(parent Position, items []item) {
	if len(items) == 0 {
		return
	}
	outer := layoutAt(parent)
	inner := outer
	if inner.separator != "" {
		inner.separator += inner.step
	}
	text, end := parent.source.text, parent.elementEnd()
	children := inner.separator + inner.join(items)
	if strings.HasSuffix(text[:end], "/>") {
		e.splice(parent, splice{end - len("/>"), end, ">" + children + outer.separator + "</" + parent.tag() + ">"})
		return
	}
	at := len(strings.TrimRight(text[:strings.LastIndex(text[:end], "</")], " \t\r\n"))
	e.splice(parent, splice{at, at, children})
}

// lineLayout is how a file sets an element apart from the one before.
type lineLayout struct {
	separator string // empty if they share a line
	step      string // of indentation
}

func layoutAt(at Position) lineLayout {
	text := at.source.text
	indent := indentBefore(text, at.offset)
	before := text[:at.offset-len(indent)]
	for _, newline := range []string{"\r\n", "\n", "\r"} {
		if strings.HasSuffix(before, newline) {
			return lineLayout{newline + indent, indentationStep(text, newline)}
		}
	}
	return lineLayout{}
}

// indentationStep is that of the first element that is indented.
func indentationStep(text, newline string) string {
	for line := range strings.SplitSeq(text, newline) {
		if rest := strings.TrimLeft(line, " \t"); len(rest) < len(line) && strings.HasPrefix(rest, "<") {
			return line[:len(line)-len(rest)]
		}
	}
	return ""
}

func (l lineLayout) join(items []item) string {
	texts := make([]string, len(items))
	for i, next := range items {
		if next.old == (Position{}) {
			texts[i] = strings.NewReplacer("\n", l.separator, "\t", l.step).Replace(next.text)
		} else {
			texts[i] = cmp.Or(next.text, next.old.element()) + next.old.trailingComment()
		}
	}
	return strings.Join(texts, l.separator)
}
