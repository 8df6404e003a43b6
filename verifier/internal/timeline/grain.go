package timeline

import (
	"github.com/a653verify/a653verify/arinc"
)

// Grain is the least multiple of a time that is also whole in the kernel's ticks
// and in what its tools keep. It reports false if that exceeds any time.
func Grain(m *arinc.Module, time arinc.Duration) (arinc.Duration, bool) {
	grain, ok := arinc.CommonMultiple(time, max(m.Resolution, 1))
	rate := arinc.Duration(m.TicksPerSecond)
	if !ok || rate == 0 {
		return grain, ok
	}
	// A tick may be no whole number of nanoseconds, but this many ticks are.
	common, ok := arinc.CommonMultiple(rate, arinc.Second)
	if !ok {
		return 0, false
	}
	return arinc.CommonMultiple(grain, common/rate)
}
