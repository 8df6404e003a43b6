package arinc

import (
	"path/filepath"
	"strings"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
)

// timingParts gives, for each child of Timing, an attribute that tells it from a
// vendor's element of the same name.
var timingParts = map[string]string{
	"Platform":       "TransactionLatency",
	"Workload":       "Partition",
	"Workloads":      "File",
	"MemorySchedule": "",
	"Chain":          "MaxLatency",
	"Traffic":        "Messages",
	"Placement":      "Partition",
	"Waiver":         "Rule",
}

func (f *trees) isTimingPart(e *etree.Element) bool {
	if strings.Contains(f.places[e].namespace, "a653verify") {
		return true
	}
	attribute, known := timingParts[e.Tag]
	return known && (attribute == "" || e.SelectAttr(attribute) != nil)
}

func (f *trees) holdsTimingParts(e *etree.Element) bool {
	return e.Tag == "Timing" || f.isTimingPart(e)
}

// isTiming also recognises timing data in the wrong namespace, which must be
// refused rather than passed over like a vendor's element.
func (n node) isTiming() bool {
	if n.Tag != "Timing" {
		return false
	}
	_, ours := n.extension("Platform", "Workload", "MemorySchedule", "Placement", "Waiver")
	for child := range n.all() {
		ours = ours || n.r.isTimingPart(child.Element)
	}
	return ours || strings.Contains(n.namespace, "a653verify")
}

func (r *reader) embeddedTimings() []node {
	var inside []node
	for _, element := range r.timings {
		if n := r.node(element); n.isTiming() && n.isInUse() {
			inside = append(inside, n)
		}
	}
	return inside
}

// findTiming reads the timing data of a module, if it has any.
func (r *reader) findTiming(module string) *Timing {
	for _, element := range r.strays {
		if n := r.node(element); n.isInUse() {
			n.remark(UnreadTiming, "<%s> lies outside <Timing>, so it is not read; move it inside", phrase.Short(n.Tag))
		}
	}
	if root, found := r.timingRoot(module); found {
		return readTiming(root)
	}
	return nil
}

// timingRoot takes the file that the options name, else the timing data inside
// the module, else the file beside it.
func (r *reader) timingRoot(module string) (node, bool) {
	if r.TimingFile != "" {
		return r.timingFileRoot(r.TimingFile)
	}
	inside := r.embeddedTimings()
	beside := TimingPath(module)
	switch {
	case len(inside) > 1:
		inside[1].fail("the module has a second <Timing>; merge it with the one at %v", inside[0].Position)
	case len(inside) == 1:
		if r.exists(beside) && regular.Identity(beside) != regular.Identity(inside[0].File) {
			inside[0].remark(UnreadTiming, "%s is not read, since this <Timing> comes first; "+
				"remove one of them, or choose with --timing", filepath.Base(beside))
		}
		return inside[0], true
	case r.exists(beside):
		return r.timingFileRoot(beside)
	}
	return node{}, false
}

func (r *reader) timingFileRoot(path string) (node, bool) {
	root, ok := r.readRoot(path)
	if ok && root.Tag == "Timing" {
		root.expand(within(path))
	}
	return root, !r.failed()
}
