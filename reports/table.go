package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// spanText is for spans of whole regulation periods.
func spanText(p *verifier.Platform, span memsched.Periods) string {
	switch {
	case span == verifier.Never:
		return "never"
	case span > memsched.Periods(arinc.MaxDuration/p.Duration(1)):
		return "over " + arinc.MaxDuration.String()
	}
	return p.Duration(span).String()
}

// row is an activation as the tables show it.
type row struct {
	Verdict                                     shownVerdict
	Task, Cores, Release                        string
	Span, Published, Available, Margin          string
	SpareExecution, SpareTransactions, Response string
}

const blank = "-"

func rowOf(p *verifier.Platform, a *verifier.Activation) row {
	var cores []int
	for _, run := range a.Runs {
		cores = append(cores, run.Core)
	}
	slices.Sort(cores)
	r := row{
		Verdict: verdictOf(a), Task: a.Task.Label(), Release: a.Release.String(),
		Cores: cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(slices.Compact(cores)), "[]"), " ", ","), blank),
		Span:  a.Needs(), Available: p.Duration(a.Available).String(),
		Published: blank, Margin: blank, SpareExecution: blank, SpareTransactions: blank, Response: blank,
	}
	if hasOtherPublishedSpan(p, a) {
		r.Published = spanText(p, a.PublishedSpan)
	}
	return r
}

func hasOtherPublishedSpan(p *verifier.Platform, a *verifier.Activation) bool {
	return p.IsTimeTriggered() && a.PublishedSpan != a.Span
}

// worstRow is a task's worst activation, with the task's headroom and a process's worst response time.
func worstRow(m *verifier.Module, t *verifier.Task) row {
	r := rowOf(m.Platform, t.Worst)
	spare, hasHeadroom := t.Headroom()
	if hasHeadroom || !t.Worst.Passed {
		r.Margin = t.Margin()
	}
	if hasHeadroom {
		r.SpareExecution = "+" + m.Platform.Time(spare.Execution)
	}
	if hasHeadroom && m.Platform.CountsTransactions() {
		r.SpareTransactions = fmt.Sprint("+", spare.Transactions)
	}
	if t.Process != nil {
		r.Response = responseText(t)
	}
	return r
}

func responseText(t *verifier.Task) string {
	if response, met := t.Response(); met {
		return fmt.Sprintf("%v of %v", response, t.Process.Deadline)
	}
	return fmt.Sprintf("over %v", t.Process.Deadline)
}

func hasProcesses(s *verifier.Schedule) bool {
	return slices.ContainsFunc(s.Tasks, func(t *verifier.Task) bool { return t.Process != nil })
}

// table returns the heading and then a line for each task of a schedule.
func table(m *verifier.Module, s *verifier.Schedule) [][]string {
	lines := [][]string{
		{
			"", "partition", "core", "worst at", "span", "published", "available", "headroom", "spare execution",
			"spare transactions", "response",
		},
	}
	for _, t := range s.Tasks {
		r := worstRow(m, t)
		lines = append(lines, []string{
			string(r.Verdict), r.Task, r.Cores, r.Release, r.Span, r.Published, r.Available, r.Margin, r.SpareExecution,
			r.SpareTransactions, r.Response,
		})
	}
	for _, u := range s.Unchecked {
		blanks := slices.Repeat([]string{blank}, len(lines[0])-2)
		lines = append(lines, append([]string{string(unchecked), u.Partition.Label()}, blanks...))
	}
	for _, b := range s.BestEffort {
		blanks := slices.Repeat([]string{blank}, len(lines[0])-2)
		lines = append(lines, append([]string{string(unchecked), b.Label() + " (" + kindOf(b) + ")"}, blanks...))
	}
	unused := map[string]bool{
		"published": !slices.ContainsFunc(s.Tasks, func(t *verifier.Task) bool {
			return hasOtherPublishedSpan(m.Platform, t.Worst)
		}),
		"spare transactions": !m.Platform.CountsTransactions(),
		"response":           !hasProcesses(s),
	}
	for column, heading := range slices.Backward(slices.Clone(lines[0])) {
		for i := range lines {
			if unused[heading] {
				lines[i] = slices.Delete(lines[i], column, column+1)
			}
		}
	}
	return lines
}
