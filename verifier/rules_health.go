package verifier

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

var (
	healthLevels = []string{"MODULE", "PARTITION", "PROCESS"}
	errorCodes   = []string{
		"DEADLINE_MISSED", "APPLICATION_ERROR", "NUMERIC_ERROR", "ILLEGAL_REQUEST",
		"STACK_OVERFLOW", "MEMORY_VIOLATION",
		"HARDWARE_FAULT", "POWER_FAIL", "POWER_FAILURE",
	}
)

// AIR's limits, for the gradings that apply them.
const (
	lastHealthState = 6
	lastHealthError = 15
)

var healthMonitor = Rule{
	Name: "health-monitor", Severity: Error,
	Doc: `A health-monitor entry is unknown, repeated or contradictory.
Errors: an unknown level, action, error or base table, and two entries that handle one error differently.
Warnings: an exact repeat, an unknown error code, a process-level error without a code, and an action for an
error that the system table does not send to that level. AIR refuses repeats and missing codes, and allows
states 0 to 6 and errors 0 to 15.`,
	Run: func(p *Pass) {
		h := healthCheck{
			Pass:   p,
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
		case repeated && first.Level == e.Level && first.Code == e.Code && first.Action == e.Action:
			report(h.grade(repeatedHealthEntry), e.Position, describeError(e)+" has the same entry twice; remove one",
				Related{first.Position, "the first is here"})
		case repeated:
			report(Error, e.Position, describeError(e)+" has two entries that disagree; keep one", Related{
				first.Position, "the first is here",
			})
		case message != "":
			report(severity, e.Position, message)
		}
		if !repeated {
			h.seen[key] = e
		}
	}
}

func describeError(e arinc.HealthEntry) string {
	if e.State == "" {
		return "error " + e.Error
	}
	return "error " + e.Error + " in state " + e.State
}

// fault returns the first thing that is wrong with one entry.
func (h *healthCheck) fault(t arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	actions, wantedLevel := healthActions[h.Module.Dialect].module, "MODULE"
	if t.Scope == arinc.PartitionActions {
		actions = healthActions[h.Module.Dialect].partition
		wantedLevel = "PARTITION"
	}
	action := strings.ToUpper(e.Action)
	if _, bare, prefixed := strings.Cut(action, "_HM_AC_"); prefixed {
		action = bare
	}
	level := strings.ToUpper(e.Level)
	code := strings.ToUpper(e.Code)
	assigned := h.levels[errorKey{e.State, e.Error}]
	switch {
	case level != "" && !slices.Contains(healthLevels, level):
		return Error, fmt.Sprintf("%q is not an error level; the levels are %s", e.Level, listOf(healthLevels))
	case action != "" && !slices.Contains(actions, action) && h.grade(unknownHealthAction) != accepted:
		wayOut := h.speller.wayOut(action, actions, "the actions are "+listOf(actions))
		return h.grade(unknownHealthAction), fmt.Sprintf("%q is not an action of a %s table; %s",
			e.Action, t.Scope, wayOut)
	case len(h.listed) > 0 && !h.listed[e.Error]:
		return Error, fmt.Sprintf("error %s is not among the system errors; declare it, or correct the number", e.Error)
	case h.grade(healthNumberRange) != accepted &&
		(!within(e.State, lastHealthState) || !within(e.Error, lastHealthError)):
		return h.grade(healthNumberRange), fmt.Sprintf("%s does not exist; "+
			"this kernel has states 0 to %d and errors 0 to %d", describeError(e), lastHealthState, lastHealthError)
	case level == "PROCESS" && code == "":
		return h.grade(missingErrorCode), describeError(e) +
			" goes to the process level but has no error code for the handler; add one"
	case code != "" && !slices.Contains(errorCodes, code):
		wayOut := h.speller.wayOut(code, errorCodes, "the codes are "+listOf(errorCodes))
		return Warning, fmt.Sprintf("%q is not an ARINC 653 error code; %s", e.Code, wayOut)
	case action == "" || len(h.levels) == 0:
	case assigned == "":
		return Warning, describeError(e) +
			" has an action but is not in the system table; add it there, or remove the action"
	case slices.Contains(healthLevels, assigned) && (assigned == "MODULE") != (wantedLevel == "MODULE"):
		return Warning, fmt.Sprintf("%s is handled at the %s level, so its action in a %s table is never taken; "+
			"change the level, or move the action", describeError(e), assigned, t.Scope)
	}
	return "", ""
}

func within(number string, last int) bool {
	n, err := strconv.Atoi(number)
	return err == nil && n >= 0 && n <= last
}
