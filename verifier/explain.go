package verifier

import (
	"fmt"
	"math"

	"github.com/a653verify/a653verify/memsched"
)

// Explanation says why an activation's span is what it is.
type Explanation struct {
	// Periods is the span or, if that never ends, the available periods.
	Periods memsched.Periods
	Stall   memsched.Slots // the worst in those periods, rounded up

	Verdict   string // what it needs and what it has
	Breakdown string // into execution, transactions and stall
	Advice    string // its headroom, or what would make it fit

	// Stretches are the budgets that hold during its runs, and Supply their analysis.
	Stretches []memsched.Stretch
	Supply    *memsched.Supply
}

// String joins the explanation into one line.
func (e Explanation) String() string { return e.Verdict + " (" + e.Breakdown + "); " + e.Advice }

// Explain is computed on request, since most reports need few of them.
func (a *Activation) Explain() Explanation {
	if a.Task == nil || a.Task.schedule == nil {
		return Explanation{
			Verdict:   "was not analysed",
			Breakdown: "no load",
			Advice:    "verify its module",
			Supply:    new(memsched.Supply),
		}
	}
	s := a.Task.schedule
	e := Explanation{Periods: a.Span}
	supplier := s.supplier
	e.Stretches, _ = supplier.Select(a.Runs, math.MaxInt)
	e.Supply, _ = supplier.Supply() // the analysis has accepted these stretches
	if a.Span == Never {
		e.Periods = a.Available
	}
	e.Stall = e.Supply.Stall(a.Load.Transactions, e.Periods)
	e.Verdict = a.verdict()
	e.Advice = a.advice()
	e.Breakdown = fmt.Sprintf("execution %s, %s taking %s, stall %s",
		s.platform().Time(a.Load.Execution), countOf(a.Load.Transactions, "transaction"),
		s.platform().Time(memsched.Slots(a.Load.Transactions)), s.platform().Time(e.Stall))
	if a.Task.Process != nil {
		e.Breakdown = "with blocking and preemption: " + e.Breakdown
	}
	return e
}

func (a *Activation) verdict() string {
	within := ""
	if p := a.Task.Process; p != nil {
		within = fmt.Sprintf(" before its deadline of %v", p.Deadline)
	}
	switch {
	case a.Passed:
		return fmt.Sprintf("needs %d of the %s that it has%s",
			a.Span, countOf(a.Available, "regulation period"), within)
	case a.Available == 0:
		return "has no whole regulation period" + within
	case a.Span == Never:
		return fmt.Sprintf("does not finish in its %s%s, nor ever under its last budgets",
			countOf(a.Available, "regulation period"), within)
	}
	return fmt.Sprintf("needs %s but has %d%s", countOf(a.Span, "regulation period"), a.Available, within)
}

func (a *Activation) advice() string {
	t := a.Task
	switch {
	case !a.Passed:
		return t.advice
	case !t.hasHeadroom:
		return "there is no headroom, since its workload misses elsewhere"
	}
	execution := t.schedule.platform().Time(t.spare.Execution)
	text := fmt.Sprintf("execution can grow by %s, or transactions by %d", execution, t.spare.Transactions)
	if t.schedule.Policy != "" {
		text += ", if the derived budgets are kept"
	}
	return text
}
