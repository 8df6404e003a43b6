package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

// portIndex finds the ports that channel ends name.
type portIndex map[portName]*arinc.Port

type portName struct {
	partition *arinc.Partition
	name      string
}

func (n portName) String() string { return fmt.Sprintf("port %q of %q", n.name, n.partition.Label()) }

func indexPorts(m *arinc.Module) portIndex {
	index := portIndex{}
	for _, p := range m.Partitions {
		for i := range p.Ports {
			if key := (portName{p, p.Ports[i].Name}); index[key] == nil {
				index[key] = &p.Ports[i]
			}
		}
	}
	return index
}

// of returns nil for an end that is outside the module or names no port.
func (index portIndex) of(e arinc.Endpoint) *arinc.Port {
	if e.Partition == nil {
		return nil
	}
	return index[portName{e.Partition.Partition, e.Port}]
}

func nameOf(e arinc.Endpoint) string {
	return fmt.Sprintf("port %q of %q", e.Port, e.Partition.Label())
}

func partitionsOf(c arinc.Channel) []*arinc.Partition {
	const most = 16
	var partitions []*arinc.Partition
	for _, e := range c.Endpoints[:min(len(c.Endpoints), most)] {
		if e.Partition != nil {
			partitions = append(partitions, e.Partition.Partition)
		}
	}
	return about(partitions...)
}

// needsKnownPorts skips a channel rule where ends cannot be resolved. It reports
// whether any can.
func (p *Pass) needsKnownPorts() bool {
	distinct := p.needsDistinctPartitions()
	for _, partition := range p.Module.Partitions {
		if partition.PortsUnknown && len(p.Module.Channels) > 0 {
			p.Skip(fmt.Sprintf("the ports of %q are not known", partition.Label()))
		}
	}
	return distinct
}

var channelEndpoint = Rule{
	Name: "channel-endpoint", Severity: Error,
	Doc: `A channel names a port that does not exist or points the wrong way, or does not have one source.
It also covers a port in two channels, and a queuing channel with several destinations. Where a kernel accepts
one of these, it is a warning. A channel with no ends at all is passed over as a placeholder, unless the kernel
refuses it. AIR refuses an end outside the module.`,
	Run: func(p *Pass) {
		if !p.needsKnownPorts() {
			return
		}
		ports, used := indexPorts(p.Module), map[*arinc.Port]arinc.Position{}
		for _, c := range p.Module.Channels {
			for _, e := range c.Endpoints {
				p.checkEndpoint(e, ports.of(e), used)
			}
			p.checkChannelShape(c, ports)
		}
	},
}

func (p *Pass) checkEndpoint(e arinc.Endpoint, port *arinc.Port, used map[*arinc.Port]arinc.Position) {
	if e.Partition == nil {
		message := "this end lies outside the module, which this kernel does not support; connect a partition's port"
		p.Report(Finding{Severity: p.grade(kernel.ExternalEnd), Position: e.Position, Message: message})
		return
	}
	if e.Partition.Partition == nil || e.Partition.Partition.PortsUnknown {
		return
	}
	partition := e.Partition.Partition
	f := Finding{Position: e.Position, Partitions: about(partition)}
	first, taken := used[port]
	switch {
	case port == nil:
		var names []string
		for _, candidate := range partition.Ports[:min(len(partition.Ports), 500)] {
			names = append(names, candidate.Name)
		}
		wayOut := p.speller.wayOut(e.Port, names, "declare it, or correct the name")
		f.Message = fmt.Sprintf("%q has no port %q; %s", partition.Label(), e.Port, wayOut)
	case port.Direction != e.Direction:
		f.Message = fmt.Sprintf("%s is the channel's %s but is declared as a %s; correct one of them",
			nameOf(e), e.Direction, port.Direction)
		f.Related = []Related{{port.Position, "the port is here"}}
		if port.Kind == arinc.Sampling {
			f.Severity = p.grade(kernel.SamplingDirection)
		}
	case taken:
		f.Message = nameOf(e) + " is connected twice; a port belongs to one channel"
		f.Related = []Related{{first, "first connected here"}}
		f.Severity = p.grade(kernel.DestinationInTwo)
		if e.Direction == arinc.Sends {
			f.Severity = p.grade(kernel.SourceInTwoChannels)
		}
	default:
		used[port] = e.Position
		return
	}
	p.Report(f)
}

func (p *Pass) checkChannelShape(c arinc.Channel, ports portIndex) {
	ends, queuing := map[arinc.Direction][]arinc.Endpoint{}, c.Kind == arinc.Queuing
	for _, e := range c.Endpoints {
		ends[e.Direction] = append(ends[e.Direction], e)
		if port := ports.of(e); c.Kind == "" && port != nil && e.Direction == arinc.Sends {
			queuing = port.Kind == arinc.Queuing
		}
	}
	sources, destinations := ends[arinc.Sends], ends[arinc.Receives]
	f := Finding{Position: c.Position, Partitions: partitionsOf(c)}
	switch {
	case len(c.Endpoints) == 0:
		f.Severity = p.grade(kernel.EmptyChannel)
		f.Message = "the channel has no ends; add them, or remove the channel"
	case len(sources) > 1:
		f.Position = sources[1].Position
		f.Related = []Related{{sources[0].Position, "the first source is here"}}
		f.Message = fmt.Sprintf("the channel has %d sources; give each its own channel", len(sources))
	case len(sources) == 0:
		f.Severity = p.grade(kernel.ChannelLacksAnEnd)
		f.Message = "the channel has no source; add one, or remove the channel"
		f.Related = []Related{{destinations[0].Position, "its destination is here"}}
	case len(destinations) == 0:
		f.Severity = p.grade(kernel.ChannelLacksAnEnd)
		f.Message = "the channel has no destination; add one, or remove the channel"
		f.Related = []Related{{sources[0].Position, "its source is here"}}
	case queuing && len(destinations) > 1:
		f.Severity = p.grade(kernel.QueueHasTwoReceivers)
		f.Position = destinations[1].Position
		f.Message = fmt.Sprintf("the queuing channel has %d destinations; give each its own channel", len(destinations))
	default:
		return
	}
	p.Report(f)
}

var channelMismatch = Rule{
	Name: "channel-mismatch", Severity: Error,
	Doc: `The ports of a channel differ in kind or in size.
A destination that is smaller than the source is an error. A larger one is a warning, though JetOS allows it and
AIR refuses it. AIR also wants equal queue depths and refresh periods.`,
	Run: func(p *Pass) {
		if !p.needsKnownPorts() {
			return
		}
		ports := indexPorts(p.Module)
		for _, c := range p.Module.Channels {
			p.checkEnds(c, ports)
		}
	},
}

// checkEnds reports every end, so that one which is accepted hides no other.
func (p *Pass) checkEnds(c arinc.Channel, ports portIndex) {
	var source *arinc.Port
	var sourceIsFaulty bool
	for _, e := range c.Endpoints {
		if source == nil && e.Direction == arinc.Sends {
			source = ports.of(e)
			sourceIsFaulty = source != nil && c.Kind != "" && source.Kind != c.Kind
		}
	}
	for _, e := range c.Endpoints {
		port := ports.of(e)
		f := Finding{Position: e.Position, Partitions: partitionsOf(c)}
		switch {
		case port == nil:
			continue
		case c.Kind != "" && port.Kind != c.Kind:
			f.Message = fmt.Sprintf("%s is a %s port in a %s channel; make them the same kind",
				nameOf(e), port.Kind, c.Kind)
			f.Related = []Related{{port.Position, "the port is here"}}
		case source == nil || sourceIsFaulty || e.Direction == arinc.Sends:
			continue
		default:
			var difference string
			f.Severity, difference = p.difference(source, port)
			f.Message = nameOf(e) + " " + difference + "; make them agree"
			f.Related = []Related{
				{source.Position, "the source port is here"},
				{port.Position, "the destination port is here"},
			}
		}
		p.Report(f)
	}
}

func (p *Pass) difference(source, destination *arinc.Port) (Severity, string) {
	sizes := func() string {
		return fmt.Sprintf("takes messages of %d bytes but its source sends up to %d",
			destination.MessageSize, source.MessageSize)
	}
	switch {
	case source.Kind != destination.Kind:
		return Error, fmt.Sprintf("is a %s port but its source is a %s port", destination.Kind, source.Kind)
	case source.MessageSize > destination.MessageSize:
		return Error, sizes()
	case source.MessageSize < destination.MessageSize:
		return p.grade(kernel.ReceiverIsLarger), sizes()
	case source.Depth != destination.Depth:
		return p.grade(kernel.DepthsDiffer), fmt.Sprintf("queues %d messages but its source queues %d",
			destination.Depth, source.Depth)
	case source.Refresh != destination.Refresh:
		return p.grade(kernel.RefreshesDiffer), fmt.Sprintf("has a refresh period of %v but its source has %v",
			destination.Refresh, source.Refresh)
	}
	return accepted, ""
}

var portUnconnected = Rule{
	Name: "port-unconnected", Severity: Warning,
	Doc: `A port is in no channel.
AIR refuses it. A port that a faulty channel end evidently means is not reported again.`,
	Run: func(p *Pass) {
		if !p.needsKnownPorts() {
			return
		}
		type side struct {
			partition *arinc.Partition
			direction arinc.Direction
		}
		ports, connected := indexPorts(p.Module), map[*arinc.Port]bool{}
		strayEnds, strayNames := map[side]int{}, map[string]bool{}
		for _, c := range p.Module.Channels {
			var strays []arinc.Endpoint
			for _, e := range c.Endpoints {
				if port := ports.of(e); port != nil {
					connected[port] = true
				} else if e.Partition != nil {
					strays = append(strays, e)
				}
			}
			// With several faulty ends, the channel is stale rather than misspelt.
			if len(strays) == 1 {
				strayEnds[side{strays[0].Partition.Partition, strays[0].Direction}]++
				strayNames[strays[0].Port] = true
			}
		}
		for _, partition := range p.Module.Partitions {
			loose := map[arinc.Direction][]arinc.Port{}
			for i, port := range partition.Ports {
				if !connected[ports[portName{partition, port.Name}]] && !strayNames[port.Name] {
					loose[port.Direction] = append(loose[port.Direction], partition.Ports[i])
				}
			}
			for _, direction := range []arinc.Direction{arinc.Sends, arinc.Receives} {
				if len(loose[direction]) <= strayEnds[side{partition, direction}] {
					continue
				}
				for _, port := range loose[direction] {
					p.Report(Finding{
						Severity:   p.grade(kernel.UnconnectedPort),
						Position:   port.Position,
						Partitions: about(partition),
						Message: fmt.Sprintf("port %q of %q is in no channel; connect it, or remove it",
							port.Name, partition.Label()),
					})
				}
			}
		}
	},
}
