package arinc

import "slices"

// Deos writes a window once, and repeats it.

// repeatsEachPeriod is the ordinal of a new window that is to be written with a repeat.
const repeatsEachPeriod = -1

func firstRepeats(windows []Window) []Window {
	return slices.DeleteFunc(slices.Clone(windows), func(w Window) bool { return w.Position.ordinal > 0 })
}

// foldRepeats returns a window for each element. An old one stays if all its repeats have
// changed alike; the others are new, and repeat if they can.
func foldRepeats(old *Schedule, changed []Window) []Window {
	before, after := byRepeatedElement(old.Windows), byRepeatedElement(changed)
	var folded, loose []Window
	isAlike := map[Position]bool{}
	for at, repeats := range after {
		isAlike[at] = haveChangedAlike(before[at], repeats)
	}
	for _, w := range changed {
		switch first := w.Position.firstRepeat(); {
		case !isAlike[first]:
			loose = append(loose, w)
		case w.Position == first:
			folded = append(folded, w)
		}
	}
	return append(folded, foldByPeriod(loose, old.Frame)...)
}

func (p Position) firstRepeat() Position {
	p.ordinal = 0
	return p
}

func byRepeatedElement(windows []Window) map[Position][]Window {
	groups := map[Position][]Window{}
	for _, w := range windows {
		groups[w.Position.firstRepeat()] = append(groups[w.Position.firstRepeat()], w)
	}
	return groups
}

func haveChangedAlike(before, after []Window) bool {
	return slices.EqualFunc(before, after, func(a, b Window) bool {
		return a.Position == b.Position && b.Start-a.Start == after[0].Start-before[0].Start &&
			b.Duration == after[0].Duration && b.PeriodStart == after[0].PeriodStart
	})
}

func foldByPeriod(windows []Window, frame Duration) []Window {
	type shape struct {
		partition        string
		offset, duration Duration
		isMarked         bool
	}
	shapeOf := func(w Window) shape {
		return shape{w.Partition.Label(), w.Start % w.Allocation.Period, w.Duration, w.PeriodStart}
	}
	counts := map[shape]Duration{}
	for _, w := range windows {
		if w.Allocation != nil {
			counts[shapeOf(w)]++
		}
	}
	var folded []Window
	for _, w := range windows {
		w.Position = Position{}
		if w.Allocation != nil && counts[shapeOf(w)]*w.Allocation.Period == frame {
			if w.Start >= w.Allocation.Period {
				continue
			}
			w.Position.ordinal = repeatsEachPeriod
		}
		folded = append(folded, w)
	}
	return folded
}
