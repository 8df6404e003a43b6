package verifier

import (
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/latency"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// jobsOf starts each job at the first instant of a window from its release on. It returns
// none if no window takes time.
func jobsOf(w *derivedWorkload, responses []arinc.Duration) []latency.Job {
	frame := w.releases.Frame
	occurrences := timeline.Merged(timeline.Unroll(w.windows, frame))
	if len(occurrences) == 0 {
		return nil
	}
	jobs := make([]latency.Job, len(w.activations))
	for i, a := range w.activations {
		start := occurrences[0].Start + frame
		next := sort.Search(len(occurrences), func(j int) bool { return occurrences[j].End > a.Release })
		if next < len(occurrences) {
			start = max(occurrences[next].Start, a.Release)
		}
		jobs[i] = latency.Job{Start: start, Finish: max(a.Release+responses[i], start)}
	}
	return jobs
}

func (t *timetable) addJobs(jobs []latency.Job, w *derivedWorkload, stride int64, process *arinc.Process) {
	if len(jobs) == 0 {
		t.setGap(neverRuns, "%q never runs", w.partition.Label())
		return
	}
	t.add(latency.NewJobs(jobs, w.releases.Frame, stride), process)
}

// addActivations leaves out those without a window, since they do nothing.
func (t *timetable) addActivations(w *derivedWorkload, responses []arinc.Duration) {
	var jobs []latency.Job
	for i, job := range jobsOf(w, responses) {
		if len(w.activations[i].Windows) > 0 {
			jobs = append(jobs, job)
		}
	}
	series := int64(w.releases.Series)
	if series > 1 && len(jobs) < len(w.activations) {
		t.setGap(notShown, "some activations of %q have no window; mark one in each period", w.partition.Label())
		return
	}
	t.addJobs(jobs, w, series, nil)
	if series == 1 {
		t.activations = append(t.activations, jobs)
	}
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
