package verifier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

// Pass is one rule's run on one module. A rule must not change what it shows.
type Pass struct {
	Module *arinc.Module
	Timing *arinc.Timing // nil if there is none
	// Schedules hold, by the time that house rules run, all spans and budgets.
	Schedules []*Schedule

	run     *run
	rule    Rule
	skipped []string
}

// Report records a finding under the rule's name. A Pass that Verify did not
// make has no result to record it in.
func (p *Pass) Report(f Finding) {
	if f.Severity == accepted || p.run == nil {
		return
	}
	if f.Severity = cmp.Or(f.Severity, p.rule.Severity); !f.Severity.valid() {
		f.Severity = Error
	}
	f.Rule, f.Waiver, f.Position = p.rule.Name, nil, cmp.Or(f.Position, p.Module.Position)
	p.run.Findings = append(p.run.Findings, f)
}

// Reportf records a finding that has only a position and a message.
func (p *Pass) Reportf(at arinc.Position, format string, args ...any) {
	p.Report(Finding{Position: at, Message: fmt.Sprintf(format, args...)})
}

// Skip records that the rule could not check everything, so that reports do
// not show it as passed.
func (p *Pass) Skip(reason string) {
	const mostReasons = 5
	if strings.TrimSpace(reason) == "" {
		reason = "the rule gave no reason"
	}
	if len(p.skipped) < mostReasons && !slices.Contains(p.skipped, reason) {
		p.skipped = append(p.skipped, reason)
	}
}

// stop reports a finding that makes the analysis of a schedule meaningless, or
// of all schedules if s is nil.
func (p *Pass) stop(s *Schedule, f Finding) {
	f.unwaivable = true
	p.Report(f)
	stoppers := &p.run.stoppers
	if s != nil {
		stoppers = &s.stoppers
	}
	if !slices.Contains(*stoppers, p.rule.Name) {
		*stoppers = append(*stoppers, p.rule.Name)
	}
}

// in names a schedule where there are several to tell apart.
func (p *Pass) in(s *Schedule) string {
	if len(p.Schedules) == 1 {
		return ""
	}
	return fmt.Sprintf(" in schedule %q", s.Label())
}
