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
// or can spare, and flows.go where chains and ports want their partitions. Read search.go first.
package plan

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/arinc"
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
	// Included are new files beside the module, in place of includes whose windows moved;
	// see [arinc.Module.Rewrite]. Their folders may not exist yet.
	Included []arinc.File
	// FallsShort means that it passes, but with less headroom than was asked for.
	FallsShort bool
	// NewFindings are those that only After has: notes, waived ones, and waivers that can now go.
	// One that is waived or about a port also counts if its figures have changed.
	NewFindings []verifier.Finding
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
	made, err := makeFrom(r, nil)
	if err != nil {
		return made, err
	}
	if made.FallsShort || r.Maximise {
		made = settled(r, made)
	}
	made.NewFindings = newOrChanged(made.Before, made.After)
	return made, nil
}

// makeFrom takes the files of the overlay in place of those on disk.
func makeFrom(r Request, overlay map[string][]byte) (Plan, error) {
	inputs := arinc.Options{TimingFile: r.TimingFile, Overlay: overlay}
	before := verifyWith(r.Module, verifier.Options{Options: inputs})
	p, err := newPlanner(r, inputs, before)
	if err != nil {
		return Plan{Before: before}, err
	}
	best, err := p.search()
	if err != nil {
		return Plan{Before: before}, err
	}
	return best.Plan, nil
}

// settled plans from a plan until that changes nothing. A search for the most headroom depends
// on where it starts, and a user who ran it again would otherwise get another change to justify.
func settled(r Request, made Plan) Plan {
	const mostRounds = 10
	r.Module = cmp.Or(r.ModuleOut, r.Module)
	r.TimingFile = r.TimingOut
	for range mostRounds {
		next, err := makeFrom(r, made.overlay(r))
		if err != nil {
			break
		}
		if !next.Moved && bytes.Equal(next.Timing, made.Timing) {
			made.FallsShort = made.FallsShort && (r.Headroom == nil || next.FallsShort)
			break
		}
		for _, f := range made.Included {
			if !slices.ContainsFunc(next.Included, func(other arinc.File) bool { return other.Path == f.Path }) {
				next.Included = append(next.Included, f)
			}
		}
		next.Before = made.Before
		next.Moved = next.Moved || made.Moved
		made = next
	}
	return made
}

// overlay returns the plan's files under the names that they are to have.
func (p Plan) overlay(r Request) map[string][]byte {
	files := map[string][]byte{filepath.Clean(r.TimingOut): p.Timing}
	if r.ModuleOut != "" {
		files[filepath.Clean(r.ModuleOut)] = p.Module
	}
	for _, f := range p.Included {
		files[filepath.Clean(f.Path)] = f.Data
	}
	return files
}

func verifyWith(module string, options verifier.Options) *verifier.Module {
	// Only bad options make Verify fail, and those of this package are fixed.
	result, _ := verifier.Verify([]string{module}, options)
	return result.Modules[0]
}

func verifyInput(input arinc.Input, options verifier.Options) *verifier.Module {
	result, _ := verifier.VerifyInput(input, options) // see verifyWith
	return result.Modules[0]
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
