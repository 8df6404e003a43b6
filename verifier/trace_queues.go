package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/latency"
)

// queuedAt returns how many of a step's jobs can pass its data over. There is no bound
// through a queue that can lose it.
func (t *tracer) queuedAt(c *Chain, step int, tables []*timetable) (int64, gap, *arinc.Error) {
	links, lack := t.linksInto(c, step)
	if lack.kind != noGap {
		return 0, lack, nil
	}
	var most int64
	for _, l := range t.queuesAmong(links) {
		var writer *timetable
		if step > 0 && l.source.partition == c.Visits[step-1].Partition {
			writer = tables[step-1]
		}
		waiting, lack, err := t.waitingFor(l, writer, tables[step])
		if err != nil || lack.kind != noGap {
			return 0, lack, err
		}
		if taken := t.messagesAt(l.destination); taken != latency.All {
			most = max(most, (waiting-1)/taken)
		}
	}
	return most, gap{}, nil
}

// linksInto returns those by which a step's data may arrive. There is a gap if Traffic gives
// them all to other processes than the chain's, since a step is then missing.
func (t *tracer) linksInto(c *Chain, step int) ([]*link, gap) {
	previous := previousPartition(c, step)
	all := t.flows.linksInto(c.Visits[step].Partition, c.Steps[step].Port, previous)
	var lack gap
	isOthers := func(port portName, process string) bool {
		user := t.processAt(port)
		if user == "" || process == "" || user == process {
			return false
		}
		lack = gap{notShown, fmt.Sprintf("%s is used by process %q, not by %q; add a step for it", port, user, process)}
		return true
	}
	own := slices.DeleteFunc(slices.Clone(all), func(l *link) bool {
		return isOthers(l.destination, c.Steps[step].Process) ||
			step > 0 && l.source.partition == previous && isOthers(l.source, c.Steps[step-1].Process)
	})
	if len(own) > 0 || previous == c.Visits[step].Partition && c.Steps[step].Port == "" {
		return own, gap{}
	}
	return nil, lack
}

// queuesAmong leaves out, beside a sampling channel, those that the timing data does not speak of.
func (t *tracer) queuesAmong(links []*link) []*link {
	hasSampling := slices.ContainsFunc(links, func(l *link) bool { return l.kind == arinc.Sampling })
	return slices.DeleteFunc(slices.Clone(links), func(l *link) bool {
		isStated := t.trafficAt(l.source) != nil || t.trafficAt(l.destination) != nil
		return l.kind == arinc.Sampling || hasSampling && !isStated
	})
}

func previousPartition(c *Chain, step int) *arinc.Partition {
	if step == 0 {
		return nil
	}
	return c.Visits[step-1].Partition
}

// waitingFor returns how many messages can wait in a queue, the chain's among them. The
// writer is nil if it is no step of the chain.
func (t *tracer) waitingFor(l *link, writer, reader *timetable) (int64, gap, *arinc.Error) {
	source := t.trafficAt(l.source)
	if source != nil {
		var err *arinc.Error
		writer, err = t.writerOf(l)
		if err != nil || writer.gap.kind != noGap {
			return 0, gap{notShown, writer.gap.reason}, err
		}
	}
	if writer != nil {
		backlog, isBounded, err := t.backlog(l, writer, reader)
		switch {
		case err != nil:
			return 0, gap{}, err
		case !isBounded || l.capacity() > 0 && backlog > l.capacity():
			return 0, gap{notShown, fmt.Sprintf("the queue into %s can overflow, and lose the data; "+
				"make it deeper or read it more often, or name another Port", l.destination)}, nil
		case source != nil:
			return backlog, gap{}, nil
		}
	}
	if l.capacity() == 0 && t.messagesAt(l.destination) != latency.All {
		return 0, gap{notShown, fmt.Sprintf("it is not known how many messages can wait at %s; "+
			"give its source a <Traffic>", l.destination)}, nil
	}
	return l.capacity(), gap{}, nil
}
