package plan

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// Where memory is short, the right windows depend on the budgets too much to be fitted first.
// Package memsched then searches for both at once, for a table and windows of a simple shape.

func (p *planner) tryJointly() {
	if !p.platform.IsTimeTriggered() || cmp.Or(p.Shape, Table) != Table || p.hasUnplaced() || p.isSparing {
		return
	}
	searched := p.try(p.original, conditions{policy: memsched.Search})
	if !searched.SpansChecked() {
		return
	}
	for _, worstCasePart := range []float64{0, 0.25, 0.5, 1} {
		moved, budgets, isExact := p.arrangeJointly(searched, worstCasePart)
		if moved != nil {
			p.chooseBudgets(moved, budgets)
		}
		if p.best != nil || isExact {
			return
		}
	}
}

// arrangeJointly changes the schedules that lack something. It returns nil if one of them does
// not allow that, and also whether other loads would be in vain.
func (p *planner) arrangeJointly(searched *trial, worstCasePart float64) (windows, []arinc.MemorySchedule, bool) {
	moved, budgets := slices.Clone(p.original), p.written(searched.Module)
	isExact := true
	for i, s := range searched.Schedules {
		lacks := func(m *member) bool { return m.schedule == i && !reaches(searched.growthOf(m), p.aim().of(m)) }
		if !slices.ContainsFunc(p.members, lacks) {
			continue
		}
		l := p.newLayout(s)
		if l == nil {
			return nil, nil, true
		}
		p.report("searching for windows and budgets together")
		isExact = l.setLoads(p.platform, worstCasePart) && isExact
		arrangement, err := l.Arrange(p.aim().growth)
		if err != nil {
			return nil, nil, isExact
		}
		moved[i] = p.withWindows(i, l.windowsAt(s.Schedule, arrangement.Windows), nil)
		if slices.ContainsFunc(moved[i].Windows, p.limits.refuses) {
			return nil, nil, isExact
		}
		budgets[i].Intervals = intervalsOf(p.platform, arrangement.Schedule)
	}
	return moved, budgets, isExact
}

// windowsAt returns a schedule's windows with the blocks in new places.
func (l *layout) windowsAt(s *arinc.Schedule, places []memsched.Window) []arinc.Window {
	all := slices.Clone(s.Windows)
	for i, w := range all {
		block := l.blockAt[w.Position]
		period := l.blocks[block].period
		all[i].Start = w.Start/period*period + arinc.Duration(places[block].Start)*l.regulation
		all[i].Duration = arinc.Duration(places[block].Length) * l.regulation
	}
	return all
}

// layout is a module schedule as package memsched can rearrange it.
type layout struct {
	memsched.Layout
	regulation arinc.Duration
	blocks     []*block
	blockAt    map[arinc.Position]int
}

// block is a workload whose windows move together. Workloads on several cores
// are one block where a single element gives their windows.
type block struct {
	tasks  [][]*verifier.Task // for each load: the workload's task, or its processes
	period arinc.Duration
}

type partitionOnCore struct {
	partition *arinc.Partition
	core      int
}

// newLayout returns nil unless each partition has one window in each period, and can move.
func (p *planner) newLayout(s *verifier.Schedule) *layout {
	isFixed := func(w arinc.Window) bool { return !p.module.CanRewrite(s.Schedule, w) }
	if len(s.BestEffort) > 0 || len(s.Reserved) > 0 || slices.ContainsFunc(s.Windows, isFixed) {
		return nil
	}
	problem, _ := s.Problem()
	l := &layout{regulation: p.platform.RegulationPeriod, blockAt: map[arinc.Position]int{}, Layout: memsched.Layout{
		Platform:      problem.Platform,
		Length:        problem.Length,
		MinimumBudget: problem.MinimumBudget,
		Order:         make([][]int, s.Cores),
	}}
	l.Grain = memsched.Periods(p.limits.grain / l.regulation)

	windows, tasks := map[partitionOnCore][]*arinc.Window{}, map[*arinc.Workload][]*verifier.Task{}
	for _, o := range timeline.Once(timeline.Windows(s.Schedule)) {
		for _, core := range []int{o.Window.Core, arinc.AnyCore} {
			key := partitionOnCore{o.Window.Partition.Partition, core}
			windows[key] = append(windows[key], o.Window)
		}
	}
	for _, t := range s.Tasks {
		tasks[t.Workload] = append(tasks[t.Workload], t)
	}
	for _, t := range s.Tasks {
		own := windows[partitionOnCore{t.Partition, t.Workload.Core}]
		if tasks[t.Workload][0] == t && (!hasOneWindowInEachPeriod(t, own) || !l.add(tasks[t.Workload], own)) {
			return nil
		}
	}
	l.order(s)
	return l
}

// add reports false if the windows do not all list the same cores.
func (l *layout) add(tasks []*verifier.Task, windows []*arinc.Window) bool {
	t := tasks[0]
	index, joins := l.blockAt[windows[0].Position]
	if !joins {
		index = len(l.Blocks)
		l.Blocks = append(l.Blocks, memsched.Block{Period: memsched.Periods(t.Period / l.regulation)})
		l.blocks = append(l.blocks, &block{period: t.Period})
	}
	shape, b := &l.Blocks[index], l.blocks[index]
	for _, w := range windows {
		if other, known := l.blockAt[w.Position]; known != joins || known && other != index || b.period != t.Period {
			return false
		}
	}
	for _, w := range windows {
		l.blockAt[w.Position] = index
	}
	b.tasks = append(b.tasks, tasks)
	shape.Loads = append(shape.Loads, memsched.Load{Core: windows[0].Core})

	// A deadline counts from the window's start if that is the release, and
	// otherwise from the start of the period.
	bound := &shape.Latest
	if !slices.ContainsFunc(windows, func(w *arinc.Window) bool { return !w.PeriodStart }) {
		bound = &shape.Longest
	}
	deadline := max(memsched.Periods(t.Deadline/l.regulation), 1)
	*bound = min(cmp.Or(*bound, deadline), deadline)
	return true
}

func hasOneWindowInEachPeriod(t *verifier.Task, windows []*arinc.Window) bool {
	for i, w := range windows {
		if w.Core != windows[0].Core || w.Start/t.Period != arinc.Duration(i) {
			return false
		}
	}
	return len(windows) > 0 && arinc.Duration(len(windows))*t.Period == windows[0].Frame
}

// order lists each core's windows in time, repeating those of a shorter frame.
func (l *layout) order(s *verifier.Schedule) {
	windows := slices.Clone(s.Windows)
	slices.SortStableFunc(windows, func(a, b arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	repeats := make([]int, s.Cores)
	for _, w := range windows {
		l.Order[w.Core] = append(l.Order[w.Core], l.blockAt[w.Position])
		repeats[w.Core] = int(s.Frame / w.Frame)
	}
	for core := range l.Order {
		l.Order[core] = slices.Repeat(l.Order[core], repeats[core])
	}
}

// setLoads says what each window must hold. That is exact for a partition's own
// workload, and it reports whether all are. Of processes it is an estimate: with
// a worstCasePart of 0 their average demand, and with 1 a job of each in one window.
func (l *layout) setLoads(p *verifier.Platform, worstCasePart float64) (exact bool) {
	exact = true
	for i, b := range l.blocks {
		for j, tasks := range b.tasks {
			load := tasks[0].Activations[0].Load
			if tasks[0].Process != nil {
				load = processLoad(p, tasks, worstCasePart)
				exact = false
			}
			l.Blocks[i].Loads[j].Workload = load
		}
	}
	return exact
}

func processLoad(p *verifier.Platform, tasks []*verifier.Task, worstCasePart float64) memsched.Workload {
	slots := func(t arinc.Time) float64 {
		n, _ := t.Ceil(p.TransactionLatency) // the analysis has accepted it
		return float64(n)
	}
	execution, transactions, blocking := slots(p.WindowOverhead), 0.0, 0.0
	for _, t := range tasks {
		share := 1 / float64(max(t.Process.Deadline/t.Period, 1))
		share += float64(worstCasePart * (1 - share))
		execution += float64(share * slots(t.Process.Execution))
		transactions += float64(share * float64(t.Process.Transactions))
		blocking = max(blocking, slots(t.Process.Blocking))
	}
	return memsched.Workload{
		Execution:    memsched.Slots(execution+blocking) + 1,
		Transactions: memsched.Transactions(transactions),
	}
}
