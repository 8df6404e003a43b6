package regulator

import (
	"sort"

	"github.com/a653verify/a653verify/memsched"
)

// tableSupply is that of a time-triggered regulator.
type tableSupply struct {
	memsched.Supply
	budgets   memsched.Cycle
	stretches []memsched.Stretch
}

func (s *tableSupply) selectRuns(runs []memsched.Run, most int) (int, bool) {
	s.stretches = s.stretches[:0]
	for i := range runs {
		s.stretches = s.budgets.AppendStretches(s.stretches, runs[i:i+1])
		if len(s.stretches) > most {
			return 0, false
		}
	}
	return len(s.stretches), true
}

func (s *tableSupply) FirstFit(checkpoints []memsched.Checkpoint) (memsched.Workload, memsched.Periods, bool) {
	last := len(checkpoints) - 1
	loadAt := func(periods memsched.Periods) memsched.Workload {
		at := sort.Search(last, func(i int) bool { return checkpoints[i].Periods >= periods })
		return checkpoints[at].Workload
	}
	load := checkpoints[last].Workload
	if last > 0 {
		if periods, found := s.GrowingSpan(loadAt, checkpoints[last].Periods); found {
			load = loadAt(periods)
		}
	}
	span, ends := s.Span(load)
	return load, span, ends
}

func (s *tableSupply) Bound(transactions memsched.Transactions, periods memsched.Periods) memsched.Bound {
	return memsched.Bound{Stall: s.Stall(transactions, periods), Price: s.Price(transactions, periods)}
}

// Table returns the budgets of the selected runs and the supply that was last built
// from them, under a time-triggered regulator.
func (s *Supplier) Table() ([]memsched.Stretch, *memsched.Supply) {
	return s.table.stretches, &s.table.Supply
}
