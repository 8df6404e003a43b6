package verifier

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// handovers finds where a core goes from one partition to the next with a request
// of the first still waiting for memory.
//
// It assumes that such a request stays, and spends a unit of the budget in which it
// is served. For each run that an activation needs:
//
//  1. Take the last window to end before it on its core.
//  2. Pass over it if there is time, and budget, to serve the request in between.
//  3. Pass over it if its workload has finished by then, or makes no transactions.
type handovers struct {
	schedule *Schedule
	byCore   map[int][]timeline.Occurrence // in time order
	// working is when a workload can be unfinished and ask for memory.
	working map[partitionOnCore]func() timeline.Coverage
	// longestWait is for a core that has budget: one turn of the round robin.
	longestWait arinc.Duration
}

// partitionOnCore names a binding in its schedule. The core can be [arinc.AnyCore].
type partitionOnCore struct {
	partition *arinc.Partition
	core      int
}

func newHandovers(s *Schedule) *handovers {
	h := &handovers{
		schedule: s,
		byCore:   map[int][]timeline.Occurrence{},
		working:  map[partitionOnCore]func() timeline.Coverage{},
	}
	byCore := timeline.ByCore(timeline.Windows(s.Schedule))
	unrolled := parallel.Map(len(byCore), func(i int) []timeline.Occurrence {
		return timeline.Unroll(byCore[i], s.Frame)
	})
	for i, windows := range byCore {
		h.byCore[windows[0].Core] = unrolled[i]
	}
	for _, w := range s.workloads {
		if w.onsets != nil || w.processes.HasBackground {
			continue // it can be working at any time
		}
		h.working[partitionOnCore{w.partition, w.core}] = sync.OnceValue(func() timeline.Coverage {
			return workingTime(w, s.Frame)
		})
	}
	h.longestWait = s.platform().regulator().Round()
	return h
}

// workingTime covers the instants strictly between a release and its finish.
func workingTime(w *analysedWorkload, frame arinc.Duration) timeline.Coverage {
	times := make([]timeline.Occurrence, 0, len(w.activations))
	for index, t := range w.tasks {
		if w.processes.Processes[index].Job.Transactions == 0 {
			continue
		}
		response, met := t.Response()
		for i := range t.Activations {
			a := &t.Activations[i]
			if t.Process == nil {
				response = a.Finish - a.Release
				met = a.Passed
			}
			end := a.Release + response
			if !met || response > frame {
				end = a.Release + frame + 1
			}
			times = append(times, timeline.Occurrence{Start: a.Release + 1, End: min(end, frame)})
			if end > frame {
				times = append(times, timeline.Occurrence{End: end - frame})
			}
		}
	}
	times = slices.DeleteFunc(times, func(o timeline.Occurrence) bool { return o.End <= o.Start })
	slices.SortFunc(times, func(a, b timeline.Occurrence) int { return cmp.Compare(a.Start, b.Start) })
	return timeline.NewCoverage(times, frame)
}

// cutOffBefore returns, for each run that the activation needs, the window of
// another partition whose request can be served in it.
func (h *handovers) cutOffBefore(a *Activation) []*arinc.Window {
	var cutOff []*arinc.Window
	left := a.Span
	for _, run := range a.Runs {
		if left <= 0 {
			break
		}
		left -= run.Length
		w := h.cutOff(run)
		if w == nil || w.Partition.Partition == a.Task.Partition {
			continue
		}
		// A load without transactions is held up only if that unit ends the budget.
		if a.Load.Transactions > 0 || h.schedule.supplier.BudgetAt(run.Core, run.Start) <= 1 {
			cutOff = append(cutOff, w)
		}
	}
	return cutOff
}

// cutOff returns the last window to end before a run, if its request can still
// be waiting when the run starts.
func (h *handovers) cutOff(run memsched.Run) *arinc.Window {
	frame, occurrences := h.schedule.Frame, h.byCore[run.Core]
	start := h.schedule.platform().regulator().Time(run.Start) % frame
	ended := sort.Search(len(occurrences), func(i int) bool { return occurrences[i].End > start })
	if ended == 0 {
		ended = len(occurrences)
		start += frame
	}
	last := occurrences[ended-1]
	previous := run.Start + h.schedule.derived.periods() - 1
	if start-last.End >= h.longestWait && h.schedule.supplier.BudgetAt(run.Core, previous) > 0 {
		return nil
	}
	working := h.working[partitionOnCore{last.Window.Partition.Partition, run.Core}]
	if working == nil {
		working = h.working[partitionOnCore{last.Window.Partition.Partition, arinc.AnyCore}]
	}
	if working != nil && working().Between(last.End, last.End+1) == 0 {
		return nil
	}
	return last.Window
}
