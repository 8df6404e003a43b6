package verifier

import (
	"cmp"
	"errors"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// analysis is what the analyses of a module's schedules share.
type analysis struct {
	module  *boundModule
	derived []*derivedSchedule
	stops   stops
	sound   []*derivedSchedule // those that are not skipped
	demands map[*derivedSchedule][]*demand
	limits  limits // what is left for each attempt
}

// analyseAll returns the result of every schedule, with its chains and headroom.
func analyseAll(m *boundModule, derived []*derivedSchedule, stops stops, limits *limits) ([]*Schedule, *arinc.Error) {
	a := analysis{module: m, derived: derived, stops: stops, demands: map[*derivedSchedule][]*demand{}}
	for _, s := range derived {
		if stops.reasonToSkip(s.boundSchedule) != "" {
			continue
		}
		own, err := demandsOf(s, limits)
		if err != nil {
			return nil, err
		}
		a.demands[s] = own
		a.sound = append(a.sound, s)
	}
	a.limits = *limits
	all, err := a.attempt(0)
	if err != nil {
		return nil, err
	}
	all = a.shareWithBestEffort(all)
	promiseHeadroom(all)
	return all, nil
}

// attempt analyses every schedule, with policies giving best-effort partitions at least a level.
func (a analysis) attempt(fairLevel memsched.Transactions) ([]*Schedule, *arinc.Error) {
	limits := a.limits
	constant, err := deriveConstantBudgets(a.sound, a.demands, fairLevel, &limits)
	if err != nil {
		return nil, err
	}
	var all []*Schedule
	for _, s := range a.derived {
		var analysed *Schedule
		switch reason := a.stops.reasonToSkip(s.boundSchedule); {
		case reason != "":
			analysed = newSchedule(s, reason)
		case s.policy == "":
			analysed, err = analyseUnder(s, a.demands[s], s.memory, &limits.steps)
		case constant[s.policy] != nil:
			analysed, err = analyseUnder(s, a.demands[s], s.constant(constant[s.policy]), &limits.steps)
		default:
			analysed, err = analyseUnderPolicy(s, a.demands[s], fairLevel, &limits)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, analysed)
	}
	return all, traceAll(a.module, all, a.stops)
}

// analyseUnderPolicy derives a table of budgets.
func analyseUnderPolicy(
	s *derivedSchedule, demands []*demand, fairLevel memsched.Transactions, limits *limits,
) (*Schedule, *arinc.Error) {
	problem, _ := problemOf(s, demands, s.policy == memsched.Search)
	problem.Reservations = s.reservations(fairLevel)
	var best *Schedule
	stepsBefore := limits.steps
	for _, policy := range candidatePolicies(s.boundSchedule) {
		memory, failure := problem.Budgets(policy)
		if errors.Is(failure, memsched.ErrOversubscribed) && problem.Reservations != nil {
			return nil, refuseReservations(s)
		}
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
	result.BestEffort = bestEffortOf(s.boundSchedule)
	result.supplier = s.supplier(memory)
	finder := spanFinder{schedule: result, supplier: result.supplier, steps: steps}
	workloads, err := finder.analyseEach(demands)
	if err != nil {
		return nil, err
	}
	result.workloads = workloads
	for _, w := range workloads {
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
	if !s.isTimed {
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
