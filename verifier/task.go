package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/rta"
)

// Task is something with a deadline: a partition's workload, or one of its
// processes.
type Task struct {
	Partition *arinc.Partition
	Workload  *arinc.Workload
	Process   *arinc.Process // nil for the partition as a whole
	// Period and Deadline are the partition's, also for a process.
	Period, Deadline arinc.Duration
	Releases         ReleaseRule
	Activations      []Activation
	Worst            *Activation // the one with the least headroom
	// OnsetStep is set for a workload with a sporadic process. It is how finely the instants
	// are divided at which that can be released, or 0 if the worst are known.
	OnsetStep arinc.Duration

	schedule    *Schedule
	onsets      []Activation // of which Activations are the summaries, if its busy time can begin at any instant
	hasHeadroom bool
	spare       memsched.Workload
	growth      rta.Growth
	advice      string // if its workload misses
}

// IsMeasured reports whether its figures are measured, and so are no proved bounds.
func (t *Task) IsMeasured() bool {
	return t.Workload != nil && t.Workload.Source.IsMeasured() || t.Process != nil && t.Process.Source.IsMeasured()
}

// analysed returns all that was analysed: its onsets, or else its activations.
func (t *Task) analysed() []Activation {
	if t.onsets != nil {
		return t.onsets
	}
	return t.Activations
}

// misses counts the activations that do not pass.
func (t *Task) misses() int {
	var misses int
	for i := range t.Activations {
		if !t.Activations[i].Passed {
			misses++
		}
	}
	return misses
}

// Response returns a process's worst response time. It reports false if the
// process can miss its deadline.
//
// A job can be delayed by work that was released before it, so only this
// maximum over all activations bounds a response; no single one does.
func (t *Task) Response() (arinc.Duration, bool) {
	var worst arinc.Duration
	for i := range t.Activations {
		worst = max(worst, t.Activations[i].Finish-t.Activations[i].Release)
	}
	return worst, len(t.Activations) > 0 && t.misses() == 0
}

// Never is the span of a workload that does not end.
const Never memsched.Periods = -1

// Activation is one release of a task, with its verdict. For a sporadic process it is the
// worst instant since the partition's release before.
type Activation struct {
	Task     *Task
	Index    int
	Release  arinc.Duration
	Position arinc.Position // of its first window
	// Load is its work. For a process it includes the jobs that preempt it.
	Load memsched.Workload
	// Runs are the time that it owns, Available in all. They and the spans count
	// whole regulation periods if the regulator is time-triggered, and otherwise
	// nanoseconds. [Activation.SpanTime] and [Platform.Duration] give times for both.
	Runs      []memsched.Run
	Available memsched.Periods

	Span, PublishedSpan memsched.Periods // or Never; the two differ only if it is time-triggered
	Passed              bool
	// Growth is the factor by which Load can grow; see [memsched.Supply.Growth].
	Growth float64

	// These are set if it passed. Its certificate is a Price or, if its stall is
	// Pooled, the number of stretches that end Regulated; see [memsched.Bound].
	Price     memsched.Price
	Pooled    bool
	Regulated memsched.Periods
	// Spare is by how much execution, or transactions, can grow in this
	// activation. For a process it is the [Task.Headroom].
	Spare  memsched.Workload
	Finish arinc.Duration // the end of its span, counted like Release

	publishedOnly     bool              // it would miss by the guarded stall curve
	needsQuietBlocker bool              // it would miss if a blocker that is not listed used the memory
	ownSpare          memsched.Workload // this activation's, also for a process
}

// SpanTime is the span as window time. It reports false if the span does not end
// within [arinc.MaxDuration].
func (a *Activation) SpanTime() (arinc.Duration, bool) {
	if a.Task == nil || a.Task.schedule == nil || a.Span == Never {
		return 0, false
	}
	regulator := a.Task.schedule.platform().regulator()
	if a.Span > regulator.Periods(arinc.MaxDuration) {
		return 0, false
	}
	return regulator.Time(a.Span), true
}

// tighter returns the one with less headroom, and the first of equals. A miss
// comes before any pass, whatever their Growth says. Either may be nil.
func tighter(a, b *Activation) *Activation {
	switch {
	case a == nil || b == nil:
		return cmp.Or(a, b)
	case a.Passed && !b.Passed, a.Passed == b.Passed && b.Growth < a.Growth:
		return b
	}
	return a
}
