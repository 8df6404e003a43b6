// Package limit bounds the time and the memory that one module can take. Work
// is counted before it is done.
package limit

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Counter is what is left of a limit.
type Counter struct {
	left, limit int64
	unit        string
}

// New returns a counter of so many units, which are named in its errors.
func New(limit int64, unit string) Counter { return Counter{limit, limit, unit} }

// Take spends n·each, without overflow. If less is left, it spends nothing and
// reports false.
func (c *Counter) Take(n, each int64) bool {
	if each > 0 && n > c.left/each {
		return false
	}
	c.left -= n * each
	return true
}

// Shares returns counters that each hold an equal part of what is left, for work that is done at once.
func (c *Counter) Shares(count int) []Counter {
	return slices.Repeat([]Counter{New(c.left/int64(count), c.unit)}, count)
}

// SpendShares spends what they have.
func (c *Counter) SpendShares(shares []Counter) {
	for _, share := range shares {
		c.left -= share.limit - share.left
	}
}

// Cause is the part of the input that asks for some work.
type Cause struct {
	Position arinc.Position
	Subject  string // starts the error's sentence
	WayOut   string // ends it
}

// Spend is [Counter.Take] for work without which the module is refused.
func (c *Counter) Spend(n, each int64, cause Cause) *arinc.Error {
	if c.Take(n, each) {
		return nil
	}
	return c.Refusal(cause)
}

// Refusal is the error for work that exceeds the limit.
func (c *Counter) Refusal(cause Cause) *arinc.Error {
	message := fmt.Sprintf("%s exceeds the limit of %d %s; %s", cause.Subject, c.limit, c.unit, cause.WayOut)
	return &arinc.Error{Position: cause.Position, Message: message}
}
