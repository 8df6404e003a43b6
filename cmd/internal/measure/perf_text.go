package measure

import (
	"regexp"
	"strings"
)

const (
	textHeading  = "Performance counter stats for"
	elapsedWords = "seconds time elapsed"
)

var (
	repeatedHeading = regexp.MustCompile(`\(\d+ runs\):$`)
	intervalText    = regexp.MustCompile(`^(\d+[.,]\d{9}) +(\S.*)$`)
	runningText     = regexp.MustCompile(`[(\[] *(\d+[.,]\d+)%[)\]]$`)
	elapsedText     = regexp.MustCompile(`^(\d+)([.,])(\d+) ` + elapsedWords)
	// A group is a CPU, a core or a socket with its number of CPUs, or a thread. Some locales part
	// thousands by a space.
	counterText = regexp.MustCompile(`^(?:(CPU\d+|[SN]\d+(?:-\w+)* +\d+|\S.*?-\d+) +)?` +
		`(<not \w+>|\d+(?:(?:[.,'’\x{A0}\x{202F}]\d+)|(?: \d{3}\b))*) +(?:(\S+) +)?(\S+)$`)
)

func isIntervalText(line string) bool {
	return intervalText.MatchString(line) && !strings.Contains(line, " seconds ")
}

func (r *perfReader) startText(line string, at place) error {
	if err := r.endRun(); err != nil {
		return err
	}
	if repeatedHeading.MatchString(line) {
		return refuseRepeats(at)
	}
	r.run = perfRun{place: at, isText: true}
	return nil
}

func (r *perfReader) readText(line string, at place) error {
	if strings.Contains(line, "+-") && !strings.HasPrefix(line, "#") {
		return refuseRepeats(at)
	}
	if match := elapsedText.FindStringSubmatch(line); match != nil {
		return r.finishText(match, at)
	}
	c := counter{place: at, isGrouped: true}
	if match := intervalText.FindStringSubmatch(line); match != nil && !r.run.isText {
		c.interval = match[1]
		line = match[2]
	}
	if match := runningText.FindStringSubmatch(line); match != nil {
		c.running = partOfTime(match[1])
		line = strings.TrimSuffix(line, match[0])
	}
	line, _, _ = strings.Cut(line, "#")
	line = strings.TrimSpace(line)
	if last := len(r.run.counters) - 1; last >= 0 && c.running != "" && !counterText.MatchString(line) {
		r.run.counters[last].running = c.running // it follows the counter's last metric
		return nil
	}
	if line == "" {
		return nil
	}
	match := counterText.FindStringSubmatch(line)
	if match == nil {
		return at.errorf("%.60q is no counter of perf stat; measure with %s", line, perfCommand)
	}
	c.group = match[1]
	c.value = match[2]
	c.unit = match[3]
	c.event = match[4]
	return r.add(c)
}

// finishText learns the locale's decimal mark from the elapsed time.
func (r *perfReader) finishText(match []string, at place) error {
	seconds, ok := decimalOf(match[1] + "." + match[3])
	if !ok {
		return at.errorf("%.60q is no time; measure with %s", match[0], perfCommand)
	}
	r.run.elapsed = seconds.Mul(seconds, nanosecondsInASecond)
	r.run.decimalMark = match[2]
	return r.endRun()
}

// partOfTime is empty for a percentage of 100.
func partOfTime(percent string) string {
	if whole, _, _ := strings.Cut(strings.Replace(percent, ",", ".", 1), "."); whole == "100" {
		return ""
	}
	return percent
}
