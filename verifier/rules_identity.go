package verifier

import (
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var duplicateIdentifier = Rule{
	Name: "duplicate-identifier", Severity: Error,
	Doc: `An identifier or a name is used twice.
It covers partitions, schedules, a partition's ports, channels, windows, and a partition that one schedule lists
twice for the same core, or in AIR at all. Repeated channels and windows are warnings, as kernels do not look them
up; PRTOS refuses repeated slot identifiers. A repeated partition or schedule stops the analysis.`,
	Run: func(p *Pass) {
		p.duplicatePartitions()
		p.duplicateSchedules()
		p.duplicatePorts()
		p.duplicateChannels()
	},
}

func (p *Pass) duplicatePartitions() {
	uses := newIdentities("partition")
	for _, partition := range p.Module.Partitions {
		f, repeated := uses.identify(partition.ID, partition.Label(), partition.Position)
		if repeated != neither {
			f.Partitions = about(partition)
			p.stop(nil, f)
		}
	}
}

func (p *Pass) duplicateSchedules() {
	uses := newIdentities("schedule")
	for _, s := range p.bound.schedules {
		f, repeated := uses.identify(s.ID, s.Name, s.Position)
		switch repeated {
		case byID:
			p.stop(nil, f)
		case byName:
			f.Severity = Warning
			p.Report(f)
		}
		if !p.bound.partitions.ambiguous {
			p.duplicateAllocations(s)
		}
		p.duplicateWindows(s)
	}
}

func (p *Pass) duplicateAllocations(s *boundSchedule) {
	type placement struct {
		partition *arinc.Partition
		core      int
	}
	placements, reported := firstUses[placement]{}, map[*arinc.Allocation]bool{}
	for _, w := range timeline.Windows(s.Schedule) {
		a := w.Allocation
		if a == nil || reported[a] || a.Partition.Partition == nil {
			continue
		}
		partition := a.Partition.Partition
		if a.Partition.Name != "" && a.Partition.Name != partition.Name {
			continue // it probably means another, as partition-reference reports
		}
		key := placement{partition, w.Core}
		if p.grade(kernel.ListedOnTwoCores) != accepted {
			key.core = arinc.AnyCore
		}
		first, repeated := placements.use(key, a.Position)
		if !repeated {
			continue
		}
		reported[a] = true
		p.stop(s, Finding{
			Position: a.Position, Partitions: about(partition), Related: []Related{{first, "first used here"}},
			Message: fmt.Sprintf("%q is listed twice%s; put its windows under one entry",
				partition.Label(), p.in(s.Schedule)),
		})
	}
}

// duplicateWindows looks within a partition's entry where the dialect groups
// windows so, and otherwise within a core.
func (p *Pass) duplicateWindows(s *boundSchedule) {
	type group struct {
		allocation *arinc.Allocation
		core       int
	}
	groupOf := func(w *arinc.Window) (group, bool) {
		if w.Allocation != nil && !w.Allocation.Advisory {
			return group{allocation: w.Allocation}, w.ID != ""
		}
		return group{core: w.Core}, w.ID != ""
	}
	var ids firstUses[string]
	for _, windows := range timeline.Group(timeline.Windows(s.Schedule), groupOf) {
		if ids == nil || len(ids) > 2*len(windows) {
			ids = make(firstUses[string], len(windows))
		}
		clear(ids)
		var duplicates repeats
		for _, w := range windows {
			first, repeated := ids.use(w.ID, w.Position)
			if !repeated {
				continue
			}
			if duplicates.count == 0 {
				duplicates.Finding = usedTwice("the window identifier "+w.ID, w.Position, first)
				duplicates.Severity = p.grade(kernel.RepeatedWindowID)
				duplicates.Partitions = about(w.Partition.Partition)
			}
			duplicates.add(w.Position, func() string { return duplicates.Message })
		}
		if duplicates.count > 0 {
			p.Report(duplicates.finding("window"))
		}
	}
}

func (p *Pass) duplicatePorts() {
	for _, partition := range p.Module.Partitions {
		uses := newIdentities("port")
		for _, port := range partition.Ports {
			name := port.Name
			if p.bound.kernel.PortNamesIgnoreCase {
				name = strings.ToLower(name)
			}
			f, repeated := uses.identify("", name, port.Position)
			if repeated != neither {
				f.Partitions = about(partition)
				p.Report(f)
			}
		}
	}
}

func (p *Pass) duplicateChannels() {
	uses := newIdentities("channel")
	for _, c := range p.Module.Channels {
		f, repeated := uses.identify(c.ID, c.Name, c.Position)
		if repeated != neither {
			f.Severity = Warning
			p.Report(f)
		}
	}
}

var initialSchedule = Rule{
	Name: "initial-schedule", Severity: Error,
	Doc: `The module does not have exactly one schedule to start with.
A module's only schedule need not be marked. In XtratuM 3.x, PRTOS and VxWorks 653 the initial one is number 0, and
in XtratuM 2.x and XNG the first that is listed.`,
	Run: func(p *Pass) {
		schedules := p.Module.Schedules
		initial := slices.DeleteFunc(slices.Clone(schedules), func(s *arinc.Schedule) bool { return !s.Initial })
		switch {
		case len(schedules) == 0 && len(p.remarks(arinc.Unsupported)) > 0:
			p.Skip("the only schedule is one that is not understood")
		case len(schedules) == 0:
			p.stop(nil, Finding{Message: "the module has no schedule, so nothing would run; add one"})
		case len(initial) == 0:
			p.Reportf(schedules[0].Position, "no schedule is the initial one; mark the one that the module starts with")
		case len(initial) > 1:
			p.Report(Finding{
				Position: initial[1].Position, Related: []Related{{initial[0].Position, "the first is here"}},
				Message: fmt.Sprintf("%d schedules are initial, among them %q and %q; keep one",
					len(initial), initial[0].Label(), initial[1].Label()),
			})
		}
	},
}
