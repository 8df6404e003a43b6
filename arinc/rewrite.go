package arinc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// File is a text that is ready to be written.
type File struct {
	Path string
	Data []byte
}

// Rewrite returns the module's file, to be written to a path, with other windows. After it
// come new files for those of its includes that change, which lie beside it. JetOS finds
// some partitions by their folders, so in another folder their files come too.
//
// The schedules are changed copies of the module's own, once they are [Schedule.Truncated].
// A window or an allocation that keeps its Position keeps its element, and a window its
// cores; any other is new. Only what differs is written anew, and an include is pointed
// to its file from the new place.
func (m *Module) Rewrite(schedules []*Schedule, path string) ([]File, error) {
	if m.Position.source == nil {
		return nil, errNoFile
	}
	if len(schedules) != len(m.Schedules) || slices.Contains(schedules, nil) {
		return nil, fmt.Errorf("%s has %d schedules; give a copy of each", m.Position.File, len(m.Schedules))
	}
	e := newEditor(m)
	declared := map[Position]Duration{}
	for i, s := range schedules {
		old := m.Schedules[i].Truncated()
		e.editSchedule(old, s)
		m.collectDeclared(old, s, declared)
	}
	for at, duration := range declared {
		e.setInPlace(at, e.syntax.declared, duration)
	}
	if e.failure != nil {
		return nil, e.failure
	}
	return e.files(path)
}

var errNoFile = errors.New("the module was not read from a file, so there is none to rewrite; read it with Load")

// CanRewrite reports whether [Module.Rewrite] can change a window of a schedule. It cannot
// within an entity, nor where windows that follow one another without times have one.
func (m *Module) CanRewrite(s *Schedule, w Window) bool {
	inEntity := func(w Window) bool { return w.Position.source != nil && w.Position.source.isEntity }
	if s == nil || inEntity(w) {
		return false
	}
	hasTimes := syntaxes[m.Dialect].start != ""
	hasEntity := func(slots []Window) bool { return slices.ContainsFunc(slots, inEntity) }
	return hasTimes || !hasEntity(s.Windows) && !hasEntity(s.Reserved) && !hasEntity(s.idle)
}

// editor collects the changes to a module's files.
type editor struct {
	module  *Module
	syntax  syntax
	splices map[*Source][]splice
	failure error
}

func newEditor(m *Module) *editor {
	return &editor{module: m, syntax: syntaxes[m.Dialect], splices: map[*Source][]splice{}}
}

func (e *editor) fail(at Position, reason string) {
	e.failure = cmp.Or(e.failure, fmt.Errorf("%v cannot be rewritten: %s", at, reason))
}

func (e *editor) splice(at Position, s splice) {
	if at.source.isEntity {
		e.fail(at, "it lies in an entity; write it out")
	}
	e.splices[at.source] = append(e.splices[at.source], s)
}

// collectDeclared keeps the least, since one element can serve several schedules.
func (m *Module) collectDeclared(old, changed *Schedule, declared map[Position]Duration) {
	before := map[Position]Duration{}
	for _, p := range m.Partitions {
		if p.Periodicity != nil {
			before[p.Periodicity.Position] = p.Periodicity.Duration
		}
	}
	for _, a := range old.Allocations {
		before[a.Position] = a.Duration
	}
	for _, a := range changed.Allocations {
		duration, isOld := before[a.Position]
		if least, isSet := declared[a.Position]; isOld && duration != a.Duration && (!isSet || a.Duration < least) {
			declared[a.Position] = a.Duration
		}
	}
}

// setInPlace changes a time in a start tag.
func (e *editor) setInPlace(at Position, attribute string, time Duration) {
	start, end, found := at.valueRange(attribute)
	if !found {
		e.fail(at, "it has no attribute "+attribute)
		return
	}
	start, end = trimmedRange(at.source.text, start, end)
	e.splice(at, splice{start, end, e.syntax.format(time, at.source.text[start:end])})
}

// editSchedule goes through the elements that hold windows.
func (e *editor) editSchedule(old, changed *Schedule) {
	w := windowWriter{editor: e, old: old, changed: changed}
	switch m := e.module; m.Dialect {
	case Classic, AIR:
		w.editEntries()
	case XtratuM, PRTOS, XNG:
		w.editCores()
	case JetOS, VxWorks:
		w.editSequence()
	case Deos:
		w.edit(old.Position, firstRepeats(old.Windows), foldRepeats(old, changed.Windows))
	default:
		w.edit(old.Position, old.Windows, changed.Windows)
	}
}
