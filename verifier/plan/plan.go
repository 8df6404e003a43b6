// Package plan searches for budgets, and if asked for windows, under which a
// module passes.
//
// Nothing here is trusted. A plan is text, and it is returned only after that
// text has passed [verifier.Verify] like any file of a user's.
package plan

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// Request says what to plan. Nothing is written: the paths of the outputs only
// say under which names they are read back.
type Request struct {
	Module     string
	TimingFile string // empty to look inside and beside the module
	TimingOut  string // empty for a name that no file has
	ModuleOut  string // if set, windows may move
	// Shape is that of the budgets. It is empty for the most that the regulator can follow.
	Shape Shape
}

// Plan is new files, with their verification.
type Plan struct {
	Before, After *verifier.Module
	Timing        []byte
	Module        []byte // nil unless windows were allowed to move
	Moved         bool   // some window did
}

// Failure says why there is no plan, though the inputs were usable.
type Failure struct {
	// Proved means that no plan exists, rather than that none was found.
	Proved bool
	Reason string
	// Findings are those that stand in the way, or that the best attempt left.
	Findings []verifier.Finding
}

func (f *Failure) Error() string { return f.Reason }

// unnamedTiming is the name under which a plan without TimingOut is read back.
const unnamedTiming = "(planned timing data)"

// Make plans. Its error is a [*Failure] if there is no plan, and otherwise says
// why an input cannot be used. Before is set either way.
func Make(r Request) (Plan, error) {
	r.TimingOut = cmp.Or(r.TimingOut, unnamedTiming)
	p := planner{Request: r, overlay: map[string][]byte{}}
	before := verify(r.Module, r.TimingFile, "", nil)
	plan := Plan{Before: before}
	searched := verify(r.Module, r.TimingFile, memsched.Search, nil)
	if err := p.checkStart(searched); err != nil {
		return plan, err
	}
	budgets, err := p.chooseBudgets(&plan, searched)
	if err != nil {
		return plan, err
	}
	plan.Timing, err = searched.Input.Timing.WithIntervals(budgets)
	if err != nil {
		return plan, fmt.Errorf("%v: %w", searched.Input.Timing.Position, err)
	}
	p.overlay[filepath.Clean(r.TimingOut)] = plan.Timing
	plan.After = verify(cmp.Or(r.ModuleOut, r.Module), r.TimingOut, "", p.overlay)
	if plan.After.Status == verifier.Unreadable {
		return Plan{Before: before}, fmt.Errorf("the plan cannot be read back from where it would be written: %w",
			plan.After.Errors)
	}
	if plan.After.Status != verifier.Passed {
		return Plan{Before: before}, notFound(plan.After)
	}
	return plan, nil
}

type planner struct {
	Request
	overlay map[string][]byte
}

func verify(module, timing string, policy memsched.Policy, overlay map[string][]byte) *verifier.Module {
	return verifyWith(module, verifier.Options{
		Options: arinc.Options{TimingFile: timing, Overlay: overlay},
		Policy:  policy,
	})
}

func verifyWith(module string, options verifier.Options) *verifier.Module {
	// Only bad options make Verify fail, and those of this package are fixed.
	result, _ := verifier.Verify([]string{module}, options)
	return result.Modules[0]
}

func (p *planner) checkStart(m *verifier.Module) error {
	if err := checkInput(m); err != nil {
		return err
	}
	if err := p.checkRegulator(m.Platform); err != nil {
		return err
	}
	if p.ModuleOut != "" && m.Input.Module.CanRetime() != nil {
		return fmt.Errorf("%s: %w; plan without --resize", m.File, m.Input.Module.CanRetime())
	}
	return checkAnalysed(m)
}

func checkInput(m *verifier.Module) error {
	switch {
	case m.Status == verifier.Unreadable:
		return m.Errors
	case m.Platform == nil:
		return fmt.Errorf("%s: there is no timing data to plan from; "+
			"run `a653verify init`, and fill in the file that it writes", m.File)
	}
	return nil
}

func checkAnalysed(m *verifier.Module) error {
	if m.SpansChecked() {
		return nil
	}
	return &Failure{Reason: "the module has errors that stop the analysis; mend them first", Findings: failing(m)}
}

// checkRegulator refuses what the regulator cannot follow.
func (p *planner) checkRegulator(platform *verifier.Platform) error {
	if _, err := ParseShape(string(cmp.Or(p.Shape, Table))); err != nil {
		return err
	}
	regulator := platform.Regulator
	switch {
	case regulator == arinc.NoRegulator:
		return fmt.Errorf(`%v: there are no budgets to plan under Regulator="none"; `+
			"use --compare to see what a regulator would do", platform.Position)
	case regulator.IsFreeRunning() && cmp.Or(p.Shape, Constant) != Constant:
		return fmt.Errorf("%v: a %s regulator has constant budgets, and cannot follow --budgets %s; leave that out",
			platform.Position, regulator, p.Shape)
	case regulator.IsFreeRunning() && p.ModuleOut != "":
		return fmt.Errorf("%v: windows can be resized only for a time-triggered regulator, not a %s one; "+
			"plan without --resize, and follow the advice of verify", platform.Position, regulator)
	case cmp.Or(p.Shape, Table) != Table && p.ModuleOut != "":
		return fmt.Errorf("windows can be resized only for a table, not for --budgets %s; leave one of the two out",
			p.Shape)
	}
	return nil
}

func (p *planner) chooseBudgets(plan *Plan, searched *verifier.Module) ([]arinc.MemorySchedule, error) {
	switch {
	case !searched.Platform.IsTimeTriggered():
		return chooseFreeBudgets(plan.Before, searched)
	case cmp.Or(p.Shape, Table) != Table:
		return p.chooseShapedBudgets(plan.Before, searched)
	}
	tables, err := p.chooseTables(plan, searched)
	if err != nil {
		return nil, err
	}
	return memorySchedules(searched, tables), nil
}

func failing(m *verifier.Module) []verifier.Finding {
	var findings []verifier.Finding
	for _, f := range m.Findings {
		if f.Fails {
			findings = append(findings, f)
		}
	}
	return findings
}

func notFound(attempt *verifier.Module) error {
	if tightest := attempt.Tightest(); attempt.SpansChecked() && (tightest == nil || tightest.Passed) {
		return &Failure{
			Reason:   "budgets fit, but the module has other errors; mend or waive them first",
			Findings: failing(attempt),
		}
	}
	return &Failure{Reason: "not found: the plan does not pass when it is read back", Findings: failing(attempt)}
}
