package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/latency"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// timetable is when a partition, or one of its processes, can read and write.
type timetable struct {
	// Any one of the choices may be what handles the data.
	choices   []latency.Jobs
	processes []*arinc.Process // by choice; nil for a whole partition
	cores     []int
	// assumed is set where activations are only taken to finish within their windows.
	assumed *derivedWorkload
	gap     gap // if set, the others mean nothing

	activations [][]latency.Job // of each core's workload, where those are its jobs
	// isDisjoint means that several cores have jobs, and that no choice has them together.
	isDisjoint bool
}

// gap is why there is no bound.
type gap struct {
	kind   gapKind
	reason string
}

type gapKind int

const (
	noGap     gapKind = iota
	neverRuns         // so there is none
	notShown          // there may be one
	elsewhere         // another rule's error is the cause
)

func (t *timetable) setGap(kind gapKind, format string, args ...any) {
	t.gap = gap{kind, fmt.Sprintf(format, args...)}
}

func (t *timetable) add(jobs latency.Jobs, process *arinc.Process) {
	t.choices = append(t.choices, jobs)
	t.processes = append(t.processes, process)
}

func (t *timetable) jobCount() int64 {
	var count int64
	for _, jobs := range t.choices {
		count += jobs.Count()
	}
	return count
}

// role says whose timetable is wanted, and for what.
type role struct {
	partition *arinc.Partition
	process   string // empty for the partition
	use       use
}

// use decides whose jobs count in a partition with processes, where none is named.
type use int

const (
	// onChain takes whichever process is worst.
	onChain use = iota
	// harmedByMore is for writing to a queue and reading a sample. Every activation counts.
	harmedByMore
	// harmedByFewer is for writing a sample and reading a queue. Every activation counts if a
	// periodic process runs in each, and else the worst periodic one does.
	harmedByFewer
	// promisedInEach is the same where Traffic says so, which also holds without periodic processes.
	promisedInEach
)

func (r role) label() string {
	if r.process == "" {
		return r.partition.Label()
	}
	return r.partition.Label() + " / " + r.process
}

// means reports whether a process can be the one that handles the data.
func (r role) means(p arinc.Process) bool {
	if r.process != "" {
		return r.process == p.Name
	}
	return r.use == onChain || isPeriodic(&p)
}

// takesActivations is for a workload with processes.
func (r role) takesActivations(b *binding) bool {
	runsInEach := func(p arinc.Process) bool { return isPeriodic(&p) && p.Period == b.period }
	switch processes := b.workload.Processes; {
	case r.process != "" || r.use == onChain:
		return false
	case r.use == harmedByMore || slices.ContainsFunc(processes, runsInEach):
		return true
	default:
		return r.use == promisedInEach && !slices.ContainsFunc(processes, r.means)
	}
}

func (t *tracer) timetableOf(r role) (*timetable, *arinc.Error) {
	if known := t.timetables[r]; known != nil {
		return known, nil
	}
	table := &timetable{}
	t.timetables[r] = table
	return table, t.fill(table, r)
}

func (t *tracer) fill(table *timetable, r role) *arinc.Error {
	var unproved *binding
	var periods []arinc.Duration
	for _, b := range t.bindings[r.partition] {
		if r.process != "" && b.listsProcesses() && !b.lists(r.process) {
			continue
		}
		periods = append(periods, b.period)
		for _, windows := range timeline.ByCore(b.windows) {
			table.cores = append(table.cores, windows[0].Core)
		}
		var err *arinc.Error
		switch w := t.workloads[b]; {
		case r.process != "" && !b.listsProcesses():
			table.setGap(notShown, "the workload of %q lists no process %q here; list it, or remove Process",
				r.partition.Label(), r.process)
		case b.listsProcesses() && r.takesActivations(b):
			err = t.addWindows(table, b)
		case b.listsProcesses() && !hasBound(table, b.workload, r):
		case w != nil:
			err = t.addTasks(table, w, r)
		case t.hasNoBudget(b):
			table.setGap(notShown, "%q has a budget of 0, which stops it; give it one", r.partition.Label())
		case unproved == nil || b.period > unproved.period:
			unproved = b
		}
		if err != nil || table.gap.kind != noGap {
			return err
		}
	}
	table.joinCores(periods, t.schedule.Frame, unproved != nil)
	if unproved != nil {
		whole := *unproved
		whole.windows = whole.siblings
		if err := t.addWindows(table, &whole); err != nil || table.gap.kind != noGap {
			return err
		}
	}
	switch {
	case len(table.choices) == 0:
		table.setGap(neverRuns, "%q never runs", r.label())
	case len(table.cores) > 1 && t.coresCanShift():
		table.setGap(notShown, "%q runs on several cores, which can be out of step", r.label())
	}
	return nil
}

// joinCores takes the period of each workload. An unproved one will add jobs that have the
// windows of all.
func (t *timetable) joinCores(periods []arinc.Duration, frame arinc.Duration, hasUnproved bool) {
	if len(periods) < 2 {
		return
	}
	together := jointJobs(t.activations)
	if together != nil {
		t.add(latency.NewJobs(together, frame, 1), nil)
	}
	hasAll := hasUnproved || together != nil && len(t.activations) == len(periods)
	t.isDisjoint = !hasAll || slices.Min(periods) != slices.Max(periods)
}

// hasNoBudget takes the worst of its core for windows that hold no whole regulation period.
func (t *tracer) hasNoBudget(b *binding) bool {
	s := t.schedule
	switch {
	case s.Skipped != "":
		return false
	case len(s.derived.runsOf(b)) > 0:
		return s.leastBudgetOf(b) == 0
	}
	return slices.ContainsFunc(s.Memory, func(interval memsched.Interval) bool {
		return slices.ContainsFunc(b.windows, func(w *arinc.Window) bool { return interval.Budgets[w.Core] == 0 })
	})
}

func (b *binding) allProcesses() []arinc.Process {
	if b.workload == nil {
		return nil
	}
	return slices.Concat(b.workload.Processes, b.workload.Background)
}

func (b *binding) listsProcesses() bool { return len(b.allProcesses()) > 0 }

func (b *binding) lists(process string) bool {
	return slices.ContainsFunc(b.allProcesses(), func(p arinc.Process) bool { return p.Name == process })
}

// hasBound sets a gap if the role can mean a process that may never run.
func hasBound(table *timetable, w *arinc.Workload, r role) bool {
	all := slices.Concat(w.Processes, w.Background)
	isUnbounded := func(p arinc.Process) bool { return r.means(p) && !isPeriodic(&p) && r.use != harmedByMore }
	wayOut := "name the Process that handles the data"
	if r.process != "" || len(all) == 1 {
		wayOut = "if it is sure to run so often, make it periodic"
	}
	if at := slices.IndexFunc(all, isUnbounded); at >= 0 {
		table.setGap(notShown, "process %q of %q is not periodic, so it is not known when it runs next; %s",
			all[at].Name, r.partition.Label(), wayOut)
	} else if !slices.ContainsFunc(all, r.means) {
		table.setGap(notShown, "%q has no periodic process, so it is not known when it reads; "+
			"if each of its activations does, say so with a <Traffic>", r.partition.Label())
	}
	return table.gap.kind == noGap
}

// addTasks adds the tasks of a workload that the role can mean, with their proved finishes.
func (t *tracer) addTasks(table *timetable, w *analysedWorkload, r role) *arinc.Error {
	for index, task := range w.tasks {
		p := task.Process
		if p != nil && !r.means(*p) {
			continue
		}
		responses, err := t.responses(w, index)
		switch {
		case err != nil || responses == nil:
			table.setGap(elsewhere, "%q can miss its deadline", task.Label())
			return err
		case p != nil && p.Sporadic:
			table.add(latency.Sporadic(p.Period, slices.Max(responses)), p)
		case p != nil:
			stride := int64(w.releases.Series) * w.processes.Processes[index].Every
			table.addJobs(jobsOf(w.derivedWorkload, responses), w.derivedWorkload, stride, p)
		default:
			table.addActivations(w.derivedWorkload, responses)
		}
	}
	return nil
}

// addWindows adds activations that last until their windows end.
func (t *tracer) addWindows(table *timetable, b *binding) *arinc.Error {
	w, err := t.layOut(b)
	if err != nil {
		return err
	}
	responses := make([]arinc.Duration, len(w.activations))
	for i, a := range w.activations {
		if len(a.Windows) > 0 {
			responses[i] = a.Windows[len(a.Windows)-1].End - a.Release
		}
	}
	table.addActivations(w, responses)
	if t.workloads[b] == nil {
		table.assumed = w
	}
	return nil
}

// layOut gives a binding's activations all their windows, whatever its deadline. It
// needs neither a workload nor a platform.
func (t *tracer) layOut(b *binding) (*derivedWorkload, *arinc.Error) {
	s, own := t.schedule.derived.boundSchedule, *b
	if own.workload == nil {
		own.workload = &arinc.Workload{Position: b.windows[0].Position}
	}
	if err := checkWindowCount(s, b.siblings, t.limits); err != nil {
		return nil, err
	}
	occurrences := timeline.Unroll(own.windows, s.frame)
	w, err := deriveReleases(s, &own, occurrences, t.limits)
	if err == nil {
		w.activations = timeline.Divide(timeline.Merged(occurrences), w.releases, own.period)
	}
	return w, err
}
