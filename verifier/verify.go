package verifier

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/memsched"
)

// Options adjust a verification. The zero value is the default.
type Options struct {
	arinc.Options
	// Strict makes warnings fail the gate too.
	Strict bool
	// StructureOnly lets a module without timing data pass a strict gate, with its spans unchecked.
	// One that has timing data is verified as ever.
	StructureOnly bool
	// Policy derives the budgets, whatever the timing data says.
	Policy memsched.Policy
	// StallModel is "guarded" or "published", whatever the timing data says.
	StallModel string
	// Regulator asks what another regulator would do, with the timing data's period
	// or else one of 1ms. A pass then says nothing of the board that the data describes.
	Regulator arinc.Regulator
	// HouseRules run after the built-in ones. With several modules, a rule runs
	// on them concurrently.
	HouseRules []Rule
	// NoAdvice saves the time of looking for what would make a miss fit.
	NoAdvice bool
}

// Verify checks modules on all CPUs and keeps their order. It returns an error
// only for bad options: a module that cannot be read is [Unreadable] in the
// result, and does not stop the others.
func Verify(paths []string, options Options) (*Result, error) {
	result, err := newResult(len(paths), options)
	if err != nil {
		return nil, err
	}
	result.Modules = parallel.Map(len(paths), func(i int) *Module {
		input, err := arinc.Load(paths[i], options.Options)
		return verifyLoaded(paths[i], input, err, options, result.Rules)
	})
	return result, nil
}

// VerifyModule is [Verify] for a module that a program has built, as [arinc.Assemble]
// describes. It leaves the module as it is.
func VerifyModule(m *arinc.Module, options Options) (*Result, error) {
	result, err := newResult(1, options)
	if err != nil {
		return nil, err
	}
	name := "module"
	if m != nil {
		name = cmp.Or(m.Position.File, m.Name, name)
	}
	input, err := arinc.Assemble(m, options.Options)
	result.Modules[0] = verifyLoaded(name, input, err, options, result.Rules)
	return result, nil
}

// VerifyInput is [Verify] for what [arinc.Load] has returned, so that a program can try
// other windows, workloads or budgets in a copy of it. The copy must be one that could have
// been read. Placements are written into its windows.
func VerifyInput(input arinc.Input, options Options) (*Result, error) {
	result, err := newResult(1, options)
	if err != nil {
		return nil, err
	}
	if input.Module == nil {
		return nil, errors.New("the input has no module; take it from arinc.Load")
	}
	result.Modules[0] = verifyLoaded(input.Module.Position.File, input, nil, options, result.Rules)
	return result, nil
}

func newResult(modules int, options Options) (*Result, error) {
	result := &Result{
		Version: Version(), Strict: options.Strict,
		Rules: allRules(options.HouseRules), Modules: make([]*Module, modules),
	}
	return result, errors.Join(options.check(), checkRules(result.Rules))
}

func (o Options) check() error {
	_, badPolicy := memsched.ParsePolicy(string(cmp.Or(o.Policy, memsched.Dynamic)))
	_, badModel := memsched.ParseStallModel(cmp.Or(o.StallModel, memsched.Guarded.String()))
	parsed, badRegulator := arinc.ParseRegulator(string(cmp.Or(o.Regulator, arinc.TimeTriggered)))
	if badRegulator == nil && o.Regulator != "" && parsed != o.Regulator {
		badRegulator = fmt.Errorf("write the regulator %q as %q", o.Regulator, parsed)
	}
	return errors.Join(badPolicy, badModel, badRegulator)
}
