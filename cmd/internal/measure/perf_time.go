package measure

import (
	"math/big"
	"slices"
	"strings"
)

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
