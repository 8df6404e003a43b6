package regulator

import (
	"math/big"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// slotCounter divides times by the transaction latency, exactly and without
// allocating. A span takes many such divisions.
type slotCounter struct {
	latency          big.Rat // in nanoseconds
	wholeNanoseconds arinc.Duration

	time, scaled, quotient, remainder big.Int
}

// tooManySlots is more than any supply accepts.
const tooManySlots = 1 << 60

func newSlotCounter(latency arinc.Time) *slotCounter {
	c := new(slotCounter)
	c.latency.SetString(latency.Nanoseconds())
	whole, _ := latency.Floor(arinc.Duration(1).Exact()) // no time is beyond the limit
	c.wholeNanoseconds = arinc.Duration(whole)
	return c
}

// floor also rounds a negative time down.
func (c *slotCounter) floor(time arinc.Duration) memsched.Slots {
	if c.latency.IsInt() && time >= 0 {
		return memsched.Slots(time / c.wholeNanoseconds)
	}
	c.time.SetInt64(int64(time))
	c.scaled.Mul(&c.time, c.latency.Denom())
	c.quotient.DivMod(&c.scaled, c.latency.Num(), &c.remainder)
	if !c.quotient.IsInt64() {
		return memsched.Slots(c.quotient.Sign()) * tooManySlots
	}
	return min(max(memsched.Slots(c.quotient.Int64()), -tooManySlots), tooManySlots)
}

func (c *slotCounter) ceil(time arinc.Duration) memsched.Slots { return -c.floor(-time) }
