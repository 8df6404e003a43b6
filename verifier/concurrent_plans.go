package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// findPlanOverlaps sets, for each schedule, the others that can run beside it.
//
// Where each core switches plans by itself, one core can be in the next plan
// while another is still in the last. That matters once it can last for a whole
// activation. One during which a core switches is outside the analysis, as on
// every kernel.
func findPlanOverlaps(m *arinc.Module, schedules []*boundSchedule) {
	if !switchesPlansByCore[m.Dialect] {
		return
	}
	plans := make([]planSummary, len(schedules))
	for i, s := range schedules {
		plans[i] = summarisePlan(s)
	}
	for _, last := range plans {
		for _, next := range plans {
			if next.schedule == last.schedule || !canBeEntered(m, next.schedule.written) {
				continue
			}
			if last.canOverlap(next) {
				last.schedule.overlaps = append(last.schedule.overlaps, next.schedule)
				next.schedule.overlaps = append(next.schedule.overlaps, last.schedule)
			}
		}
	}
}

type planSummary struct {
	schedule       *boundSchedule
	busyCores      []int
	longestFrame   arinc.Duration // of a busy core
	shortestPeriod arinc.Duration
	// releasesInFrame means that some workload has several activations in its frame.
	releasesInFrame bool
}

func summarisePlan(s *boundSchedule) planSummary {
	summary := planSummary{schedule: s, busyCores: busyCores(s.written), shortestPeriod: arinc.MaxDuration}
	for _, core := range summary.busyCores {
		summary.longestFrame = max(summary.longestFrame, s.FrameOf(core))
	}
	for _, b := range s.bindings {
		summary.shortestPeriod = min(summary.shortestPeriod, b.period)
		if b.period < b.frame {
			summary.releasesInFrame = true
		}
	}
	return summary
}

// canOverlap reports whether a whole activation of either plan can run while the
// cores are on their way from this one to the next.
func (last planSummary) canOverlap(next planSummary) bool {
	if len(last.busyCores) == 0 || len(next.busyCores) == 0 {
		return false
	}
	cores := slices.Concat(last.busyCores, next.busyCores)
	slices.Sort(cores)
	cores = slices.Compact(cores)
	if len(cores) < 2 {
		return false
	}
	s := last.schedule
	leaveTogether := s.phaseLoss == nil && lossOnLeaving(s.written, cores, s.platform.regulator()) == nil
	if leaveTogether {
		return false
	}
	return last.releasesInFrame || next.shortestPeriod < last.longestFrame
}

func busyCores(s *arinc.Schedule) []int {
	var busy []int
	for _, windows := range timeline.ByCore(timeline.Windows(s)) {
		busy = append(busy, windows[0].Core)
	}
	return busy
}
