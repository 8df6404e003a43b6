package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// member is a workload in one schedule.
type member struct {
	schedule  int
	partition *arinc.Partition
	workload  *arinc.Workload
	period    arinc.Duration
	// growth is the factor by which its work can grow as things are: below 1 if it misses,
	// and 0 if it has no window.
	growth float64
}

func (m *member) isOf(schedule int, partition *arinc.Partition) bool {
	return m.schedule == schedule && m.partition == partition
}

// hasUnknownWork is true of one that is best effort, or has processes that are.
func (m *member) hasUnknownWork() bool {
	return m.workload.BestEffort || len(m.workload.Background) > 0
}

// runsIn takes a window of its schedule.
func (m *member) runsIn(w arinc.Window) bool {
	return w.Partition.Partition == m.partition && (m.workload.Core == arinc.AnyCore || m.workload.Core == w.Core)
}

// findMembers also has those that no window is for yet.
func (p *planner) findMembers() []*member {
	var members []*member
	isScheduled := map[*arinc.Partition]bool{}
	for i, s := range p.base.Schedules {
		for j, t := range s.Tasks {
			if j == 0 || s.Tasks[j-1].Workload != t.Workload {
				members = append(members, &member{i, t.Partition, t.Workload, t.Period, math.Inf(1)})
			}
			last := members[len(members)-1]
			last.growth = min(last.growth, t.Worst.Growth)
		}
		for _, b := range s.BestEffort {
			if b.Process == nil {
				period := periodOf(b.Workload, b.Partition, s.Schedule)
				members = append(members, &member{i, b.Partition, b.Workload, period, math.Inf(1)})
			}
		}
		for _, w := range s.Windows {
			isScheduled[w.Partition.Partition] = true
		}
	}
	for i, s := range p.original {
		members = append(members, p.membersWithoutWindows(i, s, isScheduled)...)
	}
	return members
}

// membersWithoutWindows returns those whose workload names the schedule, or whose partition
// runs in none.
func (p *planner) membersWithoutWindows(index int, s *arinc.Schedule, isScheduled map[*arinc.Partition]bool) []*member {
	hasWindows := map[*arinc.Partition]bool{}
	for _, w := range s.Windows {
		hasWindows[w.Partition.Partition] = true
	}
	var specific, general []*member
	isSpecific := map[*arinc.Partition]bool{}
	for i := range p.timing.Workloads {
		w := &p.timing.Workloads[i]
		partition := p.partitionNamed(w.Partition)
		if hasWindows[partition] {
			continue
		}
		m := &member{index, partition, w, periodOf(w, partition, s), 0}
		switch {
		case w.Schedule != "" && p.scheduleNamed(w.Schedule) == index:
			specific = append(specific, m)
			isSpecific[partition] = true
		case w.Schedule == "" && !isScheduled[partition]:
			general = append(general, m)
		}
	}
	return append(specific, slices.DeleteFunc(general, func(m *member) bool { return isSpecific[m.partition] })...)
}

// periodOf returns 0 where it is the frame of whichever core the partition gets.
func periodOf(w *arinc.Workload, partition *arinc.Partition, s *arinc.Schedule) arinc.Duration {
	if a := allocationOf(partition, s); a != nil {
		return cmp.Or(w.Period, a.Period)
	}
	return w.Period
}

// allocationOf returns nil unless the module gives the partition a period.
func allocationOf(partition *arinc.Partition, s *arinc.Schedule) *arinc.Allocation {
	for _, a := range s.Allocations {
		if a.Partition.Partition == partition && !a.Advisory {
			return a
		}
	}
	return partition.Periodicity
}

// partitionNamed and scheduleNamed take names that the verifier has accepted.
func (p *planner) partitionNamed(written string) *arinc.Partition {
	all := p.module.Partitions
	at := slices.IndexFunc(all, func(other *arinc.Partition) bool { return other.Name == written })
	if at < 0 {
		at = slices.IndexFunc(all, func(other *arinc.Partition) bool { return other.ID == arinc.NormalID(written) })
	}
	return all[max(at, 0)]
}

func (p *planner) scheduleNamed(written string) int {
	if at := slices.IndexFunc(p.original, func(s *arinc.Schedule) bool { return s.Name == written }); at >= 0 {
		return at
	}
	return slices.IndexFunc(p.original, func(s *arinc.Schedule) bool { return s.ID == arinc.NormalID(written) })
}

// nameOf returns what timing data calls a schedule: nothing, if it is the only one.
func nameOf(m *verifier.Module, index int) string {
	s := m.Schedules[index]
	hasSameName := func(other *verifier.Schedule) bool { return other != s && other.Name == s.Name }
	switch {
	case len(m.Schedules) == 1:
		return ""
	case slices.ContainsFunc(m.Schedules, hasSameName):
		return s.ID
	}
	return s.Label()
}

// aim is the growth that a search is after.
type aim struct {
	growth float64
	// isForAll means that it is also for workloads that pass with less.
	isForAll bool
}

// of returns what a member should have.
func (a aim) of(m *member) float64 {
	if m.growth >= 1 && !a.isForAll {
		return min(m.growth, a.growth)
	}
	return a.growth
}

func (a aim) at(growth float64) aim { return aim{growth, a.isForAll} }

func (r Request) aim() aim {
	const usualHeadroom = 10
	switch {
	case r.Maximise:
		return aim{1 + mostHeadroom/100, true}
	case r.Headroom != nil:
		return aim{1 + *r.Headroom/100, true}
	}
	return aim{1 + usualHeadroom/100.0, false}
}
