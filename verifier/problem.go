package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// problem is the schedule as the budget policies see it. It also returns the
// partition of each activation.
func (s *Schedule) problem(withGoals bool) (*memsched.Frame, []*arinc.Partition) {
	f := &memsched.Frame{
		Platform: s.platform.Memory, Cores: s.Cores, Length: s.periods,
		MinimumBudget: memsched.Transactions(s.platform.MinimumBudget), Windows: s.busyRuns(),
	}
	var owners []*arinc.Partition
	for _, d := range s.demands {
		f.Activations = slices.Grow(f.Activations, len(d.tenures))
		for i, t := range d.tenures {
			a := memsched.Activation{Workload: d.loads[i], Runs: t.runs}
			if withGoals {
				for _, j := range d.jobs {
					o := d.processObligation(j, i)
					a.Goals = append(a.Goals, memsched.Goal{Runs: o.runs, Checkpoints: o.sample()})
				}
			}
			f.Activations, owners = append(f.Activations, a), append(owners, d.partition)
		}
	}
	return f, owners
}

// Problem returns an analysed schedule as package memsched sees it, and the
// partition of each of its activations. It returns nil for one that was
// skipped.
func (s *Schedule) Problem() (*memsched.Frame, []*arinc.Partition) {
	if s.Skipped != "" {
		return nil, nil
	}
	return s.problem(true)
}
