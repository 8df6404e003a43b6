package rta

import (
	"math"

	"github.com/a653verify/a653verify/memsched"
)

// Growth is a change of execution and transactions together, in thousandths.
type Growth int64

// The range of a growth.
const (
	LeastGrowth Growth = -1000 // no work is left
	MostGrowth  Growth = 10_000
)

// apply rounds up.
func (g Growth) apply(w memsched.Workload) memsched.Workload {
	if g == 0 {
		return w
	}
	factor := 1000 + int64(g)
	scale := func(n int64) int64 {
		// Dividing first keeps the product within 63 bits.
		return n/1000*factor + (n%1000*factor+999)/1000
	}
	return memsched.Workload{
		Execution:    memsched.Slots(scale(int64(w.Execution))),
		Transactions: memsched.Transactions(scale(int64(w.Transactions))),
	}
}

// Unbounded is the spare of a job whose growth does not touch the subject.
var Unbounded = memsched.Workload{Execution: math.MaxInt64, Transactions: math.MaxInt64}

// SpareByProcess takes how far the execution alone, and the transactions alone,
// of the subject's load can grow. It returns the same for each process's job.
func (s Set) SpareByProcess(subject int, offer Offer, spare memsched.Workload) []memsched.Workload {
	lower := s.spareBelow(subject, spare)
	spares := make([]memsched.Workload, len(s.Processes))
	for j := range spares {
		spares[j] = lower
		if jobs := s.jobs(subject, j, offer); jobs > 0 {
			spares[j].Execution = spare.Execution / memsched.Slots(jobs)
			spares[j].Transactions = spare.Transactions / memsched.Transactions(jobs)
		}
	}
	return spares
}

// spareBelow is the spare of a lower process. It reaches the subject only by the
// waiting request and by the transactions of the blocking, and both have a limit.
func (s Set) spareBelow(subject int, spare memsched.Workload) memsched.Workload {
	stated := max(s.Processes[subject].BlockingTransactions, 0)
	waiting := 1 - min(s.transactionsBelow(subject, 0)+stated, 1)
	if spare.Transactions >= s.blockingRoom(subject)+waiting {
		return Unbounded
	}
	return memsched.Workload{Execution: Unbounded.Execution, Transactions: max(spare.Transactions-waiting, 0)}
}

// blockingRoom is how many more transactions the subject's blocking could hold.
func (s Set) blockingRoom(subject int) memsched.Transactions {
	p := s.Processes[subject]
	if p.BlockingTransactions != Unstated {
		return 0
	}
	return max(memsched.Transactions(p.Blocking)-s.transactionsBelow(subject, 0), 0)
}

// GrowthByProcess takes, for each process, how far all jobs can grow while that
// one meets its deadline. It returns how far each can grow while all do.
func (s Set) GrowthByProcess(own []Growth) []Growth {
	growths := make([]Growth, len(own))
	copy(growths, own)
	for subject := range s.Processes {
		blockingCanGrow := s.blockingRoom(subject) > 0
		for j, p := range s.Processes {
			if !s.isBelow(j, subject) || blockingCanGrow && p.Job.Transactions > 0 {
				growths[j] = min(growths[j], own[subject])
			}
		}
	}
	return growths
}
