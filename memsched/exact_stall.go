package memsched

import "math/big"

// WorstCase is the placement of a workload's transactions that stalls it most.
type WorstCase struct {
	Stall        *big.Rat       // in slots
	Transactions []Transactions // for each stretch
	Price        Price          // proves that no placement stalls more
}

// WorstCase maximises the stall in the first periods, by the paper's
// algorithm 2.
func (s *Supply) WorstCase(transactions Transactions, periods Periods) WorstCase {
	placed := make([]Transactions, len(s.pieces))
	stall := s.maximise(transactions, s.clamp(periods), placed)
	exact := big.NewRat(int64(stall.rest), int64(stall.price.Transactions))
	exact.Add(exact, big.NewRat(int64(stall.whole), 1))
	return WorstCase{Stall: exact, Transactions: placed, Price: stall.price}
}

// Stall is the stall of [Supply.WorstCase], rounded up and found without
// allocating.
func (s *Supply) Stall(transactions Transactions, periods Periods) Slots {
	return s.maximise(transactions, s.clamp(periods), nil).ceil()
}

// Price is the price of [Supply.WorstCase] alone, found without allocating.
// The price at a workload's span proves that it fits in any longer time too.
func (s *Supply) Price(transactions Transactions, periods Periods) Price {
	return s.maximise(transactions, s.clamp(periods), nil).price
}

// stall is whole + rest/price.Transactions slots.
type stall struct {
	whole, rest Slots
	price       Price
}

func (s stall) ceil() Slots { return s.whole + min(s.rest, 1) }

// maximise is the paper's algorithm 2. It assumes that the workload can place its
// μ transactions in any of the W periods. With Ī(j) the envelope of period j,
//
//	S(W) = max Σ Ī(j)(r(j))   where Σ r(j) ≤ μ.
//
// The envelopes are concave, so taking the steepest slope first gives the maximum:
//
//  1. Start from the stall that every period has without a transaction.
//  2. Fill the steepest segment, in all the periods that have it.
//  3. Go on with the next, until the transactions or the segments run out.
//
// It records where the transactions go in placed, unless that is nil.
func (s *Supply) maximise(transactions Transactions, periods Periods, placed []Transactions) stall {
	total := s.baseStall(transactions > 0, periods)
	if transactions <= 0 {
		// At this price no period gains by a transaction.
		return stall{whole: total, price: Price{s.platform.Q, 1}}
	}
	for _, seg := range s.segments {
		n := s.pieces[seg.piece].within(periods)
		room := Transactions(n) * seg.Transactions
		if placed != nil {
			placed[seg.piece] += min(room, transactions)
		}
		if transactions <= room {
			whole, rest := seg.of(transactions)
			return stall{total + whole, rest, seg.Price}
		}
		transactions -= room
		total += Slots(n) * seg.Stall
	}
	return stall{whole: total, price: Price{0, 1}}
}

// baseStall is the stall of periods in which no transaction completes.
func (s *Supply) baseStall(usesMemory bool, periods Periods) Slots {
	var total Slots
	for _, p := range s.pieces {
		if p.start >= periods {
			break
		}
		if usesMemory {
			total += Slots(p.within(periods)) * p.base
		} else {
			total += Slots(p.within(periods)) * p.withoutMemory
		}
	}
	return total
}
