package arinc

import "errors"

// Chain is a way that data takes through partitions.
type Chain struct {
	Position   Position
	Name       string
	Schedule   string   // empty for all
	MaxLatency Duration // 0 if not given
	Steps      []Step   // at least one
}

// Step is where a chain's data is read, and what follows from it written.
type Step struct {
	Position  Position
	Partition string
	Process   string   // empty for the partition as a whole
	Port      string   // by which the data arrives; empty if not given
	Delay     Duration // from the write before it until the data is there
}

// Traffic says how a partition uses a port.
type Traffic struct {
	Position        Position
	Partition, Port string
	Process         string // empty for each activation of the partition
	Schedule        string // empty for all
	// Messages are written in each activation or job, or taken if they are there.
	// They are 0 if not given.
	Messages int64
}

func (t *Timing) readChain(n node) {
	steps := n.allow([]string{"Name", "MaxLatency", "Schedule"}, "Step")
	c := Chain{
		Position:   n.Position,
		Name:       n.text("Name"),
		Schedule:   optional(n, "Schedule", name, ""),
		MaxLatency: optional(n, "MaxLatency", positive(wholeTime), 0),
	}
	if len(n.Child) == 0 {
		n.fail(`chain %q has no steps; add a <Step Partition="…"/> for each partition that its data passes`, c.Name)
	}
	for _, step := range steps {
		step.allow([]string{"Partition", "Process", "Port", "Delay"})
		c.Steps = append(c.Steps, Step{
			Position:  step.Position,
			Partition: step.text("Partition"),
			Process:   optional(step, "Process", name, ""),
			Port:      optional(step, "Port", name, ""),
			Delay:     optional(step, "Delay", wholeTime, 0),
		})
	}
	t.Chains = append(t.Chains, c)
}

func (t *Timing) readTraffic(n node) {
	n.allow([]string{"Partition", "Port", "Messages", "Process", "Schedule"})
	t.Traffic = append(t.Traffic, Traffic{
		Position:  n.Position,
		Partition: n.text("Partition"),
		Port:      n.text("Port"),
		Process:   optional(n, "Process", name, ""),
		Schedule:  optional(n, "Schedule", name, ""),
		Messages:  optional(n, "Messages", messageCount, 0),
	})
}

func messageCount(text string) (int64, error) {
	messages, err := countUpTo(maxMessages)(text)
	if err == nil && messages == 0 {
		return 0, errors.New("must be at least 1; for a port that is not used, remove the <Traffic>")
	}
	return messages, err
}
