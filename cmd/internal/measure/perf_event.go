package measure

import (
	"regexp"
	"strings"
)

// event is the name of one, taken apart. It is written as ev, ev:u, pmu/ev/ or pmu/ev/u.
type event struct{ pmu, name, modifiers string }

var (
	eventWithPMU       = regexp.MustCompile(`^([^/]+)/(.*)/:?([a-zA-Z]*)$`)
	eventWithModifiers = regexp.MustCompile(`^(.*):([ukhIGHpPSDWeb]+)$`)
	rawEvent           = regexp.MustCompile(`^(?:r(?:0x)?|event=0x)0*([0-9a-f]+)$`)
)

// armEvents are the numbers that the Arm architecture gives them.
var armEvents = map[string]string{
	"17": "l2d_cache_refill", "18": "l2d_cache_wb", "2a": "l3d_cache_refill", "2c": "l3d_cache_wb",
}

// knownPairs are refills and write-backs. The cache that is nearest to the memory comes first.
var knownPairs = [][]string{{"l3d_cache_refill", "l3d_cache_wb"}, {"l2d_cache_refill", "l2d_cache_wb"}}

func eventOf(written string) event {
	e := event{name: written}
	if match := eventWithPMU.FindStringSubmatch(written); match != nil {
		e = event{strings.ToLower(match[1]), match[2], match[3]}
	}
	if match := eventWithModifiers.FindStringSubmatch(e.name); match != nil {
		e.name = match[1]
		e.modifiers += match[2]
	}
	e.name = strings.ToLower(e.name)
	if match := rawEvent.FindStringSubmatch(e.name); match != nil && armEvents[match[1]] != "" {
		e.name = armEvents[match[1]]
	}
	return e
}

// matches is asked of a wanted event, which may leave out its PMU and its modifiers.
func (e event) matches(found event) bool {
	return found.name == e.name && (e.pmu == "" || found.pmu == e.pmu) &&
		(e.modifiers == "" || found.modifiers == e.modifiers)
}

// counts reports whether it counts in a mode: u for the user's, k for the kernel's.
func (e event) counts(mode string) bool {
	return strings.Contains(e.modifiers, mode) || !strings.ContainsAny(e.modifiers, "ukh")
}

// isOfACoreType is true of the PMUs of which a hybrid processor has several.
func (e event) isOfACoreType() bool {
	return strings.HasPrefix(e.pmu, "cpu_") || strings.HasPrefix(e.pmu, "armv")
}

// SplitEvents splits a list at the commas that lie outside an event.
func SplitEvents(list string) []string {
	var events []string
	for part := range strings.SplitSeq(list, ",") {
		part = strings.TrimSpace(part)
		if last := len(events) - 1; last >= 0 && strings.Count(events[last], "/")%2 == 1 {
			events[last] += "," + part
		} else if part != "" {
			events = append(events, part)
		}
	}
	return events
}
