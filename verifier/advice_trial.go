package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// neighbourhood holds, for each window that takes time, what a trial must know.
type neighbourhood map[*arinc.Window]neighbours

type neighbours struct {
	before, after *arinc.Window // on its core and in its frame; nil at the ends
	written       *arinc.Window // itself, before the kernel's tools truncate it
}

func newNeighbourhood(s *boundSchedule) neighbourhood {
	all := make(neighbourhood, len(s.Windows))
	for i := range s.Windows {
		all[&s.Windows[i]] = neighbours{written: &s.written.Windows[i]}
	}
	for _, windows := range timeline.ByCore(timeline.Windows(s.Schedule)) {
		inOrder := timeline.Once(windows)
		for i, o := range inOrder {
			own := all[o.Window]
			if i > 0 {
				own.before = inOrder[i-1].Window
			}
			if i+1 < len(inOrder) {
				own.after = inOrder[i+1].Window
			}
			all[o.Window] = own
		}
	}
	return all
}

func (all neighbourhood) beside(w *arinc.Window, earlier bool) *arinc.Window {
	if earlier {
		return all[w].before
	}
	return all[w].after
}

func gapBetween(a, b *arinc.Window) arinc.Duration { return max(a.Start-b.End(), b.Start-a.End()) }

// room is the most that the windows can grow. They stay in their frame, and in
// their period if the kernel demands it, keep clear of the partition's others,
// and leave something of another partition's.
func (t windowTrial) room(l lengthening, grain arinc.Duration) arinc.Duration {
	room := arinc.MaxDuration
	growing := map[*arinc.Window]bool{}
	for _, w := range l.windows {
		growing[w] = true
		start, end := arinc.Duration(0), w.Frame
		if kernelOf(t.module).PeriodsOnGrid {
			start = w.Start - w.Start%w.Allocation.Period
			end = start + w.Allocation.Period
		}
		if l.earlier {
			room = min(room, w.Start-start)
		} else {
			room = min(room, end-w.End())
		}
		other := t.neighbours.beside(w, l.earlier)
		switch {
		case other == nil:
		case other.Partition.Partition == w.Partition.Partition:
			room = min(room, gapBetween(w, other))
		default:
			room = min(room, gapBetween(w, other)+max(other.Duration-max(grain, t.module.ShortestWindow), 0))
		}
	}

	// A workload that moves between cores must not come to run on two at once.
	own := timeline.Unroll(t.workload.windows, t.schedule.Frame)
	for i := 1; i < len(own); i++ {
		if l.earlier && growing[own[i].Window] || !l.earlier && growing[own[i-1].Window] {
			room = min(room, own[i].Start-own[i-1].End)
		}
	}
	return max(room, 0)
}

// changed returns the windows that a lengthening replaces, with their
// replacements as the kernel would run them.
func (t windowTrial) changed(l lengthening, by arinc.Duration) map[*arinc.Window]*arinc.Window {
	changed := map[*arinc.Window]*arinc.Window{}
	if by == 0 {
		return changed
	}
	for _, w := range l.windows {
		longer, written := *w, t.neighbours[w].written
		longer.Duration = t.module.Truncate(written.Duration + by)
		if l.earlier {
			longer.Start = t.module.Truncate(written.Start - by)
		}
		changed[w] = &longer

		other := t.neighbours.beside(w, l.earlier)
		if other == nil || gapBetween(w, other) >= by {
			continue
		}
		shorter, lost := *other, by-gapBetween(w, other)
		shorter.Duration -= lost
		if !l.earlier {
			shorter.Start += lost
		}
		changed[other] = &shorter
	}
	return changed
}

// rederive returns the workload's demand under changed windows, and the budgets
// that would then hold. It reports false if it cannot tell.
func (t windowTrial) rederive(changed map[*arinc.Window]*arinc.Window) (*demand, regulator.Supplier, bool) {
	s := t.schedule.derived
	followsWindows := s.budgetOf != nil || s.policy == memsched.Dynamic || s.policy == memsched.Uneven
	if followsWindows && s.platform.IsTimeTriggered() || s.activity != nil {
		return t.rederiveSchedule(changed)
	}
	b := t.workload.with(changed)
	occurrences := timeline.Unroll(b.windows, s.frame)
	if !t.steps.Take(int64(len(occurrences)+len(b.siblings)+len(t.workload.activations)), 1) {
		return nil, regulator.Supplier{}, false
	}
	w, err := deriveWorkload(s.boundSchedule, b, occurrences, newLimits())
	if err != nil {
		return nil, regulator.Supplier{}, false
	}
	d, err := newDemand(w, s.platform, newLimits())
	return d, t.schedule.supplier, err == nil
}

// rederiveSchedule is for budgets, or quiet cores, that follow the windows.
func (t windowTrial) rederiveSchedule(changed map[*arinc.Window]*arinc.Window) (*demand, regulator.Supplier, bool) {
	original := t.schedule.derived
	size := len(original.occurrences)
	for _, w := range original.workloads {
		size += len(w.activations)
	}
	if !t.steps.Take(int64(size), int64(original.cores)) {
		return nil, regulator.Supplier{}, false
	}

	bound := *original.boundSchedule
	bound.bindings = nil
	for _, b := range original.bindings {
		bound.bindings = append(bound.bindings, b.with(changed))
	}
	limits := newLimits()
	derived, err := derive(&bound, limits)
	if err != nil || len(derived.workloads) != len(original.workloads) {
		return nil, regulator.Supplier{}, false
	}
	demands, err := demandsOf(derived, limits)
	if err != nil {
		return nil, regulator.Supplier{}, false
	}
	memory, ok := t.schedule.Memory, true
	if bound.platform.IsTimeTriggered() {
		memory, ok = trialBudgets(derived, demands)
	}
	index := slices.Index(original.workloads, t.workload.derivedWorkload)
	return demands[index], derived.supplier(memory), ok
}

// trialBudgets reports false for budgets that would stop the analysis.
func trialBudgets(s *derivedSchedule, demands []*demand) (memsched.Schedule, bool) {
	if s.policy != "" {
		problem, _ := problemOf(s, demands, false)
		memory, err := problem.Budgets(s.policy)
		return memory, err == nil
	}
	oversubscribed := slices.ContainsFunc(s.memory, func(interval memsched.Interval) bool {
		return sumOf(interval.Budgets) > int64(s.platform.Memory.Capacity())
	})
	mustBeConstant := s.phaseLoss != nil || len(s.concurrentPlans) > 0
	return s.memory, !oversubscribed && (!mustBeConstant || len(s.memory) == 1)
}

// with returns the binding with some of its windows replaced.
func (b *binding) with(changed map[*arinc.Window]*arinc.Window) *binding {
	replace := func(windows []*arinc.Window) []*arinc.Window {
		replaced := make([]*arinc.Window, len(windows))
		for i, w := range windows {
			replaced[i] = cmp.Or(changed[w], w)
		}
		return replaced
	}
	result := *b
	result.windows = replace(b.windows)
	result.siblings = replace(b.siblings)
	return &result
}
