package arinc

import (
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/spelling"
)

const prtosNamespace = "http://www.prtos.org/"

// readXtratuM reads XtratuM 2.x and 3.x, and PRTOS.
func readXtratuM(root node) {
	root.contains("HwDescription", "XMHypervisor", "PRTOSHypervisor", "ResidentSw", "PartitionTable", "Channels")
	root.setDialect(xtratumVersion(root))
	m := root.r.module
	m.Name = root.label("name")
	hardware := slices.Collect(root.children("HwDescription"))
	for n := range root.children("XMHypervisor", "PRTOSHypervisor") {
		hardware = slices.AppendSeq(hardware, n.children("HwDescription")) // where 2.x keeps it
		readKernelMemory(n)
		readDeviceUses(n)
		xtratumHealthTables(n, ModuleActions)
	}
	for n := range root.children("ResidentSw") {
		m.Resident = append(m.Resident, xtratumAreas(n)...)
	}
	readDevices(root) // where 2.x keeps them
	plans := planTable{byID: map[string]*Schedule{}, processors: map[int]Position{}}
	for _, n := range hardware {
		for region := range n.contains("MemoryLayout", "ProcessorTable", "Processor").items("MemoryLayout", "Region") {
			m.Regions = append(m.Regions, xtratumArea(region))
		}
		readDevices(n)
		plans.readProcessors(n)
		for table := range n.children("ProcessorTable") {
			plans.readProcessors(table.containsInSchedule(Unsupported, "Processor"))
		}
	}
	requirements := map[string]Allocation{}
	for n := range root.items("PartitionTable", "Partition") {
		p := xtratumPartition(n)
		m.Partitions = append(m.Partitions, p)
		if requirement, ok := n.only("TemporalRequirements"); ok {
			requirements[p.ID] = Allocation{
				requirement.Position, requirement.ref(p.ID, p.Name), optional(requirement, "period", withUnit, 0),
				optional(requirement, "duration", withUnit, 0), true,
			}
		}
	}
	if m.Edition == XtratuM2 {
		remarkPartitionNumbers(root)
	}
	for _, s := range m.Schedules {
		adviseAllocations(s, requirements)
	}
	for table := range root.children("Channels") {
		xtratumChannels(table)
	}
}

func xtratumVersion(root node) (Dialect, Edition) {
	_, hasPRTOSHypervisor := root.first("PRTOSHypervisor")
	_, nestsHardware := root.first("XMHypervisor", "HwDescription")
	switch {
	case hasPRTOSHypervisor || strings.HasPrefix(root.namespace, prtosNamespace):
		return PRTOS, ""
	case strings.Contains(root.namespace, "/xm-3"):
		return XtratuM, XtratuM3
	case nestsHardware || strings.Contains(root.namespace, "/xm-2"):
		return XtratuM, XtratuM2
	case strings.Contains(root.namespace, "/xm-arm"):
		return XtratuM, XtratuMARM
	}
	return XtratuM, ""
}

// planTable joins the plans of one identifier on all processors.
type planTable struct {
	byID       map[string]*Schedule
	processors map[int]Position
}

func (t planTable) readProcessors(parent node) {
	m := parent.r.module
	for n := range parent.children("Processor") {
		core := required(n.expect("id"), "id", coreNumber)
		if earlier, taken := t.processors[core]; taken && !n.r.failed() {
			n.fail("processor %d is described twice, here and on line %d; give each its own id", core, earlier.Line)
		}
		t.processors[core] = n.Position
		m.Cores = max(m.Cores, core+1)
		t.readPlans(n, core, map[string]bool{})
	}
}

func (t planTable) readPlans(parent node, core int, seen map[string]bool) {
	parts := []string{"Sched", "CyclicPlanTable", "CyclicPlan", "Plan"}
	for n := range parent.containsInSchedule(Unsupported, parts...).children(parts...) {
		if n.Tag != "Plan" {
			t.readPlans(n, core, seen)
			continue
		}
		n.expectInSchedule("id", "name", "majorFrame").containsInSchedule(Suspect, "Slot")
		id := NormalID(optional(n, "id", name, "0"))
		s := t.byID[id]
		if s == nil || seen[id] { // a repeat on one processor is kept apart, for the rules to find
			m := n.r.module
			s = &Schedule{Position: n.Position, ID: id, Name: n.label("name"), Initial: id == "0" && !seen[id]}
			if m.Edition == XtratuM2 {
				s.Initial = len(m.Schedules) == 0 // it ignores the identifiers
			}
			m.Schedules = append(m.Schedules, s)
			t.byID[id] = s
		}
		seen[id] = true
		xtratumSlots(n, s, core)
	}
}

func xtratumSlots(plan node, s *Schedule, core int) {
	frame := plan.scheduleTime(s, MajorFrame, nil, "majorFrame", positive(withUnit))
	s.setCoreFrame(core, frame)
	s.setCoreElement(core, plan.Position)
	for n := range plan.children("Slot") {
		n.expectInSchedule("id", "start", "duration", "partitionId", "vCpuId", "flags").containsInSchedule(Suspect)
		partition := n.refByID("partitionId")
		n.addWindow(s, Window{
			ID:          n.optionalID("id"),
			Partition:   partition,
			Start:       n.scheduleTime(s, WindowStart, partition, "start", withUnit),
			Duration:    n.scheduleTime(s, WindowDuration, partition, "duration", withUnit),
			Frame:       frame,
			Core:        core,
			CoreStated:  true,
			VirtualCPU:  optional(n, "vCpuId", coreNumber, 0),
			PeriodStart: startsPeriod(n),
		})
	}
}

func startsPeriod(slot node) bool {
	for flag := range strings.FieldsSeq(slot.label("flags")) {
		if spelling.Slip(flag, []string{"periodStart"}) == "" {
			slot.remark(Suspect, "the slot flag %q is not understood and is ignored", phrase.Short(flag))
			continue
		}
		if flag != "periodStart" {
			slot.remarkSlip(true, "there is no slot flag %s; write periodStart", flag)
		}
		return true
	}
	return false
}

func adviseAllocations(s *Schedule, requirements map[string]Allocation) {
	made := map[string]*Allocation{}
	for i := range s.Windows {
		id := s.Windows[i].Partition.ID
		if requirement, ok := requirements[id]; ok && requirement.Period > 0 && made[id] == nil {
			made[id] = &requirement
			s.Allocations = append(s.Allocations, &requirement)
		}
		s.Windows[i].Allocation = made[id]
	}
}

func xtratumPartition(n node) *Partition {
	n.expect("id", "name", "noVCpus", "num_of_vcpus")
	n.contains("PhysicalMemoryAreas", "PortTable", "TemporalRequirements", "HealthMonitor", "HealthMonitoring",
		"HwResources")
	p := &Partition{
		Position:    n.Position,
		ID:          n.id("id"),
		Name:        n.label("name"),
		VirtualCPUs: optional(n, n.either("noVCpus", "num_of_vcpus"), coreCount, 1),
	}
	p.Areas = xtratumAreas(n)
	if slices.Contains(strings.Fields(n.label("flags")), "boot") {
		remarkLoadAddress(n, p.Areas)
	}
	readDeviceUses(n)
	readHardwareResources(n, p)
	for port := range n.items("PortTable", "Port") {
		port.expect("name", "type", "direction")
		kind := PortKind(required(port, "type", oneOf(string(Sampling), string(Queuing))))
		p.Ports = append(p.Ports, Port{
			Position: port.Position, Name: port.text("name"), Kind: kind, Direction: port.direction("direction"),
		})
	}
	xtratumHealthTables(n, PartitionActions)
	return p
}

// remarkPartitionNumbers is for 2.x, which takes partitions in any order.
func remarkPartitionNumbers(root node) {
	m := root.r.module
	for n := range root.path("PartitionTable", "Partition") {
		if id, err := count(n.label("id")); err == nil && id >= int64(len(m.Partitions)) {
			n.remarkOnValue(Refused, "id", "is not among 0 to %d, which XtratuM 2.x wants of its partitions; "+
				"renumber it", len(m.Partitions)-1)
		}
		if core, err := count(n.label("processor")); err == nil && core >= int64(m.Cores) {
			n.remarkOnValue(Refused, "processor", "names no processor; correct it")
		}
	}
}

func xtratumHealthTables(parent node, scope HealthScope) {
	for n := range parent.children("HealthMonitor", "HealthMonitoring") {
		n.r.module.HealthTables = append(n.r.module.HealthTables, eventTable(n, scope))
	}
}

func xtratumChannels(table node) {
	readFlatChannels(table, func(end node) (*Reference, string) {
		end.expect("partitionId", "partitionName", "portName")
		return end.ref(end.id("partitionId"), end.label("partitionName")), end.text("portName")
	})
	for n := range table.children("Ipvi") {
		n.refByID("sourceId")
		for id := range strings.FieldsSeq(n.text("destinationId")) {
			n.ref(NormalID(id), "")
		}
	}
}
