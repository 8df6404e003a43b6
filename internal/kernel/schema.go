package kernel

import (
	"regexp"
	"strings"
	"sync"
)

// Schema is what a kernel's tools demand of the XML itself. It leaves out what no
// module can be read without, and what a rule checks in every dialect.
type Schema struct {
	// Elements are keyed by name, or by PARENT/NAME where the parent matters.
	Elements map[string]Element
	// Closed means that the tools refuse attributes and elements that are not named here.
	Closed bool
	// FormerNames holds, for each name that only earlier versions took, today's.
	FormerNames map[string]string

	// BuildParts are elements and attributes that only a build needs. A module that has
	// fewer than LeastBuildParts of them is an outline, which is not asked to be complete.
	BuildParts      []string
	LeastBuildParts int
}

// Element is what one element must and may have.
type Element struct {
	Required, Optional Attributes
	// RequiredOfSeveral are attributes that only the sole element of its kind may leave out.
	RequiredOfSeveral Attributes
	Children          Children
	// Order lists the children, if they must come in this order.
	Order []string
	// After gives, for some children, a sibling that must come before them.
	After map[string]string
	// Unique is an attribute in which siblings must differ.
	Unique string
	// Numbered is an attribute that must count siblings from 0.
	Numbered string
}

// Attributes gives the form of each.
type Attributes map[string]*Form

// Children says how often each may be given.
type Children map[string]Count

// Count is how often a child may be given.
type Count struct{ Needed, Single bool }

var (
	one        = Count{Needed: true, Single: true}
	atMostOne  = Count{Single: true}
	atLeastOne = Count{Needed: true}
	anyNumber  = Count{}
)

// Form is how a value must be written.
type Form struct {
	// Pattern is compiled on first use, since most runs need few of them.
	Pattern func() *regexp.Regexp // of the whole value with its padding; nil for any
	Advice  string                // what to write instead
	// IsName means that the tools compare it with others letter by letter, padding included.
	IsName bool
	// IsSet means that it is a list in which no item may be repeated.
	IsSet bool

	// Quantity says what Least and Most limit, in each item of a list. Most is 0 for no limit.
	Quantity    Quantity
	Least, Most uint64
}

// Quantity is what a limit counts.
type Quantity int

// The quantities.
const (
	NoQuantity Quantity = iota
	Characters
	Number
	Address
	Bytes
	Nanoseconds
)

var anyText = &Form{}

func written(pattern, advice string) *Form {
	compile := func() *regexp.Regexp { return regexp.MustCompile(`^(?s:` + pattern + `)$`) }
	return &Form{Pattern: sync.OnceValue(compile), Advice: advice}
}

func oneOf(words ...string) *Form {
	return written(strings.Join(words, "|"), "one of "+strings.Join(words, ", "))
}

// someOf is a list with single spaces between its words.
func someOf(words ...string) *Form {
	word := "(" + strings.Join(words, "|") + ")"
	return written("("+word+"( "+word+")* ?)?", "any of "+strings.Join(words, ", ")+", with one space between them")
}

func (f Form) within(quantity Quantity, least, most uint64) *Form {
	f.Quantity = quantity
	f.Least = least
	f.Most = most
	return &f
}

func (f Form) asName() *Form {
	f.IsName = true
	return &f
}

func (f Form) asSet() *Form {
	f.IsSet = true
	return &f
}

// capitals leaves it to a rule to say whether the word is known.
var capitals = written(`[A-Z0-9_]+`, "it in capitals, without spaces")
