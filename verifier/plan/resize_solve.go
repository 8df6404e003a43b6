package plan

import (
	"cmp"
	"maps"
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
		times, ok = r.makeAcceptable(system, times, &triesLeft)
	}
	if !ok {
		return nil, false
	}
	r.times = times
	return r.scheduleAt(r.index, r.edges, times), true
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

// makeAcceptable looks for times near those given that the kernel's tools take. What they
// refuse is no range, so it tries each way round the first thing that they do.
func (r *resizer) makeAcceptable(system shift.System, times shift.Times, triesLeft *int) (shift.Times, bool) {
	ways := r.waysRoundRefusal(times)
	if ways == nil {
		return times, true
	}
	for _, rules := range ways {
		*triesLeft--
		stricter := system.With(rules...)
		if *triesLeft < 0 {
			break
		}
		if next, ok := r.nearest(stricter, times); ok {
			if accepted, ok := r.makeAcceptable(stricter, next, triesLeft); ok {
				return accepted, true
			}
		}
	}
	return nil, false
}

// waysRoundRefusal returns nil if nothing is refused.
func (r *resizer) waysRoundRefusal(times shift.Times) [][]shift.Rule {
	grain := r.limits.grain
	longerOrShorter := func(from, to shift.Edge, longer, shorter arinc.Duration) [][]shift.Rule {
		return [][]shift.Rule{{{Earlier: from, Later: to, Gap: longer}}, {{Earlier: to, Later: from, Gap: -shorter}}}
	}
	for _, core := range slices.Sorted(maps.Keys(r.byCore)) {
		own := r.byCore[core]
		for i, e := range own {
			if length := e.lengthIn(times); !r.limits.takesLength(length) {
				return longerOrShorter(e.start, e.end, length+grain, length-grain)
			}
			idle := idleAfter(own, i, times)
			if r.limits.takesGap(idle, r.module.ShortestWindow) {
				continue
			}
			longer, shorter := idle+grain, idle-grain
			if r.limits.isSequence {
				longer, shorter = r.module.ShortestWindow, 0
			}
			ways := longerOrShorter(e.end, shift.Origin, longer-e.first().Frame, shorter-e.first().Frame)
			if i+1 < len(own) {
				ways = longerOrShorter(e.end, own[i+1].start, longer, shorter)
			}
			slices.Reverse(ways) // closing the gap takes no one's time
			return ways
		}
	}
	if r.limits.wantsEqualPeriods() {
		return r.waysToEqualPeriods(times)
	}
	return nil
}

// waysToEqualPeriods takes the first partition whose periods have different times, and
// makes them all the least, or all the most.
func (r *resizer) waysToEqualPeriods(times shift.Times) [][]shift.Rule {
	for _, partition := range r.module.Partitions {
		own := r.byPartition[partition]
		if len(own) == 0 || own[0].first().Allocation == nil {
			continue
		}
		period := own[0].first().Allocation.Period
		periods := make([][]*element, own[0].first().Frame/period)
		sums := make([]arinc.Duration, len(periods))
		for _, e := range own {
			at := min(int(times[e.start]/period), len(periods)-1)
			periods[at] = append(periods[at], e)
			sums[at] += e.lengthIn(times)
		}
		if slices.Min(sums) != slices.Max(sums) {
			return [][]shift.Rule{
				r.rulesForSum(periods, sums, slices.Min(sums), times), r.rulesForSum(periods, sums, slices.Max(sums), times),
			}
		}
	}
	return nil
}

// rulesForSum fixes every length, changing in each period the window with most to spare.
func (r *resizer) rulesForSum(periods [][]*element, sums []arinc.Duration, sum arinc.Duration, times shift.Times) []shift.Rule {
	var rules []shift.Rule
	for i, own := range periods {
		if len(own) == 0 {
			return []shift.Rule{{Gap: 1}} // no length can make up for it
		}
		chosen := slices.MaxFunc(own, func(a, b *element) int {
			return cmp.Compare(a.lengthIn(times)-r.least[a], b.lengthIn(times)-r.least[b])
		})
		for _, e := range own {
			length := e.lengthIn(times)
			if e == chosen {
				length += sum - sums[i]
			}
			rules = append(rules, shift.Exactly(e.start, e.end, length)...)
		}
	}
	return rules
}
