package latency

import "github.com/a653verify/a653verify/arinc"

// Step is one of a chain.
type Step struct {
	// Choices holds at least one. Any one of them may be what handles the data.
	Choices []Jobs
	// Delay passes before the data can be read.
	Delay arinc.Duration
	// Queued is how many jobs can pass the data over, for what waits before it.
	Queued int64
	// OutOfStep means that its frame can be shifted against that of the step before.
	OutOfStep bool
}

// Visit is what happens to the data at one step: it can be read from Ready on, and Job
// takes it.
type Visit struct {
	Ready arinc.Duration
	Job
	Choice int
}

// Worst returns the longest time from an input to the last write that it causes, and
// the visits that take so long. It reports false beyond [arinc.MaxDuration].
//
// The worst input comes just after a job has started, so those instants are all that
// is tried. A step that is out of step starts anew from its own worst instant, and its
// visits count from there.
func Worst(steps []Step) (latency arinc.Duration, visits []Visit, ok bool) {
	for len(steps) > 0 {
		inStep := 1
		for inStep < len(steps) && !steps[inStep].OutOfStep {
			inStep++
		}
		longest, own, ok := worstInStep(steps[:inStep])
		latency += longest
		if !ok || latency > arinc.MaxDuration {
			return 0, nil, false
		}
		visits = append(visits, own...)
		steps = steps[inStep:]
	}
	return latency, visits, true
}

func worstInStep(steps []Step) (longest arinc.Duration, worst []Visit, ok bool) {
	visits := make([]Visit, len(steps))
	for _, first := range steps[0].Choices {
		for _, missed := range first.starts.times {
			if !follow(steps, missed, visits) {
				return 0, nil, false
			}
			if latency := visits[len(visits)-1].Finish - missed; latency > longest {
				longest = latency
				worst = append(worst[:0], visits...)
			}
		}
	}
	return longest + steps[0].Delay, worst, true
}

// follow fills in the visits of data that is ready just after an instant. It reports
// false if they take too long to count.
func follow(steps []Step, missed arinc.Duration, visits []Visit) bool {
	for i, step := range steps {
		ready, earliestStart := missed, missed+1
		if i > 0 {
			ready = visits[i-1].Finish + step.Delay
			earliestStart = ready
		}
		job, choice, ok := step.latestJob(earliestStart)
		if !ok || job.Finish-missed > arinc.MaxDuration {
			return false
		}
		visits[i] = Visit{ready, job, choice}
	}
	return true
}

// latestJob returns the last that can be the one to take the data.
func (s Step) latestJob(earliestStart arinc.Duration) (latest Job, choice int, ok bool) {
	for i, jobs := range s.Choices {
		if s.Queued > 0 && s.Queued > int64(arinc.MaxDuration/jobs.period()) {
			return Job{}, 0, false
		}
		index := jobs.starts.firstFrom(earliestStart) + (s.Queued+1)*jobs.stride - 1
		if finish := jobs.finishes.at(index); i == 0 || finish > latest.Finish {
			latest = Job{jobs.starts.at(index), finish}
			choice = i
		}
	}
	return latest, choice, true
}
