package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// proof is empty unless a schedule has no plan of the kind that was asked for.
func (p *planner) proof(m *verifier.Module, index int, s *verifier.Schedule) string {
	switch {
	case s.Skipped != "":
		return ""
	case p.ModuleOut != "":
		return cmp.Or(p.lateWork(m, s), p.excessTime(m, index), p.excessTransactions(m, index))
	case m.Platform.IsTimeTriggered():
		return p.shortage(m, s)
	}
	return p.longLoad(m, s)
}

// shortage is the proof that no table is enough for a schedule's windows.
func (p *planner) shortage(m *verifier.Module, s *verifier.Schedule) string {
	problem, owners := s.Problem()
	proof, err := problem.Shortage()
	if err != nil || proof == nil {
		return ""
	}
	start, end := m.Platform.Duration(proof.Start), m.Platform.Duration(proof.End)
	names := namesOf(proof.Activations, owners)
	reason := fmt.Sprintf(
		"from %v to %v%s, %s need budgets of at least %d transactions between them, and memory serves %d",
		start, end, in(m, s), names, proof.Needed, proof.Served)
	if proof.Needed == 0 {
		reason = fmt.Sprintf("%s does not fit in its windows from %v to %v%s even with all the memory bandwidth",
			names, start, end, in(m, s))
	}
	return "with these windows: " + reason + "; " + p.wayOut()
}

// longLoad proves only what needs no stall: a load that is longer than its windows.
func (p *planner) longLoad(m *verifier.Module, s *verifier.Schedule) string {
	for _, t := range s.Tasks {
		for i := range t.Activations {
			a := &t.Activations[i]
			has := m.Platform.Duration(a.Available)
			slots, isKnown := has.Exact().Ceil(m.Platform.TransactionLatency)
			needs := a.Load.Execution + memsched.Slots(a.Load.Transactions)
			if t.Process == nil && isKnown && needs > memsched.Slots(slots) {
				return fmt.Sprintf("with these windows: %q needs %s at %v%s without any stall, and has %v; %s",
					t.Label(), m.Platform.Time(needs), a.Release, in(m, s), has, p.wayOut())
			}
		}
	}
	return ""
}

// lateWork is the proof that holds for any windows: a job that is longer than its deadline.
func (p *planner) lateWork(m *verifier.Module, s *verifier.Schedule) string {
	for _, t := range s.Tasks {
		execution, transactions, deadline := t.Workload.Execution, t.Workload.Transactions, t.Deadline
		if t.Process != nil {
			execution, transactions, deadline = t.Process.Execution, t.Process.Transactions, t.Process.Deadline
		}
		time := execution.Plus(p.platform.TransactionLatency, transactions)
		if needs, ok := time.Ceil(arinc.Duration(1).Exact()); ok && arinc.Duration(needs) > deadline {
			return fmt.Sprintf("with any windows: %q takes %v without any stall, and must finish within %v%s; "+
				"reduce the work", t.Label(), time, deadline, in(m, s))
		}
	}
	return ""
}

// workIn returns the least that a member does in a frame, and its execution with that.
func (p *planner) workIn(m *member, frame arinc.Duration) (execution arinc.Time, transactions int64) {
	add := func(own arinc.Time, ownTransactions int64, period arinc.Duration) {
		jobs := int64(frame / period)
		execution = execution.Plus(own, jobs)
		if jobs > 0 {
			transactions = min(transactions+min(ownTransactions, arinc.MaxCount/jobs)*jobs, arinc.MaxCount)
		}
	}
	add(m.workload.Execution, m.workload.Transactions, cmp.Or(m.period, frame))
	for _, process := range m.workload.Processes {
		add(process.Execution, process.Transactions, process.Period)
	}
	return execution, transactions
}

// excessTime is the proof that holds wherever the windows lie on their cores: more work for one
// than it has time.
func (p *planner) excessTime(m *verifier.Module, index int) string {
	s := m.Schedules[index]
	times, names := make([]arinc.Time, s.Cores), make([][]string, s.Cores)
	for _, member := range p.members {
		if member.schedule != index {
			continue
		}
		core, isKnown := p.onlyCoreOf(member)
		if !isKnown || core >= s.Cores {
			continue
		}
		execution, transactions := p.workIn(member, s.Frame)
		times[core] = times[core].Plus(execution, 1).Plus(p.platform.TransactionLatency, transactions)
		names[core] = append(names[core], strconv.Quote(member.partition.Label()))
	}
	for core, time := range times {
		if needs, ok := time.Ceil(arinc.Duration(1).Exact()); !ok || arinc.Duration(needs) > s.Frame {
			return fmt.Sprintf("with any windows on these cores: from 0ms to %v%s, the work of core %d, with %s, "+
				"takes %v without any stall; reduce it, or move a partition to another core",
				s.Frame, in(m, s), core, strings.Join(names[core], ", "), time)
		}
	}
	return ""
}

// onlyCoreOf reports false for a member that moves between cores, or may get any.
func (p *planner) onlyCoreOf(m *member) (int, bool) {
	if m.workload.Core != arinc.AnyCore {
		return m.workload.Core, true
	}
	t := p.newTenant(m.schedule, m.partition)
	return t.Cores[0], len(t.Cores) == 1 && (!t.choosesCore || len(p.coresToChoose(m.schedule, t)) == 1)
}

// excessTransactions is the proof that holds on any cores: more of them in a frame than memory serves.
func (p *planner) excessTransactions(m *verifier.Module, index int) string {
	s := m.Schedules[index]
	served, isKnown := s.Frame.Exact().Floor(p.platform.TransactionLatency)
	if p.platform.IsTimeTriggered() {
		served = int64(s.Frame/p.platform.RegulationPeriod) * int64(p.platform.Memory.Capacity())
	}
	var needed int64
	var names []string
	for _, member := range p.members {
		if _, transactions := p.workIn(member, s.Frame); member.schedule == index && transactions > 0 {
			needed = min(needed+transactions, math.MaxInt64/2)
			names = append(names, strconv.Quote(member.partition.Label()))
		}
	}
	if !isKnown || needed <= served {
		return ""
	}
	return fmt.Sprintf("with any windows: from 0ms to %v%s, %s make %d transactions, "+
		"and memory serves %d; reduce the work",
		s.Frame, in(m, s), strings.Join(slices.Compact(names), ", "), needed, served)
}

// namesOf lists the partitions of some activations, which are in their order.
func namesOf(activations []int, owners []*arinc.Partition) string {
	var names []string
	for _, i := range activations {
		names = append(names, strconv.Quote(owners[i].Label()))
	}
	return strings.Join(slices.Compact(names), ", ")
}
