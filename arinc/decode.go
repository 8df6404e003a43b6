package arinc

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// codec is how a file was stored, so that an edited copy can be stored alike.
type codec struct {
	mark     string            // the byte-order mark
	encoding encoding.Encoding // nil for UTF-8
	guessed  bool
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	markedCodecs = []codec{
		{mark: "\xEF\xBB\xBF"},
		{mark: "\xFF\xFE\x00\x00", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{mark: "\x00\x00\xFE\xFF", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{mark: "\xFF\xFE", encoding: utf16LE},
		{mark: "\xFE\xFF", encoding: utf16BE},
	}

	encodingLabel = regexp.MustCompile(`<\?xml\s[^>]*encoding\s*=\s*["']\s*([\w.:-]+)`)
)

// detect trusts the bytes before the label, since editors convert a file and
// leave its declaration alone.
func detect(raw []byte) (codec, error) {
	for _, c := range markedCodecs {
		if bytes.HasPrefix(raw, []byte(c.mark)) {
			return c, nil
		}
	}
	switch {
	case len(raw) >= 2 && raw[0] != 0 && raw[1] == 0:
		return codec{encoding: utf16LE}, nil
	case len(raw) >= 2 && raw[0] == 0 && raw[1] != 0:
		return codec{encoding: utf16BE}, nil
	}
	if match := encodingLabel.FindSubmatch(raw[:min(len(raw), 1024)]); match != nil {
		label := strings.ToLower(string(match[1]))
		if !strings.HasPrefix(label, "utf") && !strings.Contains(label, "ascii") {
			declared, err := htmlindex.Get(strings.Replace(label, "latin-", "latin", 1))
			if err != nil {
				return codec{}, errors.New("the encoding that line 1 declares is not known; save the file as UTF-8")
			}
			return codec{encoding: declared}, nil
		}
	}
	if !utf8.Valid(raw) {
		return codec{encoding: charmap.Windows1252, guessed: true}, nil
	}
	return codec{}, nil
}

func (c codec) decode(raw []byte) (string, error) {
	raw = raw[len(c.mark):]
	if c.encoding == nil {
		return string(raw), nil
	}
	decoded, err := c.encoding.NewDecoder().Bytes(raw)
	return string(decoded), err
}

// encode stores an edited text the way the source was stored.
func (s *Source) encode(edited string) ([]byte, error) {
	if s.codec.encoding == nil {
		return []byte(s.codec.mark + edited), nil
	}
	encoder := encoding.HTMLEscapeUnsupported(s.codec.encoding.NewEncoder())
	if original, err := encoder.String(s.text); err != nil || digest([]byte(s.codec.mark+original)) != s.SHA256 {
		return nil, errors.New("it has bytes that its encoding does not define, so they could not be kept; " +
			"save it as UTF-8")
	}
	encoded, err := encoder.String(edited)
	return []byte(s.codec.mark + encoded), err
}
