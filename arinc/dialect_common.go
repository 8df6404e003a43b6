package arinc

import "strings"

// Shapes of ports, channels and tables that several dialects share.

func kindByTag(n node) PortKind {
	if strings.HasPrefix(n.Tag, "Sampling") {
		return Sampling
	}
	return Queuing
}

func directionByTag(n node) Direction {
	if strings.HasSuffix(n.Tag, "Source") {
		return Sends
	}
	return Receives
}

// nestedChannel reads a channel whose Source and Destination wrap their ends.
// The port function returns nil for an end outside the module.
func nestedChannel(n node, port func(end node) (*Reference, string)) Channel {
	n.expect("ChannelIdentifier", "ChannelName").contains("Source", "Destination")
	c := Channel{Position: n.Position, ID: n.optionalID("ChannelIdentifier"), Name: n.label("ChannelName")}
	for side := range n.children("Source", "Destination") {
		ends := []string{"Standard_Partition", "Pseudo_Partition", "Port_Ref", "UDP"}
		for end := range side.contains(ends...).children(ends...) {
			e := Endpoint{Position: end.Position, Direction: directionByTag(side)}
			e.Partition, e.Port = port(end)
			c.Endpoints = append(c.Endpoints, e)
		}
	}
	return c
}

// readFlatChannels reads channels whose element gives the kind, and whose Source
// and Destination name the port themselves.
func readFlatChannels(table node, port func(end node) (*Reference, string)) {
	for n := range table.contains("SamplingChannel", "QueuingChannel").children("SamplingChannel", "QueuingChannel") {
		c := Channel{Position: n.Position, Kind: kindByTag(n), Depth: channelDepth(n), Refresh: channelRefresh(n)}
		ends := []string{"Source", "Destination", "ExternalSource", "ExternalDestination"}
		for end := range n.contains(ends...).children(ends...) {
			e := Endpoint{Position: end.Position, Direction: directionByTag(end)}
			if !strings.HasPrefix(end.Tag, "External") {
				e.Partition, e.Port = port(end)
			}
			c.Endpoints = append(c.Endpoints, e)
		}
		n.r.module.Channels = append(n.r.module.Channels, c)
	}
}

// channelDepth and channelRefresh take a faulty value for none. The kernel's schema reports it.
func channelDepth(n node) int64 {
	for _, attribute := range []string{"maxNoMessages", "maxNbMessages"} {
		text, _ := n.attribute(attribute)
		if depth, err := count(text); err == nil {
			return depth
		}
	}
	return 0
}

func channelRefresh(n node) Duration {
	m := n.r.module
	for _, attribute := range []string{"refreshPeriod", "validPeriod"} {
		text, _ := n.attribute(attribute)
		refresh, err := withUnit(text)
		switch {
		case err != nil || kindByTag(n) != Sampling:
		case m.Dialect == XNG:
			return refresh
		default:
			return min(refresh, xtratumTime(text, m.Edition))
		}
	}
	return 0
}

// eventTable reads a health-monitor table that is a list of Event elements.
func eventTable(n node, scope HealthScope) HealthTable {
	t := HealthTable{Position: n.Position, Scope: scope}
	for e := range n.contains("Event").children("Event") {
		t.Entries = append(t.Entries, HealthEntry{
			Position: e.expect("name", "action").Position,
			Error:    e.text("name"),
			Action:   e.text("action"),
		})
	}
	return t
}

// sizedPort reads the attributes that the newer layout, Deos and JetOS give a port alike.
func sizedPort(port node, direction Direction) Port {
	return Port{
		Position:    port.Position,
		Name:        port.text("Name"),
		Kind:        kindByTag(port),
		Direction:   direction,
		MessageSize: required(port, "MaxMessageSize", byteCount),
		Depth:       optional(port, "MaxNbMessage", count, 0),
	}
}

// endAt returns the end of a channel at the port that n declares.
func (n node) endAt(p *Partition, port Port) Endpoint {
	return Endpoint{Position: n.Position, Direction: port.Direction, Partition: n.ref("", p.Name), Port: port.Name}
}

// channelToOutside is for a port that a driver serves, where the dialect writes no channel.
func channelToOutside(inside Endpoint) Channel {
	outside := Endpoint{Position: inside.Position, Direction: Sends}
	if inside.Direction == Sends {
		outside.Direction = Receives
	}
	return Channel{Position: inside.Position, Endpoints: []Endpoint{inside, outside}}
}

// commonPeriod returns the least common multiple of the periods.
func commonPeriod(schedule node, allocations []*Allocation) Duration {
	frame := Duration(1)
	for _, a := range allocations {
		common, ok := CommonMultiple(frame, a.Period)
		if !ok {
			schedule.fail("the major frame, the least common multiple of the periods, %v; "+
				"use periods that divide one another", errTooLong)
			break
		}
		frame = common
	}
	return frame
}
