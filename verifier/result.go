package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/rta"
)

// Status is how a module fared.
type Status string

// The statuses.
const (
	// Passed means that no finding fails the gate. Spans may still be
	// unchecked: see [Module.SpansChecked].
	Passed Status = "pass"
	Failed Status = "fail"
	// Unreadable means that an input could not be used, so nothing is known.
	Unreadable Status = "error"
)

// Result is the outcome of one call to [Verify].
type Result struct {
	Version string // of this tool
	Strict  bool
	Rules   []Rule
	Modules []*Module
}

// Status is the worst of the modules'.
func (r *Result) Status() Status {
	for _, status := range []Status{Unreadable, Failed} {
		if slices.ContainsFunc(r.Modules, func(m *Module) bool { return m.Status == status }) {
			return status
		}
	}
	return Passed
}

// Module is the outcome for one module.
type Module struct {
	File      string
	Status    Status
	Errors    arinc.Errors // why it is Unreadable
	Input     arinc.Input
	Platform  *Platform // nil without timing data
	Findings  []Finding // errors first, then by position
	Checks    []Check   // one for each rule
	Schedules []*Schedule
	// StructureOnly means that it has no timing data, and that [Options.StructureOnly] allows that.
	StructureOnly bool
}

// SpansChecked reports whether every scheduled partition was analysed, but for those
// that the timing data declares best effort.
func (m *Module) SpansChecked() bool {
	return m.Platform != nil && len(m.Schedules) > 0 &&
		!slices.ContainsFunc(m.Schedules, func(s *Schedule) bool { return s.Skipped != "" || len(s.Unchecked) > 0 })
}

// Tightest returns the activation with the least headroom, or nil.
func (m *Module) Tightest() *Activation {
	var tightest *Activation
	for _, s := range m.Schedules {
		tightest = tighter(tightest, s.Tightest())
	}
	return tightest
}

// Schedule is the outcome for one module schedule.
type Schedule struct {
	*arinc.Schedule
	// Frame is the time after which all cores repeat together.
	Frame arinc.Duration
	Cores int

	Skipped    string          // why it was not analysed, if it was not
	Policy     memsched.Policy // what derived the budgets; empty if they were given
	Memory     memsched.Schedule
	Tasks      []*Task
	Unchecked  []Unchecked
	BestEffort []BestEffort // empty if it was skipped
	Chains     []*Chain

	stopped    string // why its windows cannot be relied on, if they cannot
	whyNoPorts string
	ports      []portTiming
	derived    *derivedSchedule
	workloads  []*analysedWorkload
	supplier   regulator.Supplier // has built no supply, so that each user can take a copy
}

func (s *Schedule) platform() *Platform { return s.derived.platform }

// HasQuietCores reports whether its spans count on idle cores leaving the memory alone.
func (s *Schedule) HasQuietCores() bool { return s.derived != nil && s.derived.activity != nil }

// Tightest returns the activation with the least headroom, or nil.
func (s *Schedule) Tightest() *Activation {
	var tightest *Activation
	for _, t := range s.Tasks {
		tightest = tighter(tightest, t.Worst)
	}
	return tightest
}

// Unchecked is a scheduled partition whose spans were not checked.
type Unchecked struct {
	Partition *arinc.Partition
	Reason    string
}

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
