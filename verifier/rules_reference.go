package verifier

import (
	"fmt"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

const ambiguousPartitions = "partitions share an identifier or a name, so references to them are ambiguous"

var partitionReference = Rule{
	Name: "partition-reference", Severity: Error,
	Doc: `A reference names no partition, or its identifier and its name disagree.
It covers the module and the timing data. In a schedule or the timing data it stops the analysis. In a classic
module, a name that differs only in case is a warning.`,
	Run: func(p *Pass) {
		if p.run.ambiguous {
			p.Skip(ambiguousPartitions)
			return
		}
		type key struct{ id, name string }
		var faults tallies[key]
		for _, ref := range p.Module.References {
			target := ref.Partition
			if target != nil && (ref.ID == "" || ref.ID == target.ID) && (ref.Name == "" || target.Name == "" || ref.Name == target.Name) {
				continue
			}
			severity := Error
			if target != nil && ref.ID == target.ID && strings.EqualFold(ref.Name, target.Name) {
				severity = p.grade(nameDiffersInCase)
			}
			t := faults.of(key{ref.ID, ref.Name}, Finding{Severity: severity, Partitions: about(target)})
			t.add(ref.Position, func() string { return p.describeBadReference(ref) })
			t.unwaivable = t.unwaivable || ref.InSchedule && severity == Error
		}
		for _, m := range mentions(p.Timing) {
			if p.run.partitions.find(m.partition) == nil {
				t := faults.of(key{name: m.partition}, Finding{})
				t.add(m.position, func() string { return p.describeBadReference(&arinc.Reference{Name: m.partition}) })
				t.unwaivable = true
			}
		}
		for _, t := range faults.inOrder {
			if t.unwaivable {
				p.stop(nil, t.finding("reference"))
			} else {
				p.Report(t.finding("reference"))
			}
		}
	},
}

func (p *Pass) describeBadReference(ref *arinc.Reference) string {
	labels := p.run.partitions.labels
	switch target := ref.Partition; {
	case target == nil && ref.Name == "":
		return fmt.Sprintf("no partition has the identifier %s; correct it, or declare the partition", ref.ID)
	case target == nil:
		return fmt.Sprintf("there is no partition %q; %s", ref.Name, p.run.wayOut(ref.Name, labels, "the module has "+quotedList(labels[:min(len(labels), 100)])))
	case ref.ID == target.ID:
		return fmt.Sprintf("partition %s is named %q, not %q; make the identifier and the name agree", ref.ID, target.Name, ref.Name)
	default:
		return fmt.Sprintf("partition %q has the identifier %s, not %s; make the identifier and the name agree", target.Name, target.ID, ref.ID)
	}
}

// oneStrayReference reports whether exactly one spelling in the schedules is at
// fault. Whatever a partition then lacks is most likely due to that.
func (p *Pass) oneStrayReference() bool {
	stray := map[[2]string]bool{}
	for _, ref := range p.Module.References {
		if t := ref.Partition; ref.InSchedule && (t == nil || ref.Name != "" && t.Name != "" && !strings.EqualFold(ref.Name, t.Name)) {
			stray[[2]string{ref.ID, ref.Name}] = true
		}
	}
	return len(stray) == 1
}

const strayReference = "a window names the wrong partition"

var partitionUnscheduled = Rule{
	Name: "partition-unscheduled", Severity: Warning,
	Doc: `A partition has no window in any schedule.
It is an error in XtratuM 3.x, whose tools refuse it. It is also an error if the partition has a workload, or has
one for a schedule in which it does not run, since that work would never be done. That cannot be waived.`,
	Run: func(p *Pass) {
		switch {
		case p.run.ambiguous:
			p.Skip(ambiguousPartitions)
		case p.oneStrayReference():
			p.Skip(strayReference)
		case len(p.Schedules) == 0 || len(p.remarks(arinc.Unsupported)) > 0:
			p.Skip("the schedules are missing, or not all understood")
		default:
			p.findUnscheduled()
		}
	},
}

func (p *Pass) findUnscheduled() {
	runs := map[workloadKey]bool{}
	for _, s := range p.Schedules {
		for _, b := range s.derived.bindings {
			runs[workloadKey{b.partition, s}], runs[workloadKey{b.partition, nil}] = true, true
		}
	}
	loaded := map[*arinc.Partition]bool{}
	for _, w := range p.workloads() {
		partition := p.run.partitions.find(w.Partition)
		loaded[partition] = true
		if s, _ := p.run.findSchedule(w.Schedule, w.Position); runs[workloadKey{partition, nil}] && !runs[workloadKey{partition, s}] {
			p.Report(Finding{Severity: Error, Position: w.Position, Partitions: about(partition), unwaivable: true, Message: fmt.Sprintf(
				"%q has a workload for schedule %q but no window in it; add a window, or remove the workload", partition.Label(), s.Label())})
		}
	}
	for _, partition := range p.Module.Partitions {
		if runs[workloadKey{partition, nil}] {
			continue
		}
		f := Finding{Severity: p.grade(neverScheduled), Position: partition.Position, Partitions: about(partition)}
		f.Message = fmt.Sprintf("%q has no window in any schedule, so it never runs; add a window, or remove the partition", partition.Label())
		if loaded[partition] {
			f.Severity, f.Message = Error, f.Message+" and its workload"
			f.unwaivable = true
		}
		p.Report(f)
	}
}

func (p *Pass) workloads() []arinc.Workload {
	if p.Timing == nil {
		return nil
	}
	return p.Timing.Workloads
}
