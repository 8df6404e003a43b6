package verifier

import (
	"fmt"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

var memoryOverlap = Rule{
	Name: "memory-overlap", Severity: Error,
	Doc: `Two ranges of memory overlap, and are not both shared.
It covers the areas of partitions, of the kernel and of the resident software, memory blocks, physical regions, and a
partition's virtual addresses (mappedAt). Physical overlaps are warnings in XNG, Deos, and XtratuM after 2.x, whose
tools let them through. So do those of XtratuM 2.x if one area is shared. Areas without an address are placed by
the kernel's tools and are not checked, and neither is the hypervisor's own in PRTOS and XtratuM 3.x.`,
	Run: func(p *Pass) {
		owned, others := p.unshared(partitionAreas(p.Module)), p.unshared(otherAreas(p.Module))
		if len(byAddress(slices.Concat(partitionAreas(p.Module), others))) == 0 {
			p.Skip("the module gives no memory addresses")
		}
		for _, o := range overlapsAmong(owned) {
			p.Report(o.finding(p.grade(kernel.AreasOverlap), moveOrShare))
		}
		for _, o := range overlapsAmong(partitionAreas(p.Module)) {
			if p.bound.kernel.OneSharedAreaSuffices && (o.later.Shared || o.earlier.Shared) {
				p.Report(o.finding(Warning, moveOrShare))
			}
		}
		p.checkOtherAreas(owned, others)
		for _, partition := range p.Module.Partitions {
			p.checkOwnAreas(partition)
		}
		for _, o := range overlapsAmong(areasOfKind(regionArea, nil, p.Module.Regions)) {
			p.Report(o.finding(Error, "move or shorten one"))
		}
	},
}

const moveOrShare = "move one, or mark both as shared if that is meant"

// unshared applies the kernel's notion of sharing, so that what is left may overlap
// only if both are marked.
func (p *Pass) unshared(areas []ownedArea) []ownedArea {
	for i, a := range areas {
		areas[i].Shared = a.Shared || a.kind == blockArea && p.bound.kernel.BlocksAreShared
	}
	return slices.DeleteFunc(areas, func(a ownedArea) bool { return a.Shared && p.bound.kernel.OneSharedAreaSuffices })
}

// checkOtherAreas compares those of no partition with one another, and with the partitions'.
func (p *Pass) checkOtherAreas(owned, others []ownedArea) {
	all := slices.Concat(owned, others)
	for i := range all {
		all[i].group = max(i-len(owned), -1)
	}
	for _, o := range overlapsAmong(all) {
		severity := Error
		switch {
		case o.later.kind == kernelArea || o.earlier.kind == kernelArea:
		case o.later.kind == blockArea || o.earlier.kind == blockArea:
			severity = p.grade(kernel.BlockOverlap)
		default:
			severity = p.grade(kernel.ResidentOverlap)
		}
		p.Report(o.finding(severity, "move one"))
	}
}

func (p *Pass) checkOwnAreas(partition *arinc.Partition) {
	reported := map[arinc.Position]bool{}
	for _, o := range overlapsAmong(p.unshared(areasOfKind(partitionArea, partition, partition.Areas))) {
		severity := p.grade(kernel.OwnAreasOverlap)
		reported[o.later.Position] = severity == Error
		p.Report(o.finding(severity, moveOrShare))
	}
	if !p.bound.kernel.MapsAreas {
		return
	}
	virtual := areasOfKind(virtualArea, partition, partition.Areas)
	for i := range virtual {
		virtual[i].Start = virtual[i].MappedAt
		virtual[i].Shared = false
	}
	for _, o := range overlapsAmong(virtual) {
		if !reported[o.later.Position] {
			p.Report(o.finding(Error, "give one another mappedAt"))
		}
	}
}

var memoryOutsideRegion = Rule{
	Name: "memory-outside-region", Severity: Error,
	Doc: `A memory area does not lie within one region of the physical memory that the module describes.
Only XtratuM and PRTOS describe it; elsewhere the rule is skipped.`,
	Run: func(p *Pass) {
		regions := outermost(byAddress(areasOfKind(regionArea, nil, p.Module.Regions)))
		if len(regions) == 0 {
			p.Skip("the module does not describe physical memory")
			return
		}
		for _, a := range byAddress(slices.Concat(partitionAreas(p.Module), otherAreas(p.Module))) {
			at := sort.Search(len(regions), func(i int) bool { return regions[i].last() >= a.last() })
			if at == len(regions) || regions[at].Start > a.Start {
				message := fmt.Sprintf("%v is not within one region of physical memory; "+
					"move or split it, or add its region to the memory layout", a)
				p.Report(Finding{Position: a.Position, Partitions: about(a.owner), Message: message})
			}
		}
	},
}

// outermost drops the regions that lie within an earlier one, so that ends rise as starts do.
func outermost(regions []ownedArea) []ownedArea {
	var kept []ownedArea
	for _, region := range regions {
		if len(kept) == 0 || region.last() > kept[len(kept)-1].last() {
			kept = append(kept, region)
		}
	}
	return kept
}

var memoryAlignment = Rule{
	Name: "memory-alignment", Severity: Error,
	Doc: `A region, an area or a memory block does not start and end on a page.
PRTOS, and XtratuM after 2.x, have pages of 4 KB and refuse anything else. Elsewhere the rule is skipped.`,
	Run: func(p *Pass) {
		page := p.bound.kernel.PageSize
		if page == 0 {
			p.Skip("the kernel's tools are not known to demand whole pages")
			return
		}
		regions := areasOfKind(regionArea, nil, p.Module.Regions)
		for _, a := range slices.Concat(regions, partitionAreas(p.Module), otherAreas(p.Module)) {
			if a.Start%page != 0 || a.Size%page != 0 {
				message := fmt.Sprintf("%v, of %d bytes, is not in whole pages; "+
					"make its start and its size multiples of %#x", a, a.Size, page)
				p.Report(Finding{Position: a.Position, Partitions: about(a.owner), Message: message})
			}
		}
	},
}
