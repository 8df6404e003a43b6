package memsched

import (
	"errors"
	"slices"
)

// ErrNoRoom means that the windows of a layout do not fit their periods even
// if each has the memory to itself. It proves that no arrangement exists.
var ErrNoRoom = errors.New("the windows do not fit even with all the memory bandwidth")

// shortestWindows gives each block the length that it needs under the best
// budgets, and its earliest start. It returns ErrNoRoom if those do not fit.
func (l *Layout) shortestWindows(groups []blockGroup) ([]Window, error) {
	best := bestSupply(l.Platform, len(l.Order), l.MinimumBudget)
	windows := make([]Window, len(l.Blocks))
	for i, b := range l.Blocks {
		windows[i].Length = l.Grain
		for _, load := range b.Loads {
			span, ends := best.Span(load.Workload)
			if !ends || span > b.Period {
				return nil, ErrNoRoom
			}
			windows[i].Length = max(windows[i].Length, ceilDiv(span, l.Grain)*l.Grain)
		}
	}
	for _, group := range groups {
		if !l.pack(group, windows) {
			return nil, ErrNoRoom
		}
	}
	return windows, nil
}

// precedence says that one block's window ends before another's starts, once
// the second is shifted by the distance between their periods.
type precedence struct {
	before, after int
	shift         Periods
}

// precedences returns the tightest one for each pair of neighbouring blocks.
func (l *Layout) precedences() []precedence {
	type pair struct{ before, after int }
	indexOf := map[pair]int{}
	var all []precedence
	for _, order := range l.Order {
		nextPeriod := map[int]Periods{} // where each block's starts
		var previousStart Periods
		for i, block := range order {
			start := nextPeriod[block]
			nextPeriod[block] += l.Blocks[block].Period
			shift := start - previousStart
			previousStart = start
			if i == 0 || order[i-1] == block {
				continue
			}
			blocks := pair{order[i-1], block}
			if index, seen := indexOf[blocks]; seen {
				all[index].shift = min(all[index].shift, shift)
				continue
			}
			indexOf[blocks] = len(all)
			all = append(all, precedence{blocks.before, blocks.after, shift})
		}
	}
	return all
}

// blockGroup is a set of blocks in which moving one can move the others.
type blockGroup struct {
	blocks      []int
	precedences []precedence
}

// groups joins the blocks that have a precedence, by union-find.
func (l *Layout) groups() []blockGroup {
	parent := make([]int, len(l.Blocks))
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	precedences := l.precedences()
	for _, p := range precedences {
		parent[root(p.after)] = root(p.before)
	}
	groups := make([]blockGroup, len(l.Blocks))
	for i := range l.Blocks {
		group := &groups[root(i)]
		group.blocks = append(group.blocks, i)
	}
	for _, p := range precedences {
		group := &groups[root(p.before)]
		group.precedences = append(group.precedences, p)
	}
	return slices.DeleteFunc(groups, func(group blockGroup) bool { return len(group.blocks) == 0 })
}

// pack gives the group's windows their earliest starts for their lengths, and
// reports whether they then keep their order and their bounds.
func (l *Layout) pack(group blockGroup, windows []Window) bool {
	for _, i := range group.blocks {
		windows[i].Start = 0
	}
	for range len(group.blocks) + 1 {
		moved := false
		for _, p := range group.precedences {
			earliest := windows[p.before].Start + windows[p.before].Length - p.shift
			if windows[p.after].Start < earliest {
				windows[p.after].Start = earliest
				moved = true
			}
		}
		for _, i := range group.blocks {
			b, w := l.Blocks[i], windows[i]
			if w.Start+w.Length > l.limit(b, b.Latest) || w.Length > l.limit(b, b.Longest) {
				return false
			}
		}
		if !moved {
			return true
		}
	}
	return false
}
