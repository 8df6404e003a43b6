package timeline

import (
	"cmp"
	"iter"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Occurrence is one repeat of a window, or a part of one.
type Occurrence struct {
	Start, End arinc.Duration
	Window     *arinc.Window
}

// Unroll repeats windows until they fill the frame, and sorts them by their
// starts. Windows that take no time are left out.
func Unroll(windows []*arinc.Window, frame arinc.Duration) []Occurrence {
	occurrences := make([]Occurrence, 0, len(windows))
	for _, w := range windows {
		if w.Duration == 0 {
			continue
		}
		for shift := arinc.Duration(0); shift < frame; shift += w.Frame {
			occurrences = append(occurrences, Occurrence{w.Start + shift, w.End() + shift, w})
		}
	}
	slices.SortFunc(occurrences, func(a, b Occurrence) int {
		if a.Start != b.Start { // this spares a look at the windows
			return cmp.Compare(a.Start, b.Start)
		}
		return cmp.Compare(a.Window.Core, b.Window.Core)
	})
	return occurrences
}

// Count returns how many occurrences [Unroll] would give at most, in a frame that
// is a multiple of the windows' own. It saturates above any limit.
func Count(windows []*arinc.Window, frame arinc.Duration) int64 {
	var count int64
	for _, w := range windows {
		count = min(count+int64(frame/w.Frame), arinc.MaxCount)
	}
	return count
}

// Once is like [Unroll], but takes each window once.
func Once(windows []*arinc.Window) []Occurrence { return Unroll(windows, 1) }

// FirstConcurrent returns a window that starts before an earlier one has ended,
// or nil. The occurrences are in time order.
func FirstConcurrent(occurrences []Occurrence) *arinc.Window {
	for i := 1; i < len(occurrences); i++ {
		if occurrences[i].Start < occurrences[i-1].End {
			return occurrences[i].Window
		}
	}
	return nil
}

// Joined yields occurrences in time order, with those that touch on one core
// made one.
func Joined(occurrences []Occurrence) iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		for rest := occurrences; len(rest) > 0; {
			joined := rest[0]
			rest = rest[1:]
			for len(rest) > 0 && rest[0].Start == joined.End && rest[0].Window.Core == joined.Window.Core {
				joined.End = rest[0].End
				rest = rest[1:]
			}
			if !yield(joined) {
				return
			}
		}
	}
}

// AppendShifted appends the occurrences, later by shift and cut off at end.
func AppendShifted(to, occurrences []Occurrence, shift, end arinc.Duration) []Occurrence {
	for _, o := range occurrences {
		if o.Start+shift >= end {
			break
		}
		to = append(to, Occurrence{o.Start + shift, min(o.End+shift, end), o.Window})
	}
	return to
}

// From returns the parts of the occurrences that lie after a time.
func From(occurrences []Occurrence, time arinc.Duration) []Occurrence {
	var parts []Occurrence
	for _, o := range occurrences {
		if o.End > time {
			parts = append(parts, Occurrence{max(o.Start, time), o.End, o.Window})
		}
	}
	return parts
}

// Merged returns the time that the occurrences cover, with those that overlap made one.
// They are in time order.
func Merged(occurrences []Occurrence) []Occurrence {
	var merged []Occurrence
	for _, o := range occurrences {
		if last := len(merged) - 1; last >= 0 && o.Start < merged[last].End {
			merged[last].End = max(merged[last].End, o.End)
		} else {
			merged = append(merged, o)
		}
	}
	return merged
}
