package verifier

import (
	"cmp"
	"slices"
)

func (r *run) conclude() {
	r.Status = Passed
	outcomes := map[string]map[Outcome]bool{}
	for i := range r.Findings {
		f := &r.Findings[i]
		if f.Fails = f.Waiver == nil && (f.Severity == Error || f.Severity == Warning && r.options.Strict); f.Fails {
			r.Status = Failed
		}
		if outcomes[f.Rule] == nil {
			outcomes[f.Rule] = map[Outcome]bool{}
		}
		outcomes[f.Rule][f.outcome()] = true
	}
	for i := range r.Checks {
		c := &r.Checks[i]
		for _, c.Outcome = range []Outcome{CheckFailed, CheckSkipped, CheckWaived, CheckWarned, CheckPassed} {
			if outcomes[c.Rule][c.Outcome] || c.Outcome == CheckSkipped && c.Reason != "" {
				break
			}
		}
	}
	// Rules report both of these. Checking again keeps a slip in a rule from
	// becoming a false pass.
	if r.hasMisses() || r.Platform != nil && !r.SpansChecked() {
		r.Status = Failed
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Position.File, b.Position.File),
			cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Column, b.Position.Column))
	})
}

// hasMisses reads every verdict, and no figure that ranks them.
func (m *Module) hasMisses() bool {
	for _, s := range m.Schedules {
		for _, t := range s.Tasks {
			if t.misses() > 0 {
				return true
			}
		}
	}
	return false
}

func (f *Finding) outcome() Outcome {
	switch {
	case f.Fails:
		return CheckFailed
	case f.Waiver != nil:
		return CheckWaived
	case f.Severity == Warning:
		return CheckWarned
	}
	return CheckPassed
}

func (f *Finding) rank() int {
	ranks := [...]Severity{Error, Warning, Note}
	if f.Waiver != nil {
		return len(ranks)
	}
	return slices.Index(ranks[:], f.Severity)
}
