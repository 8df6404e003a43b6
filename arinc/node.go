package arinc

import (
	"iter"
	"slices"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// reader is the state of one call to Load. Its methods record errors and go on
// with zero values, so that a dialect reads like the format it describes.
type reader struct {
	files
	trees
	module    *Module
	kernel    *kernel.Kernel // of the module's dialect, once that is known
	errors    Errors
	maxErrors int
	includes  int
	windows   int
	ports     int
	remarked  map[string]int // the index of the remark with each key
	// emptyIncludes are those that stand for nothing, and so leave no trace in the tree.
	emptyIncludes []Position
}

func (r *reader) failed() bool { return len(r.errors) > 0 }

// node is an element with its place.
type node struct {
	*etree.Element
	*place
	r *reader
}

func (r *reader) node(e *etree.Element) node { return node{e, r.places[e], r} }

func (n node) fail(format string, args ...any) {
	if len(n.r.errors) < n.r.maxErrors {
		n.r.errors = append(n.r.errors, errorAt(n.Position, format, args...))
	}
}

// all yields every child.
func (n node) all() iter.Seq[node] {
	return func(yield func(node) bool) {
		for child := range n.ChildElementsSeq() {
			if !yield(n.r.node(child)) {
				return
			}
		}
	}
}

// owns reports whether a child is in n's vocabulary, not a vendor's extension.
func (n node) owns(child node) bool {
	return child.namespace == n.namespace || child.namespace == "" || child.includedAt != nil
}

// children yields the children with any of the names.
func (n node) children(names ...string) iter.Seq[node] {
	return func(yield func(node) bool) {
		for element := range n.ChildElementsSeq() {
			if !slices.Contains(names, element.Tag) {
				continue
			}
			if child := n.r.node(element); n.owns(child) && !yield(child) {
				return
			}
		}
	}
}

// path yields the descendants that are reached by the names in turn.
func (n node) path(names ...string) iter.Seq[node] {
	if len(names) == 1 {
		return n.children(names...)
	}
	return func(yield func(node) bool) {
		for child := range n.children(names[0]) {
			for found := range child.path(names[1:]...) {
				if !yield(found) {
					return
				}
			}
		}
	}
}

// items yields the items of each list that is a child of n. A misspelt item is
// reported and read.
func (n node) items(list, item string) iter.Seq[node] {
	return func(yield func(node) bool) {
		for holder := range n.children(list) {
			for found := range holder.contains(item).children(item) {
				if !yield(found) {
					return
				}
			}
		}
	}
}

// only returns a child that may be given once, and reports any further one.
func (n node) only(name string) (node, bool) {
	var first node
	for child := range n.children(name) {
		if first.Element == nil {
			first = child
		} else {
			child.remarkRepeat()
		}
	}
	return first, first.Element != nil
}

// keepFirst drops, with a remark, every further child of each name. It is for a kernel
// whose tools read only the first.
func (n node) keepFirst(names ...string) {
	for _, name := range names {
		first, _ := n.only(name)
		n.Child = slices.DeleteFunc(n.Child, func(token etree.Token) bool {
			element, _ := token.(*etree.Element)
			return element != first.Element && element.Tag == name && n.owns(n.r.node(element))
		})
	}
}

// first returns the first descendant that is reached by the names.
func (n node) first(names ...string) (node, bool) {
	for found := range n.path(names...) {
		return found, true
	}
	return node{}, false
}

// extension returns the first child with any of the names, in any namespace.
func (n node) extension(names ...string) (node, bool) {
	for element := range n.ChildElementsSeq() {
		if slices.Contains(names, element.Tag) {
			return n.r.node(element), true
		}
	}
	return node{}, false
}

// carries reports whether an attribute is in n's vocabulary: unprefixed, or
// prefixed like n itself.
func (n node) carries(a etree.Attr) bool {
	return a.Space == "" && a.Key != "xmlns" || a.Space != "" && a.Space == n.Space
}

func (n node) attribute(name string) (string, bool) {
	for _, a := range n.Attr {
		if a.Key == name && n.carries(a) {
			return a.Value, true
		}
	}
	return "", false
}

// padded returns an attribute as a kernel's parser gets it, with any spaces round it.
func (n node) padded(name string) string {
	if value, isPadded := n.paddedValues[name]; isPadded {
		return value
	}
	value, _ := n.attribute(name)
	return value
}

func (n node) has(name string) bool {
	_, ok := n.attribute(name)
	return ok
}

// either returns whichever of two spellings of an attribute n has.
func (n node) either(name, other string) string {
	second, ok := n.attribute(other)
	if !ok {
		return name
	}
	if first, both := n.attribute(name); both && NormalID(first) != NormalID(second) {
		n.fail("%s=%q and %s=%q disagree; give one of them", name, phrase.Short(first), other, phrase.Short(second))
	}
	return other
}
