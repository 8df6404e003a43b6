package app

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

// compareRegulators answers what each kind of regulator would do for a module.
func compareRegulators(console io.Writer, request plan.Request, style reports.Options) error {
	alternatives, err := plan.Compare(request)
	if failure, ok := errors.AsType[*plan.Failure](err); ok {
		_ = reports.Findings(console, failure.Findings, style) // see say
		say(console, "no comparison: %s", failure.Reason)
		return exitFindings
	}
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(console, 0, 0, 2, ' ', 0)
	writeRow := func(cells ...string) {
		for i := range cells {
			cells[i] = reports.Printable(cells[i])
		}
		_, _ = io.WriteString(table, strings.Join(cells, "\t")+"\n") // see say
	}
	writeRow("regulator", "budgets", "fits", "headroom", "tightest")
	for _, a := range alternatives {
		writeRow(append([]string{string(a.Regulator), cmp.Or(string(a.Shape), "-")}, outcomeCells(a.Module)...)...)
	}
	_ = table.Flush()
	if p := alternatives[1].Module.Platform; p != nil {
		say(console, "")
		say(console, `Each row has the best budgets that were found, at RegulationPeriod="%v" and `+
			`TransactionsPerEvent="%d".`,
			p.RegulationPeriod, p.TransactionsPerEvent)
		if p.QuietIdleCores {
			say(console, "The time-triggered rows do without IdleCores, since their budgets take its place.")
		}
		say(console, "To choose one, set Regulator on <Platform>.")
	}
	return nil
}

func outcomeCells(m *verifier.Module) []string {
	tightest := m.Tightest()
	switch {
	case !m.SpansChecked():
		return []string{"-", "-", "not analysed: " + whyNotAnalysed(m)}
	case tightest == nil:
		return []string{"-", "-", "nothing is scheduled"}
	case tightest.Passed:
		return []string{"yes", tightest.Task.Margin(), tightest.Task.Label()}
	}
	return []string{"no", tightest.Task.Margin(), tightest.Task.Label()}
}

// whyNotAnalysed leaves out the way out, which is for one who has chosen the regulator.
func whyNotAnalysed(m *verifier.Module) string {
	message := "an error stops the analysis"
	if len(m.Errors) > 0 {
		message = m.Errors[0].Message
	}
	for _, f := range m.Findings {
		isCause := func(s *verifier.Schedule) bool { return strings.Contains(s.Skipped, f.Rule) }
		if f.Fails && slices.ContainsFunc(m.Schedules, isCause) {
			message = f.Message
			break
		}
	}
	cause, _, _ := strings.Cut(message, "; ")
	return cause
}
