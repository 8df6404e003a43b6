package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
)

// bindPlatform rounds against the user: Q and a master's period down, and the
// overhead up.
func bindPlatform(timing *arinc.Timing, defaultCores int, options Options) (*Platform, *arinc.Error) {
	written := withRegulator(*timing.Platform, options.Regulator)
	p := &Platform{Platform: &written, Cores: cmp.Or(written.Cores, defaultCores), timing: timing}
	if err := p.checkLeftOut(); err != nil {
		return nil, err
	}
	if p.TransactionLatency.IsZero() {
		p.TransactionLatency = arinc.Duration(1).Exact()
	}
	model, err := memsched.ParseStallModel(cmp.Or(options.StallModel, p.StallModel))
	if err != nil {
		return nil, refusal(p.Position, "%v", err)
	}
	p.Memory = memsched.Platform{Model: model, Traffic: p.traffic()}
	if p.Regulator == arinc.NoRegulator {
		return p, nil
	}
	return p, p.setPeriodSlots()
}

// usualPeriod is MemGuard's default.
const usualPeriod = arinc.Millisecond

// withRegulator drops what the other regulator cannot have.
func withRegulator(p arinc.Platform, other arinc.Regulator) arinc.Platform {
	p.Regulator = cmp.Or(other, p.Regulator)
	switch other {
	case "":
	case arinc.NoRegulator:
		p.RegulationPeriod = 0
		p.PeriodOverhead = arinc.Time{}
		p.Overshoot = 0
		p.TransactionsPerEvent = 1
	default:
		p.RegulationPeriod = cmp.Or(p.RegulationPeriod, usualPeriod)
		p.QuietIdleCores = p.QuietIdleCores && other.IsFreeRunning()
	}
	return p
}

// checkLeftOut lets only a lone, unregulated core do without transactions.
func (p *Platform) checkLeftOut() *arinc.Error {
	shares := "a regulator counts them"
	switch {
	case p.Cores > 1:
		shares = phrase.Count(p.Cores, "core") + " share the memory"
	case len(p.Masters()) > 0:
		shares = "a master shares the memory"
	case p.Regulator == arinc.NoRegulator:
		return p.checkWithoutLatency()
	}
	if len(p.timing.TransactionsLeftOut) > 0 {
		return refusal(p.timing.TransactionsLeftOut[0], "Transactions is left out, but %s; "+
			"add it, since only a lone core without a regulator can do without", shares)
	}
	if p.TransactionLatency.IsZero() {
		return refusal(p.Position, "TransactionLatency is left out, but %s; "+
			"add it, since only a lone core without a regulator can do without", shares)
	}
	return nil
}

// checkWithoutLatency refuses transactions whose time is not known.
func (p *Platform) checkWithoutLatency() *arinc.Error {
	if !p.TransactionLatency.IsZero() {
		return nil
	}
	const format = "these transactions take no known time; add TransactionLatency to <Platform>, " +
		"or remove them and include their time in the other figures"
	if p.WindowTransactions > 0 {
		return refusal(p.Position, format)
	}
	for _, w := range p.timing.Workloads {
		if w.Transactions > 0 {
			return refusal(w.Position, format)
		}
		for _, process := range w.Processes {
			stated := process.BlockingTransactions
			if process.Transactions > 0 || stated != nil && *stated > 0 {
				return refusal(process.Position, format)
			}
		}
	}
	return nil
}

// traffic is nil on the paper's platform.
func (p *Platform) traffic() *memsched.Traffic {
	if p.Overshoot == 0 && p.TransactionsPerEvent <= 1 && len(p.Masters()) == 0 {
		return nil
	}
	traffic := &memsched.Traffic{Overshoot: memsched.Transactions(p.Overshoot), PerEvent: p.TransactionsPerEvent}
	for _, m := range p.Masters() {
		period, ok := m.Period.Exact().Floor(p.TransactionLatency)
		if !ok {
			period = arinc.MaxCount
		}
		master := memsched.Master{Transactions: memsched.Transactions(m.Transactions), Period: memsched.Slots(period)}
		traffic.Masters = append(traffic.Masters, master)
	}
	return traffic
}

func (p *Platform) setPeriodSlots() *arinc.Error {
	period, latency := p.RegulationPeriod, p.TransactionLatency
	q, ok := period.Exact().Floor(latency)
	switch {
	case !ok || q > int64(memsched.MaxPeriodSlots):
		return refusal(p.Position, "a RegulationPeriod of %v at a TransactionLatency of %v exceeds the limit of "+
			"%d transactions in a period; check their units", period, latency, memsched.MaxPeriodSlots)
	case q == 0:
		return refusal(p.Position, "the RegulationPeriod, %v, is shorter than the TransactionLatency, %v, "+
			"and so below the limit of one transaction in a period; check their units", period, latency)
	}
	overhead, ok := p.PeriodOverhead.Ceil(latency)
	if !ok || overhead >= q {
		return refusal(p.Position,
			"the PeriodOverhead, %v, leaves nothing of the RegulationPeriod, %v; check their units",
			p.PeriodOverhead, period)
	}
	p.Memory.Q = memsched.Slots(q)
	p.Memory.Overhead = memsched.Slots(overhead)
	return nil
}
