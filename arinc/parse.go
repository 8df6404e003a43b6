package arinc

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/likeness"
	"github.com/a653verify/a653verify/internal/phrase"
)

// trees holds those of a module's files, with what etree does not keep.
type trees struct {
	places  map[*etree.Element]*place
	timings []*etree.Element // every element named Timing
	strays  []*etree.Element // what looks like a part of timing data, but lies outside it
	// expandedBytes counts what entities add to the files.
	expandedBytes int
}

type place struct {
	Position
	end          int // the offset after the element
	namespace    string
	hasText      bool
	paddedValues map[string]string // of the attributes that were trimmed, or span lines
	includedAt   *Position         // set on what an include stands for
	unused       bool              // it is a fallback that was not needed
	// isAccountedFor means that any windows within it are read, or reported as unread.
	isAccountedFor bool
}

// parser builds an etree from raw tokens. etree's own reader loses positions,
// and accepts repeated attributes, several roots and none.
type parser struct {
	*trees
	cursor
	root     *etree.Element
	open     []*etree.Element
	prefixes map[string][]string // the namespaces in force, innermost last
	// floor is how many open elements lie outside the entity that is being read.
	floor       int
	entities    entities
	entityTexts map[string]string // for the decoder
	// discreet keeps the text of an included file out of messages until its
	// root shows that it belongs to a configuration.
	discreet bool
}

var declaration = regexp.MustCompile(`^[\s\x{FEFF}]*(<\?xml\s[^>]*\?>)?`)

func (f *trees) parse(source *Source, included bool) (*etree.Element, *Error) {
	p := parser{
		trees: f, cursor: newCursor(source), prefixes: map[string][]string{}, discreet: included,
		entities: entities{}, entityTexts: map[string]string{},
	}
	if strings.Count(source.text, "=") > maxEqualsSigns {
		return nil, p.failAt(0, "the file exceeds the limit of %d attributes", maxEqualsSigns)
	}
	if len(f.places) == 0 { // growing it would take a tenth of the time
		f.places = make(map[*etree.Element]*place, min(strings.Count(source.text, "<"), maxElements))
	}
	failure := p.readInPieces(len(declaration.FindString(source.text)))
	return p.root, failure
}

// readFrom reads the rest of the cursor's source.
func (p *parser) readFrom(start int) *Error {
	decoder := charset.NewXMLDecoder(p.source.text[start:])
	decoder.Entity = p.entityTexts
	for {
		offset := start + int(decoder.InputOffset())
		token, err := decoder.RawToken()
		end := start + int(decoder.InputOffset())
		if err != nil {
			return p.finish(err, end)
		}
		if failure := p.take(token, offset, end); failure != nil {
			return failure
		}
	}
}

// failAt leaves the source out of the position, so no report can quote it.
func (p *parser) failAt(offset int, format string, args ...any) *Error {
	at := p.at(offset)
	return errorAt(Position{File: at.File, Line: at.Line, Column: at.Column}, format, args...)
}

func (p *parser) quote(text string) string {
	if p.discreet {
		return "…"
	}
	return phrase.Short(text)
}

func (p *parser) finish(err error, offset int) *Error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	atEnd := errors.Is(err, io.EOF)
	cutOff := isSyntax && strings.Contains(syntax.Msg, "unexpected EOF")
	switch {
	case atEnd && p.source.isEntity && len(p.open) == p.floor:
		return nil
	case (atEnd || cutOff) && p.source.isEntity:
		return p.failAt(offset, "the entity ends inside an element; close the element within it")
	case (atEnd || cutOff) && len(p.open) > 0:
		innermost := p.open[len(p.open)-1]
		return p.failAt(offset, "the file ends inside <%s>, which opens on line %d; it seems to be cut off",
			p.quote(innermost.FullTag()), p.places[innermost].Line)
	case cutOff:
		return p.failAt(offset, "the file ends in the middle of a tag; it seems to be cut off")
	case atEnd && p.root == nil:
		return p.failAt(offset, "the file is empty: it has no root element")
	case atEnd:
		return nil
	case isSyntax:
		if name, fault := p.entities.faultIn(syntax.Msg); fault != "" {
			return p.failAt(offset, "the entity %s %s", p.quote(name), fault)
		}
		return p.failAt(offset, "the XML is not well formed: %s", p.quote(syntax.Msg))
	default:
		return p.failAt(offset, "the XML is not well formed: %s", p.quote(err.Error()))
	}
}

func (p *parser) take(token xml.Token, offset, end int) *Error {
	switch t := token.(type) {
	case xml.StartElement:
		if len(p.entities) > 0 && len(p.entities.withMarkup(p.source.text[offset:end])) > 0 {
			return p.failAt(offset, "an attribute refers to an entity that holds elements; write its value out")
		}
		return p.start(t, offset)
	case xml.EndElement:
		return p.end(t, offset, end)
	case xml.CharData:
		return p.characters(t, offset, end)
	case xml.Directive:
		if p.root != nil {
			return p.failAt(offset, "a declaration follows the start of the root element; move it to the DOCTYPE")
		}
		return p.readDoctype(offset, end)
	}
	return nil
}

func (p *parser) characters(t xml.CharData, offset, end int) *Error {
	const outside = "there is text outside the root element, so this is not an XML file"
	for _, e := range p.entities.withMarkup(p.source.text[offset:end]) {
		if len(p.open) == 0 {
			return p.failAt(offset, outside)
		}
		if failure := p.readMarkup(e); failure != nil {
			return failure
		}
	}
	blank := 0
	for blank < len(t) && t[blank] <= ' ' {
		blank++
	}
	if blank == len(t) || strings.TrimSpace(string(t)) == "" {
		return nil
	}
	if len(p.open) == 0 {
		return p.failAt(offset+blank, outside)
	}
	p.places[p.open[len(p.open)-1]].hasText = true
	return nil
}

func (p *parser) start(t xml.StartElement, offset int) *Error {
	switch {
	case p.root != nil && len(p.open) == 0:
		return p.failAt(offset, "<%s> is a second root element; a file has exactly one", p.quote(t.Name.Local))
	case len(p.open) == maxDepth:
		return p.failAt(offset, "elements are nested past the limit of %d levels", maxDepth)
	case len(p.places) == maxElements:
		return p.failAt(offset, "the module exceeds the limit of %d elements", maxElements)
	case len(t.Attr) > maxAttributes:
		return p.failAt(offset, "the element exceeds the limit of %d attributes", maxAttributes)
	}
	element := &etree.Element{Space: t.Name.Space, Tag: t.Name.Local, Attr: make([]etree.Attr, len(t.Attr))}
	if p.root == nil {
		p.root = element
		p.discreet = p.discreet && !likeness.IsPartName(element.Tag)
	} else {
		p.open[len(p.open)-1].AddChild(element)
	}
	for i, a := range t.Attr {
		for _, earlier := range t.Attr[:i] {
			if earlier.Name == a.Name {
				return p.failAt(offset, "the attribute %s is repeated; give it once", p.quote(a.Name.Local))
			}
		}
		element.Attr[i] = etree.Attr{Space: a.Name.Space, Key: a.Name.Local, Value: strings.TrimSpace(a.Value)}
		if prefix, ok := declaredPrefix(element.Attr[i]); ok {
			p.prefixes[prefix] = append(p.prefixes[prefix], element.Attr[i].Value)
		}
	}
	p.places[element] = &place{
		Position: p.at(offset), namespace: p.namespace(element.Space), paddedValues: paddedValues(t.Attr),
	}
	if element.Tag == "Timing" {
		p.timings = append(p.timings, element)
	} else if p.isTimingPart(element) && !slices.ContainsFunc(p.open, p.holdsTimingParts) {
		p.strays = append(p.strays, element)
	}
	p.open = append(p.open, element)
	return nil
}

// lineBreaks become spaces in a value, as XML says and encoding/xml leaves undone.
var lineBreaks = strings.NewReplacer("\n", " ", "\t", " ")

func paddedValues(attributes []xml.Attr) map[string]string {
	var padded map[string]string
	for _, a := range attributes {
		if a.Name.Space != "" || strings.TrimSpace(a.Value) == a.Value && !strings.Contains(a.Value, "\n") {
			continue
		}
		if padded == nil {
			padded = map[string]string{}
		}
		padded[a.Name.Local] = lineBreaks.Replace(a.Value)
	}
	return padded
}

func (p *parser) end(t xml.EndElement, offset, end int) *Error {
	if len(p.open) == p.floor {
		return p.failAt(offset, "</%s> closes nothing; remove it", p.quote(t.Name.Local))
	}
	element := p.open[len(p.open)-1]
	if element.Space != t.Name.Space || element.Tag != t.Name.Local {
		return p.failAt(offset, "</%s> does not close <%s>, which opens on line %d",
			p.quote(t.Name.Local), p.quote(element.FullTag()), p.places[element].Line)
	}
	p.open = p.open[:len(p.open)-1]
	p.places[element].end = end
	for _, a := range element.Attr {
		if prefix, ok := declaredPrefix(a); ok {
			p.prefixes[prefix] = p.prefixes[prefix][:len(p.prefixes[prefix])-1]
		}
	}
	return nil
}

func declaredPrefix(a etree.Attr) (string, bool) {
	if a.Space == "xmlns" {
		return a.Key, true
	}
	return "", a.Space == "" && a.Key == "xmlns"
}

// namespace lets an undeclared prefix stand for itself, as kernels whose
// parsers know no namespaces do.
func (p *parser) namespace(prefix string) string {
	if inForce := p.prefixes[prefix]; len(inForce) > 0 {
		return inForce[len(inForce)-1]
	}
	return prefix
}
