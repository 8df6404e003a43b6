package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

const useLongerIntervals = "use fewer, longer intervals"

// givenBudgets turns the budgets of the timing data into a schedule as long as the
// frame. For a policy it returns nil, having only counted its intervals.
func givenBudgets(
	s *boundSchedule, occurrences []timeline.Occurrence, limits *limits,
) (memsched.Schedule, *arinc.Error) {
	switch {
	case s.platform.Regulator == arinc.NoRegulator:
		return s.constant(slices.Repeat([]memsched.Transactions{memsched.Unlimited}, s.cores)), nil
	case s.policy == "" && s.given.Constant != nil:
		budgets := make([]memsched.Transactions, s.cores)
		for core, budget := range s.given.Constant {
			budgets[core] = memsched.Transactions(budget)
		}
		return s.constant(budgets), nil
	case !s.platform.IsTimeTriggered():
		return nil, nil
	case s.policy == "" && len(s.given.Intervals) > 0:
		return repeatIntervals(s, limits)
	}
	intervals := min(2*int64(len(occurrences))+1, int64(s.periods()))
	if err := countBudgets(s, intervals, s.Position, limits); err != nil {
		return nil, err
	}
	if s.policy != "" {
		return nil, nil
	}
	return followWindows(s, occurrences), nil
}

func (s *boundSchedule) constant(budgets []memsched.Transactions) memsched.Schedule {
	return memsched.Schedule{{Periods: s.periods(), Budgets: budgets}}
}

func countBudgets(s *boundSchedule, intervals int64, at arinc.Position, limits *limits) *arinc.Error {
	subject := fmt.Sprintf("a memory schedule of %d intervals", intervals)
	cause := limit.Cause{Position: at, Subject: subject, WayOut: useLongerIntervals}
	return limits.budgets.Spend(intervals, int64(s.cores), cause)
}

func repeatIntervals(s *boundSchedule, limits *limits) (memsched.Schedule, *arinc.Error) {
	var length arinc.Duration
	once := make(memsched.Schedule, len(s.given.Intervals))
	budgets := make([]memsched.Transactions, 0, len(once)*s.cores) // shared, to spare an allocation for each interval
	for i, interval := range s.given.Intervals {
		for _, budget := range interval.Budgets {
			budgets = append(budgets, memsched.Transactions(budget))
		}
		once[i].Periods = s.platform.regulator().Periods(interval.Length)
		once[i].Budgets = slices.Clip(budgets[i*s.cores:])
		length = min(length+interval.Length, 2*arinc.MaxDuration) // the cap keeps the sum from overflowing
	}
	if s.frame%length != 0 {
		return nil, refusal(s.given.Position,
			"the intervals last %v, but the frame of schedule %q lasts %v; "+
				"make them cover the frame, or a divisor of it", length, s.Label(), s.frame)
	}
	repeats := int64(s.frame / length)
	if repeats > 1 && len(once.Joined()) == 1 {
		once = memsched.Schedule{{Periods: s.periods(), Budgets: once[0].Budgets}}
		repeats = 1
	}
	intervals := repeats * int64(len(once))
	if repeats > 1 && intervals > maxRepeated {
		return nil, refusal(s.given.Position,
			"repeating %v of intervals over a frame of %v exceeds the limit of %d repeated intervals; "+
				"use fewer, longer ones", length, s.frame, maxRepeated)
	}
	if err := countBudgets(s, intervals, s.given.Position, limits); err != nil {
		return nil, err
	}
	return slices.Repeat(once, int(repeats)), nil
}

// followWindows gives each core the budget of the partition that it runs, and
// the minimum when idle. Where two partitions share a period, the larger budget
// counts, since it stalls the other cores more.
func followWindows(s *boundSchedule, occurrences []timeline.Occurrence) memsched.Schedule {
	const idle = -1
	regulator := s.platform.regulator()
	edges := []memsched.Periods{0, s.periods()}
	for _, o := range occurrences {
		run := regulator.TouchedPeriods(o)
		edges = append(edges, run.Start, run.End())
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)

	schedule := make(memsched.Schedule, len(edges)-1)
	for i := range schedule {
		schedule[i].Periods = edges[i+1] - edges[i]
		schedule[i].Budgets = slices.Repeat([]memsched.Transactions{idle}, s.cores)
	}
	for _, o := range occurrences {
		run, budget := regulator.TouchedPeriods(o), s.budgetOf[o.Window.Partition.Partition]
		first, _ := slices.BinarySearch(edges, run.Start)
		for i := first; edges[i] < run.End(); i++ {
			schedule[i].Budgets[run.Core] = max(schedule[i].Budgets[run.Core], budget)
		}
	}
	for _, interval := range schedule {
		for core, budget := range interval.Budgets {
			if budget == idle {
				interval.Budgets[core] = memsched.Transactions(s.platform.MinimumBudget)
			}
		}
	}
	return schedule.Joined()
}
