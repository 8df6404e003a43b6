// Package likeness tells what an XML file seems to be that is no module by its root, so that a damaged
// module is not passed over as unrelated.
package likeness

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/spelling"
)

// Likeness is judged by the names of a file's tags.
type Likeness int

// The likenesses.
const (
	Unrelated Likeness = iota
	// ModulePart is well formed, and of the kind that a module includes.
	ModulePart
	// DamagedModule is a module, or a part of one, that cannot be read: one with a
	// merge marker or a misspelt root, say. A file that tells nothing counts too.
	DamagedModule
	// ForeignModule has schedules and partitions, or a whole module, under the root of no known dialect.
	ForeignModule
	// NoXML has no element at all, as when a checkout leaves a pointer in place of a file.
	NoXML
)

var (
	partName = regexp.MustCompile(`(?i)partition|schedule|channel|connection|hypervisor|hm_?table|` +
		`^(plan|timing|platform|master|module|healthmonitor|ports)$|^application`)
	scheduleName  = regexp.MustCompile(`(?i)schedul|^HwDescription$`)
	partitionName = regexp.MustCompile(`(?i)partition`)

	cutBeforeRoot    = regexp.MustCompile(`(?s)^[\s\x{FEFF}\x00]*(<\?xml\s[^>]*\?>)?(\s*<!--.*?-->)*\s*(<[^>]*)?$`)
	configurationTag = regexp.MustCompile(`<([\w.-]+:)?` +
		`(ARINC_653_Module|MODULE|SystemDescription|chpok-configuration|JetModule|Deos653Config|` +
		`Partition\w*|\w+_Schedule|HwDescription|Connection_Table|Workload)[\s/>]|urn:a653verify|fentiss\.com|` +
		`vxWorks653`)

	// Module is left out, since other vendors' files have that root.
	knownRoots = []string{"ARINC_653_Module", "SystemDescription", "chpok-configuration", "JetModule", "Deos653Config"}
)

// IsPartName reports whether an element of that name can be a part of a configuration.
func IsPartName(tag string) bool { return partName.MatchString(tag) }

// Of reads a file.
func Of(path string) Likeness {
	const maxBytes = 64 << 20
	raw, readErr := regular.ReadString(path, maxBytes)
	text, _, decodeErr := charset.Decode(raw)
	if readErr != nil || decodeErr != nil {
		return DamagedModule
	}
	o, isWellFormed := outlineOf(text)
	isPart := scheduleName.MatchString(o.root) || partitionName.MatchString(o.root)
	switch {
	case o.root == "" && cutBeforeRoot.MatchString(text), !isWellFormed && configurationTag.MatchString(text):
		return DamagedModule
	case o.root == "":
		return NoXML
	case !isWellFormed:
		return Unrelated
	case (o.hasSchedule || o.hasPartition) && o.root != "Module" && spelling.Nearest(o.root, knownRoots) != "":
		return DamagedModule
	case o.hasSchedule && o.hasPartition && !isPart, o.hasModule:
		return ForeignModule
	case IsPartName(o.root):
		return ModulePart
	}
	return Unrelated
}

// outline is what the first levels of a file hold.
type outline struct {
	root                                 string
	hasSchedule, hasPartition, hasModule bool
}

func outlineOf(text string) (o outline, isWellFormed bool) {
	const deepestPartition = 3
	decoder := charset.NewXMLDecoder(text)
	var depth int
	for {
		token, err := decoder.Token()
		switch t := token.(type) {
		case nil:
			return o, errors.Is(err, io.EOF) && o.root != ""
		case xml.StartElement:
			o.root = cmp.Or(o.root, t.Name.Local)
			o.hasSchedule = o.hasSchedule || depth == 1 && scheduleName.MatchString(t.Name.Local)
			o.hasPartition = o.hasPartition || depth <= deepestPartition && partitionName.MatchString(t.Name.Local)
			isRoot := t.Name.Local == "MODULE" || slices.Contains(knownRoots, t.Name.Local)
			o.hasModule = o.hasModule || depth > 0 && isRoot
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			if depth == 0 && len(bytes.TrimSpace(t)) > 0 {
				return o, false
			}
		}
	}
}
