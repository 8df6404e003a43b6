package verifier

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
)

var chainLatency = Rule{
	Name: "chain-latency", Severity: Error,
	Doc: `Data can take longer through a chain than its MaxLatency, or a step of the chain never runs.
The finding names the step at which the worst path waits longest. It also reports a MaxLatency that cannot be
checked: through a sporadic or a background process, or through a queue that can overflow. Without a MaxLatency that
is a warning. It cannot be waived.`,
	Run: func(p *Pass) {
		if len(p.bound.flows.chains) == 0 {
			p.Skip(noChains)
		}
		for _, s := range p.Schedules {
			for _, c := range s.Chains {
				p.checkChain(s, c)
			}
		}
	},
}

const noChains = "the timing data has no chain"

func (p *Pass) checkChain(s *Schedule, c *Chain) {
	f := Finding{Position: c.Steps[c.gapStep].Position, Partitions: partitionsOnChain(c), unwaivable: true}
	subject := fmt.Sprintf("chain %q", c.Name)
	switch {
	case c.Outcome == CheckPassed:
		return
	case c.gap.kind == elsewhere:
		p.Skip(subject + " was not checked: " + c.Reason)
		return
	case c.gap.kind == neverRuns:
		f.Message = fmt.Sprintf("%s does not end%s, since %s; %s", subject, p.in(s.Schedule), c.Reason, p.letItRun())
	case c.gap.kind == notShown:
		p.Skip(subject + " was not checked")
		f.Message = fmt.Sprintf("%s cannot be checked%s: %s", subject, p.in(s.Schedule), c.Reason)
		if c.MaxLatency == 0 {
			f.Severity = Warning
		}
	default:
		step, _ := c.LongestWait()
		f.Position = c.Position
		f.Related = []Related{{c.Steps[step].Position, "the longest wait is before this step"}}
		f.Message = fmt.Sprintf("%s can take %v%s, which is %v more than its MaxLatency of %v; %s",
			subject, c.Latency, p.in(s.Schedule), c.Latency-c.MaxLatency, c.MaxLatency,
			"the longest wait is "+describeWait(s, c, step))
		// The first wait is at least a period, but a later one can go by moving windows alone.
		if later := c.longestWaitFrom(1); step == 0 && later < len(c.Visits) && c.Visits[later].Wait() > 0 {
			f.Message += "; the next is " + describeWait(s, c, later)
		}
	}
	p.Report(f)
}

func (p *Pass) letItRun() string {
	if len(p.Module.Schedules) == 1 {
		return "give it a window"
	}
	return "let it run there, or give the chain a Schedule"
}

// describeWait says what a wait is, and what would shorten it.
func describeWait(s *Schedule, c *Chain, step int) string {
	v := c.Visits[step]
	text := fmt.Sprintf("%v for step %d, %q: ", v.Wait(), step+1, v.Label())
	ready := v.Ready % s.Frame
	switch {
	case v.Queued > 0:
		return text + fmt.Sprintf("the data can be queued for %s; take more Messages in each",
			phrase.Count(v.Queued, "job"))
	case v.OutOfStep:
		return text + "its core can be out of step with that of the step before; " + useEqualFrames
	case step == 0:
		return text + fmt.Sprintf("an input can just miss its start at %v; run it more often", ready)
	}
	return text + fmt.Sprintf("the data is there at %v, and is taken at %v; "+
		"start it just after %q has finished, or run it more often", ready, ready+v.Wait(), c.Visits[step-1].Label())
}

func partitionsOnChain(c *Chain) []*arinc.Partition {
	partitions := make([]*arinc.Partition, len(c.Visits))
	for i, v := range c.Visits {
		partitions[i] = v.Partition
	}
	return partitions
}

var chainBroken = Rule{
	Name: "chain-broken", Severity: Warning,
	Doc: `The module has channels, but none leads from one step of a chain to the next.
The latency is still given, since data can also pass through shared memory or outside the module. Waive it there.`,
	Run: func(p *Pass) {
		switch {
		case len(p.bound.flows.chains) == 0:
			p.Skip(noChains)
		case len(p.Module.Channels) == 0:
			p.Skip("the module has no channels")
		default:
			for _, c := range p.bound.flows.chains {
				p.checkLinks(c)
			}
		}
	},
}

func (p *Pass) checkLinks(c *boundChain) {
	for i := 1; i < len(c.Steps); i++ {
		from, to, step := c.partitions[i-1], c.partitions[i], c.Steps[i]
		isFromPrevious := func(l *link) bool { return l.source.partition == from }
		if from == to && step.Port == "" ||
			slices.ContainsFunc(p.bound.flows.linksInto(to, step.Port, from), isFromPrevious) {
			continue
		}
		target := strconv.Quote(to.Label())
		if step.Port != "" {
			target = portName{to, step.Port}.String()
		}
		p.Report(Finding{
			Position: step.Position, Partitions: about(from, to),
			Message: fmt.Sprintf("chain %q goes from %q to %s, but no channel does; add one, or correct the steps",
				c.Name, from.Label(), target),
		})
	}
}
