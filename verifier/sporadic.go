package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/rta"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// A sporadic process can begin a busy time at any instant, and not only at a release of
// its partition. That time is divided into onsets, and each is a goal of its own, with
// the work of its earliest instant and the supply of its latest.

// setOnsets gives each activation those between the release before it and its own.
// They are counted like that earlier release.
func (d *demand) setOnsets() {
	d.onsetStep = d.chooseOnsetStep()
	d.onsets = make([][]timeline.Onset, len(d.activations))
	for i, a := range d.activations {
		next, shift := d.releases.After(i, 1)
		release := d.releases.Times[next] + shift
		if d.onsetStep == 0 {
			d.onsets[next] = timeline.WorstOnsets(a, release)
		} else {
			d.onsets[next] = timeline.Onsets(a, release, d.onsetStep)
		}
	}
}

// chooseOnsetStep returns 0 where nothing stalls, so that the worst instants are known.
// Any other step is safe, and a response is overstated by about that much.
func (d *demand) chooseOnsetStep() arinc.Duration {
	const leastOnsets, onsetsPerWindow = 128, 8
	regulation := d.platform.regulator()
	if d.platform.Regulator == arinc.NoRegulator && regulation.Requesters() == 1 {
		return 0
	}
	var time, windows arinc.Duration
	for i := 0; i < len(d.activations); i += d.releases.Series {
		for _, w := range d.activations[i].Windows {
			time += w.End - w.Start
			windows++
		}
	}
	step := max(time/max(leastOnsets, onsetsPerWindow*windows), 1)
	if regulation.IsTimeTriggered() {
		return regulation.Time(max(regulation.Periods(step), 1))
	}
	return roundStep(step)
}

// roundStep rounds down to 1, 2 or 5 times a power of ten, for figures that read well.
func roundStep(step arinc.Duration) arinc.Duration {
	power := arinc.Duration(1)
	for step/power >= 10 {
		power *= 10
	}
	for _, first := range []arinc.Duration{5, 2} {
		if step >= first*power {
			return first * power
		}
	}
	return power
}

// countOnsets holds the work of building a process's goals to the limits.
func (d *demand) countOnsets(process int, limits *limits) *arinc.Error {
	written := d.workload.Processes[process]
	var onsets, mostWindows int64
	for i, a := range d.activations {
		onsets += int64(len(d.onsets[i]))
		mostWindows = max(mostWindows, int64(len(a.Windows)))
	}
	activations := min(int64(written.Deadline/d.period)+2, maxJobWindows)
	size := activations * (mostWindows + 1)
	for _, apart := range d.processes.SporadicAbove(process) {
		size = min(size+int64(written.Deadline/apart)+1, arinc.MaxCount)
	}
	cause := limit.Cause{
		Position: written.Position,
		Subject:  fmt.Sprintf("process %q, from each instant at which a sporadic one can be released,", written.Name),
		WayOut:   "check the periods' units, or give it a shorter Deadline than it has, which is safe",
	}
	if err := limits.activations.Spend(onsets, 1, cause); err != nil {
		return err
	}
	if err := limits.jobWindows.Spend(onsets, size, cause); err != nil {
		return err
	}
	return limits.steps.Spend(onsets*size, int64(d.taskCount()), cause)
}

// onsetGoal is that of a job in a busy time with the given onset. A sporadic job is
// released as that begins, and a periodic one with the activation that follows.
func (d *demand) onsetGoal(process, activation int, onset timeline.Onset) goal {
	written, frame := d.workload.Processes[process], d.releases.Frame
	previous := (activation + len(d.activations) - d.releases.Series) % len(d.activations)
	_, shift := d.releases.After(previous, 1)
	g := goal{release: d.activations[activation].Release}
	g.origin = g.release + shift
	if written.Sporadic {
		g.release = onset.Earliest % frame
		g.origin = onset.Earliest
	}

	// Runs start in the first frame, as those of any activation do.
	back := onset.Latest / frame * frame
	g.origin -= back
	onset = timeline.Onset{Earliest: onset.Earliest - back, Latest: onset.Latest - back}
	deadline := g.origin + written.Deadline
	windows, releases := d.timeUntil(previous, -back, deadline)
	windows = slices.DeleteFunc(windows, func(w timeline.Occurrence) bool { return w.End < onset.Earliest })
	releases = slices.DeleteFunc(releases, func(release arinc.Duration) bool { return release < onset.Latest })
	g.Runs = d.platform.regulator().AppendRuns(nil, timeline.From(windows, onset.Latest))

	// The load rises with each release, so the time until each is worth a try.
	ends := slices.Clone(releases)
	for _, apart := range d.processes.SporadicAbove(process) {
		for release := onset.Earliest + apart; release < deadline; release += apart {
			ends = append(ends, release)
		}
	}
	ends = slices.DeleteFunc(ends, func(end arinc.Duration) bool { return end <= onset.Latest })
	slices.Sort(ends)
	ends = append(slices.Compact(ends), deadline)
	g.offers = offersUntil(ends, onset, releases, windows, g.Runs, d.platform.regulator())
	g.Checkpoints = d.processes.Checkpoints(process, g.offers)
	return g
}

// timeUntil returns the windows and the releases of an activation and those that follow
// it, shifted, before an end.
func (d *demand) timeUntil(
	first int, shift, end arinc.Duration,
) (windows []timeline.Occurrence, releases []arinc.Duration) {
	for elapsed := int64(0); ; elapsed++ {
		index, frames := d.releases.After(first, elapsed)
		a := d.activations[index]
		if a.Release+frames+shift >= end {
			return windows, releases
		}
		releases = append(releases, a.Release+frames+shift)
		windows = timeline.AppendShifted(windows, a.Windows, frames+shift, end)
	}
}

// offersUntil sums up what lies before each of the rising ends.
func offersUntil(
	ends []arinc.Duration, onset timeline.Onset, releases []arinc.Duration,
	windows []timeline.Occurrence, runs []memsched.Run, regulation regulator.Regulator,
) []rta.Offer {
	offers := make([]rta.Offer, len(ends))
	var offer rta.Offer
	var inPastRuns memsched.Periods
	for i, end := range ends {
		for len(releases) > 0 && releases[0] < end {
			offer.Activations++
			releases = releases[1:]
		}
		for len(windows) > 0 && windows[0].Start < end {
			offer.Windows++
			windows = windows[1:]
		}
		period := regulation.Periods(end)
		for len(runs) > 0 && runs[0].End() <= period {
			inPastRuns += runs[0].Length
			runs = runs[1:]
		}
		offer.Periods = inPastRuns
		if len(runs) > 0 {
			offer.Periods += max(period-runs[0].Start, 0)
		}
		offer.Elapsed = end - onset.Earliest
		offers[i] = offer
	}
	return offers
}

// sampleOnsets keeps a few of an activation's for a search, and the last before each gap.
func (d *demand) sampleOnsets(activation int) []timeline.Onset {
	const evenlySpaced = 4
	all := d.onsets[activation]
	var sample []timeline.Onset
	for i, onset := range all {
		isBeforeGap := i+1 < len(all) && all[i+1].Latest-all[i+1].Earliest > d.onsetStep
		if isBeforeGap || (len(all)-1-i)%(len(all)/evenlySpaced+1) == 0 || d.onsetStep == 0 {
			sample = append(sample, onset)
		}
	}
	return sample
}

// summarise returns, of one activation's onsets, the one that stands for it: the worst
// miss, or else the longest response. It has the least headroom of any.
func summarise(onsets []Activation) Activation {
	tightest, longest := &onsets[0], &onsets[0]
	for i := range onsets {
		a := &onsets[i]
		tightest = tighter(tightest, a)
		if a.Finish-a.Release > longest.Finish-longest.Release {
			longest = a
		}
	}
	if !tightest.Passed {
		return *tightest
	}
	summary := *longest
	summary.Growth = tightest.Growth
	return summary
}
