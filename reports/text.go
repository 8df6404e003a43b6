package reports

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/a653verify/a653verify/arinc"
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
	if len(r.Modules) > 1 {
		worst, counts := overall(r)
		t.line("\n" + t.paint(string(worst), worst.Word()) + " " + counts)
	}
	return t.Flush()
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
	for _, f := range m.Findings {
		t.finding(f)
	}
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
	if hasAssumptions(m) {
		t.line("")
	}
	if m.Tightest() != nil || m.Platform == nil && hasAssumptions(m) || chainsPhrase(m) != "" {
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

func (t terminal) finding(f verifier.Finding) {
	t.line(t.paint("place", Printable(f.Position.String()+":")) + " " +
		t.paint(string(shownSeverity(f)), string(f.Severity)+":") + " " +
		Printable(messageOf(f)) + " " + t.paint("aside", "["+f.Rule+"]"))
	t.excerpt(f.Position)
	for _, related := range f.Related {
		t.line("    " + Printable(related.Position.String()+": "+related.Message))
		t.excerpt(related.Position)
	}
}

func (t terminal) excerpt(at arinc.Position) {
	if text := at.Excerpt(); t.Excerpts && text != "" {
		t.line(t.paint("aside", fmt.Sprintf("%8d |", at.Line)) + " " + Printable(text))
	}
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

func (t terminal) table(lines [][]string) {
	const widest, textColumns = 48, 2
	widths := make([]int, len(lines[0]))
	for _, cells := range lines {
		for i := range cells {
			cells[i] = Printable(cells[i])
			widths[i] = max(widths[i], min(displayWidth(cells[i]), widest))
		}
	}
	for n, cells := range lines {
		var text strings.Builder
		for i, cell := range cells {
			padding := strings.Repeat(" ", max(widths[i]-displayWidth(cell), 0))
			switch {
			case i == 0:
				text.WriteString("  " + t.paint(cell, strings.Replace(cell, string(fails), fails.Word(), 1)) + padding)
			case i < textColumns:
				text.WriteString("  " + cell + padding)
			default:
				text.WriteString("  " + padding + cell)
			}
		}
		if n == 0 {
			t.line(t.paint("aside", text.String()))
		} else {
			t.line(text.String())
		}
	}
}

func displayWidth(text string) int {
	var columns int
	for _, r := range text {
		kind := width.LookupRune(r).Kind()
		switch {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		case !unicode.Is(unicode.Mn, r):
			columns++
		}
	}
	return columns
}
