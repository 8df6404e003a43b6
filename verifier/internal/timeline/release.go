package timeline

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Releases are the instants of a frame at which a workload can be released.
//
// Usually they are one series, each release following the one before. Where the
// marked period starts do not fit the period, the first release can be at any of
// them, and each gives a series of its own. The series then take turns in Times.
type Releases struct {
	Times  []arinc.Duration // rising, and within the frame
	Series int
	Frame  arinc.Duration
}

// After returns the release that comes some periods after the one with the
// given index, and by how many whole frames it is shifted.
func (r Releases) After(index int, periods int64) (later int, shift arinc.Duration) {
	at := int64(index) + periods*int64(r.Series)
	count := int64(len(r.Times))
	return int(at % count), arinc.Duration(at/count) * r.Frame
}

// MarkedStarts returns the distinct times at which windows start a period.
func MarkedStarts(occurrences []Occurrence) []arinc.Duration {
	var starts []arinc.Duration
	for _, o := range occurrences {
		if o.Window.PeriodStart {
			starts = append(starts, o.Start)
		}
	}
	return slices.Compact(starts)
}

// PeriodStarts returns the marks if they are evenly spaced, and else the [Grid].
func PeriodStarts(occurrences []Occurrence, period, frame arinc.Duration) []arinc.Duration {
	if starts := MarkedStarts(occurrences); EvenlySpaced(starts, period, frame) {
		return starts
	}
	return Grid(period, frame)
}

// EvenlySpaced reports whether there is one start for each period of the frame,
// and each lies one period after the one before.
func EvenlySpaced(starts []arinc.Duration, period, frame arinc.Duration) bool {
	for i, start := range starts {
		if start != starts[0]+arinc.Duration(i)*period {
			return false
		}
	}
	return len(starts) == int(frame/period)
}

// Offsets returns the distinct positions of the starts within a period, rising.
func Offsets(starts []arinc.Duration, period arinc.Duration) []arinc.Duration {
	offsets := make([]arinc.Duration, len(starts))
	for i, start := range starts {
		offsets[i] = start % period
	}
	slices.Sort(offsets)
	return slices.Compact(offsets)
}

// Periodic returns a series of releases, one period apart, for each of the
// rising offsets.
func Periodic(offsets []arinc.Duration, period, frame arinc.Duration) Releases {
	times := make([]arinc.Duration, 0, int(frame/period)*len(offsets))
	for start := arinc.Duration(0); start < frame; start += period {
		for _, offset := range offsets {
			times = append(times, start+offset)
		}
	}
	return Releases{times, len(offsets), frame}
}

// Grid returns 0, one period, two periods and so on.
func Grid(period, frame arinc.Duration) []arinc.Duration {
	return Periodic([]arinc.Duration{0}, period, frame).Times
}
