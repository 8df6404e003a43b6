package arinc

import (
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// entities are those that a file's DOCTYPE declares. Nothing outside the file is
// ever read for one.
type entities map[string]*entity

type entity struct {
	position Position // of its value
	value    string
	// These are known once it is measured, and cover the entities within it.
	size      int
	hasMarkup bool
	fault     string // why it cannot be used, if it cannot
	state     measuring
}

type measuring int

const (
	unmeasured measuring = iota
	beingMeasured
	measured
)

var (
	// doctypePart also matches what may hide a declaration, so as to pass over it.
	doctypePart = regexp.MustCompile(
		`(?s)<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|%[^\s;]+;|<!(ENTITY|ATTLIST)\s+((?:[^"'>]|"[^"]*"|'[^']*')*)>`)
	entityDeclaration  = regexp.MustCompile(`^([^\s%]+)\s+("[^"]*"|'[^']*')?`)
	entityReference    = regexp.MustCompile(`&([^\s&;<]+);`)
	characterReference = regexp.MustCompile(`&#\w+;`)
)

func isPredefined(name string) bool {
	return name[0] == '#' || name == "lt" || name == "gt" || name == "amp" || name == "quot" || name == "apos"
}

// readDoctype takes the entities, and refuses what would change the file unseen.
func (p *parser) readDoctype(offset, end int) *Error {
	text := p.source.text
	p.source.doctype = text[offset:end]
	for _, match := range doctypePart.FindAllStringSubmatchIndex(text[offset:end], -1) {
		start := offset + match[0]
		if text[start] == '%' {
			return p.failAt(start, "the DOCTYPE uses a parameter entity, which is not read; write out what it holds")
		}
		if match[2] < 0 {
			continue
		}
		keyword := text[offset+match[2] : offset+match[3]]
		body := text[offset+match[4] : offset+match[5]]
		if keyword == "ENTITY" {
			p.declare(body, offset+match[4])
		} else if strings.ContainsAny(body, `"'`) {
			return p.failAt(start, "the DOCTYPE gives an attribute a default, which would not be applied; "+
				"write the value out and remove the default")
		}
	}
	return p.enableEntities(end)
}

// declare keeps the first declaration of a name, as XML does.
func (p *parser) declare(body string, offset int) {
	match := entityDeclaration.FindStringSubmatch(body)
	if match == nil || isPredefined(match[1]) || p.entities[match[1]] != nil {
		return
	}
	name, literal := match[1], match[2]
	if literal == "" {
		p.entities[name] = &entity{state: measured, fault: "is external, and those are never read; use xi:include"}
		return
	}
	value := characterReference.ReplaceAllStringFunc(literal[1:len(literal)-1], html.UnescapeString)
	withoutReferences := func(text string) string { return strings.ReplaceAll(text, "&", " ") }
	p.entities[name] = &entity{
		position: p.at(offset + len(match[0]) - len(literal) + 1),
		value:    comment.ReplaceAllStringFunc(value, withoutReferences),
	}
}

// enableEntities lets the decoder expand those that the rest of the file uses. It
// measures all uses first, since the decoder would not stop within a token.
func (p *parser) enableEntities(offset int) *Error {
	if len(p.entities) == 0 {
		return nil
	}
	rest := p.source.text[offset:]
	for _, match := range entityReference.FindAllStringSubmatchIndex(rest, -1) {
		name := rest[match[2]:match[3]]
		e := p.entities.measure(name, 0)
		if e == nil || e.fault != "" {
			continue
		}
		p.expandedBytes += e.size
		if p.expandedBytes > maxExpandedBytes {
			return p.failAt(offset+match[0], "entities expand past the limit of %d MiB; write the text out",
				maxExpandedBytes>>20)
		}
		p.enable(name)
	}
	return nil
}

// measure returns nil for a name that is not declared.
func (all entities) measure(name string, depth int) *entity {
	e := all[name]
	switch {
	case e == nil || e.state == measured:
		return e
	case e.state == beingMeasured:
		return &entity{fault: "refers to itself; remove one of the references"}
	case depth == maxDepth:
		return &entity{fault: fmt.Sprintf("nests entities past the limit of %d levels", maxDepth)}
	}
	e.state = beingMeasured
	e.size = len(e.value)
	e.hasMarkup = strings.Contains(e.value, "<")
	for _, match := range entityReference.FindAllStringSubmatch(e.value, -1) {
		inner := all.measure(match[1], depth+1)
		switch {
		case isPredefined(match[1]):
		case inner == nil:
			e.fault = fmt.Sprintf("uses &%s;, which is not declared; declare it", phrase.Short(match[1]))
		case inner.fault != "":
			e.fault = inner.fault
		default:
			e.size = min(e.size+inner.size, maxExpandedBytes+1)
			e.hasMarkup = e.hasMarkup || inner.hasMarkup
		}
	}
	e.state = measured
	return e
}

// enable gives the decoder an entity's text, and returns it. One with markup has
// none: readMarkup reads it.
func (p *parser) enable(name string) string {
	if text, enabled := p.entityTexts[name]; enabled {
		return text
	}
	e := p.entities[name]
	text := entityReference.ReplaceAllStringFunc(e.value, func(reference string) string {
		inner := reference[1 : len(reference)-1]
		if isPredefined(inner) {
			return html.UnescapeString(reference)
		}
		return p.enable(inner)
	})
	if e.hasMarkup {
		text = ""
	}
	p.entityTexts[name] = text
	return text
}

// withMarkup returns the entities that a piece of the file refers to and that hold elements.
func (all entities) withMarkup(piece string) []*entity {
	if len(all) == 0 || strings.HasPrefix(piece, "<![CDATA[") {
		return nil
	}
	var found []*entity
	for _, match := range entityReference.FindAllStringSubmatch(piece, -1) {
		if e := all[match[1]]; e != nil && e.hasMarkup {
			found = append(found, e)
		}
	}
	return found
}

// readMarkup adds an entity's elements to the open one. Each use has a source of its
// own, so that the positions of its elements differ from those of another use.
func (p *parser) readMarkup(e *entity) *Error {
	outer, outerFloor := p.cursor, p.floor
	defer func() {
		p.cursor = outer
		p.floor = outerFloor
	}()
	p.floor = len(p.open)
	p.cursor = newCursor(&Source{Path: p.File, text: e.value, isEntity: true})
	p.Line = e.position.Line
	p.Column = e.position.Column
	return p.readFrom(0)
}

// faultIn explains the decoder's complaint if it is about a declared entity.
func (all entities) faultIn(complaint string) (name, fault string) {
	match := entityReference.FindStringSubmatch(complaint)
	if match == nil || all[match[1]] == nil {
		return "", ""
	}
	return match[1], all[match[1]].fault
}
