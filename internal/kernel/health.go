package kernel

import "slices"

// Health is what a kernel's health-monitor tables may hold. Against a nil list
// nothing is checked.
type Health struct {
	Levels, Codes []string
	// The actions and events are given without a prefix such as XM_HM_AC_.
	ModuleActions, PartitionActions []string
	Events                          []Events
	// FormerActions were permitted to partitions by earlier releases.
	FormerActions []string
	// States and Errors are how many there are, where they count from 0.
	States, Errors int
	// DefaultLevels are, by state, those of the errors that the system table leaves out.
	DefaultLevels []string
}

// Events are some for which the same actions are permitted.
type Events struct {
	Names                 []string
	InModule, InPartition []string // nil if it is not known which
}

// EventNames lists every event.
func (h Health) EventNames() []string {
	var names []string
	for _, events := range h.Events {
		names = append(names, events.Names...)
	}
	return names
}

// Event returns the group that an event belongs to.
func (h Health) Event(name string) (Events, bool) {
	for _, events := range h.Events {
		if slices.Contains(events.Names, name) {
			return events, true
		}
	}
	return Events{}, false
}

// none permits no action, unlike nil.
var none = []string{}

func plus(list []string, more ...string) []string { return slices.Concat(list, more) }

func prefixed(prefix string, names ...string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = prefix + name
	}
	return all
}
