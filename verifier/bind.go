package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/memsched"
)

// boundModule is a module joined with its timing data.
type boundModule struct {
	module     *arinc.Module
	kernel     *kernel.Kernel
	timing     *arinc.Timing // nil if there is none
	platform   *Platform     // nil if the timing data has none
	partitions directory
	schedules  []*boundSchedule
	// workloads are those of the timing data that name a partition of the module.
	workloads []namedWorkload
	flows     flows
	// overridden means that a policy in the options replaces the timing data's budgets.
	overridden bool
	// structureOnly means that the options excuse its lack of a platform.
	structureOnly bool
}

// boundSchedule is a module schedule joined with the timing data that is for it.
type boundSchedule struct {
	// Schedule is what the kernel runs, unless there is no timing data and the written windows are faulty.
	*arinc.Schedule
	written  *arinc.Schedule
	platform *Platform
	frame    arinc.Duration // after which all cores repeat together
	cores    int
	bindings []*binding
	budgetSource
	// isTimed means that a verdict on time is asked for: of spans, of chains or of ports.
	isTimed             bool
	releasesAtEveryMark bool // the kernel does, even where the marks are unevenly spaced
	windowFaults        windowFaults
	phaseLoss           *phaseLoss
	concurrentPlans     []*boundSchedule // that other cores can be running at the same time
}

func (s *boundSchedule) periods() memsched.Periods { return s.platform.regulator().Periods(s.frame) }

// keptFrame is what the kernel's tools make of a frame that all cores share.
func (s *boundSchedule) keptFrame() arinc.Duration {
	for _, t := range s.Truncations {
		if t.Role == arinc.MajorFrame {
			return t.Kept
		}
	}
	return s.Frame
}

// hasQuietCores reports whether idle cores leave the memory alone, and it is known
// when they are idle.
func (s *boundSchedule) hasQuietCores() bool {
	return s.platform.QuietIdleCores && s.phaseLoss == nil && len(s.concurrentPlans) == 0
}

// bind refuses timing data that contradicts itself, and leaves to the rules what
// contradicts the module. Placements are written into the module's windows.
func bind(input arinc.Input, options Options) (*boundModule, *arinc.Error) {
	m, timing := input.Module, cmp.Or(input.Timing, &arinc.Timing{})
	bound := &boundModule{
		module: m, kernel: kernelOf(m), timing: input.Timing, partitions: newDirectory(m),
		overridden: options.Policy != "", structureOnly: options.StructureOnly && timing.Platform == nil,
	}
	err := place(m, timing.Placements, bound.partitions)
	if err != nil {
		return nil, err
	}
	cores := moduleCores(m)
	if timing.Platform != nil {
		bound.platform, err = bindPlatform(timing, cores, options)
		if err != nil {
			return nil, err
		}
		cores = bound.platform.Cores
	}
	isTimed := bound.platform != nil || hasFlows(timing)
	for _, s := range m.Schedules {
		bound.schedules = append(bound.schedules, bindSchedule(m, s, bound.platform, cores, isTimed))
	}
	if err := countPeriods(bound.schedules); err != nil {
		return nil, err
	}
	schedules := indexSchedules(bound.schedules)
	if err := bound.bindWorkloads(timing.Workloads, schedules); err != nil {
		return nil, err
	}
	if err := bound.bindFlows(timing, schedules); err != nil {
		return nil, err
	}
	if bound.platform != nil {
		findConcurrentPlans(m, bound.schedules)
	}
	return bound, bound.bindBudgets(timing.MemorySchedules, schedules, options)
}

// place moves the windows that name no core.
func place(m *arinc.Module, placements []arinc.Placement, partitions directory) *arinc.Error {
	placed := map[*arinc.Partition]*arinc.Placement{}
	for i, placement := range placements {
		p := partitions.find(placement.Partition)
		if p == nil {
			continue
		}
		if earlier := placed[p]; earlier != nil {
			return refusal(placement.Position, "%q is placed twice, here and on line %d; keep one",
				p.Label(), earlier.Position.Line)
		}
		placed[p] = &placements[i]
	}
	for _, s := range m.Schedules {
		for i := range s.Windows {
			w := &s.Windows[i]
			if placement := placed[w.Partition.Partition]; placement != nil && !w.CoreStated {
				w.Core = placement.Core
			}
		}
	}
	return nil
}

// moduleCores counts the cores that windows use, unless the module says.
func moduleCores(m *arinc.Module) int {
	if m.Cores > 0 {
		return m.Cores
	}
	cores := 1
	for _, s := range m.Schedules {
		for i := range s.Windows {
			cores = max(cores, s.Windows[i].Core+1)
		}
	}
	return cores
}

func bindSchedule(
	m *arinc.Module, written *arinc.Schedule, platform *Platform, cores int, isTimed bool,
) *boundSchedule {
	s := &boundSchedule{Schedule: written, written: written, platform: platform, frame: written.Frame, cores: cores}
	s.isTimed = isTimed
	if common, ok := written.Hyperperiod(); ok { // if not, deriving the schedule refuses it
		s.frame = common
	}
	// Without timing data, faults in the text come first, since they are what the user sees.
	if isTimed || len(written.Truncations) > 0 && len(findWindowFaults(m, written).misplaced) == 0 {
		s.Schedule = written.Truncated()
	}
	if platform != nil {
		s.phaseLoss = findPhaseLoss(m, written, platform.regulator())
	}
	s.releasesAtEveryMark = kernelOf(m).ReleasesAtEveryMark
	s.windowFaults = findWindowFaults(m, s.Schedule)
	return s
}

// countPeriods protects the period rules, which visit every period.
func countPeriods(schedules []*boundSchedule) *arinc.Error {
	periods := newLimits().activations
	for _, s := range schedules {
		for _, a := range s.Allocations {
			if a.Advisory || s.frame%a.Period != 0 {
				continue
			}
			cause := periodInFrame(a.Position, a.Period, s.frame)
			if err := periods.Spend(int64(s.frame/a.Period), 1, cause); err != nil {
				return err
			}
		}
	}
	return nil
}
