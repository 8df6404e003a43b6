package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// budgetSource is where a schedule's budgets come from.
type budgetSource struct {
	given    *arinc.MemorySchedule                      // the element that is for the schedule, if any
	policy   memsched.Policy                            // empty where the budgets are those of given
	budgetOf map[*arinc.Partition]memsched.Transactions // nil unless they are given by partition
}

func (m *boundModule) bindBudgets(
	elements []arinc.MemorySchedule, schedules scheduleIndex, override memsched.Policy,
) *arinc.Error {
	given := map[*boundSchedule]*arinc.MemorySchedule{} // the nil key holds the one that names no schedule
	for i, element := range elements {
		s, err := schedules.find(element.Schedule, element.Position)
		if err != nil {
			return err
		}
		if earlier := given[s]; earlier != nil {
			return refusal(element.Position, "this <MemorySchedule> is for the same schedule as the one on line %d; "+
				"remove one, or give each its own Schedule", earlier.Position.Line)
		}
		// Budgets that are about to be replaced may well be out of date.
		if override == "" {
			if err := m.checkBudgets(element); err != nil {
				return err
			}
		}
		given[s] = &elements[i]
	}
	if m.platform == nil {
		return nil
	}
	for _, s := range m.schedules {
		s.budgetSource = m.budgetSourceOf(s, cmp.Or(given[s], given[nil]), override)
	}
	return nil
}

// budgetSourceOf prefers the policy of the options to the timing data.
func (m *boundModule) budgetSourceOf(
	s *boundSchedule, given *arinc.MemorySchedule, override memsched.Policy,
) budgetSource {
	source := budgetSource{given: given, policy: memsched.Dynamic}
	if given != nil {
		source.policy = memsched.Policy(given.Policy)
	}
	source.policy = cmp.Or(override, source.policy)
	switch {
	case source.policy != "" && len(s.concurrentPlans) > 0:
		source.policy = memsched.Even // the one that is the same in every schedule
	case source.policy == memsched.Dynamic && s.phaseLoss != nil:
		source.policy = memsched.Uneven // its constant counterpart
	}
	if source.policy != "" || len(given.Budgets) == 0 {
		return source
	}
	source.budgetOf = map[*arinc.Partition]memsched.Transactions{}
	for _, b := range given.Budgets {
		source.budgetOf[m.partitions.find(b.Partition)] = memsched.Transactions(b.Transactions)
	}
	return source
}

func (m *boundModule) checkBudgets(element arinc.MemorySchedule) *arinc.Error {
	cores, regulator := m.platform.Cores, m.platform.regulator()
	for _, interval := range element.Intervals {
		if len(interval.Budgets) != cores {
			return refusal(interval.Position, "Budgets has %s for %s; "+
				"give one for each core, or set Cores on <Platform>",
				countOf(len(interval.Budgets), "number"), countOf(cores, "core"))
		}
		if !regulator.Divides(interval.Length) {
			return refusal(interval.Position,
				"the Length, %v, is no multiple of the RegulationPeriod, %v; budgets change only between periods",
				interval.Length, regulator.Period())
		}
	}
	lines := map[*arinc.Partition]int{}
	for _, b := range element.Budgets {
		p := m.partitions.find(b.Partition)
		if line, taken := lines[p]; taken && p != nil {
			return refusal(b.Position, "%q has a second <Budget>, after line %d; keep one", p.Label(), line)
		}
		lines[p] = b.Position.Line
	}
	return nil
}
