package verifier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

// Pass is one rule's view of one module. A rule must not change what it shows.
type Pass struct {
	Module *arinc.Module
	Timing *arinc.Timing // nil if there is none
	// Schedules hold, by the time that house rules run, all spans and budgets.
	Schedules []*Schedule

	facts
	rule        Rule
	speller     speller
	doubtLimits *limits

	// What the rule has recorded.
	findings    []Finding
	skipReasons []string
	newStops    stops
}

// Report records a finding under the rule's name.
func (p *Pass) Report(f Finding) {
	if f.Severity == accepted {
		return
	}
	f.Rule = p.rule.Name
	f.Waiver = nil
	f.Known = false
	f.Severity = cmp.Or(f.Severity, p.rule.Severity)
	if !f.Severity.valid() {
		f.Severity = Error
	}
	if p.Module != nil {
		f.Position = cmp.Or(f.Position, p.Module.Position)
	}
	p.findings = append(p.findings, f)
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
	if len(p.skipReasons) < mostReasons && !slices.Contains(p.skipReasons, reason) {
		p.skipReasons = append(p.skipReasons, reason)
	}
}

// stop reports a finding that makes the analysis of a schedule meaningless, or
// of all schedules if s is nil. No waiver applies to it.
func (p *Pass) stop(s *boundSchedule, f Finding) {
	f.unwaivable = true
	p.Report(f)
	p.stopAgain(s)
}

// stopAgain is for a schedule to which a finding that was already reported applies.
func (p *Pass) stopAgain(s *boundSchedule) {
	if own := (stop{p.rule.Name, s}); !slices.Contains(p.newStops, own) {
		p.newStops = append(p.newStops, own)
	}
}

func kernelOf(m *arinc.Module) *kernel.Kernel { return kernel.Of(string(m.Dialect), string(m.Edition)) }

// grade returns how grave a fault is for the module's kernel.
func (p *Pass) grade(f kernel.Fault) Severity { return Severity(p.bound.kernel.Grade(f)) }

// needsTiming skips a rule if there is no timing data, and reports whether there is.
func (p *Pass) needsTiming() bool {
	if p.bound.platform == nil {
		p.Skip(p.whyNoSpans())
	}
	return p.bound.platform != nil
}

// whyNoSpans is for a module without a platform.
func (p *Pass) whyNoSpans() string {
	if hasFlows(p.bound.timing) {
		return noWorkloads
	}
	return noTimingData
}

// in names a schedule where there are several to tell apart.
func (p *Pass) in(s *arinc.Schedule) string {
	if len(p.Module.Schedules) == 1 {
		return ""
	}
	return fmt.Sprintf(" in schedule %q", s.Label())
}
