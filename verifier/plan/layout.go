package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// layout is a module schedule as package memsched can rearrange it.
type layout struct {
	memsched.Layout
	regulation arinc.Duration
	members    []*member // one for each block
}

// member is a workload whose windows move together. Workloads on several cores
// are one member where a single element gives their windows.
type member struct {
	tasks   [][]*verifier.Task // for each load: the workload's task, or its processes
	windows []*arinc.Window
	period  arinc.Duration
}

type partitionOnCore struct {
	partition *arinc.Partition
	core      int
}

func newLayout(m *verifier.Module, s *verifier.Schedule) (*layout, error) {
	if hasBestEffort(s) {
		return nil, fmt.Errorf("%s: cannot resize beside a best-effort partition; plan without --resize", m.File)
	}
	problem, _ := s.Problem()
	l := &layout{regulation: m.Platform.RegulationPeriod, Layout: memsched.Layout{
		Platform:      problem.Platform,
		Length:        problem.Length,
		MinimumBudget: problem.MinimumBudget,
		Order:         make([][]int, s.Cores),
	}}
	grain, ok := timeline.Grain(m.Input.Module, l.regulation)
	if !ok {
		return nil, fmt.Errorf("%s: cannot resize: "+
			"the regulation period and the tick have no common multiple within %v; align them",
			m.File, arinc.MaxDuration)
	}
	l.Grain = memsched.Periods(grain / l.regulation)

	windows, tasks := map[partitionOnCore][]*arinc.Window{}, map[*arinc.Workload][]*verifier.Task{}
	for i := range s.Windows {
		w := &s.Windows[i]
		for _, core := range []int{w.Core, arinc.AnyCore} {
			key := partitionOnCore{w.Partition.Partition, core}
			windows[key] = append(windows[key], w)
		}
	}
	for _, t := range s.Tasks {
		tasks[t.Workload] = append(tasks[t.Workload], t)
	}
	blocks := map[arinc.Position]int{}
	for _, t := range s.Tasks {
		if tasks[t.Workload][0] != t {
			continue
		}
		own := windows[partitionOnCore{t.Partition, t.Workload.Core}]
		if err := l.add(tasks[t.Workload], own, grain, blocks); err != nil {
			return nil, fmt.Errorf("%v: cannot resize %q%s: %w; plan without --resize",
				own[0].Position, t.Partition.Label(), in(m, s), err)
		}
	}
	l.order(s, blocks)
	return l, nil
}

func (l *layout) add(
	tasks []*verifier.Task, windows []*arinc.Window, grain arinc.Duration, blocks map[arinc.Position]int,
) error {
	t := tasks[0]
	slices.SortStableFunc(windows, func(a, b *arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	if err := checkShape(t, windows, grain); err != nil {
		return err
	}
	index, joins := blocks[windows[0].Position]
	if !joins {
		index = len(l.Blocks)
		l.Blocks = append(l.Blocks, memsched.Block{Period: memsched.Periods(t.Period / l.regulation)})
		l.members = append(l.members, &member{period: t.Period})
	}
	block, m := &l.Blocks[index], l.members[index]
	for _, w := range windows {
		if other, known := blocks[w.Position]; known != joins || known && other != index || m.period != t.Period {
			return errors.New("its windows do not all list the same cores")
		}
	}
	for _, w := range windows {
		blocks[w.Position] = index
	}
	m.tasks = append(m.tasks, tasks)
	m.windows = append(m.windows, windows...)
	block.Loads = append(block.Loads, memsched.Load{Core: windows[0].Core})

	// A deadline counts from the window's start if that is the release, and
	// otherwise from the start of the period.
	bound := &block.Latest
	if !slices.ContainsFunc(windows, func(w *arinc.Window) bool { return !w.PeriodStart }) {
		bound = &block.Longest
	}
	deadline := max(memsched.Periods(t.Deadline/l.regulation), 1)
	*bound = min(cmp.Or(*bound, deadline), deadline)
	return nil
}

func checkShape(t *verifier.Task, windows []*arinc.Window, grain arinc.Duration) error {
	first := windows[0]
	if t.Period%grain != 0 {
		return fmt.Errorf("its period, %v, is no multiple of %v, on which boundaries must fall", t.Period, grain)
	}
	if first.Frame%t.Period != 0 || len(windows) != int(first.Frame/t.Period) {
		return fmt.Errorf("it has %d windows in a frame of %v, not one in each period of %v",
			len(windows), first.Frame, t.Period)
	}
	for i, w := range windows {
		if w.Core != first.Core {
			return fmt.Errorf("it moves between cores %d and %d", first.Core, w.Core)
		}
		if w.Start/t.Period != arinc.Duration(i) {
			return fmt.Errorf("it does not have one window in each period of %v", t.Period)
		}
	}
	return nil
}

// order lists each core's windows in time, repeating those of a shorter frame.
func (l *layout) order(s *verifier.Schedule, blocks map[arinc.Position]int) {
	windows := slices.Clone(s.Windows)
	slices.SortStableFunc(windows, func(a, b arinc.Window) int { return cmp.Compare(a.Start, b.Start) })
	repeats := make([]int, s.Cores)
	for _, w := range windows {
		l.Order[w.Core] = append(l.Order[w.Core], blocks[w.Position])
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
	for i, m := range l.members {
		for j, tasks := range m.tasks {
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
