package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// findReleases puts the releases on the marked period starts.
//
//   - With one mark for each period, the marks are the releases.
//   - With none, they are the multiples of the period. So they are for a workload
//     that only says how much work each period of the module holds.
//   - Otherwise the kernel starts the workload at any one of the marks, and from
//     there once in each period. Each mark then gives a series of releases.
func (w *derivedWorkload) findReleases(occurrences []timeline.Occurrence, frame arinc.Duration, limits *limits) *arinc.Error {
	periods := int64(frame / w.period)
	marks := marksOf(w.binding, occurrences, frame)
	marksFit := int64(len(marks)) == periods
	offsets := []arinc.Duration{0}
	if len(marks) > 0 && !marksFit {
		w.ignoresMarks = !w.hasProcesses() && w.workload.Period == 0 && w.workload.Deadline == 0
		if !w.ignoresMarks {
			offsets = timeline.Offsets(marks, w.period)
		}
	}

	series := int64(len(offsets))
	cause := periodInFrame(w.workload.Position, w.period, frame)
	if series > 1 {
		cause.Subject += fmt.Sprintf(", from each of %d period starts,", series)
		cause.WayOut = "give the workload the Period at which its windows are marked"
	}
	if err := limits.activations.Spend(periods, series*int64(w.taskCount()), cause); err != nil {
		return err
	}
	if err := limits.unrolled.Spend(series-1, int64(len(occurrences)), cause); err != nil {
		return err
	}

	if marksFit {
		w.releases = timeline.Releases{Times: marks, Series: 1, Frame: frame}
	} else {
		w.releases = timeline.Periodic(offsets, w.period, frame)
	}
	return nil
}

// marksOf returns the binding's own period starts. It takes those of the
// partition on all cores if it has none, or if only those fit its period.
func marksOf(b *binding, occurrences []timeline.Occurrence, frame arinc.Duration) []arinc.Duration {
	periods := int(frame / b.period)
	own := timeline.MarkedStarts(occurrences)
	if len(own) == periods || len(b.siblings) == len(b.windows) {
		return own
	}
	shared := timeline.MarkedStarts(timeline.Unroll(b.siblings, frame))
	if len(shared) == periods || len(own) == 0 {
		return shared
	}
	return own
}
