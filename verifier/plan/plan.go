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
	"slices"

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
	final, err := p.chooseBudgets(&plan, searched)
	if err != nil {
		return plan, err
	}
	plan.Timing, err = searched.Input.Timing.WithIntervals(memorySchedules(searched, final))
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
	// Only bad options make Verify fail, and these are fixed.
	result, _ := verifier.Verify([]string{module}, verifier.Options{
		Options: arinc.Options{TimingFile: timing, Overlay: overlay},
		Policy:  policy,
	})
	return result.Modules[0]
}

func (p *planner) checkStart(m *verifier.Module) error {
	switch {
	case m.Status == verifier.Unreadable:
		return m.Errors
	case m.Platform == nil:
		return fmt.Errorf("%s: there is no timing data to plan from; "+
			"run `a653verify init`, and fill in the file that it writes", m.File)
	case p.ModuleOut != "" && m.Input.Module.CanRetime() != nil:
		return fmt.Errorf("%s: %w; plan without --resize", m.File, m.Input.Module.CanRetime())
	case !m.SpansChecked():
		return &Failure{Reason: "the module has errors that stop the analysis; mend them first", Findings: failing(m)}
	}
	return nil
}

// chooseBudgets returns the memory schedule for each module schedule, and puts the
// module in the plan if windows may move.
func (p *planner) chooseBudgets(plan *Plan, searched *verifier.Module) ([]memsched.Schedule, error) {
	final := make([]memsched.Schedule, len(searched.Schedules))
	var changes retiming
	for i, s := range bestSchedules(searched, plan.Before) {
		var err error
		final[i] = s.Memory
		switch {
		case fits(s):
		case p.ModuleOut == "":
			err = shortage(searched, s)
		default:
			final[i], err = p.resize(searched, i, &changes)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.ModuleOut == "" {
		return final, nil
	}
	module, err := changes.apply(searched.Input.Module)
	plan.Module = module
	plan.Moved = len(changes.windows) > 0
	p.overlay[filepath.Clean(p.ModuleOut)] = module
	return final, err
}

// bestSchedules takes each from the search or from the user's own budgets. Plans
// that can run side by side need the same budgets, and are all taken from one.
func bestSchedules(searched, own *verifier.Module) []*verifier.Schedule {
	if !own.SpansChecked() {
		return searched.Schedules
	}
	best := make([]*verifier.Schedule, len(searched.Schedules))
	for i, s := range searched.Schedules {
		best[i] = better(s, own.Schedules[i], searched.Platform.MinimumBudget)
	}
	// Only for those does a search end in another policy.
	areTied := slices.ContainsFunc(searched.Schedules, func(s *verifier.Schedule) bool {
		return s.Policy != memsched.Search
	})
	switch {
	case !areTied:
		return best
	case leastGrowth(own) > leastGrowth(searched):
		return own.Schedules
	}
	return searched.Schedules
}

func leastGrowth(m *verifier.Module) float64 {
	if tightest := m.Tightest(); tightest != nil {
		return tightest.Growth
	}
	return 1
}

func growth(s *verifier.Schedule) float64 {
	if tightest := s.Tightest(); tightest != nil {
		return tightest.Growth
	}
	return 1
}

func fits(s *verifier.Schedule) bool {
	tightest := s.Tightest()
	return tightest == nil || tightest.Passed
}

// better keeps the user's own budgets where the search does not improve on
// them, provided that they leave every core its minimum.
func better(searched, own *verifier.Schedule, minimum int64) *verifier.Schedule {
	if growth(own) <= growth(searched) {
		return searched
	}
	if !fits(searched) {
		return own
	}
	for _, interval := range own.Memory {
		for _, budget := range interval.Budgets {
			if int64(budget) < minimum {
				return searched
			}
		}
	}
	return own
}

func memorySchedules(m *verifier.Module, final []memsched.Schedule) []arinc.MemorySchedule {
	names := map[string]int{}
	for _, s := range m.Schedules {
		names[s.Name]++
	}
	written := make([]arinc.MemorySchedule, len(final))
	for i, s := range m.Schedules {
		if len(final) > 1 {
			written[i].Schedule = s.Label()
			if names[s.Name] > 1 {
				written[i].Schedule = s.ID
			}
		}
		for _, interval := range final[i].Joined() {
			budgets := make([]int64, len(interval.Budgets))
			for core, budget := range interval.Budgets {
				budgets[core] = int64(budget)
			}
			length := m.Platform.Duration(interval.Periods)
			written[i].Intervals = append(written[i].Intervals, arinc.Interval{Length: length, Budgets: budgets})
		}
	}
	return written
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
