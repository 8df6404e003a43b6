// Package latency bounds how long data takes between partitions, how old it can be
// when it is read, and how much of it can wait.
//
// # Assumptions
//
//   - A job may read and write at any time from its start to its finish, and what it
//     writes reflects what it read.
//   - A job that starts as another finishes comes after it.
//   - The schedule does not change.
//
// Which releases a process takes is not known, so every bound is for the worst choice.
// Each takes a binary search for each job of a frame.
package latency

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// Job is the time in which an activation, or a job of a process, can read and write.
type Job struct{ Start, Finish arinc.Duration }

// Jobs are those that a partition or a process can have, frame after frame. Every
// stride-th one happens, starting from any. They are numbered from the first frame's
// first, also backwards.
type Jobs struct {
	starts, finishes instants
	stride           int64
}

// NewJobs takes those of one frame, at least one, in the order of their starts. A job
// is taken to finish no earlier than those before it, whose work can delay it.
func NewJobs(jobs []Job, frame arinc.Duration, stride int64) Jobs {
	j := Jobs{starts: instants{frame: frame}, finishes: instants{frame: frame}, stride: stride}
	latest := jobs[0].Start
	for _, job := range jobs {
		latest = max(latest, job.Finish-frame)
	}
	for _, job := range jobs {
		latest = max(latest, job.Start, job.Finish)
		j.starts.times = append(j.starts.times, job.Start)
		j.finishes.times = append(j.finishes.times, latest)
	}
	return j
}

// Sporadic returns jobs that can start at any instant, a period apart, and last so long.
func Sporadic(period, length arinc.Duration) Jobs {
	return NewJobs([]Job{{0, length}}, 1, int64(period))
}

// Count returns how many there are in a frame.
func (j Jobs) Count() int64 { return int64(len(j.starts.times)) }

// AtAnyOffset returns jobs that cover these, however their frame is shifted.
func (j Jobs) AtAnyOffset() Jobs {
	earliest, latest := j.starts.at(0), j.finishes.at(0)
	for i := range j.Count() {
		earliest = min(earliest, j.starts.at(i)-j.evenlySpaced(i))
		latest = max(latest, j.finishes.at(i)-j.evenlySpaced(i))
	}
	return Sporadic(j.period(), latest-earliest)
}

// period is the mean time from one job that happens to the next.
func (j Jobs) period() arinc.Duration { return j.evenlySpaced(j.stride) }

// evenlySpaced is index·frame / count, rounded down and without overflow.
func (j Jobs) evenlySpaced(index int64) arinc.Duration {
	frame, count := int64(j.starts.frame), j.Count()
	return arinc.Duration(frame/count*index + frame%count*index/count)
}

// instants repeat with a frame.
type instants struct {
	times []arinc.Duration // rising, the last at most a frame after the first
	frame arinc.Duration
}

func (all instants) at(index int64) arinc.Duration {
	count := int64(len(all.times))
	frames := floorDiv(index, count)
	return all.times[index-frames*count] + arinc.Duration(frames)*all.frame
}

// firstFrom returns the index of the first that is not before a time.
func (all instants) firstFrom(time arinc.Duration) int64 {
	frames := floorDiv(time-all.times[0]-1, all.frame)
	inFrame, _ := slices.BinarySearch(all.times, time-frames*all.frame)
	return int64(frames)*int64(len(all.times)) + int64(inFrame)
}

func (all instants) firstAfter(time arinc.Duration) int64 { return all.firstFrom(time + 1) }

func floorDiv[T ~int64](n, by T) T {
	if n < 0 {
		return -((-n + by - 1) / by)
	}
	return n / by
}
