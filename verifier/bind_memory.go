package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

func (r *run) bindMemory(schedules []arinc.MemorySchedule) *arinc.Error {
	given := map[*Schedule]*arinc.MemorySchedule{}
	for i, ms := range schedules {
		s, err := r.findSchedule(ms.Schedule, ms.Position)
		if err != nil {
			return err
		}
		if earlier := given[s]; earlier != nil {
			return refusal(ms.Position, "this <MemorySchedule> is for the same schedule as the one on line %d; remove one, or give each its own Schedule", earlier.Position.Line)
		}
		if err := r.checkMemorySchedule(ms); err != nil {
			return err
		}
		given[s] = &schedules[i]
	}
	for _, s := range r.Schedules {
		if r.Platform != nil {
			s.derived.chooseBudgets(cmp.Or(given[s], given[nil]), r.options.Policy, r.partitions)
		}
	}
	return nil
}

// chooseBudgets prefers the policy of the options to the timing data.
func (s *boundSchedule) chooseBudgets(given *arinc.MemorySchedule, override memsched.Policy, partitions directory) {
	s.given = given
	s.policy = memsched.Dynamic
	if given != nil {
		s.policy = memsched.Policy(given.Policy)
	}
	s.policy = cmp.Or(override, s.policy)
	if s.policy == memsched.Dynamic && s.phaseLoss != nil {
		s.policy = memsched.Uneven // its constant counterpart
	}
	if s.policy != "" || len(given.Budgets) == 0 {
		return
	}
	s.budgetOf = map[*arinc.Partition]memsched.Transactions{}
	for _, b := range given.Budgets {
		s.budgetOf[partitions.find(b.Partition)] = memsched.Transactions(b.Transactions)
	}
}

func (r *run) checkMemorySchedule(ms arinc.MemorySchedule) *arinc.Error {
	if r.options.Policy != "" {
		return nil // the budgets are about to be replaced, perhaps because they are out of date
	}
	for _, interval := range ms.Intervals {
		if len(interval.Budgets) != r.Platform.Cores {
			return refusal(interval.Position, "Budgets has %s for %s; give one for each core, or set Cores on <Platform>",
				countOf(len(interval.Budgets), "number"), countOf(r.Platform.Cores, "core"))
		}
		if interval.Length%r.Platform.RegulationPeriod != 0 {
			return refusal(interval.Position, "the Length, %v, is no multiple of the RegulationPeriod, %v; budgets change only between periods", interval.Length, r.Platform.RegulationPeriod)
		}
	}
	lines := map[*arinc.Partition]int{}
	for _, b := range ms.Budgets {
		p := r.partitions.find(b.Partition)
		if line, taken := lines[p]; taken && p != nil {
			return refusal(b.Position, "%q has a second <Budget>, after line %d; keep one", p.Label(), line)
		}
		lines[p] = b.Position.Line
	}
	return nil
}
