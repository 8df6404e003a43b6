// Package rta is the response-time analysis of the processes in one partition:
// the fixed-priority load of section III of "Analysis of Dynamic Memory
// Bandwidth Regulation in Multi-core Real-Time Systems", with blocking.
//
// # Assumptions
//
//   - The ready process of the highest priority runs. Among equals, any may.
//   - Process j is released with every k(j)-th activation of the partition,
//     starting from any, or else at any instants at least T(j) apart. Its deadline
//     is at most its period.
//   - While a job is ready, processes of lower priority run for at most its
//     blocking time, their memory stalls included.
//   - A core has at most one request waiting for memory. If its process is
//     preempted the request stays, and is charged to the budget when served.
//
// # Equation
//
// From the start of a busy time until its m-th activation has been released, the
// work that can keep a job of process i from finishing is
//
//	load(m) = C(i) + B(i) + R(i) + windows(m)·O + Σ ⌈m / k(j)⌉·C(j).
//
// Every term is a pair of execution and transactions. C is a job, B the
// blocking, R the waiting request and O the overhead of a window. The sum is
// over the other processes of equal or higher priority. For a sporadic one it has
// ⌈t / T(j)⌉ jobs, t being how long the busy time has lasted.
//
// # Steps
//
//  1. For each start of a busy time, the caller lists what the following
//     activations offer before the deadline: see [Offer].
//  2. [Set.Checkpoints] pairs load(m) with the periods of the first m.
//  3. The job meets its deadline if the load of some checkpoint fits in its
//     periods. Package memsched decides that.
//  4. The process meets its deadline if that holds from every start.
package rta

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// Unstated is the BlockingTransactions of a process that gives none.
const Unstated memsched.Transactions = -1

// Process is a recurring job, in slots and transactions.
type Process struct {
	Job                  memsched.Workload // C
	Every                int64             // k, or 0 if it is sporadic
	Apart                arinc.Duration    // T, or 0 if it is periodic
	Priority             int64
	Blocking             memsched.Slots
	BlockingTransactions memsched.Transactions // or Unstated
}

// Set is the processes of one partition. They are named by their indices.
type Set struct {
	Processes      []Process
	WindowOverhead memsched.Workload // O
	// HasBackground means that unknown work runs below all that are analysed.
	HasBackground bool
}

// Offer is what the first activations of a busy time have before the deadline,
// summed up.
type Offer struct {
	Activations, Windows int64
	Periods              memsched.Periods
	Elapsed              arinc.Duration // t, where a sporadic process counts
}

// Checkpoints takes the offers of one activation, two and so on. It leaves out
// a checkpoint where another has the same load and more time, or the same time
// and less load.
func (s Set) Checkpoints(subject int, offers []Offer) []memsched.Checkpoint {
	var checkpoints []memsched.Checkpoint
	for _, offer := range offers {
		next := memsched.Checkpoint{Periods: offer.Periods, Workload: s.Load(subject, offer)}
		last := len(checkpoints) - 1
		switch {
		case last >= 0 && checkpoints[last].Workload == next.Workload:
			checkpoints[last] = next
		case last < 0 || checkpoints[last].Periods < next.Periods:
			checkpoints = append(checkpoints, next)
		}
	}
	return checkpoints
}

// Load is the package's equation.
func (s Set) Load(subject int, offer Offer) memsched.Workload {
	return s.GrownLoad(subject, offer, 0)
}

// GrownLoad is the load once every job has grown.
func (s Set) GrownLoad(subject int, offer Offer, growth Growth) memsched.Workload {
	load := s.fromBelow(subject, growth)
	load = load.Plus(s.WindowOverhead, offer.Windows)
	for j, p := range s.Processes {
		load = load.Plus(growth.apply(p.Job), s.jobs(subject, j, offer))
	}
	return load
}

// jobs counts those of process j in the subject's load.
func (s Set) jobs(subject, j int, offer Offer) int64 {
	switch {
	case j == subject:
		return 1
	case s.isBelow(j, subject):
		return 0
	case s.Processes[j].Apart > 0:
		apart := s.Processes[j].Apart
		return int64((offer.Elapsed + apart - 1) / apart)
	}
	every := s.Processes[j].Every
	return (offer.Activations + every - 1) / every
}

// SporadicAbove returns the T of the other sporadic processes that can run before the subject.
func (s Set) SporadicAbove(subject int) []arinc.Duration {
	var all []arinc.Duration
	for j, p := range s.Processes {
		if p.Apart > 0 && j != subject && !s.isBelow(j, subject) {
			all = append(all, p.Apart)
		}
	}
	return all
}

func (s Set) isBelow(j, subject int) bool {
	return s.Processes[j].Priority < s.Processes[subject].Priority
}

// fromBelow is B + R: what processes of lower priority add to the load.
//
// A blocker's transactions spend budget, and so can cost far more than their own
// time. Unless they are stated, they are as many as the blocking time holds and
// the lower processes make. Each takes the place of one slot of that time, which
// includes it.
func (s Set) fromBelow(subject int, growth Growth) memsched.Workload {
	p := s.Processes[subject]
	below := s.transactionsBelow(subject, growth)
	blocking := p.BlockingTransactions
	if blocking == Unstated {
		blocking = min(memsched.Transactions(p.Blocking), below)
	}
	waiting := min(below+blocking, 1)
	return memsched.Workload{Execution: max(p.Blocking-memsched.Slots(blocking), 0), Transactions: blocking + waiting}
}

// transactionsBelow adds up one job of each lower process, since under priority
// inheritance several can block in turn.
func (s Set) transactionsBelow(subject int, growth Growth) memsched.Transactions {
	if s.HasBackground {
		return arinc.MaxCount
	}
	var sum memsched.Workload
	for j, p := range s.Processes {
		if s.isBelow(j, subject) {
			sum = sum.Plus(memsched.Workload{Transactions: growth.apply(p.Job).Transactions}, 1)
		}
	}
	return sum.Transactions
}
