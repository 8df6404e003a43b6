// Package baseline compares a verification with a stored JSON report, so that a gate fails only on
// what is new, and reports can say what has changed.
package baseline

import (
	"fmt"
	"unicode/utf8"

	"github.com/a653verify/a653verify/internal/charset"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// Baseline is a stored report, of this release or an earlier one.
type Baseline struct {
	file, sha256 string
	report       stored.Report
	spare        map[taskKey]string // where the report has no headroom
}

// Read reads a report that [reports.JSON] wrote.
func Read(path string) (*Baseline, error) {
	raw, err := regular.Read(path, stored.MaxBytes)
	var b *Baseline
	if err == nil {
		b, err = parse(path, raw)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the baseline %s: %w", path, err)
	}
	return b, nil
}

func parse(path string, raw []byte) (*Baseline, error) {
	b := &Baseline{file: path, sha256: regular.SHA256(raw)}
	if len(raw) > 0 && raw[0] != '{' || !utf8.Valid(raw) { // PowerShell stores what it is given as UTF-16
		text, _, err := charset.Decode(string(raw))
		if err != nil {
			return nil, err
		}
		raw = []byte(text)
	}
	report, err := stored.Parse(raw)
	if err != nil {
		return nil, err
	}
	b.report = *report
	b.spare, err = spareExecution(report, raw)
	return b, err
}

// Comparison is what has changed since a baseline.
type Comparison struct {
	File, SHA256 string // of the baseline
	// Modules leaves out those that could not be read.
	Modules map[*verifier.Module]*Changes
	// NotVerified are the baseline's modules that the result lacks.
	NotVerified []string
}

// Changes are those of one module.
type Changes struct {
	// File is the module's in the baseline. It is empty if that has none, or could not read it.
	File string
	// Findings are those that are new, have changed or are gone, and those that no baseline can accept.
	Findings []Finding
	// Inputs says, a line for each, how workloads, windows, budgets and the like have changed.
	Inputs   []string
	Headroom []Headroom
	// HeadroomIsSpare means that Headroom has spare execution times, since the baseline has no percentages.
	HeadroomIsSpare bool
}

// Apply marks the findings that the baseline has as known, which can turn a failure into a pass,
// and returns what has changed.
func (b *Baseline) Apply(result *verifier.Result) *Comparison {
	c := &Comparison{File: b.file, SHA256: b.sha256, Modules: map[*verifier.Module]*Changes{}}
	counterparts, others := pairModules(b.report.Modules, result.Modules)
	c.NotVerified = others
	matches := map[*verifier.Module]*match{}
	for _, m := range result.Modules {
		if m.Status == verifier.Unreadable {
			continue
		}
		before := counterparts[m]
		if before != nil && before.Platform != nil {
			requireTiming(m)
			requireProofs(m, before)
		}
		now := stored.ModuleOf(m)
		changes := &Changes{}
		if before == nil || before.Status == verifier.Unreadable {
			before = &stored.Module{}
		} else {
			changes.File = before.File
			changes.Inputs = stored.Differences(*before, now)
			changes.Headroom, changes.HeadroomIsSpare = b.compareHeadroom(before, now, m)
		}
		c.Modules[m] = changes
		matches[m] = matchFindings(*before, now)
	}
	result.MarkKnown(func(m *verifier.Module, finding int) bool { return matches[m].accept(finding) })
	for m, changes := range c.Modules {
		changes.Findings = matches[m].changes()
	}
	return c
}
