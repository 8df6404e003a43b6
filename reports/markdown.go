package reports

import (
	"fmt"
	"io"
	"strings"

	"github.com/a653verify/a653verify/verifier"
)

// GitHub drops a step summary of more than 1 MiB.
const markdownMaxBytes = 900_000

// Markdown writes a summary for a CI job's page.
func Markdown(w io.Writer, r *verifier.Result, _ Options) error {
	var page strings.Builder
	worst, counts := overall(r)
	fmt.Fprintf(&page, "## %s: %s %s\n\n", toolName, worst.Mark(), worst.Word())
	if len(r.Modules) > 1 {
		page.WriteString(counts + "\n\n")
	}
	for _, m := range r.Modules {
		fmt.Fprintf(&page, "- **%s** %s: %s\n", shownVerdictOf(m).Word(), literal(m.File), literal(moduleSentence(m)))
	}
	for _, m := range r.Modules {
		if page.Len() < markdownMaxBytes {
			markdownModule(&page, m)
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

func markdownModule(page *strings.Builder, m *verifier.Module) {
	fmt.Fprintf(page, "\n### %s\n\n", literal(m.File))
	for _, err := range m.Errors {
		fmt.Fprintf(page, "- **error** %s\n", literal(err.Error()))
	}
	for _, f := range m.Findings {
		fmt.Fprintf(page, "- **%s** `%s` %s\n", f.Severity, f.Rule, literal(f.Position.String()+": "+messageOf(f)))
	}
	if !hasAssumptions(m) {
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

func markdownTable(page *strings.Builder, lines [][]string) {
	for i, cells := range lines {
		page.WriteString("| " + strings.Join(each(cells, literal), " | ") + " |\n")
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
