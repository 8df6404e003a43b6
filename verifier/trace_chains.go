package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/latency"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// Chain is the outcome for one chain in one schedule.
type Chain struct {
	*arinc.Chain
	// Outcome is passed if it has a Latency within any MaxLatency, and skipped if it is not
	// known whether it has.
	Outcome Outcome
	// Latency is the longest time from an input to the last write that follows from it.
	// It is 0 if there is no bound, and Reason then says why.
	Latency arinc.Duration
	Reason  string
	Visits  []Visit // by step

	gap     gap
	gapStep int
}

// Visit is what happens at one step of a chain.
type Visit struct {
	Partition *arinc.Partition
	Process   *arinc.Process // nil for the partition as a whole

	// The others are set if the chain has a Latency.

	// On the worst path the data can be read from Ready on, and a job that runs from Start
	// to Finish takes it. They count from the start of the input's frame.
	Ready, Start, Finish arinc.Duration
	// Queued is how many jobs can pass the data over, for what waits before it in a queue.
	Queued int64
	// OutOfStep means that its core can be at any offset to that of the step before, so
	// that its times count from a frame of its own.
	OutOfStep bool
	// AssumedPeriod is set where activations have no proved finish, and are taken to be
	// done when their windows end. AssumedReleases is their rule.
	AssumedPeriod   arinc.Duration
	AssumedReleases ReleaseRule
}

// Label names the partition, and the process if there is one.
func (v Visit) Label() string { return (&Task{Partition: v.Partition, Process: v.Process}).Label() }

// Wait is for how long the data lies unread.
func (v Visit) Wait() arinc.Duration { return v.Start - v.Ready }

// LongestWait returns the index of the step at which the worst path waits longest. It
// reports false if the chain has no Latency.
func (c *Chain) LongestWait() (int, bool) { return c.longestWaitFrom(0), c.Latency > 0 }

// longestWaitFrom takes the last of equals.
func (c *Chain) longestWaitFrom(first int) int {
	longest := first
	for i := first; i < len(c.Visits); i++ {
		if c.Visits[i].Wait() >= c.Visits[longest].Wait() {
			longest = i
		}
	}
	return longest
}

// failsGate is also true of a limit that was not checked.
func (c *Chain) failsGate() bool {
	return c.Outcome == CheckFailed || c.Outcome != CheckPassed && c.MaxLatency > 0
}

func (c *Chain) setGap(step int, g gap) {
	c.gap = g
	c.gapStep = step
	c.Reason = g.reason
	c.Outcome = CheckSkipped
	if g.kind == neverRuns {
		c.Outcome = CheckFailed
	}
}

func (t *tracer) chains() ([]*Chain, *arinc.Error) {
	var all []*Chain
	for _, bound := range t.flows.chainsIn(t.schedule.derived.boundSchedule) {
		if err := t.limits.flows.Spend(int64(len(bound.Steps)), 1, t.chainCause(bound)); err != nil {
			return nil, err
		}
		c := &Chain{Chain: bound.Chain}
		for _, partition := range bound.partitions {
			c.Visits = append(c.Visits, Visit{Partition: partition})
		}
		if err := t.follow(c); err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	return all, nil
}

func (t *tracer) chainCause(c *boundChain) limit.Cause {
	subject := fmt.Sprintf("chain %q, with those before it,", c.Name)
	return limit.Cause{Position: c.Position, Subject: subject, WayOut: useFewerFlows}
}

// follow gives a chain its latency and its verdict.
func (t *tracer) follow(c *Chain) *arinc.Error {
	if t.schedule.stopped != "" {
		c.setGap(0, gap{elsewhere, t.schedule.stopped})
		return nil
	}
	tables, err := t.timetablesOf(c)
	if err != nil || c.gap.kind != noGap {
		return err
	}
	steps := make([]latency.Step, len(c.Steps))
	var inputs int64
	for i, table := range tables {
		queued, lack, err := t.queuedAt(c, i, tables)
		if err != nil || lack.kind != noGap {
			c.setGap(i, lack)
			return err
		}
		outOfStep := i > 0 && t.areOutOfStep(tables[i-1], table)
		steps[i] = latency.Step{Choices: table.choices, Delay: c.Steps[i].Delay, Queued: queued, OutOfStep: outOfStep}
		if i == 0 || outOfStep {
			inputs = table.jobCount()
		}
		if err := t.spend(inputs, int64(len(table.choices)), c.Position); err != nil {
			return err
		}
	}
	longest, visits, ok := latency.Worst(steps)
	if !ok {
		c.setGap(0, gap{notShown, fmt.Sprintf("it can take longer than %v; check the units", arinc.MaxDuration)})
		return nil
	}
	c.Latency = longest
	for i, v := range visits {
		c.Visits[i].describe(v, steps[i], tables[i])
	}
	c.Outcome = CheckPassed
	if c.MaxLatency > 0 && c.Latency > c.MaxLatency {
		c.Outcome = CheckFailed
	}
	return nil
}

// timetablesOf sets the chain's gap instead, if a step has one. A step that never runs
// comes first, since that is a verdict.
func (t *tracer) timetablesOf(c *Chain) ([]*timetable, *arinc.Error) {
	tables := make([]*timetable, len(c.Steps))
	for i, step := range c.Steps {
		table, err := t.timetableOf(role{partition: c.Visits[i].Partition, process: step.Process})
		if err != nil {
			return nil, err
		}
		tables[i] = table
	}
	for _, kind := range []gapKind{neverRuns, notShown, elsewhere} {
		if at := slices.IndexFunc(tables, func(table *timetable) bool { return table.gap.kind == kind }); at >= 0 {
			c.setGap(at, tables[at].gap)
			break
		}
	}
	return tables, nil
}

func (v *Visit) describe(found latency.Visit, step latency.Step, table *timetable) {
	v.Process = table.processes[found.Choice]
	v.Ready = found.Ready
	v.Start = found.Start
	v.Finish = found.Finish
	v.Queued = step.Queued
	v.OutOfStep = step.OutOfStep
	if table.assumed != nil {
		v.AssumedPeriod = table.assumed.period
		v.AssumedReleases = table.assumed.releaseRule
	}
}
