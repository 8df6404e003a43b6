package arinc

import (
	"cmp"
	"slices"
)

// Schedule is one module schedule, on all cores.
type Schedule struct {
	Position Position
	ID, Name string
	Initial  bool
	// Frame is the major frame. Where cores have different ones it is the
	// longest; see [Schedule.Hyperperiod].
	Frame       Duration
	Windows     []Window
	Allocations []*Allocation
	Truncations []Truncation
	// Reserved are the slots in which the kernel runs something of its own. They have no partition.
	Reserved []Window

	coreFrames []Duration // by core, 0 where it has no such plan; nil if all cores share Frame

	// These are for rewriting.
	idle         []Window              // the slots of a dialect that writes idle time, in time order
	coreElements map[int]Position      // that hold each core's windows, where the dialect has them
	coreLists    map[Position]Position // AIR's WindowConfiguration of each window that has one
}

// HasCore reports whether the schedule's file has a place for windows on a core.
func (s *Schedule) HasCore(core int) bool {
	if s == nil {
		return false
	}
	_, isListed := s.coreElements[core]
	return isListed || s.coreElements == nil
}

func (s *Schedule) setCoreElement(core int, at Position) {
	if s.coreElements == nil {
		s.coreElements = map[int]Position{}
	}
	s.coreElements[core] = at
}

// Label is the name, else the identifier.
func (s *Schedule) Label() string {
	if s == nil {
		return ""
	}
	return cmp.Or(s.Name, s.ID)
}

// FrameOf returns the major frame of one core, or 0 if that core has no plan in
// the schedule.
func (s *Schedule) FrameOf(core int) Duration {
	switch {
	case s == nil:
		return 0
	case s.coreFrames == nil:
		return s.Frame
	case core < 0 || core >= len(s.coreFrames):
		return 0
	}
	return s.coreFrames[core]
}

func (s *Schedule) setCoreFrame(core int, frame Duration) {
	for len(s.coreFrames) <= core {
		s.coreFrames = append(s.coreFrames, 0)
	}
	s.coreFrames[core] = frame
	s.Frame = max(s.Frame, frame)
}

// Hyperperiod is the least common multiple of the cores' frames. It reports
// false if that passes [MaxDuration].
func (s *Schedule) Hyperperiod() (Duration, bool) {
	if s == nil {
		return 0, false
	}
	common := s.Frame
	for _, frame := range s.coreFrames {
		if frame == 0 {
			continue
		}
		var ok bool
		common, ok = CommonMultiple(common, frame)
		if !ok {
			return 0, false
		}
	}
	return common, true
}

// CommonMultiple returns the least common multiple of two positive times. It
// reports false if that passes [MaxDuration].
func CommonMultiple(a, b Duration) (Duration, bool) {
	if a <= 0 || b <= 0 {
		return 0, false
	}
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	if a/divisor > MaxDuration/b {
		return 0, false
	}
	return a / divisor * b, true
}

// Allocation is the time that a partition is promised in each of its periods.
type Allocation struct {
	Position         Position
	Partition        *Reference
	Period, Duration Duration
	// Advisory means that the kernel ignores it, so it sets no period.
	Advisory bool
}

// Window is a partition's time on one core. An element that names several
// cores gives a window for each, all at the same position.
type Window struct {
	Position        Position
	ID              string
	Partition       *Reference
	Allocation      *Allocation // nil where the dialect has none
	Start, Duration Duration
	Frame           Duration // of its core: it repeats after this
	Core            int
	VirtualCPU      int
	CoreStated      bool // false if Core is 0 only by default
	PeriodStart     bool
}

// End is the first instant after the window.
func (w *Window) End() Duration { return w.Start + w.Duration }

func (n node) addWindow(s *Schedule, w Window) {
	n.r.windows++
	if n.r.windows > maxWindows {
		if n.r.windows == maxWindows+1 {
			n.fail("the module exceeds the limit of %d windows", maxWindows)
		}
		return
	}
	w.Position = n.Position
	w.Partition.InSchedule = true
	if len(s.Windows) == cap(s.Windows) {
		// append would grow a long list by only a quarter, and copy it often.
		s.Windows = slices.Grow(s.Windows, len(s.Windows))
	}
	s.Windows = append(s.Windows, w)
}

// setFrame is for dialects whose cores share one frame.
func (s *Schedule) setFrame(frame Duration) {
	s.Frame = frame
	for i := range s.Windows {
		s.Windows[i].Frame = frame
	}
}

// addOtherSlot is for one that runs no partition.
func (s *Schedule) addOtherSlot(slot Window, isIdle bool) {
	switch {
	case slot.Duration == 0:
	case isIdle:
		s.idle = append(s.idle, slot)
	default:
		s.Reserved = append(s.Reserved, slot)
	}
}
