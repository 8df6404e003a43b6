package verifier

import (
	"sort"

	"github.com/a653verify/a653verify/arinc"
)

// coverage measures window time, counting simultaneous windows once.
type coverage struct {
	merged []occurrence
	before []arinc.Duration // the time in all earlier merged occurrences
	frame  arinc.Duration
}

func newCoverage(occurrences []occurrence, frame arinc.Duration) coverage {
	c := coverage{frame: frame, merged: make([]occurrence, 0, len(occurrences)), before: make([]arinc.Duration, 1, len(occurrences)+1)}
	for _, s := range occurrences {
		if last := len(c.merged) - 1; last >= 0 && s.start <= c.merged[last].end {
			c.merged[last].end = max(c.merged[last].end, s.end)
		} else {
			c.merged = append(c.merged, s)
		}
	}
	for i, s := range c.merged {
		c.before = append(c.before, c.before[i]+s.end-s.start)
	}
	return c
}

func (c coverage) between(start, end arinc.Duration) arinc.Duration {
	return c.until(end) - c.until(start)
}

func (c coverage) until(t arinc.Duration) arinc.Duration {
	total, t := t/c.frame*c.before[len(c.merged)], t%c.frame
	i := sort.Search(len(c.merged), func(i int) bool { return c.merged[i].end > t })
	if total += c.before[i]; i < len(c.merged) {
		total += max(t-c.merged[i].start, 0)
	}
	return total
}
