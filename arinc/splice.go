package arinc

import (
	"cmp"
	"encoding/xml"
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
	slices.SortStableFunc(splices, func(a, b splice) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
	})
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

func trimmedRange(text string, start, end int) (int, int) {
	value := strings.TrimSpace(text[start:end])
	start += strings.Index(text[start:end], value)
	return start, start + len(value)
}

// valueIn returns an attribute of the element that a text starts with.
func valueIn(element, attribute string) (string, bool) {
	start, end, found := Position{source: &Source{text: element}}.valueRange(attribute)
	return strings.TrimSpace(element[start:end]), found
}

// withAttribute sets one in the element that a text starts with, or adds it.
func withAttribute(element, name, value string) string {
	start, end, found := Position{source: &Source{text: element}}.valueRange(name)
	if found {
		start, end = trimmedRange(element, start, end)
		return element[:start] + value + element[end:]
	}
	at := len(strings.TrimRight(element[:tagEnd(element)-1], "/ \t\r\n"))
	return element[:at] + attribute(name, value) + element[at:]
}

func attribute(name, value string) string { return " " + name + `="` + escaped(value) + `"` }

// tag is that of the element at p, with any prefix.
func (p Position) tag() string {
	text := p.source.text[p.offset+1:]
	return text[:strings.IndexAny(text, " \t\r\n/>")]
}

// prefix ends with its colon, if there is one.
func (p Position) prefix() string {
	tag := p.tag()
	return tag[:strings.IndexByte(tag, ':')+1]
}

func (p Position) element() string { return p.source.text[p.offset:p.elementEnd()] }

// elementEnd returns the offset after the well-formed element at p.
func (p Position) elementEnd() int {
	decoder := xml.NewDecoder(strings.NewReader(p.source.text[p.offset:]))
	decoder.Strict = false // entities are not known here
	for depth := 0; ; {
		token, err := decoder.RawToken()
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if depth == 0 || err != nil {
			return p.offset + int(decoder.InputOffset())
		}
	}
}
