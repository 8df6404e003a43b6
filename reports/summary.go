package reports

import (
	"cmp"
	"fmt"
	"slices"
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
	for _, s := range []shownVerdict{unreadable, fails, unchecked, passes} {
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
	phrases := []string{spansSentence(m), bestEffortPhrase(m), chainsPhrase(m)}
	return strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), "; ")
}

// spansSentence says how the span analysis went.
func spansSentence(m *verifier.Module) string {
	total, failing := countActivations(m.Schedules...)
	switch {
	case m.Status == verifier.Unreadable:
		return "an input could not be used, so nothing was checked"
	case m.Platform == nil && hasAssumptions(m):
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
	var waived int
	for _, f := range m.Findings {
		if f.Waiver != nil {
			waived++
		} else {
			counts[f.Severity]++
		}
	}
	text := phrase.Count(counts[verifier.Error], "error") + ", " + phrase.Count(counts[verifier.Warning], "warning")
	if waived > 0 {
		text += fmt.Sprintf(", %d waived", waived)
	}
	return text
}

// moduleSentence is the one-line verdict, without its first word.
func moduleSentence(m *verifier.Module) string {
	text := timingSentence(m)
	if a := m.Tightest(); a != nil {
		text += fmt.Sprintf("; tightest is %q at %s", a.Task.Label(), a.Task.Margin())
	}
	if m.Status != verifier.Unreadable {
		text += "; " + findingCounts(m)
	}
	return text
}

// messageOf is a finding's message with the reason of its waiver.
func messageOf(f verifier.Finding) string {
	if f.Waiver != nil {
		return f.Message + " (waived: " + f.Waiver.Reason + ")"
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

// hasAssumptions reports whether any time was checked.
func hasAssumptions(m *verifier.Module) bool {
	timing := cmp.Or(m.Input.Timing, &arinc.Timing{})
	return m.Platform != nil || m.Status != verifier.Unreadable && len(timing.Chains)+len(timing.Traffic) > 0
}
