package measure

import (
	"cmp"
	"math/big"
	"regexp"
	"strings"
)

const perfCommand = "LC_ALL=C perf stat -x ';' -o FILE -e duration_time,l2d_cache_refill,l2d_cache_wb"

// counter is a line of perf stat, in any of its formats.
type counter struct {
	place
	interval string // the time at which it ends, if the run is printed in parts
	group    string // the CPU, core or thread, if each has a line
	event    string
	unit     string
	value    string // as written
	// running is the percentage of the time for which it counted, if that is less than all.
	running string
	// isGrouped means that the value can have the separators of a locale.
	isGrouped bool
}

const (
	notCounted   = "<not counted>"
	notSupported = "<not supported>"
)

// perfRun is the lines of one run.
type perfRun struct {
	place
	counters    []counter
	elapsed     *big.Rat // in nanoseconds, from the text's last lines or the last interval
	decimalMark string
	isText      bool // it has the text format's heading, and so must have its last lines
}

// perfReader splits a file into runs, since --append puts several in one.
type perfReader struct {
	events []string
	take   func(run)

	run  perfRun
	seen map[[3]string]bool
	// unusable is the fault of the first such run. It waits, since one in a later line may say more.
	unusable error
}

func newPerfReader(events []string, take func(run)) *perfReader {
	return &perfReader{events: events, take: take, seen: map[[3]string]bool{}}
}

// killedText matches what perf prints of a program that a signal has ended.
var killedText = regexp.MustCompile(`^\S+: (?:Terminated|Killed|Aborted|Interrupt|Hangup|Quit|Illegal instruction|` +
	`Segmentation fault|Bus error|Floating point exception|Broken pipe|Alarm clock|CPU time limit exceeded)$`)

// headlessJob matches the first cells of a row of RT-Bench.
var headlessJob = regexp.MustCompile(`^(\d+,){5}\d+\.\d+,`)

func (r *perfReader) read(line string, at place) error {
	switch {
	case strings.HasPrefix(line, "# started on"):
		return r.endRun()
	case killedText.MatchString(line):
		return at.errorf("%.60q shows that the program did not finish; measure it again", line)
	case line == "Events disabled":
		return at.errorf("the counters were off for a part of the run; measure without -D or --control")
	case strings.HasPrefix(line, textHeading):
		return r.startText(line, at)
	case r.run.isText || isIntervalText(line) || strings.HasPrefix(line, "#"):
		return r.readText(line, at)
	case strings.HasPrefix(line, "{") && strings.Contains(line, `-value"`):
		return r.readWith(jsonCounter, line, at)
	case headlessJob.MatchString(line):
		return at.errorf("this is a row of RT-Bench without its heading; write the file with -l 2 -o FILE")
	case seemsCSV(line):
		return r.readWith(csvCounter, line, at)
	case strings.Contains(line, elapsedWords):
		return at.errorf("this run lacks the line %q, so its start is cut off; name the whole output", textHeading)
	case len(r.run.counters) > 0 && strings.IndexAny(line, "0123456789<{") == 0:
		return at.errorf("%.60q is no whole line of perf stat; write the file again with -o FILE", line)
	}
	return nil // the measured program's own output
}

func (r *perfReader) readWith(parse func(string, place) (counter, error), line string, at place) error {
	c, err := parse(line, at)
	if err != nil || c.event == "" || c.interval == "summary" { // a summary repeats the intervals
		return err
	}
	return r.add(c)
}

func (r *perfReader) add(c counter) error {
	key := [3]string{c.interval, c.group, c.event}
	var end *big.Rat
	if seconds, isInterval := decimalOf(strings.Replace(c.interval, ",", ".", 1)); isInterval {
		end = seconds.Mul(seconds, nanosecondsInASecond)
	}
	startsAgain := r.run.elapsed != nil && (end == nil || end.Cmp(r.run.elapsed) < 0)
	if !r.run.isText && (r.seen[key] || startsAgain) {
		if err := r.endRun(); err != nil {
			return err
		}
	}
	if len(r.run.counters) == 0 {
		r.run.place = c.place
	}
	if end != nil {
		r.run.elapsed = end
		r.run.decimalMark = strings.Trim(c.interval, "0123456789")
	}
	r.seen[key] = true
	r.run.counters = append(r.run.counters, c)
	return nil
}

func (r *perfReader) finish() error {
	err := r.endRun()
	return cmp.Or(err, r.unusable)
}

func (r *perfReader) endRun() error {
	finished := r.run
	r.run = perfRun{}
	r.seen = map[[3]string]bool{}
	switch {
	case finished.isText && finished.elapsed == nil:
		return finished.errorf("the run lacks its line of %q, so it is cut off; measure again", elapsedWords)
	case len(finished.counters) == 0:
		return nil
	}
	summed, err := finished.sum(r.events)
	if err == nil {
		r.take(summed)
	}
	r.unusable = cmp.Or(r.unusable, err)
	return nil
}

func refuseRepeats(at place) error {
	return at.errorf("these figures are of perf stat -r, which prints a mean or the last run, " +
		"and neither is a bound; run perf once for each run, with --append or into a file each")
}
