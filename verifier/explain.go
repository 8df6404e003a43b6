package verifier

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
)

// Explanation says why an activation's span is what it is.
type Explanation struct {
	// Periods is the span or, if that never ends, the time that is available.
	Periods memsched.Periods
	Stall   memsched.Slots // the worst in those periods, rounded up

	Verdict   string // what it needs and what it has
	Breakdown string // into execution, transactions and stall
	Advice    string // its headroom, or what would make it fit

	// Under a time-triggered regulator, Stretches are the budgets that hold during its
	// runs, and Supply their analysis. Under any other they are empty.
	Stretches []memsched.Stretch
	Supply    *memsched.Supply
	// Free is then the supply of its Periods, or else nil. Lost is what they lose at
	// the starts of windows.
	Free *memsched.FreeSupply
	Lost memsched.Slots
	// Masters holds, for each, by how much the Stall would be less without it.
	Masters []memsched.Slots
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
	if a.Span == Never {
		e.Periods = a.Available
	}
	supplier := s.supplier
	supplier.Select(a.Runs, math.MaxInt)
	stallOn := func(memory memsched.Platform) memsched.Slots {
		supply, _ := supplier.SupplyOn(memory) // the analysis has accepted these runs
		return supply.Bound(a.Load.Transactions, e.Periods).Stall
	}
	p := s.platform()
	var stallsWithout []memsched.Slots
	for master := range p.Masters() {
		stallsWithout = append(stallsWithout, stallOn(withoutMaster(p.Memory, master)))
	}
	e.Stall = stallOn(p.Memory) // last, since the supplier keeps what it has built
	for _, without := range stallsWithout {
		e.Masters = append(e.Masters, e.Stall-without)
	}
	e.Stretches, e.Supply = supplier.Table()
	if !p.IsTimeTriggered() {
		e.Free, e.Lost = supplier.Free(e.Periods)
	}
	e.Verdict = a.verdict()
	e.Advice = a.advice()
	e.Breakdown = a.breakdown(e)
	return e
}

func withoutMaster(memory memsched.Platform, master int) memsched.Platform {
	traffic := *memory.Traffic
	traffic.Masters = slices.Concat(traffic.Masters[:master], traffic.Masters[master+1:])
	memory.Traffic = &traffic
	return memory
}

func (a *Activation) breakdown(e Explanation) string {
	p := a.Task.schedule.platform()
	text := "execution " + p.Time(a.Load.Execution)
	if p.CountsTransactions() {
		transactions := memsched.Slots(a.Load.Transactions)
		text += fmt.Sprintf(", %s taking %s, stall %s",
			phrase.Count(transactions, "transaction"), p.Time(transactions), p.Time(e.Stall))
	}
	if e.Lost > 0 {
		text += fmt.Sprintf(", %s lost at the start of windows", p.Time(e.Lost))
	}
	if a.Task.Process != nil {
		text = "with blocking and preemption: " + text
	}
	return text
}

// Needs is the span as a time of three digits or so. It is rounded up, but not beyond
// the time that a pass has.
func (a *Activation) Needs() string {
	span, ends := a.SpanTime()
	switch {
	case a.Span == Never:
		return "never"
	case !ends:
		return "over " + arinc.MaxDuration.String()
	}
	p := a.Task.schedule.platform()
	if p.IsTimeTriggered() {
		return span.String()
	}
	step := threeDigitStep(span)
	rounded := (span + step - 1) / step * step
	if a.Passed {
		rounded = min(rounded, p.Duration(a.Available))
	}
	return rounded.String()
}

func (a *Activation) verdict() string {
	p := a.Task.schedule.platform()
	within := ""
	if process := a.Task.Process; process != nil {
		if background := backgroundAbove(a.Task.Workload, process); background != nil {
			return fmt.Sprintf("may never run, since the background process %q has at least its priority",
				background.Name)
		}
		within = fmt.Sprintf(" before its deadline of %v", process.Deadline)
	}
	has := p.Duration(a.Available).String() + within
	switch {
	case a.Passed:
		return fmt.Sprintf("needs %s of its %s", a.Needs(), has)
	case a.Available == 0 && p.IsTimeTriggered():
		return "has no whole regulation period" + within
	case a.Available == 0:
		return "has no window" + within
	case a.Span == Never:
		return fmt.Sprintf("does not finish in its %s, nor ever under its last budgets", has)
	}
	return fmt.Sprintf("needs %s but has %s", a.Needs(), has)
}

func (a *Activation) advice() string {
	t := a.Task
	switch {
	case !a.Passed:
		return cmp.Or(t.advice, generalAdvice)
	case !t.hasHeadroom:
		return "there is no headroom, since its workload misses elsewhere"
	}
	p := t.schedule.platform()
	text := "execution can grow by " + p.Time(t.spare.Execution)
	if p.CountsTransactions() {
		text += fmt.Sprintf(", or transactions by %d", t.spare.Transactions)
	}
	if t.schedule.Policy != "" {
		text += ", if the derived budgets are kept"
	}
	return text
}
