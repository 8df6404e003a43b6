package verifier

import (
	"fmt"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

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
