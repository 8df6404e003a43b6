package regulator

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Activity returns, by core, when it can use the memory if it makes no requests
// outside its windows.
//
//  1. A core is active in its windows.
//  2. A window can end with a request waiting, if a master or another core could
//     use the memory in the round before that end.
//  3. The core is then active for one more round, in which the request is served.
func (r Regulator) Activity(occurrences []timeline.Occurrence, frame arinc.Duration) []timeline.Coverage {
	byCore := make([][]timeline.Occurrence, r.cores)
	for _, o := range occurrences {
		byCore[o.Window.Core] = append(byCore[o.Window.Core], o)
	}
	inWindows := make([]timeline.Coverage, r.cores)
	for core := range byCore {
		inWindows[core] = coverageOf(byCore[core], frame)
	}

	round := min(r.Round(), frame)
	canWait := func(core int, end arinc.Duration) bool {
		for other, active := range inWindows {
			if other != core && active.Between(frame+end-round, frame+end) > 0 {
				return true
			}
		}
		return r.masters() > 0
	}
	activity := make([]timeline.Coverage, r.cores)
	for core, own := range byCore {
		active := slices.Clone(own)
		for _, o := range own {
			if !canWait(core, o.End) {
				continue
			}
			active = append(active, timeline.Occurrence{Start: o.Start, End: min(o.End+round, frame)})
			if o.End+round > frame {
				active = append(active, timeline.Occurrence{End: o.End + round - frame})
			}
		}
		activity[core] = coverageOf(active, frame)
	}
	return activity
}

// Round is the time in which memory serves one request of every core and master,
// rounded up.
func (r Regulator) Round() arinc.Duration {
	exact := arinc.Time{}.Plus(r.platform.TransactionLatency, int64(r.Requesters()))
	nanoseconds, ok := exact.Ceil(arinc.Duration(1).Exact())
	if !ok {
		return arinc.MaxDuration
	}
	return arinc.Duration(nanoseconds)
}

func coverageOf(occurrences []timeline.Occurrence, frame arinc.Duration) timeline.Coverage {
	slices.SortFunc(occurrences, func(a, b timeline.Occurrence) int { return cmp.Compare(a.Start, b.Start) })
	return timeline.NewCoverage(occurrences, frame)
}
