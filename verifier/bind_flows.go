package verifier

import (
	"fmt"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
)

// boundChain is a chain with what its names stand for.
type boundChain struct {
	*arinc.Chain
	schedule   *boundSchedule     // nil for all
	partitions []*arinc.Partition // by step
}

type chainKey struct {
	name     string
	schedule *boundSchedule
}

type trafficKey struct {
	portName
	schedule *boundSchedule // nil for all
}

// flows is what the module and its timing data say of data between partitions.
type flows struct {
	links        []*link
	linksBetween map[[2]*arinc.Partition][]*link
	linksTo      map[portName][]*link
	chains       []*boundChain
	chainByName  map[chainKey]*boundChain
	traffic      map[trafficKey]*arinc.Traffic
}

// chainsIn prefers a chain that names the schedule to a general one of the same name.
func (f *flows) chainsIn(s *boundSchedule) []*boundChain {
	var own []*boundChain
	for _, c := range f.chains {
		if c.schedule == s || c.schedule == nil && f.chainByName[chainKey{c.Name, s}] == nil {
			own = append(own, c)
		}
	}
	return own
}

// linksInto returns those to a port of a partition or, if none is named, from another partition.
func (f *flows) linksInto(to *arinc.Partition, port string, from *arinc.Partition) []*link {
	switch {
	case port != "":
		return f.linksTo[portName{to, port}]
	case from == nil:
		return nil
	}
	return f.linksBetween[[2]*arinc.Partition{from, to}]
}

// trafficAt returns nil if there is none.
func (f *flows) trafficAt(port portName, s *boundSchedule) *arinc.Traffic {
	if specific := f.traffic[trafficKey{port, s}]; specific != nil {
		return specific
	}
	return f.traffic[trafficKey{port, nil}]
}

// flowBinder refuses a name that stands for nothing, since no result could be given.
type flowBinder struct {
	*boundModule
	scheduleIndex scheduleIndex
	ports         map[portName]*arinc.Port
	processes     map[*arinc.Partition]map[string]*arinc.Process
}

func (m *boundModule) bindFlows(timing *arinc.Timing, schedules scheduleIndex) *arinc.Error {
	m.flows = flows{
		links:       linksOf(m.module),
		chainByName: map[chainKey]*boundChain{},
		traffic:     map[trafficKey]*arinc.Traffic{},
	}
	if len(timing.Chains)+len(timing.Traffic) == 0 {
		return nil
	}
	m.flows.linksBetween = map[[2]*arinc.Partition][]*link{}
	m.flows.linksTo = map[portName][]*link{}
	for _, l := range m.flows.links {
		ends := [2]*arinc.Partition{l.source.partition, l.destination.partition}
		m.flows.linksBetween[ends] = append(m.flows.linksBetween[ends], l)
		m.flows.linksTo[l.destination] = append(m.flows.linksTo[l.destination], l)
	}
	b := flowBinder{m, schedules, knownPorts(m.module), processesByName(m.workloads)}
	for i := range timing.Chains {
		if err := b.bindChain(&timing.Chains[i]); err != nil {
			return err
		}
	}
	for i := range timing.Traffic {
		if err := b.bindTraffic(&timing.Traffic[i]); err != nil {
			return err
		}
	}
	return nil
}

// knownPorts adds, to those that are declared, the ends of channels at partitions whose
// declarations are not at hand.
func knownPorts(m *arinc.Module) map[portName]*arinc.Port {
	ports := indexPorts(m)
	for _, c := range m.Channels {
		for _, e := range c.Endpoints {
			if name := portOf(e); name.partition != nil && name.partition.PortsUnknown && ports[name] == nil {
				ports[name] = &arinc.Port{Name: e.Port, Kind: c.Kind, Direction: e.Direction}
			}
		}
	}
	return ports
}

// processesByName prefers, where several workloads have the name, one that is not periodic.
func processesByName(workloads []namedWorkload) map[*arinc.Partition]map[string]*arinc.Process {
	all := map[*arinc.Partition]map[string]*arinc.Process{}
	for _, w := range workloads {
		if all[w.partition] == nil {
			all[w.partition] = map[string]*arinc.Process{}
		}
		for _, p := range slices.Concat(w.Processes, w.Background) {
			if all[w.partition][p.Name] == nil || !isPeriodic(&p) {
				all[w.partition][p.Name] = &p
			}
		}
	}
	return all
}

func isPeriodic(p *arinc.Process) bool { return p.Period > 0 && !p.Sporadic }

func (b flowBinder) bindChain(written *arinc.Chain) *arinc.Error {
	s, err := b.scheduleIndex.find(written.Schedule, written.Position)
	if err != nil {
		return err
	}
	c := &boundChain{Chain: written, schedule: s}
	if earlier := b.flows.chainByName[chainKey{c.Name, s}]; earlier != nil {
		return refusal(c.Position, "chain %q is given twice, here and on line %d; "+
			"rename one, or give each its own Schedule", c.Name, earlier.Position.Line)
	}
	for _, step := range c.Steps {
		partition, err := b.findStep(step)
		if err != nil {
			return err
		}
		c.partitions = append(c.partitions, partition)
	}
	b.flows.chainByName[chainKey{c.Name, s}] = c
	b.flows.chains = append(b.flows.chains, c)
	return nil
}

func (b flowBinder) findStep(step arinc.Step) (*arinc.Partition, *arinc.Error) {
	partition, err := b.findPartition(step.Partition, step.Process, step.Position)
	if err != nil || step.Port == "" {
		return partition, err
	}
	port, err := b.findPort(portName{partition, step.Port}, step.Position)
	if err == nil && port.Direction != arinc.Receives {
		err = refusal(step.Position, "port %q of %q is a source; name the port by which the data arrives",
			step.Port, partition.Label())
	}
	return partition, err
}

func (b flowBinder) bindTraffic(t *arinc.Traffic) *arinc.Error {
	s, err := b.scheduleIndex.find(t.Schedule, t.Position)
	if err != nil {
		return err
	}
	partition, err := b.findPartition(t.Partition, t.Process, t.Position)
	if err != nil {
		return err
	}
	key := trafficKey{portName{partition, t.Port}, s}
	port, err := b.findPort(key.portName, t.Position)
	if err != nil {
		return err
	}
	fillsQueue := port.Kind != arinc.Sampling && port.Direction == arinc.Sends
	process := b.processes[partition][t.Process]
	hasJobs := process == nil || isPeriodic(process) || fillsQueue && process.Sporadic
	switch earlier := b.flows.traffic[key]; {
	case earlier != nil:
		return refusal(t.Position, "port %q of %q has a second <Traffic>, after line %d; "+
			"remove one, or give each its own Schedule", t.Port, partition.Label(), earlier.Position.Line)
	case fillsQueue && t.Messages == 0:
		return refusal(t.Position, "port %q of %q fills a queue; give the most Messages of one job",
			t.Port, partition.Label())
	case !hasJobs:
		return refusal(t.Position, "process %q is not periodic, so it is not known when it uses port %q; "+
			"remove Process if each activation of %q does", t.Process, t.Port, partition.Label())
	}
	b.flows.traffic[key] = t
	return nil
}

// findPartition also makes sure of the process, if one is named.
func (b flowBinder) findPartition(written, process string, at arinc.Position) (*arinc.Partition, *arinc.Error) {
	partition := b.partitions.find(written)
	if partition == nil {
		return nil, unknown(at, "the module has no partition", written, b.partitions.labels)
	}
	if process == "" || b.processes[partition][process] != nil {
		return partition, nil
	}
	if len(b.processes[partition]) == 0 {
		return nil, refusal(at, "no workload of %q lists process %q, or any other; list them, or remove Process",
			partition.Label(), process)
	}
	names := slices.Sorted(maps.Keys(b.processes[partition]))
	return nil, unknown(at, fmt.Sprintf("%q has no process", partition.Label()), process, names)
}

func (b flowBinder) findPort(name portName, at arinc.Position) (*arinc.Port, *arinc.Error) {
	if port := b.ports[name]; port != nil {
		return port, nil
	}
	var names []string
	for other := range b.ports {
		if other.partition == name.partition {
			names = append(names, other.name)
		}
	}
	slices.Sort(names)
	return nil, unknown(at, fmt.Sprintf("%q has no port", name.partition.Label()), name.name, names)
}

// unknown refuses a name, with the nearest that is known.
func unknown(at arinc.Position, lack, name string, known []string) *arinc.Error {
	advice := "it has none"
	if len(known) > 0 {
		advice = "it has " + phrase.Quoted(known)
	}
	return refusal(at, "%s %q; %s", lack, name, new(speller).wayOut(name, known, advice))
}
