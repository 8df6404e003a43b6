package arinc

import (
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

func (n node) isInclude() bool {
	isXInclude := strings.HasPrefix(n.namespace, "http://www.w3.org/") && strings.HasSuffix(n.namespace, "/XInclude")
	return n.Tag == "include" && (n.namespace == "xi" || isXInclude)
}

// expand replaces the XIncludes below n with the roots of their files. The
// chain holds the files that are being expanded, outermost first.
func (n node) expand(chain []string) {
	for i, token := range n.Child {
		element, _ := token.(*etree.Element)
		child := n.r.node(element)
		if !child.isInclude() {
			child.expand(chain)
			continue
		}
		if parse, ok := child.attribute("parse"); ok && parse != "xml" || child.has("xpointer") {
			child.fail("only whole XML files can be included; remove parse and xpointer")
		} else if root, ok := child.follow("href", chain); ok {
			// Swapping in place keeps a long list of includes linear.
			n.Child[i] = root.Element
		}
		if n.r.failed() {
			return
		}
	}
}

// follow reads the file that an attribute of n names.
func (n node) follow(attribute string, chain []string) (node, bool) {
	target := n.text(attribute)
	if target == "" {
		return node{}, false
	}
	path := strings.ReplaceAll(target, `\`, "/")
	scheme, _, found := strings.Cut(path, ":")
	if found && len(scheme) > 1 && !strings.Contains(scheme, "/") || strings.HasPrefix(path, "//") {
		n.fail("cannot include %q: only local files are read; give a path", shorten(target))
		return node{}, false
	}
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	path = filepath.FromSlash(path)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(n.File), path)
	}
	return n.include(path, chain)
}

func (n node) include(path string, chain []string) (node, bool) {
	r := n.r
	r.includes++
	file := identity(path)
	switch {
	case r.failed():
	case slices.Contains(chain, file):
		n.fail("cannot include %s: it includes itself in a cycle; remove one of the includes", path)
	case len(chain) > maxIncludeDepth:
		n.fail("includes are nested past the limit of %d levels", maxIncludeDepth)
	case r.includes > maxIncludes:
		n.fail("the module exceeds the limit of %d includes", maxIncludes)
	default:
		return n.readIncluded(path, append(slices.Clip(chain), file))
	}
	return node{}, false
}

func (n node) readIncluded(path string, chain []string) (node, bool) {
	source, err := n.r.open(path)
	if err != nil {
		n.fail("cannot include %s: %v", path, err)
		return node{}, false
	}
	element, failure := n.r.parse(source, true)
	if failure != nil {
		failure.Message += fmt.Sprintf(" (included from %v)", n.Position)
		n.r.errors = append(n.r.errors, failure)
		return node{}, false
	}
	root := n.r.node(element)
	if root.isInclude() {
		return root.follow("href", chain)
	}
	root.includedAt = &n.Position
	root.expand(chain)
	return root, !n.r.failed()
}

// identity is the same for all paths to one file.
func identity(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
