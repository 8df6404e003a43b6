package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// The rules whose findings the sentence on spans already tells of.
const (
	spanRule    = "span-exceeds-window"
	processRule = "process-deadline"
)

func isMiss(f verifier.Finding) bool { return f.Rule == spanRule || f.Rule == processRule }

// causes returns the findings that fail a module, but for its misses.
func causes(m *verifier.Module) []verifier.Finding {
	var failing []verifier.Finding
	for _, f := range m.Findings {
		if f.Fails && !isMiss(f) {
			failing = append(failing, f)
		}
	}
	return failing
}

// kindOfFinding is what findings are counted by.
type kindOfFinding struct {
	rule     string
	severity verifier.Severity
}

func kindOfEach(f verifier.Finding) kindOfFinding { return kindOfFinding{f.Rule, f.Severity} }

// countedByKind gives "2 memory-overlap errors" and the like, in the order of the findings.
func countedByKind(findings []verifier.Finding) []string {
	var kinds []kindOfFinding
	counts := map[kindOfFinding]int{}
	for _, f := range findings {
		kind := kindOfEach(f)
		if counts[kind] == 0 {
			kinds = append(kinds, kind)
		}
		counts[kind]++
	}
	return list.Map(kinds, func(kind kindOfFinding) string {
		return phrase.Count(counts[kind], kind.rule+" "+string(kind.severity))
	})
}

// causePhrase is empty for a module that only misses fail, or none.
func causePhrase(m *verifier.Module) string {
	failing := causes(m)
	text := phrase.And(countedByKind(failing))
	if slices.ContainsFunc(failing, func(f verifier.Finding) bool { return f.Severity == verifier.Warning }) {
		text += " under --strict"
	}
	return text
}

// verdictSentence leads with what fails a module.
func verdictSentence(m *verifier.Module) string {
	phrases := []string{causePhrase(m), spansSentence(m)}
	if _, failing := countActivations(m.Schedules...); failing > 0 {
		slices.Reverse(phrases)
	}
	return clauses(append(phrases, qualifications(m)...))
}

func clauses(phrases []string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(text string) bool { return text == "" }), "; ")
}

// worstFirst orders modules for an overview.
func worstFirst[T any](modules []T, verdict func(T) shownVerdict) []T {
	return slices.SortedStableFunc(slices.Values(modules), func(a, b T) int {
		return cmp.Compare(slices.Index(worstVerdictFirst, verdict(a)), slices.Index(worstVerdictFirst, verdict(b)))
	})
}
