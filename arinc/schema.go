package arinc

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// schemaCheck holds a module's XML to what its kernel's tools demand. It runs after
// reading, which is lenient and has put misspelt names right.
type schemaCheck struct {
	*kernel.Schema
	tools     string // such as "AIR's tools"
	isOutline bool
	// spellings holds the first use of each name, to find one that differs in its padding.
	spellings map[string]paddedName
}

type paddedName struct {
	padded string
	line   int
}

// checkAgainstKernel remarks on whatever the kernel's tools would refuse or pass over.
func (r *reader) checkAgainstKernel(root node) {
	tools := r.kernel.Name + "'s tools"
	if r.kernel.IgnoresIncludes {
		remarkIncludes(root, tools)
		for _, at := range r.emptyIncludes {
			r.remark(Remark{Kind: Misread, Position: at, Message: tools + " do no XInclude; remove this one"})
		}
	}
	if r.kernel.RefusesEntities {
		remarkEntities(root, tools)
	}
	if r.kernel.RefusesTiming {
		for _, n := range r.embeddedTimings() {
			n.remark(Caveat, "%s refuse a module that holds <Timing>; move it to a file of its own before the build",
				tools)
		}
	}
	schema := r.kernel.Schema
	if schema == nil {
		return
	}
	c := schemaCheck{Schema: schema, tools: tools, isOutline: r.module.Outline, spellings: map[string]paddedName{}}
	c.checkElement(root, schema.Elements[root.Tag])
}

func remarkIncludes(parent node, tools string) {
	for n := range parent.all() {
		switch {
		case n.isTiming():
		case n.includedAt != nil:
			message := tools + " do no XInclude, so what this one holds is checked but not built; " +
				"write it out, or have the build resolve it first"
			n.r.remark(Remark{Kind: Misread, Position: *n.includedAt, Message: message})
		case len(n.Child) > 0:
			remarkIncludes(n, tools)
		}
	}
}

func remarkEntities(parent node, tools string) {
	for n := range parent.all() {
		if n.source.isEntity {
			n.remark(Refused, "%s refuse an entity that holds elements; write them out", tools)
		} else {
			remarkEntities(n, tools)
		}
	}
}

func countBuildParts(root node, schema *kernel.Schema) int {
	var found int
	for _, part := range schema.BuildParts {
		if root.holds(part) {
			found++
		}
		if found == schema.LeastBuildParts {
			break
		}
	}
	return found
}

// precedes is false for elements of different files.
func (n node) precedes(other node) bool { return n.source == other.source && n.offset < other.offset }

// holds reports whether an element or an attribute of that name lies within n.
func (n node) holds(name string) bool {
	for child := range n.all() {
		if child.Tag == name || child.has(name) || child.holds(name) {
			return true
		}
	}
	return false
}

func (c schemaCheck) checkElement(n node, e kernel.Element) {
	c.checkAttributes(n, e)
	siblings := map[string][]node{}
	var latest node // of those whose order is prescribed
	for child := range n.all() {
		_, isNamed := e.Children[child.Tag]
		if !isNamed || !n.owns(child) {
			c.checkUnknownChild(n, child)
			continue
		}
		siblings[child.Tag] = append(siblings[child.Tag], child)
		if slices.Contains(e.Order, child.Tag) {
			c.checkOrder(child, latest, e.Order)
			latest = child
		}
	}
	for _, tag := range slices.Sorted(maps.Keys(e.Children)) {
		c.checkCount(n, tag, siblings[tag], e.Children[tag])
		c.checkAfter(siblings[tag], siblings[e.After[tag]])
		child, byParent := c.Elements[n.Tag+"/"+tag]
		if !byParent {
			child = c.Elements[tag]
		}
		c.checkSiblings(siblings[tag], child)
	}
}

func (c schemaCheck) checkUnknownChild(parent, child node) {
	if !c.Closed || c.isOutline || child.isTiming() {
		return
	}
	if !c.remarkFormerName(child, child.Tag) {
		child.remark(Refused, "%s refuse <%s> in <%s>; remove it", c.tools, phrase.Short(child.FullTag()), parent.Tag)
	}
}

func (c schemaCheck) remarkFormerName(n node, name string) bool {
	current, isFormer := c.FormerNames[name]
	if isFormer {
		n.remark(Caveat, "only early releases of %s take %s; for later ones write %s", c.tools, name, current)
	}
	return isFormer
}

func (c schemaCheck) checkOrder(n, previous node, order []string) {
	if previous.Element != nil && !c.isOutline && slices.Index(order, n.Tag) < slices.Index(order, previous.Tag) {
		n.remark(Refused, "%s want <%s> before <%s>; move it", c.tools, n.Tag, previous.Tag)
	}
}

func (c schemaCheck) checkAfter(later, earlier []node) {
	if len(later) > 0 && len(earlier) > 0 && later[0].precedes(earlier[0]) && !c.isOutline {
		earlier[0].remark(Refused, "%s want <%s> before <%s>; move it", c.tools, earlier[0].Tag, later[0].Tag)
	}
}

func (c schemaCheck) checkCount(parent node, tag string, given []node, count kernel.Count) {
	switch {
	case c.isOutline:
	case count.Needed && len(given) == 0:
		parent.remark(Refused, "<%s> lacks <%s>, which %s require; add it", parent.Tag, tag, c.tools)
	case count.Single && len(given) > 1:
		given[1].remark(Refused, "%s take only one <%s> in <%s>; merge them", c.tools, tag, parent.Tag)
	}
}

func (c schemaCheck) checkSiblings(siblings []node, e kernel.Element) {
	for _, n := range siblings {
		if len(siblings) > 1 {
			c.checkRequired(n, e.RequiredOfSeveral)
		}
		c.checkElement(n, e)
	}
	if e.Unique != "" {
		checkUnique(siblings, e.Unique)
	}
	if e.Numbered != "" {
		c.checkNumbering(siblings, e.Numbered)
	}
}

func checkUnique(siblings []node, attribute string) {
	lines := map[string]int{}
	for _, n := range siblings {
		text, given := n.attribute(attribute)
		if line, taken := lines[NormalID(text)]; taken && given {
			n.remark(Refused, "<%s> has %s=%q, as has the one on line %d; change or remove one of them",
				n.Tag, attribute, phrase.Short(text), line)
		}
		lines[NormalID(text)] = n.Line
	}
}

// checkNumbering reports the first gap. A repeat is left to the rules.
func (c schemaCheck) checkNumbering(siblings []node, attribute string) {
	for i, n := range siblings {
		text, given := n.attribute(attribute)
		if !given || NormalID(text) == strconv.Itoa(i) {
			continue
		}
		number, err := count(text)
		if err != nil || number > int64(i) {
			n.remark(Refused, "<%s> has %s=%q, but %s want them listed from 0 without a gap; write %d",
				n.Tag, attribute, phrase.Short(text), c.tools, i)
		}
		return
	}
}

func (c schemaCheck) checkAttributes(n node, e kernel.Element) {
	c.checkRequired(n, e.Required)
	for _, a := range n.Attr {
		form, isRequired := e.Required[a.Key]
		if !isRequired {
			form = e.Optional[a.Key]
		}
		_, declares := declaredPrefix(a)
		switch {
		case form != nil && n.carries(a):
			c.checkValue(n, a.Key, form)
		case !c.Closed || c.isOutline || declares || a.Key == "schemaLocation":
		case !c.remarkFormerName(n, a.Key):
			n.remark(Refused, "%s refuse the attribute %s of <%s>; remove it",
				c.tools, phrase.Short(a.FullKey()), n.Tag)
		}
	}
	if c.Closed && n.hasText && !c.isOutline {
		n.remark(Refused, "%s refuse text in <%s>; put it in a comment", c.tools, n.Tag)
	}
}

func (c schemaCheck) checkRequired(n node, required kernel.Attributes) {
	var missing []string
	for attribute := range required {
		if !c.isOutline && !n.has(attribute) {
			missing = append(missing, attribute)
		}
	}
	slices.Sort(missing)
	for _, attribute := range missing {
		n.remark(Refused, "<%s> lacks %s, which %s require; add it", n.Tag, attribute, c.tools)
	}
}

// remarkOnValue counts the values of one attribute as repeats of the first.
func (n node) remarkOnValue(kind RemarkKind, attribute, format string, args ...any) {
	message := fmt.Sprintf("%s=%q %s", attribute, phrase.Short(n.padded(attribute)), fmt.Sprintf(format, args...))
	n.r.remarkAs(n.Tag+" "+attribute+" "+format, Remark{Kind: kind, Position: n.Position, Message: message})
}
