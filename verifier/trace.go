package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// traced is what becomes of data in one schedule.
type traced struct {
	chains []*Chain
	ports  []portTiming
}

// tracer follows data through one schedule, once its activations have their finishes.
type tracer struct {
	*boundModule
	schedule *Schedule
	limits   *limits
	doubt    *doubt // nil to take the finishes as they are proved

	bindings   map[*arinc.Partition][]*binding
	workloads  map[*binding]*analysedWorkload
	timetables map[role]*timetable
	ages       map[[2]*timetable]arinc.Duration
	canShift   *bool
}

// traceAll gives each schedule its chains and its ports' timing.
func traceAll(m *boundModule, schedules []*Schedule, stops stops) *arinc.Error {
	limits := newLimits()
	for _, s := range schedules {
		s.stopped = stops.reasonToStop(s.derived.boundSchedule)
		result, err := trace(m, s, nil, limits)
		if err != nil && hasFlows(m.timing) {
			return err
		}
		if err != nil { // only notes are lost, so no module is refused for it
			s.whyNoPorts = "the schedule is too large to time its channels"
		}
		s.whyNoPorts = cmp.Or(s.whyNoPorts, s.stopped)
		s.Chains = result.chains
		s.ports = result.ports
	}
	return nil
}

func hasFlows(timing *arinc.Timing) bool {
	return timing != nil && (len(timing.Chains) > 0 || len(timing.Traffic) > 0)
}

func trace(m *boundModule, s *Schedule, d *doubt, limits *limits) (traced, *arinc.Error) {
	size := int64(len(m.flows.links) + len(m.flows.chains))
	if size == 0 {
		return traced{}, nil
	}
	cause := limit.Cause{
		Position: s.Position,
		Subject:  "following the chains and channels through every schedule",
		WayOut:   useFewerFlows,
	}
	if err := limits.flows.Spend(size, 1, cause); err != nil {
		return traced{}, err
	}
	t := newTracer(m, s, d, limits)
	var result traced
	var err *arinc.Error
	if result.chains, err = t.chains(); err != nil {
		return traced{}, err
	}
	result.ports, err = t.ports()
	return result, err
}

const useFewerFlows = "use fewer or shorter chains, or give them a Schedule"

func newTracer(m *boundModule, s *Schedule, d *doubt, limits *limits) *tracer {
	t := &tracer{
		boundModule: m, schedule: s, limits: limits, doubt: d,
		bindings:   map[*arinc.Partition][]*binding{},
		workloads:  map[*binding]*analysedWorkload{},
		ages:       map[[2]*timetable]arinc.Duration{},
		timetables: map[role]*timetable{},
	}
	for _, b := range s.derived.bindings {
		t.bindings[b.partition] = append(t.bindings[b.partition], b)
	}
	for _, w := range s.workloads {
		t.workloads[w.binding] = w
	}
	return t
}

// spend counts jobs that are looked up.
func (t *tracer) spend(jobs, each int64, at arinc.Position) *arinc.Error {
	cause := limit.Cause{Position: at, Subject: "following data through every activation", WayOut: useFewerFlows}
	return t.limits.traced.Spend(jobs, each, cause)
}

// coresCanShift reports whether the cores can run the schedule at an offset to each other.
func (t *tracer) coresCanShift() bool {
	if t.canShift == nil {
		t.canShift = new(findPhaseLoss(t.module, t.schedule.derived.written, regulator.None()) != nil)
	}
	return *t.canShift
}

// areOutOfStep takes timetables without gaps.
func (t *tracer) areOutOfStep(a, b *timetable) bool {
	return a.cores[0] != b.cores[0] && t.coresCanShift()
}

// responses returns the time from each release of a task to its finish, or nil if it can miss.
func (t *tracer) responses(w *analysedWorkload, task int) ([]arinc.Duration, *arinc.Error) {
	analysed := w.tasks[task].analysed()
	if t.doubt != nil {
		var err *arinc.Error
		if analysed, err = t.doubt.reanalyse(w, task, &t.limits.steps); err != nil {
			return nil, err
		}
	}
	responses := make([]arinc.Duration, len(w.activations))
	for i := range analysed {
		a := &analysed[i]
		if !a.Passed {
			return nil, nil
		}
		responses[a.Index] = max(responses[a.Index], a.Finish-a.Release)
	}
	return responses, nil
}
