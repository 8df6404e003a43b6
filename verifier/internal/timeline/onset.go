package timeline

import "github.com/a653verify/a653verify/arinc"

// Onset is when a busy time may begin: after Earliest and by Latest or, if the two are
// equal, at that instant.
type Onset struct{ Earliest, Latest arinc.Duration }

// Onsets divides the time from an activation's release to the next one. It cuts at the
// edges of windows, and within them at the multiples of a step.
func Onsets(a Activation, next, step arinc.Duration) []Onset {
	var onsets []Onset
	earliest := a.Release
	cutAt := func(latest arinc.Duration) {
		if latest > earliest {
			onsets = append(onsets, Onset{earliest, latest})
			earliest = latest
		}
	}
	for _, w := range a.Windows {
		cutAt(w.Start)
		for at := w.Start - w.Start%step + step; at < w.End; at += step {
			cutAt(at)
		}
		cutAt(w.End)
	}
	cutAt(next)
	return onsets
}

// WorstOnsets returns the ends of an activation's windows, and the next release. Where
// all window time is worth the same, no other instant is worse: a later one in the same
// window loses as much time at once as it can gain at the end, and an earlier one in the
// same gap gains none.
func WorstOnsets(a Activation, next arinc.Duration) []Onset {
	var onsets []Onset
	for _, w := range a.Windows {
		if w.End < next {
			onsets = append(onsets, Onset{w.End, w.End})
		}
	}
	return append(onsets, Onset{next, next})
}
