package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// ReleaseRule says at which instants a task is released.
type ReleaseRule string

// The rules.
const (
	// AtMarks is at each window that is marked as a period start.
	AtMarks ReleaseRule = "marks"
	// FromEachMark is first at any one of those, and then once in each period. Each
	// mark gives a series of releases, and all series are analysed.
	FromEachMark ReleaseRule = "series"
	// OnGrid is at the multiples of the period.
	OnGrid ReleaseRule = "grid"
)

// releaseRuleOf keeps releases on the marks. Where the marks are at odds with the
// period, ARINC 653 starts a process at one of them and then follows its own period.
//
// A workload that only says how much work each period of the module holds has no
// such start. It keeps the marks if there is one for each period, and else the
// grid; period-start reports the oddity.
func releaseRuleOf(b *binding, marks []arinc.Duration, s *boundSchedule) ReleaseRule {
	onePerPeriod := len(marks) == int(s.frame/b.period)
	followsModule := !b.hasProcesses() && b.workload.Period == 0 && b.workload.Deadline == 0 && b.hasOneEntry()
	switch {
	case len(marks) == 0:
		return OnGrid
	case timeline.EvenlySpaced(marks, b.period, s.frame):
		return AtMarks
	case onePerPeriod && (followsModule || s.releasesAtEveryMark):
		return AtMarks
	case followsModule:
		return OnGrid
	}
	return FromEachMark
}

// hasOneEntry reports whether the binding's windows all lie under one entry of the
// schedule, or the dialect has none.
func (b *binding) hasOneEntry() bool {
	return !slices.ContainsFunc(b.windows, func(w *arinc.Window) bool {
		return w.Allocation != b.windows[0].Allocation
	})
}

// releasesOf also holds the binding's activations to the limits.
func releasesOf(
	b *binding, rule ReleaseRule, marks []arinc.Duration, frame arinc.Duration, limits *limits,
) (timeline.Releases, *arinc.Error) {
	offsets := []arinc.Duration{0}
	if rule == FromEachMark {
		offsets = timeline.Offsets(marks, b.period)
	}
	series := int64(len(offsets))
	cause := periodInFrame(b.workload.Position, b.period, frame)
	if series > 1 {
		cause.Subject += fmt.Sprintf(", from each of %d period starts,", series)
		cause.WayOut = "give the workload the Period at which its windows are marked"
	}
	if err := limits.activations.Spend(int64(frame/b.period), series*int64(b.taskCount()), cause); err != nil {
		return timeline.Releases{}, err
	}
	if err := limits.unrolled.Spend(series-1, timeline.Count(b.windows, frame), cause); err != nil {
		return timeline.Releases{}, err
	}
	if rule == AtMarks {
		return timeline.Releases{Times: marks, Series: 1, Frame: frame}, nil
	}
	return timeline.Periodic(offsets, b.period, frame), nil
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
