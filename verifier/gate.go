package verifier

import (
	"cmp"
	"slices"
)

// gate decides a module's status, which findings fail it, and each rule's outcome.
func gate(m Module, strict bool) *Module {
	m.Status = Passed
	m.Findings = slices.Clone(m.Findings)
	m.Checks = slices.Clone(m.Checks)
	for i, f := range m.Findings {
		serious := f.Severity == Error || f.Severity == Warning && strict
		m.Findings[i].Fails = serious && !f.IsAccepted()
		if m.Findings[i].Fails {
			m.Status = Failed
		}
	}

	// Rules report all of these. Checking again keeps a mistake in a rule from
	// becoming a false pass.
	if m.hasMisses() || m.Platform != nil && !m.SpansChecked() {
		m.Status = Failed
	}

	for i, c := range m.Checks {
		m.Checks[i].Outcome = c.outcomeAmong(m.Findings)
	}
	slices.SortStableFunc(m.Findings, compareFindings)
	return &m
}

// MarkKnown accepts the findings of which a baseline knows, and decides each module's status again.
// It asks only about those that a waiver could accept and none does, by their index in the module's.
func (r *Result) MarkKnown(isKnown func(m *Module, finding int) bool) {
	for _, m := range r.Modules {
		if m.Status == Unreadable {
			continue
		}
		for i, f := range m.Findings {
			m.Findings[i].Known = !f.unwaivable && f.Waiver == nil && isKnown(m, i)
		}
		*m = *gate(*m, r.Strict)
	}
}

// hasMisses reads every verdict, and no figure that ranks them.
func (m *Module) hasMisses() bool {
	for _, s := range m.Schedules {
		for _, t := range s.Tasks {
			if t.misses() > 0 {
				return true
			}
		}
		if slices.ContainsFunc(s.Chains, (*Chain).failsGate) {
			return true
		}
	}
	return false
}

// outcomeAmong returns the first outcome that applies.
func (c Check) outcomeAmong(findings []Finding) Outcome {
	var fails, waived, known, warns bool
	for i := range findings {
		if f := &findings[i]; f.Rule == c.Rule {
			fails = fails || f.Fails
			waived = waived || f.Waiver != nil
			known = known || f.Known && f.Severity != Note
			warns = warns || f.Severity == Warning
		}
	}
	switch {
	case fails:
		return CheckFailed
	case c.Reason != "":
		return CheckSkipped
	case waived:
		return CheckWaived
	case known:
		return CheckKnown
	case warns:
		return CheckWarned
	}
	return CheckPassed
}

// compareFindings puts errors first and accepted findings last, then goes by position.
func compareFindings(a, b Finding) int {
	return cmp.Or(
		cmp.Compare(a.rank(), b.rank()),
		cmp.Compare(a.Position.File, b.Position.File),
		cmp.Compare(a.Position.Line, b.Position.Line),
		cmp.Compare(a.Position.Column, b.Position.Column))
}

func (f *Finding) rank() int {
	ranks := [...]Severity{Error, Warning, Note}
	if f.IsAccepted() {
		return len(ranks)
	}
	return slices.Index(ranks[:], f.Severity)
}
