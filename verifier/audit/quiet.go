package audit

import (
	"cmp"
	"math/big"
	"slices"
	"sort"
)

// activeTime is when a core can use the memory: so many slots, in so many pieces.
type activeTime struct{ slots, pieces int64 }

// activityOfCores returns their windows. Each lasts one round of the arbiter longer if
// it can end with a request waiting, that is, if another requester is active in its
// last round.
func (t *timeline) activityOfCores() [][]window {
	inWindows := make([][]window, t.Cores)
	for _, windows := range t.windows {
		for _, w := range windows {
			inWindows[w.Core] = append(inWindows[w.Core], w)
		}
	}
	mergedWindows := make([][]window, t.Cores)
	for core, windows := range inWindows {
		mergedWindows[core] = merged(slices.Clone(windows))
	}
	exactRound := new(big.Rat).Mul(big.NewRat(int64(-t.Cores-len(t.Masters)), 1), &t.TransactionLatencyNs.Rat)
	round := min(-floor(exactRound), t.FrameNs)

	activity := make([][]window, t.Cores)
	for core, windows := range inWindows {
		var active []window
		for _, w := range windows {
			canWait := len(t.Masters) > 0
			for other := 0; other < t.Cores && !canWait && t.steps.take(1); other++ {
				time, _ := t.overlap(mergedWindows[other], t.FrameNs+w.end()-round, t.FrameNs+w.end())
				canWait = other != core && time > 0
			}
			end := w.end()
			if canWait {
				end += round
			}
			active = append(active, window{StartNs: w.StartNs, DurationNs: min(end, t.FrameNs) - w.StartNs})
			if end > t.FrameNs {
				active = append(active, window{DurationNs: end - t.FrameNs})
			}
		}
		activity[core] = merged(active)
	}
	return activity
}

// merged sorts windows, and makes those that touch one.
func merged(windows []window) []window {
	slices.SortFunc(windows, func(a, b window) int { return cmp.Compare(a.StartNs, b.StartNs) })
	var all []window
	for _, w := range windows {
		last := len(all) - 1
		if last >= 0 && w.StartNs <= all[last].end() {
			all[last].DurationNs = max(all[last].end(), w.end()) - all[last].StartNs
		} else {
			all = append(all, w)
		}
	}
	return all
}

// overlap measures merged windows, frame after frame, from one time to another.
func (t *timeline) overlap(windows []window, from, to int64) (time, pieces int64) {
	for frame := from - from%t.FrameNs; frame < to && t.steps.take(1); frame += t.FrameNs {
		first := sort.Search(len(windows), func(i int) bool { return frame+windows[i].end() > from })
		for _, w := range windows[first:] {
			if frame+w.StartNs >= to || !t.steps.take(1) {
				break
			}
			time += min(frame+w.end(), to) - max(frame+w.StartNs, from)
			pieces++
		}
	}
	return time, pieces
}

// activityIn returns nil if the cores can always use the memory.
func (c curves) activityIn(part stretch) []activeTime {
	var all []activeTime
	for _, windows := range c.activity {
		time, pieces := c.overlap(windows, part.first, part.first+part.periods)
		all = append(all, activeTime{c.coveringSlots(big.NewRat(time, 1)), pieces})
	}
	return all
}
