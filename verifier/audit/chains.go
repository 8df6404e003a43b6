package audit

import (
	"fmt"
	"slices"
	"sort"
)

type chain struct {
	Name, Verdict           string
	LatencyNs, MaxLatencyNs *int64
	Steps                   []step
}

type step struct {
	Partition, Process, AssumedReleases  string
	DelayNs, QueuedJobs, AssumedPeriodNs int64
	OutOfStep                            bool
}

// checkChains derives each latency again, from the windows and from the finishes that the
// activations claim. It reports whether a chain fails the module.
func (a *moduleAudit) checkChains(s schedule) (failing bool) {
	where := fmt.Sprintf("%s: schedule %s", a.module.File, s.ID)
	var j *jobFinder
	for _, c := range s.Chains {
		failing = failing || c.Verdict == "fail" || c.Verdict != "pass" && c.MaxLatencyNs != nil
		if c.LatencyNs == nil {
			if c.Verdict != "fail" && c.Verdict != "unchecked" {
				a.fault(where, "chain %q has the verdict %q without a latency", c.Name, c.Verdict)
			}
			continue
		}
		if j == nil {
			var err error
			if j, err = a.newJobFinder(s); err != nil {
				a.fault(where, "%v", err)
				return failing
			}
		}
		if fault := j.faultOf(c); fault != "" {
			a.fault(where, "chain %q: %s", c.Name, fault)
		} else {
			a.noteAssumptions(where, c)
		}
	}
	return failing
}

func (a *moduleAudit) noteAssumptions(where string, c chain) {
	a.Chains++
	if slices.ContainsFunc(c.Steps, func(s step) bool { return s.AssumedPeriodNs > 0 }) {
		a.note(where, "chain %q assumes that activations finish within their windows, as the report says", c.Name)
	}
}

func (j *jobFinder) faultOf(c chain) string {
	if len(c.Steps) == 0 {
		return "it has no steps"
	}
	choices := make([][]jobs, len(c.Steps))
	for i, s := range c.Steps {
		var err error
		if choices[i], err = j.choicesOf(s); err != nil {
			return fmt.Sprintf("step %d has no bound, since %v", i+1, err)
		}
	}
	var latency int64
	for first, end := 0, 1; first < len(c.Steps); first, end = end, end+1 {
		for end < len(c.Steps) && !c.Steps[end].OutOfStep {
			end++
		}
		latency = min(latency+j.longest(c.Steps[first:end], choices[first:end]), 2*largest)
	}
	verdict := "pass"
	if c.MaxLatencyNs != nil && latency > *c.MaxLatencyNs {
		verdict = "fail"
	}
	switch {
	case latency != *c.LatencyNs:
		return fmt.Sprintf("its latency is %d ns, not %d", latency, *c.LatencyNs)
	case verdict != c.Verdict:
		return fmt.Sprintf("the verdict %q is wrong", c.Verdict)
	}
	return ""
}

// longest tries an input just after each start of the first step.
func (j *jobFinder) longest(steps []step, choices [][]jobs) int64 {
	var longest int64
	for _, first := range choices[0] {
		for _, missed := range first.starts {
			now := missed + 1 - steps[0].DelayNs
			for i, s := range steps {
				ready := min(now+s.DelayNs, 3*largest)
				for k, choice := range choices[i] {
					if finish := choice.finishFor(ready, s.QueuedJobs); k == 0 || finish > now {
						now = finish
					}
				}
				if !j.steps.take(int64(len(choices[i]))) {
					return 0
				}
			}
			longest = max(longest, now-missed+steps[0].DelayNs)
		}
	}
	return longest
}

// jobs are those that can happen in a frame. One in every stride does.
type jobs struct {
	starts, finishes []int64
	frame, stride    int64
}

// newJobs lets no job finish before its start, or before an earlier job.
func newJobs(starts, finishes []int64, frame, stride int64) jobs {
	latest := slices.Max(finishes) - frame
	rising := make([]int64, len(finishes))
	for i := range rising {
		latest = max(latest, starts[i], finishes[i])
		rising[i] = latest
	}
	return jobs{starts, rising, frame, stride}
}

// finishFor returns when data has surely been handled, if some jobs may pass it over.
func (j jobs) finishFor(ready, passedOver int64) int64 {
	count := int64(len(j.starts))
	frames := ready/j.frame - 2 // starts lie within two frames of their own's
	first := int64(sort.Search(int(4*count), func(i int) bool {
		return j.starts[int64(i)%count]+(frames+int64(i)/count)*j.frame >= ready
	}))
	last := first + times(passedOver+1, j.stride) - 1
	return j.finishes[last%count] + frames*j.frame + times(last/count, j.frame)
}
