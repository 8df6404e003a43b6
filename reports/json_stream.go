package reports

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strings"
)

// jsonStream writes a document piece by piece, so that a long list is never in memory. It keeps the
// first error until finish.
type jsonStream struct {
	out     *bufio.Writer
	piece   bytes.Buffer
	encoder *json.Encoder // into piece
	depth   int
	isEmpty bool // nothing has been written since the innermost list was opened
	err     error
}

func newJSONStream(w io.Writer) *jsonStream {
	s := &jsonStream{out: newBuffered(w), isEmpty: true}
	s.encoder = json.NewEncoder(&s.piece)
	s.encoder.SetEscapeHTML(false)
	return s
}

const jsonIndent = "  "

func (s *jsonStream) indent() string { return strings.Repeat(jsonIndent, s.depth) }

func (s *jsonStream) write(text string) { _, _ = s.out.WriteString(text) } // see Flush

func (s *jsonStream) startItem() {
	if !s.isEmpty {
		s.write(",")
	}
	if s.depth > 0 {
		s.write("\n")
		s.write(s.indent())
	}
	s.isEmpty = false
}

func (s *jsonStream) encoded(value any, prefix, indent string) []byte {
	s.piece.Reset()
	s.encoder.SetIndent(prefix, indent)
	s.err = cmp.Or(s.err, s.encoder.Encode(value))
	return bytes.TrimSpace(s.piece.Bytes())
}

// item writes one of a list. In a very long list it takes one line, which halves the file.
func (s *jsonStream) item(value any, ofHowMany int) {
	const mostIndented = 10_000
	s.startItem()
	prefix, indent := s.indent(), jsonIndent
	if ofHowMany > mostIndented {
		prefix, indent = "", ""
	}
	_, _ = s.out.Write(s.encoded(value, prefix, indent)) // see Flush
}

// openObject writes a struct's fields, and leaves room for more.
func (s *jsonStream) openObject(fields any) {
	s.startItem()
	whole := s.encoded(fields, s.indent(), jsonIndent)
	_, _ = s.out.Write(bytes.TrimSpace(bytes.TrimSuffix(whole, []byte("}")))) // see Flush
	s.depth++
}

func (s *jsonStream) openList(key string) {
	s.startItem()
	s.write(`"` + key + `": [`)
	s.depth++
	s.isEmpty = true
}

func (s *jsonStream) close(bracket string) {
	s.depth--
	if !s.isEmpty {
		s.write("\n" + s.indent())
	}
	s.write(bracket)
	s.isEmpty = false
}

func (s *jsonStream) finish() error {
	s.write("\n")
	return cmp.Or(s.err, s.out.Flush())
}

// writeJSON is for the documents that have only findings.
func writeJSON[T sarifLog | []qualityIssue](w io.Writer, document T) error {
	out := newJSONStream(w)
	_, _ = out.out.Write(out.encoded(document, "", jsonIndent)) // see Flush
	return out.finish()
}
