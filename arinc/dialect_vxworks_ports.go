package arinc

import "strings"

// vxworksPorts knows the ports of partitions and pseudo-partitions, whose names ignore case.
type vxworksPorts struct {
	declared map[vxworksPortName]string // as each is spelt there
	isPseudo map[string]bool
	// selfContained are the ports that need no channel, in the order of the file.
	selfContained []Endpoint
	connected     map[vxworksPortName]bool
}

type vxworksPortName struct{ partition, lowerCasePort string }

func portNamed(partition, port string) vxworksPortName {
	return vxworksPortName{partition, strings.ToLower(port)}
}

// readVxWorksPorts gives each partition the ports of its applications, and reads the channels.
func readVxWorksPorts(root node, partitions []node) {
	m := root.r.module
	all := vxworksPorts{
		declared: map[vxworksPortName]string{}, isPseudo: map[string]bool{}, connected: map[vxworksPortName]bool{},
	}
	applications := map[string]node{}
	for n := range root.items("Applications", "Application") {
		applications[n.expect("Name").contains("ApplicationDescription").text("Name")] = n
	}
	for i, n := range partitions {
		for description := range n.children("PartitionDescription") {
			all.readDescription(description, m.Partitions[i], applications)
		}
	}
	for n := range root.path("Partitions", "PseudoPartition") {
		pseudo := &Partition{Name: n.text("Name")}
		all.isPseudo[pseudo.Name] = true
		for description := range n.children("PseudoPartitionDescription") {
			all.readPorts(description, pseudo)
		}
	}
	for n := range root.items("Connections", "Channel") {
		m.Channels = append(m.Channels, all.channel(n))
	}
	for _, e := range all.selfContained {
		if !all.connected[portNamed(e.Partition.Name, e.Port)] {
			m.Channels = append(m.Channels, channelToOutside(e))
		}
	}
}

func (all *vxworksPorts) readDescription(description node, p *Partition, applications map[string]node) {
	for reference := range description.contains("Application", "Ports").children("Application") {
		application, found := applications[reference.expect("NameRef").text("NameRef")]
		if !found {
			p.PortsUnknown = true
			reference.remarkOnValue(Refused, "NameRef", "names no application; declare it, or correct the name")
			continue
		}
		for own := range application.children("ApplicationDescription") {
			all.readPorts(own.contains("Ports"), p)
		}
	}
	all.readPorts(description, p)
}

func (all *vxworksPorts) readPorts(description node, p *Partition) {
	for list := range description.children("Ports") {
		for n := range list.contains("SamplingPort", "QueuingPort").children("SamplingPort", "QueuingPort") {
			if !n.countPort() {
				return
			}
			n.expect("Name", "Direction", "MessageSize", "QueueLength", "RefreshRate", "Attribute")
			port := Port{
				Position:    n.Position,
				Name:        n.text("Name"),
				Kind:        kindByTag(n),
				Direction:   n.direction("Direction"),
				MessageSize: required(n, "MessageSize", byteCount),
				Depth:       optional(n, "QueueLength", count, 0),
				Refresh:     n.refresh("RefreshRate", inSeconds),
			}
			p.Ports = append(p.Ports, port)
			all.declared[portNamed(p.Name, port.Name)] = port.Name
			if use := n.label("Attribute"); use != "" && use != "LOCAL_PORT" && !all.isPseudo[p.Name] {
				all.selfContained = append(all.selfContained, n.endAt(p, port))
			}
		}
	}
}

// countPort keeps an application that many partitions use from multiplying its ports without end.
func (n node) countPort() bool {
	n.r.ports++
	if n.r.ports == maxElements {
		n.fail("the module exceeds the limit of %d ports", maxElements)
	}
	return n.r.ports < maxElements
}

func (all *vxworksPorts) channel(n node) Channel {
	c := Channel{Position: n.Position, ID: n.expect("Id").optionalID("Id")}
	for end := range n.contains("Source", "Destination").children("Source", "Destination") {
		end.expect("PartitionNameRef", "PortNameRef")
		e := Endpoint{Position: end.Position, Direction: directionByTag(end), Port: end.text("PortNameRef")}
		name := portNamed(end.text("PartitionNameRef"), e.Port)
		spelling, isDeclared := all.declared[name]
		all.connected[name] = true
		if isDeclared {
			e.Port = spelling
		}
		if !all.isPseudo[name.partition] {
			e.Partition = end.refByName("PartitionNameRef")
		} else if !isDeclared {
			end.remarkOnValue(Refused, "PortNameRef",
				"names no port of its pseudo-partition; declare it, or correct it")
		}
		c.Endpoints = append(c.Endpoints, e)
	}
	return c
}
