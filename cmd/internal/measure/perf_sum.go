package measure

import (
	"math/big"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// series is the lines of one event in a run: of its intervals, CPUs or threads.
type series struct {
	event
	written  string
	counters []counter
}

func (r perfRun) series() ([]*series, error) {
	var all []*series
	byEvent := map[string]*series{}
	for _, c := range r.counters {
		if byEvent[c.event] == nil {
			if len(all) == maxEvents {
				return nil, c.errorf("the run exceeds the limit of %d events; ask perf for fewer", maxEvents)
			}
			byEvent[c.event] = &series{event: eventOf(c.event), written: c.event}
			all = append(all, byEvent[c.event])
		}
		byEvent[c.event].counters = append(byEvent[c.event].counters, c)
	}
	return all, nil
}

func matching(all []*series, name string) []*series {
	wanted := eventOf(name)
	return slices.DeleteFunc(slices.Clone(all), func(s *series) bool { return !wanted.matches(s.event) })
}

func (s *series) isNever(value string) bool {
	return !slices.ContainsFunc(s.counters, func(c counter) bool { return c.value != value })
}

func (r perfRun) sum(events []string) (run, error) {
	summed := run{place: r.place, tool: "perf stat"}
	all, err := r.series()
	isChosen := len(events) > 0
	if err == nil && !isChosen {
		events, err = r.knownEvents(all)
	}
	if err == nil && events[0] != NoEvents {
		err = r.sumEvents(&summed, all, events)
	}
	if err == nil && !isChosen && summed.count.Sign() == 0 {
		err = r.errorf("%s is 0, so the counters were not running; measure again, or name events with --events",
			summed.events)
	}
	if err == nil {
		err = r.findTime(&summed, all)
	}
	return summed, err
}

// knownEvents passes over a cache that the board does not have.
func (r perfRun) knownEvents(all []*series) ([]string, error) {
	has := func(name string) bool { return len(matching(all, name)) > 0 }
	lacks := func(name string) bool {
		return !slices.ContainsFunc(matching(all, name), func(s *series) bool { return !s.isNever(notSupported) })
	}
	for _, pair := range knownPairs {
		if !slices.ContainsFunc(pair, lacks) {
			return pair, nil
		}
	}
	for _, pair := range knownPairs {
		if slices.ContainsFunc(pair, has) {
			return pair, nil // summing it says what is wrong
		}
	}
	return nil, r.errorf("the run counts no cache refills and write-backs that are known, only %s; "+
		"name the events of main memory with --events, or measure with %s", namesOf(all), perfCommand)
}

func namesOf(all []*series) string {
	var names []string
	for _, s := range all {
		names = append(names, phrase.Short(s.written))
	}
	return phrase.And(names)
}

func (r perfRun) sumEvents(summed *run, all []*series, events []string) error {
	summed.count = new(big.Rat)
	var taken []*series
	var names []string
	for _, name := range events {
		found := withoutIdleCoreTypes(matching(all, name))
		if len(found) == 0 {
			return r.errorf("the run does not count %s, only %s; measure it too, or name others with --events",
				phrase.Short(name), namesOf(all))
		}
		if !slices.ContainsFunc(found, func(s *series) bool { return s.counts("u") }) {
			return r.errorf("%s leaves out the program's own work; measure without its modifiers", found[0].written)
		}
		if !slices.ContainsFunc(found, func(s *series) bool { return s.counts("k") }) {
			summed.gaps = append(summed.gaps, "the kernel's traffic")
		}
		for _, s := range found {
			if !slices.Contains(taken, s) {
				taken = append(taken, s)
				names = append(names, s.written)
			}
		}
	}
	for _, s := range taken {
		total, err := r.total(s, false)
		if err != nil {
			return err
		}
		summed.count.Add(summed.count, total)
	}
	summed.events = strings.Join(names, " + ")
	if lacksWriteBacks(taken) {
		summed.gaps = append(summed.gaps, "write-backs")
	}
	if !slices.ContainsFunc(taken, func(s *series) bool { return !strings.HasSuffix(s.name, "_wb") }) {
		summed.gaps = append(summed.gaps, "refills")
	}
	return nil
}

// lacksWriteBacks is true of events that are known to count only misses.
func lacksWriteBacks(taken []*series) bool {
	return !slices.ContainsFunc(taken, func(s *series) bool {
		return !strings.HasSuffix(s.name, "_refill") && !strings.Contains(s.name, "miss")
	})
}

// withoutIdleCoreTypes drops the kinds of core on which a pinned run never was. The kind
// that is left must then have counted all the time.
func withoutIdleCoreTypes(found []*series) []*series {
	isIdle := func(s *series) bool { return s.isOfACoreType() && s.isNever(notCounted) }
	if active := slices.DeleteFunc(slices.Clone(found), isIdle); len(active) > 0 {
		return active
	}
	return found
}

var nanosecondsIn = map[string]int64{"ns": 1, "nsec": 1, "us": 1e3, "usec": 1e3, "ms": 1e6, "msec": 1e6, "s": 1e9}

// total is in nanoseconds for a time.
func (r perfRun) total(s *series, isTime bool) (*big.Rat, error) {
	total := new(big.Rat)
	for _, c := range s.counters {
		value, err := r.valueOf(c, s.isOfACoreType())
		switch {
		case err != nil:
			return nil, err
		case isTime && nanosecondsIn[c.unit] == 0:
			return nil, c.errorf("%s is in %.20q, which is no unit of time; measure with %s",
				s.written, c.unit, perfCommand)
		case isTime:
			value.Mul(value, big.NewRat(nanosecondsIn[c.unit], 1))
		case c.unit != "" || !value.IsInt():
			return nil, c.errorf("%s is %.40s, which is no plain count; name an event that counts transactions",
				s.written, strings.TrimSpace(c.value+" "+c.unit))
		}
		total.Add(total, value)
	}
	return total, nil
}

func (r perfRun) valueOf(c counter, isOfACoreType bool) (*big.Rat, error) {
	switch {
	case c.value == notSupported:
		return nil, c.errorf("%s is %s, which is not 0; name events that this board counts with --events",
			c.event, c.value)
	case c.value == notCounted:
		return nil, c.errorf("%s is %s, which is not 0; ask perf for fewer events, and without -I", c.event, c.value)
	case c.running != "" && isOfACoreType:
		return nil, c.errorf("%s was multiplexed: it counted for %s%% of the time, and the rest is an estimate; "+
			"ask perf for fewer events, and pin the run to one core with taskset", c.event, c.running)
	case c.running != "":
		return nil, c.errorf("%s was multiplexed: it counted for %s%% of the time, and the rest is an estimate; "+
			"ask perf for fewer events", c.event, c.running)
	}
	value, ok := decimalOf(r.withoutLocale(c))
	if !ok {
		return nil, c.errorf("%s is %.40q, which is no number; measure with %s", c.event, c.value, perfCommand)
	}
	return value, nil
}

func (r perfRun) withoutLocale(c counter) string {
	if !c.isGrouped {
		return c.value
	}
	return strings.Map(func(char rune) rune {
		switch {
		case char >= '0' && char <= '9':
			return char
		case string(char) == r.decimalMark && c.unit != "": // a count has no fraction
			return '.'
		}
		return -1
	}, c.value)
}

// findTime takes the longest that the run shows. Processor time can exceed the elapsed
// time if there are threads.
func (r perfRun) findTime(summed *run, all []*series) error {
	summed.nanoseconds = r.elapsed
	summed.clock = "elapsed time"
	for _, s := range all {
		if s.name != "duration_time" && s.name != "task-clock" || s.isNever(notCounted) {
			continue
		}
		time, err := r.total(s.ranParts(), true)
		if err != nil {
			return err
		}
		if summed.nanoseconds != nil && time.Cmp(summed.nanoseconds) <= 0 {
			continue
		}
		summed.nanoseconds = time
		summed.clock = "elapsed time"
		if s.name == "task-clock" {
			summed.nanoseconds = time.Add(time, r.roundingOf(s))
			summed.clock = s.name
		}
	}
	if summed.nanoseconds == nil {
		return r.errorf("the run has no time; add the event duration_time, as in %s", perfCommand)
	}
	return nil
}

// ranParts leaves out the intervals and threads in which a clock did not run.
func (s *series) ranParts() *series {
	ran := *s
	ran.counters = slices.DeleteFunc(slices.Clone(s.counters), func(c counter) bool { return c.value == notCounted })
	return &ran
}

// roundingOf is the most by which the printed times can fall short: half of their last digit.
func (r perfRun) roundingOf(s *series) *big.Rat {
	most := new(big.Rat)
	for _, c := range s.ranParts().counters {
		_, fraction, _ := strings.Cut(r.withoutLocale(c), ".")
		half, _ := decimalOf("0." + strings.Repeat("0", len(fraction)) + "5")
		if half != nil && nanosecondsIn[c.unit] > 1 && len(fraction) < 6 {
			most.Add(most, half.Mul(half, big.NewRat(nanosecondsIn[c.unit], 1)))
		}
	}
	return most
}
