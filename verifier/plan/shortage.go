package plan

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// shortage says why no budgets were found for a schedule's windows.
func shortage(m *verifier.Module, s *verifier.Schedule, advice string) error {
	problem, owners := s.Problem()
	proof, err := problem.Shortage()
	if err != nil {
		return err
	}
	if proof == nil {
		return searchFailed(m, s, advice)
	}
	at := func(p memsched.Periods) arinc.Duration { return m.Platform.Duration(p) }
	names := namesOf(proof.Activations, owners)
	reason := fmt.Sprintf(
		"from %v to %v%s, %s need budgets of at least %d transactions between them, and memory serves %d",
		at(proof.Start), at(proof.End), in(m, s), names, proof.Needed, proof.Served)
	if proof.Needed == 0 {
		reason = fmt.Sprintf("%s does not fit in its windows from %v to %v%s even with all the memory bandwidth",
			names, at(proof.Start), at(proof.End), in(m, s))
	}
	return &Failure{
		Proved: true,
		Reason: "proved impossible with these windows: " + reason + "; " + advice,
	}
}

func searchFailed(m *verifier.Module, best *verifier.Schedule, advice string) error {
	tightest := best.Tightest()
	return &Failure{Reason: fmt.Sprintf("not found, though one may exist: "+
		"the best attempt leaves %q at a headroom of %s%s; %s",
		tightest.Task.Label(), tightest.Task.Margin(), in(m, best), advice)}
}

func in(m *verifier.Module, s *verifier.Schedule) string {
	if len(m.Schedules) == 1 {
		return ""
	}
	return fmt.Sprintf(" in schedule %q", s.Label())
}

func noRoom(m *verifier.Module, s *verifier.Schedule) error {
	reason := "the partitions of some core do not fit in its time, in their order, " +
		"even if each has all the memory bandwidth"
	problem, owners := s.Problem()
	work := make([]float64, s.Cores)
	onCore := make([][]int, s.Cores)
	for i, a := range problem.Activations {
		if len(a.Runs) > 0 {
			core := a.Runs[0].Core
			work[core] += float64(a.Workload.Execution)
			work[core] += float64(a.Workload.Transactions)
			onCore[core] = append(onCore[core], i)
		}
	}
	busiest := slices.Index(work, slices.Max(work))
	reason += fmt.Sprintf("; the busiest from 0ms to %v is core %d, with %s",
		s.Frame, busiest, namesOf(onCore[busiest], owners))
	return &Failure{
		Proved: true,
		Reason: "proved impossible with windows of one length, one period apart" + in(m, s) + ": " + reason +
			"; reduce the work, or move a partition to another core",
	}
}

// excessTransactions is the proof that holds wherever the windows lie: more transactions
// in a frame than memory serves. Processes' average demand is rounded up, so it
// is left out.
func excessTransactions(m *verifier.Module, s *verifier.Schedule) error {
	problem, owners := s.Problem()
	served := memsched.Transactions(problem.Length) * problem.Platform.Capacity()
	var needed memsched.Transactions
	var users []int
	for i, a := range problem.Activations {
		if len(a.Goals) == 0 && a.Workload.Transactions > 0 {
			needed = min(needed+a.Workload.Transactions, math.MaxInt64/2)
			users = append(users, i)
		}
	}
	if needed <= served {
		return nil
	}
	return &Failure{Proved: true, Reason: fmt.Sprintf("proved impossible with any windows: from 0ms to %v%s, "+
		"%s make %d transactions, and memory serves %d; reduce the work",
		s.Frame, in(m, s), namesOf(users, owners), needed, served)}
}

// namesOf lists the partitions of some activations, which are in their order.
func namesOf(activations []int, owners []*arinc.Partition) string {
	var names []string
	for _, i := range activations {
		names = append(names, strconv.Quote(owners[i].Label()))
	}
	return strings.Join(slices.Compact(names), ", ")
}
