package plan

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// planner is the state of one call to [Make].
type planner struct {
	Request
	inputs arinc.Options
	before *verifier.Module // with the user's own budgets, which may be faulty
	base   *verifier.Module // the same or, if they are, with even ones

	module   *arinc.Module
	timing   *arinc.Timing
	platform *verifier.Platform
	limits   windowLimits
	original windows
	members  []*member
	known    knownFindings
	// own holds the user's budgets for each schedule. It is nil where they cannot be kept.
	own []*arinc.MemorySchedule

	// isSparing keeps the time of best-effort work whole, and durations that are declared
	// outside the schedules true.
	isSparing bool

	best     *candidate
	rejected rejection
	closest  *trial // of those that do not pass
}

func newPlanner(r Request, inputs arinc.Options, before *verifier.Module) (*planner, error) {
	base := before
	if !before.SpansChecked() {
		base = verifyWith(r.Module, verifier.Options{Options: inputs, Policy: memsched.Even, NoAdvice: true})
	}
	if err := checkInput(base); err != nil {
		return nil, err
	}
	if err := r.check(base.Platform); err != nil {
		return nil, err
	}
	if err := checkAnalysed(base); err != nil {
		return nil, err
	}
	p := &planner{
		Request: r, inputs: inputs, before: before, base: base,
		module: base.Input.Module, timing: base.Input.Timing, platform: base.Platform,
	}
	for _, s := range base.Schedules {
		p.original = append(p.original, s.Schedule)
	}
	p.known = findingsOf(before, base)
	p.own = p.ownBudgets()
	p.members = p.findMembers()
	p.limits = p.findLimits()
	return p, nil
}

func (p *planner) hasUnplaced() bool { return p.original.leavesOut(p.members) }

func (p *planner) report(format string, args ...any) {
	if p.Progress != nil {
		p.Progress.Step(fmt.Sprintf(format, args...))
	}
}
