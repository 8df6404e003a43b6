package arinc

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/a653verify/a653verify/internal/likeness"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/spelling"
)

// A module's vocabulary is its vendor's, so unknown names are passed over. A
// name that is nearly one of ours is another matter: passing over it would
// change the result. It is reported, and read as meant, so that the one slip
// does not draw further findings.

var schedulingWord = regexp.MustCompile(
	`(?i)core|cpu|processor|affinity|period|start|offset|duration|repeat|frame|release`)

var coreWord = regexp.MustCompile(`(?i)core|cpu|processor|affinity`)

// expect names the attributes of an element outside the schedules.
func (n node) expect(names ...string) node { return n.checkAttributes(names, false) }

// expectInSchedule names the attributes of a part of a schedule, where no
// unknown attribute goes without a remark.
func (n node) expectInSchedule(names ...string) node { return n.checkAttributes(names, true) }

func (n node) checkAttributes(names []string, inSchedule bool) node {
	for i, a := range n.Attr {
		known := slices.Contains(names, a.Key)
		if !n.carries(a) {
			if known && a.Space != "xmlns" && !n.has(a.Key) {
				n.remark(Suspect, "%s is not %s of <%s> and is ignored; drop the prefix if it is meant",
					a.FullKey(), a.Key, n.Tag)
			}
			continue
		}
		if known || a.Key == "Description" {
			continue
		}
		meant := spelling.Slip(a.Key, names)
		switch {
		case meant != "" && !n.has(meant):
			n.remarkSlip(inSchedule, "<%s> has no attribute %s; write %s", n.Tag, a.Key, meant)
			n.Attr[i].Key = meant
			n.refuseSlip(inSchedule, a.Key, meant)
		case meant != "" || inSchedule && schedulingWord.MatchString(a.Key):
			n.remark(Suspect, "the attribute %s of <%s> is not understood and is ignored; "+
				"check that the result does not depend on it", phrase.Short(a.Key), n.Tag)
		case inSchedule:
			n.remark(Ignored, "the attribute %s of <%s> is not understood and is ignored", phrase.Short(a.Key), n.Tag)
		}
	}
	return n
}

// contains names the children of an element outside the schedules.
func (n node) contains(names ...string) node {
	for child := range n.all() {
		if n.owns(child) && !slices.Contains(names, child.Tag) {
			child.correctTag(names)
		}
	}
	return n
}

// containsInSchedule names the children of a part of a schedule. Any other
// child gets a remark of the given kind, or Unsupported if it looks like a window.
func (n node) containsInSchedule(kind RemarkKind, names ...string) node {
	n.isAccountedFor = true
	for child := range n.all() {
		known := slices.Contains(names, child.Tag)
		switch {
		case !n.owns(child) && (known || child.mayAddWindows()):
			child.remark(Unsupported, "<%s> is in the namespace %q, not in that of <%s>, so it is not read",
				child.Tag, phrase.Short(child.namespace), n.Tag)
		case known || !n.owns(child) || child.correctTag(names):
		case child.includedAt != nil:
			n.r.remark(Remark{
				Kind:     Unsupported,
				Position: *child.includedAt,
				Message:  "the included file is no part of a schedule and is not read",
			})
		case kind == Unsupported || child.schedulesTime():
			child.remark(Unsupported, "<%s> in <%s> is not understood, so whatever it schedules is not checked",
				phrase.Short(child.Tag), n.Tag)
		default:
			child.remark(kind, "<%s> in <%s> is not understood and is ignored; "+
				"check that the result does not depend on it", phrase.Short(child.Tag), n.Tag)
		}
	}
	return n
}

func (n node) correctTag(names []string) bool {
	meant := spelling.Slip(n.Tag, names)
	if meant == "" || n.includedAt != nil && !likeness.IsPartName(n.Tag) {
		return false
	}
	n.remarkSlip(true, "there is no element <%s>; write <%s>", n.Tag, meant)
	n.Tag = meant
	return true
}

func (n node) remark(kind RemarkKind, format string, args ...any) {
	n.isAccountedFor = n.isAccountedFor || kind == Unsupported
	n.r.remark(Remark{Kind: kind, Position: n.Position, Message: fmt.Sprintf(format, args...)})
}

func (n node) remarkRepeat() {
	n.remark(Suspect, "<%s> is given more than once, and only the first is read; keep one", n.Tag)
}

// remarkIgnoredCore reports an attribute that seems to place a partition, in a
// dialect that places windows.
func (n node) remarkIgnoredCore() {
	for _, a := range n.Attr {
		if n.carries(a) && coreWord.MatchString(a.Key) {
			n.remark(Suspect, "the attribute %s of <%s> is ignored; give the core in the schedule, or with <Placement>",
				phrase.Short(a.Key), n.Tag)
		}
	}
}

// refuseSlip adds an error to the warning that a slip outside a schedule draws, if
// the kernel's tools cannot do without the attribute.
func (n node) refuseSlip(inSchedule bool, written, meant string) {
	schema := n.r.kernel.Schema
	if schema != nil && !inSchedule && (schema.Closed || schema.Elements[n.Tag].Required[meant] != nil) {
		n.remark(Refused, "%s's tools refuse <%s> with %s; write %s", n.r.kernel.Name, n.Tag, written, meant)
	}
}

func (n node) remarkSlip(inSchedule bool, format string, args ...any) {
	n.r.remark(Remark{
		Kind: Misspelt, Position: n.Position, Message: fmt.Sprintf(format, args...), InSchedule: inSchedule,
	})
}

// remark counts repeats, so that a generated file draws one remark and not one
// for each window.
func (r *reader) remark(remark Remark) { r.remarkAs(remark.Message, remark) }

// remarkAs counts a remark as a repeat of any other with the same key.
func (r *reader) remarkAs(key string, remark Remark) {
	if at, seen := r.remarked[key]; seen {
		const mostBytes = 16 << 10
		first := &r.module.Remarks[at]
		first.Repeats++
		if remark.Message != first.Message && len(first.Variants) < mostBytes {
			first.Variants += remark.Message + "\n"
		}
		return
	}
	r.remarked[key] = len(r.module.Remarks)
	r.module.Remarks = append(r.module.Remarks, remark)
}
