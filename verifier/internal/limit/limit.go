// Package limit bounds the time and the memory that one module can take. Work
// is counted before it is done.
package limit

import (
	"fmt"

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
	message := fmt.Sprintf("%s exceeds the limit of %d %s; %s", cause.Subject, c.limit, c.unit, cause.WayOut)
	return &arinc.Error{Position: cause.Position, Message: message}
}
