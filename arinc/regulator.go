package arinc

import (
	"cmp"
	"fmt"
	"math"

	"github.com/a653verify/a653verify/internal/phrase"
)

// Regulator is what limits the cores' use of the memory.
type Regulator string

// The regulators.
const (
	// TimeTriggered follows a table of budgets, in step with the major frame.
	TimeTriggered Regulator = "time-triggered"
	// FreeRunning has constant budgets, and each core's periods have any phase.
	FreeRunning Regulator = "free-running"
	// MemGuard and Jailhouse are free-running, and can be exported to.
	MemGuard    Regulator = "memguard"
	Jailhouse   Regulator = "jailhouse"
	NoRegulator Regulator = "none"
)

// Unlimited is the budget of a core, or the transactions of a master, that
// nothing bounds.
const Unlimited int64 = math.MaxInt64

var regulatorNames = []string{
	string(TimeTriggered), string(FreeRunning), string(MemGuard), string(Jailhouse), string(NoRegulator),
}

// ParseRegulator returns the regulator of that name, in any case.
func ParseRegulator(name string) (Regulator, error) {
	regulator, err := regulatorName(name)
	if err != nil {
		return "", fmt.Errorf("the regulator %q %w", phrase.Short(name), err)
	}
	return regulator, nil
}

func regulatorName(text string) (Regulator, error) {
	name, err := oneOf(regulatorNames...)(text)
	return Regulator(name), err
}

// IsTimeTriggered also holds for the zero value.
func (r Regulator) IsTimeTriggered() bool { return cmp.Or(r, TimeTriggered) == TimeTriggered }

// IsFreeRunning reports whether there are budgets, on periods of unknown phase.
func (r Regulator) IsFreeRunning() bool { return r == FreeRunning || r == MemGuard || r == Jailhouse }
