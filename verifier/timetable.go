package verifier

import (
	"fmt"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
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
	gap     gap // if set, nothing else is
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

func withGap(kind gapKind, format string, args ...any) *timetable {
	return &timetable{gap: gap{kind, fmt.Sprintf(format, args...)}}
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

// role says whose timetable is wanted.
type role struct {
	partition *arinc.Partition
	process   string // empty for the partition
	// atPort means that each activation of the partition is said to use a port, so that
	// it need not be known which process does.
	atPort bool
}

func (r role) label() string {
	if r.process == "" {
		return r.partition.Label()
	}
	return r.partition.Label() + " / " + r.process
}

func (t *tracer) timetableOf(r role) (*timetable, *arinc.Error) {
	if known := t.timetables[r]; known != nil {
		return known, nil
	}
	table, err := t.newTimetable(r)
	t.timetables[r] = table
	return table, err
}

func (t *tracer) newTimetable(r role) (*timetable, *arinc.Error) {
	table := &timetable{}
	var plain [][]latency.Job // of each core's workload without processes
	var unproved *binding
	for _, b := range t.bindings[r.partition] {
		w := t.workloads[b]
		if r.process != "" && !b.lists(r.process) {
			continue
		}
		for _, windows := range timeline.ByCore(b.windows) {
			table.cores = append(table.cores, windows[0].Core)
		}
		var lack gap
		var err *arinc.Error
		switch {
		case w == nil && r.process != "":
			lack = gap{notShown, fmt.Sprintf("nothing is proved for %q", r.label())}
		case w == nil && (unproved == nil || b.period > unproved.period):
			unproved = b
		case w == nil:
		case r.atPort && r.process == "" && w.hasProcesses() && w.runsInEachActivation():
			lack, err = t.addWindows(table, b)
		default:
			lack, err = t.addTasks(table, w, r, &plain)
		}
		if err != nil || lack.kind != noGap {
			return &timetable{gap: lack}, err
		}
	}
	if together := jointJobs(plain); together != nil {
		table.add(latency.NewJobs(together, t.schedule.Frame, 1), nil)
	}
	if unproved != nil {
		whole := *unproved
		whole.windows = whole.siblings
		if lack, err := t.addWindows(table, &whole); err != nil || lack.kind != noGap {
			return &timetable{gap: lack}, err
		}
	}
	return t.checked(table, r), nil
}

// checked returns a gap in place of a timetable that gives no bound.
func (t *tracer) checked(table *timetable, r role) *timetable {
	switch {
	case len(table.choices) == 0:
		return withGap(neverRuns, "%q never runs", r.label())
	case len(table.cores) > 1 && t.coresCanShift():
		return withGap(notShown, "%q runs on several cores, which can be out of step", r.label())
	}
	return table
}

func (b *binding) lists(process string) bool {
	isNamed := func(p arinc.Process) bool { return p.Name == process }
	return b.workload != nil &&
		(slices.ContainsFunc(b.workload.Processes, isNamed) || slices.ContainsFunc(b.workload.Background, isNamed))
}

// runsInEachActivation is false if all processes are slower than their partition.
func (b *binding) runsInEachActivation() bool {
	isNotSlower := func(p arinc.Process) bool { return p.Sporadic || p.Period == b.period }
	return len(b.workload.Background) > 0 || slices.ContainsFunc(b.workload.Processes, isNotSlower)
}

// addTasks adds the tasks of a workload that the role can mean, with their proved finishes.
func (t *tracer) addTasks(table *timetable, w *analysedWorkload, r role, plain *[][]latency.Job) (gap, *arinc.Error) {
	isMeant := func(p arinc.Process) bool { return r.process == "" || r.process == p.Name }
	if at := slices.IndexFunc(w.workload.Background, isMeant); at >= 0 {
		return withoutPeriod(r, "in the background", w.workload.Background[at]), nil
	}
	for index, task := range w.tasks {
		p := task.Process
		switch {
		case p != nil && !isMeant(*p):
			continue
		case p != nil && p.Sporadic && !r.atPort:
			return withoutPeriod(r, "sporadic", *p), nil
		}
		finishes, err := t.finishes(w, index)
		if err != nil || finishes == nil {
			return gap{elsewhere, fmt.Sprintf("%q can miss its deadline", task.Label())}, err
		}
		if p != nil && p.Sporadic {
			table.add(latency.Sporadic(p.Period, slices.Max(finishes)), p)
			continue
		}
		jobs := jobsOf(w.derivedWorkload, finishes, p == nil)
		if jobs == nil {
			return gap{neverRuns, fmt.Sprintf("%q never runs", task.Label())}, nil
		}
		stride := int64(w.releases.Series) * w.processes.Processes[index].Every
		table.add(latency.NewJobs(jobs, t.schedule.Frame, stride), p)
		if p == nil && stride == 1 {
			*plain = append(*plain, jobs)
		}
	}
	return gap{}, nil
}

func withoutPeriod(r role, kind string, p arinc.Process) gap {
	wayOut := "if it is sure to run so often, make it periodic"
	if r.process == "" {
		wayOut = "name the Process that handles the data"
	}
	return gap{notShown, fmt.Sprintf("process %q of %q is %s, so it is not known when it runs next; %s",
		p.Name, r.partition.Label(), kind, wayOut)}
}

// addWindows adds activations that last until their windows end.
func (t *tracer) addWindows(table *timetable, b *binding) (gap, *arinc.Error) {
	w, err := t.layOut(b)
	if err != nil {
		return gap{}, err
	}
	responses := make([]arinc.Duration, len(w.activations))
	for i, a := range w.activations {
		if len(a.Windows) > 0 {
			responses[i] = a.Windows[len(a.Windows)-1].End - a.Release
		}
	}
	jobs := jobsOf(w, responses, true)
	if jobs == nil {
		return gap{neverRuns, fmt.Sprintf("%q never runs", b.partition.Label())}, nil
	}
	table.add(latency.NewJobs(jobs, t.schedule.Frame, int64(w.releases.Series)), nil)
	if t.workloads[b] == nil {
		table.assumed = w
	}
	return gap{}, nil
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

// jobsOf starts each job at the first instant of a window from its release on. It returns
// nil if some series of releases has no window.
func jobsOf(w *derivedWorkload, responses []arinc.Duration, needsOwnWindows bool) []latency.Job {
	frame, count := w.releases.Frame, len(w.activations)
	occurrences := timeline.Merged(timeline.Unroll(w.windows, frame))
	if len(occurrences) == 0 {
		return nil
	}
	jobs := make([]latency.Job, count)
	for i, a := range w.activations {
		next := sort.Search(len(occurrences), func(j int) bool { return occurrences[j].End > a.Release })
		jobs[i] = latency.Job{Start: occurrences[0].Start + frame, Finish: a.Release + responses[i]}
		if next < len(occurrences) {
			jobs[i].Start = max(occurrences[next].Start, a.Release)
		}
		jobs[i].Finish = max(jobs[i].Finish, jobs[i].Start)
	}
	if needsOwnWindows && !deferEmptyJobs(jobs, w) {
		return nil
	}
	return jobs
}

// deferEmptyJobs leaves the work of an activation without windows to the next of its
// series. It reports false if there is none with windows.
func deferEmptyJobs(jobs []latency.Job, w *derivedWorkload) bool {
	runs := make([]bool, len(jobs))
	for range 2 { // the second round carries the first's over the end of the frame
		for i, a := range slices.Backward(w.activations) {
			next, shift := w.releases.After(i, 1)
			runs[i] = len(a.Windows) > 0 || runs[next]
			if len(a.Windows) == 0 && runs[next] {
				jobs[i].Finish = jobs[next].Finish + shift
			}
		}
	}
	return !slices.Contains(runs, false)
}

// jointJobs is for the workloads of several cores, of which one may read and another
// write. It returns nil unless they have the same period.
func jointJobs(byCore [][]latency.Job) []latency.Job {
	differs := func(jobs []latency.Job) bool { return len(jobs) != len(byCore[0]) }
	if len(byCore) < 2 || slices.ContainsFunc(byCore, differs) {
		return nil
	}
	joint := slices.Clone(byCore[0])
	for _, jobs := range byCore[1:] {
		for i, job := range jobs {
			joint[i] = latency.Job{Start: min(joint[i].Start, job.Start), Finish: max(joint[i].Finish, job.Finish)}
		}
	}
	return joint
}
