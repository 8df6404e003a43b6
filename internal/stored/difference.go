package stored

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
)

// Differences says, a line for each, what the inputs of one module state otherwise than those of
// another: of partitions, the platform, schedules, windows, workloads, given budgets and chains.
func Differences(before, after Module) []string {
	lines := differingSubjects(before.subjects(), after.subjects(), "")
	for old, current := range list.Paired(before.Schedules, after.Schedules, Schedule.Label) {
		switch {
		case old == nil:
			lines = append(lines, fmt.Sprintf("schedule %q is added", current.Label()))
		case current == nil:
			lines = append(lines, fmt.Sprintf("schedule %q is gone", old.Label()))
		case len(before.Schedules)+len(after.Schedules) > 2:
			lines = append(lines, differingSchedules(*old, *current, fmt.Sprintf(" in schedule %q", old.Label()))...)
		default:
			lines = append(lines, differingSchedules(*old, *current, "")...)
		}
	}
	return lines
}

func differingSchedules(before, after Schedule, where string) []string {
	var lines []string
	if before.Frame != after.Frame {
		lines = append(lines, fmt.Sprintf("the frame%s: %v → %v", where, before.Frame, after.Frame))
	}
	lines = append(lines, differingWindows(before.Windows, after.Windows, where)...)
	switch {
	case before.Skipped == "" && after.Skipped == "":
		lines = append(lines, differingSubjects(before.workSubjects(), after.workSubjects(), where)...)
	case before.Skipped == "":
		lines = append(lines, fmt.Sprintf("the spans%s: checked → not checked", where))
	case after.Skipped == "":
		lines = append(lines, fmt.Sprintf("the spans%s: not checked → checked", where))
	}
	return append(lines, differingSubjects(before.chainSubjects(), after.chainSubjects(), where)...)
}

func differingSubjects(before, after []subject, where string) []string {
	var lines []string
	for old, current := range list.Paired(before, after, func(s subject) string { return s.name }) {
		switch {
		case old == nil:
			lines = append(lines, current.name+where+" is added")
		case current == nil:
			lines = append(lines, old.name+where+" is gone")
		default:
			if changes := differingAttributes(old.attributes, current.attributes); changes != "" {
				lines = append(lines, old.name+where+": "+changes)
			}
		}
	}
	return lines
}

// differingAttributes takes those of one kind of subject, which has them in one order.
func differingAttributes(before, after []attribute) string {
	var parts []string
	for i, old := range before {
		isUnknown := old == attribute{name: releases} // the first release did not store them
		if value := after[i].value; value != old.value && !isUnknown {
			parts = append(parts, fmt.Sprintf("%s %s → %s",
				old.name, phrase.Short(cmp.Or(old.value, "none")), phrase.Short(cmp.Or(value, "none"))))
		}
	}
	return strings.Join(parts, ", ")
}

// differingWindows gives a line for each partition. The order of the windows does not count.
func differingWindows(before, after []Window, where string) []string {
	if slices.Equal(before, after) {
		return nil
	}
	var partitions []string
	gone, added := map[string][]Window{}, map[string][]Window{}
	note := func(windows map[string][]Window, w *Window) {
		if gone[w.Partition] == nil && added[w.Partition] == nil {
			partitions = append(partitions, w.Partition)
		}
		windows[w.Partition] = append(windows[w.Partition], *w)
	}
	for old, current := range list.Paired(before, after, func(w Window) Window { return w }) {
		if old == nil {
			note(added, current)
		} else if current == nil {
			note(gone, old)
		}
	}
	return list.Map(partitions, func(partition string) string {
		return fmt.Sprintf("windows of %q%s: %s → %s",
			partition, where, describeWindows(gone[partition]), describeWindows(added[partition]))
	})
}

func describeWindows(windows []Window) string {
	const mostListed = 3
	parts := list.Map(windows[:min(len(windows), mostListed)], Window.describe)
	if len(windows) > mostListed {
		parts = append(parts, fmt.Sprintf("%d more", len(windows)-mostListed))
	}
	return cmp.Or(phrase.And(parts), "none")
}

func (w Window) describe() string {
	text := fmt.Sprintf("%v to %v on core %d", w.Start, w.Start+w.Duration, w.Core)
	if w.Frame != 0 {
		text += fmt.Sprintf(" in each %v", w.Frame)
	}
	if w.PeriodStart {
		text += " (period start)"
	}
	return text
}
