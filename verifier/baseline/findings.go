package baseline

import (
	"cmp"
	"fmt"
	"path"
	"slices"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// State is what has become of a finding.
type State string

// The states.
const (
	// New is one that the baseline lacks.
	New State = "new"
	// Changed is one that the baseline has with other figures, or waived. It counts as new.
	Changed State = "changed"
	// Remains is one that the baseline has, but cannot accept, since no waiver could.
	Remains State = "remains"
	Mended  State = "mended"
	// Unchecked is one that is gone, but whose rule could not check everything.
	Unchecked State = "unchecked"
)

// Finding is one that a comparison has something to say about.
type Finding struct {
	State    State
	Rule     string
	Severity verifier.Severity
	// Statement is its message without the advice. Was is the baseline's, if it has Changed.
	Statement, Was string
}

// finding is one of either side.
type finding struct {
	stored.Finding
	stored.Statement
	other   *finding
	isKnown bool
}

// findingsOf leaves out the schedule that is the other side's only one, as that side does.
func findingsOf(m, other stored.Module) []*finding {
	var unnamed string
	if len(other.Schedules) == 1 {
		unnamed = fmt.Sprintf(" in schedule %q", other.Schedules[0].Label())
	}
	return list.Map(m.Findings, func(f stored.Finding) *finding {
		statement := stored.StatementOf(f.Message)
		if statement.Schedule == unnamed {
			statement.Schedule = ""
		}
		return &finding{Finding: f, Statement: statement}
	})
}

func (f *finding) kind() string { return f.Rule + " " + string(f.Severity) + f.Schedule + " " }

// match pairs the findings of a module with the baseline's.
type match struct {
	before, now []*finding
	unchecked   map[string]bool // by rule
}

// matchFindings pairs each finding once, so that one more of a kind is new.
func matchFindings(before, now stored.Module) *match {
	m := &match{before: findingsOf(before, now), now: findingsOf(now, before), unchecked: map[string]bool{}}
	for _, c := range now.Checks {
		m.unchecked[c.Rule] = c.Reason != ""
	}
	if haveSameContents(before.Inputs, now.Inputs) {
		m.pair(covers, func(f *finding) string { return f.kind() + f.Fault + f.position() })
		m.pair(hasOtherWording, func(f *finding) string { return f.kind() + f.position() })
	}
	m.pair(surelyCovers, func(f *finding) string { return fmt.Sprint(f.kind(), f.Fault, f.Count, f.Places) })
	m.pair(surelyCovers, func(f *finding) string { return f.kind() + f.Fault })
	m.pairRemainders()
	never := func(_, _ *finding) bool { return false }
	m.pair(never, func(f *finding) string { return f.Rule + f.Schedule + f.WithoutFigures() })
	return m
}

func (f *finding) position() string {
	return fmt.Sprintf("%s:%d:%d", path.Base(f.File), f.Line, f.Column)
}

// hasOtherWording is for the same place of the same files. Other figures there come of other flags.
func hasOtherWording(old, current *finding) bool {
	return old.WithoutFigures() != current.WithoutFigures() && current.Count <= old.Count
}

func haveSameContents(a, b []stored.Input) bool {
	return slices.EqualFunc(a, b, func(a, b stored.Input) bool { return a.SHA256 == b.SHA256 })
}

func unpaired(findings []*finding) []*finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *finding) bool { return f.other != nil })
}

func (m *match) pair(isSame func(old, current *finding) bool, key func(*finding) string) {
	for old, current := range list.Paired(unpaired(m.before), unpaired(m.now), key) {
		if old != nil && current != nil {
			join(*old, *current, isSame(*old, *current))
		}
	}
}

func join(old, current *finding, isKnown bool) {
	old.other = current
	current.other = old
	current.isKnown = isKnown && (old.Waived == "" || current.Waived != "")
}

// covers reports whether a finding has no place that the baseline's lacks.
func covers(old, current *finding) bool {
	if len(old.Places) == 0 {
		return current.Count <= old.Count
	}
	for known, place := range list.Paired(old.Places, current.Places, func(place string) string { return place }) {
		if known == nil && place != nil {
			return false
		}
	}
	return current.Count <= old.Count
}

// surelyCovers is for files that may have changed.
func surelyCovers(old, current *finding) bool { return !current.IsAbridged() && covers(old, current) }

// pairRemainders is for a finding of several places whose first is mended, so that it describes another.
func (m *match) pairRemainders() {
	holders := map[string]*finding{}
	for _, old := range unpaired(m.before) {
		for _, digest := range old.Places[min(len(old.Places), 1):] {
			holders[old.kind()+digest] = old
		}
	}
	for _, current := range unpaired(m.now) {
		old := holders[current.kind()+current.Places[0]]
		if old != nil && old.other == nil && current.Count < old.Count && surelyCovers(old, current) {
			join(old, current, true)
		}
	}
}

// accept is asked only about findings that can be accepted.
func (m *match) accept(index int) bool {
	f := m.now[index]
	f.Known = f.isKnown
	return f.Known
}

// changes leaves out what is waived, and notes that only remain.
func (m *match) changes() []Finding {
	var all []Finding
	for _, f := range m.now {
		change := Finding{Rule: f.Rule, Severity: f.Severity, Statement: stored.WithoutAdvice(f.Message)}
		switch {
		case f.Known || f.Waived != "" && f.other != nil || f.isKnown && f.Severity == verifier.Note:
			continue
		case f.isKnown:
			change.State = Remains
		case f.other == nil:
			change.State = New
		default:
			change.State = Changed
			change.Was = stored.WithoutAdvice(f.other.Message) + waiverOf(f.other)
			if f.other.Severity != f.Severity {
				change.Was = string(f.other.Severity) + ": " + change.Was
			}
		}
		change.Statement += waiverOf(f)
		all = append(all, change)
	}
	for _, old := range unpaired(m.before) {
		state := Mended
		if m.unchecked[old.Rule] {
			state = Unchecked
		}
		all = append(all, Finding{state, old.Rule, old.Severity, stored.WithoutAdvice(old.Message), ""})
	}
	order := []State{New, Changed, Remains, Unchecked, Mended}
	slices.SortStableFunc(all, func(a, b Finding) int {
		return cmp.Compare(slices.Index(order, a.State), slices.Index(order, b.State))
	})
	return all
}

func waiverOf(f *finding) string {
	if f.Waived == "" {
		return ""
	}
	return " (waived)"
}
