package verifier

import (
	"cmp"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
)

// directory finds partitions the way a timing file names them: by name, else
// by identifier.
type directory struct {
	byName, byID map[string]*arinc.Partition
	labels       []string
}

func newDirectory(m *arinc.Module) directory {
	d := directory{byName: map[string]*arinc.Partition{}, byID: map[string]*arinc.Partition{}}
	for _, p := range m.Partitions {
		d.byName[p.Name], d.byID[p.ID] = cmp.Or(d.byName[p.Name], p), cmp.Or(d.byID[p.ID], p)
		d.labels = append(d.labels, p.Label())
	}
	delete(d.byName, "")
	delete(d.byID, "")
	return d
}

func (d directory) find(written string) *arinc.Partition {
	if p := d.byName[written]; p != nil {
		return p
	}
	return d.byID[arinc.NormalID(written)]
}

// nearest stops looking after a while, since each look reads every candidate.
func (r *run) nearest(name string, candidates []string) string {
	const mostComparisons = 200_000
	if r.suggestions += len(candidates); r.suggestions > mostComparisons {
		return ""
	}
	return arinc.Nearest(name, candidates)
}

// wayOut suggests the nearest candidate, or else gives the general advice.
func (r *run) wayOut(name string, candidates []string, advice string) string {
	if meant := r.nearest(name, candidates); meant != "" {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return advice
}

// mention is a place where the timing data names a partition.
type mention struct {
	position  arinc.Position
	partition string
}

func mentions(t *arinc.Timing) []mention {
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
	return all
}
