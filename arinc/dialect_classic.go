package arinc

import (
	"strconv"
)

// readClassic reads the ARINC_653_Module layout, with AIR's additions if it
// finds any.
func readClassic(root node) {
	if hasNewLayout(root) {
		readMultiCoreLayout(root)
		return
	}
	m := root.r.module
	root.contains("Partition", "Partition_Memory", "Module_Schedule", "Connection_Table",
		"System_HM_Table", "Module_HM_Table",
		"Partition_HM_Table", "AIR_Configuration", "XKY_Configuration", "SharedMemory")
	root.setDialect(Classic, "")
	m.Name = root.label("ModuleName")
	if isAIR(root) {
		readAIR(root)
	}
	for n := range root.children("Partition") {
		m.Partitions = append(m.Partitions, classicPartition(n))
	}
	partitions := indexPartitions(m.Partitions)
	for n := range root.children("Partition_Memory") {
		owner := classicRef(n.expect("PartitionIdentifier", "PartitionName"))
		classicMemory(n, partitions.find(owner))
	}
	for n := range root.children("Partition_Schedule", "Window_Schedule") {
		n.remark(Unsupported, "<%s> lies outside any <Module_Schedule>, so it is not checked; move it inside one",
			n.Tag)
	}
	for n := range root.children("Module_Schedule") {
		m.Schedules = append(m.Schedules, classicSchedule(n, len(m.Schedules), partitions))
	}
	if only, ok := root.first("Module_Schedule"); ok && len(m.Schedules) == 1 {
		// AIR starts with its only schedule, whatever that says.
		m.Schedules[0].Initial = m.Schedules[0].Initial || !only.has("InitialModuleSchedule") || m.Dialect == AIR
	}
	for n := range root.items("Connection_Table", "Channel") {
		m.Channels = append(m.Channels, nestedChannel(n, func(end node) (*Reference, string) {
			if end.Tag != "Standard_Partition" {
				return nil, ""
			}
			end.expect("PartitionIdentifier", "PartitionName", "PortName", "PhysicalAddress")
			return classicRef(end), end.text("PortName")
		}))
	}
	for n := range root.children("System_HM_Table", "Module_HM_Table", "Partition_HM_Table") {
		m.HealthTables = append(m.HealthTables, classicHealthTable(n))
	}
}

func classicRef(n node) *Reference {
	name := n.label("PartitionName")
	if name != "" && !n.has("PartitionIdentifier") {
		return n.ref("", name)
	}
	return n.ref(n.id("PartitionIdentifier"), name)
}

// classicBoolean is false if the attribute is absent.
func classicBoolean(n node, attribute string, airDefault bool) bool {
	if n.r.module.Dialect == AIR && n.has(attribute) {
		return airBoolean(n, attribute, airDefault)
	}
	return optional(n, attribute, boolean, false)
}

func classicPartition(n node) *Partition {
	if n.r.module.Dialect != AIR {
		readQueueingAsQueuing(n)
	}
	n.expect("PartitionIdentifier", "PartitionName").contains("Sampling_Port", "Queuing_Port", "PartitionConfiguration")
	n.remarkIgnoredCore()
	p := &Partition{
		Position:    n.Position,
		ID:          n.id("PartitionIdentifier"),
		Name:        n.label("PartitionName"),
		VirtualCPUs: airVirtualCPUs(n),
	}
	for port := range n.children("Sampling_Port", "Queuing_Port") {
		port.expect("Name", "PortName", "Direction", "MaxMessageSize", "MaxNbMessages", "RefreshRateSeconds")
		p.Ports = append(p.Ports, Port{
			Position:    port.Position,
			Name:        port.text(port.either("Name", "PortName")),
			Kind:        kindByTag(port),
			Direction:   port.direction("Direction"),
			MessageSize: required(port, "MaxMessageSize", byteCount),
			Depth:       optional(port, "MaxNbMessages", count, 0),
			Refresh:     n.r.module.Truncate(port.refresh("RefreshRateSeconds", inSeconds)),
		})
	}
	return p
}

// readQueueingAsQueuing is for a spelling that generators write and some kernels take.
func readQueueingAsQueuing(partition node) {
	for port := range partition.children("Queueing_Port") {
		port.remarkSlip(false, "the schema has no element <Queueing_Port>; it is read as <Queuing_Port>, so write that")
		port.Tag = "Queuing_Port"
	}
}

func classicMemory(n node, owner *Partition) {
	for area := range n.contains("Memory_Requirements").children("Memory_Requirements") {
		area.expect("SizeBytes", "PhysicalAddress")
		a := Area{
			Position: area.Position,
			Start:    optional(area, "PhysicalAddress", byteCount, 0),
			Size:     required(area, "SizeBytes", byteCount),
			Placed:   area.has("PhysicalAddress"),
		}
		if owner != nil {
			owner.Areas = append(owner.Areas, a)
		}
	}
}

func classicSchedule(n node, index int, partitions partitionIndex) *Schedule {
	n.expectInSchedule("MajorFrameSeconds", "ScheduleIdentifier", "ScheduleName", "InitialModuleSchedule")
	n.containsInSchedule(Suspect, "Partition_Schedule")
	s := &Schedule{
		Position: n.Position,
		ID:       NormalID(optional(n, "ScheduleIdentifier", name, strconv.Itoa(index))),
		Name:     n.label("ScheduleName"),
		Initial:  classicBoolean(n, "InitialModuleSchedule", true),
	}
	frame := n.scheduleTime(s, MajorFrame, nil, "MajorFrameSeconds", positive(inSeconds))
	var windows int
	for child := range n.children("Partition_Schedule") {
		windows += len(child.Child)
	}
	s.Windows = make([]Window, 0, windows)
	for child := range n.children("Partition_Schedule") {
		classicAllocation(child, s, partitions)
	}
	s.setFrame(frame)
	return s
}

func classicAllocation(n node, s *Schedule, partitions partitionIndex) {
	n.expectInSchedule("PartitionIdentifier", "PartitionName", "PeriodSeconds", "PeriodDurationSeconds", "Core",
		"CoreId", "SetModuleSchedule", "ScheduleChangeAction")
	n.containsInSchedule(Suspect, "Window_Schedule", "WindowConfiguration")
	a := &Allocation{Position: n.Position, Partition: classicRef(n)}
	a.Period = n.scheduleTime(s, PartitionPeriod, a.Partition, "PeriodSeconds", positive(inSeconds))
	a.Duration = n.scheduleTime(s, DeclaredDuration, a.Partition, "PeriodDurationSeconds", inSeconds)
	a.Partition.InSchedule = true
	s.Allocations = append(s.Allocations, a)

	core, stated := classicCore(n, 0, false)
	_, hasWindows := n.first("Window_Schedule")
	if p := partitions.find(a.Partition); p != nil && stated && !hasWindows && p.Cores == nil {
		p.Cores = []int{core}
	}
	lists := airCoreLists(n)
	attributes := []string{
		"WindowIdentifier", "WindowStartSeconds", "WindowDurationSeconds", "PartitionPeriodStart", "Core", "CoreId",
	}
	if n.r.module.Dialect == AIR {
		attributes = append(attributes, "Cores")
	}
	for child := range n.children("Window_Schedule") {
		child.expectInSchedule(attributes...)
		child.containsInSchedule(Suspect)
		w := Window{
			ID: child.optionalID("WindowIdentifier"), Partition: a.Partition, Allocation: a,
			Start:       child.scheduleTime(s, WindowStart, a.Partition, "WindowStartSeconds", inSeconds),
			Duration:    child.scheduleTime(s, WindowDuration, a.Partition, "WindowDurationSeconds", inSeconds),
			PeriodStart: classicBoolean(child, "PartitionPeriodStart", false),
		}
		w.Core, w.CoreStated = classicCore(child, core, stated)
		cores := []int{w.Core}
		if n.r.module.Dialect == AIR {
			cores = lists.coresOf(child, w, s)
			w.CoreStated = true
		}
		for virtual, physical := range cores {
			w.VirtualCPU = virtual
			w.Core = physical
			child.addWindow(s, w)
		}
	}
	lists.remarkStrays()
}

func classicCore(n node, inherited int, stated bool) (int, bool) {
	attribute := n.either("Core", "CoreId")
	return optional(n, attribute, coreNumber, inherited), stated || n.has(attribute)
}

func classicHealthTable(n node) HealthTable {
	t := HealthTable{Position: n.Position, Scope: map[string]HealthScope{
		"System_HM_Table": SystemLevels, "Module_HM_Table": ModuleActions, "Partition_HM_Table": PartitionActions,
	}[n.Tag]}
	n.expect("PartitionIdentifier", "PartitionName")
	if n.has("PartitionIdentifier") || n.label("PartitionName") != "" {
		t.Owner = classicRef(n)
	}
	for state := range n.contains("System_State_Entry").children("System_State_Entry") {
		id := state.expect("SystemState").id("SystemState")
		state.contains("Error_ID_Level", "Error_ID_Action")
		for e := range state.children("Error_ID_Level", "Error_ID_Action") {
			e.expect("ErrorIdentifier", "ErrorLevel", "ErrorCode", "Action")
			entry := HealthEntry{
				Position: e.Position, State: id, Error: e.id("ErrorIdentifier"), Code: e.label("ErrorCode"),
				Group: state.Position,
			}
			if e.Tag == "Error_ID_Level" {
				entry.Level = e.text("ErrorLevel")
			} else {
				entry.Action = e.text("Action")
			}
			t.Entries = append(t.Entries, entry)
		}
	}
	return t
}
