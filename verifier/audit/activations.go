package audit

import (
	"slices"
	"sort"
)

// activations are those of one workload, frame after frame.
type activations struct {
	*timeline
	workload workload
	own      []window
	releases []int64 // within the frame
	series   int64   // each release is followed by the one so many places on

	// These spare exact divisions.
	windowLoad load
	executions map[int]int64 // by the number of windows
	lowerLoads map[int]load  // by process
}

// activationsOf follows the workload's rule of release, where the marks allow it.
// Otherwise each mark starts a series of releases one period apart.
func (t *timeline) activationsOf(w workload, own []window) activations {
	a := activations{timeline: t, workload: w, own: own, series: 1}
	if t.TransactionLatencyNs.Sign() > 0 { // chains need no platform
		a.windowLoad = load{t.slots(&t.WindowOverheadNs.Rat), t.WindowTransactions}
	}
	a.executions = map[int]int64{}
	a.lowerLoads = map[int]load{}
	periods := t.FrameNs / w.PeriodNs
	marks := marksOf(own)
	if int64(len(marks)) != periods {
		shared := marksOf(t.windows[w.Partition])
		if int64(len(shared)) == periods || len(marks) == 0 {
			marks = shared
		}
	}
	if int64(len(marks)) == periods && w.Releases != "series" {
		a.releases = marks
		return a
	}

	offsets := []int64{0}
	onGrid := t.revision == firstRevision || w.Releases == "grid" && len(w.Processes) == 0
	if len(marks) > 0 && !onGrid {
		for i := range marks {
			marks[i] %= w.PeriodNs
		}
		slices.Sort(marks)
		offsets = slices.Compact(marks)
	}
	a.series = int64(len(offsets))
	for start := int64(0); start < t.FrameNs && t.steps.take(a.series*storeSteps); start += w.PeriodNs {
		for _, offset := range offsets {
			a.releases = append(a.releases, start+offset)
		}
	}
	return a
}

func marksOf(windows []window) []int64 {
	var marks []int64
	for _, w := range windows {
		if w.PeriodStart {
			marks = append(marks, w.StartNs)
		}
	}
	return slices.Compact(marks)
}

func (a activations) release(index int64) int64 {
	n := int64(len(a.releases))
	return a.releases[index%n] + index/n*a.FrameNs
}

// windowsOf returns the parts of windows from an activation's release to the next
// one or to the workload's deadline.
func (a activations) windowsOf(index int64) []window {
	from := a.release(index)
	to := min(a.release(index+a.series), from+min(a.workload.DeadlineNs, a.workload.PeriodNs))
	frameStart := from - from%a.FrameNs
	n := len(a.own)
	first := sort.Search(n, func(i int) bool { return frameStart+a.own[i].end() > from })
	var parts []window
	for i := first; i < 2*n && a.steps.take(1); i++ {
		w := a.own[i%n]
		w.StartNs += frameStart + int64(i/n)*a.FrameNs
		start := max(w.StartNs, from)
		end := min(w.end(), to)
		if start >= end {
			break
		}
		parts = append(parts, window{Core: w.Core, StartNs: start, DurationNs: end - start})
	}
	return parts
}

// before cuts windows off at a time.
func before(windows []window, deadline int64) []window {
	var parts []window
	for _, w := range windows {
		if w.StartNs < deadline {
			w.DurationNs = min(w.end(), deadline) - w.StartNs
			parts = append(parts, w)
		}
	}
	return parts
}

// stretch is consecutive units, as spans count them, with the same budgets on one core.
type stretch struct {
	first, periods int64
	budgets        []int64
	core           int
}

// stretchesOf returns the units that lie wholly in the windows,
// once those that touch on one core are joined.
func (t *timeline) stretchesOf(windows []window) []stretch {
	var stretches []stretch
	for len(windows) > 0 {
		joined := windows[0]
		windows = windows[1:]
		for len(windows) > 0 && windows[0].Core == joined.Core && windows[0].StartNs == joined.end() {
			joined.DurationNs += windows[0].DurationNs
			windows = windows[1:]
		}
		if !t.isTimeTriggered() {
			stretches = append(stretches, stretch{joined.StartNs, joined.DurationNs, t.constant, joined.Core})
			continue
		}
		period := (joined.StartNs + t.RegulationPeriodNs - 1) / t.RegulationPeriodNs
		end := joined.end() / t.RegulationPeriodNs
		for period < end && t.steps.take(1) {
			inFrame := period % t.ends[len(t.ends)-1]
			interval, _ := slices.BinarySearch(t.ends, inFrame+1)
			length := min(t.ends[interval]-inFrame, end-period)
			stretches = append(stretches, stretch{period, length, t.MemorySchedule[interval].Budgets, joined.Core})
			period += length
		}
	}
	return stretches
}

// continued appends the stretches of a job's next activation. Without aligned periods,
// time that goes on is one stretch.
func (t *timeline) continued(stretches, next []stretch) []stretch {
	for _, s := range next {
		last := len(stretches) - 1
		if !t.isTimeTriggered() && last >= 0 && stretches[last].core == s.core &&
			stretches[last].first+stretches[last].periods == s.first {
			stretches[last].periods += s.periods
		} else {
			stretches = append(stretches, s)
		}
	}
	return stretches
}

func periodsOf(stretches []stretch) int64 {
	var periods int64
	for _, s := range stretches {
		periods += s.periods
	}
	return periods
}
