package audit

import (
	"maps"
	"slices"
	"sync"
)

// ownedWorkload is one with its windows.
type ownedWorkload struct {
	workload
	windows []window
}

// inParts checks a schedule's workloads in a few parts at once, and adds up what those find and spend.
// Their number is fixed, so that the outcome is the same on every machine.
func (a *moduleAudit) inParts(t *timeline, all []ownedWorkload, check func(*moduleAudit, activations)) {
	const mostParts = 4
	steps, extraSteps := *a.steps, *a.extraSteps
	var parts []*moduleAudit
	var running sync.WaitGroup
	for workloads := range slices.Chunk(all, max((len(all)+mostParts-1)/mostParts, 1)) {
		part := &moduleAudit{
			Outcome: &Outcome{}, module: a.module, revision: a.revision, steps: new(steps), extraSteps: new(extraSteps),
			responses: map[identity]int64{},
		}
		parts = append(parts, part)
		own := t.countedBy(part.steps)
		running.Go(func() {
			for _, w := range workloads {
				check(part, own.activationsOf(w.workload, w.windows))
			}
		})
	}
	running.Wait()
	for _, part := range parts {
		a.steps.take(steps.left - part.steps.left)
		a.extraSteps.take(extraSteps.left - part.extraSteps.left)
		a.add(part)
	}
}

// countedBy returns a copy that shares nothing that a check changes.
func (t *timeline) countedBy(steps *counter) *timeline {
	own := *t
	own.steps = steps
	own.divisions = map[int64]division{}
	own.fitting = map[string]bool{}
	own.key = nil
	return &own
}

func (a *moduleAudit) add(part *moduleAudit) {
	a.Faults = append(a.Faults, part.Faults...)
	a.Notes = append(a.Notes, part.Notes...)
	a.Proved += part.Proved
	a.Failed += part.Failed
	maps.Copy(a.responses, part.responses)
	a.doubts.publishedOnly += part.doubts.publishedOnly
	a.doubts.outdated += part.doubts.outdated
	a.doubts.overturned += part.doubts.overturned
	a.doubts.cutShort = a.doubts.cutShort || part.doubts.cutShort
}
