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
	// frame is when its own cores repeat together, declaredPeriod is the module's
	// or 0, and period is the one that counts.
	frame, declaredPeriod, period arinc.Duration
}

func (b *binding) hasProcesses() bool { return len(b.workload.Processes) > 0 }

// taskCount counts the processes, or else the workload itself.
func (b *binding) taskCount() int { return max(len(b.workload.Processes), 1) }

func (b *binding) deadline() arinc.Duration {
	return min(cmp.Or(b.workload.Deadline, b.period), b.period)
}

// workloadKey has a nil schedule for workloads that name none.
type workloadKey struct {
	partition *arinc.Partition
	schedule  *Schedule
}

type workloadsByCore map[int]*arinc.Workload

func (r *run) bindWorkloads(workloads []arinc.Workload) *arinc.Error {
	table := map[workloadKey]workloadsByCore{}
	for i, w := range workloads {
		s, err := r.findSchedule(w.Schedule, w.Position)
		if err != nil {
			return err
		}
		key := workloadKey{r.partitions.find(w.Partition), s}
		if key.partition == nil {
			continue
		}
		if table[key] == nil {
			table[key] = workloadsByCore{}
		}
		earlier := cmp.Or(table[key][w.Core], table[key][arinc.AnyCore])
		if w.Core == arinc.AnyCore && len(table[key]) > 0 {
			earlier = table[key][slices.Min(slices.Collect(maps.Keys(table[key])))]
		}
		if earlier != nil {
			return refusal(w.Position, "%q has a second workload for the same windows, after line %d; remove one, or give each its own Schedule or Core",
				key.partition.Label(), earlier.Position.Line)
		}
		table[key][w.Core] = &workloads[i]
	}
	for _, s := range r.Schedules {
		for _, windows := range timeline.ByPartition(s.Schedule) {
			p := windows[0].Partition.Partition
			s.derived.bindings = append(s.derived.bindings, bindPartition(windows, table[workloadKey{p, s}], table[workloadKey{p, nil}])...)
		}
	}
	return nil
}

// bindPartition prefers the workloads that name the schedule.
func bindPartition(windows []*arinc.Window, specific, general workloadsByCore) []*binding {
	p := windows[0].Partition.Partition
	if whole := specific[arinc.AnyCore]; whole != nil || len(specific) == 0 && (general[arinc.AnyCore] != nil || len(general) == 0) {
		return []*binding{newBinding(p, cmp.Or(whole, general[arinc.AnyCore]), arinc.AnyCore, windows, windows)}
	}
	var bindings []*binding
	for _, onCore := range timeline.ByCore(windows) {
		core := onCore[0].Core
		bindings = append(bindings, newBinding(p, cmp.Or(specific[core], general[core]), core, onCore, windows))
	}
	return bindings
}

// newBinding takes the period from the workload, else the module, else the
// frame of the cores that the windows are on.
func newBinding(p *arinc.Partition, workload *arinc.Workload, core int, windows, siblings []*arinc.Window) *binding {
	b := &binding{partition: p, workload: workload, core: core, windows: windows, siblings: siblings}
	b.frame = windows[0].Frame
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
