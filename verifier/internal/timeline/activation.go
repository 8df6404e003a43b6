package timeline

import (
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
)

// Activation is one release of a workload, with the window time that it owns.
type Activation struct {
	Release arinc.Duration
	Windows []Occurrence // in time order; they may lie in the next frame
}

// Divide gives each release the window time up to the next one of its series or
// up to its deadline, whichever comes first. The occurrences are those of one
// frame, in time order, and no two are concurrent.
func Divide(occurrences []Occurrence, releases Releases, deadline arinc.Duration) []Activation {
	activations := make([]Activation, len(releases.Times))
	// They share one list, to spare an allocation for each.
	all := make([]Occurrence, 0, max(len(occurrences), len(activations)))
	for i, release := range releases.Times {
		next, shift := releases.After(i, 1)
		end := min(releases.Times[next]+shift, release+deadline)

		before := len(all)
		first := sort.Search(len(occurrences), func(j int) bool { return occurrences[j].End > release })
		all = AppendShifted(all, occurrences[first:], 0, end)
		all = AppendShifted(all, occurrences, releases.Frame, end)
		windows := slices.Clip(all[before:])
		if len(windows) > 0 {
			windows[0].Start = max(windows[0].Start, release)
		}
		activations[i] = Activation{release, windows}
	}
	return activations
}
