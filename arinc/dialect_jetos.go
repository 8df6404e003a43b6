package arinc

import (
	"fmt"
	"path/filepath"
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
	root.setDialect(JetOS, jetosEdition(root, body))
	body.contains("Partitions", "Schedule", "Connection_Table")
	body.keepFirst("Partitions", "Schedule", "Connection_Table")
	for n := range body.items("Partitions", "Partition") {
		jetosPartition(n)
	}
	for n := range body.children("Schedule") {
		m.Schedules = append(m.Schedules, jetosSchedule(n, len(m.Schedules)))
	}
	_, hasNetwork := body.first("Network")
	for n := range body.items("Connection_Table", "Channel") {
		m.Channels = append(m.Channels, jetosChannel(n, hasNetwork))
	}
	if m.Edition == "" && !m.Outline {
		remarkNetworkSlots(body)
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

// jetosChannel keeps the first end of each side, which is all that the kernel's tools connect.
func jetosChannel(n node, hasNetwork bool) Channel {
	c := nestedChannel(n, jetosPort)
	seen := map[Direction]bool{}
	var connected []Endpoint
	for _, e := range c.Endpoints {
		remark := Remark{Kind: Misread, Position: e.Position}
		switch {
		case seen[e.Direction]:
			remark.Message = fmt.Sprintf("JetOS's tools connect only a channel's first %s, so this one is left out; "+
				"give it a channel of its own", e.Direction)
			n.r.remark(remark)
			continue
		case e.Partition == nil && hasNetwork:
			remark.Kind = Caveat
			remark.Message = "only early releases of JetOS take an end outside the module; " +
				"for later ones, connect the port to a system partition"
			n.r.remark(remark)
		case e.Partition == nil:
			remark.Kind = Refused
			remark.Message = "JetOS's tools refuse an end outside the module; connect the port to a system partition"
			n.r.remark(remark)
		}
		seen[e.Direction] = true
		connected = append(connected, e)
	}
	c.Endpoints = connected
	return c
}

// remarkNetworkSlots holds a module to having both networking and a slot for it, or neither.
func remarkNetworkSlots(body node) {
	network, hasNetwork := body.first("Network")
	for slot := range body.path("Schedule", "Slot") {
		if slot.label("Type") != "Network" {
			continue
		}
		if !hasNetwork {
			slot.remark(Refused, "JetOS's tools refuse a network slot in a module without <Network>; remove the slot")
		}
		return
	}
	if hasNetwork {
		network.remark(Refused, `JetOS's tools want a slot for <Network>; add a <Slot Type="Network">`)
	}
}

func jetosDirection(text string) (Direction, error) {
	word, err := oneOf(string(Sends), string(Receives), "out", "in")(text)
	if word == "out" || word == string(Sends) {
		return Sends, err
	}
	return Receives, err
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
	n.keepFirst("ARINC653_Ports", "HM_Table")
	for ports := range n.children("ARINC653_Ports") {
		for port := range ports.contains("Sampling_Port", "Queueing_Port").children("Sampling_Port", "Queueing_Port") {
			port.expect("Name", "Direction", "MaxMessageSize", "MaxNbMessage", "Refresh")
			read := sizedPort(port, required(port, "Direction", jetosDirection))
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
				Error:    e.text(jetosErrorKey(e)),
				Level:    e.label("Level"),
				Code:     e.label("ErrorCode"),
				Action:   e.label("Action"),
			})
		}
		m.HealthTables = append(m.HealthTables, t)
	}
}

// jetosErrorKey is the attribute by which the kernel looks an entry up.
func jetosErrorKey(entry node) string {
	if entry.label("ErrorCode") != "" {
		return "ErrorCode"
	}
	return "Code"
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
