package timeline

import (
	"sort"

	"github.com/a653verify/a653verify/arinc"
)

// Coverage measures window time in a frame that repeats. Simultaneous windows
// count once.
type Coverage struct {
	merged []Occurrence
	before []arinc.Duration // the time in all earlier merged occurrences
	frame  arinc.Duration
}

// NewCoverage takes occurrences in the order of their starts.
func NewCoverage(occurrences []Occurrence, frame arinc.Duration) Coverage {
	merged := make([]Occurrence, 0, len(occurrences))
	for _, o := range occurrences {
		last := len(merged) - 1
		if last >= 0 && o.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, o.End)
		} else {
			merged = append(merged, o)
		}
	}
	before := make([]arinc.Duration, len(merged)+1)
	for i, o := range merged {
		before[i+1] = before[i] + o.End - o.Start
	}
	return Coverage{merged, before, frame}
}

// Between returns the window time from start to end.
func (c Coverage) Between(start, end arinc.Duration) arinc.Duration {
	return c.until(end) - c.until(start)
}

func (c Coverage) until(t arinc.Duration) arinc.Duration {
	frames := t / c.frame
	rest := t % c.frame
	current := sort.Search(len(c.merged), func(i int) bool { return c.merged[i].End > rest })
	total := frames*c.before[len(c.merged)] + c.before[current]
	if current < len(c.merged) {
		total += max(rest-c.merged[current].Start, 0)
	}
	return total
}

// Pieces counts the separate times with a window from start to end. One that lasts
// beyond the end of the frame counts again in the next.
func (c Coverage) Pieces(start, end arinc.Duration) int64 {
	if start >= end {
		return 0
	}
	perFrame := int64(len(c.merged))
	startedInLast := sort.Search(len(c.merged), func(i int) bool { return c.merged[i].Start >= end%c.frame })
	endedInFirst := sort.Search(len(c.merged), func(i int) bool { return c.merged[i].End > start%c.frame })
	started := int64(end/c.frame)*perFrame + int64(startedInLast)
	ended := int64(start/c.frame)*perFrame + int64(endedInFirst)
	return started - ended
}
