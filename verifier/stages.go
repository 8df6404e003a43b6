package verifier

import (
	"errors"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// verifyLoaded takes the error of reading too, so that a module always has a result.
func verifyLoaded(path string, input arinc.Input, err error, options Options, rules []Rule) *Module {
	if err != nil {
		causes, _ := errors.AsType[arinc.Errors](err)
		return &Module{File: path, Status: Unreadable, Errors: causes, Input: input}
	}
	m, refused := verifyInput(input, options, rules)
	if refused != nil {
		return &Module{File: path, Status: Unreadable, Errors: arinc.Errors{refused}, Input: input}
	}
	m.File = path
	return m
}

// verifyInput takes a module through the stages. Each makes something new from
// what came before, and changes none of that, except that binding writes placements
// into the module's windows. A rule sees the facts that are known when its group is
// checked, and never the findings of another rule.
func verifyInput(input arinc.Input, options Options, rules []Rule) (*Module, *arinc.Error) {
	limits := newLimits()

	// 1. Bind: join the timing data to the module, and check its structure.
	bound, err := bind(input, options)
	if err != nil {
		return nil, err
	}
	known := facts{bound: bound}
	structure := check(structureRules, known)

	// 2. Derive: lay out activations and given budgets, and check that setup.
	known.stops = structure.stops
	known.derived, err = deriveAll(bound, known.stops, limits)
	if err != nil {
		return nil, err
	}
	setup := check(setupRules, known)
	known.stops = slices.Concat(known.stops, setup.stops)
	budgets := check(budgetRules, known)

	// 3. Analyse: decide the verdict of every activation, then of the data between them, and report on them.
	known.stops = slices.Concat(known.stops, budgets.stops)
	known.analysed, err = analyseAll(bound, known.derived, known.stops, limits)
	if err != nil {
		return nil, err
	}
	if !options.NoAdvice {
		advise(bound.module, known.analysed)
	}
	verdicts := check(verdictRules, known, options.HouseRules...)

	// 4. Waive: mark the findings that the timing data accepts.
	findings := slices.Concat(structure.findings, setup.findings, budgets.findings, verdicts.findings)
	findings, known.waivers = applyWaivers(findings, bound, rules)
	waivers := check(waiverRules, known)

	// 5. Gate: decide the status of the module.
	m := Module{
		Input: input, Platform: bound.platform, Schedules: known.analysed, StructureOnly: bound.structureOnly,
		Findings: slices.Concat(findings, waivers.findings),
		Checks:   slices.Concat(structure.checks, setup.checks, budgets.checks, verdicts.checks, waivers.checks),
	}
	return gate(m, options.Strict), nil
}
