package verifier

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// binding is a workload with the windows that it runs in: all of a partition's
// in one schedule, or those on one core.
type binding struct {
	partition *arinc.Partition
	workload  *arinc.Workload // nil if there is none
	core      int             // or arinc.AnyCore
	windows   []*arinc.Window
	siblings  []*arinc.Window // the partition's, on all cores
	period    arinc.Duration

	// These are set once it is derived.
	concurrent *arinc.Window // runs at the same time as another of its windows
	tenures    []tenure
	lost       arinc.Duration // window time outside whole regulation periods
	lostAt     *arinc.Window
}

// gap says why the binding cannot be analysed, if it cannot.
func (b *binding) gap() string {
	switch {
	case b.workload == nil && b.core != arinc.AnyCore:
		return fmt.Sprintf("it has no workload on core %d", b.core)
	case b.workload == nil:
		return "it has no workload"
	case b.concurrent != nil:
		return "it runs on several cores at once but has one workload"
	}
	return ""
}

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
		for _, windows := range windowsByPartition(s.Schedule) {
			p := windows[0].Partition.Partition
			s.bindings = append(s.bindings, bindPartition(windows, table[workloadKey{p, s}], table[workloadKey{p, nil}])...)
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
	for _, onCore := range windowsByCore(windows) {
		core := onCore[0].Core
		bindings = append(bindings, newBinding(p, cmp.Or(specific[core], general[core]), core, onCore, windows))
	}
	return bindings
}

// newBinding takes the period from the workload, else the module, else the
// frame of the cores that the windows are on.
func newBinding(p *arinc.Partition, workload *arinc.Workload, core int, windows, siblings []*arinc.Window) *binding {
	b := &binding{partition: p, workload: workload, core: core, windows: windows, siblings: siblings}
	frame := windows[0].Frame
	for _, w := range windows {
		if a := w.Allocation; a != nil && !a.Advisory {
			b.period = min(cmp.Or(b.period, a.Period), a.Period)
		}
		if common, ok := arinc.CommonMultiple(frame, w.Frame); ok {
			frame = common
		}
	}
	if b.period = cmp.Or(b.period, frame); workload != nil {
		b.period = cmp.Or(workload.Period, b.period)
	}
	return b
}
