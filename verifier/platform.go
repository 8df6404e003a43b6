package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// Platform is the platform of the timing data, in the terms of the analysis.
type Platform struct {
	*arinc.Platform
	Cores int
	// Memory has no Q without a regulator.
	Memory memsched.Platform

	timing *arinc.Timing
}

// regulator is the only way from a platform to its periods and its supplies.
func (p *Platform) regulator() regulator.Regulator {
	if p == nil || p.Platform == nil {
		return regulator.New(&arinc.Platform{}, 0, memsched.Platform{})
	}
	return regulator.New(p.Platform, p.Cores, p.Memory)
}

// IsTimeTriggered reports whether spans are whole regulation periods. On any other
// platform they are nanoseconds.
func (p *Platform) IsTimeTriggered() bool { return p.regulator().IsTimeTriggered() }

// Masters returns the requesters that are no cores.
func (p *Platform) Masters() []arinc.Master {
	if p.timing == nil {
		return nil
	}
	return p.timing.Masters
}

// CountsTransactions is false for a lone core whose execution times are its whole
// worst case. Its slots are nanoseconds.
func (p *Platform) CountsTransactions() bool {
	return p.timing == nil || !p.timing.Platform.TransactionLatency.IsZero()
}

// evenBudgets are those of the even policy.
func (p *Platform) evenBudgets() []memsched.Transactions {
	each := p.Memory.Capacity() / memsched.Transactions(p.Cores)
	return slices.Repeat([]memsched.Transactions{each}, p.Cores)
}

// slots rounds a time up.
func (p *Platform) slots(time arinc.Time, at arinc.Position) (memsched.Slots, *arinc.Error) {
	slots, ok := time.Ceil(p.TransactionLatency)
	if !ok {
		return 0, refusal(at, "%v at a TransactionLatency of %v exceeds the limit of %d slots; %s",
			time, p.TransactionLatency, int64(arinc.MaxCount), checkUnits)
	}
	return memsched.Slots(slots), nil
}

// Duration is how long a span, or a time that is counted like one, lasts.
func (p *Platform) Duration(periods memsched.Periods) arinc.Duration {
	return p.regulator().Time(periods)
}

// Time gives slots as a time of three digits, rounded down so that it never
// overstates headroom.
func (p *Platform) Time(slots memsched.Slots) string {
	if p.Platform == nil {
		return phrase.Count(slots, "slot")
	}
	exact := arinc.Time{}.Plus(p.TransactionLatency, int64(slots))
	ns, ok := exact.Floor(arinc.Duration(1).Exact())
	if !ok {
		return "over " + arinc.MaxDuration.String()
	}
	step := threeDigitStep(arinc.Duration(ns))
	return (arinc.Duration(ns) / step * step).String()
}

func threeDigitStep(time arinc.Duration) arinc.Duration {
	step := arinc.Duration(1)
	for time/step >= 1000 {
		step *= 10
	}
	return step
}

// HasAssumptions reports whether any time was checked.
func (m *Module) HasAssumptions() bool {
	return m.Platform != nil || m.Status != Unreadable && hasFlows(m.Input.Timing)
}

// Assumptions returns what a pass of the module rests on, a sentence for each.
func (m *Module) Assumptions() []string {
	var sentences []string
	for _, a := range m.assumptions() {
		sentences = append(sentences, a.Sentence)
	}
	return sentences
}

// AssumptionsInBrief returns the same in a few words each.
func (m *Module) AssumptionsInBrief() []string {
	var phrases []string
	for _, a := range m.assumptions() {
		if a.Brief != "" {
			phrases = append(phrases, a.Brief)
		}
	}
	return phrases
}

func (s *Schedule) hasMeasuredTasks() bool { return slices.ContainsFunc(s.Tasks, (*Task).IsMeasured) }

func (m *Module) assumptions() []regulator.Assumption {
	var all []regulator.Assumption
	if m.Platform != nil || !hasFlows(m.Input.Timing) {
		all = m.Platform.regulator().Assumptions()
	}
	if slices.ContainsFunc(m.Schedules, (*Schedule).hasMeasuredTasks) {
		all = append(all, regulator.Assumption{
			Brief: "no run worse than the measured figures",
			Sentence: "Some execution times and transaction counts are measured, not proved. " +
				"No run on the target exceeds them.",
		})
	}
	if hasFlows(m.Input.Timing) {
		all = append(all, regulator.Assumption{
			Brief: "that each job passes on what it has read",
			Sentence: "Each job on a chain reads its input, and writes what follows from it before it finishes. " +
				"Ports are used as Traffic says, and a reader without one empties its queue. " +
				"An activation without a proved finish is done when its windows end.",
		}, regulator.Assumption{
			Brief:    "no switch while data is on its way",
			Sentence: "No schedule switch happens while data is on its way.",
		})
	}
	return all
}
