package verifier

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

// ownedArea has a nil owner if it is the kernel's or a region.
type ownedArea struct {
	arinc.Area
	owner *arinc.Partition
}

// last is the highest address, which unlike the end cannot overflow.
func (a ownedArea) last() uint64 { return a.Start + min(a.Size-1, math.MaxUint64-a.Start) }

func (a ownedArea) String() string {
	if a.owner == nil {
		return fmt.Sprintf("the kernel's memory at %#x to %#x", a.Start, a.last())
	}
	return fmt.Sprintf("the area of %q at %#x to %#x", a.owner.Label(), a.Start, a.last())
}

// placedAreas returns, by address, the areas of the partitions and the others.
func placedAreas(partitions []*arinc.Partition, others []arinc.Area) []ownedArea {
	var areas []ownedArea
	for _, a := range others {
		areas = append(areas, ownedArea{a, nil})
	}
	for _, p := range partitions {
		for _, a := range p.Areas {
			areas = append(areas, ownedArea{a, p})
		}
	}
	areas = slices.DeleteFunc(areas, func(a ownedArea) bool { return !a.Placed || a.Size == 0 })
	slices.SortStableFunc(areas, func(a, b ownedArea) int { return cmp.Compare(a.Start, b.Start) })
	return areas
}

// furthestAreas holds the two areas of different owners that reach furthest, which is
// all that a sweep needs to know of the earlier ones.
type furthestAreas [2]*ownedArea

func (r *furthestAreas) add(a *ownedArea) {
	switch {
	case r[0] == nil || a.last() > r[0].last():
		if r[0] != nil && r[0].owner != a.owner {
			r[1] = r[0]
		}
		r[0] = a
	case a.owner != r[0].owner && (r[1] == nil || a.last() > r[1].last()):
		r[1] = a
	}
}

func (r *furthestAreas) into(a *ownedArea) *ownedArea {
	for _, earlier := range r {
		if earlier != nil && earlier.owner != a.owner && earlier.last() >= a.Start {
			return earlier
		}
	}
	return nil
}

var memoryOverlap = Rule{
	Name: "memory-overlap", Severity: Error,
	Doc: `Memory areas of two partitions overlap and are not both shared, or one overlaps the kernel's.
Between partitions it is a warning in XtratuM and XNG, whose tools let it through. Areas without an address are
placed by the kernel's tools and are not checked.`,
	Run: func(p *Pass) {
		areas := placedAreas(p.Module.Partitions, p.Module.Reserved)
		if len(areas) == 0 {
			p.Skip("the module gives no memory addresses")
		}
		var all, private furthestAreas
		for i := range areas {
			a, rivals := &areas[i], &all
			if a.Shared {
				rivals = &private
			}
			if other := rivals.into(a); other != nil {
				f := Finding{
					Partitions: about(a.owner, other.owner),
					Related:    []Related{{other.Position, "the other area is here"}},
				}
				if a.owner != nil && other.owner != nil {
					f.Severity = p.grade(kernel.AreasOverlap)
				}
				f.Position = a.Position
				f.Message = fmt.Sprintf("%v overlaps %v; move one, or mark both as shared if that is meant", a, other)
				p.Report(f)
			}
			all.add(a)
			if !a.Shared {
				private.add(a)
			}
		}
	},
}

var memoryOutsideRegion = Rule{
	Name: "memory-outside-region", Severity: Error,
	Doc: `A memory area does not lie within the physical memory that the module describes.
Only XtratuM and PRTOS describe it; elsewhere the rule is skipped.`,
	Run: func(p *Pass) {
		var memory []ownedArea
		for _, region := range placedAreas(nil, p.Module.Regions) {
			if n := len(memory) - 1; n >= 0 && (region.Start == 0 || region.Start-1 <= memory[n].last()) {
				memory[n].Size = min(max(memory[n].last(), region.last())-memory[n].Start, math.MaxUint64-1) + 1
			} else {
				memory = append(memory, region)
			}
		}
		if len(memory) == 0 {
			p.Skip("the module does not describe physical memory")
			return
		}
		for _, a := range placedAreas(p.Module.Partitions, p.Module.Reserved) {
			at := sort.Search(len(memory), func(i int) bool { return memory[i].last() >= a.Start })
			if at == len(memory) || memory[at].Start > a.Start || memory[at].last() < a.last() {
				message := fmt.Sprintf("%v is not within physical memory; "+
					"move it, or add its region to the memory layout", a)
				p.Report(Finding{Position: a.Position, Partitions: about(a.owner), Message: message})
			}
		}
	},
}
