package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// These find what a pass rests on, for the warnings of rules_doubt.go.

// compareCurves repeats the analysis by the stall model that was not chosen. It
// ignores errors, since the analysis has accepted these budgets.
func (f *spanFinder) compareCurves(a *Activation, g goal) {
	p := f.schedule.platform()
	other := p.Memory
	a.PublishedSpan = a.Span
	switch {
	case p.Memory.Model == memsched.Published:
		other.Model = memsched.Guarded
		guarded, _ := f.supplier.SupplyOn(other)
		a.publishedOnly = a.Passed && !g.isMet(guarded)
	case p.IsTimeTriggered():
		other.Model = memsched.Published
		published, _ := f.supplier.SupplyOn(other)
		_, a.PublishedSpan = firstFit(published, g)
	}
}

// needsQuietBlocker reports whether a process passes, but would not with the worst that
// a blocker that is not listed can do.
func needsQuietBlocker(a *Activation, g goal, supply regulator.Supply) bool {
	if !a.Passed || !hasUnlistedBlocker(a.Task) {
		return false
	}
	extra := unlistedBlockersLoad(a)
	return !slices.ContainsFunc(g.Checkpoints, func(c memsched.Checkpoint) bool {
		return supply.Fits(changedBy(c.Workload, extra), c.Periods)
	})
}

// unlistedBlockersLoad makes each slot of the blocking a transaction, and leaves a request waiting.
func unlistedBlockersLoad(a *Activation) memsched.Workload {
	if !hasUnlistedBlocker(a.Task) {
		return memsched.Workload{}
	}
	blocking, _ := a.Task.schedule.platform().slots(a.Task.Process.Blocking, a.Position) // the demand has accepted it
	return memsched.Workload{Execution: -blocking, Transactions: memsched.Transactions(blocking) + 1}
}

// changedBy also takes a change that is negative.
func changedBy(load, change memsched.Workload) memsched.Workload {
	load.Execution += change.Execution
	load.Transactions += change.Transactions
	return load
}

func hasUnlistedBlocker(t *Task) bool {
	p := t.Process
	if p == nil || p.Blocking.IsZero() || p.BlockingTransactions != nil || len(t.Workload.Background) > 0 {
		return false
	}
	return !slices.ContainsFunc(t.Workload.Processes, func(other arinc.Process) bool {
		return other.Priority < p.Priority
	})
}
