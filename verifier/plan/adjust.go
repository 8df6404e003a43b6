package plan

import (
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Who gives what the members that lack time get, where it is not one core.
const (
	nobody    = -1
	everybody = -2
)

// adjustBudgets returns the user's own with the least that is enough moved to the members that
// lack it: from nobody, else from one core, else from all. It returns nil if nothing is.
func (p *planner) adjustBudgets(t *trial) []arinc.MemorySchedule {
	if !t.SpansChecked() || p.Maximise || p.platform.Regulator == arinc.NoRegulator {
		return nil
	}
	a := adjuster{planner: p, windows: t.windows}
	for _, m := range p.members {
		if !reaches(t.growthOf(m), p.aim().of(m)) {
			a.lacking = append(a.lacking, m)
		}
	}
	budgets := a.leastChange(t)
	if budgets == nil && p.platform.Regulator.IsFreeRunning() {
		a.unlimits = true
		budgets = a.leastChange(t)
	}
	return budgets
}

type adjuster struct {
	*planner
	windows  windows
	lacking  []*member
	unlimits bool // the receivers become unlimited, so that an amount only lowers the givers
}

func (a adjuster) leastChange(before *trial) []arinc.MemorySchedule {
	givers := []int{nobody}
	for core := range min(a.platform.Cores, 16) {
		givers = append(givers, core)
	}
	most := int(a.platform.Memory.Q)
	for _, giver := range append(givers, everybody) {
		a.report("adjusting the budgets")
		amount := sort.Search(most, func(amount int) bool { return a.isEnoughOrTooMuch(giver, int64(amount)) })
		budgets := a.moved(giver, int64(amount))
		result := a.try(a.windows, conditions{budgets: budgets})
		if a.passes(result) && a.isEnough(result) && !result.starvesMoreThan(before) {
			return budgets
		}
	}
	return nil
}

func (a adjuster) isEnoughOrTooMuch(giver int, amount int64) bool {
	t := a.try(a.windows, conditions{budgets: a.moved(giver, amount)})
	stillLacks := func(m *member) bool { return !reaches(t.growthOf(m), a.aim().of(m)) }
	return !t.SpansChecked() || !slices.ContainsFunc(a.lacking, stillLacks)
}

// moved returns the budgets once an amount is. A regulator that knows nothing of schedules
// has one set for all.
func (a adjuster) moved(giver int, amount int64) []arinc.MemorySchedule {
	var all []arinc.MemorySchedule
	for i, own := range a.own {
		s := *own
		s.Schedule = nameOf(a.base, i)
		switch {
		case !a.platform.IsTimeTriggered():
			receives := a.receivers(func(int) bool { return true })
			return []arinc.MemorySchedule{{Constant: a.move(s.Constant, receives, giver, amount)}}
		case s.Constant != nil:
			receives := a.receivers(func(index int) bool { return index == i })
			s.Constant = a.move(s.Constant, receives, giver, amount)
		case s.Intervals != nil:
			s.Intervals = a.movedIntervals(i, giver, amount)
		default:
			s.Budgets = a.movedByPartition(i, giver, amount)
		}
		all = append(all, s)
	}
	return all
}

// receivers returns the cores on which a member that lacks time has a window, in the schedules that count.
func (a adjuster) receivers(counts func(schedule int) bool) map[int]bool {
	cores := map[int]bool{}
	for _, m := range a.lacking {
		for _, w := range a.windows[m.schedule].Windows {
			if m.runsIn(w) && counts(m.schedule) {
				cores[w.Core] = true
			}
		}
	}
	return cores
}

// move gives each receiver the amount, as far as the givers have it.
func (a adjuster) move(budgets []int64, receives map[int]bool, giver int, amount int64) []int64 {
	moved := slices.Clone(budgets)
	var givers []int
	for core := range moved {
		if !receives[core] && (core == giver || giver == everybody) {
			givers = append(givers, core)
		}
	}
	for core := range moved {
		if !receives[core] {
			continue
		}
		gets := amount
		if giver != nobody {
			gets = a.take(moved, givers, amount)
		}
		if a.unlimits || moved[core] == arinc.Unlimited {
			moved[core] = arinc.Unlimited
		} else {
			moved[core] += gets
		}
	}
	return moved
}

// take lowers some budgets evenly, no further than the minimum, and returns by how much in all.
func (a adjuster) take(budgets []int64, givers []int, amount int64) int64 {
	var taken int64
	for i, core := range givers {
		has := min(budgets[core], int64(a.platform.Memory.Q))
		gives := max(min((amount-taken)/int64(len(givers)-i), has-max(a.platform.MinimumBudget, 1)), 0)
		if gives > 0 {
			budgets[core] = has - gives
		}
		taken += gives
	}
	return taken
}

// movedIntervals changes those in which a member that lacks time runs, in any of their repeats.
func (a adjuster) movedIntervals(index, giver int, amount int64) []arinc.Interval {
	intervals := slices.Clone(a.own[index].Intervals)
	var length arinc.Duration
	for _, interval := range intervals {
		length += interval.Length
	}
	frame := a.base.Schedules[index].Frame
	coverages := a.lackingByCore(index, frame)
	var start arinc.Duration
	for i, interval := range intervals {
		receives := map[int]bool{}
		for core, coverage := range coverages {
			for at := start; at < frame && !receives[core]; at += length {
				receives[core] = coverage.Between(at, at+interval.Length) > 0
			}
		}
		intervals[i].Budgets = a.move(interval.Budgets, receives, giver, amount)
		start += interval.Length
	}
	return intervals
}

func (a adjuster) lackingByCore(index int, frame arinc.Duration) map[int]timeline.Coverage {
	own := slices.DeleteFunc(timeline.Windows(a.windows[index]), func(w *arinc.Window) bool {
		return !a.lacks(index, w.Partition.Partition)
	})
	coverages := map[int]timeline.Coverage{}
	for _, onCore := range timeline.ByCore(own) {
		coverages[onCore[0].Core] = timeline.NewCoverage(timeline.Unroll(onCore, frame), frame)
	}
	return coverages
}

func (a adjuster) lacks(index int, partition *arinc.Partition) bool {
	return slices.ContainsFunc(a.lacking, func(m *member) bool { return m.isOf(index, partition) })
}

// movedByPartition takes from the partitions that run on a giver while one that lacks time does.
func (a adjuster) movedByPartition(index, giver int, amount int64) []arinc.Budget {
	budgets := slices.Clone(a.own[index].Budgets)
	frame := a.base.Schedules[index].Frame
	coverages := a.lackingByCore(index, frame)
	gives := map[*arinc.Partition]bool{}
	for _, o := range timeline.Unroll(timeline.Windows(a.windows[index]), frame) {
		for _, coverage := range coverages {
			if (o.Window.Core == giver || giver == everybody) && coverage.Between(o.Start, o.End) > 0 {
				gives[o.Window.Partition.Partition] = true
			}
		}
	}
	share := amount
	if giver == everybody {
		rivals := int64(max(a.platform.Cores-1, 1))
		share = (amount + rivals - 1) / rivals
	}
	for i, b := range budgets {
		switch partition := a.partitionNamed(b.Partition); {
		case a.lacks(index, partition):
			budgets[i].Transactions += amount
		case gives[partition]:
			budgets[i].Transactions = max(b.Transactions-share, min(b.Transactions, a.platform.MinimumBudget))
		}
	}
	return budgets
}
