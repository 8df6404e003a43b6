package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
)

// budgetSource is where a schedule's budgets come from.
type budgetSource struct {
	given    *arinc.MemorySchedule                      // the element that is for the schedule, if any
	policy   memsched.Policy                            // empty where the budgets are those of given
	budgetOf map[*arinc.Partition]memsched.Transactions // nil unless they are given by partition
}

func (m *boundModule) bindBudgets(
	elements []arinc.MemorySchedule, schedules scheduleIndex, options Options,
) *arinc.Error {
	override := options.Policy
	if m.platform != nil && m.platform.Regulator.IsFreeRunning() && override == memsched.Dynamic {
		return refuseDynamic(m.platform.Position, m.platform)
	}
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
		replaced := override != "" && m.platform.Regulator != arinc.NoRegulator
		if !replaced && options.Regulator != arinc.NoRegulator {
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
	if m.platform.Regulator == arinc.NoRegulator {
		return budgetSource{given: given}
	}
	if m.platform.Regulator.IsFreeRunning() {
		source.policy = memsched.Search
	}
	if given != nil {
		source.policy = memsched.Policy(given.Policy)
	}
	source.policy = cmp.Or(override, source.policy)
	switch {
	case !m.platform.IsTimeTriggered(): // a policy derives one set for all schedules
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
	p := m.platform
	isLimited := func(budget int64) bool { return budget != arinc.Unlimited }
	switch {
	case p.Regulator == arinc.NoRegulator &&
		(element.Constant == nil || slices.ContainsFunc(element.Constant, isLimited)):
		return refusal(element.Position, `nothing enforces budgets under Regulator="none"; `+
			"remove this <MemorySchedule>, or name the regulator")
	case p.Regulator.IsFreeRunning() && len(element.Intervals)+len(element.Budgets) > 0:
		return refusal(element.Position, "a %s regulator cannot follow a table, or budgets by partition; "+
			`give constant ones as <MemorySchedule Budgets="…"/>, or let `+"`a653verify plan` find them", p.Regulator)
	case p.Regulator.IsFreeRunning() && element.Policy == string(memsched.Dynamic):
		return refuseDynamic(element.Position, p)
	case element.Constant != nil:
		return checkBudgetList(p, element.Constant, element.Position)
	}
	for _, interval := range element.Intervals {
		if err := checkBudgetList(p, interval.Budgets, interval.Position); err != nil {
			return err
		}
		if !p.regulator().Divides(interval.Length) {
			return refusal(interval.Position,
				"the Length, %v, is no multiple of the RegulationPeriod, %v; budgets change only between periods",
				interval.Length, p.regulator().Period())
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

func refuseDynamic(at arinc.Position, p *Platform) *arinc.Error {
	return refusal(at, "the dynamic policy makes a table, which a %s regulator cannot follow; "+
		"use even, uneven or search", p.Regulator)
}

// largestBudgets are those that a regulator can be given. Neither takes 0.
var largestBudgets = map[arinc.Regulator]int64{arinc.MemGuard: 1<<31 - 1, arinc.Jailhouse: 1 << 32}

func checkBudgetList[T ~int64](p *Platform, budgets []T, at arinc.Position) *arinc.Error {
	if len(budgets) != p.Cores {
		return refusal(at, "Budgets has %s for %s; give one for each core, or set Cores on <Platform>",
			phrase.Count(len(budgets), "number"), phrase.Count(p.Cores, "core"))
	}
	largest, isBounded := largestBudgets[p.Regulator]
	for core := range budgets {
		budget := int64(budgets[core])
		switch {
		case budget == arinc.Unlimited && p.IsTimeTriggered():
			return refusal(at, "core %d is unlimited, but a time-triggered regulator shares out every period; "+
				"give it a number, or name another Regulator", core)
		case budget != arinc.Unlimited && isBounded && (budget == 0 || budget > largest):
			return refusal(at, "core %d has a budget of %d, which %s cannot be set to; give 1 to %d, or unlimited",
				core, budget, p.Regulator, largest)
		}
	}
	return nil
}
