package arinc

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// readJetOS reads JetOS, whose slots run back to back on one core.
func readJetOS(root node) {
	m := root.r.module
	body := root
	for n := range root.children("Module") {
		if body == root {
			body = n
			continue
		}
		n.remark(Unsupported, "only the first <Module> of a file is read, so this one is not checked; "+
			"put it in a file of its own")
	}
	root.r.setDialect(JetOS, jetosEdition(root, body))
	body.contains("Partitions", "Schedule", "Connection_Table")
	for n := range body.items("Partitions", "Partition") {
		jetosPartition(n)
	}
	for n := range body.children("Schedule") {
		m.Schedules = append(m.Schedules, jetosSchedule(n, len(m.Schedules)))
	}
	for n := range body.items("Connection_Table", "Channel") {
		m.Channels = append(m.Channels, nestedChannel(n, jetosPort))
	}
	if _, listed := body.first("Partitions"); !listed && root.Tag == "JetModule" {
		jetosSiblings(root)
	}
}

func jetosEdition(root, body node) Edition {
	if root.Tag == "JetModule" || body != root {
		return LaterJetOS
	}
	for slot := range body.path("Schedule", "Slot") {
		if slot.has("Type") {
			return ""
		}
	}
	return EarlyJetOS
}

func jetosPort(end node) (*Reference, string) {
	switch end.Tag {
	case "Standard_Partition":
		return end.expect("PartitionName", "PortName").refByName("PartitionName"), end.text("PortName")
	case "Port_Ref":
		return end.expect("PartitionNameRef", "PortNameRef").refByName("PartitionNameRef"), end.text("PortNameRef")
	}
	return nil, ""
}

func jetosPartition(n node) {
	m := n.r.module
	definition, ok := n.contains("Definition", "ARINC653_Ports", "HM_Table").only("Definition")
	if !ok {
		n.fail("<Partition> lacks the required <Definition>; add it")
		return
	}
	p := &Partition{Position: definition.Position, Name: definition.expect("Name").text("Name")}
	m.Partitions = append(m.Partitions, p)
	for ports := range n.children("ARINC653_Ports") {
		for port := range ports.contains("Sampling_Port", "Queueing_Port").children("Sampling_Port", "Queueing_Port") {
			port.expect("Name", "Direction", "MaxMessageSize", "MaxNbMessage", "Refresh")
			read := sizedPort(port)
			read.Refresh = port.refresh("Refresh", withUnitOrNanoseconds)
			p.Ports = append(p.Ports, read)
		}
	}
	for table := range n.children("HM_Table") {
		t := HealthTable{Position: table.Position, Scope: PartitionActions}
		for e := range table.contains("Error").children("Error") {
			e.expect("Code", "Level", "ErrorCode", "Action")
			t.Entries = append(t.Entries, HealthEntry{
				Position: e.Position,
				Error:    e.text("Code"),
				Level:    e.label("Level"),
				Code:     e.label("ErrorCode"),
				Action:   e.label("Action"),
			})
		}
		m.HealthTables = append(m.HealthTables, t)
	}
}

func jetosSchedule(n node, index int) *Schedule {
	s := &Schedule{Position: n.containsInSchedule(Unsupported, "Slot").Position, ID: strconv.Itoa(index), Initial: true}
	var now Duration
	var slots int
	for slot := range n.children("Slot") {
		slots++
		slot.expectInSchedule("Type", "Duration", "PartitionNameRef", "PeriodicProcessingStart", "Offset")
		if optional(slot, "Offset", withUnitOrNanoseconds, now) != now {
			slot.remark(Suspect, "the kernel ignores Offset and runs its slots back to back, "+
				"so this one starts elsewhere; correct or remove it")
		}
		length := required(slot, "Duration", withUnitOrNanoseconds)
		kind := optional(slot, "Type", name, "Partition")
		switch {
		case strings.EqualFold(kind, "Partition"):
			slot.addWindow(s, Window{
				Partition: slot.refByName("PartitionNameRef"), Start: now, Duration: length,
				PeriodStart: optional(slot, "PeriodicProcessingStart", boolean, false),
			})
		case !slices.Contains([]string{"spare", "monitor", "gdb", "network"}, strings.ToLower(kind)):
			slot.remark(Unsupported, "the slot type %q is not understood, so whatever runs in it is not checked",
				shorten(kind))
		case slot.has("PartitionNameRef"):
			slot.remark(Suspect, "a slot of the type %q runs no partition, so PartitionNameRef is ignored; "+
				"remove it, or change Type", kind)
		}
		now += length
		if now > MaxDuration {
			slot.fail("the sum of the slots %v", errTooLong)
			break
		}
	}
	if now == 0 && !n.r.failed() {
		n.fail("the schedule takes no time; add a <Slot>")
	}
	if most := n.r.kernel.MostSlots; slots > most {
		n.remark(OverKernelLimit, "the schedule has %d slots, but JetOS counts them in 8 bits and gets %d; "+
			"merge or remove slots until at most %d are left", slots, slots%(most+1), most)
	}
	s.setFrame(now)
	return s
}

// jetosSiblings finds the partitions of a JetModule, which lists none. Its
// build takes each from NAME/config.xml, or from the kernel's own tree.
func jetosSiblings(root node) {
	m, seen := root.r.module, map[string]bool{}
	for _, ref := range m.References {
		if seen[ref.Name] || !ref.InSchedule || root.r.failed() {
			continue
		}
		seen[ref.Name] = true
		path := filepath.Join(filepath.Dir(root.File), ref.Name, "config.xml")
		if !filepath.IsLocal(ref.Name) || !root.r.exists(path) {
			root.r.paths = append(root.r.paths, path)
			m.Partitions = append(m.Partitions, &Partition{Position: ref.Position, Name: ref.Name, PortsUnknown: true})
			root.r.remark(Remark{Kind: Assumed, Position: ref.Position, Message: "there is no " + ref.Name +
				"/config.xml, so the partition is taken to be defined elsewhere and its ports are not checked"})
			continue
		}
		for _, n := range root.include(path, within(root.File)) {
			if n.Tag == "Partition" {
				jetosPartition(n)
			}
		}
	}
}
