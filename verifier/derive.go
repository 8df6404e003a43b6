package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// derivedSchedule is a schedule laid out in time: its activations, with the
// periods that each owns, and the budgets that are given.
type derivedSchedule struct {
	*boundSchedule
	skipped     string                // why it was not laid out, if it was not
	occurrences []timeline.Occurrence // of every window, binding by binding
	workloads   []*derivedWorkload    // of the bindings that can be analysed
	// concurrent holds, for a binding that runs on several cores at once, a window that does.
	concurrent map[*binding]*arinc.Window
	memory     memsched.Schedule   // nil where a policy is to derive the budgets
	activity   []timeline.Coverage // by core, where idle ones are quiet
}

// supplier returns that of the schedule under some budgets.
func (s *derivedSchedule) supplier(memory memsched.Schedule) regulator.Supplier {
	return s.platform.regulator().Following(memory, s.activity)
}

// derivedWorkload is a binding with its activations.
type derivedWorkload struct {
	*binding
	releaseRule ReleaseRule
	releases    timeline.Releases
	activations []timeline.Activation
	runs        [][]memsched.Run // by activation
}

// whyNotAnalysable is empty for a binding that can be analysed, or need not be.
func (s *derivedSchedule) whyNotAnalysable(b *binding) string {
	switch {
	case b.workload == nil && b.core != arinc.AnyCore:
		return fmt.Sprintf("it has no workload on core %d", b.core)
	case b.workload == nil:
		return "it has no workload"
	case s.concurrent[b] != nil && !b.isBestEffort():
		return "it runs on several cores at once but has one workload"
	}
	return ""
}

// deriveAll leaves empty the schedules that a rule has stopped.
func deriveAll(m *boundModule, stops stops, limits *limits) ([]*derivedSchedule, *arinc.Error) {
	all := make([]*derivedSchedule, len(m.schedules))
	for i, s := range m.schedules {
		if reason := stops.reasonToSkip(s); reason != "" {
			all[i] = &derivedSchedule{boundSchedule: s, skipped: reason}
			continue
		}
		derived, err := derive(s, limits)
		if err != nil {
			return nil, err
		}
		all[i] = derived
	}
	return all, nil
}

// derive lays out a schedule whose structure is sound.
//
//  1. Unroll each binding's windows over the frame that all cores share.
//  2. Find its releases.
//  3. Give each activation the window time from its release to the next one or
//     to its deadline.
//  4. Keep the regulation periods that count in that time.
//  5. Find when quiet cores are active, and lay out the budgets if they are given.
func derive(s *boundSchedule, limits *limits) (*derivedSchedule, *arinc.Error) {
	if err := checkFrame(s, limits); err != nil {
		return nil, err
	}
	derived := &derivedSchedule{boundSchedule: s, concurrent: map[*binding]*arinc.Window{}}
	if !s.platform.regulator().Divides(s.frame) {
		return derived, nil // regulation-alignment stops the analysis
	}
	for _, b := range s.bindings {
		occurrences := timeline.Unroll(b.windows, s.frame)
		derived.occurrences = append(derived.occurrences, occurrences...)
		if w := timeline.FirstConcurrent(occurrences); w != nil {
			derived.concurrent[b] = w
		}
		if derived.whyNotAnalysable(b) != "" || b.isBestEffort() {
			continue
		}
		w, err := deriveWorkload(s, b, occurrences, limits)
		if err != nil {
			return nil, err
		}
		derived.workloads = append(derived.workloads, w)
	}
	if s.hasQuietCores() {
		if err := countActivity(derived, limits); err != nil {
			return nil, err
		}
		derived.activity = s.platform.regulator().Activity(derived.occurrences, s.frame)
	}
	var err *arinc.Error
	derived.memory, err = givenBudgets(s, derived.occurrences, limits)
	return derived, err
}

func countActivity(s *derivedSchedule, limits *limits) *arinc.Error {
	cause := limit.Cause{Position: s.Position, Subject: "following every core's windows", WayOut: "remove IdleCores"}
	return limits.steps.Spend(int64(len(s.occurrences)), int64(s.cores), cause)
}

func checkWindowCount(s *boundSchedule, windows []*arinc.Window, limits *limits) *arinc.Error {
	const wayOut = "give the cores frames that divide one another"
	if _, ok := s.Hyperperiod(); !ok {
		return refusal(s.Position, "the least common multiple of the cores' frames exceeds the limit of %v; %s",
			arinc.MaxDuration, wayOut)
	}
	cause := limit.Cause{
		Position: s.Position,
		Subject:  "the cores' common frame of " + s.frame.String(),
		WayOut:   wayOut,
	}
	return limits.unrolled.Spend(timeline.Count(windows, s.frame), 1, cause)
}

func checkFrame(s *boundSchedule, limits *limits) *arinc.Error {
	if err := checkWindowCount(s, timeline.Windows(s.Schedule), limits); err != nil {
		return err
	}
	if _, ok := s.frame.Exact().Ceil(s.platform.TransactionLatency); !ok {
		return refusal(s.platform.Position,
			"a frame of %v at a TransactionLatency of %v exceeds the limit of %d slots; %s",
			s.frame, s.platform.TransactionLatency, int64(arinc.MaxCount), checkUnits)
	}
	return nil
}

// deriveReleases returns a workload that has no activations yet.
func deriveReleases(
	s *boundSchedule, b *binding, occurrences []timeline.Occurrence, limits *limits,
) (*derivedWorkload, *arinc.Error) {
	marks := marksOf(b, occurrences, s.frame)
	rule := releaseRuleOf(b, marks, s)
	releases, err := releasesOf(b, rule, marks, s.frame, limits)
	return &derivedWorkload{binding: b, releaseRule: rule, releases: releases}, err
}

func deriveWorkload(
	s *boundSchedule, b *binding, occurrences []timeline.Occurrence, limits *limits,
) (*derivedWorkload, *arinc.Error) {
	w, err := deriveReleases(s, b, occurrences, limits)
	if err != nil {
		return nil, err
	}
	w.activations = timeline.Divide(occurrences, w.releases, b.deadline())
	w.runs = make([][]memsched.Run, len(w.activations))
	// They share one list, to spare an allocation for each.
	all := make([]memsched.Run, 0, max(len(occurrences), len(w.activations)))
	for i, a := range w.activations {
		before := len(all)
		all = s.platform.regulator().AppendRuns(all, a.Windows)
		w.runs[i] = slices.Clip(all[before:])
	}
	return w, nil
}
