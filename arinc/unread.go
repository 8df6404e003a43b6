package arinc

import (
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/phrase"
)

// Windows that no dialect reads must not go unmentioned: a schedule could miss unseen.

// remarkUnreadWindows runs once the module is read.
func remarkUnreadWindows(root node) {
	for n := range root.all() {
		switch {
		case !n.holdsUnreadWindows():
		case root.r.module.Schedules == nil && !root.r.failed():
			n.fail("the schedule is kept in <%s>, a vendor's element that is not read; %s",
				phrase.Short(n.FullTag()), otherKernels)
		default:
			n.remark(Unsupported, "<%s> holds windows where this dialect has none, so they are not checked; "+
				"move them into a schedule or, for another kernel, %s", phrase.Short(n.FullTag()), otherKernels)
		}
	}
}

var windowWord = regexp.MustCompile(`(?i)window|slot|schedule`)

// holdsUnreadWindows is stricter than schedulesTime, for where much is unknown.
func (n node) holdsUnreadWindows() bool {
	if n.isAccountedFor {
		return false
	}
	if windowWord.MatchString(n.Tag) {
		return n.schedulesTime()
	}
	for child := range n.all() {
		if child.holdsUnreadWindows() {
			return true
		}
	}
	return false
}

// schedulesTime reports whether an unknown element looks like a window, or
// holds one.
func (n node) schedulesTime() bool {
	for child := range n.all() {
		if child.schedulesTime() {
			return true
		}
	}
	return n.hasAttributeWith("duration")
}

// mayAddWindows is for an element of another namespace within a schedule.
func (n node) mayAddWindows() bool {
	return n.isNearlyXInclude() || n.hasAttributeWith("duration") && n.hasAttributeWith("partition")
}

func (n node) hasAttributeWith(lowerCaseWord string) bool {
	return slices.ContainsFunc(n.Attr, func(a etree.Attr) bool {
		return strings.Contains(strings.ToLower(a.Key), lowerCaseWord)
	})
}
