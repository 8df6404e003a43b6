package arinc

import (
	"cmp"
	"encoding/xml"
	"iter"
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

// writtenAttribute is where one lies in a text. Its value is without the quotes.
type writtenAttribute struct {
	name                 string
	start                int
	valueStart, valueEnd int
}

// attributesIn goes through the well-formed start tag that a text starts with.
func attributesIn(element string) iter.Seq[writtenAttribute] {
	tag := element[:tagEnd(element)]
	return func(yield func(writtenAttribute) bool) {
		var a writtenAttribute
		for at := 0; ; at = a.valueEnd + 1 {
			quote := strings.IndexAny(tag[at:], `"'`)
			if quote < 0 {
				return
			}
			before := tag[at : at+quote]
			words := strings.Fields(strings.ReplaceAll(before, "=", " "))
			a.name = words[len(words)-1]
			a.start = at + strings.LastIndex(before, a.name)
			a.valueStart = at + quote + 1
			a.valueEnd = a.valueStart + strings.IndexByte(tag[a.valueStart:], tag[at+quote])
			if !yield(a) {
				return
			}
		}
	}
}

// valueRangeIn finds an attribute's value, with or without the element's own prefix.
func valueRangeIn(element, attribute string) (start, end int, found bool) {
	for a := range attributesIn(element) {
		hasOwnPrefix := strings.HasSuffix(a.name, ":"+attribute) &&
			strings.HasPrefix(element[1:], strings.TrimSuffix(a.name, attribute))
		if a.name == attribute || hasOwnPrefix {
			return a.valueStart, a.valueEnd, true
		}
	}
	return 0, 0, false
}

// valueRange is [valueRangeIn] for the element at p, in its file's text.
func (p Position) valueRange(attribute string) (start, end int, found bool) {
	start, end, found = valueRangeIn(p.source.text[p.offset:], attribute)
	return p.offset + start, p.offset + end, found
}

func trimmedRange(text string, start, end int) (int, int) {
	value := strings.TrimSpace(text[start:end])
	start += strings.Index(text[start:end], value)
	return start, start + len(value)
}

// valueIn returns an attribute of the element that a text starts with.
func valueIn(element, attribute string) (string, bool) {
	start, end, found := valueRangeIn(element, attribute)
	return strings.TrimSpace(element[start:end]), found
}

// withAttribute sets one in the element that a text starts with, or adds it.
func withAttribute(element, name, value string) string {
	start, end, found := valueRangeIn(element, name)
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
