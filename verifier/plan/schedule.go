package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// withWindows returns a schedule with other windows, whose declared durations are true
// of them. A window's Allocation is matched by its Position.
func (p *planner) withWindows(index int, all, reserved []arinc.Window) *arinc.Schedule {
	original := p.original[index]
	s := *original
	s.Windows = all
	s.Reserved = reserved
	s.Allocations = nil
	copies := map[arinc.Position]*arinc.Allocation{}
	add := func(a *arinc.Allocation) *arinc.Allocation {
		if copies[a.Position] == nil {
			copies[a.Position] = new(*a)
			s.Allocations = append(s.Allocations, copies[a.Position])
		}
		return copies[a.Position]
	}
	for _, a := range original.Allocations {
		add(a)
	}
	for i, w := range all {
		if w.Allocation != nil {
			all[i].Allocation = add(w.Allocation)
		}
	}
	// A new one's column is its partition's place in the module.
	slices.SortStableFunc(s.Allocations[len(original.Allocations):], func(a, b *arinc.Allocation) int {
		return cmp.Compare(a.Position.Column, b.Position.Column)
	})

	before, after := leastByAllocation(original), leastByAllocation(&s)
	for _, a := range s.Allocations {
		least, hasWindows := after[a.Position]
		old, hadWindows := before[a.Position]
		followsWindows := !p.limits.declaresOutside && (!hadWindows || old == a.Duration)
		if hasWindows && least != old && p.module.Dialect != arinc.VxWorks && (least < a.Duration || followsWindows) {
			a.Duration = least
		}
	}
	return &s
}

// leastByAllocation returns the least time in any period of each that binds the kernel.
func leastByAllocation(s *arinc.Schedule) map[arinc.Position]arinc.Duration {
	least := map[arinc.Position]arinc.Duration{}
	for _, own := range byAllocation(s) {
		least[own[0].Allocation.Position] = slices.Min(timeByPeriod(own))
	}
	return least
}

func byAllocation(s *arinc.Schedule) [][]*arinc.Window {
	return timeline.Group(timeline.Windows(s), func(w *arinc.Window) (*arinc.Allocation, bool) {
		return w.Allocation, w.Allocation != nil && !w.Allocation.Advisory
	})
}

func timeByPeriod(own []*arinc.Window) []arinc.Duration {
	period, frame := own[0].Allocation.Period, own[0].Frame
	occurrences := timeline.Once(own)
	starts := timeline.PeriodStarts(occurrences, period, frame)
	coverage := timeline.NewCoverage(occurrences, frame)
	times := make([]arinc.Duration, len(starts))
	for i, start := range starts {
		times[i] = coverage.Between(start, start+period)
	}
	return times
}

// change is how much some windows differ from the original ones.
type change struct {
	windows int // that are moved, added or removed
	time    arinc.Duration
}

func (c change) isLess(other change) bool {
	return c.windows < other.windows || c.windows == other.windows && c.time < other.time
}

func (p *planner) changeOf(w windows) change {
	type identity struct {
		position arinc.Position
		core     int
	}
	var c change
	for i, s := range w {
		if s == p.original[i] {
			continue
		}
		left := map[identity]arinc.Window{}
		for _, old := range slices.Concat(p.original[i].Windows, p.original[i].Reserved) {
			left[identity{old.Position, old.Core}] = old
		}
		for _, now := range slices.Concat(s.Windows, s.Reserved) {
			old, isOld := left[identity{now.Position, now.Core}]
			delete(left, identity{now.Position, now.Core})
			if !isOld {
				old.Start = now.Start
			}
			c.add(old.Start, old.End(), now.Start, now.End())
		}
		c.windows += len(left)
	}
	return c
}

// add counts a window that was at one time and is at another. Time that it loses counts again.
func (c *change) add(oldStart, oldEnd, start, end arinc.Duration) {
	if moved := max(distance(oldStart, start), distance(oldEnd, end)); moved > 0 {
		lost := max(oldEnd-oldStart-(end-start), 0)
		c.windows++
		c.time += moved + lost
	}
}

func distance(a, b arinc.Duration) arinc.Duration { return max(a-b, b-a) }
