package audit

import (
	"errors"
	"slices"
	"sort"
)

// jobFinder finds when the steps of a schedule's chains start and finish.
type jobFinder struct {
	*timeline
	workloads map[string][]workload // by partition
	responses map[identity]int64    // of passes, from the release to the finish
	known     map[step][]jobs
}

// newJobFinder needs no platform, and takes the activations' claims as they are checked elsewhere.
func (a *moduleAudit) newJobFinder(s schedule) (*jobFinder, error) {
	t := &timeline{
		platform: platform{Regulator: "none", Cores: mostRequesters}, schedule: s, revision: a.revision, steps: a.steps,
		windows: map[string][]window{}, unclaimed: map[placement]bool{},
	}
	if s.FrameNs < 1 || a.module.Platform != nil && s.Skipped != "" {
		return nil, errors.New("it has latencies, though it was not analysed")
	}
	if err := t.unroll(); err != nil {
		return nil, err
	}
	j := &jobFinder{timeline: t, workloads: map[string][]workload{}, responses: a.responses, known: map[step][]jobs{}}
	for _, w := range s.Workloads {
		j.workloads[w.Partition] = append(j.workloads[w.Partition], w)
	}
	return j, nil
}

// choicesOf returns the jobs of everything that a step can mean.
func (j *jobFinder) choicesOf(s step) ([]jobs, error) {
	s = step{
		Partition:       s.Partition,
		Process:         s.Process,
		AssumedPeriodNs: s.AssumedPeriodNs,
		AssumedReleases: s.AssumedReleases,
	}
	if j.known[s] != nil {
		return j.known[s], nil
	}
	var all, plain []jobs
	unproved := slices.Clone(j.windows[s.Partition])
	for _, w := range j.workloads[s.Partition] {
		isOwn := func(v window) bool { return w.Core == nil || *w.Core == v.Core }
		own := slices.DeleteFunc(slices.Clone(j.windows[s.Partition]), func(v window) bool { return !isOwn(v) })
		unproved = slices.DeleteFunc(unproved, isOwn)
		proved, err := j.provedJobs(w, own, s.Process)
		if err != nil {
			return nil, err
		}
		all = append(all, proved...)
		if len(w.Processes) == 0 && len(proved) == 1 && proved[0].stride == 1 {
			plain = append(plain, proved[0])
		}
	}
	all = append(all, joint(plain)...)
	if (s.Process == "" && len(unproved) > 0) != (s.AssumedPeriodNs > 0) {
		return nil, errors.New("it does not say which finishes are assumed")
	}
	if s.AssumedPeriodNs > 0 {
		assumed, err := j.assumedJobs(s)
		if err != nil {
			return nil, err
		}
		all = append(all, assumed)
	}
	if len(all) == 0 {
		return nil, errNeverRuns
	}
	j.known[s] = all
	return all, nil
}

var errNeverRuns = errors.New("it never runs")

func (j *jobFinder) provedJobs(w workload, own []window, name string) ([]jobs, error) {
	if len(own) == 0 || w.PeriodNs < 1 || j.FrameNs%w.PeriodNs != 0 {
		return nil, errNeverRuns
	}
	notPeriodic := errors.New("a process that it can mean is not periodic")
	if slices.ContainsFunc(w.Background, func(b background) bool { return name == "" || name == b.Name }) {
		return nil, notPeriodic
	}
	a := j.activationsOf(w, own)
	tasks := w.Processes
	if len(tasks) == 0 {
		tasks = []process{{PeriodNs: w.PeriodNs}}
	}
	var all []jobs
	for i, p := range tasks {
		if name != "" && name != p.Name {
			continue
		}
		if w.sporadic[i] || p.PeriodNs < w.PeriodNs {
			return nil, notPeriodic
		}
		finishes := make([]int64, len(a.releases))
		for index, release := range a.releases {
			response, passes := j.responses[newIdentity(w.Partition, w.Core, p.Name, int64(index))]
			if !passes {
				return nil, errors.New("it is not proved to finish")
			}
			finishes[index] = release + response
		}
		own, err := a.jobsWith(finishes, p.PeriodNs/w.PeriodNs)
		if err != nil {
			return nil, err
		}
		all = append(all, own)
	}
	return all, nil
}

// assumedJobs last until their windows end, on whichever cores.
func (j *jobFinder) assumedJobs(s step) (jobs, error) {
	if j.FrameNs%s.AssumedPeriodNs != 0 {
		return jobs{}, errors.New("its period does not divide the frame")
	}
	w := workload{
		Partition: s.Partition, PeriodNs: s.AssumedPeriodNs, DeadlineNs: s.AssumedPeriodNs, Releases: s.AssumedReleases,
	}
	a := j.activationsOf(w, j.windows[s.Partition])
	a.own = nil
	for _, v := range j.windows[s.Partition] {
		if last := len(a.own) - 1; last >= 0 && v.StartNs < a.own[last].end() {
			a.own[last].DurationNs = max(a.own[last].end(), v.end()) - a.own[last].StartNs
		} else {
			a.own = append(a.own, v)
		}
	}
	finishes := make([]int64, len(a.releases))
	for index := range finishes {
		for _, part := range a.windowsOf(int64(index)) {
			finishes[index] = part.end()
		}
	}
	return a.jobsWith(finishes, 1)
}

// jobsWith starts each job with the first window from its release on. It leaves out a
// partition's activations that have no window.
func (a activations) jobsWith(finishes []int64, every int64) (jobs, error) {
	var starts, ends []int64
	for i, release := range a.releases {
		if len(a.workload.Processes) == 0 && len(a.windowsOf(int64(i))) == 0 || !a.steps.take(1) {
			continue
		}
		start := a.own[0].StartNs + a.FrameNs
		if next := sort.Search(len(a.own), func(k int) bool { return a.own[k].end() > release }); next < len(a.own) {
			start = max(a.own[next].StartNs, release)
		}
		starts = append(starts, start)
		ends = append(ends, max(finishes[i], start))
	}
	if starts == nil || a.series > 1 && len(starts) < len(a.releases) {
		return jobs{}, errNeverRuns
	}
	return newJobs(starts, ends, a.FrameNs, times(a.series, every)), nil
}

// joint is for workloads on several cores with one period: one can read and another write.
func joint(byCore []jobs) []jobs {
	differs := func(other jobs) bool { return len(other.starts) != len(byCore[0].starts) }
	if len(byCore) < 2 || slices.ContainsFunc(byCore, differs) {
		return nil
	}
	starts, finishes := slices.Clone(byCore[0].starts), slices.Clone(byCore[0].finishes)
	for _, other := range byCore {
		for i := range starts {
			starts[i] = min(starts[i], other.starts[i])
			finishes[i] = max(finishes[i], other.finishes[i])
		}
	}
	return []jobs{newJobs(starts, finishes, byCore[0].frame, 1)}
}
