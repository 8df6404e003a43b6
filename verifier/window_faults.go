package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// windowFaults are the windows that lie where none can. The window rules report
// them, and the period rules hold back what only follows from them.
type windowFaults struct {
	outsideFrame []*arinc.Window
	overlaps     []overlap
	offTick      []*arinc.Window // or shorter than the kernel's least
	misplaced    map[*arinc.Window]bool
}

type overlap struct{ earlier, later *arinc.Window }

// findWindowFaults counts the windows of one element as one.
func findWindowFaults(m *arinc.Module, s *arinc.Schedule) windowFaults {
	faults := windowFaults{overlaps: findOverlaps(s), misplaced: map[*arinc.Window]bool{}}
	for windows := range timeline.ByElement(s.Windows) {
		w := &windows[0]
		if w.End() > w.Frame {
			faults.outsideFrame = append(faults.outsideFrame, w)
			faults.misplaced[w] = true
		}
		if w.Duration < m.ShortestWindow || !onTick(w.Start, m.TicksPerSecond) ||
			!onTick(w.Duration, m.TicksPerSecond) {
			faults.offTick = append(faults.offTick, w)
			faults.misplaced[w] = true
		}
	}
	for _, o := range faults.overlaps {
		faults.misplaced[o.earlier] = true
		faults.misplaced[o.later] = true
	}
	return faults
}

// findOverlaps compares each window with the earlier one on its core that ends last.
func findOverlaps(s *arinc.Schedule) []overlap {
	var overlaps []overlap
	seen := map[[2]arinc.Position]bool{} // two elements may meet on several cores
	for _, windows := range timeline.ByCore(timeline.Windows(s)) {
		windows = slices.DeleteFunc(windows, func(w *arinc.Window) bool { return w.Duration == 0 })
		slices.SortStableFunc(windows, func(a, b *arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
		var furthest *arinc.Window
		for _, w := range windows {
			if furthest != nil && w.Start < furthest.End() && w.Position != furthest.Position {
				elements := [2]arinc.Position{furthest.Position, w.Position}
				if !seen[elements] {
					overlaps = append(overlaps, overlap{furthest, w})
				}
				seen[elements] = true
			}
			if furthest == nil || w.End() > furthest.End() {
				furthest = w
			}
		}
	}
	return overlaps
}

// onTick allows for times having been rounded to nanoseconds. Without a rate,
// every time is on a tick.
func onTick(t arinc.Duration, ticksPerSecond int64) bool {
	off := int64(t%arinc.Second) * ticksPerSecond % int64(arinc.Second)
	return 2*min(off, int64(arinc.Second)-off) <= ticksPerSecond
}
