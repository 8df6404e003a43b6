package kernel

import (
	"math"
	"time"
)

// FloatTicks is the ticks in a second, as AIR's configurator uses them: in floating point,
// so that it refuses some times that are whole ticks.
type FloatTicks float64

// Keeps reports whether a time of whole milliseconds survives being held in seconds.
func (FloatTicks) Keeps(d time.Duration) bool {
	seconds := float64(d/time.Millisecond) / 1000
	return time.Duration(seconds*1e9) == d
}

// IsWhole reports whether the configurator finds a time to be whole ticks.
func (perSecond FloatTicks) IsWhole(d time.Duration) bool {
	ticks := float64(d) / 1e9 * float64(perSecond)
	return ticks == math.Trunc(ticks)
}
