package measure

import (
	"regexp"
	"slices"
	"strings"
)

var (
	intervalField = regexp.MustCompile(`^(?:\d+[.,]\d{9}|summary)$`)
	valueField    = regexp.MustCompile(`^(?:<not \w+>|\d+(?:[.,]\d+)?)$`)
	percentField  = regexp.MustCompile(`^\d{1,3}[.,]\d\d$`)
	digitsField   = regexp.MustCompile(`^\d+$`)
	// Cores, sockets and nodes are followed by their number of CPUs.
	manyCPUsField = regexp.MustCompile(`^[SN]\d+(?:-\w+)*$`)
)

func fieldsOf(line string) []string {
	fields := strings.Split(line, separatorOf(line))
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	return fields
}

// seemsCSV wants a value among the first fields.
func seemsCSV(line string) bool {
	const leastFields, lastValueField = 3, 4
	fields := fieldsOf(line)
	return len(fields) >= leastFields &&
		slices.ContainsFunc(fields[:min(len(fields), lastValueField)], valueField.MatchString)
}

// csvCounter reads [interval] [group [CPUs]] value unit event [noise] running-time running-percent. It
// gives no event for a line that holds only a metric.
func csvCounter(line string, at place) (counter, error) {
	c, fields := counter{place: at}, fieldsOf(line)
	next := func() string {
		if len(fields) == 0 {
			return ""
		}
		field := fields[0]
		fields = fields[1:]
		return field
	}
	c.value = next()
	if intervalField.MatchString(c.value) {
		c.interval = c.value
		c.value = next()
	}
	if c.value != "" && !valueField.MatchString(c.value) {
		c.group = c.value
		if manyCPUsField.MatchString(c.group) {
			next()
		}
		c.value = next()
	}
	c.unit = next()
	c.event = next()
	for strings.Count(c.event, "/")%2 == 1 && len(fields) > 0 { // perf does not quote an event's commas
		c.event += "," + next()
	}
	runningTime, percent := next(), next()
	switch {
	case c.value == "" && c.event == "":
		return c, nil
	case digitsField.MatchString(c.unit) || digitsField.MatchString(percent) && digitsField.MatchString(next()):
		return c, at.errorf("the line has commas both between fields and in numbers, so it is ambiguous; "+
			"measure with %s", perfCommand)
	case strings.HasSuffix(runningTime, "%") || strings.HasSuffix(percent, "%"):
		return c, refuseRepeats(at)
	case !valueField.MatchString(c.value) || !digitsField.MatchString(runningTime) ||
		!percentField.MatchString(percent):
		return c, at.errorf("%.60q is no counter with the share of the time for which it ran; measure with %s",
			line, perfCommand)
	}
	c.value = strings.Replace(c.value, ",", ".", 1)
	c.running = partOfTime(percent)
	return c, nil
}
