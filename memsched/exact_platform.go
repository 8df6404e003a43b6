package memsched

import (
	"errors"
	"fmt"
)

// Slots is time in units of the longest memory transaction.
type Slots int64

// Periods is time in regulation periods.
type Periods int64

// Transactions is a number of memory transactions. Each takes one slot.
type Transactions int64

// These bounds keep every product of the analysis inside 63 bits.
const (
	// MaxPeriodSlots is the largest Q.
	MaxPeriodSlots Slots = 1<<31 - 1

	maxWork      = 1 << 60
	horizonSlots = 1 << 62
)

// StallModel selects a stall curve.
type StallModel int

const (
	// Guarded also charges one request that the period leaves unserved.
	Guarded StallModel = iota
	// Published is the paper's equation 2. It leaves that request out, so a
	// real span can exceed it.
	Published
)

// waiting is the requests that are charged beyond the completed ones.
func (m StallModel) waiting() Transactions {
	if m == Guarded {
		return 1
	}
	return 0
}

func (m StallModel) String() string {
	switch m {
	case Guarded:
		return "guarded"
	case Published:
		return "published"
	}
	return fmt.Sprintf("StallModel(%d)", int(m))
}

// ParseStallModel is the inverse of [StallModel.String].
func ParseStallModel(name string) (StallModel, error) {
	for _, m := range []StallModel{Guarded, Published} {
		if name == m.String() {
			return m, nil
		}
	}
	return 0, fmt.Errorf("unknown stall model %q; use guarded or published", name)
}

// Platform describes the memory and its regulator.
type Platform struct {
	Q        Slots // slots in a regulation period
	Overhead Slots // what the regulator itself takes of each period
	Model    StallModel
	Traffic  *Traffic // nil if the budgets bound all of it
}

// Capacity is the most that the budgets of one period may add up to.
func (p Platform) Capacity() Transactions { return Transactions(p.Q - p.Overhead) }

// horizon is the longest span that the analysis represents.
func (p Platform) horizon() Periods { return Periods(horizonSlots / p.Q) }

func (p Platform) check() error {
	if p.Q < 1 || p.Q > MaxPeriodSlots {
		return fmt.Errorf("a period of %d slots is outside 1 to %d", p.Q, MaxPeriodSlots)
	}
	if p.Overhead < 0 || p.Overhead > p.Q {
		return fmt.Errorf("an overhead of %d slots is outside 0 to %d", p.Overhead, p.Q)
	}
	if p.Model != Guarded && p.Model != Published {
		return fmt.Errorf("%v is no stall model; use Guarded or Published", p.Model)
	}
	return p.Traffic.check()
}

// ErrOversubscribed means that budgets add up to more than
// [Platform.Capacity].
var ErrOversubscribed = errors.New("budgets exceed what memory serves in a period")

func (p Platform) checkBudgets(budgets []Transactions, core int) error {
	if core < 0 || core >= len(budgets) {
		return fmt.Errorf("core %d has no budget among %d", core, len(budgets))
	}
	left := p.Capacity()
	for _, budget := range budgets {
		if budget < 0 {
			return fmt.Errorf("budget %d is negative", budget)
		}
		left -= budget
		if left < 0 {
			return fmt.Errorf("%w (%d)", ErrOversubscribed, p.Capacity())
		}
	}
	return nil
}

// Workload is the paper's (E, μ). One with a negative count, or a count above
// 2^60, never fits.
type Workload struct {
	Execution    Slots
	Transactions Transactions
}

// Plus returns w with n more jobs added. Where that would overflow, it returns
// a workload that never fits.
func (w Workload) Plus(job Workload, n int64) Workload {
	if !w.valid() || !job.valid() || n < 0 || n > 0 && int64(job.slots()) > maxWork/n {
		return Workload{maxWork + 1, maxWork + 1}
	}
	return Workload{w.Execution + job.Execution*Slots(n), w.Transactions + job.Transactions*Transactions(n)}
}

func (w Workload) valid() bool {
	return 0 <= w.Execution && w.Execution <= maxWork && 0 <= w.Transactions && w.Transactions <= maxWork
}

// slots is the paper's β: the time taken with no stall.
func (w Workload) slots() Slots { return w.Execution + Slots(w.Transactions) }

func ceilDiv[T ~int64](a, b T) T { return (a + b - 1) / b }
