package verifier

import (
	"fmt"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// needsDistinctPartitions skips a rule if references are ambiguous, and reports
// whether they are not.
func (p *Pass) needsDistinctPartitions() bool {
	if p.bound.partitions.ambiguous {
		p.Skip("partitions share an identifier or a name, so references to them are ambiguous")
	}
	return !p.bound.partitions.ambiguous
}

// needsSoundWindowOwners skips a rule if exactly one spelling in the schedules
// is at fault, since whatever a partition then lacks is most likely due to that.
// It reports whether the rule can go on.
func (p *Pass) needsSoundWindowOwners() bool {
	faulty := map[[2]string]bool{}
	for _, ref := range p.Module.References {
		target := ref.Partition
		if !ref.InSchedule {
			continue
		}
		if target == nil || ref.Name != "" && target.Name != "" && !strings.EqualFold(ref.Name, target.Name) {
			faulty[[2]string{ref.ID, ref.Name}] = true
		}
	}
	if len(faulty) == 1 {
		p.Skip("a window names the wrong partition")
	}
	return len(faulty) != 1
}

var partitionReference = Rule{
	Name: "partition-reference", Severity: Error,
	Doc: `A reference names no partition, or its identifier and its name disagree.
It covers the module and the timing data. In a schedule or the timing data it stops the analysis. In a classic
module, a name that differs only in case is a warning.`,
	Run: func(p *Pass) {
		if !p.needsDistinctPartitions() {
			return
		}
		type spelling struct{ id, name string }
		var bySpelling mistakes[spelling]
		for _, ref := range p.Module.References {
			if isSound(ref) {
				continue
			}
			severity := Error
			target := ref.Partition
			if target != nil && ref.ID == target.ID && strings.EqualFold(ref.Name, target.Name) {
				severity = p.grade(kernel.NameDiffersInCase)
			}
			mistake := bySpelling.of(spelling{ref.ID, ref.Name}, Finding{
				Severity:   severity,
				Partitions: about(ref.Partition),
			})
			mistake.add(ref.Position, func() string { return p.describeBadReference(ref) })
			if ref.InSchedule && severity == Error {
				mistake.unwaivable = true
			}
		}
		for _, m := range p.bound.partitions.unknownIn(p.Timing) {
			mistake := bySpelling.of(spelling{name: m.partition}, Finding{})
			mistake.add(m.position, func() string {
				return p.describeBadReference(&arinc.Reference{Name: m.partition})
			})
			mistake.unwaivable = true
		}
		for _, f := range bySpelling.findings("reference") {
			if f.unwaivable {
				p.stop(nil, f)
			} else {
				p.Report(f)
			}
		}
	},
}

func isSound(ref *arinc.Reference) bool {
	target := ref.Partition
	if target == nil {
		return false
	}
	idAgrees := ref.ID == "" || ref.ID == target.ID
	nameAgrees := ref.Name == "" || target.Name == "" || ref.Name == target.Name
	return idAgrees && nameAgrees
}

func (p *Pass) describeBadReference(ref *arinc.Reference) string {
	const agree = "make the identifier and the name agree"
	labels, target := p.bound.partitions.labels, ref.Partition
	switch {
	case target == nil && ref.Name == "":
		return fmt.Sprintf("no partition has the identifier %s; correct it, or declare the partition", ref.ID)
	case target == nil:
		listing := "the module has " + phrase.Quoted(labels[:min(len(labels), 100)])
		return fmt.Sprintf("there is no partition %q; %s", ref.Name, p.speller.wayOut(ref.Name, labels, listing))
	case ref.ID == target.ID:
		return fmt.Sprintf("partition %s is named %q, not %q; %s", ref.ID, target.Name, ref.Name, agree)
	}
	return fmt.Sprintf("partition %q has the identifier %s, not %s; %s", target.Name, target.ID, ref.ID, agree)
}

var partitionUnscheduled = Rule{
	Name: "partition-unscheduled", Severity: Warning,
	Doc: `A partition has no window in any schedule.
It is an error in JetOS and in XtratuM after 2.x, whose tools refuse it. It is also an error if the partition has a
workload, or has one for a schedule in which it does not run, since that work would never be done.
That cannot be waived.`,
	Run: func(p *Pass) {
		if !p.needsDistinctPartitions() || !p.needsSoundWindowOwners() {
			return
		}
		if len(p.Module.Schedules) == 0 || len(p.remarks(arinc.Unsupported)) > 0 {
			p.Skip("the schedules are missing, or not all understood")
			return
		}
		p.findUnscheduled()
	},
}

func (p *Pass) findUnscheduled() {
	hasWindows := map[scope]bool{}
	for _, s := range p.bound.schedules {
		for _, b := range s.bindings {
			hasWindows[scope{b.partition, s}] = true
			hasWindows[scope{b.partition, nil}] = true
		}
	}
	hasWorkload := map[*arinc.Partition]bool{}
	for _, w := range p.bound.workloads {
		hasWorkload[w.partition] = true
		if hasWindows[w.scope] || !hasWindows[scope{w.partition, nil}] {
			continue
		}
		p.Report(Finding{
			Severity: Error, Position: w.Position, Partitions: about(w.partition), unwaivable: true,
			Message: fmt.Sprintf("%q has a workload for schedule %q but no window in it; "+
				"add a window, or remove the workload", w.partition.Label(), w.schedule.Label()),
		})
	}
	for _, partition := range p.Module.Partitions {
		if hasWindows[scope{partition, nil}] {
			continue
		}
		f := Finding{
			Severity:   p.grade(kernel.NeverScheduled),
			Position:   partition.Position,
			Partitions: about(partition),
		}
		f.Message = fmt.Sprintf("%q has no window in any schedule, so it never runs; "+
			"add a window, or remove the partition", partition.Label())
		if hasWorkload[partition] {
			f.Severity = Error
			f.unwaivable = true
			f.Message += " and its workload"
		}
		p.Report(f)
	}
}
