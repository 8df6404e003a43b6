package reports

import (
	"fmt"

	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/baseline"
)

func (t terminal) changes(m *verifier.Module, c *baseline.Changes) {
	const mostOfAState = 20
	lines := changeLines(c)
	title := changesTitle(m, c, t.Options)
	switch {
	case c.File == "":
	case len(lines) == 0:
		title += ": " + nothingChanged
	default:
		title += ":"
	}
	t.line("\n" + Printable(title))
	counts := map[baseline.State]int{}
	for i, line := range lines {
		counts[line.State]++
		more := counts[line.State] - mostOfAState
		switch {
		case more <= 0 || !t.Fold:
			t.change(line)
		case i == len(lines)-1 || lines[i+1].State != line.State:
			t.change(change{State: line.State, Text: fmt.Sprintf("%d more (--all lists them)", more)})
		}
	}
	if headroom := headroomTable(c); headroom != nil {
		t.table(headroom)
	}
}

func (t terminal) change(c change) {
	text := fmt.Sprintf("  %-9s %s", c.State, Printable(c.Text))
	if c.Rule != "" {
		text += " " + t.paint("aside", "["+c.Rule+"]")
	}
	t.line(text)
}
