package verifier

import (
	"cmp"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
)

// Platform is the platform of the timing data, in the terms of the analysis.
type Platform struct {
	*arinc.Platform
	Cores  int
	Memory memsched.Platform
}

// bindPlatform rounds against the user: Q down, and the overhead up.
func bindPlatform(p *arinc.Platform, defaultCores int, stallModel string) (*Platform, *arinc.Error) {
	period, latency := p.RegulationPeriod, p.TransactionLatency
	q, ok := period.Exact().Floor(latency)
	switch {
	case !ok || q > int64(memsched.MaxPeriodSlots):
		return nil, refusal(p.Position, "a RegulationPeriod of %v at a TransactionLatency of %v exceeds the limit of "+
			"%d transactions in a period; check their units", period, latency, memsched.MaxPeriodSlots)
	case q == 0:
		return nil, refusal(p.Position, "the RegulationPeriod, %v, is shorter than the TransactionLatency, %v, "+
			"and so below the limit of one transaction in a period; check their units", period, latency)
	}
	overhead, ok := p.PeriodOverhead.Ceil(latency)
	if !ok || overhead >= q {
		return nil, refusal(p.Position,
			"the PeriodOverhead, %v, leaves nothing of the RegulationPeriod, %v; check their units",
			p.PeriodOverhead, period)
	}
	model, err := memsched.ParseStallModel(cmp.Or(stallModel, p.StallModel))
	if err != nil {
		return nil, refusal(p.Position, "%v", err)
	}
	memory := memsched.Platform{Q: memsched.Slots(q), Overhead: memsched.Slots(overhead), Model: model}
	return &Platform{p, cmp.Or(p.Cores, defaultCores), memory}, nil
}

// regulator is the only way from a platform to its periods and its supplies.
func (p *Platform) regulator() regulator.Regulator {
	if p == nil || p.Platform == nil {
		return regulator.Regulator{}
	}
	return regulator.New(p.RegulationPeriod, p.Memory)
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

// Duration is how long some regulation periods last.
func (p *Platform) Duration(periods memsched.Periods) arinc.Duration {
	return p.regulator().Time(periods)
}

// Time gives slots as a time of three digits, rounded down so that it never
// overstates headroom.
func (p *Platform) Time(slots memsched.Slots) string {
	if p.Platform == nil {
		return countOf(slots, "slot")
	}
	exact := arinc.Time{}.Plus(p.TransactionLatency, int64(slots))
	ns, ok := exact.Floor(arinc.Duration(1).Exact())
	if !ok {
		return "over " + arinc.MaxDuration.String()
	}
	step := int64(1)
	for ns/step >= 1000 {
		step *= 10
	}
	return arinc.Duration(ns / step * step).String()
}

// Assumptions returns what a pass of the module rests on, a sentence for each.
func (m *Module) Assumptions() []string {
	var sentences []string
	for _, a := range m.Platform.regulator().Assumptions() {
		sentences = append(sentences, a.Sentence)
	}
	return sentences
}

// AssumptionsInBrief returns the same in a few words each.
func (m *Module) AssumptionsInBrief() []string {
	var phrases []string
	for _, a := range m.Platform.regulator().Assumptions() {
		if a.Brief != "" {
			phrases = append(phrases, a.Brief)
		}
	}
	return phrases
}
