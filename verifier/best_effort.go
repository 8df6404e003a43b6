package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/fair"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// BestEffort is work for which nothing is proved, since the timing data says so.
type BestEffort struct {
	Partition *arinc.Partition
	Workload  *arinc.Workload
	Process   *arinc.Process // one in the background, or nil for the whole workload
}

// Label names it as [Task.Label] would.
func (b BestEffort) Label() string {
	return (&Task{Partition: b.Partition, Workload: b.Workload, Process: b.Process}).Label()
}

func (b *binding) isBestEffort() bool { return b.workload != nil && b.workload.BestEffort }

func (b *binding) hasUnprovedWork() bool {
	return b.workload != nil && (b.workload.BestEffort || len(b.workload.Background) > 0)
}

// leastBudgetOf returns the least that a binding has in any whole period of its windows.
func (s *Schedule) leastBudgetOf(b *binding) memsched.Transactions {
	least := memsched.Unlimited
	for _, stretch := range s.Memory.Repeated().AppendStretches(nil, s.derived.runsOf(b)) {
		least = min(least, stretch.Budgets[stretch.Core])
	}
	return least
}

// isPlaceholder reports whether a workload is empty, as that of a partition whose work is
// not known tends to be.
func (b *binding) isPlaceholder() bool {
	return b.workload != nil && !b.hasProcesses() && b.workload.Execution.IsZero() && b.workload.Transactions == 0
}

func bestEffortOf(s *boundSchedule) []BestEffort {
	var all []BestEffort
	for _, b := range s.bindings {
		switch {
		case b.isBestEffort():
			all = append(all, BestEffort{b.partition, b.workload, nil})
		case b.workload != nil:
			for i := range b.workload.Background {
				all = append(all, BestEffort{b.partition, b.workload, &b.workload.Background[i]})
			}
		}
	}
	return all
}

// reservations returns what a policy must give workloads with best-effort work in their windows:
// their Budget, or the fair level if that is more. A search does not starve placeholders either.
func (s *derivedSchedule) reservations(fairLevel memsched.Transactions) []memsched.Reservation {
	if len(s.concurrentPlans) > 0 && s.platform.IsTimeTriggered() {
		return nil // only even budgets are the same in every plan
	}
	var all []memsched.Reservation
	for _, b := range s.bindings {
		if !b.hasUnprovedWork() && (s.policy != memsched.Search || !b.isPlaceholder()) {
			continue
		}
		budget := max(memsched.Transactions(b.workload.Budget), fairLevel)
		for _, run := range s.runsOf(b) {
			all = append(all, memsched.Reservation{Run: run, Budget: budget})
		}
	}
	if s.policy == memsched.Even || s.policy == memsched.Uneven || s.phaseLoss != nil {
		return throughout(all, s.cores, s.periods())
	}
	return all
}

// runsOf returns the whole periods in a binding's windows, core by core.
func (s *derivedSchedule) runsOf(b *binding) []memsched.Run {
	var runs []memsched.Run
	for _, windows := range timeline.ByCore(b.windows) {
		runs = s.platform.regulator().AppendRuns(runs, timeline.Unroll(windows, s.frame))
	}
	return runs
}

// throughout is for budgets that must not change within the frame.
func throughout(all []memsched.Reservation, cores int, frame memsched.Periods) []memsched.Reservation {
	var constant []memsched.Reservation
	for core, budget := range largestByCore(all, cores) {
		isReserved := func(r memsched.Reservation) bool { return r.Core == core }
		if slices.ContainsFunc(all, isReserved) {
			constant = append(constant, memsched.Reservation{
				Run:    memsched.Run{Core: core, Length: frame},
				Budget: budget,
			})
		}
	}
	return constant
}

func largestByCore(all []memsched.Reservation, cores int) []memsched.Transactions {
	largest := make([]memsched.Transactions, cores)
	for _, r := range all {
		largest[r.Core] = max(largest[r.Core], r.Budget)
	}
	return largest
}

// refuseReservations is for Budgets that no policy can give all at once.
func refuseReservations(s *derivedSchedule) *arinc.Error {
	var largest *arinc.Workload
	for _, b := range s.bindings {
		if b.workload != nil && (largest == nil || b.workload.Budget > largest.Budget) {
			largest = b.workload
		}
	}
	return refusal(largest.Position, "this Budget of %d, with the least that the other cores get in schedule %q, "+
		"is more than the %d that a period holds; lower it", largest.Budget, s.Label(), s.platform.Memory.Capacity())
}

// shareWithBestEffort takes the results in which best-effort partitions have only what they
// ask for, and returns those in which they have their fair level.
func (a analysis) shareWithBestEffort(least []*Schedule) []*Schedule {
	needsShare := func(s *derivedSchedule) bool { return s.policy != "" && len(s.reservations(0)) > 0 }
	before := &Module{Schedules: least}
	if !slices.ContainsFunc(a.sound, needsShare) || before.Tightest() != nil && !before.Tightest().Passed {
		return least
	}
	attempts := map[memsched.Transactions][]*Schedule{0: least}
	level := fair.Level(a.module.platform.evenBudgets()[0], func(level memsched.Transactions) bool {
		schedules, err := a.attempt(level)
		attempts[level] = schedules
		return err == nil && isNoWorse(before, &Module{Schedules: schedules})
	})
	return attempts[level]
}

// isNoWorse reports whether all that passed still does, with a fair part of its headroom.
func isNoWorse(before, after *Module) bool {
	for i, s := range after.Schedules {
		for j, c := range s.Chains {
			if c.failsGate() && !before.Schedules[i].Chains[j].failsGate() {
				return false
			}
		}
		for j, port := range s.ports {
			if port.traffic != nil && port.isExceeded() && !before.Schedules[i].ports[j].isExceeded() {
				return false
			}
		}
	}
	tightest := after.Tightest()
	return tightest == nil || tightest.Passed && fair.KeepsHeadroom(before.Tightest().Growth, tightest.Growth)
}
