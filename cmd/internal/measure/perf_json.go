package measure

import (
	"encoding/json"
	"regexp"
)

var commaInNumber = regexp.MustCompile(`: "?\d+,\d`)

// jsonCounter reads one of the objects that perf stat -j writes, one to a line.
func jsonCounter(line string, at place) (counter, error) {
	var object struct {
		Value                                        string      `json:"counter-value"`
		Running                                      json.Number `json:"pcnt-running"`
		Interval, Variance                           json.Number
		Unit, Event, Cgroup                          string
		CPU, Core, Cluster, Cache, Die, Socket, Node string
		Thread                                       string
	}
	err := json.Unmarshal([]byte(line), &object)
	switch {
	case err != nil && commaInNumber.MatchString(line):
		return counter{}, at.errorf("the line is no JSON, since its locale writes decimal commas; measure with %s",
			perfCommand)
	case err == nil && object.Value == "" && object.Event == "": // only a metric
		return counter{}, nil
	case err != nil || object.Running == "":
		return counter{}, at.errorf("%.60q is no whole line of perf stat -j; measure with %s", line, perfCommand)
	case object.Variance != "":
		return counter{}, refuseRepeats(at)
	}
	return counter{
		place: at, interval: object.Interval.String(), event: object.Event, unit: object.Unit, value: object.Value,
		group: object.CPU + object.Core + object.Cluster + object.Cache + object.Die + object.Socket + object.Node +
			object.Thread + object.Cgroup,
		running: partOfTime(object.Running.String()),
	}, nil
}
