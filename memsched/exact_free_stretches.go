package memsched

// FreeStretches are stretches of a [FreeSupply] that have the same curve.
type FreeStretches struct {
	Core   int
	Budget Transactions
	Count  Periods
	Slots  Slots // of each
	Curve  Curve
	// Placed is the transactions that they hold in the worst case by the curves.
	Placed Transactions
}

// Stretches explains the supply, from its longest stretches to its shortest.
// Unlike the other queries it uses the supply's memory.
func (s *FreeSupply) Stretches(transactions Transactions) []FreeStretches {
	placed := make([]Transactions, len(s.groups))
	s.curves.maximise(transactions, s.count, placed)
	all := make([]FreeStretches, len(s.groups))
	for i, g := range s.groups {
		all[i] = FreeStretches{
			Core: g.core, Budget: s.budgets[g.core], Count: g.count, Slots: g.slots,
			Curve: Curve{s.termsOf(g).appendCorners(nil)}, Placed: placed[i],
		}
	}
	return all
}
