package arinc

import (
	"cmp"
	"slices"
	"strings"
)

// splice replaces a range of a source's text. Files are edited this way
// because etree would not write back the bytes that it read.
type splice struct {
	start, end int
	text       string
}

func applySplices(text string, splices []splice) string {
	slices.SortStableFunc(splices, func(a, b splice) int { return cmp.Compare(a.start, b.start) })
	var edited strings.Builder
	done := 0
	for _, s := range splices {
		if s.start >= done {
			edited.WriteString(text[done:s.start])
			edited.WriteString(s.text)
			done = s.end
		}
	}
	edited.WriteString(text[done:])
	return edited.String()
}

// valueRange finds an attribute's value in the well-formed start tag at p.
func (p Position) valueRange(attribute string) (start, end int, found bool) {
	text := p.source.text
	tag := text[:p.offset+tagEnd(text[p.offset:])]
	for at := p.offset; ; at = end + 1 {
		quote := strings.IndexAny(tag[at:], `"'`)
		if quote < 0 {
			return 0, 0, false
		}
		start = at + quote + 1
		end = start + strings.IndexByte(tag[start:], tag[start-1])
		words := strings.Fields(strings.ReplaceAll(tag[at:start-1], "=", " "))
		name := words[len(words)-1]
		if name == attribute ||
			strings.HasSuffix(name, ":"+attribute) &&
				strings.HasPrefix(tag[p.offset+1:], strings.TrimSuffix(name, attribute)) {
			return start, end, true
		}
	}
}
