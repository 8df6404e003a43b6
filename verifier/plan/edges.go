package plan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/shift"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// element is the windows that move as one, since one XML element gives them.
type element struct {
	windows    []arinc.Window // one for each core
	start, end shift.Edge
}

func (e *element) first() *arinc.Window { return &e.windows[0] }

func (e *element) partition() *arinc.Partition {
	if e.first().Partition == nil {
		return nil // it is reserved
	}
	return e.first().Partition.Partition
}

func (e *element) lengthIn(times shift.Times) arinc.Duration { return times[e.end] - times[e.start] }

func (e *element) lasts(length arinc.Duration) shift.Rule {
	return shift.Rule{Earlier: e.start, Later: e.end, Gap: length}
}

// edges is a schedule's windows, with the rules that hold however long they must be.
type edges struct {
	shift.System
	elements    []*element // in time order
	byCore      map[int][]*element
	byPartition map[*arinc.Partition][]*element
}

func (p *planner) edgesOf(index int, s *arinc.Schedule) *edges {
	all := &edges{
		System: shift.System{Original: shift.Times{0}, Grain: p.limits.grain, Frame: s.Frame},
		byCore: map[int][]*element{}, byPartition: map[*arinc.Partition][]*element{},
	}
	for own := range timeline.ByElement(slices.Concat(s.Windows, reservedOn(s))) {
		all.elements = append(all.elements, &element{windows: own})
	}
	slices.SortStableFunc(all.elements, func(a, b *element) int {
		return cmp.Or(cmp.Compare(a.first().Start, b.first().Start), cmp.Compare(a.first().End(), b.first().End()))
	})
	for _, e := range all.elements {
		e.start = shift.Edge(len(all.Original))
		e.end = e.start + 1
		all.Original = append(all.Original, e.first().Start, e.first().End())
		all.byPartition[e.partition()] = append(all.byPartition[e.partition()], e)
		for _, w := range e.windows {
			all.byCore[w.Core] = append(all.byCore[w.Core], e)
		}
		all.keepInPlace(e, !p.module.CanRewrite(s, *e.first()))
	}
	if allows := p.limits.allows; allows != nil {
		all.Allows = func(_ shift.Edge, time arinc.Duration) bool { return time == s.Frame || allows(time) }
	}
	all.keepOrder(p.limits.isSequence && s == p.original[index])
	if p.limits.startsBusy() && len(all.elements) > 0 && all.elements[0].partition() != nil {
		all.add(shift.Rule{Earlier: all.elements[0].start, Later: shift.Origin})
	}
	for _, partition := range p.module.Partitions {
		all.keepTogether(all.byPartition[partition])
		all.keepInPeriods(all.byPartition[partition], p.gridOf(index, partition, all.byPartition[partition]))
	}
	return all
}

// reservedOn puts the kernel's own slots on the one core that such a kernel has.
func reservedOn(s *arinc.Schedule) []arinc.Window {
	reserved := slices.Clone(s.Reserved)
	for i := range reserved {
		reserved[i].Frame = s.Frame
		if len(s.Windows) > 0 {
			reserved[i].Core = s.Windows[0].Core
		}
	}
	return reserved
}

func (all *edges) add(rules ...shift.Rule) { all.Rules = append(all.Rules, rules...) }

// keepInPlace keeps an element in its frame and, if it is fixed, where it is.
func (all *edges) keepInPlace(e *element, isFixed bool) {
	w := e.first()
	all.add(shift.Rule{Earlier: e.end, Later: shift.Origin, Gap: -w.Frame})
	if isFixed {
		all.add(shift.Exactly(shift.Origin, e.start, w.Start)...)
	}
	if isFixed || e.partition() == nil || w.Duration == 0 {
		all.add(shift.Exactly(e.start, e.end, w.Duration)...)
	}
}

// keepOrder also keeps windows touching, where idle time would need an element of its own.
func (all *edges) keepOrder(keepsTouching bool) {
	for _, core := range slices.Sorted(maps.Keys(all.byCore)) {
		previous := shift.Origin
		for _, e := range all.byCore[core] {
			if all.Original[previous] > e.first().Start {
				continue // it takes no time, and lies within another
			}
			all.add(shift.Rule{Earlier: previous, Later: e.start})
			if keepsTouching && all.Original[previous] == e.first().Start {
				all.add(shift.Rule{Earlier: e.start, Later: previous})
			}
			previous = e.end
		}
		if last := all.byCore[core][0].first().Frame; keepsTouching && all.Original[previous] == last {
			all.add(shift.Rule{Earlier: shift.Origin, Later: previous, Gap: last})
		}
	}
}

// keepTogether takes a partition's elements. Its period starts keep their distances, and so do
// a window's repeats. What ran at once on several cores still does, and what did not does not.
func (all *edges) keepTogether(own []*element) {
	type source struct {
		file         string
		line, column int
	}
	firstMarks, firstRepeats := map[arinc.Duration]*element{}, map[source]*element{}
	for i, e := range own {
		w := e.first()
		if w.PeriodStart {
			firstMarks[w.Frame] = cmp.Or(firstMarks[w.Frame], e)
			all.tie(firstMarks[w.Frame].start, e.start)
		}
		written := source{w.Position.File, w.Position.Line, w.Position.Column}
		firstRepeats[written] = cmp.Or(firstRepeats[written], e)
		all.tieBoth(firstRepeats[written], e)
		if i == 0 {
			continue
		}
		switch before := own[i-1].first(); {
		case before.Start == w.Start && before.Duration == w.Duration:
			all.tieBoth(own[i-1], e)
		case before.End() <= w.Start && before.Frame == w.Frame:
			all.add(shift.Rule{Earlier: own[i-1].end, Later: e.start})
		}
	}
}

func (all *edges) tie(a, b shift.Edge) {
	if a != b {
		all.add(shift.Exactly(a, b, all.Original[b]-all.Original[a])...)
	}
}

func (all *edges) tieBoth(a, b *element) {
	all.tie(a.start, b.start)
	all.tie(a.end, b.end)
}

// gridOf returns the period by which a partition's time counts from the start of the frame,
// or 0 if it counts from its period starts.
func (p *planner) gridOf(index int, partition *arinc.Partition, own []*element) arinc.Duration {
	if len(own) == 0 {
		return 0
	}
	var period arinc.Duration
	if a := own[0].first().Allocation; a != nil && !a.Advisory {
		period = a.Period
	}
	isMarked := func(e *element) bool { return e.first().PeriodStart }
	if slices.ContainsFunc(own, isMarked) && !p.limits.kernel.PeriodsOnGrid {
		return 0
	}
	for _, m := range p.members {
		if m.isOf(index, partition) {
			period = cmp.Or(period, m.period)
		}
	}
	return period
}

func (all *edges) keepInPeriods(own []*element, period arinc.Duration) {
	if period == 0 {
		return
	}
	for _, e := range own {
		w := e.first()
		all.add(
			shift.Rule{Earlier: shift.Origin, Later: e.start, Gap: w.Start - w.Start%period},
			shift.Rule{Earlier: e.end, Later: shift.Origin, Gap: -(w.End() + period - 1) / period * period},
		)
	}
}

// scheduleAt returns the windows at some times.
func (p *planner) scheduleAt(index int, all *edges, times shift.Times) *arinc.Schedule {
	var own, reserved []arinc.Window
	for _, e := range all.elements {
		for _, w := range e.windows {
			w.Start = times[e.start]
			w.Duration = e.lengthIn(times)
			if e.partition() == nil {
				w.Core = 0
				reserved = append(reserved, w)
			} else {
				own = append(own, w)
			}
		}
	}
	return p.withWindows(index, own, reserved)
}

func (all *edges) changeAt(times shift.Times) change {
	var c change
	for _, e := range all.elements {
		c.add(all.Original[e.start], all.Original[e.end], times[e.start], times[e.end])
	}
	return c
}
