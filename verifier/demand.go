package verifier

import (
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
