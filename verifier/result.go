package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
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
