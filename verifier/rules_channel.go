package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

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
