// Package audit re-checks a JSON report of a653verify by another route.
//
// It shares no code with the analysis and imports only the standard library. A
// pass rests on these files:
//
//  1. timeline.go checks the platform, the budgets and the windows.
//  2. activations.go finds the releases, and the time that each one owns.
//  3. goals.go finds the load that must fit in them.
//  4. curves.go finds the stall curves of that time, with free.go and quiet.go
//     where the regulator is not time-triggered.
//  5. certificate.go evaluates the report's price with math/big, and pool.go its
//     number of regulated stretches.
//  6. claims.go holds each activation of the report to that, and audit.go the
//     module's status to its activations. parts.go shares the work among CPUs.
//  7. onsets.go does for sporadic processes what goals.go does for periodic ones.
//  8. jobs.go finds when the steps of a chain run, and chains.go its latency.
//
// The others read the report, confirm figures that are not verdicts, and say
// what a pass is worth.
package audit

import (
	"fmt"
	"slices"
)

// Outcome is what an audit found. The report is true if there are no Faults.
type Outcome struct {
	Faults []string
	// Notes say what the report does not claim, and so was not proved.
	Notes          []string
	Proved, Failed int // activations whose pass, or failure, was confirmed
	Chains         int // whose latency was confirmed
}

func (o *Outcome) fault(where, format string, args ...any) {
	o.Faults = append(o.Faults, where+": "+fmt.Sprintf(format, args...))
}

func (o *Outcome) note(where, format string, args ...any) {
	o.Notes = append(o.Notes, where+": "+fmt.Sprintf(format, args...))
}

// Check audits everything but the hashes of the inputs. It returns an error
// for a report that exceeds its limits.
func (r *Report) Check() (Outcome, error) {
	var o Outcome
	if len(r.Modules) == 0 {
		o.fault("the report", "it has no modules")
	}
	for _, m := range r.Modules {
		a := moduleAudit{
			Outcome:    &o,
			module:     m,
			revision:   r.Analysis,
			steps:      &counter{maxSteps},
			extraSteps: &counter{maxExtraSteps},
		}
		a.check(r.Strict)
		a.checkKnown(r.Baseline != nil)
		if a.steps.exhausted() {
			return Outcome{}, fmt.Errorf("%s exceeds the audit's limit of %d steps", m.File, int64(maxSteps))
		}
	}
	return o, nil
}

// moduleAudit is the audit of one module.
type moduleAudit struct {
	*Outcome
	module     module
	revision   revision
	steps      *counter
	extraSteps *counter // for second looks, which may be cut short
	doubts     doubts
	responses  map[identity]int64 // of the present schedule's confirmed passes
}

func (a *moduleAudit) check(strict bool) {
	m := a.module
	failedBefore := a.Failed
	complete := m.Platform != nil && len(m.Schedules) > 0
	var hasLateChain bool
	for _, s := range m.Schedules {
		a.responses = map[identity]int64{}
		analysed := m.Platform != nil && s.Skipped == ""
		if !analysed && len(s.Activations) > 0 {
			a.fault(m.File, "schedule %s has activations but claims not to be analysed", s.ID)
		}
		if !analysed || !a.checkSchedule(s) {
			complete = false
		}
		if a.checkChains(s) {
			hasLateChain = true
		}
	}
	failing := a.Failed > failedBefore || hasLateChain || m.Platform != nil && !complete || m.failsByFindings(strict)
	a.checkStatus(complete, failing)
	a.reportDoubts()
}

// checkStatus holds the module's verdict to what the audit has confirmed.
func (a *moduleAudit) checkStatus(complete, failing bool) {
	m, status := a.module, "pass"
	if failing {
		status = "fail"
	}
	switch {
	case m.Status == "error" && len(m.Schedules) == 0 && !m.SpansChecked:
		a.note(m.File, "it could not be read, so the report claims nothing")
	case m.Status != status || m.SpansChecked != complete:
		a.fault(m.File, "its status (%s, spans checked: %t) does not follow from its findings and activations",
			m.Status, m.SpansChecked)
	case m.Platform == nil && !m.reports("timing-missing"):
		a.fault(m.File, "it has no platform, and no finding that says so")
	case complete && !failing && m.scheduledPartitions() < len(m.Partitions) && !m.reports("partition-unscheduled"):
		a.fault(m.File, "some partitions have no windows, and no finding says so")
	case failing:
		a.note(m.File, "the module fails, as the report says")
	case !complete:
		a.note(m.File, "spans were not checked, as the report says")
	}
}

// checkKnown says what a pass owes to a baseline, which the audit does not read.
func (a *moduleAudit) checkKnown(hasBaseline bool) {
	var known int
	for _, f := range a.module.Findings {
		if f.Known && (!hasBaseline || f.Rule == "timing-missing") {
			a.fault(a.module.File, "a finding of %s is known, but no baseline can have made it so", f.Rule)
		}
		if f.Known && f.Severity != "note" {
			known++
		}
	}
	if known > 0 {
		a.note(a.module.File, "errors and warnings that are not mended, but known from a baseline: %d", known)
	}
}

func (m module) failsByFindings(strict bool) bool {
	fails := func(f finding) bool {
		return f.Waived == "" && !f.Known && (f.Severity == "error" || strict && f.Severity == "warning")
	}
	return slices.Contains(m.Checks, check{"failed"}) || slices.ContainsFunc(m.Findings, fails)
}

func (m module) reports(rule string) bool {
	return slices.ContainsFunc(m.Findings, func(f finding) bool { return f.Rule == rule })
}

func (m module) scheduledPartitions() int {
	scheduled := map[string]bool{}
	for _, s := range m.Schedules {
		for _, w := range s.Windows {
			scheduled[w.Partition] = true
		}
	}
	return len(scheduled)
}
