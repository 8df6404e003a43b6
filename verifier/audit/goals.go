package audit

import "slices"

// load is execution, in slots, and transactions.
type load struct{ execution, transactions int64 }

// plus saturates at a load that no report may hold.
func (l load) plus(more load) load {
	return load{min(l.execution+more.execution, 4*largest), min(l.transactions+more.transactions, 4*largest)}
}

func (l load) times(n int64) load { return load{times(l.execution, n), times(l.transactions, n)} }

// goal is what one activation must achieve. It passes if the load of some
// checkpoint fits in the periods of that checkpoint.
type goal struct {
	identity
	release     int64 // within the frame
	origin      int64 // the same, counted like the stretches
	stretches   []stretch
	checkpoints []checkpoint
}

type checkpoint struct {
	periods int64
	load    load
}

// add keeps, of two checkpoints with the same load, the later, and with the same time the earlier.
func (g *goal) add(next checkpoint) {
	last := len(g.checkpoints) - 1
	switch {
	case last >= 0 && g.checkpoints[last].load == next.load:
		g.checkpoints[last] = next
	case last < 0 || g.checkpoints[last].periods < next.periods:
		g.checkpoints = append(g.checkpoints, next)
	}
}

// goals yields those of every activation of the workload, or of each of its processes.
// Each has one, unless a sporadic process counts.
func (a activations) goals(yield func([]goal) bool) {
	jobs := make([]load, len(a.workload.Processes))
	for i, p := range a.workload.Processes {
		jobs[i] = load{a.slots(&p.ExecutionNs.Rat), p.Transactions}
	}
	for task := range max(len(jobs), 1) {
		for index := range int64(len(a.releases)) {
			var goals []goal
			switch {
			case len(jobs) == 0:
				goals = []goal{a.partitionGoal(index)}
			case a.workload.isBelowBackground(task):
				goals = []goal{a.goalWithoutTime(task, index, jobs[task])}
			case a.workload.needsOnsets(task):
				goals = a.onsetGoals(task, index, jobs)
			default:
				goals = []goal{a.processGoal(task, index, jobs)}
			}
			if a.steps.exhausted() || !yield(goals) {
				return
			}
		}
	}
}

func (w workload) isBelowBackground(subject int) bool {
	return slices.ContainsFunc(w.Background, func(b background) bool {
		return b.Priority >= w.Processes[subject].Priority
	})
}

// goalWithoutTime is that of a process that a background one can keep from running.
func (a activations) goalWithoutTime(subject int, index int64, job load) goal {
	w := a.workload
	return goal{
		identity:    newIdentity(w.Partition, w.Core, w.Processes[subject].Name, index),
		release:     a.release(index),
		checkpoints: []checkpoint{{0, load{max(job.execution, 1), job.transactions}}},
	}
}

func (a activations) partitionGoal(index int64) goal {
	w, windows := a.workload, a.windowsOf(index)
	stretches := a.stretchesOf(windows)
	execution, isKnown := a.executions[len(windows)]
	if !isKnown {
		execution = a.slots(a.workload.ExecutionNs.plus(int64(len(windows)), &a.WindowOverheadNs))
		a.executions[len(windows)] = execution
	}
	transactions := w.Transactions + times(a.WindowTransactions, int64(len(windows)))
	return goal{
		identity:    newIdentity(w.Partition, w.Core, "", index),
		release:     a.release(index),
		origin:      a.release(index),
		stretches:   stretches,
		checkpoints: []checkpoint{{periodsOf(stretches), load{execution, transactions}}},
	}
}

// processGoal adds up, activation by activation, the time before the job's
// deadline and the work that can come before its end.
func (a activations) processGoal(subject int, index int64, jobs []load) goal {
	w, p := a.workload, a.workload.Processes[subject]
	g := goal{identity: newIdentity(w.Partition, w.Core, p.Name, index), release: a.release(index)}
	g.origin = g.release
	now := checkpoint{load: jobs[subject].plus(a.fromBelow(subject))}
	for elapsed := int64(0); elapsed < p.PeriodNs/w.PeriodNs && a.steps.take(int64(len(jobs))); elapsed++ {
		windows := a.windowsOf(index + elapsed*a.series)
		inTime := before(windows, g.release+p.DeadlineNs)
		if a.revision > firstRevision {
			windows = inTime
		}
		for range windows {
			now.load = now.load.plus(a.windowLoad)
		}
		for i, other := range w.Processes {
			if i != subject && other.Priority >= p.Priority && elapsed%(other.PeriodNs/w.PeriodNs) == 0 {
				now.load = now.load.plus(jobs[i])
			}
		}
		stretches := a.stretchesOf(inTime)
		g.stretches = a.continued(g.stretches, stretches)
		now.periods += periodsOf(stretches)
		g.add(now)
	}
	return g
}

// fromBelow is what processes of lower priority add to a job's load: its
// blocking, part of which is their transactions, and one request left waiting.
func (a activations) fromBelow(subject int) load {
	if _, isKnown := a.lowerLoads[subject]; !isKnown {
		a.lowerLoads[subject] = a.findFromBelow(subject)
	}
	return a.lowerLoads[subject]
}

func (a activations) findFromBelow(subject int) load {
	p := a.workload.Processes[subject]
	blocking := a.slots(&p.BlockingNs.Rat)
	if a.revision == firstRevision {
		return load{execution: blocking}
	}
	var lower load
	for _, other := range a.workload.Processes {
		if other.Priority < p.Priority {
			lower = lower.plus(load{transactions: other.Transactions})
		}
	}
	if len(a.workload.Background) > 0 && a.countsTransactions() {
		lower.transactions = largest
	}
	transactions, stated := a.workload.blockingTransactions[subject]
	if !stated {
		transactions = min(blocking, lower.transactions)
	}
	waiting := min(lower.transactions+transactions, 1)
	return load{max(blocking-transactions, 0), transactions + waiting}
}
