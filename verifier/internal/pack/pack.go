// Package pack lays partitions out in the free time of a frame.
//
// It takes them by rising period, as rate-monotonic scheduling does. Each gets a first
// window at the same offset in all its periods, and then as few more as hold its work. With
// periods that divide one another, a core can be filled but for the cost of those windows.
// No verdict rests on it.
package pack

import (
	"cmp"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
)

// Interval is a time within the frame.
type Interval struct{ Start, End arinc.Duration }

func (i Interval) length() arinc.Duration { return i.End - i.Start }

// Demand is time that is needed within some time of each release.
type Demand struct{ Time, Within arinc.Duration }

// Item is a partition that needs the same windows on each of its cores.
type Item struct {
	Cores         []int
	Frame, Period arinc.Duration
	// Demands rise in both fields, and the last is all its work. Each window yields its
	// length less the WindowCost.
	Demands    []Demand
	WindowCost arinc.Duration
	// OnGrid means that it is released as its period begins, and not with its first window.
	OnGrid bool

	// Offset is where its first window was, or is wanted.
	Offset arinc.Duration
	Wish   Wish
}

// Wish is how much an item's offset counts.
type Wish int

// The wishes.
const (
	Anywhere Wish = iota
	IfFree        // it is worth one more window in each period
	// AsSoonAfter also has the work done as early as can be.
	AsSoonAfter
)

// Board is the time that is taken on each core.
type Board struct {
	Grain, Shortest arinc.Duration
	// Allows rules out starts, ends and lengths. It may be nil.
	Allows func(arinc.Duration) bool
	// Splits means that a window of a length that is not allowed is split, and not lengthened.
	Splits bool

	taken map[int][]Interval
}

// Take marks a time on a core as not free.
func (b *Board) Take(core int, time Interval) {
	if b.taken == nil {
		b.taken = map[int][]Interval{}
	}
	b.taken[core] = append(b.taken[core], time)
}

// IsFree reports whether nothing of a time on a core is taken.
func (b *Board) IsFree(core int, time Interval) bool {
	return !slices.ContainsFunc(b.taken[core], func(taken Interval) bool {
		return taken.Start < time.End && time.Start < taken.End
	})
}

// Place returns an item's windows, period by period, and takes their time. It returns nil
// if they do not fit.
func (b *Board) Place(item Item) [][]Interval {
	free := b.freeFor(item)
	var best [][]Interval
	var leastCost cost
	for _, offset := range b.offsets(item, free) {
		windows := b.windowsAt(item, offset, free)
		if windows == nil {
			continue
		}
		if own := costOf(item, windows, free); best == nil || slices.Compare(own[:], leastCost[:]) < 0 {
			best = windows
			leastCost = own
		}
	}
	for _, w := range slices.Concat(best...) {
		for _, core := range item.Cores {
			b.Take(core, w)
		}
	}
	return best
}

// freeFor returns the time that is free on all an item's cores, on the grain.
func (b *Board) freeFor(item Item) []Interval {
	taken := []Interval{{item.Frame, item.Frame}}
	for _, core := range item.Cores {
		taken = append(taken, b.taken[core]...)
	}
	slices.SortFunc(taken, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	var free []Interval
	var busyUntil arinc.Duration
	for _, next := range taken {
		if gap := (Interval{b.roundUp(busyUntil), next.Start - next.Start%b.Grain}); gap.length() > 0 {
			free = append(free, gap)
		}
		busyUntil = max(busyUntil, next.End)
	}
	return free
}

func (b *Board) roundUp(time arinc.Duration) arinc.Duration {
	return (time + b.Grain - 1) / b.Grain * b.Grain
}

// offsets are those worth a try: where free time begins, and the item's own.
func (b *Board) offsets(item Item, free []Interval) []arinc.Duration {
	const most = 64
	offsets := []arinc.Duration{0}
	for _, gap := range free {
		offsets = append(offsets, gap.Start%item.Period)
	}
	slices.Sort(offsets)
	offsets = slices.Compact(offsets)
	offsets = offsets[:min(len(offsets), most)]
	if item.Wish != Anywhere {
		offsets = append(offsets, b.roundUp(item.Offset)%item.Period)
	}
	return offsets
}

// cost is compared from its first number on.
type cost [3]arinc.Duration

func costOf(item Item, windows [][]Interval, free []Interval) cost {
	first := windows[0][0]
	count := arinc.Duration(len(slices.Concat(windows...)))
	gap := free[sort.Search(len(free), func(i int) bool { return free[i].End >= first.End })]
	leftOver := gap.End - first.End
	switch {
	case item.Wish == AsSoonAfter:
		return cost{(first.Start - item.Offset + item.Period) % item.Period, count}
	case item.Wish == IfFree && first.Start == item.Offset:
		return cost{count - arinc.Duration(len(windows)), -1}
	}
	return cost{count, leftOver + first.Start - gap.Start, first.Start}
}

func (b *Board) windowsAt(item Item, offset arinc.Duration, free []Interval) [][]Interval {
	all := make([][]Interval, 0, item.Frame/item.Period)
	for start := arinc.Duration(0); start < item.Frame; start += item.Period {
		release := start + offset
		if item.OnGrid {
			release = start
		}
		deadline := min(release+item.Demands[len(item.Demands)-1].Within, start+item.Period)
		gaps := within(free, Interval{start + offset, deadline})
		if len(gaps) == 0 || gaps[0].Start != start+offset {
			return nil
		}
		windows := b.fill(item, gaps)
		if windows == nil || !meetsDemands(item, windows, release) {
			return nil
		}
		all = append(all, windows)
	}
	return all
}

func within(free []Interval, time Interval) []Interval {
	var parts []Interval
	first := sort.Search(len(free), func(i int) bool { return free[i].End > time.Start })
	for _, gap := range free[first:] {
		part := Interval{max(gap.Start, time.Start), min(gap.End, time.End)}
		if part.length() <= 0 {
			break
		}
		parts = append(parts, part)
	}
	return parts
}

// fill takes the first gap, and then those in which the rest needs the fewest windows.
func (b *Board) fill(item Item, gaps []Interval) []Interval {
	left := max(item.Demands[len(item.Demands)-1].Time, 1)
	isUrgent := item.Wish == AsSoonAfter || len(item.Demands) > 1
	var windows []Interval
	for chosen := 0; left > 0; chosen = nextGap(gaps, left+item.WindowCost, isUrgent) {
		if len(gaps) == 0 {
			return nil
		}
		w, ok := b.window(gaps[chosen], left+item.WindowCost)
		switch {
		case ok && w.length() > item.WindowCost:
			windows = append(windows, w)
			left -= w.length() - item.WindowCost
			gaps[chosen].Start = w.End
		case windows == nil:
			return nil
		default:
			gaps = slices.Delete(gaps, chosen, chosen+1)
		}
	}
	slices.SortFunc(windows, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	return windows
}

// nextGap returns the smallest that is long enough, or else the longest.
func nextGap(gaps []Interval, length arinc.Duration, isUrgent bool) int {
	best := 0
	for i, gap := range gaps {
		isEnough, bestIsEnough := gap.length() >= length, gaps[best].length() >= length
		switch {
		case isUrgent:
		case isEnough && bestIsEnough && gap.length() < gaps[best].length():
			best = i
		case !bestIsEnough && gap.length() > gaps[best].length():
			best = i
		}
	}
	return best
}

// window returns the start of a gap: as long as is wanted, if the gap allows.
func (b *Board) window(gap Interval, wanted arinc.Duration) (Interval, bool) {
	const mostTries = 4
	isAllowed := func(length arinc.Duration) bool {
		fits := length >= max(b.Shortest, 1) && length <= gap.length()
		return fits && (b.Allows == nil || b.Allows(gap.Start) && b.Allows(length) && b.Allows(gap.Start+length))
	}
	length := min(b.roundUp(max(wanted, b.Shortest)), gap.length()/b.Grain*b.Grain)
	steps := []arinc.Duration{b.Grain, -b.Grain}
	if b.Splits {
		slices.Reverse(steps)
	}
	for _, step := range steps {
		for try := range arinc.Duration(mostTries) {
			if isAllowed(length + try*step) {
				return Interval{gap.Start, gap.Start + length + try*step}, true
			}
		}
	}
	return Interval{}, false
}

func meetsDemands(item Item, windows []Interval, release arinc.Duration) bool {
	return !slices.ContainsFunc(item.Demands, func(d Demand) bool {
		var time arinc.Duration
		for _, w := range windows {
			time += max(min(w.End, release+d.Within)-w.Start-item.WindowCost, 0)
		}
		return time < d.Time
	})
}
