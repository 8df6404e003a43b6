// Package charset decodes text files as editors and spreadsheets save them.
package charset

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Codec is how a file was stored, so that an edited copy can be stored alike. The zero
// value is UTF-8.
type Codec struct {
	// Guessed means that the file is not UTF-8 and does not say what it is.
	Guessed bool

	mark     string            // the byte-order mark
	encoding encoding.Encoding // nil for UTF-8
	isLossy  bool              // the text would not give the same bytes again
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	markedCodecs = []Codec{
		{mark: "\xEF\xBB\xBF"},
		{mark: "\xFF\xFE\x00\x00", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{mark: "\x00\x00\xFE\xFF", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{mark: "\xFF\xFE", encoding: utf16LE},
		{mark: "\xFE\xFF", encoding: utf16BE},
	}

	encodingLabel = regexp.MustCompile(`<\?xml\s[^>]*encoding\s*=\s*["']\s*([\w.:-]+)`)
)

// Decode returns a file's text in UTF-8.
func Decode(raw string) (string, Codec, error) {
	c, err := detect(raw)
	if err != nil {
		return "", c, err
	}
	raw = raw[len(c.mark):]
	if c.encoding == nil {
		return raw, c, nil
	}
	decoded, err := c.encoding.NewDecoder().String(raw)
	again, _ := c.encoding.NewEncoder().String(decoded) // it differs if that fails
	c.isLossy = again != raw
	return decoded, c, err
}

// NewXMLDecoder reads a text of [Decode], whatever encoding it still declares.
func NewXMLDecoder(text string) *xml.Decoder {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return decoder
}

// detect trusts the bytes before an XML label, since editors convert a file and
// leave its declaration alone.
func detect(raw string) (Codec, error) {
	for _, c := range markedCodecs {
		if strings.HasPrefix(raw, c.mark) {
			return c, nil
		}
	}
	switch {
	case len(raw) >= 2 && raw[0] != 0 && raw[1] == 0:
		return Codec{encoding: utf16LE}, nil
	case len(raw) >= 2 && raw[0] == 0 && raw[1] != 0:
		return Codec{encoding: utf16BE}, nil
	}
	if match := encodingLabel.FindStringSubmatch(raw[:min(len(raw), 1024)]); match != nil {
		label := strings.ToLower(match[1])
		if !strings.HasPrefix(label, "utf") && !strings.Contains(label, "ascii") {
			declared, err := htmlindex.Get(strings.Replace(label, "latin-", "latin", 1))
			if err != nil {
				return Codec{}, errors.New("the encoding that line 1 declares is not known; save the file as UTF-8")
			}
			return Codec{encoding: declared}, nil
		}
	}
	if !utf8.ValidString(raw) {
		return Codec{encoding: charmap.Windows1252, Guessed: true}, nil
	}
	return Codec{}, nil
}

// Encode stores an edited text the way that its file was stored.
func (c Codec) Encode(text string) ([]byte, error) {
	if c.encoding == nil {
		return []byte(c.mark + text), nil
	}
	return c.encodeWith(c.encoding.NewEncoder(), text)
}

// EncodeXML is Encode, with character references for what the encoding lacks.
func (c Codec) EncodeXML(text string) ([]byte, error) {
	if c.encoding == nil {
		return c.Encode(text)
	}
	return c.encodeWith(encoding.HTMLEscapeUnsupported(c.encoding.NewEncoder()), text)
}

func (c Codec) encodeWith(encoder *encoding.Encoder, text string) ([]byte, error) {
	if c.isLossy {
		return nil, errors.New("it has bytes that its encoding does not define, so they could not be kept; " +
			"save it as UTF-8")
	}
	encoded, err := encoder.String(text)
	if err != nil {
		return nil, errors.New("its encoding lacks a character of the new text; save it as UTF-8")
	}
	return []byte(c.mark + encoded), nil
}
