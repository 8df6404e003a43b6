package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// phaseLoss says why the cores may run a schedule out of step with each other.
//
// XtratuM and PRTOS switch plans on each core at the end of that core's own
// frame. Where the frames differ, the cores enter the next plan at different
// times, and keep that offset in every later plan.
type phaseLoss struct {
	cause    string
	position arinc.Position
	// wholePeriods means that the offset is a multiple of the regulation period.
	wholePeriods bool
}

// findPhaseLoss returns nil for a schedule whose busy cores always start together,
// and on a regulation period.
//
//  1. A schedule that is never switched to starts so.
//  2. A switch to the maintenance plan can leave the cores at any offset.
//  3. Any other switch leaves them apart by multiples of their frames in the
//     earlier plan, which may be this one if it can be left and entered again.
func findPhaseLoss(m *arinc.Module, s *arinc.Schedule, regulation regulator.Regulator) *phaseLoss {
	if !kernelOf(m).SwitchesPlansByCore || len(m.Schedules) < 2 || !canBeEntered(m, s) {
		return nil
	}
	busy := busyCores(s)
	switch {
	case len(busy) == 0:
		return nil
	case len(busy) == 1:
		return entryOffThePeriods(m, s, busy[0], regulation)
	}
	if at, found := maintenanceSwitch(m); found {
		const cause = "a switch to the maintenance plan takes effect on one core at once, and on the others later"
		return &phaseLoss{cause: cause, position: at}
	}

	canBeLeft := slices.ContainsFunc(m.Schedules, func(other *arinc.Schedule) bool {
		return other.Position != s.Position && canBeEntered(m, other)
	})
	var loss *phaseLoss
	for _, earlier := range m.Schedules {
		if earlier.Position == s.Position && !canBeLeft {
			continue
		}
		found := lossOnLeaving(earlier, busy, regulation)
		if found != nil && !found.wholePeriods {
			return found
		}
		if loss == nil {
			loss = found
		}
	}
	return loss
}

// entryOffThePeriods is for a schedule with one busy core. In a plan where that
// core's frame is no multiple of the period, the regulator cannot be following it.
func entryOffThePeriods(m *arinc.Module, s *arinc.Schedule, core int, regulation regulator.Regulator) *phaseLoss {
	for _, earlier := range m.Schedules {
		frame := earlier.FrameOf(core)
		if earlier.Position != s.Position && !regulation.Divides(frame) {
			cause := fmt.Sprintf("core %d leaves schedule %q at the end of its frame of %v",
				core, earlier.Label(), frame)
			return &phaseLoss{cause: cause, position: earlier.Position}
		}
	}
	return nil
}

// canBeEntered reports whether the kernel can switch to a schedule.
func canBeEntered(m *arinc.Module, s *arinc.Schedule) bool {
	return !s.Initial || kernelOf(m).ReturnsToFirstPlan
}

// lossOnLeaving returns nil if the cores all leave a schedule at the same time.
func lossOnLeaving(s *arinc.Schedule, cores []int, regulation regulator.Regulator) *phaseLoss {
	first, differing := cores[0], -1
	wholePeriods := true
	for _, core := range cores {
		frame := s.FrameOf(core)
		if frame == 0 {
			cause := fmt.Sprintf("core %d has no plan in schedule %q, and so can leave it at any time", core, s.Label())
			return &phaseLoss{cause: cause, position: s.Position}
		}
		if !regulation.Divides(frame) {
			wholePeriods = false
		}
		if frame != s.FrameOf(first) {
			differing = core
		}
	}
	if differing < 0 {
		return nil
	}
	cause := fmt.Sprintf(
		"each core leaves schedule %q at the end of its own frame, of %v on core %d and of %v on core %d",
		s.Label(), s.FrameOf(first), first, s.FrameOf(differing), differing)
	return &phaseLoss{cause, s.Position, wholePeriods}
}

func maintenanceSwitch(m *arinc.Module) (arinc.Position, bool) {
	for _, table := range m.HealthTables {
		for _, entry := range table.Entries {
			if actionOf(entry) == maintenanceAction {
				return entry.Position, true
			}
		}
	}
	return arinc.Position{}, false
}
