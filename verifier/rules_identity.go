package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

var duplicateIdentifier = Rule{
	Name: "duplicate-identifier", Severity: Error,
	Doc: `An identifier or a name is used twice.
It covers partitions, schedules, a partition's ports, channels, windows, and a partition that one schedule lists
twice for the same core. Repeated channels and windows are warnings, as kernels do not look them up; PRTOS
refuses repeated slot identifiers. A repeated partition or schedule stops the analysis.`,
	Run: func(p *Pass) {
		p.duplicatePartitions()
		p.duplicateSchedules()
		for _, partition := range p.Module.Partitions {
			names := register[string]{}
			for _, port := range partition.Ports {
				if f, repeated := names.claim(port.Name, port.Position, "the port name %q", port.Name); repeated {
					f.Partitions = about(partition)
					p.Report(f)
				}
			}
		}
		ids, names := register[string]{}, register[string]{}
		for _, c := range p.Module.Channels {
			f, repeated := ids.claim(c.ID, c.Position, "the channel identifier %s", c.ID)
			if !repeated {
				f, repeated = names.claim(c.Name, c.Position, "the channel name %q", c.Name)
			}
			if f.Severity = Warning; repeated {
				p.Report(f)
			}
		}
	},
}

// register remembers where each key was first used.
type register[K comparable] map[K]arinc.Position

// claim passes over the zero key, and repeats that come from one element.
func (r register[K]) claim(key K, at arinc.Position, format, value string) (Finding, bool) {
	var none K
	first, taken := r[key]
	if !taken {
		r[key] = at
	}
	if !taken || key == none || first == at {
		return Finding{}, false
	}
	return Finding{
		Position: at, Message: fmt.Sprintf(format, value) + " is used twice; change one of them",
		Related: []Related{{first, "first used here"}},
	}, true
}

func (p *Pass) duplicatePartitions() {
	ids, labels := register[string]{}, register[string]{}
	for _, partition := range p.Module.Partitions {
		f, repeated := ids.claim(partition.ID, partition.Position, "the partition identifier %s", partition.ID)
		if !repeated {
			f, repeated = labels.claim(partition.Label(), partition.Position, "the partition name %q", partition.Label())
		}
		if repeated {
			f.Partitions, p.run.ambiguous = about(partition), true
			p.stop(nil, f)
		}
	}
}

func (p *Pass) duplicateSchedules() {
	ids, names := register[string]{}, register[string]{}
	for _, s := range p.Schedules {
		if f, repeated := ids.claim(s.ID, s.Position, "the schedule identifier %s", s.ID); repeated {
			p.stop(nil, f)
		} else if f, repeated := names.claim(s.Name, s.Position, "the schedule name %q", s.Name); repeated {
			f.Severity = Warning
			p.Report(f)
		}
		if !p.run.ambiguous {
			p.duplicateAllocations(s)
		}
		p.duplicateWindows(s)
	}
}

func (p *Pass) duplicateAllocations(s *Schedule) {
	type key struct {
		partition *arinc.Partition
		core      int
	}
	seen, reported := register[key]{}, map[*arinc.Allocation]bool{}
	for _, w := range timeline.Windows(s.Schedule) {
		a := w.Allocation
		if a == nil || reported[a] || a.Partition.Partition == nil || a.Partition.Name != "" && a.Partition.Name != a.Partition.Partition.Name {
			continue
		}
		if f, repeated := seen.claim(key{a.Partition.Partition, w.Core}, a.Position, "%s", ""); repeated {
			f.Message = fmt.Sprintf("%q is listed twice%s; put its windows under one entry", a.Partition.Label(), p.in(s))
			f.Partitions, reported[a] = about(a.Partition.Partition), true
			p.stop(s, f)
		}
	}
}

// duplicateWindows looks within a partition's entry where the dialect groups
// windows so, and otherwise within a core.
func (p *Pass) duplicateWindows(s *Schedule) {
	type scope struct {
		allocation *arinc.Allocation
		core       int
	}
	for _, windows := range timeline.Group(timeline.Windows(s.Schedule), func(w *arinc.Window) (scope, bool) {
		if w.Allocation != nil && !w.Allocation.Advisory {
			return scope{allocation: w.Allocation}, w.ID != ""
		}
		return scope{core: w.Core}, w.ID != ""
	}) {
		ids, repeats := make(register[string], len(windows)), tally{Finding: Finding{Severity: p.grade(repeatedWindowID)}}
		for _, w := range windows {
			if f, repeated := ids.claim(w.ID, w.Position, "the window identifier %s", w.ID); repeated {
				if repeats.count == 0 {
					repeats.Related, repeats.Partitions = f.Related, about(w.Partition.Partition)
				}
				repeats.add(w.Position, func() string { return f.Message })
			}
		}
		if repeats.count > 0 {
			p.Report(repeats.finding("window"))
		}
	}
}

var initialSchedule = Rule{
	Name: "initial-schedule", Severity: Error,
	Doc: `The module does not have exactly one schedule to start with.
A module's only schedule need not be marked. In XtratuM and PRTOS, plan 0 is the initial one.`,
	Run: func(p *Pass) {
		var initial []*Schedule
		for _, s := range p.Schedules {
			if s.Initial {
				initial = append(initial, s)
			}
		}
		switch {
		case len(p.Schedules) == 0 && len(p.remarks(arinc.Unsupported)) > 0:
			p.Skip("the only schedule is one that is not understood")
		case len(p.Schedules) == 0:
			p.stop(nil, Finding{Message: "the module has no schedule, so nothing would run; add one"})
		case len(initial) == 0:
			p.Reportf(p.Schedules[0].Position, "no schedule is the initial one; mark the one that the module starts with")
		case len(initial) > 1:
			p.Report(Finding{
				Position: initial[1].Position, Related: []Related{{initial[0].Position, "the first is here"}},
				Message: fmt.Sprintf("%d schedules are initial, among them %q and %q; keep one", len(initial), initial[0].Label(), initial[1].Label()),
			})
		}
	},
}
