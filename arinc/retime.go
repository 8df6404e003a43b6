package arinc

import (
	"errors"
	"fmt"
	"strings"
)

// timeSyntax is how a dialect writes the times that can be changed.
type timeSyntax struct {
	start, duration, declared string
	parse                     func(string) (Duration, error)
	format                    func(d Duration, like string) string
}

var (
	classicTimes = timeSyntax{
		"WindowStartSeconds", "WindowDurationSeconds", "PeriodDurationSeconds", inSeconds, secondsLike,
	}
	xtratumTimes = timeSyntax{"start", "duration", "duration", withUnit, unitLike}
	timeSyntaxes = map[Dialect]timeSyntax{
		Classic: classicTimes, AIR: classicTimes, XtratuM: xtratumTimes, PRTOS: xtratumTimes,
	}
)

// CanRetime says why [Module.Retime] cannot rewrite this module, if it cannot.
func (m *Module) CanRetime() error {
	if _, ok := timeSyntaxes[m.Dialect]; !ok {
		return fmt.Errorf(
			"windows of the %s dialect cannot be rewritten, only those of classic, air, xtratum and prtos",
			m.Dialect)
	}
	if m.Position.source == nil {
		return errors.New("the module was not read from a file, so there is none to rewrite; read it with Load")
	}
	for _, s := range m.Schedules {
		for _, w := range s.Windows {
			if w.Position.source != nil && w.Position.source.isEntity {
				return fmt.Errorf("the window at %v lies in an entity and cannot be rewritten; write it out",
					w.Position)
			}
			if w.Position.source != m.Position.source {
				return fmt.Errorf("windows in the included file %s cannot be rewritten; "+
					"move them into the module's own file", w.Position.File)
			}
		}
	}
	return nil
}

// Retime returns the module's file with the times of the given windows and
// allocations, which are changed copies of its own. It differs from the
// original in the values of those attributes and in no other byte.
func (m *Module) Retime(windows []Window, allocations []Allocation) ([]byte, error) {
	if err := m.CanRetime(); err != nil {
		return nil, err
	}
	syntax, source := timeSyntaxes[m.Dialect], m.Position.source
	var splices []splice
	var failure error
	set := func(at Position, attribute string, d Duration) {
		if at.source != source {
			failure = errors.New(at.String() + " lies outside the module's own file and cannot be rewritten")
			return
		}
		start, end, found := at.valueRange(attribute)
		if !found {
			failure = fmt.Errorf("%v has no attribute %s to rewrite", at, attribute)
			return
		}
		written := strings.TrimSpace(source.text[start:end])
		if old, err := syntax.parse(written); err != nil || old != d {
			start += strings.Index(source.text[start:end], written)
			splices = append(splices, splice{start, start + len(written), syntax.format(d, written)})
		}
	}
	for _, w := range windows {
		set(w.Position, syntax.start, w.Start)
		set(w.Position, syntax.duration, w.Duration)
	}
	for _, a := range allocations {
		set(a.Position, syntax.declared, a.Duration)
	}
	if failure != nil {
		return nil, failure
	}
	return source.encode(applySplices(source.text, splices))
}

// secondsLike keeps at least as many decimals as the old value had.
func secondsLike(d Duration, like string) string {
	whole, fraction, _ := strings.Cut(d.in(Second), ".")
	if _, old, _ := strings.Cut(like, "."); isDigits(old) && len(fraction) < len(old) && len(old) <= int(seconds) {
		fraction += strings.Repeat("0", len(old)-len(fraction))
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// unitLike writes a whole number, in microseconds if the old value was or the
// new one needs it.
func unitLike(d Duration, like string) string {
	if d%Millisecond != 0 || strings.HasSuffix(strings.ToLower(like), "us") {
		return d.in(Microsecond) + "us"
	}
	return d.in(Millisecond) + "ms"
}
