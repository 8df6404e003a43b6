package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// groupWindows keeps the order of first appearance, and leaves out windows for
// which key reports false.
func groupWindows[K comparable](windows []*arinc.Window, key func(*arinc.Window) (K, bool)) [][]*arinc.Window {
	var groups [][]*arinc.Window
	index := map[K]int{}
	for _, w := range windows {
		k, ok := key(w)
		if !ok {
			continue
		}
		at, seen := index[k]
		if !seen {
			at, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], w)
	}
	return groups
}

func windowsOf(s *arinc.Schedule) []*arinc.Window {
	windows := make([]*arinc.Window, len(s.Windows))
	for i := range windows {
		windows[i] = &s.Windows[i]
	}
	return windows
}

func windowsByPartition(s *arinc.Schedule) [][]*arinc.Window {
	return groupWindows(windowsOf(s), func(w *arinc.Window) (*arinc.Partition, bool) {
		return w.Partition.Partition, w.Partition.Partition != nil
	})
}

func windowsByCore(windows []*arinc.Window) [][]*arinc.Window {
	groups := groupWindows(windows, func(w *arinc.Window) (int, bool) { return w.Core, true })
	slices.SortFunc(groups, func(a, b []*arinc.Window) int { return cmp.Compare(a[0].Core, b[0].Core) })
	return groups
}

// unroll repeats windows to fill the frame, and sorts them by their starts.
func unroll(windows []*arinc.Window, frame arinc.Duration) []occurrence {
	occurrences := make([]occurrence, 0, len(windows))
	for _, w := range windows {
		for shift := arinc.Duration(0); shift < frame && w.Duration > 0; shift += w.Frame {
			occurrences = append(occurrences, occurrence{w.Start + shift, w.End() + shift, w})
		}
	}
	slices.SortFunc(occurrences, func(a, b occurrence) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.window.Core, b.window.Core))
	})
	return occurrences
}

// asWritten is like unroll, but takes each window once.
func asWritten(windows []*arinc.Window) []occurrence { return unroll(windows, 1) }

func firstConcurrent(occurrences []occurrence) *arinc.Window {
	for i := 1; i < len(occurrences); i++ {
		if occurrences[i].start < occurrences[i-1].end {
			return occurrences[i].window
		}
	}
	return nil
}

// markedStarts returns the distinct times at which windows start a period.
func markedStarts(occurrences []occurrence) []arinc.Duration {
	var starts []arinc.Duration
	for _, s := range occurrences {
		if s.window.PeriodStart {
			starts = append(starts, s.start)
		}
	}
	return slices.Compact(starts)
}

func gridStarts(period, frame arinc.Duration) []arinc.Duration {
	starts := make([]arinc.Duration, frame/period)
	for i := range starts {
		starts[i] = arinc.Duration(i) * period
	}
	return starts
}

// occurrence is one repeat of a window in the unrolled frame.
type occurrence struct {
	start, end arinc.Duration
	window     *arinc.Window
}
