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

// ParseShape returns the shape of that name.
func ParseShape(name string) (Shape, error) {
	if !slices.Contains([]Shape{Table, ByPartition, Constant}, Shape(name)) {
		return "", fmt.Errorf("unknown shape of budgets %q; use table, partition or constant", name)
	}
	return Shape(name), nil
}

// chooseShapedBudgets keeps the user's own if they have the shape and do better.
func (p *planner) chooseShapedBudgets(own, searched *verifier.Module) ([]arinc.MemorySchedule, error) {
	budgets, tried, err := p.tryShape(searched, p.Shape, "")
	if err != nil {
		return nil, err
	}
	if hasShape(own, p.Shape) && (!tried.SpansChecked() || isBetter(own, tried)) {
		budgets = own.Input.Timing.MemorySchedules
		tried = own
	}
	if !tried.SpansChecked() {
		return nil, notFound(tried)
	}
	for i, s := range tried.Schedules {
		switch {
		case fits(s):
		case fits(searched.Schedules[i]):
			return nil, searchFailed(tried, s, "a table fits, with --budgets table")
		default:
			return nil, shortage(tried, s, "lengthen its windows, or reduce the work")
		}
	}
	return budgets, nil
}

func hasShape(m *verifier.Module, shape Shape) bool {
	isDerived := func(s *verifier.Schedule) bool { return s.Policy != "" }
	if !m.SpansChecked() || slices.ContainsFunc(m.Schedules, isDerived) {
		return false
	}
	return !slices.ContainsFunc(m.Input.Timing.MemorySchedules, func(s arinc.MemorySchedule) bool {
		return shape == Constant && s.Constant == nil || shape == ByPartition && s.Budgets == nil
	})
}

// tryShape searches for budgets of a shape, and verifies them under a regulator, or else
// under the module's own.
func (r Request) tryShape(
	m *verifier.Module, shape Shape, under arinc.Regulator,
) ([]arinc.MemorySchedule, *verifier.Module, error) {
	budgets, least, err := r.tryShapeAt(m, shape, under, 0)
	if err != nil || least.Status != verifier.Passed || !slices.ContainsFunc(m.Schedules, needsShare) {
		return budgets, least, err
	}
	even := m.Platform.Memory.Capacity() / memsched.Transactions(m.Platform.Cores)
	level := fair.Level(even, func(level memsched.Transactions) bool {
		_, tried, err := r.tryShapeAt(m, shape, under, level)
		return err == nil && tried.Status == verifier.Passed &&
			fair.KeepsHeadroom(leastGrowth(least), leastGrowth(tried))
	})
	return r.tryShapeAt(m, shape, under, level)
}

// tryShapeAt gives best-effort partitions at least a level.
func (r Request) tryShapeAt(
	m *verifier.Module, shape Shape, under arinc.Regulator, fairLevel memsched.Transactions,
) ([]arinc.MemorySchedule, *verifier.Module, error) {
	budgets := emptySchedules(m)
	for i, s := range m.Schedules {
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
			return nil, nil, fmt.Errorf("%s: %w", m.File, err)
		}
		if budgets[i].Budgets == nil && budgets[i].Constant == nil {
			budgets[i].Constant = numbers(s.Memory[0].Budgets) // it runs no partition
		}
	}
	timing, err := m.Input.Timing.WithIntervals(budgets)
	if err != nil {
		return nil, nil, fmt.Errorf("%v: %w", m.Input.Timing.Position, err)
	}
	options := verifier.Options{Regulator: under}
	options.TimingFile = unnamedTiming
	options.Overlay = map[string][]byte{unnamedTiming: timing}
	return budgets, verifyWith(r.Module, options), nil
}

func constantBudgets(s *verifier.Schedule, problem *memsched.Frame) ([]int64, error) {
	if s.Policy != memsched.Search {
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
