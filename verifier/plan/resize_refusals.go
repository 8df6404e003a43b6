package plan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/shift"
)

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
				r.rulesForSum(periods, sums, slices.Min(sums), times),
				r.rulesForSum(periods, sums, slices.Max(sums), times),
			}
		}
	}
	return nil
}

// rulesForSum fixes every length, changing in each period the window with most to spare.
func (r *resizer) rulesForSum(
	periods [][]*element, sums []arinc.Duration, sum arinc.Duration, times shift.Times,
) []shift.Rule {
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
