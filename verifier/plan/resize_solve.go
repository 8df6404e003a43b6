package plan

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/shift"
)

// solve returns the windows that have all that was learnt, with the least change.
func (r *resizer) solve(wishes []wish) (*arinc.Schedule, bool) {
	times, ok := r.Original, true
	for served := 1; served < len(r.growing) && ok; served++ {
		times, ok = r.nearest(r.systemWithout(r.growing[served:]), times)
	}
	system := r.system()
	if ok {
		times, ok = r.nearest(system, times)
	}
	for _, w := range wishes {
		if ok && w.schedule == r.index {
			system, times = r.grant(w, system, times)
		}
	}
	if ok {
		triesLeft := 300
		times, ok = r.makeAcceptable(system, r.restoreLengths(system, times), &triesLeft)
	}
	if !ok {
		return nil, false
	}
	r.times = times
	return r.scheduleAt(r.index, r.edges, times), true
}

// restoreLengths lets a window that was pushed go on into idle time, rather than shrink.
func (r *resizer) restoreLengths(system shift.System, times shift.Times) shift.Times {
	var asLong shift.System
	for _, e := range r.elements {
		asLong.Rules = append(asLong.Rules, e.lasts(e.lengthIn(r.Original)))
	}
	for _, direction := range []shift.Direction{shift.Later, shift.Earlier} {
		longer, ok := system.Nearest(r.intoIdleTime(asLong, times, direction), -direction)
		if ok && r.changeAt(longer).isLess(r.changeAt(times)) {
			times = longer
		}
	}
	return times
}

// nearest pushes either way, also after taking the idle time on the other side, and returns
// whichever changes least.
func (r *resizer) nearest(system shift.System, from shift.Times) (shift.Times, bool) {
	var best shift.Times
	for _, direction := range []shift.Direction{shift.Later, shift.Earlier} {
		for _, start := range []shift.Times{from, r.intoIdleTime(system, from, -direction)} {
			times, ok := system.Nearest(start, direction)
			if ok && (best == nil || r.changeAt(times).isLess(r.changeAt(best))) {
				best = times
			}
		}
	}
	return best, best != nil
}

// intoIdleTime lengthens the windows that are too short, in one direction, as far as that
// moves no other.
func (r *resizer) intoIdleTime(system shift.System, from shift.Times, direction shift.Direction) shift.Times {
	lacks := map[*element]arinc.Duration{}
	for _, rule := range system.Rules {
		if e := r.elementAt(rule.Earlier); e != nil && rule == e.lasts(rule.Gap) {
			lacks[e] = max(lacks[e], rule.Gap-e.lengthIn(from))
		}
	}
	for _, own := range r.byCore {
		for i, e := range own {
			var idle arinc.Duration
			switch {
			case direction == shift.Later:
				idle = idleAfter(own, i, from)
			case i == 0:
				idle = from[e.start]
			default:
				idle = idleAfter(own, i-1, from)
			}
			lacks[e] = max(min(lacks[e], idle), 0)
		}
	}
	times := slices.Clone(from)
	for e, more := range lacks {
		if direction == shift.Later {
			times[e.end] += more
		} else {
			times[e.start] -= more
		}
	}
	return times
}

// idleAfter takes the elements of one core.
func idleAfter(own []*element, i int, times shift.Times) arinc.Duration {
	if i == len(own)-1 {
		return own[i].first().Frame - times[own[i].end]
	}
	return times[own[i+1].start] - times[own[i].end]
}

// grant moves a partition as near to a wish as it can get, and keeps it there.
func (r *resizer) grant(w wish, system shift.System, times shift.Times) (shift.System, shift.Times) {
	own := r.byPartition[w.partition]
	if len(own) == 0 {
		return system, times
	}
	release := own[max(slices.IndexFunc(own, func(e *element) bool { return e.first().PeriodStart }), 0)].start
	by := w.offset - times[release]
	direction := shift.Later
	if by < 0 {
		direction = shift.Earlier
	}
	wanted := slices.Clone(times)
	for _, e := range own {
		wanted[e.start] += by
		wanted[e.end] += by
	}
	moved, ok := system.Nearest(wanted, direction)
	if !ok {
		return system, times
	}
	return system.With(shift.Exactly(shift.Origin, release, moved[release])...), moved
}
