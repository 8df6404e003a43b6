package arinc

import (
	"fmt"
	"slices"
)

// CanRetime says why [Module.Retime] cannot rewrite this module, if it cannot.
func (m *Module) CanRetime() error {
	if !slices.Contains([]Dialect{Classic, AIR, XtratuM, PRTOS}, m.Dialect) {
		return fmt.Errorf("Retime is for classic, air, xtratum and prtos, not for %s; use Rewrite", m.Dialect)
	}
	if m.Position.source == nil {
		return errNoFile
	}
	for _, s := range m.Schedules {
		for _, w := range s.Windows {
			if !m.CanRewrite(s, w) {
				return fmt.Errorf("the window at %v lies in an entity and cannot be rewritten; write it out",
					w.Position)
			}
			if w.Position.source != m.Position.source {
				return fmt.Errorf("Retime cannot change the included file %s; use Rewrite", w.Position.File)
			}
		}
	}
	return nil
}

// Retime returns the module's file with the times of the given windows and
// allocations, which are changed copies of its own. It differs from the
// original in the values of those attributes and in no other byte.
// [Module.Rewrite] can do more.
func (m *Module) Retime(windows []Window, allocations []Allocation) ([]byte, error) {
	if err := m.CanRetime(); err != nil {
		return nil, err
	}
	source := m.Position.source
	e := newEditor(m)
	parse := withUnit
	if m.Dialect == Classic || m.Dialect == AIR {
		parse = inSeconds
	}
	set := func(at Position, attribute string, time Duration) {
		if at.source != source {
			e.fail(at, "it lies outside the module's own file")
			return
		}
		written, _ := valueIn(source.text[at.offset:], attribute)
		if old, err := parse(written); err != nil || old != time {
			e.setInPlace(at, attribute, time)
		}
	}
	for _, w := range windows {
		set(w.Position, e.syntax.start, w.Start)
		set(w.Position, e.syntax.duration, w.Duration)
	}
	for _, a := range allocations {
		set(a.Position, e.syntax.declared, a.Duration)
	}
	if e.failure != nil {
		return nil, e.failure
	}
	return source.codec.EncodeXML(applySplices(source.text, e.splices[source]))
}
