package arinc

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/a653verify/a653verify/internal/charset"
)

// Source is a file that was read.
type Source struct {
	Path   string
	SHA256 string // of the bytes on disk, in hexadecimal

	text    string // in UTF-8
	codec   charset.Codec
	doctype string // the declaration, if it has one
	// isEntity means that the text is one use of an entity that the file declares.
	isEntity bool
	isSheet  bool
}

// Position is where an element starts. Lines and columns count from 1, and
// columns count characters. Both are 0 where a whole file is meant.
type Position struct {
	File         string
	Line, Column int

	source *Source
	offset int
	// ordinal tells apart what would have one position, such as the repeats of a window.
	ordinal int
}

func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Excerpt returns the source text from p to the end of its tag or row, on one line
// and shortened if it is long.
func (p Position) Excerpt() string {
	const longest = 240
	if p.source == nil {
		return ""
	}
	text, more := p.source.text[p.offset:], ""
	if len(text) > 4*longest {
		text = text[:4*longest]
	}
	end := tagEnd(text)
	if p.source.isSheet {
		end = strings.IndexAny(text+"\n", "\r\n")
	}
	text = strings.Join(strings.Fields(text[:end]), " ")
	if len(text) > longest {
		end = longest
		for !utf8.RuneStart(text[end]) {
			end--
		}
		text = text[:end]
		more = "…"
	}
	return strings.ToValidUTF8(text, "") + more
}

// tagEnd returns the length of the tag that text starts with.
func tagEnd(text string) int {
	var quote byte
	for i := range len(text) {
		c := text[i]
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return i + 1
		}
	}
	return len(text)
}

// cursor turns rising offsets into positions without reading anything twice.
type cursor struct{ Position }

func newCursor(source *Source) cursor {
	return cursor{Position{File: source.Path, Line: 1, Column: 1, source: source}}
}

func (c *cursor) at(offset int) Position {
	text := c.source.text
	end := min(offset, len(text))
	if end <= c.offset {
		return c.Position
	}
	passed := text[c.offset:end]
	if strings.HasPrefix(text[end-1:], "\r\n") {
		passed = passed[:len(passed)-1] // that line ends at its line feed
	}
	lineFeeds, returns := strings.Count(passed, "\n"), 0
	if strings.Contains(passed, "\r") {
		returns = strings.Count(passed, "\r") - strings.Count(passed, "\r\n")
	}
	if lineFeeds+returns > 0 {
		c.Line += lineFeeds + returns
		c.Column = 1
		passed = passed[strings.LastIndexAny(passed, "\r\n")+1:]
	}
	c.Column += utf8.RuneCountInString(passed)
	c.offset = end
	return c.Position
}
