package latency

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

const (
	frame  = 48
	frames = 40
	// fine is the number of instants in a nanosecond at which a simulated job can act.
	fine = 8
)

// schedule is the jobs of a frame as a simulation sees them.
type schedule struct {
	jobs   []Job
	stride int
}

func randomSchedule(random *rand.Rand, mostStride int) schedule {
	s := schedule{stride: 1 + random.IntN(mostStride)}
	period := arinc.Duration([]int{6, 12, 16, 24, 48}[random.IntN(5)])
	offset := below(random, period)
	for release := offset; release < frame+offset; release += period {
		start := release + below(random, period/2)
		s.jobs = append(s.jobs, Job{start, start + 1 + below(random, release+period-start)})
	}
	return s
}

func (s schedule) analysed() Jobs { return NewJobs(s.jobs, frame, int64(s.stride)) }

// unroll returns the jobs that happen, in fine instants and strictly within their times.
func (s schedule) unroll(phase int, shift arinc.Duration) []Job {
	var all []Job
	for i := phase; i < frames*len(s.jobs); i += s.stride {
		job, at := s.jobs[i%len(s.jobs)], arinc.Duration(i/len(s.jobs))*frame+shift
		all = append(all, Job{(job.Start+at)*fine + 1, (job.Finish+at)*fine - 1})
	}
	return all
}

// instant favours the ends, where the worst cases lie.
func (j Job) instant(random *rand.Rand) arinc.Duration {
	return []arinc.Duration{j.Start, j.Finish, j.Start + below(random, j.Finish-j.Start+1)}[random.IntN(3)]
}

// access is when one job reads, and when it writes.
type access struct{ read, write arinc.Duration }

func randomAccesses(random *rand.Rand, jobs []Job, worst bool) []access {
	var all []access
	for _, job := range jobs {
		a := access{job.Start, job.Finish}
		if !worst {
			a.read = job.instant(random)
			a.write = Job{a.read, job.Finish}.instant(random)
		}
		all = append(all, a)
	}
	return all
}

// simulateChain returns the longest reaction to an input just after any read of the first step.
func simulateChain(accesses [][]access, steps []Step) arinc.Duration {
	var longest arinc.Duration
	for _, missed := range accesses[0] {
		now := missed.read + 1
		for i, own := range accesses {
			if i > 0 {
				now += steps[i].Delay * fine
			}
			taker := slices.IndexFunc(own, func(a access) bool { return a.read >= now })
			if taker < 0 {
				return longest
			}
			now = own[taker].write
		}
		if missed.read > 5*frame*fine { // every step has begun
			longest = max(longest, now-missed.read)
		}
	}
	return longest
}

func roundUp(instants arinc.Duration) arinc.Duration { return (instants + fine - 1) / fine }

func TestNoSimulationExceedsALatencyAndTheWorstReachesIt(t *testing.T) {
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 1))
		mostStride := 1 + int(seed%3)
		var schedules []schedule
		var steps []Step
		for i := range 1 + random.IntN(4) {
			schedules = append(schedules, randomSchedule(random, mostStride))
			steps = append(steps, Step{Choices: []Jobs{schedules[i].analysed()}})
			steps[i].Delay = arinc.Duration(min(i, 1) * random.IntN(2) * random.IntN(9))
			steps[i].OutOfStep = i > 0 && seed%5 == 0 && random.IntN(2) == 0
		}
		bound, visits, ok := Worst(steps)
		if !ok || len(visits) != len(steps) {
			t.Fatalf("seed %d: there is no path", seed)
		}
		for round := range 6 {
			var accesses [][]access
			var shift arinc.Duration
			for i, s := range schedules {
				if steps[i].OutOfStep {
					shift = below(random, arinc.Duration(frame))
				}
				accesses = append(accesses, randomAccesses(random, s.unroll(random.IntN(s.stride), shift), round < 2))
			}
			got := roundUp(simulateChain(accesses, steps))
			mustReach := round == 0 && mostStride == 1 && seed%5 != 0
			if got > bound || mustReach && got != bound {
				t.Fatalf("seed %d, round %d: the simulation takes %d, and the bound is %d", seed, round, got, bound)
			}
		}
	}
}

func TestNoSimulatedReadFindsAnOlderMessage(t *testing.T) {
	var reached int
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 2))
		writer, reader := randomSchedule(random, 3), randomSchedule(random, 2)
		bound := Age(writer.analysed(), reader.analysed())
		var oldest arinc.Duration
		for range 8 {
			var writes []arinc.Duration
			for _, job := range writer.unroll(random.IntN(writer.stride), 0) {
				writes = append(writes, job.instant(random))
			}
			for _, job := range reader.unroll(random.IntN(reader.stride), 0) {
				next, _ := slices.BinarySearch(writes, job.Finish)
				for _, newest := range []int{next - 1, next - 2} {
					if newest >= 0 && next < len(writes) && writes[newest+1] > job.Start {
						oldest = max(oldest, min(job.Finish, writes[newest+1])-writes[newest])
					}
				}
			}
		}
		if roundUp(oldest) > bound {
			t.Fatalf("seed %d: a message is %d old, and the bound is %d", seed, roundUp(oldest), bound)
		}
		if roundUp(oldest) == bound {
			reached++
		}
	}
	if reached < 450 {
		t.Errorf("only %d bounds were reached", reached)
	}
}

// simulateQueue returns the most messages that wait.
func simulateQueue(random *rand.Rand, q Queue, writer, reader []Job) int64 {
	type event struct {
		at     arinc.Duration
		isRead bool
	}
	var events []event
	for _, job := range writer {
		if job.Start > reader[0].Start && job.Finish < reader[len(reader)-1].Start {
			events = append(events, event{job.instant(random), false})
		}
	}
	for _, job := range reader {
		events = append(events, event{job.instant(random), true})
	}
	slices.SortStableFunc(events, func(a, b event) int { return int(a.at - b.at) })
	var waiting, most int64
	for _, e := range events {
		switch {
		case !e.isRead:
			waiting += q.Written
		case q.Taken == All:
			waiting = 0
		default:
			waiting = max(waiting-q.Taken, 0)
		}
		most = max(most, waiting)
	}
	return most
}

func TestNoSimulatedQueueHoldsMore(t *testing.T) {
	var reached, unbounded int
	for seed := range uint64(800) {
		random := rand.New(rand.NewPCG(seed, 3))
		writer, reader := randomSchedule(random, 3), randomSchedule(random, 3)
		q := Queue{writer.analysed(), reader.analysed(), 1 + random.Int64N(3), random.Int64N(2) * random.Int64N(9)}
		shift := arinc.Duration(0)
		if seed%4 == 0 {
			q.Writer = q.Writer.AtAnyOffset()
			shift = frame
		}
		bound, isBounded := q.Backlog()
		arrives := q.Written * int64(len(writer.jobs)*reader.stride)
		leaves := q.Taken * int64(len(reader.jobs)*writer.stride)
		if isBounded != (q.Taken == All || arrives <= leaves) {
			t.Fatalf("seed %d: bounded is %t, though %d arrive as %d leave", seed, isBounded, arrives, leaves)
		}
		if !isBounded {
			unbounded++
			continue
		}
		var most int64
		for range 20 {
			writes := writer.unroll(random.IntN(writer.stride), below(random, shift+1))
			most = max(most, simulateQueue(random, q, writes, reader.unroll(random.IntN(reader.stride), 0)))
		}
		if most > bound {
			t.Fatalf("seed %d: %d messages wait, and the bound is %d", seed, most, bound)
		}
		if most == bound {
			reached++
		}
	}
	if reached < 450 || unbounded < 50 {
		t.Errorf("%d bounds were reached, and %d queues had none", reached, unbounded)
	}
}

func TestDataInAQueueWaitsForTheJobsThatTakeWhatIsBeforeIt(t *testing.T) {
	jobs := []Jobs{NewJobs([]Job{{0, 4}}, 10, 1)}
	latency, visits, _ := Worst([]Step{{Choices: jobs, Delay: 1}, {Choices: jobs, Queued: 2}})
	want := []Visit{{0, Job{10, 14}, 0}, {14, Job{40, 44}, 0}}
	if latency != 45 || !slices.Equal(visits, want) {
		t.Errorf("latency %d by %v", latency, visits)
	}
	slow := []Jobs{NewJobs([]Job{{0, 4}}, 1<<32, 1)}
	if latency, _, _ := Worst([]Step{{Choices: slow, Queued: 2}}); latency != 3<<32+4 {
		t.Errorf("in a long frame, it is %d", latency)
	}
}

func TestABoundBeyondTheLimitsIsNone(t *testing.T) {
	slow := []Jobs{NewJobs([]Job{{0, 1}}, arinc.MaxDuration/2, 1)}
	for _, steps := range [][]Step{
		{{Choices: slow, Queued: arinc.MaxCount}},
		{{Choices: []Jobs{NewJobs([]Job{{0, 1}}, 1<<32, 1)}, Queued: 1 << 32}}, // it would wrap round to one frame
		{{Choices: slow}, {Choices: slow}},
		{{Choices: slow}, {Choices: slow, OutOfStep: true}},
	} {
		if latency, _, ok := Worst(steps); ok {
			t.Errorf("%+v gives %d", steps, latency)
		}
	}
	if backlog, ok := (Queue{Sporadic(1, 1), slow[0], 1_000_000, All}).Backlog(); ok {
		t.Errorf("the backlog is %d", backlog)
	}
}

func below(random *rand.Rand, end arinc.Duration) arinc.Duration {
	return arinc.Duration(random.Int64N(int64(end)))
}

func TestEachStepTakesItsWorstChoice(t *testing.T) {
	first := []Jobs{NewJobs([]Job{{0, 2}}, 10, 1)}
	soon, late := NewJobs([]Job{{2, 3}}, 10, 1), NewJobs([]Job{{1, 2}}, 10, 1)
	for worst, choices := range [][]Jobs{{late, soon, soon}, {soon, late, soon}, {soon, soon, late}} {
		latency, visits, _ := Worst([]Step{{Choices: first}, {Choices: choices}})
		if latency != 22 || visits[1].Choice != worst {
			t.Errorf("latency %d by %v", latency, visits)
		}
	}
}

// Against 0, 10 and 20, the jobs start 2 early at the most, and finish 9 late.
func TestJobsAtAnyOffsetLastForAllTheirJitter(t *testing.T) {
	jobs := NewJobs([]Job{{1, 2}, {8, 19}, {23, 24}}, 30, 2).AtAnyOffset()
	if length := jobs.finishes.at(0) - jobs.starts.at(0); length != 11 || jobs.period() != 20 {
		t.Errorf("they last %d in each %d", length, jobs.period())
	}
}

// Three of the writer's releases lie between two reads, and every second one brings a job.
func TestABacklogCountsAJobThatOnlySomeReadsFind(t *testing.T) {
	writer := NewJobs([]Job{{2, 3}}, 10, 2)
	reader := NewJobs([]Job{{0, 1}}, 30, 1)
	if backlog, _ := (Queue{writer, reader, 1, 2}).Backlog(); backlog != 2 {
		t.Errorf("the backlog is %d", backlog)
	}
}

func TestAMeanPeriodIsRoundedDownOnce(t *testing.T) {
	if got := NewJobs([]Job{{0, 1}, {4, 5}, {8, 9}}, 11, 5).period(); got != 18 {
		t.Errorf("five thirds of 11 are %d", got)
	}
}

func TestTheFirstInstantFromAnyTime(t *testing.T) {
	all := instants{times: []arinc.Duration{3, 3, 12, 13}, frame: 10}
	for time := arinc.Duration(-25); time <= 25; time++ {
		if first := all.firstFrom(time); all.at(first) < time || all.at(first-1) >= time {
			t.Errorf("from %d it is number %d", time, first)
		}
	}
}
