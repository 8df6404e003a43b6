package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var coresOutOfPhase = Rule{
	Name: "cores-out-of-phase", Severity: Error,
	Doc: `The cores can run a plan out of step with each other, and its spans depend on their being in step.
XtratuM and PRTOS switch plans on each core at the end of its own frame, so after a plan whose frames differ, or a
switch to the maintenance plan, the cores keep an offset. Constant budgets hold at every offset of whole regulation
periods: such a plan is analysed, with a note, and a policy derives constant budgets for it. Anything else stops the
analysis. If the switch can last for a whole activation, with some cores in each plan, both plans need the same
constant budgets, and a policy gives them even ones. Under any other regulator than a time-triggered one, every
offset is allowed for, but no core counts as quiet.`,
	Run: func(p *Pass) {
		if !p.needsTiming() {
			return
		}
		sound := map[*boundSchedule]*derivedSchedule{}
		for _, s := range p.derived {
			if p.checkPhase(s) {
				sound[s.boundSchedule] = s
			}
		}
		reported := map[*boundSchedule]bool{}
		for _, s := range p.derived {
			if sound[s.boundSchedule] == nil {
				continue
			}
			if other := conflictingPlan(s, sound); other == nil {
				p.notePhase(s)
			} else if reported[other] {
				p.stopAgain(s.boundSchedule)
			} else {
				reported[s.boundSchedule] = true
				const wayOut = "give both the same constant budgets, or " + useEqualFrames
				p.stop(s.boundSchedule, concurrencyFinding(s, other, wayOut))
			}
		}
	},
}

// checkPhase reports whether a schedule's spans hold at the offsets that its
// cores can have.
func (p *Pass) checkPhase(s *derivedSchedule) bool {
	if s.phaseLoss == nil && len(s.concurrentPlans) == 0 {
		return true
	}
	if reason := p.stops.reasonToSkip(s.boundSchedule); reason != "" {
		p.Skip(reason)
		return false
	}
	if s.phaseLoss == nil {
		return true
	}
	if fault := phaseFault(s); fault != "" {
		p.stop(s.boundSchedule, phaseFinding(s, fault))
		return false
	}
	return true
}

// conflictingPlan returns a schedule that can run beside s with other budgets,
// or nil. One that is not sound already fails the module.
func conflictingPlan(s *derivedSchedule, sound map[*boundSchedule]*derivedSchedule) *boundSchedule {
	for _, other := range s.concurrentPlans {
		if sound[other] != nil && !haveSameBudgets(s, sound[other]) {
			return other
		}
	}
	return nil
}

// notePhase says what a schedule's budgets were held to.
func (p *Pass) notePhase(s *derivedSchedule) {
	var f Finding
	const allBusy = "idle cores are therefore taken to be busy"
	switch {
	case s.platform.QuietIdleCores && s.phaseLoss != nil:
		f = phaseFinding(s, allBusy)
	case s.platform.QuietIdleCores && len(s.concurrentPlans) > 0:
		f = concurrencyFinding(s, s.concurrentPlans[0], allBusy)
	case !s.platform.IsTimeTriggered():
		return
	case s.policy != "" && len(s.concurrentPlans) > 0:
		f = concurrencyFinding(s, s.concurrentPlans[0], "both are analysed with even budgets")
	case s.phaseLoss != nil:
		f = phaseFinding(s, "it is analysed with constant budgets, which hold at every such offset")
	default:
		return
	}
	f.Severity = Note
	p.Report(f)
}

const useEqualFrames = "give every core the same frame in each plan"

func concurrencyFinding(s *derivedSchedule, other *boundSchedule, consequence string) Finding {
	return Finding{
		Position: s.Position, Related: []Related{{other.Position, "the other schedule is here"}},
		Message: fmt.Sprintf("some cores can run schedule %q while others run %q, since each switches by itself; %s",
			s.Label(), other.Label(), consequence),
	}
}

// haveSameBudgets reports whether two schedules have the same constant ones.
func haveSameBudgets(a, b *derivedSchedule) bool {
	if a.policy != "" && b.policy != "" {
		return a.policy == b.policy
	}
	first := constantBudgetsOf(a)
	return first != nil && slices.Equal(first, constantBudgetsOf(b))
}

// constantBudgetsOf returns nil if they change, or are not known yet.
func constantBudgetsOf(s *derivedSchedule) []memsched.Transactions {
	if s.policy == memsched.Even && s.platform.IsTimeTriggered() {
		return s.platform.evenBudgets()
	}
	if joined := s.memory.Joined(); len(joined) == 1 {
		return joined[0].Budgets
	}
	return nil
}

func phaseFinding(s *derivedSchedule, consequence string) Finding {
	return Finding{
		Position: s.Position, Related: []Related{{s.phaseLoss.position, "the cause is here"}},
		Message: fmt.Sprintf("the cores can run schedule %q out of step, since %s; %s",
			s.Label(), s.phaseLoss.cause, consequence),
	}
}

// phaseFault says why the spans do not hold at every offset, if they do not.
func phaseFault(s *derivedSchedule) string {
	spread := acrossCores(s)
	switch {
	case !s.phaseLoss.wholePeriods && s.platform.IsTimeTriggered():
		return "their windows then leave the regulation periods, so remove the cause"
	case spread != nil:
		return fmt.Sprintf("the windows of %q on several cores then move against each other, so %s",
			spread.Label(), useEqualFrames)
	case len(s.memory.Joined()) > 1:
		return "budgets that change with time then fall on other windows, so make them constant, or " + useEqualFrames
	}
	return ""
}

// acrossCores returns a partition with a workload that follows it from core to
// core, or that is released by the period starts of another core.
func acrossCores(s *derivedSchedule) *arinc.Partition {
	for _, b := range s.bindings {
		if len(timeline.ByCore(b.windows)) > 1 {
			return b.partition
		}
		if !slices.ContainsFunc(b.windows, isMarked) && slices.ContainsFunc(b.siblings, isMarked) {
			return b.partition
		}
	}
	return nil
}
