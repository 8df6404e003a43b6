package arinc

import (
	"cmp"
	"slices"
	"strconv"
)

// readNewLayout reads the MODULE layout of newer editions of the standard.
func readNewLayout(root node) {
	m := root.contains("Partitions", "Schedules", "Connection_Table", "HealthMonitoring").r.module
	root.setDialect(NewLayout, "")
	m.Name = cmp.Or(root.label("Name"), root.label("ModuleName"))
	var entries []*layoutPartition
	for n := range root.items("Partitions", "Partition") {
		if entry := readLayoutPartition(n); entry != nil {
			entries = append(entries, entry)
			m.Partitions = append(m.Partitions, entry.Partition)
		}
	}
	byName := map[string]*layoutPartition{}
	for _, entry := range slices.Backward(entries) {
		byName[entry.Name] = entry
	}
	schedules := slices.Collect(root.children("Schedules"))
	for i, n := range schedules {
		s := layoutSchedule(n, i, byName, len(schedules) == 1)
		if len(schedules) == 1 {
			// With one schedule, a partition's periodicity binds even if it has no window.
			for _, entry := range entries {
				entry.allocationIn(s)
			}
		}
		s.setFrame(layoutFrame(n, s))
		m.Schedules = append(m.Schedules, s)
	}
	for table := range root.children("Connection_Table") {
		for n := range table.contains("SamplingChannel", "QueuingChannel").children("SamplingChannel",
			"QueuingChannel") {
			m.Channels = append(m.Channels, layoutChannel(n))
		}
		for n := range table.children("Channel") {
			n.remark(Suspect, "<Channel> belongs to the classic layout and is not read; "+
				"write <SamplingChannel> or <QueuingChannel>")
		}
	}
	// Channels can name ports that no partition declares.
	if _, declared := root.first("Partitions", "Partition", "PartitionPorts"); !declared && m.Channels != nil {
		for _, p := range m.Partitions {
			p.PortsUnknown = true
		}
	}
	for n := range root.children("HealthMonitoring") {
		layoutHealthTables(n)
	}
}

const multiCoreNamespace = "ARINC_653_ModuleMC_NS"

// hasNewLayout reports whether an ARINC_653_Module root holds that layout, and not the classic one.
func hasNewLayout(root node) bool {
	_, hasNewPartition := root.first("Partitions", "Partition", "PartitionDefinition")
	_, hasClassicPart := root.extension("Partition", "Module_Schedule")
	return !hasClassicPart && (hasNewPartition || root.namespace == multiCoreNamespace)
}

func readMultiCoreLayout(root node) {
	readNewLayout(root)
	if n, ok := root.first("Schedules"); ok {
		n.remark(Assumed, "times are taken to be in nanoseconds, as under a <MODULE> root; "+
			"no tool of the vendor has confirmed that")
	}
}

// layoutPartition keeps what a partition says about its own scheduling.
type layoutPartition struct {
	*Partition
	schedule   *Schedule // the one that allocation belongs to
	allocation *Allocation
}

func readLayoutPartition(n node) *layoutPartition {
	n.contains("PartitionDefinition", "PartitionPeriodicity", "CoreAffinity", "PartitionPorts", "MemoryRegions")
	definition, ok := n.only("PartitionDefinition")
	if !ok {
		n.fail("<Partition> lacks the required <PartitionDefinition>; add it")
		return nil
	}
	definition.expect("Name", "Identifier", "Affinity")
	p := &layoutPartition{
		Partition: &Partition{
			Position: definition.Position,
			ID:       definition.optionalID("Identifier"),
			Name:     definition.text("Name"),
		},
	}
	if periodicity, ok := n.only("PartitionPeriodicity"); ok {
		periodicity.expectInSchedule("Period", "Duration")
		p.Periodicity = &Allocation{
			Position:  periodicity.Position,
			Partition: periodicity.ref("", p.Name),
			Period:    required(periodicity, "Period", positive(inNanoseconds)),
			Duration:  required(periodicity, "Duration", inNanoseconds),
		}
	}
	for mapping := range n.items("CoreAffinity", "CoreMapping") {
		mapping.expectInSchedule("LogicalCoreId", "PhysicalCoreId")
		p.Cores = append(p.Cores, required(mapping, "PhysicalCoreId", coreNumber))
	}
	if optional(definition, "Affinity", count, 0) > 0 && p.Cores == nil {
		definition.remark(Assumed,
			"Affinity asks for several cores without naming them, so the partition is taken to run on one")
	}
	for holder := range n.items("PartitionPorts", "PartitionPort") {
		for port := range holder.contains("SamplingPort", "QueuingPort").children("SamplingPort", "QueuingPort") {
			p.Ports = append(p.Ports, sizedPort(port, port.direction("Direction")))
		}
	}
	for region := range n.items("MemoryRegions", "MemoryRegion") {
		region.expect("Size", "Address")
		p.Areas = append(p.Areas, Area{
			Position: region.Position,
			Start:    optional(region, "Address", byteCount, 0),
			Size:     required(region, "Size", byteCount),
			Placed:   region.has("Address"),
		})
	}
	return p
}

func (p *layoutPartition) allocationIn(s *Schedule) *Allocation {
	if p.Periodicity != nil && p.schedule != s {
		own := *p.Periodicity
		p.schedule = s
		p.allocation = &own
		s.Allocations = append(s.Allocations, &own)
	}
	return p.allocation
}

func layoutSchedule(n node, index int, byName map[string]*layoutPartition, only bool) *Schedule {
	n.expectInSchedule("MajorFrameDuration", "ScheduleIdentifier", "ScheduleName", "InitialModuleSchedule")
	n.containsInSchedule(Suspect, "PartitionTimeWindow")
	s := &Schedule{
		Position: n.Position,
		ID:       NormalID(optional(n, "ScheduleIdentifier", name, strconv.Itoa(index))),
		Name:     n.label("ScheduleName"),
		Initial:  optional(n, "InitialModuleSchedule", boolean, only),
	}
	for child := range n.children("PartitionTimeWindow") {
		child.expectInSchedule("PartitionNameRef", "Offset", "Duration", "PeriodicProcessingStart")
		child.containsInSchedule(Suspect)
		w := Window{
			Partition:   child.refByName("PartitionNameRef"),
			PeriodStart: optional(child, "PeriodicProcessingStart", boolean, false),
			Start:       required(child, "Offset", inNanoseconds),
			Duration:    required(child, "Duration", inNanoseconds),
		}
		cores := []int{0}
		if p := byName[w.Partition.Name]; p != nil {
			w.Allocation = p.allocationIn(s)
			w.CoreStated = p.Cores != nil
			if w.CoreStated {
				cores = p.Cores
			}
		}
		for i := 0; i < len(cores) && !n.r.failed(); i++ {
			w.VirtualCPU = i
			w.Core = cores[i]
			child.addWindow(s, w)
		}
	}
	return s
}

// layoutFrame falls back on the least common multiple of the periods.
func layoutFrame(n node, s *Schedule) Duration {
	if n.has("MajorFrameDuration") || n.r.failed() {
		return optional(n, "MajorFrameDuration", positive(inNanoseconds), 0)
	}
	if len(s.Allocations) == 0 {
		n.fail("the major frame is unknown; give MajorFrameDuration here, or a PartitionPeriodicity for each partition")
	}
	return commonPeriod(n, s.Allocations)
}

// layoutChannel reads one whose element gives the kind, and whose sides hold ports.
func layoutChannel(n node) Channel {
	n.expect("ChannelIdentifier", "ChannelName").contains("Source", "Destination", "Destinations")
	c := Channel{
		Position: n.Position, ID: n.optionalID("ChannelIdentifier"), Name: n.label("ChannelName"), Kind: kindByTag(n),
	}
	for side := range n.children("Source", "Destination", "Destinations") {
		for end := range side.contains("StandardPort", "PseudoPort").children("StandardPort", "PseudoPort") {
			e := Endpoint{Position: end.Position, Direction: directionByTag(side)}
			if end.Tag == "StandardPort" {
				e.Partition = classicRef(end.expect("PartitionIdentifier", "PartitionName", "PortName"))
				e.Port = end.text("PortName")
			}
			c.Endpoints = append(c.Endpoints, e)
		}
	}
	return c
}

func layoutHealthTables(n node) {
	scopes := map[string]HealthScope{
		"SystemErrors":     ErrorList,
		"ModuleHM":         ModuleActions,
		"MultiPartitionHM": SharedActions,
		"PartitionHM":      PartitionActions,
	}
	for table := range n.children("SystemErrors", "ModuleHM", "MultiPartitionHM", "PartitionHM") {
		t := HealthTable{
			Position: table.Position,
			Scope:    scopes[table.Tag],
			Name:     table.label("TableName"),
			Base:     table.label("MultiPartitionHMTableNameRef"),
		}
		for e := range table.children("SystemError") {
			t.Entries = append(t.Entries, HealthEntry{Position: e.Position, Error: e.id("ErrorIdentifier")})
		}
		for e := range table.children("ErrorAction") {
			t.Entries = append(t.Entries, HealthEntry{
				Position: e.Position,
				State:    table.optionalID("StateIdentifier"),
				Error:    e.id("ErrorIdentifierRef"),
				Level:    e.label("ErrorLevel"),
				Code:     e.label("ErrorCode"),
				Action:   e.label(e.either("ModuleRecoveryAction", "PartitionRecoveryAction")),
			})
		}
		n.r.module.HealthTables = append(n.r.module.HealthTables, t)
	}
}
