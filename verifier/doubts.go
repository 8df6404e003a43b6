package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// These find what a pass rests on, for the warnings of rules_doubt.go.

// compareCurves repeats the analysis by the stall model that was not chosen. It
// ignores errors, since supplyOf has already checked these budgets.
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

// needsQuietBlocker reports whether a process passes, but would not if a blocker
// that is not listed made a transaction in each slot, and left a request waiting.
func needsQuietBlocker(d *demand, a *Activation, g goal, supply regulator.Supply) bool {
	if !a.Passed || !hasUnlistedBlocker(a.Task) {
		return false
	}
	blocking, _ := d.platform.slots(a.Task.Process.Blocking, a.Position) // the demand has accepted it
	return !slices.ContainsFunc(g.Checkpoints, func(c memsched.Checkpoint) bool {
		c.Workload.Execution -= blocking
		c.Workload.Transactions += memsched.Transactions(blocking) + 1
		return supply.Fits(c.Workload, c.Periods)
	})
}

func hasUnlistedBlocker(t *Task) bool {
	p := t.Process
	if p == nil || p.Blocking.IsZero() || p.BlockingTransactions != nil {
		return false
	}
	return !slices.ContainsFunc(t.Workload.Processes, func(other arinc.Process) bool {
		return other.Priority < p.Priority
	})
}
