package regulator

import (
	"github.com/a653verify/a653verify/memsched"
)

// Supplier builds the supplies of one schedule's activations. It reuses its
// memory, so each supply holds only until the next one is built. A copy of a
// supplier that has built none is independent of it.
type Supplier struct {
	memory    memsched.Platform
	budgets   memsched.Cycle
	stretches []memsched.Stretch
	supply    memsched.Supply
}

// Following returns the supplier for budgets that repeat with the frame.
func (r Regulator) Following(budgets memsched.Schedule) Supplier {
	return Supplier{memory: r.memory, budgets: budgets.Repeated()}
}

// Select looks up the budgets that hold during the runs, and returns them. It
// gives up, and reports false, once they are more than most.
func (s *Supplier) Select(runs []memsched.Run, most int) ([]memsched.Stretch, bool) {
	s.stretches = s.stretches[:0]
	for i := range runs {
		s.stretches = s.budgets.AppendStretches(s.stretches, runs[i:i+1])
		if len(s.stretches) > most {
			return nil, false
		}
	}
	return s.stretches, true
}

// Supply returns the supply of the selected runs, by the platform's stall model.
func (s *Supplier) Supply() (*memsched.Supply, error) { return s.SupplyBy(s.memory.Model) }

// SupplyBy is [Supplier.Supply] by another stall model.
func (s *Supplier) SupplyBy(model memsched.StallModel) (*memsched.Supply, error) {
	memory := s.memory
	memory.Model = model
	return &s.supply, s.supply.Reset(memory, s.stretches)
}
