package audit

// load is execution, in slots, and transactions.
type load struct{ execution, transactions int64 }

// plus saturates at a load that no report may hold.
func (l load) plus(more load) load {
	return load{min(l.execution+more.execution, 4*largest), min(l.transactions+more.transactions, 4*largest)}
}

// goal is what one activation must achieve. It passes if the load of some
// checkpoint fits in the periods of that checkpoint.
type goal struct {
	identity
	release     int64
	stretches   []stretch
	checkpoints []checkpoint
}

type checkpoint struct {
	periods int64
	load    load
}

// goals yields that of every activation of the workload, or of each of its processes.
func (a activations) goals(yield func(goal) bool) {
	jobs := make([]load, len(a.workload.Processes))
	for i, p := range a.workload.Processes {
		jobs[i] = load{a.slots(&p.ExecutionNs.Rat), p.Transactions}
	}
	for task := range max(len(jobs), 1) {
		for index := range int64(len(a.releases)) {
			var g goal
			if len(jobs) == 0 {
				g = a.partitionGoal(index)
			} else {
				g = a.processGoal(task, index, jobs)
			}
			if a.steps.exhausted() || !yield(g) {
				return
			}
		}
	}
}

func (a activations) partitionGoal(index int64) goal {
	w, windows := a.workload, a.windowsOf(index)
	stretches := a.stretchesOf(windows)
	execution := a.slots(w.ExecutionNs.plus(int64(len(windows)), &a.WindowOverheadNs))
	transactions := w.Transactions + times(a.WindowTransactions, int64(len(windows)))
	return goal{
		identity:    newIdentity(w.Partition, w.Core, "", index),
		release:     a.release(index),
		stretches:   stretches,
		checkpoints: []checkpoint{{periodsOf(stretches), load{execution, transactions}}},
	}
}

// processGoal adds up, activation by activation, the time before the job's
// deadline and the work that can come before its end.
func (a activations) processGoal(subject int, index int64, jobs []load) goal {
	w, p := a.workload, a.workload.Processes[subject]
	g := goal{identity: newIdentity(w.Partition, w.Core, p.Name, index), release: a.release(index)}
	overhead := load{a.slots(&a.WindowOverheadNs.Rat), a.WindowTransactions}
	now := checkpoint{load: jobs[subject].plus(a.fromBelow(subject))}
	for elapsed := int64(0); elapsed < p.PeriodNs/w.PeriodNs && a.steps.take(int64(len(jobs))); elapsed++ {
		windows := a.windowsOf(index + elapsed*a.series)
		inTime := before(windows, g.release+p.DeadlineNs)
		if a.revision > firstRevision {
			windows = inTime
		}
		for range windows {
			now.load = now.load.plus(overhead)
		}
		for i, other := range w.Processes {
			released := elapsed%(other.PeriodNs/w.PeriodNs) == 0
			if released && i != subject && other.Priority >= p.Priority {
				now.load = now.load.plus(jobs[i])
			}
		}
		stretches := a.stretchesOf(inTime)
		g.stretches = a.continued(g.stretches, stretches)
		now.periods += periodsOf(stretches)

		last := len(g.checkpoints) - 1
		switch {
		case last >= 0 && g.checkpoints[last].load == now.load:
			g.checkpoints[last] = now
		case last < 0 || len(stretches) > 0:
			g.checkpoints = append(g.checkpoints, now)
		}
	}
	return g
}

// fromBelow is what processes of lower priority add to a job's load: its
// blocking, part of which is their transactions, and one request left waiting.
func (a activations) fromBelow(subject int) load {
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
	transactions, stated := a.workload.blockingTransactions[subject]
	if !stated {
		transactions = min(blocking, lower.transactions)
	}
	waiting := min(lower.transactions+transactions, 1)
	return load{max(blocking-transactions, 0), transactions + waiting}
}
