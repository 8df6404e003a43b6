package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
)

var timingUnused = Rule{
	Name: "timing-unused", Severity: Warning,
	Doc: `A part of the timing data has no effect.
Warnings: a timing file that an embedded Timing hides, an element outside Timing, a Traffic at a port that no channel
joins to another partition's, and the workload of a core on which its partition has no window in some schedule.
Notes: what is overridden everywhere, a workload or a budget
whose partition does not run in a schedule, a Deadline beyond the period, and a MinimumBudget that given budgets do
not keep.`,
	Run: func(p *Pass) {
		for _, r := range p.remarks(arinc.UnreadTiming) {
			p.Report(findingOf(r, Warning))
		}
		p.unusedTraffic()
		p.overriddenFlows()
		if p.bound.platform == nil || !p.needsDistinctPartitions() || !p.needsSoundWindowOwners() {
			return
		}
		p.unusedWorkloads()
		p.unusedDeadlines()
		p.unusedReservations()
		if !p.bound.overridden { // budgets-derived says that the budgets were replaced
			p.unusedMemorySchedules()
			p.unusedMinimum()
		}
	},
}

func (p *Pass) unusedTraffic() {
	if len(p.bound.flows.traffic) == 0 {
		return
	}
	checked := map[portName]bool{}
	for _, l := range p.bound.flows.links {
		if l.joinsPartitions() {
			checked[l.source] = true
			checked[l.destination] = true
		}
	}
	for _, c := range p.bound.flows.chains {
		for i, step := range c.Steps {
			checked[portName{c.partitions[i], step.Port}] = true
		}
	}
	for _, t := range p.Timing.Traffic {
		if port := (portName{p.bound.partitions.find(t.Partition), t.Port}); !checked[port] {
			message := fmt.Sprintf("no channel joins %s to a known port in the module, so nothing is checked there; "+
				"remove this <Traffic>", port)
			p.Report(Finding{Position: t.Position, Partitions: about(port.partition), Message: message})
		}
	}
}

// overriddenFlows finds a chain or a Traffic for all schedules that each has its own of.
func (p *Pass) overriddenFlows() {
	const message = "every schedule has a <%s> of its own, which overrides this one; remove it"
	flows := &p.bound.flows
	inEach := func(has func(*boundSchedule) bool) bool {
		return !slices.ContainsFunc(p.bound.schedules, func(s *boundSchedule) bool { return !has(s) })
	}
	for _, c := range flows.chains {
		isOverridden := func(s *boundSchedule) bool { return flows.chainByName[chainKey{c.Name, s}] != nil }
		if c.schedule == nil && inEach(isOverridden) {
			p.Report(Finding{Severity: Note, Position: c.Position, Message: fmt.Sprintf(message, "Chain")})
		}
	}
	for key, t := range flows.traffic {
		if key.schedule == nil && inEach(func(s *boundSchedule) bool { return flows.trafficAt(key.portName, s) != t }) {
			p.Report(Finding{Severity: Note, Position: t.Position, Message: fmt.Sprintf(message, "Traffic")})
		}
	}
}

func (p *Pass) unusedReservations() {
	for _, w := range p.Timing.Workloads {
		if w.Budget > 0 && p.Timing.Platform.Regulator == arinc.NoRegulator {
			const message = `nothing enforces a Budget under Regulator="none"; remove it`
			p.Report(Finding{Severity: Note, Position: w.Position, Message: message})
		}
	}
}

// unusedWorkloads leaves to partition-unscheduled and core-range the workloads
// that run in no schedule for want of a window.
func (p *Pass) unusedWorkloads() {
	bindings, scheduled := map[scope][]*binding{}, map[*arinc.Partition]bool{}
	for _, s := range p.bound.schedules {
		for _, b := range s.bindings {
			key := scope{b.partition, s}
			bindings[key] = append(bindings[key], b)
			scheduled[b.partition] = true
		}
	}
	for _, w := range p.bound.misdirectedWorkloads() {
		delete(scheduled, w.partition)
	}
	for _, w := range p.bound.workloads {
		if w.schedule == nil && scheduled[w.partition] {
			p.unusedWorkload(w.Workload, w.partition, bindings)
		}
	}
}

func (p *Pass) unusedWorkload(w *arinc.Workload, partition *arinc.Partition, bindings map[scope][]*binding) {
	var used bool
	var withoutPartition, withoutCore []string
	for _, s := range p.bound.schedules {
		own := bindings[scope{partition, s}]
		switch {
		case len(own) == 0:
			withoutPartition = append(withoutPartition, s.Label())
		case slices.ContainsFunc(own, func(b *binding) bool { return b.workload == w }):
			used = true
		case w.Core != arinc.AnyCore && !slices.ContainsFunc(own, func(b *binding) bool { return b.covers(w.Core) }):
			withoutCore = append(withoutCore, s.Label())
		}
	}
	f := Finding{Severity: Note, Position: w.Position, Partitions: about(partition)}
	switch {
	case len(withoutCore) > 0:
		f.Severity = Warning
		f.Message = fmt.Sprintf("%q has no window on core %d in %s, so this work is not done there; "+
			"add a window, or give the workload a Schedule", partition.Label(), w.Core, schedulesNamed(withoutCore))
	case !used:
		f.Message = fmt.Sprintf("wherever %q runs, a workload for that schedule overrides this one; remove it",
			partition.Label())
	case len(withoutPartition) > 0:
		f.Message = fmt.Sprintf("%q has no window in %s, so this work is not done there",
			partition.Label(), schedulesNamed(withoutPartition))
	default:
		return
	}
	p.Report(f)
}

// covers reports whether the binding speaks for a core: by name, or for all.
func (b *binding) covers(core int) bool { return b.core == core || b.core == arinc.AnyCore }

func schedulesNamed(labels []string) string {
	if len(labels) == 1 {
		return "schedule " + phrase.Quoted(labels)
	}
	return "schedules " + phrase.Quoted(labels)
}

func (p *Pass) unusedDeadlines() {
	reported := map[*arinc.Workload]bool{}
	for _, s := range p.bound.schedules {
		for _, b := range s.bindings {
			if b.workload == nil || b.workload.Deadline <= b.period || reported[b.workload] {
				continue
			}
			reported[b.workload] = true
			p.Report(Finding{Severity: Note, Position: b.workload.Position,
				Partitions: about(b.partition), Message: fmt.Sprintf(
					"the Deadline of %q, %v, is beyond its period of %v%s, which is used in its place",
					b.partition.Label(), b.workload.Deadline, b.period, p.in(s.Schedule))})
		}
	}
}

func (p *Pass) unusedMemorySchedules() {
	users := map[*arinc.MemorySchedule][]*boundSchedule{}
	for _, s := range p.bound.schedules {
		users[s.given] = append(users[s.given], s)
	}
	for i, ms := range p.Timing.MemorySchedules {
		schedules := users[&p.Timing.MemorySchedules[i]]
		if len(schedules) > 0 {
			p.unusedBudgets(ms.Budgets, schedules)
			continue
		}
		p.Report(Finding{
			Severity: Note, Position: ms.Position,
			Message: "every schedule has a <MemorySchedule> of its own, which overrides this one; remove it",
		})
	}
}

func (p *Pass) unusedBudgets(budgets []arinc.Budget, schedules []*boundSchedule) {
	scheduled := map[*arinc.Partition]bool{}
	for _, s := range schedules {
		for _, b := range s.bindings {
			scheduled[b.partition] = true
		}
	}
	for _, budget := range budgets {
		partition := p.bound.partitions.find(budget.Partition)
		if partition != nil && !scheduled[partition] {
			p.Report(Finding{Severity: Note, Position: budget.Position,
				Partitions: about(partition), Message: fmt.Sprintf(
					"%q has no window where this budget applies; remove it", partition.Label())})
		}
	}
}

// unusedMinimum passes over the default, since a budget of 0 is given on purpose.
func (p *Pass) unusedMinimum() {
	minimum := p.bound.platform.MinimumBudget
	if minimum <= 1 {
		return
	}
	below := repeats{Finding: Finding{Severity: Note}}
	check := func(budget int64, at arinc.Position) {
		if budget < minimum {
			below.add(at, func() string {
				return fmt.Sprintf(
					"a budget of %d is below the MinimumBudget of %d, which binds only derived budgets and idle cores",
					budget, minimum)
			})
		}
	}
	for _, ms := range p.Timing.MemorySchedules {
		if ms.Constant != nil {
			check(slices.Min(ms.Constant), ms.Position)
		}
		for _, interval := range ms.Intervals {
			check(slices.Min(interval.Budgets), interval.Position)
		}
		for _, budget := range ms.Budgets {
			check(budget.Transactions, budget.Position)
		}
	}
	if below.count > 0 {
		p.Report(below.finding("place"))
	}
}
