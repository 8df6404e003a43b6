package measure

import (
	"math/big"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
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
	return phrase.And(list.Map(all, func(s *series) string { return phrase.Short(s.written) }))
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
