package reports

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// chainRow is a chain as the tables show it.
type chainRow struct {
	Verdict                                  shownVerdict
	Name, Latency, Limit, Spare, LongestWait string
}

func chainVerdict(c *verifier.Chain) shownVerdict {
	return map[verifier.Outcome]shownVerdict{
		verifier.CheckPassed: passes, verifier.CheckFailed: fails, verifier.CheckSkipped: unchecked,
	}[c.Outcome]
}

func chainRowOf(c *verifier.Chain) chainRow {
	r := chainRow{chainVerdict(c), c.Name, blank, blank, blank, blank}
	if c.MaxLatency > 0 {
		r.Limit = c.MaxLatency.String()
	}
	step, isBounded := c.LongestWait()
	if !isBounded {
		return r
	}
	r.Latency = c.Latency.String()
	r.LongestWait = fmt.Sprintf("%v for %s", c.Visits[step].Wait(), c.Visits[step].Label())
	if c.MaxLatency > 0 {
		r.Spare = signed(c.MaxLatency - c.Latency)
	}
	return r
}

func signed(time arinc.Duration) string {
	if time < 0 {
		return "-" + (-time).String()
	}
	return "+" + time.String()
}

// chainTable returns the heading and then a line for each chain of a schedule.
func chainTable(s *verifier.Schedule) [][]string {
	lines := [][]string{{"", "chain", "latency", "limit", "spare", "longest wait"}}
	for _, r := range list.Map(s.Chains, chainRowOf) {
		lines = append(lines, []string{string(r.Verdict), r.Name, r.Latency, r.Limit, r.Spare, r.LongestWait})
	}
	return lines
}

// assumedSentence is empty if every finish on the chains is proved.
func assumedSentence(chains ...*verifier.Chain) string {
	var names []string
	for _, c := range chains {
		for _, v := range c.Visits {
			if v.AssumedPeriod > 0 {
				names = append(names, strconv.Quote(v.Partition.Label()))
			}
		}
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return "It is assumed, not proved, that each activation of " + phrase.And(slices.Compact(names)) +
		" finishes within its windows."
}

// chainsPhrase is empty for a module without chains. It counts each in every schedule.
func chainsPhrase(m *verifier.Module) string {
	counts := map[shownVerdict]int{}
	var total int
	var isAssumed bool
	for _, s := range m.Schedules {
		for _, c := range s.Chains {
			counts[chainVerdict(c)]++
			total++
		}
		isAssumed = isAssumed || assumedSentence(s.Chains...) != ""
	}
	switch {
	case total == 0:
		return ""
	case counts[fails] > 0:
		return fmt.Sprintf("%d of %s can be late", counts[fails], phrase.Count(total, "chain"))
	case counts[unchecked] > 0:
		return fmt.Sprintf("%d of %s not checked", counts[unchecked], phrase.Count(total, "chain"))
	case isAssumed:
		return fmt.Sprintf("%d of %s in time, with assumed finishes", total, phrase.Count(total, "chain"))
	}
	return fmt.Sprintf("%d of %s in time", total, phrase.Count(total, "chain"))
}

// describeVisit says what happens at one step of a chain's worst path.
func describeVisit(c *verifier.Chain, step int) string {
	v := c.Visits[step]
	return fmt.Sprintf("%d. %s: the data is there at %v, waits %v, and is handled from %v to %v",
		step+1, v.Label(), v.Ready, v.Wait(), v.Start, v.Finish)
}
