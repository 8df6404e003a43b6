package plan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// candidate is a plan whose text has passed.
type candidate struct {
	Plan
	windows windows
	score   float64
	change  change
	// keepsBudgets means that they are the user's own.
	keepsBudgets bool
}

// rejection is why the text of a plan that fits did not pass.
type rejection struct {
	err       error              // it could not be written or read back
	findings  []verifier.Finding // errors that the input has too
	objection string             // what it would do that the input does not
}

// isFinal reports whether no other plan would fare better.
func (r rejection) isFinal() bool { return r.err != nil }

func (p *planner) isEnough(t *trial) bool { return p.score(t, p.aim()) >= p.aim().growth }

// offer takes a trial as the plan if it is the best so far and its text passes. It reports
// whether it is enough, too.
func (p *planner) offer(t *trial, budgets []arinc.MemorySchedule, keepsBudgets bool) bool {
	if !p.passes(t) {
		p.keepIfClosest(t)
		return false
	}
	c := &candidate{
		windows: t.windows, score: p.score(t, p.aim()), change: p.changeOf(t.windows), keepsBudgets: keepsBudgets,
	}
	if !p.isBetter(c) {
		return p.isEnough(t)
	}
	if !p.write(c, budgets) {
		return false
	}
	p.best = c
	return p.isEnough(t)
}

func (p *planner) keepIfClosest(t *trial) {
	if !t.SpansChecked() {
		return
	}
	score := func(t *trial) float64 { return min(p.score(t, p.aim()), 1) - t.lateness()/1e6 }
	if p.closest == nil || score(t) > score(p.closest) {
		p.closest = t
	}
}

// isBetter asks of a greater change that it gains something worth having, or planning
// again would go on changing things.
func (p *planner) isBetter(c *candidate) bool {
	const worthwhile = 1.01
	best, enough := p.best, p.aim().growth
	switch {
	case best == nil:
		return true
	case (c.score >= enough) != (best.score >= enough):
		return c.score >= enough
	case c.score > best.score*worthwhile:
		return true
	}
	return c.score >= best.score && c.change.isLess(best.change) && !best.keepsBudgets
}

// write makes a candidate's files, and reports whether they pass.
func (p *planner) write(c *candidate, budgets []arinc.MemorySchedule) bool {
	p.report("verifying the plan")
	if err := p.makeFiles(c, budgets); err != nil {
		p.rejected.err = err
		return false
	}
	overlay := map[string][]byte{}
	maps.Copy(overlay, p.inputs.Overlay)
	maps.Copy(overlay, c.overlay(p.Request))
	options := verifier.Options{Options: arinc.Options{TimingFile: p.TimingOut, Overlay: overlay}}
	c.Before = p.before
	c.After = verifyWith(cmp.Or(p.ModuleOut, p.Module), options)
	if c.After.Status == verifier.Unreadable {
		message := c.After.Errors[0].Message // its position is in a file that is not written
		p.rejected.err = fmt.Errorf("the plan cannot be read back from where it would be written: %s", message)
		return false
	}
	if objection := p.objection(c.After); objection != "" {
		p.rejected.objection = objection
		return false
	}
	if c.After.Status != verifier.Passed {
		p.rejected.findings = slices.DeleteFunc(failing(p.base), func(f verifier.Finding) bool {
			hasSameRule := func(other verifier.Finding) bool { return other.Rule == f.Rule }
			return !slices.ContainsFunc(failing(c.After), hasSameRule)
		})
		return false
	}
	return true
}

func (p *planner) makeFiles(c *candidate, budgets []arinc.MemorySchedule) (err error) {
	if c.keepsBudgets {
		c.Timing, err = p.timing.At(p.TimingOut).AsFile()
	} else {
		c.Timing, err = p.timing.At(p.TimingOut).WithIntervals(budgets)
	}
	if err != nil {
		return fmt.Errorf("%v: %w", p.timing.Position, err)
	}
	if p.ModuleOut == "" {
		return nil
	}
	files, err := p.module.Rewrite(c.windows, p.ModuleOut)
	if err != nil {
		return err
	}
	c.Module = files[0].Data
	c.Included = files[1:]
	c.Moved = c.change != change{}
	return nil
}
