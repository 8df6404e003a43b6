package reports

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// findings lists the first few of each kind, unless only one more would be left out.
func (t terminal) findings(findings []verifier.Finding) {
	const mostOfAKind = 5
	totals, listed := map[kindOfFinding]int{}, map[kindOfFinding]int{}
	for _, f := range findings {
		if !f.IsAccepted() {
			totals[kindOfEach(f)]++
		}
	}
	folded := map[string][]verifier.Finding{}
	for _, f := range findings {
		var reason string
		switch kind := kindOfEach(f); {
		case f.Waiver != nil:
			reason = "waived"
		case f.Known:
			reason = "known"
		case listed[kind] == mostOfAKind && totals[kind] > mostOfAKind+1:
			reason = "more like those above"
		default:
			listed[kind]++
		}
		if reason == "" || !t.Fold {
			t.finding(f)
		} else {
			folded[reason] = append(folded[reason], f)
		}
	}
	for _, reason := range []string{"more like those above", "known", "waived"} {
		if counted := countedByKind(folded[reason]); len(counted) > 0 {
			t.line(t.paint("aside", reason+": "+phrase.And(counted)+" (--all lists them)"))
		}
	}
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
	if !t.Excerpts {
		return
	}
	if text := at.Excerpt(); text != "" {
		t.line(t.paint("aside", fmt.Sprintf("%8d |", at.Line)) + " " + Printable(text))
	}
}
