package baseline

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
	statement string // without advice, line numbers and the count of its places
	count     int    // of its places
	other     *finding
	isKnown   bool
}

var (
	// A quoted name can hold anything, so these pass over it.
	quotedOrAdvice = regexp.MustCompile(quoted + `|; `)
	quotedOrLine   = regexp.MustCompile(quoted + `|\bline \d+|\S+:\d+:\d+`)
	quotedOrFigure = regexp.MustCompile(quoted + `|\b\d[\w.]*`)
	morePlaces     = regexp.MustCompile(` \(and (\d+) more [a-z ]+\)$`)
)

const quoted = `"(?:[^"\\]|\\.)*"`

func withoutAdvice(message string) string {
	for _, at := range quotedOrAdvice.FindAllStringIndex(message, -1) {
		if message[at[0]] == ';' {
			return message[:at[0]] + morePlaces.FindString(message)
		}
	}
	return message
}

// masked replaces what a pattern finds outside quoted names.
func masked(text string, pattern *regexp.Regexp) string {
	return pattern.ReplaceAllStringFunc(text, func(found string) string {
		if strings.HasPrefix(found, `"`) {
			return found
		}
		return "#"
	})
}

func findingOf(f stored.Finding) *finding {
	statement, count := withoutAdvice(f.Message), 1
	if more := morePlaces.FindStringSubmatch(statement); more != nil {
		further, _ := strconv.Atoi(more[1]) // too many digits give the most
		count = max(further+1, further)
		statement = strings.TrimSuffix(statement, more[0])
	}
	return &finding{Finding: f, statement: masked(statement, quotedOrLine), count: count}
}

// match pairs the findings of a module with the baseline's.
type match struct {
	before, now []*finding
	unchecked   map[string]bool // by rule
}

// matchFindings pairs each finding once, so that one more of a kind is new.
func matchFindings(before, now stored.Module) *match {
	m := &match{
		before: list.Map(before.Findings, findingOf), now: list.Map(now.Findings, findingOf),
		unchecked: map[string]bool{},
	}
	for _, c := range now.Checks {
		m.unchecked[c.Rule] = c.Reason != ""
	}
	kind := func(f *finding) string { return f.Rule + " " + string(f.Severity) + " " }
	m.pair(true, func(f *finding) string { return fmt.Sprint(kind(f), f.statement, f.count, f.Places) })
	m.pair(true, func(f *finding) string { return kind(f) + f.statement })
	m.pairRemainders()
	if haveSameContents(before.Inputs, now.Inputs) { // then only this tool's wording can have changed
		m.pair(true, func(f *finding) string { return fmt.Sprint(kind(f), baseName(f.File), f.Line, ":", f.Column) })
	}
	m.pair(false, func(f *finding) string { return f.Rule + " " + masked(f.statement, quotedOrFigure) })
	return m
}

func baseName(file string) string { return file[strings.LastIndexByte(file, '/')+1:] + ":" }

func haveSameContents(a, b []stored.Input) bool {
	return slices.EqualFunc(a, b, func(a, b stored.Input) bool { return a.SHA256 == b.SHA256 })
}

func unpaired(findings []*finding) []*finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *finding) bool { return f.other != nil })
}

func (m *match) pair(isSame bool, key func(*finding) string) {
	for old, current := range list.Paired(unpaired(m.before), unpaired(m.now), key) {
		if old != nil && current != nil {
			join(*old, *current, isSame && covers(*old, *current))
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
		return current.count <= old.count
	}
	places := current.Places
	if len(places) == 0 {
		places = []string{current.Digest}
	}
	for known, place := range list.Paired(old.Places, places, func(place string) string { return place }) {
		if known == nil && place != nil {
			return false
		}
	}
	return current.count <= old.count
}

// pairRemainders is for a finding of several places whose first is mended, so that it describes another.
func (m *match) pairRemainders() {
	type place struct {
		rule     string
		severity verifier.Severity
		digest   string
	}
	holders := map[place]*finding{}
	for _, old := range unpaired(m.before) {
		for _, digest := range old.Places[min(len(old.Places), 1):] {
			holders[place{old.Rule, old.Severity, digest}] = old
		}
	}
	for _, current := range unpaired(m.now) {
		old := holders[place{current.Rule, current.Severity, current.Digest}]
		if old != nil && old.other == nil && current.count < old.count && covers(old, current) {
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
		change := Finding{Rule: f.Rule, Severity: f.Severity, Statement: withoutAdvice(f.Message)}
		switch {
		case f.Known || f.Waived != "" && f.other != nil || f.isKnown && f.Severity == verifier.Note:
			continue
		case f.isKnown:
			change.State = Remains
		case f.other == nil:
			change.State = New
		default:
			change.State = Changed
			change.Was = withoutAdvice(f.other.Message) + waiverOf(f.other)
		}
		change.Statement += waiverOf(f)
		all = append(all, change)
	}
	for _, old := range unpaired(m.before) {
		state := Mended
		if m.unchecked[old.Rule] {
			state = Unchecked
		}
		all = append(all, Finding{state, old.Rule, old.Severity, withoutAdvice(old.Message), ""})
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
