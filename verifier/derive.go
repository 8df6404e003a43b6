package verifier

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// tenure is the time that one activation of a partition owns.
type tenure struct {
	release arinc.Duration
	first   *arinc.Window
	windows int64
	runs    []memsched.Run
}

// derive finds the activations of a schedule whose structure is sound, and
// lays out the budgets that are given.
func (r *run) derive(s *Schedule) *arinc.Error {
	if err := r.checkFrame(s); err != nil {
		return err
	}
	if s.Frame%r.Platform.RegulationPeriod != 0 {
		return nil // regulation-alignment reports it
	}
	s.periods = memsched.Periods(s.Frame / r.Platform.RegulationPeriod)
	for _, b := range s.bindings {
		occurrences := unroll(b.windows, s.Frame)
		s.unrolled = append(s.unrolled, occurrences...)
		if b.concurrent = firstConcurrent(occurrences); b.gap() != "" {
			continue
		}
		rows := int64(max(len(b.workload.Processes), 1))
		if err := r.activations.spend(int64(s.Frame/b.period), rows, b.workload.Position, periodInFrame(b.period, s.Frame), checkUnits); err != nil {
			return err
		}
		b.divide(occurrences, s.Frame, r.Platform.RegulationPeriod)
	}
	return r.layOutBudgets(s)
}

func (r *run) checkFrame(s *Schedule) *arinc.Error {
	const remedy = "give the cores frames that divide one another"
	if _, ok := s.Hyperperiod(); !ok {
		return refusal(s.Position, "the least common multiple of the cores' frames passes the limit of %v; %s", arinc.MaxDuration, remedy)
	}
	cause := fmt.Sprintf("the cores' common frame of %v", s.Frame)
	for i := range s.Windows {
		if err := r.unrolledWindows.spend(int64(s.Frame/s.Windows[i].Frame), 1, s.Position, cause, remedy); err != nil {
			return err
		}
	}
	if _, ok := s.Frame.Exact().Ceil(r.Platform.TransactionLatency); !ok {
		return refusal(r.Platform.Position, "a frame of %v at a TransactionLatency of %v passes the limit of %d slots; %s", s.Frame, r.Platform.TransactionLatency, int64(arinc.MaxCount), checkUnits)
	}
	return nil
}

// releases are the marked period starts if there is one for each period: the
// binding's own, else the partition's on any core. Otherwise they are the grid.
func (b *binding) releases(occurrences []occurrence, frame arinc.Duration) []arinc.Duration {
	n := int(frame / b.period)
	if own := markedStarts(occurrences); len(own) == n {
		return own
	}
	if len(b.siblings) > len(b.windows) {
		if shared := markedStarts(unroll(b.siblings, frame)); len(shared) == n {
			return shared
		}
	}
	return gridStarts(b.period, frame)
}

// divide gives each activation the window time from its release to the next
// one or its deadline, wrapping round the frame.
func (b *binding) divide(occurrences []occurrence, frame, regulation arinc.Duration) {
	releases := b.releases(occurrences, frame)
	b.tenures = make([]tenure, len(releases))
	runs := make([]memsched.Run, 0, len(occurrences)) // shared, to spare an allocation for each activation
	for i, release := range releases {
		end := releases[0] + frame
		if i+1 < len(releases) {
			end = releases[i+1]
		}
		end = min(end, release+b.deadline())

		t, before := tenure{release: release, first: b.windows[0]}, len(runs)
		var joined occurrence
		for j := sort.Search(len(occurrences), func(j int) bool { return occurrences[j].end > release }); j < 2*len(occurrences); j++ {
			next, shift := occurrences[j%len(occurrences)], arinc.Duration(j/len(occurrences))*frame
			if next.start, next.end = max(next.start+shift, release), min(next.end+shift, end); next.start >= end {
				break
			}
			if t.windows++; t.windows == 1 {
				t.first = next.window
			} else if joined.end == next.start && joined.window.Core == next.window.Core {
				joined.end = next.end
				continue
			}
			runs, joined = b.appendWholePeriods(runs, joined, regulation), next
		}
		runs = b.appendWholePeriods(runs, joined, regulation)
		t.runs = slices.Clip(runs[before:])
		b.tenures[i] = t
	}
}

// appendWholePeriods leaves out part-periods, since the previous partition may
// have spent their budget.
func (b *binding) appendWholePeriods(runs []memsched.Run, s occurrence, regulation arinc.Duration) []memsched.Run {
	if s.window == nil {
		return runs
	}
	run := wholePeriods(s, regulation)
	if lost := s.end - s.start - arinc.Duration(run.Length)*regulation; lost > 0 {
		b.lost, b.lostAt = b.lost+lost, cmp.Or(b.lostAt, s.window)
	}
	if run.Length == 0 {
		return runs
	}
	return append(runs, run)
}

func wholePeriods(s occurrence, regulation arinc.Duration) memsched.Run {
	first, end := (s.start+regulation-1)/regulation, s.end/regulation
	return memsched.Run{Core: s.window.Core, Start: memsched.Periods(first), Length: memsched.Periods(max(end-first, 0))}
}

// touchedPeriods also counts those that the occurrence has only a part of.
func touchedPeriods(s occurrence, regulation arinc.Duration) memsched.Run {
	first, end := s.start/regulation, (s.end+regulation-1)/regulation
	return memsched.Run{Core: s.window.Core, Start: memsched.Periods(first), Length: memsched.Periods(end - first)}
}

func totalLength(runs []memsched.Run) memsched.Periods {
	var total memsched.Periods
	for _, run := range runs {
		total += run.Length
	}
	return total
}
