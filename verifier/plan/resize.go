package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/shift"
)

// resizer moves the edges of one schedule's windows, and keeps their order.
type resizer struct {
	*planner
	*edges
	index int
	times shift.Times // as last tried

	least   map[*element]arinc.Duration // the length that each must have
	timely  []shift.Rule                // that keep windows before their deadlines
	growing []*arinc.Partition          // those with a window that is too short, in the order found
}

// newResizer takes the trial of the windows as they are, and lets each give up what its
// activation can spare.
func (p *planner) newResizer(index int, t *trial, f fitting) *resizer {
	all := p.edgesOf(index, t.windows[index])
	r := &resizer{planner: p, edges: all, index: index, times: all.Original, least: map[*element]arinc.Duration{}}
	for _, e := range all.elements {
		r.least[e] = min(p.limits.shortest, e.lengthIn(r.times))
	}
	for _, m := range r.ownMembers() {
		for _, n := range p.needsOf(t, m, f.aim.of(m)) {
			r.limitLoss(r.windowsFor(m, n), max(-n.more, 0))
		}
		r.protect(m)
	}
	return r
}

func (r *resizer) ownMembers() []*member {
	return slices.DeleteFunc(slices.Clone(r.members), func(m *member) bool { return m.schedule != r.index })
}

func (r *resizer) limitLoss(windows []placed, spare arinc.Duration) {
	for _, w := range windows {
		r.least[w.element] = max(r.least[w.element], w.lengthIn(r.times)-spare)
	}
}

// protect keeps time that no need speaks for: a best-effort partition's, of which it
// can lose half if nothing is spared, and what is declared outside the schedule.
func (r *resizer) protect(m *member) {
	for _, e := range r.byPartition[m.partition] {
		length, a := e.lengthIn(r.times), e.first().Allocation
		switch {
		case m.hasUnknownWork() && r.isSparing:
			r.least[e] = length
		case m.hasUnknownWork():
			r.least[e] = max(r.least[e], length/2)
		case r.isSparing && r.limits.declaresOutside && a != nil:
			r.least[e] = max(r.least[e], min(length, a.Duration))
		}
	}
}

// placed is an element in one of the frames that an activation has.
type placed struct {
	*element
	frameStart arinc.Duration
}

// windowsFor returns those that a need's activation has, and may have if they move up.
func (r *resizer) windowsFor(m *member, n need) []placed {
	own := r.byPartition[m.partition]
	if m.workload.Core != arinc.AnyCore {
		own = slices.DeleteFunc(slices.Clone(own), func(e *element) bool {
			return !slices.ContainsFunc(e.windows, m.runsIn)
		})
	}
	if len(own) == 0 {
		return nil
	}
	frame := own[0].first().Frame
	period := cmp.Or(m.period, frame)
	var windows []placed
	first := sort.Search(len(own), func(i int) bool { return r.times[own[i].end] > n.release%frame })
	for i := first; i < first+len(own); i++ {
		w := placed{own[i%len(own)], (n.release/frame + arinc.Duration(i/len(own))) * frame}
		start := r.times[w.start] + w.frameStart
		if start >= n.release+period {
			break
		}
		windows = append(windows, w)
		if start >= n.release+n.within {
			break
		}
	}
	return windows
}

// learn raises what the windows of members that lack time must have. It reports whether
// there were any, and whether they can have it.
func (r *resizer) learn(t *trial, f fitting) (lacks, isPossible bool) {
	for _, m := range r.ownMembers() {
		needs := slices.DeleteFunc(r.needsOf(t, m, f.aim.of(m)), func(n need) bool { return n.more <= 0 })
		if len(needs) == 0 {
			continue
		}
		lacks = true
		if !r.lengthen(m, needs) {
			return true, false
		}
		if !slices.Contains(r.growing, m.partition) {
			r.growing = append(r.growing, m.partition)
		}
	}
	return lacks, true
}

// lengthening is what one activation's windows are to have within its deadline.
type lengthening struct {
	need
	windows []placed
	usable  []arinc.Duration // by window
}

// lengthen gives the time to whichever window of each activation changes least by it. If no
// one has the room, each takes what it can.
func (r *resizer) lengthen(m *member, needs []need) bool {
	var all []lengthening
	var mostWindows int
	for _, n := range needs {
		l := lengthening{need: n, windows: r.windowsFor(m, n)}
		if len(l.windows) == 0 {
			return false
		}
		for _, w := range l.windows {
			end := min(r.times[w.end], n.release+n.within-w.frameStart)
			l.usable = append(l.usable, max(end-r.times[w.start], 0))
		}
		all = append(all, l)
		mostWindows = max(mostWindows, len(l.windows))
	}

	const mostChoices = 8
	best := -1
	var least change
	for choice := range min(mostWindows, mostChoices) {
		times, ok := r.nearest(r.system().With(r.rulesFor(all, choice, 1)...), r.times)
		if ok && (best < 0 || r.changeAt(times).isLess(least)) {
			best = choice
			least = r.changeAt(times)
		}
	}
	if best >= 0 {
		r.adopt(r.rulesFor(all, best, 1))
		return true
	}
	return mostWindows > 1 && r.lengthenInPart(all, mostWindows)
}

// lengthenInPart leaves the rest of the need to the next round.
func (r *resizer) lengthenInPart(all []lengthening, windows int) bool {
	for part := 0.5; part > 1.0/64; part /= 2 {
		for choice := range windows {
			rules := r.rulesFor(all, choice, part)
			if _, ok := r.system().With(rules...).Furthest(shift.Later); ok {
				r.adopt(rules)
				return true
			}
		}
	}
	return false
}

// rulesFor gives a part of each need to one of its windows, counted from the last, and lets
// the others keep what they have.
func (r *resizer) rulesFor(all []lengthening, choice int, part float64) []shift.Rule {
	var rules []shift.Rule
	for _, l := range all {
		release, releaseTime := r.releaseOf(l)
		for i, w := range l.windows {
			length := l.usable[i]
			if i == max(len(l.windows)-1-choice, 0) {
				length += max(arinc.Duration(float64(l.more)*part), 1)
			}
			if l.isSporadic {
				length += w.lengthIn(r.times) - l.usable[i] // it is the gap before that must shrink
			}
			rules = append(rules, w.lasts(length))
			if length > 0 && !l.isSporadic {
				latestStart := releaseTime + l.within - length - w.frameStart
				rules = append(rules, shift.Rule{Earlier: w.start, Later: release, Gap: -latestStart})
			}
		}
	}
	return rules
}

// releaseOf returns the edge with which an activation's release moves, and how long after
// that it comes.
func (r *resizer) releaseOf(l lengthening) (shift.Edge, arinc.Duration) {
	if w := l.windows[0]; w.first().PeriodStart && r.times[w.start]+w.frameStart == l.release {
		return w.start, w.frameStart
	}
	return shift.Origin, l.release
}

// adopt keeps lengths apart from other rules, so that partitions can be served one by one.
func (r *resizer) adopt(rules []shift.Rule) {
	for _, rule := range rules {
		if e := r.elementAt(rule.Earlier); e != nil && rule == e.lasts(rule.Gap) {
			r.least[e] = max(r.least[e], rule.Gap)
		} else {
			r.timely = append(r.timely, rule)
		}
	}
}

// elementAt returns nil for the origin.
func (r *resizer) elementAt(edge shift.Edge) *element {
	if edge == shift.Origin {
		return nil
	}
	return r.elements[(edge-1)/2]
}

func (r *resizer) system() shift.System { return r.systemWithout(nil) }

// systemWithout lets some partitions wait for the time that they lack.
func (r *resizer) systemWithout(waiting []*arinc.Partition) shift.System {
	var rules []shift.Rule
	for _, e := range r.elements {
		least := r.least[e]
		if slices.Contains(waiting, e.partition()) {
			least = min(least, e.lengthIn(r.Original))
		}
		rules = append(rules, e.lasts(least))
	}
	if len(waiting) == 0 {
		rules = append(rules, r.timely...)
	}
	return r.With(rules...)
}
