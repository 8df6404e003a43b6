package arinc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
)

func (n node) isXInclude(tag string) bool {
	inNamespace := strings.HasPrefix(n.namespace, "http://www.w3.org/") && strings.HasSuffix(n.namespace, "/XInclude")
	return n.Tag == tag && (n.namespace == "xi" || inNamespace)
}

// isNearlyXInclude is true of one with a slip in its name or its namespace.
func (n node) isNearlyXInclude() bool {
	return n.has("href") && (n.Space == "xi" || strings.Contains(strings.ToLower(n.namespace), "xinclude"))
}

// nesting is where in a module's files an include lies.
type nesting struct {
	files []string // those that are being expanded, outermost first
	// dispensable names the elements that bear on no check, so that a file within
	// one may be missing.
	dispensable   []string
	isDispensable bool
	// isTiming means that it lies in timing data, where no file may be missing.
	isTiming bool
}

func within(file string) nesting { return nesting{files: []string{regular.Identity(file)}} }

func (outer nesting) and(file string) nesting {
	outer.files = append(slices.Clip(outer.files), regular.Identity(file))
	return outer
}

// expand replaces the XIncludes below n with what they stand for.
func (n node) expand(around nesting) {
	around.isDispensable = around.isDispensable || slices.Contains(around.dispensable, n.Tag)
	around.isTiming = around.isTiming || n.isTiming()
	expanded := make([]etree.Token, 0, len(n.Child))
	for child := range n.all() {
		if !child.isXInclude("include") {
			if child.isNearlyXInclude() {
				child.remark(Suspect, "<%s> is no XInclude, so its file is not read; "+
					"write <xi:include> in the namespace http://www.w3.org/2001/XInclude",
					phrase.Short(child.FullTag()))
			}
			child.expand(around)
			expanded = append(expanded, child.Element)
			continue
		}
		for _, part := range child.resolve(around) {
			expanded = append(expanded, part.Element)
		}
		if n.r.failed() {
			return
		}
	}
	n.Child = expanded
}

// resolve returns the root of an XInclude's file or, if that is missing, its fallback.
func (n node) resolve(around nesting) []node {
	if parse, ok := n.attribute("parse"); ok && parse != "xml" || n.has("xpointer") {
		n.fail("only whole XML files can be included; remove parse and xpointer")
		return nil
	}
	path, ok := n.pathIn("href")
	if !ok {
		return nil
	}
	fallback, hasFallback := n.extension("fallback")
	hasFallback = hasFallback && fallback.isXInclude("fallback")
	if n.r.exists(path) || around.isTiming || !hasFallback && !around.isDispensable {
		for child := range n.all() {
			child.unused = true
		}
		return n.include(path, around)
	}
	n.r.paths = append(n.r.paths, path)
	n.recordInclusion(path, Position{})
	if !hasFallback {
		n.remark(Assumed, "%s is not at hand, and is taken to hold no partition, port or schedule", n.label("href"))
		return nil
	}
	if strings.ContainsAny(n.label("href"), "$#") && !around.isDispensable {
		n.fail("href=%q holds a variable or a fragment, so it is not known whether the fallback applies; "+
			"give the file's path", phrase.Short(n.label("href")))
		return nil
	}
	n.remark(Assumed, "%s is not at hand, so its fallback is read", n.label("href"))
	fallback.expand(around)
	parts := slices.Collect(fallback.all())
	if len(parts) == 0 {
		n.r.emptyIncludes = append(n.r.emptyIncludes, n.Position)
	}
	for _, part := range parts {
		part.includedAt = &n.Position
	}
	return parts
}

// isInUse is false within a fallback that was not needed.
func (n node) isInUse() bool {
	for e := n.Element; e != nil; e = e.Parent() {
		if n.r.places[e].unused {
			return false
		}
	}
	return true
}

// include returns the root of a file, or what that stands for if it is an XInclude.
func (n node) include(path string, around nesting) []node {
	r := n.r
	r.includes++
	switch {
	case r.failed():
	case slices.Contains(around.files, regular.Identity(path)):
		n.fail("cannot include %s: it includes itself in a cycle; remove one of the includes", path)
	case len(around.files) > maxIncludeDepth:
		n.fail("includes are nested past the limit of %d levels", maxIncludeDepth)
	case r.includes > maxIncludes:
		n.fail("the module exceeds the limit of %d includes", maxIncludes)
	default:
		return n.readIncluded(path, around.and(path))
	}
	return nil
}

func (n node) readIncluded(path string, around nesting) []node {
	source, err := n.r.open(path)
	if err != nil {
		n.fail("cannot include %s: %v", path, err)
		return nil
	}
	element, failure := n.r.parse(source, true)
	if failure != nil {
		failure.Message += fmt.Sprintf(" (included from %v)", n.Position)
		n.r.errors = append(n.r.errors, failure)
		return nil
	}
	root := n.r.node(element)
	n.recordInclusion(path, root.Position)
	if root.isXInclude("include") {
		return root.resolve(around)
	}
	if around.isTiming {
		n.r.strays = slices.DeleteFunc(n.r.strays, func(stray *etree.Element) bool { return stray == element })
	}
	root.includedAt = &n.Position
	root.expand(around)
	if n.r.failed() {
		return nil
	}
	return []node{root}
}

// recordInclusion takes a zero root for a file that is missing.
func (n node) recordInclusion(path string, root Position) {
	m, attribute := n.r.module, "href"
	if !n.has(attribute) {
		attribute = "hRef"
	}
	switch {
	case !n.has(attribute):
		m.siblings = append(m.siblings, root.source)
	case root == Position{} && strings.Contains(n.label(attribute), "$"): // the variable may hold any folder
	default:
		n.recordReference(attribute, path, root)
	}
}

// recordReference is for a file that an attribute names. One that is no XML has a zero root.
func (n node) recordReference(attribute, path string, root Position) {
	folder, _ := n.baseFolder() // it has been resolved
	n.r.module.includes = append(n.r.module.includes, inclusion{n.Position, attribute, folder, path, root})
}
