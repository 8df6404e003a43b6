package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// directory finds partitions the way a timing file names them: by name, else
// by identifier.
type directory struct {
	byName, byID map[string]*arinc.Partition
	labels       []string
	// ambiguous means that two partitions share an identifier or a label.
	ambiguous bool
}

func newDirectory(m *arinc.Module) directory {
	d := directory{byName: map[string]*arinc.Partition{}, byID: map[string]*arinc.Partition{}}
	labelled := map[string]bool{}
	for _, p := range m.Partitions {
		if d.byID[p.ID] != nil || labelled[p.Label()] {
			d.ambiguous = true
		}
		if p.Name != "" && d.byName[p.Name] == nil {
			d.byName[p.Name] = p
		}
		if p.ID != "" && d.byID[p.ID] == nil {
			d.byID[p.ID] = p
		}
		labelled[p.Label()] = true
		d.labels = append(d.labels, p.Label())
	}
	return d
}

func (d directory) find(written string) *arinc.Partition {
	if p := d.byName[written]; p != nil {
		return p
	}
	return d.byID[arinc.NormalID(written)]
}

// mention is a place where the timing data names a partition.
type mention struct {
	position  arinc.Position
	partition string
}

// unknownIn returns the mentions that name no partition.
func (d directory) unknownIn(t *arinc.Timing) []mention {
	if t == nil {
		return nil
	}
	var all []mention
	for _, w := range t.Workloads {
		all = append(all, mention{w.Position, w.Partition})
	}
	for _, p := range t.Placements {
		all = append(all, mention{p.Position, p.Partition})
	}
	for _, s := range t.MemorySchedules {
		for _, b := range s.Budgets {
			all = append(all, mention{b.Position, b.Partition})
		}
	}
	return slices.DeleteFunc(all, func(m mention) bool { return d.find(m.partition) != nil })
}
