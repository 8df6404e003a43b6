package reports

import (
	"fmt"
	"io"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/baseline"
)

// GitHub drops a step summary of more than 1 MiB.
const markdownMaxBytes = 900_000

// Markdown writes a summary for a CI job's page.
func Markdown(w io.Writer, r *verifier.Result, o Options) error {
	var page strings.Builder
	worst, counts := overall(r)
	fmt.Fprintf(&page, "## %s: %s %s\n\n", toolName, worst.Mark(), worst.Word())
	if len(r.Modules) > 1 {
		page.WriteString(counts + "\n\n")
	}
	modules := worstFirst(r.Modules, shownVerdictOf)
	for _, m := range modules {
		fmt.Fprintf(&page, "- **%s** %s: %s\n", shownVerdictOf(m).Word(), literal(m.File), literal(moduleSentence(m)))
	}
	if absent := notVerifiedSentence(o); absent != "" {
		page.WriteString("\n" + literal(absent) + "\n")
	}
	for _, m := range modules {
		if page.Len() < markdownMaxBytes {
			markdownModule(&page, m, o)
		}
	}
	text := page.String()
	if len(text) > markdownMaxBytes {
		text = text[:strings.LastIndexByte(text[:markdownMaxBytes], '\n')] +
			"\n\nThe summary is cut short here; the other reports are whole.\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

func markdownModule(page *strings.Builder, m *verifier.Module, o Options) {
	fmt.Fprintf(page, "\n### %s\n\n", literal(m.File))
	for _, err := range m.Errors {
		fmt.Fprintf(page, "- **error** %s\n", literal(err.Error()))
	}
	for _, f := range m.Findings {
		fmt.Fprintf(page, "- **%s** `%s` %s\n", f.Severity, f.Rule, literal(f.Position.String()+": "+messageOf(f)))
	}
	if changes := o.changesOf(m); changes != nil {
		markdownChanges(page, changesTitle(m, changes, o), changes)
	}
	if !m.HasAssumptions() {
		return
	}
	for _, s := range m.Schedules {
		fmt.Fprintf(page, "\nSchedule %s: %s\n\n", literal(s.Label()), scheduleFacts(m, s))
		if s.Skipped != "" {
			fmt.Fprintf(page, "Spans were skipped: %s.\n", s.Skipped)
		} else {
			markdownTable(page, table(m, s))
		}
		if len(s.Chains) > 0 {
			page.WriteString("\n")
			markdownTable(page, chainTable(s))
		}
		if assumed := assumedSentence(s.Chains...); assumed != "" {
			page.WriteString("\n" + literal(assumed) + "\n")
		}
	}
	page.WriteString("\nA pass assumes: " + strings.Join(m.Assumptions(), " ") + "\n")
}

func markdownChanges(page *strings.Builder, title string, c *baseline.Changes) {
	fmt.Fprintf(page, "\n**Changes:** %s\n\n", literal(title))
	lines := changeLines(c)
	if len(lines) == 0 && c.File != "" {
		page.WriteString(sentence(nothingChanged) + "\n")
	}
	for _, line := range lines {
		if line.Rule != "" {
			line.Text += " (" + line.Rule + ")"
		}
		fmt.Fprintf(page, "- **%s** %s\n", line.State, literal(line.Text))
	}
	if headroom := headroomTable(c); headroom != nil {
		page.WriteString("\n")
		markdownTable(page, headroom)
	}
}

func markdownTable(page *strings.Builder, lines [][]string) {
	for i, cells := range lines {
		page.WriteString("| " + strings.Join(list.Map(cells, literal), " | ") + " |\n")
		if i == 0 {
			page.WriteString("|---|---|" + strings.Repeat("--:|", len(cells)-2) + "\n")
		}
	}
}

// literal keeps users' text from being read as Markdown or HTML.
func literal(text string) string { return markdownEscaper.Replace(visible(text)) }

var markdownEscaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`,
	"|", `\|`, "~", `\~`, "#", `\#`, "$", `\$`, "@", "&#64;", "://", `\://`, "www.", `www\.`,
)
