package plan

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/internal/fair"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Shape is how budgets may change with time.
type Shape string

// The shapes, from the one that asks most of a regulator.
const (
	// Table changes the budgets at any window's edge.
	Table Shape = "table"
	// ByPartition has one for each partition, which a kernel can set as it switches.
	ByPartition Shape = "partition"
	// Constant has one for each core.
	Constant Shape = "constant"
)

// parseShape returns the shape of that name.
func parseShape(name string) (Shape, error) {
	if !slices.Contains([]Shape{Table, ByPartition, Constant}, Shape(name)) {
		return "", fmt.Errorf("unknown shape of budgets %q; use table, partition or constant", name)
	}
	return Shape(name), nil
}

func shapeOf(s arinc.MemorySchedule) Shape {
	switch {
	case s.Constant != nil:
		return Constant
	case s.Budgets != nil:
		return ByPartition
	}
	return Table
}

// searchShape returns budgets that are constant or by partition, with their verification.
// The module is analysed under a time-triggered regulator, by any policy.
func searchShape(
	m *verifier.Module, shape Shape, verifyUnder func([]arinc.MemorySchedule) *verifier.Module,
) ([]arinc.MemorySchedule, *verifier.Module, error) {
	at := func(fairLevel memsched.Transactions) ([]arinc.MemorySchedule, *verifier.Module, error) {
		budgets, err := shapedBudgets(m, shape, fairLevel)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", m.File, err)
		}
		return budgets, verifyUnder(budgets), nil
	}
	budgets, least, err := at(0)
	if err != nil || leastGrowth(least) < 1 || !slices.ContainsFunc(m.Schedules, needsShare) {
		return budgets, least, err
	}
	even := m.Platform.Memory.Capacity() / memsched.Transactions(m.Platform.Cores)
	return at(fair.Level(even, func(level memsched.Transactions) bool {
		_, tried, err := at(level)
		return err == nil && len(failing(tried)) <= len(failing(least)) &&
			fair.KeepsHeadroom(leastGrowth(least), leastGrowth(tried))
	}))
}

// needsShare is also true beside an empty workload, which stands for work that is not known.
func needsShare(s *verifier.Schedule) bool {
	isEmpty := func(t *verifier.Task) bool {
		return t.Process == nil && t.Workload.Execution.IsZero() && t.Workload.Transactions == 0
	}
	return len(s.BestEffort) > 0 || slices.ContainsFunc(s.Tasks, isEmpty)
}

func leastGrowth(m *verifier.Module) float64 {
	switch tightest := m.Tightest(); {
	case !m.SpansChecked():
		return 0
	case tightest != nil:
		return tightest.Growth
	}
	return 1
}

// shapedBudgets gives best-effort partitions at least a level.
func shapedBudgets(m *verifier.Module, shape Shape, fairLevel memsched.Transactions) ([]arinc.MemorySchedule, error) {
	budgets := make([]arinc.MemorySchedule, len(m.Schedules))
	for i, s := range m.Schedules {
		budgets[i].Schedule = nameOf(m, i)
		problem, _ := s.Problem()
		for j, reserved := range problem.Reservations {
			problem.Reservations[j].Budget = max(reserved.Budget, fairLevel)
		}
		var err error
		if shape == Constant {
			budgets[i].Constant, err = constantBudgets(s, problem)
		} else {
			budgets[i].Budgets, err = partitionBudgets(m.Platform, s, problem)
		}
		if err != nil {
			return nil, err
		}
		if budgets[i].Budgets == nil && budgets[i].Constant == nil {
			budgets[i].Constant = numbers(s.Memory[0].Budgets) // it runs no partition
		}
	}
	return budgets, nil
}

func constantBudgets(s *verifier.Schedule, problem *memsched.Frame) ([]int64, error) {
	if s.Policy == memsched.Even {
		return numbers(s.Memory[0].Budgets), nil // other plans can run beside it, and need the same
	}
	byCore := make([][]memsched.Run, s.Cores)
	for core := range byCore {
		byCore[core] = []memsched.Run{{Core: core, Length: problem.Length}}
	}
	budgets, err := problem.SearchOwnedBudgets(byCore)
	return numbers(budgets), err
}

// partitionBudgets lets a partition's budget hold in every period that it touches, as
// the verifier does.
func partitionBudgets(p *verifier.Platform, s *verifier.Schedule, problem *memsched.Frame) ([]arinc.Budget, error) {
	periods := regulator.New(p.Platform, p.Cores, p.Memory)
	var budgets []arinc.Budget
	var byPartition [][]memsched.Run
	for _, windows := range timeline.ByPartition(s.Schedule) {
		var runs []memsched.Run
		for _, o := range timeline.Unroll(windows, s.Frame) {
			runs = append(runs, periods.TouchedPeriods(o))
		}
		byPartition = append(byPartition, runs)
		budgets = append(budgets, arinc.Budget{Partition: windows[0].Partition.Partition.Label()})
	}
	found, err := problem.SearchOwnedBudgets(byPartition)
	for i, budget := range found {
		budgets[i].Transactions = int64(budget)
	}
	return budgets, err
}
