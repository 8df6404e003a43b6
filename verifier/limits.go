package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// Limits on what one module may ask of the analysis.
const (
	maxActivations = 500_000
	maxUnrolled    = 1_000_000  // windows, once the cores' frames are unrolled
	maxRepeated    = 250_000    // intervals of one schedule, once they are repeated to fill the frame
	maxBudgets     = 4_000_000  // intervals times cores, in all schedules, and again in one activation
	maxJobWindows  = 8_000_000  // windows and activations within the periods of all jobs
	maxSearched    = 20_000_000 // windows of all activations times cores, in a search for constant budgets
	maxSteps       = 200_000_000
	maxFlows       = 1_000_000   // steps of chains, and destinations of channels, in all schedules
	maxTraced      = 100_000_000 // activations times the steps and destinations that they are followed to
)

// limits is what is left of them.
type limits struct {
	activations, unrolled, budgets, jobWindows, searched, steps, flows, traced limit.Counter
}

func newLimits() *limits {
	return &limits{
		activations: limit.New(maxActivations, "activations"),
		unrolled:    limit.New(maxUnrolled, "windows after unrolling"),
		budgets:     limit.New(maxBudgets, "budgets (intervals times cores)"),
		jobWindows:  limit.New(maxJobWindows, "windows within process periods"),
		searched:    limit.New(maxSearched, "windows times cores"),
		steps:       limit.New(maxSteps, "analysis steps"),
		flows:       limit.New(maxFlows, "steps and channels in all schedules"),
		traced:      limit.New(maxTraced, "activations times steps"),
	}
}

const checkUnits = "check their units"

func periodInFrame(at arinc.Position, period, frame arinc.Duration) limit.Cause {
	subject := fmt.Sprintf("a period of %v in a frame of %v", period, frame)
	return limit.Cause{Position: at, Subject: subject, WayOut: checkUnits}
}

func refusal(at arinc.Position, format string, args ...any) *arinc.Error {
	return &arinc.Error{Position: at, Message: fmt.Sprintf(format, args...)}
}
