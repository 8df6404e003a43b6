// Package regulator turns an activation's windows into its supply.
// It is the one place that knows how a platform's regulation periods lie
// in time.
//
// The regulator is the paper's time-triggered one: its periods start with the
// major frame on every core, and it follows a table of budgets.
package regulator

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Regulator is a platform's memory regulator.
type Regulator struct {
	period arinc.Duration
	memory memsched.Platform
}

// New returns a regulator that renews the budgets after each period.
func New(period arinc.Duration, memory memsched.Platform) Regulator { return Regulator{period, memory} }

// Period is how often budgets are renewed.
func (r Regulator) Period() arinc.Duration { return r.period }

// Divides reports whether a time is a whole number of periods.
func (r Regulator) Divides(time arinc.Duration) bool { return time%r.period == 0 }

// Periods rounds a time down to whole periods.
func (r Regulator) Periods(time arinc.Duration) memsched.Periods {
	return memsched.Periods(time / r.period)
}

// Time is how long some periods last.
func (r Regulator) Time(periods memsched.Periods) arinc.Duration {
	return arinc.Duration(periods) * r.period
}

// WholePeriods returns those that lie wholly inside an occurrence. Only they
// count, since the partition before may have spent the budget of a shared one.
func (r Regulator) WholePeriods(o timeline.Occurrence) memsched.Run {
	first := r.Periods(o.Start + r.period - 1)
	end := r.Periods(o.End)
	return memsched.Run{Core: o.Window.Core, Start: first, Length: max(end-first, 0)}
}

// TouchedPeriods also counts those that the occurrence has only a part of.
func (r Regulator) TouchedPeriods(o timeline.Occurrence) memsched.Run {
	first := r.Periods(o.Start)
	end := r.Periods(o.End + r.period - 1)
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
