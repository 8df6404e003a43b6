package stored

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// ReportOf returns all of a report but its modules.
func ReportOf(r *verifier.Result) Report {
	version := firstVersion
	if slices.ContainsFunc(r.Modules, needsSecondVersion) {
		version = secondVersion
	}
	return Report{Version: version, Analysis: Revision, Tool: Tool{"a653verify", r.Version}, Strict: r.Strict}
}

func needsSecondVersion(m *verifier.Module) bool {
	if slices.ContainsFunc(m.Findings, func(f verifier.Finding) bool { return f.Known }) {
		return true
	}
	p := m.Platform
	if p != nil && (!p.IsTimeTriggered() || p.Memory.Traffic != nil || p.WindowTransactions > 0) {
		return true
	}
	isNew := func(t *verifier.Task) bool {
		return t.Process != nil && (t.Process.BlockingTransactions != nil || t.Process.Sporadic)
	}
	return slices.ContainsFunc(m.Schedules, func(s *verifier.Schedule) bool {
		return len(s.Chains)+len(s.BestEffort) > 0 || slices.ContainsFunc(s.Tasks, isNew)
	})
}

// ModuleOf returns all that a report says of a module, but its activations.
func ModuleOf(m *verifier.Module) Module {
	root := cmp.Or(m.Input.Module, &arinc.Module{}).Position
	out := Module{
		File: filepath.ToSlash(m.File), Status: m.Status, Error: m.Errors.Error(), SpansChecked: m.SpansChecked(),
		Inputs: list.Map(m.Input.Sources, func(s *arinc.Source) Input {
			return Input{filepath.ToSlash(s.Path), s.SHA256}
		}),
		StructureOnly: m.StructureOnly,
		Partitions:    []Partition{},
		Findings:      list.Map(m.Findings, func(f verifier.Finding) Finding { return findingOf(f, root) }),
		Checks:        list.Map(m.Checks, func(c verifier.Check) Check { return Check(c) }),
		Schedules:     list.Map(m.Schedules, func(s *verifier.Schedule) Schedule { return scheduleOf(m.Platform, s) }),
	}
	if module := m.Input.Module; module != nil {
		out.Dialect = module.Dialect
		out.Partitions = list.Map(module.Partitions, func(p *arinc.Partition) Partition {
			return Partition{p.ID, p.Label()}
		})
	}
	if m.HasAssumptions() {
		out.Assumptions = m.Assumptions()
	}
	if p := m.Platform; p != nil {
		out.Platform = platformOf(p)
	}
	return out
}

func platformOf(p *verifier.Platform) *Platform {
	return &Platform{
		Regulator:            p.Regulator,
		Cores:                p.Cores,
		RegulationPeriod:     p.RegulationPeriod,
		Latency:              p.TransactionLatency.Nanoseconds(),
		PeriodOverhead:       p.PeriodOverhead.Nanoseconds(),
		WindowOverhead:       p.WindowOverhead.Nanoseconds(),
		PeriodSlots:          p.Memory.Q,
		OverheadSlots:        p.Memory.Overhead,
		MinimumBudget:        p.MinimumBudget,
		StallModel:           p.Memory.Model.String(),
		Overshoot:            p.Overshoot,
		TransactionsPerEvent: p.TransactionsPerEvent,
		WindowTransactions:   p.WindowTransactions,
		QuietIdleCores:       p.QuietIdleCores,
		LatencyLeftOut:       !p.CountsTransactions(),
		Masters: list.Map(p.Masters(), func(m arinc.Master) Master {
			return Master{m.Name, limitOf(memsched.Transactions(m.Transactions)), m.Period}
		}),
	}
}

// limitOf returns nil for unlimited.
func limitOf(transactions memsched.Transactions) *int64 {
	if transactions == memsched.Unlimited {
		return nil
	}
	return new(int64(transactions))
}

func placeOf(message string, at arinc.Position) Place {
	return Place{message, filepath.ToSlash(at.File), at.Line, at.Column}
}

func findingOf(f verifier.Finding, root arinc.Position) Finding {
	out := Finding{
		Rule: f.Rule, Severity: f.Severity, Known: f.Known, Places: placesOf(f, root),
		Place:   placeOf(f.Message, f.Position),
		Related: list.Map(f.Related, func(r verifier.Related) Place { return placeOf(r.Message, r.Position) }),
	}
	if f.Waiver != nil {
		out.Waived = f.Waiver.Reason
	}
	return out
}
