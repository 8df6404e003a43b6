package reports

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// The wording that the reports share.

// shownVerdict is a verdict as people read it. Unlike a status, it keeps a module
// whose spans were not checked apart from one that passed.
type shownVerdict string

const (
	passes     shownVerdict = "pass"
	unchecked  shownVerdict = "unchecked"
	fails      shownVerdict = "fail"
	unreadable shownVerdict = "error"
)

var worstVerdictFirst = []shownVerdict{unreadable, fails, unchecked, passes}

func shownVerdictOf(m *verifier.Module) shownVerdict {
	switch {
	case m.Status == verifier.Unreadable:
		return unreadable
	case m.Status == verifier.Failed:
		return fails
	case !m.SpansChecked() || m.Tightest() == nil:
		return unchecked
	}
	return passes
}

func verdictOf(a *verifier.Activation) shownVerdict {
	if a.Passed {
		return passes
	}
	return fails
}

// Word is the verdict in capitals.
func (s shownVerdict) Word() string { return strings.ToUpper(string(s)) }

// Mark tells verdicts apart without colour.
func (s shownVerdict) Mark() string {
	return map[shownVerdict]string{passes: "✓", unchecked: "?", fails: "✕", unreadable: "!"}[s]
}

// overall returns the worst verdict, and how many modules have each.
func overall(r *verifier.Result) (shownVerdict, string) {
	counts := map[shownVerdict]int{}
	for _, m := range r.Modules {
		counts[shownVerdictOf(m)]++
	}
	var worst shownVerdict
	var parts []string
	for _, s := range worstVerdictFirst {
		if counts[s] > 0 {
			words := map[shownVerdict]string{
				unreadable: "unreadable", fails: "failed", unchecked: "with spans not checked", passes: "passed",
			}
			worst = cmp.Or(worst, s)
			parts = append(parts, fmt.Sprintf("%d %s", counts[s], words[s]))
		}
	}
	return cmp.Or(worst, unchecked), phrase.Count(len(r.Modules), "module") + ": " + strings.Join(parts, ", ")
}

func countActivations(schedules ...*verifier.Schedule) (total, failing int) {
	for _, s := range schedules {
		for _, t := range s.Tasks {
			for i := range t.Activations {
				total++
				if !t.Activations[i].Passed {
					failing++
				}
			}
		}
	}
	return total, failing
}

// timingSentence says how the analyses went: of spans, and of chains.
func timingSentence(m *verifier.Module) string {
	return clauses(append([]string{spansSentence(m)}, qualifications(m)...))
}

// qualifications are what a verdict says beside the spans. Any may be empty.
func qualifications(m *verifier.Module) []string {
	return []string{measuredPhrase(m), bestEffortPhrase(m), chainsPhrase(m)}
}

// measuredPhrase counts each workload once, in however many schedules it runs.
func measuredPhrase(m *verifier.Module) string {
	measured := map[*arinc.Workload]bool{}
	for _, s := range m.Schedules {
		for _, t := range s.Tasks {
			if t.IsMeasured() {
				measured[t.Workload] = true
			}
		}
	}
	if len(measured) == 0 {
		return ""
	}
	return phrase.Count(len(measured), "workload") + " measured, not proved"
}

// spansSentence says how the span analysis went.
func spansSentence(m *verifier.Module) string {
	total, failing := countActivations(m.Schedules...)
	switch {
	case m.Status == verifier.Unreadable:
		return "an input could not be used, so nothing was checked"
	case m.StructureOnly:
		return "structure only: spans were not checked, as --structure-only allows without workloads"
	case m.Platform == nil && m.HasAssumptions():
		return "spans were not checked, as there are no workloads"
	case m.Platform == nil:
		return "spans were not checked, as there is no timing data"
	case total == 0:
		return "no spans were checked"
	case failing > 0:
		return fmt.Sprintf("%d of %d activations cannot be shown to fit %s", failing, total, platformPhrase(m))
	case !m.SpansChecked():
		return "some spans were not checked"
	case m.Platform.Memory.Model == memsched.Published:
		return fmt.Sprintf("%d of %[1]d activations fit %s, by the published stall curve", total, platformPhrase(m))
	}
	return fmt.Sprintf("%d of %[1]d activations fit %s", total, platformPhrase(m))
}

func findingCounts(m *verifier.Module) string {
	counts := map[verifier.Severity]int{}
	var waived, known int
	for _, f := range m.Findings {
		switch {
		case f.Waiver != nil:
			waived++
		case f.Known && f.Severity != verifier.Note:
			known++
		default:
			counts[f.Severity]++
		}
	}
	text := phrase.Count(counts[verifier.Error], "error") + ", " + phrase.Count(counts[verifier.Warning], "warning")
	if waived > 0 {
		text += fmt.Sprintf(", %d waived", waived)
	}
	if known > 0 {
		text += fmt.Sprintf(", %d known", known)
	}
	return text
}

// moduleSentence is the one-line verdict, without its first word.
func moduleSentence(m *verifier.Module) string {
	text := verdictSentence(m)
	if a := m.Tightest(); a != nil {
		text += fmt.Sprintf("; tightest is %q at %s", a.Task.Label(), a.Task.Margin())
	}
	if m.Status != verifier.Unreadable {
		text += "; " + findingCounts(m)
	}
	return text
}

// messageOf is a finding's message with why it is accepted, if it is.
func messageOf(f verifier.Finding) string {
	switch {
	case f.Waiver != nil:
		return f.Message + " (waived: " + f.Waiver.Reason + ")"
	case f.Known:
		return f.Message + " (known from the baseline)"
	}
	return f.Message
}

// Headroom says in one line how a module's spans fare, for comparing budgets.
func Headroom(m *verifier.Module) string {
	if a := m.Tightest(); a != nil {
		return fmt.Sprintf("%s; the least headroom is %s, for %q", timingSentence(m), a.Task.Margin(), a.Task.Label())
	}
	return timingSentence(m)
}

// sentence is for the verifier's own phrases, which start in ASCII.
func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }
