package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/latency"
)

// portTiming is what can happen at the destination of a link.
type portTiming struct {
	*link
	traffic *arinc.Traffic   // of the source; without it, each activation writes one message
	idle    *arinc.Partition // the end that does not run, if the other does
	gap     gap              // why the figures are not known, if they are not

	isUnbounded bool
	age         arinc.Duration
	backlog     int64
}

// isExceeded reports whether a read can be stale, or a message refused.
func (p portTiming) isExceeded() bool {
	if p.kind == arinc.Sampling {
		return p.refresh > 0 && (p.isUnbounded || p.age > p.refresh) || p.isNeverValid && p.traffic != nil
	}
	return p.isUnbounded || p.capacity() > 0 && p.backlog > p.capacity()
}

func (t *tracer) ports() ([]portTiming, *arinc.Error) {
	if t.schedule.stopped != "" {
		return nil, nil
	}
	var all []portTiming
	for _, l := range t.flows.links {
		if !l.joinsPartitions() {
			continue
		}
		p := portTiming{link: l, traffic: t.trafficAt(l.source)}
		if err := t.timePort(&p); err != nil {
			return nil, err
		}
		all = append(all, p)
	}
	return all, nil
}

func (t *tracer) timePort(p *portTiming) *arinc.Error {
	writer, err := t.writerOf(p.link)
	if err != nil {
		return err
	}
	reader, err := t.readerOf(p.link)
	if err != nil {
		return err
	}
	writes, reads := writer.gap.kind != neverRuns, reader.gap.kind != neverRuns
	switch {
	case !writes && !reads:
	case !writes:
		p.idle = p.source.partition
		p.isUnbounded = p.kind == arinc.Sampling
	case !reads:
		p.idle = p.destination.partition
		p.isUnbounded = p.kind == arinc.Queuing
	case writer.gap.kind != noGap || reader.gap.kind != noGap:
		p.gap = cmp.Or(writer.gap, reader.gap)
	case p.kind == arinc.Sampling:
		p.age, err = t.age(p.link, writer, reader)
	default:
		var isBounded bool
		p.backlog, isBounded, err = t.backlog(p.link, writer, reader)
		p.isUnbounded = !isBounded
	}
	return err
}

func (t *tracer) trafficAt(port portName) *arinc.Traffic {
	return t.flows.trafficAt(port, t.schedule.derived.boundSchedule)
}

// messagesAt returns 0 where none are given.
func (t *tracer) messagesAt(port portName) int64 {
	return cmp.Or(t.trafficAt(port), &arinc.Traffic{}).Messages
}

func (t *tracer) writerOf(l *link) (*timetable, *arinc.Error) {
	writer, err := t.timetableAt(l.source, l.kind == arinc.Sampling)
	if l.kind == arinc.Queuing && writer.isDisjoint && writer.gap.kind == noGap {
		unknown := &timetable{}
		unknown.setGap(notShown, "%q has jobs on several cores that do not go together, so it is not known "+
			"how many messages they write; name the one Process that does", l.source.partition.Label())
		return unknown, err
	}
	return writer, err
}

func (t *tracer) readerOf(l *link) (*timetable, *arinc.Error) {
	return t.timetableAt(l.destination, l.kind != arinc.Sampling)
}

func (t *tracer) timetableAt(port portName, isHarmedByFewer bool) (*timetable, *arinc.Error) {
	traffic := t.trafficAt(port)
	r := role{partition: port.partition, process: t.processAt(port), use: harmedByMore}
	switch {
	case isHarmedByFewer && traffic != nil:
		r.use = promisedInEach
	case isHarmedByFewer:
		r.use = harmedByFewer
	}
	return t.timetableOf(r)
}

// processAt is empty unless Traffic names one.
func (t *tracer) processAt(port portName) string {
	return cmp.Or(t.trafficAt(port), &arinc.Traffic{}).Process
}

// age is remembered, since many channels can join the same two partitions.
func (t *tracer) age(l *link, writer, reader *timetable) (arinc.Duration, *arinc.Error) {
	pair := [2]*timetable{writer, reader}
	if known, isKnown := t.ages[pair]; isKnown {
		return known, nil
	}
	if err := t.spend(writer.jobCount(), int64(len(reader.choices)), l.position); err != nil {
		return 0, err
	}
	readers := reader.choices
	if t.areOutOfStep(writer, reader) {
		readers = []latency.Jobs{latency.Sporadic(1, 1)} // it can be reading at any instant
	}
	var oldest arinc.Duration
	for _, written := range writer.choices {
		for _, read := range readers {
			oldest = max(oldest, latency.Age(written, read))
		}
	}
	t.ages[pair] = oldest
	return oldest, nil
}

// backlog reports false if there is no bound.
func (t *tracer) backlog(l *link, writer, reader *timetable) (int64, bool, *arinc.Error) {
	const cost = 16 // of a job, against one of a chain
	if err := t.spend(reader.jobCount()*int64(len(writer.choices))+writer.jobCount(), cost, l.position); err != nil {
		return 0, false, err
	}
	q := latency.Queue{Written: max(t.messagesAt(l.source), 1), Taken: t.messagesAt(l.destination)}
	var most int64
	for _, q.Writer = range writer.choices {
		if t.areOutOfStep(writer, reader) {
			q.Writer = q.Writer.AtAnyOffset()
		}
		for _, q.Reader = range reader.choices {
			backlog, isBounded := q.Backlog()
			if !isBounded {
				return 0, false, nil
			}
			most = max(most, backlog)
		}
	}
	return most, true, nil
}
