package verifier

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// analyse finds the budgets, if a policy has to, and then every span.
func (r *run) analyse(s *Schedule) *arinc.Error {
	for _, b := range s.bindings {
		if b.gap() != "" {
			continue
		}
		d, err := r.newDemand(s, b)
		if err == nil {
			err = r.spendOnProcesses(d)
		}
		if err != nil {
			return err
		}
		s.demands = append(s.demands, d)
	}
	if s.Policy == "" {
		return r.judgeAll(s)
	}
	if s.phaseLoss != nil && s.Policy != memsched.Even {
		// Only constant budgets hold at every offset between the cores.
		if s.Policy == memsched.Search {
			return r.judgeBest(s, memsched.Even, memsched.Uneven)
		}
		s.Policy = memsched.Uneven
	}
	if s.Policy == memsched.Search {
		// The paper's policies go first. That shows the size of the problem to be
		// within the limits, and gives the search a bar that its sampled view of
		// slow processes could otherwise miss.
		return r.judgeBest(s, memsched.Dynamic, memsched.Uneven, memsched.Even, memsched.Search)
	}
	return r.judgeBest(s, s.Policy)
}

func (r *run) judgeBest(s *Schedule, policies ...memsched.Policy) *arinc.Error {
	problem, _ := s.problem(s.Policy == memsched.Search)
	var best Schedule
	steps := r.steps
	for i, policy := range policies {
		var err error
		if s.Memory, err = problem.Budgets(policy); err != nil {
			return refusal(s.Position, "the workloads pass the limits of the analysis: %v", err)
		}
		r.steps = steps
		if err := r.judgeAll(s); err != nil {
			return err
		}
		if tightest := s.Tightest(); i == 0 || tightest != nil && tightest.Growth >= best.Tightest().Growth {
			best = *s
		}
	}
	*s = best
	return nil
}

func (r *run) judgeAll(s *Schedule) *arinc.Error {
	s.cycle, s.Tasks = s.Memory.Repeated(), nil
	j := judge{run: r, schedule: s}
	for _, d := range s.demands {
		if len(d.jobs) == 0 {
			var single [1]memsched.Checkpoint
			if err := j.task(d, nil, func(i int) obligation {
				single[0] = memsched.Checkpoint{Periods: totalLength(d.tenures[i].runs), Workload: d.loads[i]}
				return obligation{d.tenures[i].runs, single[:]}
			}); err != nil {
				return err
			}
		}
		for _, job := range d.jobs {
			if err := j.task(d, job.process, func(i int) obligation { return d.processObligation(job, i) }); err != nil {
				return err
			}
		}
	}
	return nil
}
