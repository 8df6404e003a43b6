package measure

import (
	"math/big"
	"strings"
)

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
