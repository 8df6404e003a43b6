package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// These rules find passes that rest on more than the usual assumptions.

var publishedCurve = Rule{
	Name: "published-curve", Severity: Warning,
	Doc: `An activation passes only by the paper's stall curve, which is no bound.
That curve leaves out a request that is still waiting when a regulation period ends, and round-robin memory can
exceed its spans. Such a pass repeats the paper's result and proves nothing of the target.`,
	Run: func(p *Pass) {
		p.eachTask(func(s *Schedule, t *Task) {
			doubtful := repeats{Finding: Finding{Partitions: about(t.Partition)}}
			for i := range t.analysed() {
				if a := &t.analysed()[i]; a.publishedOnly {
					doubtful.add(a.Position, func() string {
						return fmt.Sprintf("%q passes at %v%s only by the published stall curve, "+
							"which a real execution can exceed; use the guarded stall model",
							t.Label(), a.Release, p.in(s.Schedule))
					})
				}
			}
			if doubtful.count > 0 {
				p.Report(doubtful.finding("activation"))
			}
		})
		if platform := p.bound.platform; platform == nil || platform.Memory.Model != memsched.Published {
			return
		}
		for _, s := range p.Schedules {
			p.reportDoubtfulFlows(s, doubt{
				extra: func(*Activation) memsched.Workload { return memsched.Workload{} }, isOfTheCurve: true,
				onlyIf: "by the published stall curve, which a real execution can exceed; use the guarded stall model",
			})
		}
	},
}

var requestLeftWaiting = Rule{
	Name: "request-left-waiting", Severity: Warning,
	Doc: `An activation passes only if the partition before it leaves no request waiting for memory.
A window that ends in the middle of its work can leave one, and when that is served it takes a unit of the next
partition's budget. Spans take a whole regulation period to be the partition's own, so this reports those without a
transaction to spare for each such window. Waive it if the kernel's switch drains requests before budgets are renewed.`,
	Run: func(p *Pass) {
		handovers := map[*Schedule]*handovers{}
		p.eachTask(func(s *Schedule, t *Task) {
			for i := range t.analysed() {
				a := &t.analysed()[i]
				if !a.Passed || s.platform().regulator().Requesters() == 1 ||
					int(a.ownSpare.Transactions) >= len(a.Runs) {
					continue
				}
				if handovers[s] == nil {
					handovers[s] = newHandovers(s)
				}
				if cutOff := handovers[s].cutOffBefore(a); len(cutOff) > int(a.ownSpare.Transactions) {
					p.reportWaitingRequest(s, a, cutOff[0])
					return
				}
			}
		})
		for _, s := range p.Schedules {
			if s.Skipped == "" && hasFlows(p.bound.timing) && s.platform().regulator().Requesters() > 1 {
				p.reportDoubtfulFlows(s, waitingRequestDoubt(newHandovers(s)))
			}
		}
	},
}

func waitingRequestDoubt(h *handovers) doubt {
	return doubt{
		extra: func(a *Activation) memsched.Workload {
			return memsched.Workload{Transactions: memsched.Transactions(len(h.cutOffBefore(a)))}
		},
		onlyIf: "if no partition leaves a request waiting for memory, which would spend the budget of the next; " +
			"allow it more time, or leave gaps between the windows",
	}
}

func (p *Pass) reportWaitingRequest(s *Schedule, a *Activation, cutOff *arinc.Window) {
	p.Report(Finding{
		Position: a.Position, Partitions: about(a.Task.Partition),
		Related: []Related{{cutOff.Position, "this window can end with a request waiting"}},
		Message: fmt.Sprintf("%q passes at %v%s only if %q leaves no request waiting for memory, "+
			"which would spend its budget; give it more time or budget, or leave a gap between their windows",
			a.Task.Label(), a.Release, p.in(s.Schedule), cutOff.Partition.Label()),
	})
}

var blockerUnlisted = Rule{
	Name: "blocker-unlisted", Severity: Warning,
	Doc: `A process passes only if what blocks it makes few transactions, and the timing data does not say so.
Without BlockingTransactions, a blocker's transactions are those of the listed processes of lower priority. This
process has a Blocking time and none of those, and would miss if that time were all transactions.`,
	Run: func(p *Pass) {
		p.eachTask(func(s *Schedule, t *Task) {
			if slices.ContainsFunc(t.analysed(), func(a Activation) bool { return a.needsQuietBlocker }) {
				p.reportUnlistedBlocker(s, t)
			}
		})
		for _, s := range p.Schedules {
			if slices.ContainsFunc(s.Tasks, hasUnlistedBlocker) {
				p.reportDoubtfulFlows(s, doubt{
					extra: unlistedBlockersLoad,
					onlyIf: "if a Blocking makes few transactions, and no process of lower priority is listed; " +
						"list the blocker, or give BlockingTransactions",
				})
			}
		}
	},
}

func (p *Pass) reportUnlistedBlocker(s *Schedule, t *Task) {
	p.Report(Finding{
		Position: t.Process.Position, Partitions: about(t.Partition),
		Message: fmt.Sprintf("%q passes%s only if its Blocking of %v makes few transactions, and no process of lower "+
			"priority is listed; list the blocker, or give BlockingTransactions",
			t.Label(), p.in(s.Schedule), t.Process.Blocking),
	})
}

// eachTask skips the rule for schedules that were not analysed.
func (p *Pass) eachTask(visit func(*Schedule, *Task)) {
	for _, s := range p.Schedules {
		if s.Skipped != "" {
			p.Skip(s.Skipped)
		}
		for _, t := range s.Tasks {
			visit(s, t)
		}
	}
}
