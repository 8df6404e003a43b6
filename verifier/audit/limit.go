package audit

const (
	maxSteps      = 1_000_000_000
	maxExtraSteps = maxSteps / 50
	storeSteps    = maxSteps / 2_000_000 // for keeping one window or release
)

// counter is the steps that one module may still take. Once it is exhausted,
// loops end early and their results mean nothing.
type counter struct{ left int64 }

func (c *counter) take(steps int64) bool {
	c.left = max(c.left-steps, -1)
	return !c.exhausted()
}

func (c *counter) exhausted() bool { return c.left < 0 }
