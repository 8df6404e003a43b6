package audit

import (
	"fmt"
	"slices"
	"sort"
)

// With a sporadic process, a busy time can begin at any instant. An activation then has a
// goal for each onset since the release before it, and its claim stands for them all.

// onset is a time in which a busy time begins: after from and by to, or at both.
type onset struct{ from, to int64 }

// needsOnsets reports whether a sporadic process is the subject, or can run before it.
func (w workload) needsOnsets(subject int) bool {
	for i, p := range w.Processes {
		if w.sporadic[i] && p.Priority >= w.Processes[subject].Priority {
			return true
		}
	}
	return false
}

// onsetsAfter covers the time from a release to the next. Without a step it gives the
// ends of windows, which are the worst instants where nothing stalls.
func (a activations) onsetsAfter(index int64) []onset {
	step, next := a.workload.OnsetStepNs, a.release(index+a.series)
	cuts := []int64{next}
	for _, w := range a.windowsOf(index) {
		cuts = append(cuts, w.end())
		if step == 0 {
			continue
		}
		cuts = append(cuts, w.StartNs)
		for at := (w.StartNs/step + 1) * step; at < w.end() && a.steps.take(storeSteps); at += step {
			cuts = append(cuts, at)
		}
	}
	slices.Sort(cuts)
	var onsets []onset
	from := a.release(index)
	for _, to := range slices.Compact(cuts) {
		switch {
		case to == from:
		case step == 0:
			onsets = append(onsets, onset{to, to})
		default:
			onsets = append(onsets, onset{from, to})
		}
		from = to
	}
	return onsets
}

// onsetGoals returns all those of one activation of a process.
func (a activations) onsetGoals(subject int, index int64, jobs []load) []goal {
	count := int64(len(a.releases))
	previous := (index + count - a.series) % count
	var goals []goal
	for _, o := range a.onsetsAfter(previous) {
		g := a.onsetGoal(subject, previous, o, jobs)
		g.identity = newIdentity(a.workload.Partition, a.workload.Core, a.workload.Processes[subject].Name, index)
		goals = append(goals, g)
	}
	return goals
}

// onsetGoal has the releases of the onset's first instant, and the time from its last.
func (a activations) onsetGoal(subject int, previous int64, o onset, jobs []load) goal {
	w := a.workload
	origin := a.release(previous + a.series)
	if w.sporadic[subject] {
		origin = o.from
	}
	deadline := origin + w.Processes[subject].DeadlineNs
	var windows []window
	var releases, ends []int64
	for index := previous; a.release(index) < deadline && a.steps.take(1); index += a.series {
		windows = append(windows, before(a.windowsOf(index), deadline)...)
		if release := a.release(index); release >= o.to {
			releases = append(releases, release)
		}
	}
	ends = slices.Clone(releases)
	for i, p := range w.Processes {
		interferes := w.sporadic[i] && i != subject && p.Priority >= w.Processes[subject].Priority
		for at := o.from + p.PeriodNs; interferes && at < deadline && a.steps.take(storeSteps); at += p.PeriodNs {
			ends = append(ends, at)
		}
	}
	ends = slices.DeleteFunc(ends, func(end int64) bool { return end <= o.to })
	slices.Sort(ends)

	g := goal{release: origin % a.FrameNs, origin: origin, stretches: a.stretchesOf(after(windows, o.to))}
	own, overhead := jobs[subject].plus(a.fromBelow(subject)), a.windowLoad
	windows = slices.DeleteFunc(windows, func(w window) bool { return w.end() < o.from })
	var past int // stretches, with their periods
	var periods int64
	for _, end := range append(ends, deadline) {
		if !a.steps.take(int64(len(jobs))) {
			break
		}
		begun := sort.Search(len(windows), func(i int) bool { return windows[i].StartNs >= end })
		activations, _ := slices.BinarySearch(releases, end)
		next := checkpoint{load: own.plus(overhead.times(int64(begun)))}
		next.load = next.load.plus(w.interference(subject, jobs, int64(activations), end-o.from))
		for ; past < len(g.stretches) && g.stretches[past].first+g.stretches[past].periods <= end/a.unitNs(); past++ {
			periods += g.stretches[past].periods
		}
		next.periods = periods
		if past < len(g.stretches) {
			next.periods += max(end/a.unitNs()-g.stretches[past].first, 0)
		}
		g.add(next)
	}
	return g
}

// interference is the work of the others that can run first, within so many activations
// and nanoseconds.
func (w workload) interference(subject int, jobs []load, activations, elapsed int64) load {
	var total load
	for i, p := range w.Processes {
		switch {
		case i == subject || p.Priority < w.Processes[subject].Priority:
		case w.sporadic[i]:
			total = total.plus(jobs[i].times((elapsed + p.PeriodNs - 1) / p.PeriodNs))
		default:
			every := p.PeriodNs / w.PeriodNs
			total = total.plus(jobs[i].times((activations + every - 1) / every))
		}
	}
	return total
}

// after cuts off what lies before a time.
func after(windows []window, start int64) []window {
	var parts []window
	for _, w := range windows {
		if end := w.end(); end > start {
			w.StartNs = max(w.StartNs, start)
			w.DurationNs = end - w.StartNs
			parts = append(parts, w)
		}
	}
	return parts
}

// faultAmong is [timeline.faultOf] for a claim that must be true of one of the goals. If it
// passes, no other may take longer.
func (t *timeline) faultAmong(goals []goal, claim activation) string {
	if len(goals) == 1 {
		return t.faultOf(goals[0], claim)
	}
	fault := "it is that of none of the instants at which a sporadic process can be released"
	for _, g := range goals {
		if claim.AvailableNs != nil && *claim.AvailableNs == periodsOf(g.stretches)*t.unitNs() && fault != "" {
			fault = t.faultOf(g, claim)
		}
	}
	if fault != "" || claim.Verdict != "pass" {
		return fault
	}
	for _, g := range goals {
		if !t.respondsWithin(g, *claim.ResponseNs) {
			return fmt.Sprintf("it is not shown to respond within %d ns wherever its busy time begins",
				*claim.ResponseNs)
		}
	}
	return ""
}

// respondsWithin reports whether some load of a goal fits in the time of a response.
func (t *timeline) respondsWithin(g goal, response int64) bool {
	var inTime int64
	for _, s := range g.stretches {
		inTime += min(max((g.origin+response)/t.unitNs()-s.first, 0), s.periods)
	}
	c := t.curves(g)
	if slices.ContainsFunc(g.checkpoints, func(at checkpoint) bool {
		return c.fits(at.load, min(at.periods, inTime))
	}) {
		return true
	}

	// Without aligned periods, less time can fit where more is not shown to.
	at, fits := c.firstFit(g)
	tooFew, enough := int64(-1), at.periods
	for fits && enough-tooFew > 1 {
		if middle := tooFew + (enough-tooFew)/2; c.fits(at.load, middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return fits && enough <= inTime
}
