// Package regulator turns an activation's windows into its supply. It is the one
// place that knows how a platform's regulation periods lie in time.
//
// Window time is counted in units, of the type [memsched.Periods]. Under the paper's
// time-triggered regulator a unit is a regulation period: those start with the major
// frame on every core, and only whole ones count (table.go). On every other platform
// nothing is aligned with the frame, so a unit is a nanosecond and all count
// (free.go).
package regulator

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Regulator is a platform's memory regulator, or the lack of one.
type Regulator struct {
	platform *arinc.Platform
	cores    int
	memory   memsched.Platform
}

// New takes a platform both as it is written and in slots.
func New(platform *arinc.Platform, cores int, memory memsched.Platform) Regulator {
	return Regulator{platform, cores, memory}
}

// None is for a question that is about time alone.
func None() Regulator { return Regulator{platform: &arinc.Platform{Regulator: arinc.NoRegulator}} }

// IsTimeTriggered reports whether its periods are aligned with the frame.
func (r Regulator) IsTimeTriggered() bool { return r.platform.Regulator.IsTimeTriggered() }

// Period is how often budgets are renewed, or 0 without a regulator.
func (r Regulator) Period() arinc.Duration { return r.platform.RegulationPeriod }

// Requesters counts the cores and masters that share the memory.
func (r Regulator) Requesters() int { return r.cores + r.masters() }

func (r Regulator) masters() int {
	if r.memory.Traffic == nil {
		return 0
	}
	return len(r.memory.Traffic.Masters)
}

func (r Regulator) unit() arinc.Duration {
	if r.IsTimeTriggered() {
		return r.Period()
	}
	return 1
}

// Divides reports whether a time is a whole number of units.
func (r Regulator) Divides(time arinc.Duration) bool { return time%r.unit() == 0 }

// Periods rounds a time down to whole units.
func (r Regulator) Periods(time arinc.Duration) memsched.Periods {
	return memsched.Periods(time / r.unit())
}

// Time is how long some units last.
func (r Regulator) Time(periods memsched.Periods) arinc.Duration {
	return arinc.Duration(periods) * r.unit()
}

// WholePeriods returns those that lie wholly inside an occurrence. Only they
// count, since the partition before may have spent the budget of a shared one.
func (r Regulator) WholePeriods(o timeline.Occurrence) memsched.Run {
	first := r.Periods(o.Start + r.unit() - 1)
	end := r.Periods(o.End)
	return memsched.Run{Core: o.Window.Core, Start: first, Length: max(end-first, 0)}
}

// TouchedPeriods also counts those that the occurrence has only a part of.
func (r Regulator) TouchedPeriods(o timeline.Occurrence) memsched.Run {
	first := r.Periods(o.Start)
	end := r.Periods(o.End + r.unit() - 1)
	return memsched.Run{Core: o.Window.Core, Start: first, Length: end - first}
}

// AppendRuns appends the periods that count in an activation's windows.
func (r Regulator) AppendRuns(runs []memsched.Run, windows []timeline.Occurrence) []memsched.Run {
	for joined := range timeline.Joined(windows) {
		if run := r.WholePeriods(joined); run.Length > 0 {
			runs = append(runs, run)
		}
	}
	return runs
}

// Continue appends the runs of a later activation to those of a job. Where each run
// costs a period at its start, those that touch are made one.
func (r Regulator) Continue(runs, later []memsched.Run) []memsched.Run {
	if r.IsTimeTriggered() || len(runs) == 0 || len(later) == 0 {
		return append(runs, later...)
	}
	last := &runs[len(runs)-1]
	if last.Core == later[0].Core && last.End() == later[0].Start {
		last.Length += later[0].Length
		later = later[1:]
	}
	return append(runs, later...)
}

// Lost returns the window time that does not count, and the first window that
// loses some, or nil.
func (r Regulator) Lost(windows []timeline.Occurrence) (total arinc.Duration, first *arinc.Window) {
	for joined := range timeline.Joined(windows) {
		lost := joined.End - joined.Start - r.Time(r.WholePeriods(joined).Length)
		total += lost
		if lost > 0 && first == nil {
			first = joined.Window
		}
	}
	return total, first
}

// Finish returns when a span of at least one period ends. The runs must hold it.
func (r Regulator) Finish(runs []memsched.Run, span memsched.Periods) arinc.Duration {
	for span > runs[0].Length {
		span -= runs[0].Length
		runs = runs[1:]
	}
	return r.Time(runs[0].Start + span)
}

// Length counts the periods of some runs.
func Length(runs []memsched.Run) memsched.Periods {
	var total memsched.Periods
	for _, run := range runs {
		total += run.Length
	}
	return total
}
