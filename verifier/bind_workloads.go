package verifier

import (
	"cmp"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// binding is a workload with the windows that it runs in: all of a partition's
// in one schedule, or those on one core.
type binding struct {
	partition *arinc.Partition
	workload  *arinc.Workload // nil if there is none
	core      int             // or arinc.AnyCore
	windows   []*arinc.Window
	siblings  []*arinc.Window // the partition's, on all cores

	frame          arinc.Duration // after which its own cores repeat together
	declaredPeriod arinc.Duration // the module's shortest, or 0
	period         arinc.Duration // the workload's, else the declared one, else the frame
}

func newBinding(workload *arinc.Workload, core int, windows, siblings []*arinc.Window) *binding {
	b := &binding{
		partition: windows[0].Partition.Partition, workload: workload, core: core,
		windows: windows, siblings: siblings, frame: windows[0].Frame,
	}
	for _, w := range windows {
		if a := w.Allocation; a != nil && !a.Advisory {
			b.declaredPeriod = min(cmp.Or(b.declaredPeriod, a.Period), a.Period)
		}
		if common, ok := arinc.CommonMultiple(b.frame, w.Frame); ok {
			b.frame = common
		}
	}
	b.period = cmp.Or(b.declaredPeriod, b.frame)
	if workload != nil {
		b.period = cmp.Or(workload.Period, b.period)
	}
	return b
}

func (b *binding) hasProcesses() bool { return len(b.workload.Processes) > 0 }

// taskCount counts the processes, or else the workload itself.
func (b *binding) taskCount() int { return max(len(b.workload.Processes), 1) }

func (b *binding) deadline() arinc.Duration {
	return min(cmp.Or(b.workload.Deadline, b.period), b.period)
}

// scope is a partition in one schedule or, if that is nil, in all.
type scope struct {
	partition *arinc.Partition
	schedule  *boundSchedule
}

// namedWorkload is a workload with what its names stand for.
type namedWorkload struct {
	*arinc.Workload
	scope
}

type workloadsByCore map[int]*arinc.Workload

// conflicting returns a workload that is for some of the same windows as one for the core.
func (byCore workloadsByCore) conflicting(core int) *arinc.Workload {
	if core == arinc.AnyCore && len(byCore) > 0 {
		return byCore[slices.Min(slices.Collect(maps.Keys(byCore)))]
	}
	return cmp.Or(byCore[core], byCore[arinc.AnyCore])
}

func (m *boundModule) bindWorkloads(workloads []arinc.Workload, schedules scheduleIndex) *arinc.Error {
	table := map[scope]workloadsByCore{}
	for i, w := range workloads {
		s, err := schedules.find(w.Schedule, w.Position)
		if err != nil {
			return err
		}
		key := scope{m.partitions.find(w.Partition), s}
		if key.partition == nil {
			continue // partition-reference reports it
		}
		if earlier := table[key].conflicting(w.Core); earlier != nil {
			return refusal(w.Position, "%q has a second workload for the same windows, after that at %v; "+
				"remove one, or give each its own Schedule or Core", key.partition.Label(), earlier.Position)
		}
		if table[key] == nil {
			table[key] = workloadsByCore{}
		}
		table[key][w.Core] = &workloads[i]
		m.workloads = append(m.workloads, namedWorkload{&workloads[i], key})
	}
	for _, s := range m.schedules {
		for _, windows := range timeline.ByPartition(s.Schedule) {
			p := windows[0].Partition.Partition
			s.bindings = append(s.bindings, bindPartition(windows, table[scope{p, s}], table[scope{p, nil}])...)
		}
	}
	return nil
}

// bindPartition prefers the workloads that name the schedule to the general ones.
// It gives one binding for each core if the workloads that count name cores.
func bindPartition(windows []*arinc.Window, specific, general workloadsByCore) []*binding {
	preferred := specific
	if len(specific) == 0 {
		preferred = general
	}
	if whole := preferred[arinc.AnyCore]; whole != nil || len(preferred) == 0 {
		return []*binding{newBinding(whole, arinc.AnyCore, windows, windows)}
	}
	var bindings []*binding
	for _, onCore := range timeline.ByCore(windows) {
		core := onCore[0].Core
		bindings = append(bindings, newBinding(cmp.Or(specific[core], general[core]), core, onCore, windows))
	}
	return bindings
}

// misdirectedWorkloads returns those for a core on which their partition, though
// it runs, has no window in any schedule that they are for.
func (m *boundModule) misdirectedWorkloads() []namedWorkload {
	type placement struct {
		scope
		core int
	}
	if !slices.ContainsFunc(m.workloads, func(w namedWorkload) bool { return w.Core != arinc.AnyCore }) {
		return nil
	}
	scheduled, placed := map[*arinc.Partition]bool{}, map[placement]bool{}
	for _, s := range m.schedules {
		for _, b := range s.bindings {
			scheduled[b.partition] = true
			for _, w := range b.windows {
				placed[placement{scope{b.partition, s}, w.Core}] = true
				placed[placement{scope{b.partition, nil}, w.Core}] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(m.workloads), func(w namedWorkload) bool {
		return w.Core == arinc.AnyCore || !scheduled[w.partition] || placed[placement{w.scope, w.Core}]
	})
}
