package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// attempt is the windows that some wishes gave.
type attempt struct {
	*trial
	wishes []wish
}

// mendFlows looks for wishes under which chains and ports are in time. It goes on from
// whichever attempt is least late, and returns the best.
func (p *planner) mendFlows(first *trial, f fitting) attempt {
	const mostInVain = 30
	best := attempt{first, nil}
	open := []attempt{best}
	seen := map[string]bool{}
	mostTries := min(max(40_000/(first.windows.count()+20), 12), 200)
	lastTry := min(mostInVain, mostTries)
	for len(open) > 0 && best.lateness() > 0 && len(seen) < lastTry {
		slices.SortStableFunc(open, func(a, b attempt) int { return cmp.Compare(a.lateness(), b.lateness()) })
		from := open[0]
		open = open[1:]
		for _, move := range p.movesFor(from.trial) {
			f.wishes = withWishes(from.wishes, move)
			key := fmt.Sprint(f.wishes)
			if seen[key] || len(seen) == mostTries {
				continue
			}
			seen[key] = true
			p.report("looking for windows that keep chains and ports in time, try %d", len(seen))
			next := attempt{p.fit(f), f.wishes}
			if next.trial == nil {
				continue
			}
			open = append(open, next)
			if next.lateness() < best.lateness() {
				lastTry = min(len(seen)+mostInVain, mostTries)
			}
			if p.better(best.trial, next.trial) == next.trial {
				best = next
			}
		}
	}
	return best
}

// withWishes puts the new ones first, and in place of old ones for the same partitions.
func withWishes(old, added []wish) []wish {
	var all []wish
	for _, w := range slices.Concat(added, old) {
		isSame := func(other wish) bool { return other.schedule == w.schedule && other.partition == w.partition }
		if !slices.ContainsFunc(all, isSame) {
			all = append(all, w)
		}
	}
	return all
}

// stage is a partition as a chain or a port sees it.
type stage struct {
	schedule        int
	partition       *arinc.Partition
	period, release arinc.Duration // the latter within the former
	busy            arinc.Duration // from a job's start to its finish
}

func (s stage) wishAt(time arinc.Duration) wish {
	return wish{s.schedule, s.partition, (time%s.period + s.period) % s.period}
}

func (t *trial) stageOf(index int, partition *arinc.Partition) (stage, bool) {
	s := stage{schedule: index, partition: partition}
	own := slices.DeleteFunc(slices.Clone(t.windows[index].Windows), func(w arinc.Window) bool {
		return w.Partition.Partition != partition
	})
	if len(own) == 0 {
		return s, false
	}
	slices.SortFunc(own, func(a, b arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	first := own[max(slices.IndexFunc(own, func(w arinc.Window) bool { return w.PeriodStart }), 0)]
	s.period = first.Frame
	s.busy = first.Duration
	if first.Allocation != nil && !first.Allocation.Advisory {
		s.period = first.Allocation.Period
	}
	for _, task := range t.Schedules[index].Tasks {
		if a := task.Activations[0]; task.Partition == partition {
			s.period = task.Period
			if task.Process == nil && a.Finish > first.Start {
				s.busy = a.Finish - first.Start
			}
		}
	}
	s.release = first.Start % s.period
	return s, true
}

// movesFor returns the sets of wishes that may help the first chain or port that is late.
func (p *planner) movesFor(t *trial) [][]wish {
	for i, s := range t.Schedules {
		for _, c := range s.Chains {
			if c.MaxLatency > 0 && c.Latency > c.MaxLatency {
				return t.movesForChain(i, c)
			}
		}
	}
	var moves [][]wish
	for _, f := range t.latePorts {
		for i := range t.Schedules {
			writer, writes := t.stageOf(i, f.Partitions[0])
			reader, reads := t.stageOf(i, f.Partitions[1])
			if writes && reads {
				moves = append(moves, movesInLine([]stage{writer, reader}, []arinc.Duration{0, 0})...)
			}
		}
	}
	return moves
}

func (t *trial) movesForChain(index int, c *verifier.Chain) [][]wish {
	var stages []stage
	var delays []arinc.Duration
	for i, v := range c.Visits {
		s, _ := t.stageOf(index, v.Partition) // it has a latency, so every step runs
		s.busy = v.Finish - v.Start
		stages = append(stages, s)
		delays = append(delays, c.Steps[i].Delay)
	}
	moves := movesInLine(stages, delays)
	for i := 1; i < len(stages); i++ {
		v, reader, writer := c.Visits[i], stages[i], stages[i-1]
		if wait := v.Wait() % reader.period; wait > 0 {
			moves = append(moves,
				[]wish{reader.wishAt(v.Ready)},
				[]wish{writer.wishAt(writer.release + wait)},
				[]wish{writer.wishAt(writer.release + wait - reader.period)})
		}
	}
	return moves
}

// movesInLine has each stage start as the one before finishes: with one of them where it is,
// or with the first at the start of its period.
func movesInLine(stages []stage, delays []arinc.Duration) [][]wish {
	offsets := make([]arinc.Duration, len(stages))
	for i := 1; i < len(stages); i++ {
		offsets[i] = offsets[i-1] + stages[i-1].busy + delays[i]
	}
	starts := []arinc.Duration{0}
	for i, s := range stages {
		starts = append(starts, s.release-offsets[i])
	}
	var moves [][]wish
	for _, start := range starts {
		var move []wish
		for i, s := range stages {
			move = append(move, s.wishAt(start+offsets[i]))
		}
		moves = append(moves, move)
	}
	return moves
}
