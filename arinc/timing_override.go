package arinc

import (
	"cmp"
	"fmt"
)

// Rows with a Schedule seem to add to those without one, but replace them. In a sheet that is
// easily overlooked, so whatever it would lose is refused.

func (r *reader) refuseLossesInSheets(workloads []node) {
	labels := map[string]string{}
	for _, p := range r.module.Partitions {
		labels[p.ID] = p.Label()
	}
	for _, p := range r.module.Partitions {
		labels[p.Name] = p.Label()
	}
	partitionOf := func(w node) string {
		written := w.label("Partition")
		return cmp.Or(labels[written], labels[NormalID(written)], written)
	}
	general := map[string][]node{}
	for _, w := range workloads {
		if partition := partitionOf(w); !w.has("Schedule") && len(general[partition]) < maxCores {
			general[partition] = append(general[partition], w)
		}
	}
	for _, w := range workloads {
		if !w.has("Schedule") || w.has("BestEffort") {
			continue
		}
		for _, replaced := range general[partitionOf(w)] {
			if w.source.isSheet || replaced.source.isSheet {
				w.refuseLoss(replaced)
			}
		}
	}
}

func (n node) refuseLoss(replaced node) {
	own, other := keyOf(n), keyOf(replaced)
	if own.core != other.core && own.core != "" && other.core != "" {
		return
	}
	if lost, at := n.lostOf(replaced); lost != "" {
		n.fail("the rows of %q for schedule %q replace those without a Schedule, so %s at %v would be left out there; "+
			"repeat that for the schedule, or give every row of the partition a Schedule",
			own.partition, own.schedule, lost, at)
	}
}

// lostOf describes the first thing of another workload's that n lacks.
func (n node) lostOf(replaced node) (string, Position) {
	if lost := n.lacking(replaced, "Execution", "Period", "Deadline", "Budget"); lost != "" {
		return "its " + lost, replaced.Position
	}
	listed := map[string]node{}
	for process := range n.all() {
		listed[process.label("Name")] = process
	}
	for process := range replaced.all() {
		name := process.label("Name")
		own, isListed := listed[name]
		if !isListed {
			return fmt.Sprintf("its process %q", name), process.Position
		}
		if lost := own.lacking(process, "Deadline", "Blocking", "BlockingTransactions", "Sporadic"); lost != "" {
			return fmt.Sprintf("the %s of its process %q", lost, name), process.Position
		}
	}
	return "", Position{}
}

// lacking returns the first of some attributes that only the other has.
func (n node) lacking(other node, attributes ...string) string {
	for _, attribute := range attributes {
		if other.has(attribute) && !n.has(attribute) {
			return attribute
		}
	}
	return ""
}
