package verifier

import (
	"cmp"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// Options adjust a verification. The zero value is the default.
type Options struct {
	arinc.Options
	// Strict makes warnings fail the gate too.
	Strict bool
	// Policy derives the budgets, whatever the timing data says.
	Policy memsched.Policy
	// StallModel is "guarded" or "published", whatever the timing data says.
	StallModel string
	// HouseRules run after the built-in ones. With several modules, a rule runs
	// on them concurrently.
	HouseRules []Rule
}

// Verify checks modules on all CPUs and keeps their order. It returns an error
// only for bad options: a module that cannot be read is [Unreadable] in the
// result, and does not stop the others.
func Verify(paths []string, options Options) (*Result, error) {
	result := &Result{Version: Version(), Strict: options.Strict, Rules: allRules(options.HouseRules), Modules: make([]*Module, len(paths))}
	if err := errors.Join(options.check(), checkRules(result.Rules)); err != nil {
		return nil, err
	}
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(paths)) {
		workers.Go(func() {
			for i := taken.Add(1) - 1; i < int64(len(paths)); i = taken.Add(1) - 1 {
				result.Modules[i] = verifyModule(paths[i], options, result.Rules)
			}
		})
	}
	workers.Wait()
	return result, nil
}

func (o Options) check() error {
	_, badPolicy := memsched.ParsePolicy(string(cmp.Or(o.Policy, memsched.Dynamic)))
	_, badModel := memsched.ParseStallModel(cmp.Or(o.StallModel, memsched.Guarded.String()))
	return errors.Join(badPolicy, badModel)
}

// run is the verification of one module.
type run struct {
	*Module
	options         Options
	rules           []Rule
	partitions      directory
	schedulesByName map[string][]*Schedule
	schedulesByID   map[string]*Schedule
	stoppers        []string // the rules whose findings stop the analysis of all schedules

	activations, unrolledWindows, budgets, processRuns, steps allowance
	suggestions                                               int

	// What rules have found, for later ones to hold back its consequences.
	ambiguous   bool                      // partitions share an identifier or a name
	misplaced   map[*arinc.Window]bool    // a window rule has reported it
	misdirected map[*arinc.Partition]bool // a faulty workload probably meant it
}

func verifyModule(path string, options Options, rules []Rule) *Module {
	r := &run{
		Module: &Module{File: path}, options: options, rules: rules,
		activations:     newAllowance(maxActivations, "activations"),
		unrolledWindows: newAllowance(maxUnrolled, "windows after unrolling"),
		budgets:         newAllowance(maxBudgets, budgetsCounted),
		steps:           newAllowance(maxSteps, "analysis steps"),
		processRuns:     newAllowance(maxProcessRuns, "windows within process periods"),
		misplaced:       map[*arinc.Window]bool{}, misdirected: map[*arinc.Partition]bool{},
	}
	var err error
	if r.Input, err = arinc.Load(path, options.Options); err != nil {
		r.Errors, _ = errors.AsType[arinc.Errors](err)
	} else if failure := r.verify(); failure != nil {
		r.Errors = arinc.Errors{failure}
	}
	if err != nil || len(r.Errors) > 0 {
		return &Module{File: path, Status: Unreadable, Errors: r.Errors, Input: r.Input}
	}
	r.conclude()
	return r.Module
}

func (r *run) verify() *arinc.Error {
	if err := r.bind(); err != nil {
		return err
	}
	r.check(structureRules...)
	if err := r.eachAnalysable(r.derive); err != nil {
		return err
	}
	r.check(setupRules...)
	if err := r.eachAnalysable(r.analyse); err != nil {
		return err
	}
	r.listUnchecked()
	r.check(verdictRules...)
	r.check(r.options.HouseRules...)
	r.check(waiverUnused)
	return nil
}

func (r *run) check(rules ...Rule) {
	for _, rule := range rules {
		p := &Pass{Module: r.Input.Module, Timing: r.Input.Timing, Schedules: r.Schedules, run: r, rule: rule}
		rule.Run(p)
		r.Checks = append(r.Checks, Check{Rule: rule.Name, Reason: strings.Join(p.skipped, "; ")})
	}
}

func (r *run) eachAnalysable(step func(*Schedule) *arinc.Error) *arinc.Error {
	for _, s := range r.Schedules {
		if s.Skipped = r.obstacle(s); s.Skipped == "" {
			if err := step(s); err != nil {
				return err
			}
		}
	}
	return nil
}

const noTimingData = "there is no timing data"

func (r *run) obstacle(s *Schedule) string {
	if r.Platform == nil {
		return noTimingData
	}
	if stoppers := slices.Concat(r.stoppers, s.stoppers); len(stoppers) > 0 {
		return "the analysis means nothing until the findings of " + listOf(stoppers) + " are mended"
	}
	return ""
}

func (r *run) listUnchecked() {
	for _, s := range r.Schedules {
		listed := map[*arinc.Partition]bool{}
		for _, b := range s.bindings {
			if reason := cmp.Or(s.Skipped, b.gap()); reason != "" && !listed[b.partition] {
				listed[b.partition], s.Unchecked = true, append(s.Unchecked, Unchecked{b.partition, reason})
			}
		}
	}
}

func (r *run) conclude() {
	r.Status = Passed
	outcomes := map[string]map[Outcome]bool{}
	for i := range r.Findings {
		f := &r.Findings[i]
		if f.Fails = f.Waiver == nil && (f.Severity == Error || f.Severity == Warning && r.options.Strict); f.Fails {
			r.Status = Failed
		}
		if outcomes[f.Rule] == nil {
			outcomes[f.Rule] = map[Outcome]bool{}
		}
		outcomes[f.Rule][f.outcome()] = true
	}
	for i := range r.Checks {
		c := &r.Checks[i]
		for _, c.Outcome = range []Outcome{CheckFailed, CheckSkipped, CheckWaived, CheckWarned, CheckPassed} {
			if outcomes[c.Rule][c.Outcome] || c.Outcome == CheckSkipped && c.Reason != "" {
				break
			}
		}
	}
	// Rules report both of these. Checking again keeps a slip in a rule from
	// becoming a false pass.
	if tightest := r.Tightest(); tightest != nil && !tightest.Passed || r.Platform != nil && !r.SpansChecked() {
		r.Status = Failed
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Position.File, b.Position.File),
			cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Column, b.Position.Column))
	})
}

func (f *Finding) outcome() Outcome {
	switch {
	case f.Fails:
		return CheckFailed
	case f.Waiver != nil:
		return CheckWaived
	case f.Severity == Warning:
		return CheckWarned
	}
	return CheckPassed
}

func (f *Finding) rank() int {
	ranks := [...]Severity{Error, Warning, Note}
	if f.Waiver != nil {
		return len(ranks)
	}
	return slices.Index(ranks[:], f.Severity)
}
