package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// findConcurrentPlans sets, for each schedule, the others that can run beside it.
//
// Where each core switches plans by itself, one core can be in the next plan while
// another is still in the last. It is assumed that no core switches between a
// release and its deadline, so that matters only if it can last as long.
//
//  1. Take each plan with each one that can follow it.
//  2. Pass over those whose busy cores all leave the first at the same time: they
//     have the same frame in it, and in every plan that can come before it.
//  3. The switch lasts for less than the longest frame of the first. See whether a
//     release and its deadline can both fall in it, in either plan.
func findConcurrentPlans(m *arinc.Module, schedules []*boundSchedule) {
	if !kernelOf(m).SwitchesPlansByCore {
		return
	}
	_, switchesAtOnce := maintenanceSwitch(m)
	plans := make([]planSummary, len(schedules))
	for i, s := range schedules {
		plans[i] = summarisePlan(s)
	}
	phases := phaseHistory{module: m, known: map[string]bool{}}
	for _, last := range plans {
		for _, next := range plans {
			if next.schedule == last.schedule || !canBeEntered(m, next.schedule.written) {
				continue
			}
			cores := busyInEither(last, next)
			if len(cores) < 2 || !switchesAtOnce && phases.leaveTogether(last.schedule, cores) {
				continue
			}
			if last.hasLateActivation || next.shortestDeadline < last.longestFrame {
				last.schedule.concurrentPlans = append(last.schedule.concurrentPlans, next.schedule)
				next.schedule.concurrentPlans = append(next.schedule.concurrentPlans, last.schedule)
			}
		}
	}
}

type planSummary struct {
	schedule         *boundSchedule
	busyCores        []int
	longestFrame     arinc.Duration // of a busy core
	shortestDeadline arinc.Duration // of a workload or a process
	// hasLateActivation means that a release after the start of its core's frame can
	// have its deadline within that frame.
	hasLateActivation bool
}

func summarisePlan(s *boundSchedule) planSummary {
	summary := planSummary{schedule: s, busyCores: busyCores(s.written), shortestDeadline: arinc.MaxDuration}
	for _, core := range summary.busyCores {
		summary.longestFrame = max(summary.longestFrame, s.FrameOf(core))
	}
	isLateMark := func(w *arinc.Window) bool { return w.PeriodStart && w.Start > 0 }
	for _, b := range s.bindings {
		deadline := b.shortestDeadline()
		summary.shortestDeadline = min(summary.shortestDeadline, deadline)
		if b.period < b.frame || deadline < b.frame && slices.ContainsFunc(b.siblings, isLateMark) {
			summary.hasLateActivation = true
		}
	}
	return summary
}

func (b *binding) shortestDeadline() arinc.Duration {
	if b.workload == nil {
		return b.period
	}
	shortest := b.deadline()
	for _, p := range b.workload.Processes {
		shortest = min(shortest, p.Deadline)
	}
	return shortest
}

// phaseHistory remembers, for sets of cores, whether they have the same frame in every plan.
type phaseHistory struct {
	module *arinc.Module
	known  map[string]bool
}

func (h phaseHistory) leaveTogether(s *boundSchedule, cores []int) bool {
	losesPhase := func(plan *arinc.Schedule) bool { return lossOnLeaving(plan, cores, s.platform.regulator()) != nil }
	if !canBeEntered(h.module, s.written) {
		return !losesPhase(s.written)
	}
	key := fmt.Sprint(cores)
	if _, isKnown := h.known[key]; !isKnown {
		h.known[key] = !slices.ContainsFunc(h.module.Schedules, losesPhase)
	}
	return h.known[key]
}

// busyInEither returns no cores if one of the plans runs nothing.
func busyInEither(a, b planSummary) []int {
	if len(a.busyCores) == 0 || len(b.busyCores) == 0 {
		return nil
	}
	cores := slices.Concat(a.busyCores, b.busyCores)
	slices.Sort(cores)
	return slices.Compact(cores)
}

func busyCores(s *arinc.Schedule) []int {
	var busy []int
	for _, windows := range timeline.ByCore(timeline.Windows(s)) {
		busy = append(busy, windows[0].Core)
	}
	return busy
}
