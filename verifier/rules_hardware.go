package verifier

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

var hardwareResource = Rule{
	Name: "hardware-resource", Severity: Error,
	Doc: `A device is unknown or declared twice, or an interrupt line, a device or an I/O port has two owners.
Partitions may share a restricted port if their masks have no bit in common. The tools of PRTOS do not compare I/O
ports, so there an overlap is a note. What a build reserves for the hypervisor is not known, and not checked.
Only XtratuM and PRTOS describe hardware; elsewhere the rule is skipped.`,
	Run: func(p *Pass) {
		if p.bound.kernel.BuiltInDevices == nil {
			p.Skip("the dialect describes no devices")
			return
		}
		p.checkDevices()
		p.checkClaims()
		p.checkIOPorts()
	},
}

func (p *Pass) checkDevices() {
	declared := firstUses[string]{}
	var names []string
	for _, d := range p.Module.Devices {
		names = append(names, d.Name)
		if first, repeated := declared.use(d.Name, d.Position); repeated {
			f := usedTwice(fmt.Sprintf("the device name %q", d.Name), d.Position, first)
			f.Severity = p.grade(kernel.RepeatedDeviceName)
			p.Report(f)
		}
	}
	if p.Module.Outline && len(names) == 0 {
		return
	}
	var byName mistakes[string]
	for _, use := range p.Module.DeviceUses {
		if _, known := declared[use.Name]; known || slices.Contains(p.bound.kernel.BuiltInDevices, use.Name) {
			continue
		}
		byName.of(use.Name, Finding{}).add(use.Position, func() string {
			wayOut := p.speller.wayOut(use.Name, names, "declare it in <Devices>, or correct the name")
			return fmt.Sprintf("there is no device %q; %s", use.Name, wayOut)
		})
	}
	for _, f := range byName.findings("use") {
		p.Report(f)
	}
}

func (p *Pass) checkClaims() {
	claimed := firstUses[string]{}
	for _, partition := range p.Module.Partitions {
		for _, c := range partition.Claims {
			if first, repeated := claimed.use(c.Resource, c.Position); repeated {
				p.Report(Finding{
					Position: c.Position, Partitions: about(partition), Related: []Related{{first, "first given here"}},
					Message: fmt.Sprintf("%s is given to %q, but already has an owner; give it to one partition",
						c.Resource, partition.Label()),
				})
			}
		}
	}
}

// checkIOPorts compares, for each bit of a port, the ranges that hold that bit.
func (p *Pass) checkIOPorts() {
	const bitsInAPort = 32
	var overlaps []areaOverlap
	for bit := range bitsInAPort {
		overlaps = append(overlaps, overlapsAmong(p.portsWithBit(bit))...)
	}
	reported := map[arinc.Position]bool{}
	slices.SortStableFunc(overlaps, func(a, b areaOverlap) int { return cmp.Compare(a.later.Start, b.later.Start) })
	for _, o := range overlaps {
		if !reported[o.later.Position] {
			reported[o.later.Position] = true
			p.Report(o.finding(p.grade(kernel.IOPortsOverlap), "give each port, or each of its bits, one owner"))
		}
	}
}

func (p *Pass) portsWithBit(bit int) []ownedArea {
	ownMayOverlap := p.grade(kernel.OwnIOPortsOverlap) == accepted
	var ranges []ownedArea
	for i, partition := range p.Module.Partitions {
		for _, ports := range partition.IOPorts {
			area := arinc.Area{Position: ports.Position, Start: ports.Start, Size: ports.Size, Placed: true}
			owned := ownedArea{Area: area, owner: partition, kind: ioPorts, group: len(ranges)}
			if ownMayOverlap {
				owned.group = i
			}
			if ports.Mask>>bit&1 == 1 {
				ranges = append(ranges, owned)
			}
		}
	}
	return ranges
}
