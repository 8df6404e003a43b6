package stored

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// WindowsOf returns those of a schedule whose cores repeat together after the frame.
func WindowsOf(s *arinc.Schedule, frame arinc.Duration) []Window {
	return list.Map(s.Windows, func(w arinc.Window) Window {
		window := Window{w.Partition.Label(), w.Core, w.Start, w.Duration, w.PeriodStart, 0}
		if w.Frame != frame {
			window.Frame = w.Frame
		}
		return window
	})
}

func scheduleOf(p *verifier.Platform, s *verifier.Schedule) Schedule {
	out := Schedule{
		ID:        s.ID,
		Name:      s.Name,
		Frame:     s.Frame,
		Skipped:   s.Skipped,
		Workloads: []Workload{},
		Chains:    list.Map(s.Chains, chainOf),
		Windows:   WindowsOf(s.Schedule, s.Frame),
	}
	if s.Skipped != "" {
		return out
	}
	for _, b := range s.BestEffort {
		if b.Process == nil {
			out.BestEffort = append(out.BestEffort, BestEffort{
				b.Partition.Label(), coreOf(b.Workload), b.Workload.Budget,
			})
		}
	}
	out.Policy = s.Policy
	out.QuietCores = s.HasQuietCores()
	if p.IsTimeTriggered() {
		out.Memory = list.Map(s.Memory, func(i memsched.Interval) Interval { return Interval(i) })
	} else {
		out.Budgets = list.Map(s.Memory[0].Budgets, limitOf)
	}
	for i, t := range s.Tasks {
		if i == 0 || t.Workload != s.Tasks[i-1].Workload {
			out.Workloads = append(out.Workloads, workloadOf(t))
		}
		if t.Process != nil {
			workload := &out.Workloads[len(out.Workloads)-1]
			workload.Processes = append(workload.Processes, processOf(t))
		}
	}
	return out
}

func chainOf(c *verifier.Chain) Chain {
	out := Chain{Name: c.Name, Verdict: verdicts[c.Outcome], Reason: c.Reason}
	if c.Latency > 0 {
		out.Latency = &c.Latency
	}
	if c.MaxLatency > 0 {
		out.MaxLatency = &c.MaxLatency
	}
	for i, v := range c.Visits {
		out.Steps = append(out.Steps, Step{
			v.Partition.Label(), c.Steps[i].Process, c.Steps[i].Delay,
			v.Queued, v.OutOfStep, v.AssumedPeriod, v.AssumedReleases,
		})
	}
	return out
}

func coreOf(w *arinc.Workload) *int {
	if w.Core == arinc.AnyCore {
		return nil
	}
	return &w.Core
}

func workloadOf(t *verifier.Task) Workload {
	out := Workload{
		Partition: t.Partition.Label(), Core: coreOf(t.Workload), Period: t.Period, Deadline: t.Deadline,
	}
	out.Source = t.Workload.Source
	out.Releases = t.Releases
	out.OnsetStep = t.OnsetStep
	out.Background = list.Map(t.Workload.Background, func(p arinc.Process) Background {
		return Background{p.Name, p.Priority}
	})
	if t.Process == nil {
		out.Execution = t.Workload.Execution.Nanoseconds()
		out.Transactions = &t.Workload.Transactions
		out.Headroom = headroomOf(t)
	}
	return out
}

func processOf(t *verifier.Task) Process {
	p := t.Process
	out := Process{
		p.Name, p.Period, p.Deadline, p.Priority, p.Execution.Nanoseconds(), p.Blocking.Nanoseconds(),
		p.BlockingTransactions, p.Transactions, nil, p.Sporadic, headroomOf(t), p.Source,
	}
	if response, met := t.Response(); met {
		out.WorstResponse = &response
	}
	return out
}

// headroomOf is empty for a task that passes while another of its workload misses.
func headroomOf(t *verifier.Task) string {
	if _, hasHeadroom := t.Headroom(); hasHeadroom || t.Worst != nil && !t.Worst.Passed {
		return t.Margin()
	}
	return ""
}

// ActivationOf returns what a report says of one.
func ActivationOf(p *verifier.Platform, a *verifier.Activation) Activation {
	ending := func(span *memsched.Periods) *memsched.Periods {
		if *span == verifier.Never {
			return nil
		}
		return span
	}
	out := Activation{
		Partition: a.Task.Partition.Label(), Core: coreOf(a.Task.Workload), Index: a.Index, Release: a.Release,
		Execution: a.Load.Execution, Transactions: a.Load.Transactions,
		AvailableTime: p.Duration(a.Available), Verdict: "fail",
	}
	if p.IsTimeTriggered() {
		out.Periods = &Periods{a.Available, ending(&a.Span), ending(&a.PublishedSpan)}
	}
	if span, ends := a.SpanTime(); ends {
		out.SpanTime = &span
	}
	if a.Passed && a.Pooled {
		out.Regulated = &a.Regulated
	} else if a.Passed {
		out.Price = a.Price.String()
	}
	if a.Passed {
		out.Verdict = "pass"
		out.SpareSlots = &a.Spare.Execution
		out.SpareTransactions = &a.Spare.Transactions
	}
	if process := a.Task.Process; process != nil {
		out.Process = process.Name
		if a.Passed {
			out.Response = new(a.Finish - a.Release)
		}
	}
	return out
}
