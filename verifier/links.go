package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// link is a channel's way from its source to one of its destinations. Either may lie
// outside the module, and then has no partition.
type link struct {
	source, destination portName
	position            arinc.Position // of the destination's refresh period or depth
	kind                arinc.PortKind // empty if it is not known
	refresh             arinc.Duration // or 0
	depth               int64          // or 0
	// isNeverValid means that the kernel takes the lack of a refresh period for one of 0.
	isNeverValid bool
	// sourceDepth is what the kernel holds back at the source once the depth is reached.
	sourceDepth int64
}

func portOf(e arinc.Endpoint) portName {
	if e.Partition == nil {
		return portName{name: e.Port}
	}
	return portName{e.Partition.Partition, e.Port}
}

// linksOf leaves to channel-endpoint a channel without exactly one source.
func linksOf(m *arinc.Module) []*link {
	if len(m.Channels) == 0 {
		return nil
	}
	ports := indexPorts(m)
	var links []*link
	for _, c := range m.Channels {
		at := slices.IndexFunc(c.Endpoints, func(e arinc.Endpoint) bool { return e.Direction == arinc.Sends })
		for _, e := range c.Endpoints {
			if at >= 0 && e.Direction == arinc.Receives {
				links = append(links, newLink(m, c, c.Endpoints[at], e, ports))
			}
		}
	}
	return links
}

func newLink(m *arinc.Module, c arinc.Channel, from, to arinc.Endpoint, ports portIndex) *link {
	source := cmp.Or(ports.of(from), &arinc.Port{})
	destination := cmp.Or(ports.of(to), &arinc.Port{})
	l := &link{
		source: portOf(from), destination: portOf(to), position: c.Position,
		kind:    cmp.Or(c.Kind, destination.Kind, source.Kind),
		refresh: cmp.Or(destination.Refresh, c.Refresh),
		depth:   cmp.Or(destination.Depth, c.Depth),
	}
	l.isNeverValid = l.refresh == 0 && kernelOf(m).RefreshDefaultsToZero
	if c.Depth == 0 && c.Refresh == 0 && !l.isNeverValid {
		l.position = cmp.Or(destination.Position, c.Position)
	}
	switch {
	case kernelOf(m).QueuesAtBothEnds:
		l.sourceDepth = source.Depth
	case source.Depth > 0 && (l.depth == 0 || source.Depth < l.depth):
		// It is not known which end sizes the queue.
		l.depth = source.Depth
		l.position = source.Position
	}
	return l
}

// capacity is how many messages can wait before one is refused, or 0 if that is not known.
func (l *link) capacity() int64 {
	if l.depth == 0 {
		return 0
	}
	return l.depth + l.sourceDepth
}

// joinsPartitions reports whether enough is known of both ends to time the link.
func (l *link) joinsPartitions() bool {
	return l.source.partition != nil && l.destination.partition != nil && l.kind != ""
}
