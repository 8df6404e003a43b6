// Package shift moves the edges of windows as little as some rules demand.
//
// Each rule says that one edge lies at least so far after another. Such rules have a
// solution in which every edge is earliest, and one in which every edge is latest. So an
// edge that breaks a rule is pushed on, and pushes others, until all rules hold or an edge
// leaves its range. No verdict rests on it.
package shift

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Edge is the start or the end of a window.
type Edge int

// Origin is the start of the frame, which does not move.
const Origin Edge = 0

// Times holds one for each edge.
type Times []arinc.Duration

// Rule keeps Later at least Gap after Earlier. The gap may be negative.
type Rule struct {
	Earlier, Later Edge
	Gap            arinc.Duration
}

// Exactly returns the rules that keep two edges a gap apart.
func Exactly(earlier, later Edge, gap arinc.Duration) []Rule {
	return []Rule{{earlier, later, gap}, {later, earlier, -gap}}
}

// System is edges with their rules.
type System struct {
	// Original is where the edges were. One that moves lands on a multiple of Grain.
	Original Times
	Grain    arinc.Duration
	// Allows rules out times for an edge, even its original one. It may be nil.
	Allows func(Edge, arinc.Duration) bool
	Frame  arinc.Duration // no edge lies beyond it
	Rules  []Rule
}

// With returns the system with more rules.
func (s System) With(rules ...Rule) System {
	s.Rules = slices.Concat(s.Rules, rules)
	return s
}

// Direction is the way in which edges are pushed.
type Direction arinc.Duration

// The directions.
const (
	Later   Direction = 1
	Earlier Direction = -1
)

// Furthest returns the solution in which every edge lies furthest in a direction. It
// reports false if there is none.
func (s System) Furthest(direction Direction) (Times, bool) {
	times := make(Times, len(s.Original))
	if direction == Later {
		times = slices.Repeat(Times{s.Frame}, len(times))
		times[Origin] = 0
	}
	return times, s.push(times, -direction)
}

// Nearest returns a solution near some times. It moves an edge against the direction only
// where there is no other way.
func (s System) Nearest(from Times, direction Direction) (Times, bool) {
	times, ok := s.Furthest(direction)
	if !ok {
		return nil, false
	}
	for edge, wanted := range from {
		if direction == Later {
			times[edge] = max(min(times[edge], wanted), 0)
		} else {
			times[edge] = min(max(times[edge], wanted), s.Frame)
		}
	}
	return times, s.push(times, direction)
}

// push moves edges in a direction until the rules hold.
func (s System) push(times Times, direction Direction) bool {
	pushes := make([][]Rule, len(times)) // by the edge that pushes
	for _, r := range s.Rules {
		if direction == Earlier {
			r = Rule{r.Later, r.Earlier, -r.Gap}
		}
		pushes[r.Earlier] = append(pushes[r.Earlier], r)
	}
	pending, isPending := make([]Edge, len(times)), slices.Repeat([]bool{true}, len(times))
	for i := range times {
		pending[i] = Edge(i)
		if !s.land(times, Edge(i), times[i], direction) {
			return false
		}
	}
	if direction == Earlier {
		slices.Reverse(pending)
	}

	// Rules that contradict each other push round and round, perhaps by very little.
	const mostRounds = 200
	for work := mostRounds * (len(times) + len(s.Rules)); len(pending) > 0; pending = pending[1:] {
		edge := pending[0]
		isPending[edge] = false
		for _, r := range pushes[edge] {
			work--
			limit := times[edge] + r.Gap
			if (limit-times[r.Later])*arinc.Duration(direction) <= 0 {
				continue
			}
			if work < 0 || !s.land(times, r.Later, limit, direction) {
				return false
			}
			if !isPending[r.Later] {
				isPending[r.Later] = true
				pending = append(pending, r.Later)
			}
		}
	}
	return true
}

// land puts an edge at the first time that it may have, from a limit on.
func (s System) land(times Times, edge Edge, limit arinc.Duration, direction Direction) bool {
	if edge == Origin {
		return limit == 0
	}
	const mostRefusals = 64
	step := s.Grain * arinc.Duration(direction)
	time := limit - limit%s.Grain
	if direction == Later && time < limit {
		time += s.Grain
	}
	isAllowed := func(time arinc.Duration) bool { return s.Allows == nil || s.Allows(edge, time) }
	for refusals := 0; refusals < mostRefusals && !isAllowed(time); refusals++ {
		time += step
	}
	original := s.Original[edge]
	if min(limit, time) <= original && original <= max(limit, time) && isAllowed(original) {
		time = original
	}
	times[edge] = time
	return limit >= 0 && time >= 0 && time <= s.Frame
}
