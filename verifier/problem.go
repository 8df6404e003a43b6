package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Problem returns an analysed schedule as package memsched sees it, and the
// partition of each of its activations. It returns nil for one that was
// skipped, or whose regulator is not time-triggered.
func (s *Schedule) Problem() (*memsched.Frame, []*arinc.Partition) {
	if s.Skipped != "" || s.derived == nil || !s.platform().IsTimeTriggered() {
		return nil, nil
	}
	demands := make([]*demand, len(s.workloads))
	for i, w := range s.workloads {
		demands[i] = w.demand
	}
	return problemOf(s.derived, demands, true)
}

// problemOf is the schedule as the budget policies see it. It also returns the
// partition of each activation. Only the search needs the goals.
func problemOf(s *derivedSchedule, demands []*demand, withGoals bool) (*memsched.Frame, []*arinc.Partition) {
	frame := &memsched.Frame{
		Platform: s.platform.Memory, Cores: s.cores, Length: s.periods(),
		MinimumBudget: memsched.Transactions(s.platform.MinimumBudget), Windows: busyRuns(s),
		Reservations: s.reservations(0),
	}
	var owners []*arinc.Partition
	for _, d := range demands {
		frame.Activations = slices.Grow(frame.Activations, len(d.activations))
		// Only one series of releases happens, so only one asks for bandwidth.
		for i := 0; i < len(d.activations); i += d.releases.Series {
			a := memsched.Activation{Workload: d.loads[i], Runs: d.runs[i]}
			if withGoals {
				a.Goals = d.sampledGoals(i)
			}
			frame.Activations = append(frame.Activations, a)
			owners = append(owners, d.partition)
		}
	}
	return frame, owners
}

// sampledGoals returns those of one period: of each task, in each series of
// releases. It returns nil where the first activation's load is the only goal.
func (d *demand) sampledGoals(first int) []memsched.Goal {
	if !d.hasProcesses() && d.releases.Series == 1 {
		return nil
	}
	var goals []memsched.Goal
	for series := range d.releases.Series {
		for task := range d.taskCount() {
			for g := range d.goalsToSearch(task, first+series) {
				goals = append(goals, memsched.Goal{Runs: g.Runs, Checkpoints: g.sample()})
			}
		}
	}
	return goals
}

// busyRuns are the periods that lie wholly in windows: in one, or in touching
// ones of one partition that share a period.
func busyRuns(s *derivedSchedule) []memsched.Run {
	regulator := s.platform.regulator()
	continues := func(earlier, next timeline.Occurrence) bool {
		return next.Start == earlier.End && !regulator.Divides(next.Start) && next.Window.Core == earlier.Window.Core &&
			next.Window.Partition.Partition == earlier.Window.Partition.Partition
	}
	runs := make([]memsched.Run, 0, len(s.occurrences))
	for rest := s.occurrences; len(rest) > 0; {
		joined := rest[0]
		rest = rest[1:]
		for len(rest) > 0 && continues(joined, rest[0]) {
			joined.End = rest[0].End
			rest = rest[1:]
		}
		if run := regulator.WholePeriods(joined); run.Length > 0 {
			runs = append(runs, run)
		}
	}
	return runs
}
