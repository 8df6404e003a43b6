package reports

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/baseline"
)

// changesTitle says with what a module was compared.
func changesTitle(m *verifier.Module, c *baseline.Changes, o Options) string {
	switch c.File {
	case "":
		return fmt.Sprintf("%s has no result for this module, so nothing is known", o.Baseline.File)
	case filepath.ToSlash(m.File):
		return "since " + o.Baseline.File
	}
	return fmt.Sprintf("since %s in %s", c.File, o.Baseline.File)
}

// change is a line of what has changed.
type change struct {
	State      baseline.State
	Text, Rule string
}

func changeLines(c *baseline.Changes) []change {
	if c.File == "" {
		return nil
	}
	lines := list.Map(c.Findings, func(f baseline.Finding) change {
		text := string(f.Severity) + ": " + f.Statement
		switch f.State {
		case baseline.Changed:
			text += "; it was: " + f.Was
		case baseline.Remains:
			text += "; it cannot be waived, so it is never known"
		case baseline.Unchecked:
			text += "; it is gone, but its rule could not check everything"
		case baseline.New, baseline.Mended:
		}
		return change{f.State, text, f.Rule}
	})
	for _, line := range c.Inputs {
		lines = append(lines, change{State: "input", Text: line})
	}
	return lines
}

const nothingChanged = "no finding, workload or window has changed"

// headroomTable returns the heading and then a line for each task, or nothing.
func headroomTable(c *baseline.Changes) [][]string {
	if len(c.Headroom) == 0 {
		return nil
	}
	figure := "headroom"
	if c.HeadroomIsSpare {
		figure = "spare execution"
	}
	first := c.Headroom[0].Schedule
	hasSeveral := slices.ContainsFunc(c.Headroom, func(h baseline.Headroom) bool { return h.Schedule != first })
	lines := [][]string{{"", "partition", figure + " before", "now"}}
	for _, h := range c.Headroom {
		line := []string{"", h.Task, cmp.Or(h.Before, blank), cmp.Or(h.After, blank)}
		if hasSeveral {
			line[0] = h.Schedule
			lines[0][0] = "schedule"
		}
		lines = append(lines, line)
	}
	return lines
}

// notVerifiedSentence is empty unless the baseline has modules that the result lacks.
func notVerifiedSentence(o Options) string {
	if o.Baseline == nil || len(o.Baseline.NotVerified) == 0 {
		return ""
	}
	return fmt.Sprintf("Not verified, though %s has them: %s.", o.Baseline.File, phrase.And(o.Baseline.NotVerified))
}
