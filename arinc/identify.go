package arinc

import "regexp"

// FileKind is what an XML file is, judging by its root.
type FileKind int

// The kinds of file.
const (
	OtherFile FileKind = iota
	ModuleFile
	TimingFile
	UnreadableFile // missing, or without so much as a root element
)

// Identify tells what a file is. One that is faulty after its root's start tag
// still has a kind.
func Identify(path string) FileKind {
	root, _ := newReader(Options{}).readRoot(path)
	if root.Element == nil {
		return UnreadableFile
	}
	if _, known := dialectOf(root); known {
		return ModuleFile
	}
	if root.isTiming() {
		return TimingFile
	}
	return OtherFile
}

// Likeness is what an XML file seems to be that is no module by its root.
type Likeness int

// The likenesses.
const (
	Unrelated Likeness = iota
	// ModulePart is well formed, and of the kind that a module includes.
	ModulePart
	// DamagedModule is a module, or a part of one, that cannot be read: one with a
	// merge marker or a misspelt root, say. A file that tells nothing counts too.
	DamagedModule
	// ForeignModule has schedules and partitions under the root of no known dialect.
	ForeignModule
)

// LikenessOf classifies a file by the names of its tags.
func LikenessOf(path string) Likeness {
	r := newReader(Options{})
	root, wellFormed := r.readRoot(path)
	switch {
	case len(r.sources) == 0:
		return DamagedModule
	case wellFormed && hasMisspeltRoot(root):
		return DamagedModule
	case wellFormed && isForeignModule(root):
		return ForeignModule
	case wellFormed && configurationName.MatchString(root.Tag):
		return ModulePart
	case wellFormed:
		return Unrelated
	}
	text := r.sources[0].text
	if cutBeforeRoot.MatchString(text[len(declaration.FindString(text)):]) || configurationTag.MatchString(text) {
		return DamagedModule
	}
	return Unrelated
}

var (
	cutBeforeRoot    = regexp.MustCompile(`^\s*(<[^>]*)?$`)
	configurationTag = regexp.MustCompile(`<([\w.-]+:)?` +
		`(ARINC_653_Module|MODULE|SystemDescription|chpok-configuration|JetModule|Deos653Config|` +
		`Partition\w*|\w+_Schedule|HwDescription|Connection_Table|Workload)[\s/>]|urn:a653verify|fentiss\.com|` +
		`vxWorks653`)
)

var (
	scheduleWord  = regexp.MustCompile(`(?i)schedul|^HwDescription$`)
	partitionWord = regexp.MustCompile(`(?i)partition`)
)

func isForeignModule(root node) bool {
	isPart := scheduleWord.MatchString(root.Tag) || partitionWord.MatchString(root.Tag)
	return !isPart && root.holdsLike(scheduleWord, 1) && root.holdsLike(partitionWord, 3)
}

// holdsLike looks for a tag within so many levels below n.
func (n node) holdsLike(tag *regexp.Regexp, levels int) bool {
	for child := range n.all() {
		if tag.MatchString(child.Tag) || levels > 1 && child.holdsLike(tag, levels-1) {
			return true
		}
	}
	return false
}

func hasMisspeltRoot(root node) bool {
	_, hasSchedule := root.extension("Module_Schedule", "HwDescription", "XMHypervisor", "Schedules", "Schedule")
	_, hasPartitions := root.extension("Partition", "PartitionTable", "Partitions")
	// Module is left out, since other vendors' files have that root.
	roots := []string{"ARINC_653_Module", "SystemDescription", "chpok-configuration", "JetModule", "Deos653Config"}
	return (hasSchedule || hasPartitions) && root.Tag != "Module" && Nearest(root.Tag, roots) != ""
}
