package timeline

import (
	"cmp"
	"iter"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Windows returns every window of a schedule.
func Windows(s *arinc.Schedule) []*arinc.Window {
	windows := make([]*arinc.Window, len(s.Windows))
	for i := range windows {
		windows[i] = &s.Windows[i]
	}
	return windows
}

// Group sorts windows into groups, in the order of their first appearance. It
// leaves out those for which key reports false.
func Group[K comparable](windows []*arinc.Window, key func(*arinc.Window) (K, bool)) [][]*arinc.Window {
	var groups [][]*arinc.Window
	index := map[K]int{}
	var previous K
	var at int
	for _, w := range windows {
		k, wanted := key(w)
		if !wanted {
			continue
		}
		if groups == nil || k != previous { // neighbours mostly share a group
			if _, seen := index[k]; !seen {
				index[k] = len(groups)
				groups = append(groups, nil)
			}
			at = index[k]
			previous = k
		}
		groups[at] = append(groups[at], w)
	}
	return groups
}

// ByPartition leaves out the windows that name no known partition.
func ByPartition(s *arinc.Schedule) [][]*arinc.Window {
	return Group(Windows(s), func(w *arinc.Window) (*arinc.Partition, bool) {
		if w.Partition == nil {
			return nil, false
		}
		return w.Partition.Partition, w.Partition.Partition != nil
	})
}

// ByCore returns the groups in the order of the cores.
func ByCore(windows []*arinc.Window) [][]*arinc.Window {
	groups := Group(windows, func(w *arinc.Window) (int, bool) { return w.Core, true })
	slices.SortFunc(groups, func(a, b []*arinc.Window) int { return cmp.Compare(a[0].Core, b[0].Core) })
	return groups
}

// ByElement yields together the windows that one XML element gives, one for each core.
func ByElement(windows []arinc.Window) iter.Seq[[]arinc.Window] {
	return func(yield func([]arinc.Window) bool) {
		for rest := windows; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Position == rest[0].Position {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}
