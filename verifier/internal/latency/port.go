package latency

import (
	"math/big"

	"github.com/a653verify/a653verify/arinc"
)

// Age returns how old a sampled message can be when it is read.
//
// A job's message may date from that job's start, and be the newest until the next job
// has finished. The last read before then finds it oldest.
func Age(writer, reader Jobs) arinc.Duration {
	var oldest arinc.Duration
	for i, written := range writer.starts.times {
		replaced := writer.finishes.at(int64(i) + writer.stride)
		lastReader := reader.starts.firstFrom(replaced) - 1
		read := min(reader.finishes.at(lastReader), replaced)
		oldest = max(oldest, read-written)
	}
	return oldest
}

// All is what a reader takes that empties its queue.
const All = 0

// Queue is a channel's two ends, with the messages of one job of each.
type Queue struct {
	Writer, Reader Jobs
	Written        int64 // at most
	Taken          int64 // if they are there, or All
}

// Backlog returns how many messages can wait. It reports false if there is no bound,
// or none within [arinc.MaxCount].
//
// The worst reader empties the queue as one job starts, takes its share as each of the
// following ones starts, and leaves the last until its job finishes.
func (q Queue) Backlog() (int64, bool) {
	most := new(big.Int)
	cycles := gcd(q.Reader.Count(), q.Reader.stride)
	for first := range cycles {
		own, isBounded := q.backlogFrom(first, q.Reader.Count()/cycles)
		if !isBounded {
			return 0, false
		}
		raise(most, own)
	}
	return most.Int64(), most.Cmp(big.NewInt(arinc.MaxCount)) <= 0
}

// backlogFrom follows the reader's jobs that happen if the first does. They repeat after
// a cycle. It goes round twice, since what is left can add up over the end of one.
//
// It counts in parts of a message, as many to one as the writer's stride: each job that
// the writer can have then brings Written parts.
func (q Queue) backlogFrom(first, cycle int64) (*big.Int, bool) {
	w, r := q.Writer, q.Reader
	most, left, total := new(big.Int), new(big.Int), new(big.Int)
	job := first
	for range 2 * cycle {
		next := job + r.stride
		earliest := w.finishes.firstAfter(r.starts.at(job))
		beforeStart := w.finishes.firstAfter(r.starts.at(next)) - earliest
		beforeFinish := max(w.starts.firstFrom(r.finishes.at(next))-earliest, beforeStart)
		job = next % r.Count()
		if q.Taken == All {
			raise(most, product(q.Written, (beforeFinish+w.stride-1)/w.stride))
			continue
		}
		waiting := product(q.Written, beforeFinish+w.stride-1)
		waiting.Add(waiting, left)
		raise(most, waiting.Quo(waiting, big.NewInt(w.stride)))

		gain := product(q.Written, beforeStart)
		gain.Sub(gain, product(q.Taken, w.stride))
		total.Add(total, gain)
		left.Add(left, gain)
		raise(left, new(big.Int))
	}
	return most, total.Sign() <= 0
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

func raise(n, atLeast *big.Int) {
	if n.Cmp(atLeast) < 0 {
		n.Set(atLeast)
	}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
