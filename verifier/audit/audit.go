// Package audit re-checks a JSON report of a653verify by another route.
//
// It shares no code with the analysis and imports only the standard library.
// It derives every activation again from the report's windows (derive.go),
// evaluates each certificate with math/big (certificate.go), and compares
// (audit.go). Those three files are all that a pass has to trust.
package audit

import (
	"fmt"
	"math/big"
	"slices"
)

// Outcome is what an audit found. The report is true if there are no Faults.
type Outcome struct {
	Faults []string
	// Notes say what the report does not claim, and so was not proved.
	Notes          []string
	Proved, Failed int // activations whose pass, or failure, was confirmed
}

func (o *Outcome) fault(where, format string, args ...any) {
	o.Faults = append(o.Faults, where+": "+fmt.Sprintf(format, args...))
}

// Check audits everything but the hashes of the inputs. It returns an error
// for a report that passes its limits.
func (r *Report) Check() (Outcome, error) {
	var o Outcome
	if len(r.Modules) == 0 {
		o.fault("the report", "it has no modules")
	}
	for _, m := range r.Modules {
		work := effort(maxEffort)
		if o.module(m, r.Strict, &work); work < 0 {
			return Outcome{}, fmt.Errorf("%s passes the audit's limit of %d steps", m.File, int64(maxEffort))
		}
	}
	return o, nil
}

func (o *Outcome) module(m module, strict bool, work *effort) {
	complete, failedBefore, scheduled := m.Platform != nil && len(m.Schedules) > 0, o.Failed, map[string]bool{}
	for _, s := range m.Schedules {
		if m.Platform == nil || s.Skipped != "" {
			if complete = false; len(s.Activations) > 0 {
				o.fault(m.File, "schedule %s has activations but claims not to be analysed", s.ID)
			}
			continue
		}
		complete = o.schedule(fmt.Sprintf("%s: schedule %s", m.File, s.ID), *m.Platform, s, work) && complete
		for _, w := range s.Windows {
			scheduled[w.Partition] = true
		}
	}
	o.status(m, complete, o.Failed > failedBefore, strict, len(scheduled))
}

// status holds a module's verdict to what the audit has confirmed.
func (o *Outcome) status(m module, complete, missed, strict bool, scheduled int) {
	reports := func(rule string) bool {
		return slices.ContainsFunc(m.Findings, func(f finding) bool { return f.Rule == rule })
	}
	failing := missed || m.Platform != nil && !complete || slices.Contains(m.Checks, check{"failed"}) || slices.ContainsFunc(m.Findings, func(f finding) bool {
		return f.Waived == "" && (f.Severity == "error" || strict && f.Severity == "warning")
	})
	switch {
	case m.Status == "error" && len(m.Schedules) == 0 && !m.SpansChecked:
		o.Notes = append(o.Notes, m.File+": it could not be read, so the report claims nothing")
	case m.Status != map[bool]string{false: "pass", true: "fail"}[failing] || m.SpansChecked != complete:
		o.fault(m.File, "its status (%s, spans checked: %t) does not follow from its findings and activations", m.Status, m.SpansChecked)
	case m.Platform == nil && !reports("timing-missing"):
		o.fault(m.File, "it has no platform, and no finding that says so")
	case complete && !failing && scheduled < len(m.Partitions) && !reports("partition-unscheduled"):
		o.fault(m.File, "some partitions have no windows, and no finding says so")
	case failing:
		o.Notes = append(o.Notes, m.File+": the module fails, as the report says")
	case !complete:
		o.Notes = append(o.Notes, m.File+": spans were not checked, as the report says")
	}
}

// schedule reports whether every window's partition has a workload.
func (o *Outcome) schedule(where string, p platform, s schedule, work *effort) bool {
	t, err := newTimeline(p, s, work)
	if err != nil {
		o.fault(where, "%v", err)
		return true
	}
	claims := map[identity]activation{}
	for _, a := range s.Activations {
		if _, repeated := claims[a.identity()]; repeated {
			o.fault(where, "%v is listed twice", a.identity())
		}
		claims[a.identity()] = a
	}
	for _, w := range s.Workloads {
		if err := t.eachDuty(w, func(d duty) {
			claim, listed := claims[d.identity]
			if delete(claims, d.identity); !listed {
				o.fault(where, "%v is missing", d.identity)
			} else if problem := o.compare(t, d, claim); problem != "" {
				o.fault(where, "%v: %s", d.identity, problem)
			}
		}); err != nil {
			o.fault(where, "the workload of %q: %v", w.Partition, err)
		}
	}
	o.worstResponses(where, s)
	for _, a := range s.Activations {
		if _, stray := claims[a.identity()]; stray {
			o.fault(where, "%v follows from no workload", a.identity())
		}
	}
	return len(t.unclaimed) == 0
}

// compare returns what is wrong with a claim, if anything.
func (o *Outcome) compare(t *timeline, d duty, a activation) string {
	own, published := t.curves(d, t.StallModel == "guarded"), t.curves(d, false)
	load, passes := own.firstFit(d.stages)
	publishedLoad, _ := published.firstFit(d.stages)
	available := d.stages[len(d.stages)-1].periods
	switch {
	case a.ReleaseNs != d.release || a.AvailablePeriods != available:
		return fmt.Sprintf("the windows release it at %d ns with %d periods, not at %d ns with %d", d.release, available, a.ReleaseNs, a.AvailablePeriods)
	case a.ExecutionSlots != load.execution || a.Transactions != load.transactions:
		return fmt.Sprintf("its workload gives %d slots and %d transactions, not %d and %d", load.execution, load.transactions, a.ExecutionSlots, a.Transactions)
	case a.Verdict == "pass" && (a.Span == nil || *a.Span < 0 || *a.Span > available || !own.proves(a.Price, load, *a.Span)):
		return fmt.Sprintf("the price %q does not prove that it finishes within its span and its %d periods", a.Price, available)
	case a.Verdict != map[bool]string{true: "pass", false: "fail"}[passes]:
		return fmt.Sprintf("the verdict %q is wrong", a.Verdict)
	case !own.isSpan(a.Span, load) || !published.isSpan(a.PublishedSpan, publishedLoad):
		return "its span or its published span is not the least that suffices"
	case !passes && (a.Price != "" || a.ResponseNs != nil):
		return "it fails, yet has a price or a response time"
	case !passes:
		o.Failed++
		return ""
	case a.Process != "" && (a.ResponseNs == nil || *a.ResponseNs != t.finish(d, *a.Span)-d.release):
		return "its response time does not follow from its span"
	case !own.isHeadroom(d.stages, work{execution: a.SpareSlots}, work{execution: 1}) ||
		!own.isHeadroom(d.stages, work{transactions: a.SpareTransactions}, work{transactions: 1}):
		return "its headroom is misstated"
	}
	o.Proved++
	return ""
}

// slots divides exact decimal nanoseconds, plus n times more, by the latency.
func (p platform) slots(ns decimal, n int64, more decimal, roundUp bool) int64 {
	ratio := new(big.Rat).Mul(big.NewRat(n, 1), &more.Rat)
	ratio.Quo(ratio.Add(ratio, &ns.Rat), &p.TransactionLatencyNs.Rat)
	whole := new(big.Int).Quo(ratio.Num(), ratio.Denom())
	if whole.Cmp(big.NewInt(largest)) > 0 {
		return largest + 1
	}
	if roundUp && !ratio.IsInt() {
		return whole.Int64() + 1
	}
	return whole.Int64()
}
