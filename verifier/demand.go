package verifier

import (
	"fmt"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

func (p *Platform) workload(execution arinc.Time, transactions int64, at arinc.Position) (memsched.Workload, *arinc.Error) {
	slots, ok := execution.Ceil(p.TransactionLatency)
	if !ok {
		return memsched.Workload{}, refusal(at, "%v at a TransactionLatency of %v passes the limit of %d slots; %s", execution, p.TransactionLatency, int64(arinc.MaxCount), checkUnits)
	}
	return memsched.Workload{Execution: memsched.Slots(slots), Transactions: memsched.Transactions(transactions)}, nil
}

// demand is what a binding asks for in its activations.
type demand struct {
	*binding
	platform *Platform
	frame    arinc.Duration
	loads    []memsched.Workload // of each activation; with processes, on average

	jobs           []job
	windowOverhead memsched.Workload
}

// job is one release of a process.
type job struct {
	process        *arinc.Process
	every          int64 // activations of the partition
	load, blocking memsched.Workload
}

func (r *run) newDemand(s *Schedule, b *binding) (*demand, *arinc.Error) {
	d := &demand{binding: b, platform: r.Platform, frame: s.Frame, loads: make([]memsched.Workload, len(b.tenures))}
	if len(b.workload.Processes) > 0 {
		return d, d.addProcesses()
	}
	byWindows := map[int64]memsched.Workload{}
	for i, t := range b.tenures {
		load, known := byWindows[t.windows]
		if !known {
			var err *arinc.Error
			execution := b.workload.Execution.Plus(r.Platform.WindowOverhead, t.windows)
			if load, err = r.Platform.workload(execution, b.workload.Transactions, b.workload.Position); err != nil {
				return nil, err
			}
			byWindows[t.windows] = load
		}
		d.loads[i] = load
	}
	return d, nil
}

func (d *demand) addProcesses() (err *arinc.Error) {
	if d.windowOverhead, err = d.platform.workload(d.platform.WindowOverhead, 0, d.platform.Position); err != nil {
		return err
	}
	var average memsched.Workload
	for i, p := range d.workload.Processes {
		if p.Period%d.period != 0 {
			return refusal(p.Position, "the Period of process %q, %v, is no multiple of the period of %q, %v; a process is released with an activation of its partition, so change one of them",
				p.Name, p.Period, d.partition.Label(), d.period)
		}
		j := job{process: &d.workload.Processes[i], every: int64(p.Period / d.period)}
		if j.load, err = d.platform.workload(p.Execution, p.Transactions, p.Position); err != nil {
			return err
		}
		if j.blocking, err = d.platform.workload(p.Blocking, 0, p.Position); err != nil {
			return err
		}
		d.jobs = append(d.jobs, j)
		average = average.Plus(memsched.Workload{Execution: ceilDiv(j.load.Execution, j.every), Transactions: ceilDiv(j.load.Transactions, j.every)}, 1)
	}
	for i, t := range d.tenures {
		d.loads[i] = average.Plus(d.windowOverhead, t.windows)
	}
	return nil
}

func ceilDiv[T ~int64](n T, by int64) T { return (n + T(by) - 1) / T(by) }

// obligation is what one activation of a task must achieve: some checkpoint's
// load has to fit in that checkpoint's periods. There is at least one.
type obligation struct {
	runs        []memsched.Run
	checkpoints []memsched.Checkpoint
}

// loadAt is the load that has built up by the end of the first periods.
func (o obligation) loadAt(periods memsched.Periods) memsched.Workload {
	last := len(o.checkpoints) - 1
	return o.checkpoints[sort.Search(last, func(i int) bool { return o.checkpoints[i].Periods >= periods })].Workload
}

// sample thins out the checkpoints of a very slow process, keeping the last.
func (o obligation) sample() []memsched.Checkpoint {
	const most = 32
	if len(o.checkpoints) <= most {
		return o.checkpoints
	}
	sample := make([]memsched.Checkpoint, most)
	for i := range sample {
		sample[i] = o.checkpoints[(i+1)*len(o.checkpoints)/most-1]
	}
	return sample
}

// processObligation is the paper's fixed-priority load for a job released with
// the given activation: the job, its blocking, and the jobs of equal or higher
// priority that can be released before it ends.
func (d *demand) processObligation(subject job, first int) obligation {
	regulation := d.platform.RegulationPeriod
	deadline := memsched.Periods((d.tenures[first].release + subject.process.Deadline) / regulation)
	var o obligation
	var periods memsched.Periods
	load := subject.load.Plus(subject.blocking, 1)
	for passed := range subject.every {
		at := int64(first) + passed
		t, shift := d.tenures[at%int64(len(d.tenures))], memsched.Periods(at/int64(len(d.tenures)))*memsched.Periods(d.frame/regulation)
		load = load.Plus(d.windowOverhead, t.windows)
		for _, other := range d.jobs {
			if other.process != subject.process && other.process.Priority >= subject.process.Priority && passed%other.every == 0 {
				load = load.Plus(other.load, 1)
			}
		}
		before := periods
		for _, run := range t.runs {
			run.Start += shift
			if run.Length = min(run.Length, deadline-run.Start); run.Length > 0 {
				o.runs, periods = append(o.runs, run), periods+run.Length
			}
		}
		if n := len(o.checkpoints); n > 0 && o.checkpoints[n-1].Workload == load {
			o.checkpoints[n-1].Periods = periods
		} else if periods > before || n == 0 {
			o.checkpoints = append(o.checkpoints, memsched.Checkpoint{Periods: periods, Workload: load})
		}
	}
	return o
}

// spendOnProcesses pays in advance for laying out every job's time.
func (r *run) spendOnProcesses(d *demand) *arinc.Error {
	var runs int64
	for _, t := range d.tenures {
		runs += int64(len(t.runs))
	}
	for _, j := range d.jobs {
		cause := fmt.Sprintf("process %q, with a period of %d activations,", j.process.Name, j.every)
		const remedy = "check the periods' units, or give a process a shorter period than it has, which is safe"
		if err := r.processRuns.spend(j.every, runs+int64(len(d.tenures)), j.process.Position, cause, remedy); err != nil {
			return err
		}
		if err := r.steps.spend(j.every, int64(len(d.tenures)*len(d.jobs)), j.process.Position, cause, remedy); err != nil {
			return err
		}
	}
	return nil
}

// problem is the schedule as the budget policies see it. It also returns the
// partition of each activation.
func (s *Schedule) problem(withGoals bool) (*memsched.Frame, []*arinc.Partition) {
	f := &memsched.Frame{
		Platform: s.platform.Memory, Cores: s.Cores, Length: s.periods,
		MinimumBudget: memsched.Transactions(s.platform.MinimumBudget), Windows: s.busyRuns(),
	}
	var owners []*arinc.Partition
	for _, d := range s.demands {
		f.Activations = slices.Grow(f.Activations, len(d.tenures))
		for i, t := range d.tenures {
			a := memsched.Activation{Workload: d.loads[i], Runs: t.runs}
			for _, j := range d.jobs {
				if withGoals {
					o := d.processObligation(j, i)
					a.Goals = append(a.Goals, memsched.Goal{Runs: o.runs, Checkpoints: o.sample()})
				}
			}
			f.Activations, owners = append(f.Activations, a), append(owners, d.partition)
		}
	}
	return f, owners
}

// Problem returns an analysed schedule as package memsched sees it, and the
// partition of each of its activations. It returns nil for one that was
// skipped.
func (s *Schedule) Problem() (*memsched.Frame, []*arinc.Partition) {
	if s.Skipped != "" {
		return nil, nil
	}
	return s.problem(true)
}
