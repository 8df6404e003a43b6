package memsched

import "slices"

// precedence says that one block's window ends before another's starts, once
// the second is shifted by the distance between their periods.
type precedence struct {
	before, after int
	shift         Periods
}

// chain is a set of blocks that push each other when they move.
type chain struct {
	blocks      []int
	precedences []precedence
}

func (l *Layout) chains() []chain {
	tightest := map[[2]int]int{}
	var all []precedence
	leader := make([]int, len(l.Blocks))
	for i := range leader {
		leader[i] = i
	}
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	for _, order := range l.Order {
		passed := map[int]Periods{} // the start of each block's next period
		var previousStart Periods
		for i, block := range order {
			start := passed[block]
			passed[block] += l.Blocks[block].Period
			if i > 0 && order[i-1] != block {
				p := precedence{order[i-1], block, start - previousStart}
				if at, seen := tightest[[2]int{p.before, p.after}]; seen {
					all[at].shift = min(all[at].shift, p.shift)
				} else {
					tightest[[2]int{p.before, p.after}] = len(all)
					all = append(all, p)
				}
				leader[find(p.after)] = find(p.before)
			}
			previousStart = start
		}
	}
	chains := make([]chain, len(l.Blocks))
	for i := range l.Blocks {
		chains[find(i)].blocks = append(chains[find(i)].blocks, i)
	}
	for _, p := range all {
		chains[find(p.before)].precedences = append(chains[find(p.before)].precedences, p)
	}
	return slices.DeleteFunc(chains, func(c chain) bool { return len(c.blocks) == 0 })
}

// pack gives the chain's windows their earliest starts for their lengths, and
// reports whether they then keep their order and their bounds.
func (l *Layout) pack(c chain, windows []Window) bool {
	for _, i := range c.blocks {
		windows[i].Start = 0
	}
	for range len(c.blocks) + 1 {
		settled := true
		for _, p := range c.precedences {
			if earliest := windows[p.before].Start + windows[p.before].Length - p.shift; windows[p.after].Start < earliest {
				windows[p.after].Start, settled = earliest, false
			}
		}
		for _, i := range c.blocks {
			b, w := l.Blocks[i], windows[i]
			if w.Start+w.Length > l.limit(b, b.Latest) || w.Length > l.limit(b, b.Longest) {
				return false
			}
		}
		if settled {
			return true
		}
	}
	return false
}
