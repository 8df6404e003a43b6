package verifier

import (
	"fmt"
	"strconv"

	"github.com/a653verify/a653verify/memsched"
)

var spanExceedsWindow = Rule{
	Name: "span-exceeds-window", Severity: Error,
	Doc: `Under worst-case memory contention, an activation needs more time than its windows hold.
The finding describes the partition's worst activation and what would make it fit. The plan command searches for
budgets that fit all partitions at once. It cannot be waived.`,
	Run: func(p *Pass) {
		p.reportMisses(func(t *Task) bool {
			return t.Process == nil
		}, "every workload lists processes, or is best effort")
	},
}

var processDeadline = Rule{
	Name: "process-deadline", Severity: Error,
	Doc: `A process can miss its deadline.
The load is one job of the process, its blocking, and the jobs of equal or higher priority that can be released
before it ends, starting from any activation of the partition or, with a sporadic process, from any instant. Nothing
can be proved at or below the priority of a background process. It cannot be waived.`,
	Run: func(p *Pass) {
		p.reportMisses(func(t *Task) bool { return t.Process != nil }, "no workload lists processes")
	},
}

// reportMisses skips the rule, for the given reason, if no task is of its kind.
func (p *Pass) reportMisses(isOfKind func(*Task) bool, noneOfKind string) {
	var checked bool
	for _, s := range p.Schedules {
		if s.Skipped != "" {
			p.Skip(s.Skipped)
			continue
		}
		for _, u := range s.Unchecked {
			p.Skip(fmt.Sprintf("%q was not checked: %s", u.Partition.Label(), u.Reason))
		}
		for _, t := range s.Tasks {
			if !isOfKind(t) {
				continue
			}
			checked = true
			if t.misses() > 0 {
				p.Report(p.describeMiss(s, t))
			}
		}
	}
	if !checked && len(p.skipReasons) == 0 {
		p.Skip(noneOfKind)
	}
}

func (p *Pass) describeMiss(s *Schedule, t *Task) Finding {
	a := t.Worst
	f := Finding{Partitions: about(t.Partition), unwaivable: true}
	subject := strconv.Quote(t.Label())
	if t.Process == nil {
		f.Position = a.Position
		f.Related = []Related{{t.Workload.Position, "the workload is here"}}
	} else {
		f.Position = t.Process.Position
		if !t.Process.Sporadic {
			f.Related = []Related{{a.Position, "it is released with this window"}}
		}
		subject = "process " + subject
	}
	switch {
	case t.Process != nil && backgroundAbove(t.Workload, t.Process) != nil:
		f.Related = []Related{{backgroundAbove(t.Workload, t.Process).Position, "the background process is here"}}
		f.Message = subject + p.in(s.Schedule) + " " + a.verdict() + "; " + a.advice()
		return f
	case t.Process != nil && t.Process.Sporadic:
		subject += fmt.Sprintf(", if it is released at %v%s,", a.Release, p.in(s.Schedule))
	case len(t.Activations) > 1:
		subject += fmt.Sprintf(" misses %d of its %d activations%s; the worst, at %v,",
			t.misses(), len(t.Activations), p.in(s.Schedule), a.Release)
	default:
		subject += p.in(s.Schedule)
	}
	f.Message = subject + " " + a.Explain().String()
	return f
}

var budgetsDerived = Rule{
	Name: "budgets-derived", Severity: Note,
	Doc: `The verdict rests on budgets that a policy derived.
It holds only if the target's regulator is configured with those same budgets. They are in the JSON and HTML
reports, and the plan command writes explicit ones into the timing file. Headroom holds for these budgets too: a
policy derives others once a workload changes.`,
	Run: func(p *Pass) {
		for _, s := range p.Schedules {
			if s.Skipped != "" {
				p.Skip(s.Skipped)
			} else if s.Policy != "" {
				p.Reportf(p.bound.platform.Position, "the verdict%s rests on budgets derived by the %s policy; "+
					"the target must be configured with them, or with those that `a653verify plan` writes",
					p.in(s.Schedule), s.Policy)
			}
		}
	},
}

var bestEffort = Rule{
	Name: "best-effort", Severity: Note,
	Doc: `Nothing is proved for a best-effort partition or a background process.
It is a rival like any other, and the rest is proved whatever it does. It is a warning where the budgets leave such a
partition less than its Budget.`,
	Run: func(p *Pass) {
		if !p.needsTiming() {
			return
		}
		reported := map[BestEffort]bool{}
		for _, s := range p.Schedules {
			if s.Skipped != "" {
				p.Skip(s.Skipped)
			}
			for _, b := range s.BestEffort {
				if !reported[b] {
					reported[b] = true
					p.reportBestEffort(b)
				}
			}
			p.checkReservedBudgets(s)
		}
	},
}

func (p *Pass) reportBestEffort(b BestEffort) {
	p.Skip("nothing is proved for best-effort work")
	at, kind := b.Workload.Position, "is best effort"
	if b.Process != nil {
		at, kind = b.Process.Position, "runs in the background"
	}
	message := fmt.Sprintf("nothing is proved for %q, which %s", b.Label(), kind)
	p.Report(Finding{Position: at, Partitions: about(b.Partition), Message: message})
}

func (p *Pass) checkReservedBudgets(s *Schedule) {
	for _, b := range s.derived.bindings {
		if s.Skipped != "" || b.workload == nil || b.workload.Budget == 0 {
			continue
		}
		if least := s.leastBudgetOf(b); least < memsched.Transactions(b.workload.Budget) {
			p.Report(Finding{
				Severity: Warning, Position: b.workload.Position, Partitions: about(b.partition),
				Message: fmt.Sprintf("%q has a Budget of %d, but gets as little as %d%s; "+
					"raise it in the <MemorySchedule>, or let `a653verify plan` find budgets",
					b.partition.Label(), b.workload.Budget, least, p.in(s.Schedule)),
			})
		}
	}
}
