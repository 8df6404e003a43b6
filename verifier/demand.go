package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/rta"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// demand is a workload's activations with their work, in slots and transactions.
// Times round up to whole slots.
type demand struct {
	*derivedWorkload
	platform *Platform
	// A workload without processes is stored as one process, for its headroom.
	processes rta.Set
	loads     []memsched.Workload // by activation; with processes, their average

	// These are set if a process is sporadic.
	onsets    [][]timeline.Onset // by activation
	onsetStep arinc.Duration
	hasOnsets []bool // by process: it is sporadic, or one can run before it
}

func demandsOf(s *derivedSchedule, limits *limits) ([]*demand, *arinc.Error) {
	demands := make([]*demand, len(s.workloads))
	for i, w := range s.workloads {
		d, err := newDemand(w, s.platform, limits)
		if err != nil {
			return nil, err
		}
		demands[i] = d
	}
	return demands, nil
}

func newDemand(w *derivedWorkload, platform *Platform, limits *limits) (*demand, *arinc.Error) {
	overhead, err := platform.slots(platform.WindowOverhead, platform.Position)
	if err != nil {
		return nil, err
	}
	d := &demand{derivedWorkload: w, platform: platform}
	d.processes.WindowOverhead.Execution = overhead
	d.processes.WindowOverhead.Transactions = memsched.Transactions(platform.WindowTransactions)
	if d.hasProcesses() {
		return d, d.setProcessLoads(limits)
	}
	return d, d.setPartitionLoads()
}

// setPartitionLoads adds the overhead of each activation's windows to the
// execution time, and rounds the sum.
func (d *demand) setPartitionLoads() *arinc.Error {
	transactions := memsched.Transactions(d.workload.Transactions)
	execution, err := d.platform.slots(d.workload.Execution, d.workload.Position)
	if err != nil {
		return err
	}
	d.processes.Processes = []rta.Process{
		{Job: memsched.Workload{Execution: execution, Transactions: transactions}, Every: 1},
	}

	slotsByWindows := map[int]memsched.Slots{}
	d.loads = make([]memsched.Workload, len(d.activations))
	for i, a := range d.activations {
		windows := len(a.Windows)
		if _, known := slotsByWindows[windows]; !known {
			withOverhead := d.workload.Execution.Plus(d.platform.WindowOverhead, int64(windows))
			slots, err := d.platform.slots(withOverhead, d.workload.Position)
			if err != nil {
				return err
			}
			slotsByWindows[windows] = slots
		}
		load := memsched.Workload{Execution: slotsByWindows[windows], Transactions: transactions}
		d.loads[i] = load.Plus(memsched.Workload{Transactions: d.processes.WindowOverhead.Transactions}, int64(windows))
	}
	return nil
}

func (d *demand) setProcessLoads(limits *limits) *arinc.Error {
	var average memsched.Workload
	for _, written := range d.workload.Processes {
		p, err := d.process(written)
		if err != nil {
			return err
		}
		d.processes.Processes = append(d.processes.Processes, p)
		activations := max(int64(written.Period/d.period), 1)
		share := memsched.Workload{
			Execution:    ceilDiv(p.Job.Execution, activations),
			Transactions: ceilDiv(p.Job.Transactions, activations),
		}
		average = average.Plus(share, int64(ceilDiv(d.period, int64(written.Period))))
	}
	d.processes.HasBackground = len(d.workload.Background) > 0 && d.platform.CountsTransactions()
	d.findSporadic()
	d.loads = make([]memsched.Workload, len(d.activations))
	for i, a := range d.activations {
		d.loads[i] = average.Plus(d.processes.WindowOverhead, int64(len(a.Windows)))
	}
	return d.countJobs(limits)
}

func (d *demand) findSporadic() {
	highest := int64(-1)
	for _, p := range d.workload.Processes {
		if p.Sporadic {
			highest = max(highest, p.Priority)
		}
	}
	if highest < 0 {
		return
	}
	d.setOnsets()
	for _, p := range d.workload.Processes {
		d.hasOnsets = append(d.hasOnsets, p.Priority <= highest)
	}
}

// needsOnsets reports whether a task's busy time can begin at any instant.
func (d *demand) needsOnsets(task int) bool { return d.hasOnsets != nil && d.hasOnsets[task] }

// backgroundAbove returns a background process that can keep a task from ever running, or nil.
func backgroundAbove(w *arinc.Workload, p *arinc.Process) *arinc.Process {
	for i := range w.Background {
		if w.Background[i].Priority >= p.Priority {
			return &w.Background[i]
		}
	}
	return nil
}

func (d *demand) process(p arinc.Process) (rta.Process, *arinc.Error) {
	if p.Period%d.period != 0 && !p.Sporadic {
		return rta.Process{}, refusal(p.Position,
			"the Period of process %q, %v, is no multiple of the period of %q, %v; "+
				"a process is released with an activation of its partition, so change one of them, "+
				`or give it Sporadic="true" if it can be released at any instant`,
			p.Name, p.Period, d.partition.Label(), d.period)
	}
	execution, err := d.platform.slots(p.Execution, p.Position)
	if err != nil {
		return rta.Process{}, err
	}
	blocking, err := d.platform.slots(p.Blocking, p.Position)
	if err != nil {
		return rta.Process{}, err
	}
	blockingTransactions := rta.Unstated
	if p.BlockingTransactions != nil {
		blockingTransactions = memsched.Transactions(*p.BlockingTransactions)
	}
	job := memsched.Workload{Execution: execution, Transactions: memsched.Transactions(p.Transactions)}
	process := rta.Process{
		Job:                  job,
		Priority:             p.Priority,
		Blocking:             blocking,
		BlockingTransactions: blockingTransactions,
	}
	if p.Sporadic {
		process.Apart = p.Period
	} else {
		process.Every = int64(p.Period / d.period)
	}
	return process, nil
}

// countJobs holds the work of building every goal to the limits.
func (d *demand) countJobs(limits *limits) *arinc.Error {
	activations := int64(len(d.activations))
	var runs int64
	for _, own := range d.runs {
		runs += int64(len(own))
	}
	for i, p := range d.processes.Processes {
		if d.needsOnsets(i) {
			if err := d.countOnsets(i, limits); err != nil {
				return err
			}
		}
		written := d.workload.Processes[i]
		cause := limit.Cause{
			Position: written.Position,
			Subject:  fmt.Sprintf("process %q, with a period of %d activations,", written.Name, p.Every),
			WayOut:   "check the periods' units, or give a process a shorter period than it has, which is safe",
		}
		if err := limits.jobWindows.Spend(p.Every, runs+activations, cause); err != nil {
			return err
		}
		if err := limits.steps.Spend(p.Every, activations*int64(d.taskCount()), cause); err != nil {
			return err
		}
	}
	return nil
}

func ceilDiv[T ~int64](n T, by int64) T { return (n + T(by) - 1) / T(by) }
