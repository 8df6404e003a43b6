package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
)

// Limits on what one module may ask of the analysis. Each is checked before the
// memory or the time is spent.
const (
	maxActivations = 500_000
	maxUnrolled    = 1_000_000 // windows, once the cores' frames are unrolled
	maxRepeated    = 250_000   // intervals of one schedule, once they are repeated to fill the frame
	maxBudgets     = 4_000_000 // intervals times cores, in all schedules, and again in one activation
	maxProcessRuns = 8_000_000 // windows and activations within the periods of all jobs
	maxSteps       = 200_000_000
)

const budgetsCounted = "budgets (intervals times cores)"

// allowance is what is left of a limit.
type allowance struct {
	left, limit int64
	what        string
}

func newAllowance(limit int64, what string) allowance { return allowance{limit, limit, what} }

// spend takes n·each, without overflow.
func (a *allowance) spend(n, each int64, at arinc.Position, cause, remedy string) *arinc.Error {
	if each > 0 && n > a.left/each {
		return refusal(at, "%s passes the limit of %d %s; %s", cause, a.limit, a.what, remedy)
	}
	a.left -= n * each
	return nil
}

func refusal(at arinc.Position, format string, args ...any) *arinc.Error {
	return &arinc.Error{Position: at, Message: fmt.Sprintf(format, args...)}
}
