package arinc

import (
	"regexp"
	"strings"
)

// FileKind is what an XML file is, judging by its root.
type FileKind int

// The kinds of file.
const (
	OtherFile FileKind = iota
	ModuleFile
	TimingFile
	UnreadableFile // missing, or without so much as a root element
)

// Identify tells what a file is. A faulty file still has a kind if it has the
// start tag of a known root, even after a fault such as a merge marker.
func Identify(path string) FileKind {
	r := newReader(Options{})
	root, wellFormed := r.readRoot(path)
	if root.Element != nil {
		if _, known := dialectOf(root); known {
			return ModuleFile
		}
		if root.isTiming() {
			return TimingFile
		}
	}
	if !wellFormed && len(r.sources) > 0 {
		if kind, found := identifyByText(r.sources[0].text); found {
			return kind
		}
	}
	if root.Element == nil {
		return UnreadableFile
	}
	if seemsAModule(root) {
		return ModuleFile
	}
	return OtherFile
}

// startTag matches a tag's name without its prefix, and the rest of the tag.
var startTag = regexp.MustCompile(`<(?:[\w.-]+:)?([\w.-]+)([^<>]*)`)

func identifyByText(text string) (FileKind, bool) {
	for {
		at := startTag.FindStringSubmatchIndex(text)
		if at == nil {
			return OtherFile, false
		}
		tag, attributes := text[at[2]:at[3]], text[at[4]:at[5]]
		text = text[at[1]:]
		if tag == "Timing" && strings.Contains(attributes, "a653verify") {
			return TimingFile, true
		}
		for _, d := range dialects {
			// Module alone is too common a name to tell by.
			if tag == d.root && (tag != "Module" || strings.Contains(attributes, d.namespaces[0])) {
				return ModuleFile, true
			}
		}
	}
}

// seemsAModule recognises a module whose root is misspelt, by its children.
func seemsAModule(root node) bool {
	if _, found := root.extension("Module_Schedule", "HwDescription", "XMHypervisor"); found {
		return true
	}
	_, hasPartitions := root.extension("Partitions")
	_, hasSchedules := root.extension("Schedules", "Schedule")
	var roots []string
	for _, d := range dialects {
		roots = append(roots, d.root)
	}
	return hasPartitions && hasSchedules && Nearest(root.Tag, roots) != "" && root.Tag != "Module"
}
