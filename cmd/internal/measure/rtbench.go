package measure

import (
	"math/big"
	"slices"
	"strings"
)

// The columns that are read. Those of clock cycles count the ticks of a timer, whose rate is not known.
const (
	jobTimeColumn   = "job_elapsed(seconds)"
	jobEndColumn    = "job_end(seconds)"
	jobMissesColumn = "job_l2_misses"
)

// jobReader reads RT-Bench's CSV, which has a row for each job.
type jobReader struct {
	events []string
	take   func(run)

	separator string
	heading   []string
	first     place // of the heading
	hasCounts bool
}

func (r *jobReader) columns() []string {
	switch {
	case len(r.events) == 0:
		return []string{jobMissesColumn}
	case r.events[0] == NoEvents:
		return nil
	}
	return r.events
}

func (r *jobReader) read(line string, at place) error {
	switch {
	case strings.Contains(line, jobTimeColumn):
		return r.readHeading(line, at)
	case strings.Trim(line, ",; \t") == "":
		return nil
	case r.heading == nil && strings.IndexAny(line, "0123456789") == 0:
		return at.errorf("this job lies above the heading, so it would not be read; move it below")
	case r.heading == nil:
		return nil
	}
	cells := r.split(line)
	if len(cells) != len(r.heading) {
		return at.errorf("the row has %d cells, and the heading %d, so the file is cut off or holds other output; "+
			"write it again with -l 2 -o FILE", len(cells), len(r.heading))
	}
	return r.readJob(cells, at)
}

func (r *jobReader) split(line string) []string {
	cells := strings.Split(strings.TrimRight(line, r.separator), r.separator)
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, ` "`)
	}
	return cells
}

func (r *jobReader) readHeading(line string, at place) error {
	r.separator = separatorOf(line)
	r.heading = r.split(line)
	r.first = at
	for _, column := range append([]string{jobTimeColumn, jobEndColumn}, r.columns()...) {
		if !slices.Contains(r.heading, column) {
			return at.errorf("there is no column %s; build RT-Bench with its counters, name other columns with "+
				"--events, or take the time alone with --events %s", column, NoEvents)
		}
	}
	return nil
}

func (r *jobReader) readJob(cells []string, at place) error {
	values := map[string]*big.Rat{}
	for _, column := range append([]string{jobTimeColumn, jobEndColumn}, r.columns()...) {
		cell := cells[slices.Index(r.heading, column)]
		value, ok := decimalOf(cell)
		if !ok || slices.Contains(r.columns(), column) && strings.Contains(cell, ".") {
			return at.errorf("%s is %.40q, which RT-Bench does not write; name the file as it wrote it", column, cell)
		}
		values[column] = value
	}
	if values[jobEndColumn].Sign() == 0 { // a period that was skipped
		return nil
	}
	job := run{
		place: at, tool: "RT-Bench", clock: jobTimeColumn, events: strings.Join(r.columns(), " + "),
		nanoseconds: new(big.Rat).Mul(values[jobTimeColumn], nanosecondsInASecond),
	}
	if len(r.columns()) > 0 {
		job.count = new(big.Rat)
		for _, column := range r.columns() {
			job.count.Add(job.count, values[column])
		}
		r.hasCounts = r.hasCounts || job.count.Sign() > 0
	}
	if job.events == jobMissesColumn {
		job.gaps = []string{"write-backs"}
	}
	r.take(job)
	return nil
}

func (r *jobReader) finish() error {
	if len(r.columns()) > 0 && !r.hasCounts {
		return r.first.errorf("no finished job counts any %s, so the counters were not running; "+
			"measure again, or take the time alone with --events %s", strings.Join(r.columns(), " or "), NoEvents)
	}
	return nil
}

// separatorOf prefers those that no number holds.
func separatorOf(line string) string {
	for _, separator := range []string{";", "\t", "|"} {
		if strings.Count(line, separator) >= 2 {
			return separator
		}
	}
	return ","
}
