package arinc

import (
	"cmp"
	"errors"
	"strings"
)

// readDeos reads Deos 653, whose windows can repeat within the frame.
func readDeos(root node) {
	root.setDialect(Deos, "")
	root.expect("name", "minimumWindowDurationInNs").contains("Partitions", "Schedule", "HealthMonitoring")
	m := root.r.module
	m.Name = root.label("name")
	m.ShortestWindow = optional(root, "minimumWindowDurationInNs", inNanoseconds, 0)
	var periods []Allocation
	names := deosNamesIn(root)
	channels := deosChannels{names: names, bySource: map[[2]string]int{}}
	for n := range root.items("Partitions", "Partition") {
		p := deosPartition(n, &channels)
		m.Partitions = append(m.Partitions, p)
		// A generator writes 0 for a period that it does not know.
		period := optional(n, "Period", inNanoseconds, 0)
		duration := optional(n, "Duration", inNanoseconds, 0)
		if period > 0 {
			p.Periodicity = &Allocation{
				Position: n.Position, Partition: n.ref("", p.Name), Period: period, Duration: duration,
			}
			periods = append(periods, *p.Periodicity)
		} else if duration > 0 {
			n.remark(Suspect, "a partition has a Duration but no Period, so its windows are not held to it; give one")
		}
	}
	m.Channels = channels.all()
	for n := range root.children("Schedule") {
		if m.Schedules != nil {
			n.remark(Unsupported, "it is not known how Deos switches schedules, so only the first is checked")
			continue
		}
		m.Schedules = append(m.Schedules, deosSchedule(n, periods, names))
	}
	for n := range root.children("HealthMonitoring") {
		layoutHealthTables(n)
	}
}

// deosNames holds each partition's name under itself and in lower case.
type deosNames map[string]string

func deosNamesIn(root node) deosNames {
	names := deosNames{}
	for n := range root.path("Partitions", "Partition") {
		name, _ := n.attribute("Name")
		names[name] = name
		names[strings.ToLower(name)] = cmp.Or(names[strings.ToLower(name)], name)
	}
	return names
}

// read returns a name as it is declared. Generators change its case, and it is not
// known that Deos minds.
func (names deosNames) read(n node, attribute string) string {
	written := n.text(attribute)
	declared := cmp.Or(names[written], names[strings.ToLower(written)], written)
	if declared != written {
		n.remarkOnValue(Guessed, attribute, "is taken for %q, though Deos may mind the case; write that", declared)
	}
	return declared
}

func deosPartition(n node, channels *deosChannels) *Partition {
	n.expect("Name", "Identifier", "Period", "Duration").contains("MemoryRegions", "SamplingPorts", "QueuingPorts")
	n.remarkIgnoredCore()
	p := &Partition{Position: n.Position, ID: n.optionalID("Identifier"), Name: n.text("Name")}
	for region := range n.items("MemoryRegions", "MemoryRegion") {
		start := optional(region.expect("Address", "Size"), "Address", byteCount, 0)
		p.Areas = append(p.Areas, Area{
			Position: region.Position, Start: start, Size: required(region, "Size", byteCount), Placed: start != 0,
		})
	}
	for _, tag := range []string{"SamplingPort", "QueuingPort"} {
		for element := range n.items(tag+"s", tag) {
			element.expect("Name", "Direction", "MaxMessageSize", "MaxNbMessage",
				"SourcePartitionName", "SourcePortName")
			port := sizedPort(element, element.direction("Direction"))
			p.Ports = append(p.Ports, port)
			channels.connect(element, p, port)
		}
	}
	return p
}

// deosChannels makes a channel of each source that destinations name.
type deosChannels struct {
	names    deosNames
	named    []Channel
	bySource map[[2]string]int
	// custom are the ports that a function of the user's serves.
	custom []Endpoint
}

func (c *deosChannels) connect(n node, p *Partition, port Port) {
	source := [2]string{n.label("SourcePartitionName"), n.label("SourcePortName")}
	switch {
	case source == [2]string{} && n.label("CustomIOFunction") != "":
		c.custom = append(c.custom, n.endAt(p, port))
		return
	case source == [2]string{}:
		return
	}
	source[0] = c.names.read(n, "SourcePartitionName")
	if _, known := c.bySource[source]; !known {
		c.bySource[source] = len(c.named)
		c.named = append(c.named, Channel{Position: n.Position, Endpoints: []Endpoint{{
			Position: n.Position, Direction: Sends,
			Partition: n.ref("", source[0]), Port: n.text("SourcePortName"),
		}}})
	}
	end := n.endAt(p, port)
	end.Direction = Receives
	channel := &c.named[c.bySource[source]]
	channel.Endpoints = append(channel.Endpoints, end)
}

func (c *deosChannels) all() []Channel {
	channels := c.named
	for _, e := range c.custom {
		if _, isNamed := c.bySource[[2]string{e.Partition.Name, e.Port}]; !isNamed {
			channels = append(channels, channelToOutside(e))
		}
	}
	return channels
}

// deosWindow is one as it is written, before it is repeated.
type deosWindow struct {
	node
	Window
	interval Duration // 0 if it does not repeat
}

const deosRepeat = "RepeatWindowAtNanosecondInterval"

func deosSchedule(n node, periods []Allocation, names deosNames) *Schedule {
	n.expectInSchedule("MajorFrameLength").containsInSchedule(Suspect, "PartitionTimeWindow")
	s := &Schedule{Position: n.Position, ID: "0", Initial: true}
	byName := map[string]*Allocation{}
	for i := range periods {
		s.Allocations = append(s.Allocations, &periods[i])
		byName[periods[i].Partition.Name] = &periods[i]
	}
	var windows []deosWindow
	for child := range n.children("PartitionTimeWindow") {
		windows = append(windows, readDeosWindow(child, byName, names))
	}
	frame := deosFrame(n, s, windows)
	for _, w := range windows {
		w.addRepeats(s, frame)
	}
	s.setFrame(frame)
	return s
}

func readDeosWindow(n node, periods map[string]*Allocation, names deosNames) deosWindow {
	n.expectInSchedule("PartitionNameRef", "Offset", "Duration", "PeriodicProcessingStart", "InhibitEarlyCompletion",
		deosRepeat)
	w := deosWindow{node: n.containsInSchedule(Suspect), Window: Window{
		Partition:   n.ref("", names.read(n, "PartitionNameRef")),
		Start:       required(n, "Offset", inNanoseconds),
		Duration:    required(n, "Duration", inNanoseconds),
		PeriodStart: optional(n, "PeriodicProcessingStart", boolean, false),
	}}
	w.Allocation = periods[w.Partition.Name]
	switch {
	case !strings.EqualFold(n.label(deosRepeat), "PartitionPeriod"):
		w.interval = optional(n, deosRepeat, deosInterval, 0)
	case w.Allocation != nil:
		w.interval = w.Allocation.Period
	default:
		n.remark(Guessed, "the window repeats with its partition's period, but that is 0, so it is taken to come "+
			"once in the frame; give the partition a Period")
	}
	if w.interval > 0 {
		n.remark(Assumed, "%s is taken to repeat the window until the frame ends; "+
			"no tool of the vendor has confirmed that", deosRepeat)
	}
	return w
}

func deosInterval(text string) (Duration, error) {
	interval, err := inNanoseconds(text)
	if errors.Is(err, errNotANumber) {
		return 0, errors.New("is not understood; write PartitionPeriod, or a number of nanoseconds")
	}
	return interval, err
}

func deosFrame(n node, s *Schedule, windows []deosWindow) Duration {
	if !strings.EqualFold(n.text("MajorFrameLength"), "Automatic") {
		if n.r.failed() {
			return 0
		}
		return required(n, "MajorFrameLength", positive(inNanoseconds))
	}
	if len(s.Allocations) == 0 {
		return guessDeosFrame(n, windows)
	}
	n.remark(Assumed, "the automatic frame is taken to be the least common multiple of the partitions' periods; "+
		"no tool of the vendor has confirmed that")
	frame := commonPeriod(n, s.Allocations)
	for _, w := range windows {
		if w.interval > 0 && frame%w.interval != 0 {
			w.remark(Unsupported, "the window repeats every %v, which does not divide that frame of %v, so it is not "+
				"known when it runs; give MajorFrameLength in nanoseconds", w.interval, frame)
		}
	}
	return frame
}

// guessDeosFrame is for a module in which no partition has a period.
func guessDeosFrame(n node, windows []deosWindow) Duration {
	var frame Duration
	for _, w := range windows {
		frame = max(frame, min(w.End(), MaxDuration), w.interval)
	}
	if frame == 0 && !n.r.failed() {
		n.fail("the major frame is unknown; give the partitions a Period, or MajorFrameLength in nanoseconds")
	}
	n.remark(Guessed, "the frame is automatic, but no partition has a period, so it is taken to be %v, the least "+
		"that holds the windows; give the partitions a Period, or MajorFrameLength in nanoseconds", frame)
	return frame
}

// addRepeats adds the window, and then each repeat that starts within the frame.
func (w deosWindow) addRepeats(s *Schedule, frame Duration) {
	if w.interval > 0 && frame/w.interval > maxWindows {
		w.fail("a window every %v in a frame of %v exceeds the limit of %d windows; check the units",
			w.interval, frame, maxWindows)
	}
	window := w.Window
	for repeat := 0; ; repeat++ {
		w.addWindow(s, window)
		if w.r.failed() {
			return
		}
		s.Windows[len(s.Windows)-1].Position.ordinal = repeat
		window.Start += w.interval
		if w.interval == 0 || window.Start >= frame {
			return
		}
	}
}
