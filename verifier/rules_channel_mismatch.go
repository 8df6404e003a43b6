package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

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
