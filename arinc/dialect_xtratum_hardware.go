package arinc

import (
	"math"
	"slices"
	"strings"
)

// What XtratuM and PRTOS say of memory and devices.

func xtratumAreas(parent node) []Area {
	var areas []Area
	for n := range parent.items("PhysicalMemoryAreas", "Area") {
		areas = append(areas, xtratumArea(n))
	}
	return areas
}

func xtratumArea(n node) Area {
	n.expect("start", "size", "flags", "mappedAt", "mapped_at")
	a := Area{
		Position: n.Position,
		Start:    required(n, "start", byteCount),
		Size:     required(n, "size", byteCount),
		Placed:   true,
		Shared:   slices.Contains(strings.Fields(strings.ToLower(n.label("flags"))), "shared"),
	}
	a.MappedAt = optional(n, n.either("mappedAt", "mapped_at"), byteCount, a.Start)
	return a
}

// readKernelMemory reads the hypervisor's own. After 2.x, only its build knows where that lies.
func readKernelMemory(hypervisor node) {
	m := hypervisor.r.module
	areas := xtratumAreas(hypervisor)
	remarkLoadAddress(hypervisor, areas)
	m.Reserved = append(m.Reserved, areas...)
	for n := range hypervisor.children("PhysicalMemoryArea") {
		m.Reserved = append(m.Reserved, Area{Position: n.Position, Size: optional(n, "size", byteCount, 0)})
	}
}

// remarkLoadAddress is for 2.x, where an image must be loaded into its own memory.
func remarkLoadAddress(n node, areas []Area) {
	if !n.has("loadPhysAddr") || len(areas) == 0 {
		return
	}
	load := required(n, "loadPhysAddr", byteCount)
	for _, attribute := range []string{"loadPhysAddr", "headerOffset"} {
		address := load
		if attribute == "headerOffset" {
			address += optional(n, attribute, byteCount, 0)
		}
		holds := func(a Area) bool { return address >= a.Start && address-a.Start < a.Size }
		if !slices.ContainsFunc(areas, holds) {
			n.remarkOnValue(Refused, attribute, "points outside the memory areas of its <%s>; correct it", n.Tag)
			return
		}
	}
}

func readDevices(parent node) {
	m := parent.r.module
	for table := range parent.children("Devices") {
		devices := slices.AppendSeq(slices.Collect(table.all()), table.path("MemoryBlockTable", "Block"))
		for _, n := range devices {
			// The tools know one null device, by its built-in name.
			if name := n.label("name"); name != "" && n.Tag != "Null" {
				m.Devices = append(m.Devices, Device{n.Position, name})
			}
			if n.has("start") && n.has("size") {
				m.Blocks = append(m.Blocks, xtratumArea(n))
			}
		}
	}
}

// readDeviceUses reads those of the hypervisor or of a partition.
func readDeviceUses(owner node) {
	use := func(n node, attribute string) {
		if name := n.label(attribute); name != "" {
			n.r.module.DeviceUses = append(n.r.module.DeviceUses, Device{n.Position, name})
		}
	}
	use(owner, "console")
	use(owner, "healthMonitorDevice")
	use(owner, "healthMonitoringDevice")
	for n := range owner.children("Trace") {
		use(n, "device")
	}
}

func readHardwareResources(partition node, p *Partition) {
	for n := range partition.children("HwResources") {
		n.contains("Interrupts", "IoPorts", "APBDev")
		for interrupts := range n.children("Interrupts") {
			for line := range strings.FieldsSeq(interrupts.label(interrupts.either("lines", "line"))) {
				p.Claims = append(p.Claims, Claim{interrupts.Position, "interrupt line " + NormalID(line)})
			}
		}
		for devices := range n.children("APBDev") {
			for device := range strings.FieldsSeq(devices.label("device")) {
				p.Claims = append(p.Claims, Claim{devices.Position, "the device " + device})
			}
		}
		for table := range n.children("IoPorts") {
			for ports := range table.contains("Range", "Restricted").children("Range", "Restricted") {
				p.IOPorts = append(p.IOPorts, xtratumIOPorts(ports))
			}
		}
	}
}

// xtratumIOPorts tells the two kinds of port by the address: those of x86 are bytes in
// a space of 16 bits, and the others are words in memory.
func xtratumIOPorts(n node) IOPorts {
	ports := IOPorts{Position: n.Position, Size: 1, Mask: math.MaxUint64}
	if n.Tag == "Range" {
		ports.Start = required(n, "base", byteCount)
		ports.Size = uint64(required(n, "noPorts", count))
	} else {
		ports.Start = required(n, "address", byteCount)
		ports.Mask = optional(n, "mask", byteCount, 0)
	}
	if ports.Start > math.MaxUint16 {
		ports.Size *= 4
	}
	return ports
}
