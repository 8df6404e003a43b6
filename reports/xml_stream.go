package reports

import (
	"bufio"
	"slices"
	"unicode/utf8"
)

// xmlStream writes an indented document element by element. It relies on its writer to keep the
// first error until Flush. Attributes are given as names and values in turn.
type xmlStream struct {
	out   *bufio.Writer
	depth int
}

func (s *xmlStream) write(text string) { _, _ = s.out.WriteString(text) }

func (s *xmlStream) indent() {
	for range s.depth {
		s.write("  ")
	}
}

func (s *xmlStream) startTag(tag string, attributes []string) {
	s.indent()
	s.write("<")
	s.write(tag)
	for pair := range slices.Chunk(attributes, 2) {
		s.write(" ")
		s.write(pair[0])
		s.write(`="`)
		s.escaped(pair[1])
		s.write(`"`)
	}
}

func (s *xmlStream) open(tag string, attributes ...string) {
	s.startTag(tag, attributes)
	s.write(">\n")
	s.depth++
}

func (s *xmlStream) close(tag string) {
	s.depth--
	s.indent()
	s.endTag(tag)
}

func (s *xmlStream) endTag(tag string) {
	s.write("</")
	s.write(tag)
	s.write(">\n")
}

// leaf writes an element that holds text, or nothing.
func (s *xmlStream) leaf(tag, text string, attributes ...string) {
	s.startTag(tag, attributes)
	if text == "" {
		s.write("/>\n")
		return
	}
	s.write(">")
	s.escaped(text)
	s.endTag(tag)
}

// escaped replaces what XML cannot hold, and keeps line breaks readable.
func (s *xmlStream) escaped(text string) {
	var done int
	for at, char := range text {
		var replacement string
		switch {
		case char == '&':
			replacement = "&amp;"
		case char == '<':
			replacement = "&lt;"
		case char == '>':
			replacement = "&gt;"
		case char == '"':
			replacement = "&quot;"
		case char == '\'':
			replacement = "&apos;"
		case char < ' ' && char != '\n' && char != '\t', char >= utf8.RuneError && char <= 0xFFFF:
			replacement = string(utf8.RuneError)
		default:
			continue
		}
		s.write(text[done:at])
		s.write(replacement)
		_, size := utf8.DecodeRuneInString(text[at:])
		done = at + size
	}
	s.write(text[done:])
}
