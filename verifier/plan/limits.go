package plan

import (
	"cmp"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// windowLimits are what the kernel and the regulator demand of windows.
type windowLimits struct {
	kernel *kernel.Kernel
	// grain is the step on which edges may fall. It is 0 if there is none.
	grain    arinc.Duration
	shortest arinc.Duration
	// allows is nil if every multiple of the grain may be a start, an end and a length.
	allows func(arinc.Duration) bool
	// isSequence means that windows follow one another, and idle time is written as one.
	isSequence bool
	// declaresOutside means that declared durations lie outside the schedules.
	declaresOutside bool
}

func (p *planner) findLimits() windowLimits {
	m := p.module
	k := kernel.Of(string(m.Dialect), string(m.Edition))
	l := windowLimits{
		kernel:          k,
		isSequence:      m.Dialect == arinc.JetOS || m.Dialect == arinc.VxWorks,
		declaresOutside: m.Dialect == arinc.NewLayout || m.Dialect == arinc.Deos,
	}
	step := p.platform.RegulationPeriod
	if !p.platform.IsTimeTriggered() {
		step = p.roundStep()
	}
	step, _ = arinc.CommonMultiple(step, max(arinc.Duration(k.TimerStep), 1)) // each gives 0 if there is none
	l.grain, _ = timeline.Grain(m, step)
	l.shortest = max(l.grain, m.ShortestWindow)
	if k.TestsTicksInFloats {
		ticks := kernel.FloatTicks(m.TicksPerSecond)
		l.allows = func(d arinc.Duration) bool {
			return ticks.Keeps(time.Duration(d)) && ticks.IsWhole(time.Duration(d)) && m.Truncate(d) == d
		}
	}
	return l
}

// roundStep is a power of ten, of about a thousandth of the shortest period. A finer one
// would gain little, and give times that are hard to read.
func (p *planner) roundStep() arinc.Duration {
	shortest := arinc.MaxDuration
	for _, m := range p.members {
		shortest = min(shortest, cmp.Or(m.period, p.original[m.schedule].Frame))
	}
	step := arinc.Duration(1)
	for step*10 <= shortest/1000 {
		step *= 10
	}
	return step
}

// takesLength reports whether a window can be so long.
func (l windowLimits) takesLength(length arinc.Duration) bool {
	return l.allows == nil || l.allows(length)
}

// takesGap reports whether so much time can be idle after a window.
func (l windowLimits) takesGap(gap, shortestSlot arinc.Duration) bool {
	return gap == 0 || l.takesLength(gap) && (!l.isSequence || gap >= shortestSlot)
}

// wantsEqualPeriods reports whether each period must have exactly the declared time.
func (l windowLimits) wantsEqualPeriods() bool {
	return l.kernel.Grade(kernel.MoreTimeThanDeclared) != kernel.Accepted
}

// startsBusy reports whether a frame must start with a window.
func (l windowLimits) startsBusy() bool {
	return l.kernel.Grade(kernel.FrameStartsIdle) != kernel.Accepted
}

// refuses is for a window that is on the grain.
func (l windowLimits) refuses(w arinc.Window) bool {
	return w.Duration < l.shortest || !l.takesLength(w.Duration)
}
