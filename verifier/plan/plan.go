// Package plan searches for the smallest change to budgets, and if asked to windows, with
// which a module passes.
//
// Nothing here is trusted. A plan is text, and it is returned only after that
// text has passed [verifier.Verify] like any file of a user's.
//
// It tries ever larger changes, and takes the first that is enough:
//
//  1. None.
//  2. Other budgets (budgets.go): the user's own, adjusted, and then those of a search.
//  3. Windows with other edges, in their order (fit.go and resize.go).
//  4. Other windows (rearrange.go).
//
// Each is tried in memory (trial.go), from which needs.go learns what every workload lacks
// or can spare, and flows.go where chains and ports want their partitions.
package plan

import (
	"cmp"
	"errors"
	"fmt"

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
	// Rearrange, with ModuleOut, also lets windows be added, split and reordered.
	Rearrange bool
	// Headroom is the percentage that every workload should have. If it is nil, those that
	// pass are left alone, and the others get 10.
	Headroom *float64
	// Maximise asks for the most headroom that can be found.
	Maximise bool
	Progress Progress // may be nil
}

// Progress is told what a search is doing.
type Progress interface {
	Step(description string)
}

// Plan is new files, with their verification.
type Plan struct {
	Before, After *verifier.Module
	Timing        []byte
	Module        []byte // nil unless windows were allowed to move
	Moved         bool   // some window did
	// Included are new files beside the module, in place of includes whose windows moved.
	Included []arinc.File
	// FallsShort means that it passes, but with less headroom than was asked for.
	FallsShort bool
}

// Failure says why there is no plan, though the inputs were usable.
type Failure struct {
	// Proved means that no plan exists, rather than that none was found.
	Proved bool
	Reason string
	// Findings are those of the inputs that stand in the way.
	Findings []verifier.Finding
}

func (f *Failure) Error() string { return f.Reason }

// unnamedTiming is the name under which a plan without TimingOut is read back.
const unnamedTiming = "(planned timing data)"

// Make plans. Its error is a [*Failure] if there is no plan, and otherwise says
// why an input cannot be used. Before is set either way.
func Make(r Request) (Plan, error) {
	r.TimingOut = cmp.Or(r.TimingOut, unnamedTiming)
	before := verifyWith(r.Module, verifier.Options{Options: arinc.Options{TimingFile: r.TimingFile}})
	p, err := newPlanner(r, before)
	if err != nil {
		return Plan{Before: before}, err
	}
	best, err := p.search()
	if err != nil {
		return Plan{Before: before}, err
	}
	return best.Plan, nil
}

func verifyWith(module string, options verifier.Options) *verifier.Module {
	// Only bad options make Verify fail, and those of this package are fixed.
	result, _ := verifier.Verify([]string{module}, options)
	return result.Modules[0]
}

const mostHeadroom = 1000 // percent

func (r Request) check(platform *verifier.Platform) error {
	if _, err := ParseShape(string(cmp.Or(r.Shape, Table))); err != nil {
		return err
	}
	regulator := platform.Regulator
	switch {
	case r.Rearrange && r.ModuleOut == "":
		return errors.New("--rearrange writes a new module; name its file with --resize")
	case r.Headroom != nil && r.Maximise:
		return errors.New("--headroom and --maximise each say how much headroom to look for; leave one of them out")
	case r.Headroom != nil && !isPercentage(*r.Headroom):
		return fmt.Errorf("a headroom of %v%% is out of range; give one from 0 to %d", *r.Headroom, mostHeadroom)
	case regulator == arinc.NoRegulator && r.Shape != "":
		return fmt.Errorf(`%v: there are no budgets to plan under Regulator="none"; leave out --budgets`,
			platform.Position)
	case regulator == arinc.NoRegulator && r.ModuleOut == "":
		return fmt.Errorf(`%v: there are no budgets to plan under Regulator="none"; `+
			"let windows move with --resize, or see with --compare what a regulator would do", platform.Position)
	case regulator.IsFreeRunning() && cmp.Or(r.Shape, Constant) != Constant:
		return fmt.Errorf("%v: a %s regulator has constant budgets, and cannot follow --budgets %s; leave that out",
			platform.Position, regulator, r.Shape)
	}
	return nil
}

func isPercentage(headroom float64) bool { return headroom >= 0 && headroom <= mostHeadroom }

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

func failing(m *verifier.Module) []verifier.Finding {
	var findings []verifier.Finding
	for _, f := range m.Findings {
		if f.Fails {
			findings = append(findings, f)
		}
	}
	return findings
}

// planner is the state of one call to [Make].
type planner struct {
	Request
	before *verifier.Module // with the user's own budgets, which may be faulty
	base   *verifier.Module // the same or, if they are, with even ones

	module   *arinc.Module
	timing   *arinc.Timing
	platform *verifier.Platform
	limits   windowLimits
	original windows
	members  []*member
	// own holds the user's budgets for each schedule. It is nil where they cannot be kept.
	own []*arinc.MemorySchedule

	best     *candidate
	rejected rejection
	closest  *trial // of those that do not pass
}

func newPlanner(r Request, before *verifier.Module) (*planner, error) {
	base := before
	if !before.SpansChecked() {
		options := verifier.Options{Options: arinc.Options{TimingFile: r.TimingFile}, Policy: memsched.Even, NoAdvice: true}
		base = verifyWith(r.Module, options)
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
		Request: r, before: before, base: base,
		module: base.Input.Module, timing: base.Input.Timing, platform: base.Platform,
	}
	for _, s := range base.Schedules {
		p.original = append(p.original, s.Schedule)
	}
	p.own = p.ownBudgets()
	p.members = p.findMembers()
	p.limits = p.findLimits()
	return p, nil
}

func (p *planner) report(format string, args ...any) {
	if p.Progress != nil {
		p.Progress.Step(fmt.Sprintf(format, args...))
	}
}
