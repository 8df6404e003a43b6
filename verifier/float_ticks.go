package verifier

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// floatTicks repeats the tick test of AIR's configurator. No span rests on it.
type floatTicks struct{ kernel.FloatTicks }

func (t floatTicks) keeps(d arinc.Duration) bool { return t.Keeps(time.Duration(d)) }

func (t floatTicks) isWhole(d arinc.Duration) bool { return t.IsWhole(time.Duration(d)) }

// refusedTime is one that the test refuses.
type refusedTime struct {
	position  arinc.Position
	partition *arinc.Partition
	role      string
	time      arinc.Duration
}

// refusedIn returns the times of a schedule that the test refuses, though nothing
// else is wrong with them. Idle time is tested as a window is.
func (t floatTicks) refusedIn(m *arinc.Module, s *arinc.Schedule) []refusedTime {
	var refused []refusedTime
	frame := s.Frame
	byCore := timeline.ByCore(timeline.Windows(s))
	if !t.keeps(frame) || len(byCore) < m.Cores && !t.isWhole(frame) {
		refused = append(refused, refusedTime{s.Position, nil, "major frame", frame})
	}
	for _, a := range s.Allocations {
		if a.Period%arinc.Millisecond == 0 && a.Period < frame && !t.keeps(a.Period) {
			refused = append(refused, refusedTime{a.Position, a.Partition.Partition, "period", a.Period})
		}
	}
	for _, windows := range byCore {
		refused = append(refused, t.refusedOnCore(windows, frame)...)
	}
	return refused
}

func (t floatTicks) refusedOnCore(windows []*arinc.Window, frame arinc.Duration) []refusedTime {
	var refused []refusedTime
	test := func(w *arinc.Window, role string, d arinc.Duration, isWritten bool) {
		if !t.isWhole(d) || isWritten && !t.keeps(d) {
			role = fmt.Sprintf("%s the window of %q from %s", role, w.Partition.Label(), timesOf(w))
			refused = append(refused, refusedTime{w.Position, w.Partition.Partition, role, d})
		}
	}
	slices.SortStableFunc(windows, func(a, b *arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	for i, w := range windows {
		test(w, "start of", w.Start, true)
		test(w, "duration of", w.Duration, true)
		next := frame
		if i+1 < len(windows) {
			next = windows[i+1].Start
		}
		if next > w.End() {
			test(w, "start of the idle time after", w.End(), false)
			test(w, "idle time after", next-w.End(), false)
		}
	}
	return refused
}

// checkFloatTicks holds back until the windows are sound in exact arithmetic.
func (p *Pass) checkFloatTicks(s *boundSchedule) {
	if !p.bound.kernel.TestsTicksInFloats || len(s.windowFaults.misplaced) > 0 {
		return
	}
	if s.isTimed && s.keptFrame() != s.Frame {
		return // time-truncated stops it
	}
	test := floatTicks{kernel.FloatTicks(p.Module.TicksPerSecond)}
	schedule := *s.Schedule
	schedule.Frame = s.keptFrame()
	var all repeats
	for _, r := range test.refusedIn(p.Module, &schedule) {
		all.Partitions = append(all.Partitions, about(r.partition)...)
		all.add(r.position, func() string { return p.describeRefusedTime(s, test, r) })
	}
	if all.count > 0 {
		p.Report(all.finding("time"))
	}
}

func (p *Pass) describeRefusedTime(s *boundSchedule, test floatTicks, r refusedTime) string {
	subject := fmt.Sprintf("the %s%s, %v,", r.role, p.in(s.Schedule), r.time)
	tick := arinc.Second / arinc.Duration(p.Module.TicksPerSecond)
	if !onTick(r.time, p.Module.TicksPerSecond) {
		return fmt.Sprintf("%s is off the tick of %v; use whole ticks, or more ticks per second", subject, tick)
	}
	if !test.keeps(r.time) {
		return subject + " loses a nanosecond in the floating point of AIR's configurator, which then refuses it; " +
			"change it by a tick"
	}
	return fmt.Sprintf("%s is whole ticks of %v, but AIR's configurator tests that in floating point and refuses it; "+
		"change it by a tick, or choose another TicksPerSecond", subject, tick)
}
