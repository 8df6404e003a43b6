package verifier

import (
	"iter"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/rta"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// goal is what one activation of a task must achieve: the load of some
// checkpoint has to fit in that checkpoint's periods. There is at least one.
type goal struct {
	memsched.Goal
	offers []rta.Offer // from which the checkpoints were made
	// release is that of the job, within the frame. Counted like the runs, it is at origin.
	release, origin arinc.Duration
}

// goals yields all that one activation must meet. The task indexes the workload's
// processes, and is 0 without them.
func (d *demand) goals(task, activation int) iter.Seq[goal] {
	if d.needsOnsets(task) && !d.isBelowBackground(task) {
		return d.onsetGoals(task, activation, d.onsets[activation])
	}
	return func(yield func(goal) bool) { yield(d.goal(task, activation)) }
}

// goalsToSearch yields those of them that a search for budgets should look at.
func (d *demand) goalsToSearch(task, activation int) iter.Seq[goal] {
	switch {
	case d.isBelowBackground(task):
		return d.onsetGoals(task, activation, nil) // no budget helps
	case d.needsOnsets(task):
		return d.onsetGoals(task, activation, d.sampleOnsets(activation))
	}
	return d.goals(task, activation)
}

func (d *demand) onsetGoals(process, activation int, onsets []timeline.Onset) iter.Seq[goal] {
	return func(yield func(goal) bool) {
		for _, onset := range onsets {
			if !yield(d.onsetGoal(process, activation, onset)) {
				return
			}
		}
	}
}

func (d *demand) isBelowBackground(task int) bool {
	return d.hasProcesses() && backgroundAbove(d.workload, &d.workload.Processes[task]) != nil
}

// goal is for a busy time that begins with the activation.
func (d *demand) goal(task, activation int) goal {
	var g goal
	switch {
	case d.isBelowBackground(task):
		g = d.goalWithoutTime(task)
	case d.hasProcesses():
		g = d.processGoal(task, activation)
	default:
		g = d.partitionGoal(activation)
	}
	g.release = d.activations[activation].Release
	g.origin = g.release
	return g
}

// goalWithoutTime cannot be met, since even an empty job must get to run.
func (d *demand) goalWithoutTime(process int) goal {
	load := d.processes.Processes[process].Job
	load.Execution = max(load.Execution, 1)
	return goal{Goal: memsched.Goal{Checkpoints: []memsched.Checkpoint{{Workload: load}}}, offers: []rta.Offer{{}}}
}

func (d *demand) partitionGoal(activation int) goal {
	runs := d.runs[activation]
	periods := regulator.Length(runs)
	windows := int64(len(d.activations[activation].Windows))
	checkpoint := memsched.Checkpoint{Periods: periods, Workload: d.loads[activation]}
	return goal{
		Goal:   memsched.Goal{Runs: runs, Checkpoints: []memsched.Checkpoint{checkpoint}},
		offers: []rta.Offer{{Activations: 1, Windows: windows, Periods: periods}},
	}
}

// processGoal lists what the partition's activations offer a job before its
// deadline, if it is released with the first of them. See package rta.
func (d *demand) processGoal(process, first int) goal {
	deadline := d.activations[first].Release + d.workload.Processes[process].Deadline
	var g goal
	var offer rta.Offer
	var windows []timeline.Occurrence
	var runs []memsched.Run
	for elapsed := range d.processes.Processes[process].Every {
		next, shift := d.releases.After(first, elapsed)
		windows = timeline.AppendShifted(windows[:0], d.activations[next].Windows, shift, deadline)
		runs = d.platform.regulator().AppendRuns(runs[:0], windows)
		g.Runs = d.platform.regulator().Continue(g.Runs, runs)

		offer.Activations++
		offer.Windows += int64(len(windows))
		offer.Periods += regulator.Length(runs)
		g.offers = append(g.offers, offer)
	}
	g.Checkpoints = d.processes.Checkpoints(process, g.offers)
	return g
}

// isMet reports whether the load of some checkpoint fits.
func (g goal) isMet(supply regulator.Supply) bool {
	return slices.ContainsFunc(g.Checkpoints, func(c memsched.Checkpoint) bool {
		return supply.Fits(c.Workload, c.Periods)
	})
}

func (g goal) last() memsched.Checkpoint { return g.Checkpoints[len(g.Checkpoints)-1] }

// withLoad returns the checkpoint that has a load. No two have the same.
func (g goal) withLoad(load memsched.Workload) memsched.Checkpoint {
	return g.Checkpoints[slices.IndexFunc(g.Checkpoints, func(c memsched.Checkpoint) bool {
		return c.Workload == load
	})]
}

// offerAt returns the first offer with at least so many periods.
func (g goal) offerAt(periods memsched.Periods) rta.Offer {
	return g.offers[sort.Search(len(g.offers)-1, func(i int) bool { return g.offers[i].Periods >= periods })]
}

// sample thins out the checkpoints of a very slow process, keeping the last.
func (g goal) sample() []memsched.Checkpoint {
	const most = 32
	if len(g.Checkpoints) <= most {
		return g.Checkpoints
	}
	sample := make([]memsched.Checkpoint, most)
	for i := range sample {
		sample[i] = g.Checkpoints[(i+1)*len(g.Checkpoints)/most-1]
	}
	return sample
}

// finish returns when a span that fits ends, counted like the release.
func (g goal) finish(span memsched.Periods, regulation regulator.Regulator) arinc.Duration {
	if span == 0 {
		return g.release
	}
	return g.release + max(regulation.Finish(g.Runs, span)-g.origin, 0)
}

// goalsOf yields those of every activation of a task, each with its index.
func (d *demand) goalsOf(task int) iter.Seq2[int, goal] {
	return func(yield func(int, goal) bool) {
		for activation := range d.activations {
			for g := range d.goals(task, activation) {
				if !yield(activation, g) {
					return
				}
			}
		}
	}
}
