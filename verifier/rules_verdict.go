package verifier

import (
	"fmt"
	"strconv"
)

var spanExceedsWindow = Rule{
	Name: "span-exceeds-window", Severity: Error,
	Doc: `Under worst-case memory contention, an activation needs more time than its windows hold.
The finding describes the partition's worst activation and what would make it fit. The plan command searches for
budgets that fit all partitions at once. It cannot be waived.`,
	Run: func(p *Pass) {
		p.reportMisses(func(t *Task) bool { return t.Process == nil }, "every workload lists processes")
	},
}

var processDeadline = Rule{
	Name: "process-deadline", Severity: Error,
	Doc: `A process can miss its deadline.
The load is one job of the process, its blocking, and the jobs of equal or higher priority that can be released
before it ends, starting from any activation of the partition. It cannot be waived.`,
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
		f.Related = []Related{{a.Position, "it is released with this window"}}
		subject = "process " + subject
	}
	if len(t.Activations) > 1 {
		subject += fmt.Sprintf(" misses %d of its %d activations%s; the worst, at %v,",
			t.misses(), len(t.Activations), p.in(s.Schedule), a.Release)
	} else {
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
