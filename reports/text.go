package reports

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/a653verify/a653verify/verifier"
)

// Text writes, for each module, its findings, a table of each partition's worst
// activation, and a one-line verdict.
func Text(w io.Writer, r *verifier.Result, o Options) error {
	t := terminal{bufio.NewWriter(w), o}
	for i, m := range r.Modules {
		if i > 0 {
			t.line("")
		}
		t.module(m)
	}
	if absent := notVerifiedSentence(o); absent != "" {
		t.line("\n" + Printable(absent))
	}
	if len(r.Modules) > 1 {
		t.overview(r)
	}
	return t.Flush()
}

// overview names again the modules that do not pass, which may have scrolled away.
func (t terminal) overview(r *verifier.Result) {
	t.line("")
	for _, m := range worstFirst(r.Modules, shownVerdictOf) {
		if s := shownVerdictOf(m); s != passes {
			cause, _, _ := strings.Cut(verdictSentence(m), "; ")
			t.line("  " + t.paint(string(s), fmt.Sprintf("%-9s", s)) + " " + Printable(m.File+": "+cause))
		}
	}
	worst, counts := overall(r)
	t.line(t.paint(string(worst), worst.Word()) + " " + counts)
}

// Findings writes findings alone, as [Text] does.
func Findings(w io.Writer, findings []verifier.Finding, o Options) error {
	t := terminal{bufio.NewWriter(w), o}
	for _, f := range findings {
		t.finding(f)
	}
	return t.Flush()
}

// terminal relies on its Writer to keep the first error until Flush.
type terminal struct {
	*bufio.Writer
	Options
}

func (t terminal) line(text string) { _, _ = t.WriteString(text + "\n") }

var colors = map[string]string{
	string(passes):           "1;32",
	string(fails):            "1;31",
	string(unchecked):        "1;33",
	string(verifier.Error):   "1;31",
	string(verifier.Warning): "1;33",
	string(verifier.Note):    "1;36",
	"place":                  "1",
	"aside":                  "2",
}

func (t terminal) paint(role, text string) string {
	if !t.Color || colors[role] == "" {
		return text
	}
	return "\x1b[" + colors[role] + "m" + text + "\x1b[0m"
}

func (t terminal) module(m *verifier.Module) {
	for _, err := range m.Errors {
		t.line(t.paint("place", Printable(err.Position.String()+":")) + " " +
			t.paint(string(verifier.Error), "error:") + " " + Printable(err.Message))
		t.excerpt(err.Position)
	}
	t.findings(m.Findings)
	gap := len(m.Findings) > 0
	for _, s := range m.Schedules {
		if m.Platform != nil || len(s.Chains) > 0 {
			if gap {
				t.line("")
			}
			t.schedule(m, s)
			gap = true
		}
	}
	if changes := t.changesOf(m); changes != nil {
		t.changes(m, changes)
	}
	if m.HasAssumptions() || t.changesOf(m) != nil {
		t.line("")
	}
	if m.Tightest() != nil || m.Platform == nil && m.HasAssumptions() || chainsPhrase(m) != "" {
		t.line(t.paint("aside", assumptionsText(m)))
	}
	s := shownVerdictOf(m)
	t.line(t.paint(string(s), s.Word()) + " " + Printable(m.File+": "+moduleSentence(m)))
}

// assumptionsText is one sentence, in lines that fit a terminal.
func assumptionsText(m *verifier.Module) string {
	const width = 100
	phrases := m.AssumptionsInBrief()
	lines := []string{"A pass assumes"}
	for i, phrase := range phrases {
		if i < len(phrases)-1 {
			phrase += ","
		} else {
			phrase = "and " + phrase + "."
		}
		last := len(lines) - 1
		if len(lines[last])+len(phrase) < width {
			lines[last] += " " + phrase
		} else {
			lines = append(lines, phrase)
		}
	}
	return strings.Join(lines, "\n")
}

func (t terminal) schedule(m *verifier.Module, s *verifier.Schedule) {
	heading := fmt.Sprintf("schedule %q: %s", s.Label(), scheduleFacts(m, s))
	if m.Platform != nil && s.Skipped != "" {
		heading += "; spans skipped: " + s.Skipped
	}
	t.line(Printable(heading))
	if s.Skipped == "" {
		t.table(table(m, s))
	}
	if len(s.Chains) > 0 {
		t.table(chainTable(s))
	}
	if assumed := assumedSentence(s.Chains...); assumed != "" {
		t.line("  " + Printable(assumed))
	}
}
