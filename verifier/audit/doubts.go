package audit

import "slices"

// doubts count the passes of a true report that the target may not keep.
type doubts struct {
	publishedOnly int // activations that pass only by the published curve
	// Workloads with processes in a report of the first revision: all that pass,
	// and those of them that fail by the current one.
	outdated, overturned int
	cutShort             bool // a second look ran out of steps
}

func (d *doubts) countPass(t *timeline, goals []goal) {
	missesGuarded := func(g goal) bool { return !(curves{t, g.stretches, true}).meets(g) }
	if t.StallModel == "published" && slices.ContainsFunc(goals, missesGuarded) {
		d.publishedOnly++
	}
}

// recheckProcesses takes the processes of a workload that passes. It tries those of an
// old report by the current revision, and those of a new one with their headroom.
func (a *moduleAudit) recheckProcesses(where string, derived activations, passes []activation) {
	t := *derived.timeline
	t.revision = currentRevision
	t.steps = a.extraSteps
	w := derived.workload
	if a.revision == firstRevision {
		a.doubts.outdated++
		if a.misses(&t, w, derived.own) {
			a.doubts.overturned++
		}
		return
	}

	// The passes come process by process.
	for i, claims := range slices.Collect(slices.Chunk(passes, len(derived.releases))) {
		spare := load{claims[0].SpareSlots, claims[0].SpareTransactions}
		holds := !a.misses(&t, t.grown(w, i, load{execution: spare.execution}), derived.own) &&
			!a.misses(&t, t.grown(w, i, load{transactions: spare.transactions}), derived.own)
		for _, claim := range claims {
			if !holds || spare != (load{claim.SpareSlots, claim.SpareTransactions}) {
				a.fault(where, "%v: its headroom does not hold for every activation and process", claim.identity())
				break
			}
		}
	}
}

// grown returns a workload in which one process has more work.
func (t *timeline) grown(w workload, index int, more load) workload {
	if !t.steps.take(int64(len(w.Processes))) {
		return w
	}
	w.Processes = slices.Clone(w.Processes)
	p := &w.Processes[index]
	p.ExecutionNs = decimal{*p.ExecutionNs.plus(more.execution, &t.TransactionLatencyNs)}
	p.Transactions += more.transactions
	return w
}

// misses reports whether some activation of a workload is known to fail.
func (a *moduleAudit) misses(t *timeline, w workload, own []window) bool {
	if t.steps.exhausted() {
		a.doubts.cutShort = true
		return false
	}
	missed := false
	for goals := range t.activationsOf(w, own).goals {
		if slices.ContainsFunc(goals, func(g goal) bool { return !t.curves(g).meets(g) }) {
			missed = true
			break
		}
	}
	if t.steps.exhausted() {
		a.doubts.cutShort = true
		return false
	}
	return missed
}

func (a *moduleAudit) reportDoubts() {
	m, d := a.module, a.doubts
	if m.Platform == nil {
		return
	}
	if m.Platform.StallModel == "published" {
		a.note(m.File, "it uses the published stall curve, which leaves out a waiting request and so is no bound; "+
			"passes that hold only by that curve, and are not proved for the target: %d", d.publishedOnly)
	}
	if d.publishedOnly > 0 && a.revision > firstRevision && !m.reports("published-curve") {
		a.fault(m.File, "some passes hold only by the published stall curve, and no finding says so")
	}
	if d.outdated > 0 {
		a.note(m.File, "it was checked by the first release's model, "+
			"which leaves out the transactions of a blocking process and a request that a preempted process leaves "+
			"waiting, and whose headroom ignores other processes; "+
			"passing workloads that fail by the current model: %d of %d; verify the module again",
			d.overturned, d.outdated)
	}
	if a.revision == firstRevision && slices.Contains([]string{"air", "xtratum", "prtos", "jetos"}, m.Dialect) {
		a.note(m.File, "the first release took windows as they are written, and this kernel can run others; "+
			"verify the module again")
	}
	if d.cutShort {
		a.note(m.File,
			"its processes are too many or too slow to try each one's headroom, or the current model, on the others")
	}
}
