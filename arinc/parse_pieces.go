package arinc

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/parallel"
)

// Most of the time of reading a large file goes into its tokens. Raw tokens do not depend on what
// comes before them, so the file is cut before some of its "<", and each piece gets a decoder.

const pieceBytes = 64 << 10

// placedToken is one with its range in the text.
type placedToken struct {
	xml.Token
	start, end int
}

// textPiece is the tokens up to an offset. It is not whole if it was cut inside a comment or the like,
// has a fault, or declares or uses an entity.
type textPiece struct {
	tokens  []placedToken
	end     int
	isWhole bool
}

// readInPieces leaves whatever follows the last whole piece to one decoder.
func (p *parser) readInPieces(start int) *Error {
	text := p.source.text
	cuts := cutsOf(text, start)
	pieces := parallel.Stream(len(cuts)-1, func(i int) textPiece { return pieceOf(text, cuts[i], cuts[i+1]) })
	for piece := range pieces {
		if !piece.isWhole {
			break
		}
		for _, t := range piece.tokens {
			if failure := p.take(t.Token, t.start, t.end); failure != nil {
				return failure
			}
		}
		start = piece.end
	}
	return p.readFrom(start)
}

func cutsOf(text string, start int) []int {
	cuts := []int{start}
	for at := start + pieceBytes; at < len(text); at += pieceBytes {
		ahead := strings.IndexByte(text[at:], '<')
		if ahead < 0 {
			break
		}
		at += ahead
		cuts = append(cuts, at)
	}
	return cuts
}

func pieceOf(text string, start, end int) textPiece {
	piece := textPiece{tokens: make([]placedToken, 0, 2*strings.Count(text[start:end], "<")), end: end}
	decoder := charset.NewXMLDecoder(text[start:end])
	for {
		from := start + int(decoder.InputOffset())
		token, err := decoder.RawToken()
		to := start + int(decoder.InputOffset())
		switch t := token.(type) {
		case nil, xml.Directive:
			piece.isWhole = errors.Is(err, io.EOF)
			return piece
		case xml.CharData:
			if strings.TrimSpace(text[from:to]) != "" {
				piece.tokens = append(piece.tokens, placedToken{t.Copy(), from, to})
			}
		case xml.StartElement, xml.EndElement:
			piece.tokens = append(piece.tokens, placedToken{token, from, to})
		}
	}
}
