package arinc

import "github.com/a653verify/a653verify/internal/phrase"

// required reads an attribute that must be there.
func required[T any](n node, attribute string, parse func(string) (T, error)) T {
	var zero T
	text, ok := n.attribute(attribute)
	switch {
	case !ok && n.source.isSheet:
		n.fail("the row%s has no %s; fill it in", n.subject(), attribute)
		return zero
	case !ok:
		n.fail("<%s> lacks the required attribute %s; add it", n.Tag, attribute)
		return zero
	case text == "":
		n.fail("%s of <%s>%s is blank; fill it in", attribute, n.Tag, n.subject())
		return zero
	}
	value, err := parse(text)
	if err != nil {
		n.fail("%s=%q %v", attribute, phrase.Short(text), err)
		return zero
	}
	return value
}

// optional reads an attribute that has a default.
func optional[T any](n node, attribute string, parse func(string) (T, error), absent T) T {
	if !n.has(attribute) {
		return absent
	}
	return required(n, attribute, parse)
}

// subject tells one blank from the next in a list of them.
func (n node) subject() string {
	if partition, _ := n.attribute("Partition"); partition != "" {
		return ` for "` + phrase.Short(partition) + `"`
	}
	return ""
}

// text reads a required name.
func (n node) text(attribute string) string { return required(n, attribute, name) }

// label reads a name that may be absent or blank.
func (n node) label(attribute string) string {
	if text, _ := n.attribute(attribute); text == "" {
		return ""
	}
	return n.text(attribute)
}

func (n node) id(attribute string) string { return NormalID(n.text(attribute)) }

func (n node) optionalID(attribute string) string { return NormalID(n.label(attribute)) }

func (n node) direction(attribute string) Direction {
	return Direction(required(n, attribute, oneOf(string(Sends), string(Receives))))
}

// refresh reads for how long a sampled message is valid. Kernels spell "for ever"
// in several ways, all of which become 0.
func (n node) refresh(attribute string, parse func(string) (Duration, error)) Duration {
	if text, _ := n.attribute(attribute); text == "-1" || text == "INFINITE_TIME" || text == "INF" {
		return 0
	}
	return optional(n, attribute, parse, 0)
}

// refByID and refByName make a reference that Load resolves once all is read.
func (n node) refByID(attribute string) *Reference { return n.ref(n.id(attribute), "") }

func (n node) refByName(attribute string) *Reference { return n.ref("", n.text(attribute)) }

func (n node) ref(id, name string) *Reference {
	ref := &Reference{ID: id, Name: name, Position: n.Position}
	n.r.module.References = append(n.r.module.References, ref)
	return ref
}
