package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

var samplingStale = Rule{
	Name: "sampling-stale", Severity: Error,
	Doc: `A read of a sampling port can find a message that is older than its refresh period.
A message may date from the start of the activation that wrote it, and be the newest until the next has finished. The
finding gives the refresh period that would do. It is an error if the source has a Traffic, and otherwise a note,
which takes each activation to write. Where the module states no refresh period, a note gives the age.`,
	Run: func(p *Pass) { p.checkPorts(arinc.Sampling, p.describeAge) },
}

var queueOverflow = Rule{
	Name: "queue-overflow", Severity: Error,
	Doc: `More messages can wait in a queue than it holds.
The finding gives the depth that would do. It is an error if the source has a Traffic, and otherwise a note, which
takes each activation to write one message. A queue holds what the shallower of its ports does; in JetOS it holds
what both do together, and one that needs its source's room gets a note.`,
	Run: func(p *Pass) { p.checkPorts(arinc.Queuing, p.describeBacklog) },
}

// checkPorts counts as skipped unless Traffic says what every source writes.
func (p *Pass) checkPorts(kind arinc.PortKind, describe func(*Schedule, portTiming) string) {
	var checked bool
	for _, s := range p.Schedules {
		p.needsTimedPorts(s)
		for _, port := range s.ports {
			if port.kind == kind {
				checked = true
				p.checkPort(s, port, describe)
			}
		}
	}
	if !checked && len(p.skipReasons) == 0 {
		p.Skip(fmt.Sprintf("no %s channel joins two partitions", kind))
	}
}

func (p *Pass) needsTimedPorts(s *Schedule) {
	if s.whyNoPorts != "" && len(p.bound.flows.links) > 0 {
		p.Skip(s.whyNoPorts)
	}
}

func (p *Pass) checkPort(s *Schedule, port portTiming, describe func(*Schedule, portTiming) string) {
	f := Finding{Position: port.position, Partitions: port.partitions()}
	if port.traffic == nil {
		f.Severity = Note
		p.Skip("some sources have no Traffic, so it is not known what they write")
	} else {
		f.Related = []Related{{port.traffic.Position, "the traffic is here"}}
	}
	hasLimit := port.refresh > 0 || port.depth > 0
	switch {
	case port.gap.kind == notShown && port.traffic != nil:
		f.Message = fmt.Sprintf("%s cannot be checked%s: %s", port.destination, p.in(s.Schedule), port.gap.reason)
	case port.gap.kind != noGap:
		p.Skip(port.gap.reason)
	case port.idle != nil && (port.traffic == nil || !port.isExceeded()): // channel-idle reports it
	case port.isExceeded():
		f.Message = describe(s, port)
	case !hasLimit && port.traffic != nil:
		p.Skip("the module states no limit for some ports")
		f.Severity = Note
		f.Message = describe(s, port)
	case port.backlog > port.depth && port.traffic != nil:
		f.Severity = Note
		f.Message = describe(s, port)
	}
	if f.Message != "" {
		p.Report(f)
	}
}

func (l *link) partitions() []*arinc.Partition {
	return about(l.source.partition, l.destination.partition)
}

// unlessStated starts a sentence that rests on one message in each activation.
func unlessStated(port portTiming) string {
	if port.traffic != nil {
		return ""
	}
	return fmt.Sprintf("even if %q writes just once in each activation, ", port.source.partition.Label())
}

func (p *Pass) describeAge(s *Schedule, port portTiming) string {
	if port.isUnbounded {
		return fmt.Sprintf("%s goes stale%s, since %q does not write to it; %s",
			port.destination, p.in(s.Schedule), port.source.partition.Label(), giveTrafficASchedule)
	}
	text := fmt.Sprintf("a message at %s can be %v old%s", port.destination, port.age, p.in(s.Schedule))
	if port.isNeverValid {
		return fmt.Sprintf("%s, and this kernel takes none for valid on a channel without a refresh period; "+
			"give the channel one of at least %v", text, keptRefresh(p.Module, port.age))
	}
	if port.refresh == 0 {
		return text + "; the module states no refresh period, so see that the port is created with at least that"
	}
	if port.traffic == nil {
		text = fmt.Sprintf("even if %q writes in each of its jobs, ", port.source.partition.Label()) + text
	}
	return fmt.Sprintf("%s, and is valid for %v; give %s a refresh period of at least %v, or write more often",
		text, port.refresh, p.ends(kernel.RefreshesDiffer), keptRefresh(p.Module, port.age))
}

const giveTrafficASchedule = "let it run, or give the <Traffic> a Schedule"

// ends says which ports must change.
func (p *Pass) ends(difference kernel.Fault) string {
	if p.grade(difference) == accepted {
		return "it"
	}
	return "both ends"
}

// keptRefresh returns the least period that the kernel's tools do not cut to below an age.
func keptRefresh(m *arinc.Module, age arinc.Duration) arinc.Duration {
	const mostTries = 1000
	step := max(m.Resolution, 1)
	refresh := (age + step - 1) / step * step
	for try := 0; try < mostTries && m.Truncate(refresh) < age; try++ {
		refresh += step
	}
	return refresh
}

func (p *Pass) describeBacklog(s *Schedule, port portTiming) string {
	switch {
	case port.idle != nil:
		return fmt.Sprintf("the queue into %s fills up%s, since nothing reads it; %s",
			port.destination, p.in(s.Schedule), giveTrafficASchedule)
	case port.isUnbounded:
		return fmt.Sprintf("%smore is written to %s%s than is taken, so no depth would do; take more Messages",
			unlessStated(port), port.destination, p.in(s.Schedule))
	}
	text := fmt.Sprintf("%s%s can wait at %s%s",
		unlessStated(port), phrase.Count(port.backlog, "message"), port.destination, p.in(s.Schedule))
	switch {
	case port.depth == 0:
		return text + "; the module states no depth, so see that the port is created with at least that"
	case !port.isExceeded():
		return fmt.Sprintf("%s, which holds %d; the others wait at its source, where there is room", text, port.depth)
	}
	return fmt.Sprintf("%s, and the queue holds %d; give it a depth of at least %d, or read it more often",
		text, port.capacity(), port.backlog)
}

var channelIdle = Rule{
	Name: "channel-idle", Severity: Note,
	Doc: `A schedule runs one end of a channel and not the other.
A sampled message then goes stale, and a queue fills up or stays empty. That may well be meant in a degraded mode.`,
	Run: func(p *Pass) {
		if len(p.Module.Channels) == 0 {
			p.Skip("the module has no channels")
		}
		scheduled := map[*arinc.Partition]bool{}
		for _, s := range p.bound.schedules {
			for _, b := range s.bindings {
				scheduled[b.partition] = true
			}
		}
		for _, s := range p.Schedules {
			p.reportIdleEnds(s, scheduled)
		}
	},
}

// reportIdleEnds leaves to partition-unscheduled a partition that runs in no schedule.
func (p *Pass) reportIdleEnds(s *Schedule, scheduled map[*arinc.Partition]bool) {
	var byPartition mistakes[*arinc.Partition]
	p.needsTimedPorts(s)
	for _, port := range s.ports {
		if !scheduled[port.idle] {
			continue
		}
		byPartition.of(port.idle, Finding{Partitions: port.partitions()}).add(port.position, func() string {
			if port.idle == port.source.partition {
				return fmt.Sprintf("%s is read%s, but %q does not write to it there; "+
					"see that the reader can do without", port.destination, p.in(s.Schedule), port.idle.Label())
			}
			return fmt.Sprintf("%s is written%s, but %q does not read from it there; "+
				"see that the writer can do without", port.source, p.in(s.Schedule), port.idle.Label())
		})
	}
	for _, f := range byPartition.findings("channel") {
		p.Report(f)
	}
}
