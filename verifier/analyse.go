package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// analyseAll returns the result of every schedule, with headroom and advice.
func analyseAll(m *boundModule, derived []*derivedSchedule, stops stops, limits *limits) ([]*Schedule, *arinc.Error) {
	demands := map[*derivedSchedule][]*demand{}
	var sound []*derivedSchedule
	for _, s := range derived {
		if stops.reasonToSkip(s.boundSchedule) != "" {
			continue
		}
		own, err := demandsOf(s, limits)
		if err != nil {
			return nil, err
		}
		demands[s] = own
		sound = append(sound, s)
	}
	constant, err := deriveConstantBudgets(sound, demands, limits)
	if err != nil {
		return nil, err
	}

	var all []*Schedule
	for _, s := range derived {
		if reason := stops.reasonToSkip(s.boundSchedule); reason != "" {
			all = append(all, newSchedule(s, reason))
			continue
		}
		analysed, err := analyse(s, demands[s], constant[s.policy], limits)
		if err != nil {
			return nil, err
		}
		all = append(all, analysed)
	}
	promiseHeadroom(all)
	advise(m.module, all)
	return all, nil
}

// analyse finds every span: under the given budgets, under constant ones that a policy
// has derived, or else under the table that it derives here.
func analyse(
	s *derivedSchedule, demands []*demand, constant []memsched.Transactions, limits *limits,
) (*Schedule, *arinc.Error) {
	if s.policy == "" {
		return analyseUnder(s, demands, s.memory, &limits.steps)
	}
	if constant != nil {
		return analyseUnder(s, demands, s.constant(constant), &limits.steps)
	}

	problem, _ := problemOf(s, demands, s.policy == memsched.Search)
	var best *Schedule
	stepsBefore := limits.steps
	for _, policy := range candidatePolicies(s.boundSchedule) {
		memory, failure := problem.Budgets(policy)
		if failure != nil {
			return nil, refusal(s.Position, "the workloads exceed the limits of the analysis: %v", failure)
		}
		limits.steps = stepsBefore // only one candidate counts
		candidate, err := analyseUnder(s, demands, memory, &limits.steps)
		if err != nil {
			return nil, err
		}
		if best == nil || candidate.Tightest() != nil && candidate.Tightest().Growth >= best.Tightest().Growth {
			best = candidate
		}
	}
	return best, nil
}

// candidatePolicies returns those of which the best is taken.
func candidatePolicies(s *boundSchedule) []memsched.Policy {
	switch {
	case s.policy != memsched.Search:
		return []memsched.Policy{s.policy}
	case s.phaseLoss != nil:
		return []memsched.Policy{memsched.Even, memsched.Uneven}
	}
	// The paper's policies go first, and show that the problem is within the limits.
	// They also keep the result from being worse than theirs, which it could be since
	// the search sees only a sample of a slow process's checkpoints.
	return []memsched.Policy{memsched.Dynamic, memsched.Uneven, memsched.Even, memsched.Search}
}

func analyseUnder(
	s *derivedSchedule, demands []*demand, memory memsched.Schedule, steps *limit.Counter,
) (*Schedule, *arinc.Error) {
	result := newSchedule(s, "")
	result.Memory = memory
	result.supplier = s.supplier(memory)
	finder := spanFinder{schedule: result, supplier: result.supplier, steps: steps}
	for _, d := range demands {
		w, err := finder.analyse(d)
		if err != nil {
			return nil, err
		}
		result.workloads = append(result.workloads, w)
		result.Tasks = append(result.Tasks, w.tasks...)
	}
	return result, nil
}

// newSchedule returns a result without tasks. It lists as unchecked the
// partitions that cannot be analysed: all, if there is a reason to skip.
func newSchedule(s *derivedSchedule, skipped string) *Schedule {
	result := &Schedule{
		Schedule: s.Schedule, Frame: s.frame, Cores: s.cores,
		Skipped: skipped, Policy: s.policy, Memory: s.memory, derived: s,
	}
	if s.platform == nil {
		result.Schedule = s.written
	}
	listed := map[*arinc.Partition]bool{}
	for _, b := range s.bindings {
		reason := cmp.Or(skipped, s.whyNotAnalysable(b))
		if reason != "" && !listed[b.partition] {
			listed[b.partition] = true
			result.Unchecked = append(result.Unchecked, Unchecked{b.partition, reason})
		}
	}
	return result
}
