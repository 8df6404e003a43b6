package verifier

import (
	"fmt"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

var healthMonitor = Rule{
	Name: "health-monitor", Severity: Error,
	Doc: `A health-monitor entry is unknown, repeated or contradictory.
Errors: an unknown level, action, error or base table, and two entries that handle one error differently, unless
the kernel takes the last. Warnings: an exact repeat, an unknown error code, a process-level error without a code,
and an action for an error that the system table does not send to that level. AIR refuses repeats and missing codes,
has states 0 to 6 and errors 0 to 15, and refuses a state in a table for whose level it has no error. XtratuM 3.x
and PRTOS permit only some actions on each event, and a switch to maintenance only if every processor has a plan 1.`,
	Run: func(p *Pass) {
		h := healthCheck{
			Pass:   p,
			Health: p.bound.kernel.Health,
			levels: map[errorKey]string{},
			listed: map[string]bool{},
			bases:  map[string]bool{},
			seen:   map[entryKey]arinc.HealthEntry{},
		}
		for _, t := range p.Module.HealthTables {
			h.index(t)
		}
		for i, t := range p.Module.HealthTables {
			h.checkTable(i, t)
		}
		for _, f := range h.faults.findings("entry") {
			p.Report(f)
		}
	},
}

type errorKey struct{ state, error string }

// entryKey makes the tables of one owner, or of one name, count as one.
type entryKey struct {
	scope arinc.HealthScope
	owner *arinc.Partition
	name  string
	table int
	errorKey
}

type healthCheck struct {
	*Pass
	kernel.Health
	levels map[errorKey]string
	listed map[string]bool
	bases  map[string]bool
	seen   map[entryKey]arinc.HealthEntry
	faults mistakes[healthFault]
}

type healthFault struct {
	owner   *arinc.Partition
	message string
}

func (h *healthCheck) index(t arinc.HealthTable) {
	if t.Scope == arinc.SharedActions {
		h.bases[t.Name] = true
	}
	for _, e := range t.Entries {
		if key := (errorKey{e.State, e.Error}); t.Scope == arinc.SystemLevels && h.levels[key] == "" {
			h.levels[key] = strings.ToUpper(e.Level)
		} else if t.Scope == arinc.ErrorList {
			h.listed[e.Error] = true
		}
	}
}

func (h *healthCheck) checkTable(index int, t arinc.HealthTable) {
	key := entryKey{scope: t.Scope, name: t.Name}
	if t.Owner != nil && !h.bound.partitions.ambiguous && (t.Owner.Name == "" || t.Owner.Name == t.Owner.Label()) {
		key.owner = t.Owner.Partition
	}
	if t.Scope == arinc.PartitionActions && key.owner == nil && t.Name == "" {
		key.table = index
	}
	report := func(severity Severity, at arinc.Position, message string, related ...Related) {
		template := Finding{Severity: severity, Partitions: about(key.owner), Related: related}
		h.faults.of(healthFault{key.owner, message}, template).add(at, func() string { return message })
	}
	if t.Base != "" && !h.bases[t.Base] {
		report(Error, t.Position, fmt.Sprintf("there is no multi-partition table %q; declare it, or correct the name",
			t.Base))
	}
	for _, e := range t.Entries {
		key.errorKey = errorKey{e.State, e.Error}
		first, repeated := h.seen[key]
		severity, message := h.fault(t, e)
		switch {
		case repeated:
			severity, message = h.repetition(first, e)
			report(severity, e.Position, message, Related{first.Position, "the first is here"})
		case message != "":
			report(severity, e.Position, message)
		}
		if !repeated {
			h.seen[key] = e
		}
	}
}

func (h *healthCheck) repetition(first, e arinc.HealthEntry) (Severity, string) {
	severity, message := h.grade(kernel.ConflictingHealthEntry), " has two entries that disagree; keep one"
	if first.Level == e.Level && first.Code == e.Code && first.Action == e.Action {
		severity = h.grade(kernel.RepeatedHealthEntry)
		message = " has the same entry twice; remove one"
	}
	if severity == Error && first.Group != e.Group {
		severity = h.grade(kernel.RepeatInAnotherGroup)
	}
	return severity, describeError(e) + message
}

func describeError(e arinc.HealthEntry) string {
	if e.State == "" {
		return "error " + e.Error
	}
	return "error " + e.Error + " in state " + e.State
}
