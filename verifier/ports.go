package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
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
