package verifier

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// ownedArea is a range of addresses with what it is for.
type ownedArea struct {
	arinc.Area
	owner *arinc.Partition // nil if it is no partition's
	kind  areaKind
	// group is the same for areas that may overlap one another.
	group int
}

type areaKind string

const (
	partitionArea areaKind = "the area"
	virtualArea   areaKind = "the mapping"
	ioPorts       areaKind = "the I/O range"
	kernelArea    areaKind = "the kernel's memory"
	residentArea  areaKind = "the resident software"
	blockArea     areaKind = "the memory block"
	regionArea    areaKind = "the region"
)

// last is the highest address, which unlike the end cannot overflow.
func (a ownedArea) last() uint64 { return a.Start + min(a.Size-1, math.MaxUint64-a.Start) }

func (a ownedArea) String() string {
	name := string(a.kind)
	if a.owner != nil {
		name += fmt.Sprintf(" of %q", a.owner.Label())
	}
	if !a.Placed {
		return name
	}
	return fmt.Sprintf("%s at %#x to %#x", name, a.Start, a.last())
}

// areasOfKind puts each area in a group of its own.
func areasOfKind(kind areaKind, owner *arinc.Partition, areas []arinc.Area) []ownedArea {
	owned := make([]ownedArea, len(areas))
	for i, a := range areas {
		owned[i] = ownedArea{Area: a, owner: owner, kind: kind, group: i}
	}
	return owned
}

// partitionAreas puts those of each partition in one group.
func partitionAreas(m *arinc.Module) []ownedArea {
	var owned []ownedArea
	for i, p := range m.Partitions {
		for _, a := range p.Areas {
			owned = append(owned, ownedArea{Area: a, owner: p, kind: partitionArea, group: i})
		}
	}
	return owned
}

// otherAreas are those that belong to no partition.
func otherAreas(m *arinc.Module) []ownedArea {
	return slices.Concat(
		areasOfKind(kernelArea, nil, m.Reserved),
		areasOfKind(residentArea, nil, m.Resident),
		areasOfKind(blockArea, nil, m.Blocks))
}

// byAddress returns the areas that have an address and a size.
func byAddress(areas []ownedArea) []ownedArea {
	areas = slices.DeleteFunc(slices.Clone(areas), func(a ownedArea) bool { return !a.Placed || a.Size == 0 })
	slices.SortStableFunc(areas, func(a, b ownedArea) int { return cmp.Compare(a.Start, b.Start) })
	return areas
}

type areaOverlap struct{ later, earlier ownedArea }

// overlapsAmong returns, for each area, one of another group that starts no later
// and that it overlaps. Two that are both shared do not count.
func overlapsAmong(areas []ownedArea) []areaOverlap {
	areas = byAddress(areas)
	var overlaps []areaOverlap
	var all, private furthestAreas
	for i := range areas {
		a, rivals := &areas[i], &all
		if a.Shared {
			rivals = &private
		}
		if other := rivals.into(a); other != nil {
			overlaps = append(overlaps, areaOverlap{*a, *other})
		}
		all.add(a)
		if !a.Shared {
			private.add(a)
		}
	}
	return overlaps
}

func (o areaOverlap) finding(severity Severity, wayOut string) Finding {
	return Finding{
		Severity: severity, Position: o.later.Position, Partitions: about(o.later.owner, o.earlier.owner),
		Related: []Related{{o.earlier.Position, "the other area is here"}},
		Message: fmt.Sprintf("%v overlaps %v; %s", o.later, o.earlier, wayOut),
	}
}

// furthestAreas holds the two areas of different groups that reach furthest, which is
// all that a sweep needs to know of the earlier ones.
type furthestAreas [2]*ownedArea

func (r *furthestAreas) add(a *ownedArea) {
	switch {
	case r[0] == nil || a.last() > r[0].last():
		if r[0] != nil && r[0].group != a.group {
			r[1] = r[0]
		}
		r[0] = a
	case a.group != r[0].group && (r[1] == nil || a.last() > r[1].last()):
		r[1] = a
	}
}

func (r *furthestAreas) into(a *ownedArea) *ownedArea {
	for _, earlier := range r {
		if earlier != nil && earlier.group != a.group && earlier.last() >= a.Start {
			return earlier
		}
	}
	return nil
}
