package arinc

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// TimeRole is what a time means in a schedule.
type TimeRole string

// The times that a kernel's tools can truncate.
const (
	WindowStart      TimeRole = "start of a window"
	WindowDuration   TimeRole = "duration of a window"
	DeclaredDuration TimeRole = "declared duration"
	PartitionPeriod  TimeRole = "period"
	MajorFrame       TimeRole = "major frame"
)

// Truncation is a time that the kernel's tools do not keep as it is written.
type Truncation struct {
	Position      Position
	Role          TimeRole
	Partition     *Reference // nil for a major frame
	Written, Kept Duration
}

// Truncated returns the schedule with the windows and the declared durations
// that the kernel's tools keep. Frames and periods stay as they are written.
func (s *Schedule) Truncated() *Schedule {
	if s == nil || len(s.Truncations) == 0 {
		return s
	}
	type place struct {
		position Position
		role     TimeRole
	}
	kept := map[place]Duration{}
	for _, t := range s.Truncations {
		kept[place{t.Position, t.Role}] = t.Kept
	}
	truncate := func(time *Duration, at Position, role TimeRole) {
		if value, truncated := kept[place{at, role}]; truncated {
			*time = value
		}
	}

	result := *s
	result.Allocations = make([]*Allocation, len(s.Allocations))
	copies := map[*Allocation]*Allocation{}
	for i, written := range s.Allocations {
		a := *written
		truncate(&a.Duration, a.Position, DeclaredDuration)
		result.Allocations[i] = &a
		copies[written] = &a
	}
	result.Windows = slices.Clone(s.Windows)
	for i := range result.Windows {
		w := &result.Windows[i]
		truncate(&w.Start, w.Position, WindowStart)
		truncate(&w.Duration, w.Position, WindowDuration)
		w.Allocation = copies[w.Allocation]
	}
	return &result
}

// Truncate returns the least that the kernel's tools keep of a time, in
// whichever unit it is written.
func (m *Module) Truncate(d Duration) Duration {
	switch m.Dialect {
	case AIR:
		return airTime(d.in(Second))
	case XtratuM, PRTOS:
		return min(
			xtratumTime(d.in(Second)+"s", m.Edition),
			xtratumTime(d.in(Millisecond)+"ms", m.Edition),
			xtratumTime(d.in(Microsecond)+"us", m.Edition))
	}
	return d
}

// scheduleTime reads a time of a schedule, and records it there if the kernel's
// tools get another. That depends on the spelling: 2010us is kept, 2.01ms is not.
func (n node) scheduleTime(
	s *Schedule, role TimeRole, of *Reference, attribute string, parse func(string) (Duration, error),
) Duration {
	written := required(n, attribute, parse)
	if n.r.failed() {
		return written
	}
	text, _ := n.attribute(attribute)
	kept := written
	m := n.r.module
	switch m.Dialect {
	case AIR:
		kept = airTime(text)
	case XtratuM, PRTOS:
		kept = xtratumTime(text, m.Edition)
	}
	if kept != written {
		s.Truncations = append(s.Truncations, Truncation{n.Position, role, of, written, kept})
	}
	return written
}

// airTime converts as AIR's configurator does: seconds in a 64-bit float, cut
// down to whole milliseconds.
func airTime(text string) Duration {
	seconds, _ := strconv.ParseFloat(text, 64) // it has been read as a decimal
	return Duration(seconds*1000) * Millisecond
}

// xtratumTime converts as the tools of XtratuM and PRTOS do: a float, scaled and
// cut down to whole microseconds. XtratuM 2.x has a 32-bit float, and does not
// notice a result that overflows its 32-bit field.
func xtratumTime(text string, edition Edition) Duration {
	number, unit := cutUnit(text)
	bits := 64
	if edition == XtratuM2 {
		bits = 32
	}
	value, _ := strconv.ParseFloat(strings.TrimSpace(number), bits) // it has been read as a decimal
	if unit == nanoseconds {
		return Duration(value/1000) * Microsecond
	}
	value *= math.Pow10(int(unit - microseconds))
	if edition == XtratuM2 {
		return Duration(float32(value)) % (1 << 32) * Microsecond
	}
	return Duration(value) * Microsecond
}
