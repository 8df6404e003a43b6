package verifier

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

const (
	moduleLevel    = "MODULE"
	partitionLevel = "PARTITION"
	processLevel   = "PROCESS"

	maintenanceAction = "SWITCH_TO_MAINTENANCE"
)

// fault returns the first thing that is wrong with one entry, or no message.
func (h *healthCheck) fault(t arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	checks := []func(arinc.HealthTable, arinc.HealthEntry) (Severity, string){
		h.unknownWord, h.unknownError, h.forbiddenAction, h.faultyCode, h.wrongLevel,
	}
	for _, check := range checks {
		if severity, message := check(t, e); message != "" {
			return severity, message
		}
	}
	return "", ""
}

// isUnknown checks nothing against a nil list.
func isUnknown(word string, known []string) bool {
	return word != "" && known != nil && !slices.Contains(known, word)
}

// withoutPrefix spells an event or an action as the kernels' data does.
func withoutPrefix(word, endOfPrefix string) string {
	word = strings.ToUpper(word)
	if _, bare, prefixed := strings.Cut(word, endOfPrefix); prefixed {
		return bare
	}
	return word
}

func actionOf(e arinc.HealthEntry) string { return withoutPrefix(e.Action, "_HM_AC_") }

func eventOf(e arinc.HealthEntry) string { return withoutPrefix(e.Error, "_HM_EV_") }

func (h *healthCheck) unknownWord(t arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	actions := h.ModuleActions
	if t.Scope == arinc.PartitionActions {
		actions = h.PartitionActions
	}
	switch {
	case isUnknown(strings.ToUpper(e.Level), h.Levels):
		message := fmt.Sprintf("%q is not an error level; the levels are %s", e.Level, phrase.And(h.Levels))
		return h.grade(kernel.UnknownHealthLevel), message
	case isUnknown(actionOf(e), actions):
		wayOut := h.speller.wayOut(actionOf(e), actions, "the actions are "+phrase.And(actions))
		message := fmt.Sprintf("%q is not an action of a %s table; %s", e.Action, t.Scope, wayOut)
		return h.grade(kernel.UnknownHealthAction), message
	}
	return "", ""
}

func (h *healthCheck) unknownError(_ arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	_, isEvent := h.Event(eventOf(e))
	switch {
	case len(h.listed) > 0 && !h.listed[e.Error]:
		return Error, fmt.Sprintf("error %s is not among the system errors; declare it, or correct the number", e.Error)
	case h.States > 0 && (!isBelow(e.State, h.States) || !isBelow(e.Error, h.Errors)):
		return Error, fmt.Sprintf("%s does not exist; this kernel has states 0 to %d and errors 0 to %d",
			describeError(e), h.States-1, h.Errors-1)
	case h.Events != nil && !isEvent:
		wayOut := h.speller.wayOut(eventOf(e), h.EventNames(), "its events are "+phrase.And(h.EventNames()))
		return Error, fmt.Sprintf("%s has no event %q; %s", h.bound.kernel.Name, e.Error, wayOut)
	}
	return "", ""
}

func isBelow(number string, limit int) bool {
	n, err := strconv.Atoi(number)
	return err == nil && n >= 0 && n < limit
}

func (h *healthCheck) forbiddenAction(t arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	events, _ := h.Event(eventOf(e))
	permitted := events.InModule
	if t.Scope == arinc.PartitionActions {
		permitted = events.InPartition
	}
	switch {
	case isUnknown(actionOf(e), permitted) && len(permitted) == 0:
		return Error, fmt.Sprintf("%s is not permitted in a %s table; remove the entry", e.Error, t.Scope)
	case isUnknown(actionOf(e), permitted) && t.Scope == arinc.PartitionActions &&
		slices.Contains(h.FormerActions, actionOf(e)):
		return Warning, fmt.Sprintf("only early releases permit %s on %s; later ones permit %s",
			e.Action, e.Error, phrase.And(permitted))
	case isUnknown(actionOf(e), permitted):
		return Error, fmt.Sprintf("%s is not permitted on %s in a %s table; the permitted actions are %s",
			e.Action, e.Error, t.Scope, phrase.And(permitted))
	case actionOf(e) != maintenanceAction || !h.bound.kernel.SwitchesPlansByCore:
		return "", ""
	}
	if core, found := coreWithOnePlan(h.Module); found {
		return Error, fmt.Sprintf("%s needs a plan 1 on every processor, and processor %d has none; "+
			"add one, or choose another action", e.Action, core)
	}
	return "", ""
}

// coreWithOnePlan passes over a core with none, which is scheduled in another way.
func coreWithOnePlan(m *arinc.Module) (int, bool) {
	for core := range m.Cores {
		var plans int
		for i := 0; i < len(m.Schedules) && plans < 2; i++ {
			if m.Schedules[i].FrameOf(core) > 0 {
				plans++
			}
		}
		if plans == 1 {
			return core, true
		}
	}
	return 0, false
}

func (h *healthCheck) faultyCode(_ arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	isForProcess := strings.EqualFold(e.Level, processLevel)
	code := strings.ToUpper(e.Code)
	if isForProcess && code == "" {
		return h.grade(kernel.MissingErrorCode), describeError(e) +
			" goes to the process level but has no error code for the handler; add one"
	}
	if !isUnknown(code, h.Codes) {
		return "", ""
	}
	severity := Warning
	if isForProcess {
		severity = h.grade(kernel.UnknownErrorCode)
	}
	wayOut := h.speller.wayOut(code, h.Codes, "the codes are "+phrase.And(h.Codes))
	return severity, fmt.Sprintf("%q is not an error code of %s; %s", e.Code, h.bound.kernel.Name, wayOut)
}

// wrongLevel compares an action's table with the level that the system table gives its error.
func (h *healthCheck) wrongLevel(t arinc.HealthTable, e arinc.HealthEntry) (Severity, string) {
	wanted := moduleLevel
	if t.Scope == arinc.PartitionActions {
		wanted = partitionLevel
	}
	assigned := h.levelOf(e.State, e.Error)
	switch {
	case e.Action == "":
	case h.DefaultLevels != nil && !h.stateHasLevel(e.State, wanted):
		return Error, fmt.Sprintf("state %s has no error at the %s level, so this kernel refuses it in a %s table; "+
			"correct the state, or give an error that level in the system table", e.State, wanted, t.Scope)
	case h.Levels == nil:
	case assigned == "" && len(h.levels) > 0:
		return Warning, describeError(e) +
			" has an action but is not in the system table; add it there, or remove the action"
	case slices.Contains(h.Levels, assigned) && (assigned == moduleLevel) != (wanted == moduleLevel):
		return Warning, fmt.Sprintf("%s is handled at the %s level, so its action in a %s table is never taken; "+
			"change the level, or move the action", describeError(e), assigned, t.Scope)
	}
	return "", ""
}

// levelOf falls back on the kernel's default for the state, if it has defaults.
func (h *healthCheck) levelOf(state, id string) string {
	level := h.levels[errorKey{state, id}]
	if level == "" && isBelow(state, len(h.DefaultLevels)) {
		number, _ := strconv.Atoi(state)
		return h.DefaultLevels[number]
	}
	return level
}

func (h *healthCheck) stateHasLevel(state, level string) bool {
	for id := range h.Errors {
		if h.levelOf(state, strconv.Itoa(id)) == level {
			return true
		}
	}
	return false
}
