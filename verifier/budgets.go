package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// layOutBudgets turns Interval or Budget elements into a schedule as long as
// the frame. A policy has to wait until the rules have seen the setup.
func (r *run) layOutBudgets(s *Schedule) *arinc.Error {
	if s.given != nil && len(s.given.Intervals) > 0 {
		return r.repeatIntervals(s)
	}
	intervals := min(2*int64(len(s.unrolled))+1, int64(s.periods))
	if err := r.spendBudgets(intervals, s.Position); err != nil || s.given == nil {
		return err
	}
	s.followWindows(r.budgetsByPartition(s))
	return nil
}

func (r *run) spendBudgets(intervals int64, at arinc.Position) *arinc.Error {
	return r.budgets.spend(intervals, int64(r.Platform.Cores), at, fmt.Sprintf("a memory schedule of %d intervals", intervals), "use fewer, longer intervals")
}

func (r *run) repeatIntervals(s *Schedule) *arinc.Error {
	var length arinc.Duration
	once := make(memsched.Schedule, len(s.given.Intervals))
	budgets := make([]memsched.Transactions, 0, len(once)*s.Cores)
	for i, interval := range s.given.Intervals {
		for _, budget := range interval.Budgets {
			budgets = append(budgets, memsched.Transactions(budget))
		}
		once[i] = memsched.Interval{Periods: memsched.Periods(interval.Length / s.platform.RegulationPeriod), Budgets: slices.Clip(budgets[i*s.Cores:])}
		length = min(length+interval.Length, 2*arinc.MaxDuration)
	}
	if s.Frame%length != 0 {
		return refusal(s.given.Position, "the intervals last %v, but the frame of schedule %q lasts %v; make them cover the frame, or a divisor of it", length, s.Label(), s.Frame)
	}
	repeats := int64(s.Frame / length)
	if repeats > 1 && len(once.Joined()) == 1 {
		once, repeats = memsched.Schedule{{Periods: s.periods, Budgets: once[0].Budgets}}, 1
	}
	if repeats > 1 && repeats*int64(len(once)) > maxRepeated {
		return refusal(s.given.Position, "repeating %v of intervals over a frame of %v passes the limit of %d repeated intervals; use fewer, longer ones", length, s.Frame, maxRepeated)
	}
	if err := r.spendBudgets(repeats*int64(len(once)), s.given.Position); err != nil {
		return err
	}
	s.Memory = slices.Repeat(once, int(repeats))
	return nil
}

func (r *run) budgetsByPartition(s *Schedule) map[*arinc.Partition]memsched.Transactions {
	budgets := map[*arinc.Partition]memsched.Transactions{}
	for _, b := range s.given.Budgets {
		budgets[r.partitions.find(b.Partition)] = memsched.Transactions(b.Transactions)
	}
	return budgets
}

// followWindows gives each core the budget of the partition that it runs, and
// the minimum when idle. Where two partitions share a period, the larger budget
// counts, since it stalls the other cores more.
func (s *Schedule) followWindows(budgets map[*arinc.Partition]memsched.Transactions) {
	const idle = -1
	edges := []memsched.Periods{0, s.periods}
	for _, w := range s.unrolled {
		run := touchedPeriods(w, s.platform.RegulationPeriod)
		edges = append(edges, run.Start, run.End())
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	schedule := make(memsched.Schedule, len(edges)-1)
	for i := range schedule {
		schedule[i] = memsched.Interval{Periods: edges[i+1] - edges[i], Budgets: slices.Repeat([]memsched.Transactions{idle}, s.Cores)}
	}
	for _, w := range s.unrolled {
		run := touchedPeriods(w, s.platform.RegulationPeriod)
		for i, _ := slices.BinarySearch(edges, run.Start); edges[i] < run.End(); i++ {
			schedule[i].Budgets[run.Core] = max(schedule[i].Budgets[run.Core], budgets[w.window.Partition.Partition])
		}
	}
	for _, interval := range schedule {
		for core, budget := range interval.Budgets {
			if budget == idle {
				interval.Budgets[core] = memsched.Transactions(s.platform.MinimumBudget)
			}
		}
	}
	s.Memory = schedule.Joined()
}

// busyRuns are the periods that lie wholly in windows: in one, or in touching
// ones of one partition.
func (s *Schedule) busyRuns() []memsched.Run {
	runs := make([]memsched.Run, 0, len(s.unrolled))
	for i := 0; i < len(s.unrolled); {
		joined := s.unrolled[i]
		for i++; i < len(s.unrolled); i++ {
			next := s.unrolled[i]
			if next.start != joined.end || next.start%s.platform.RegulationPeriod == 0 ||
				next.window.Core != joined.window.Core || next.window.Partition.Partition != joined.window.Partition.Partition {
				break
			}
			joined.end = next.end
		}
		if run := wholePeriods(joined, s.platform.RegulationPeriod); run.Length > 0 {
			runs = append(runs, run)
		}
	}
	return runs
}
