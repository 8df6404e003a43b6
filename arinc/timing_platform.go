package arinc

import (
	"errors"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/internal/phrase"
)

const (
	maxMasters              = 64
	maxTransactionsPerEvent = 1024
)

func readPlatform(n node) *Platform {
	n.allow([]string{
		"Regulator", "Cores", "RegulationPeriod", "TransactionLatency", "StallModel", "PeriodOverhead",
		"WindowOverhead", "WindowTransactions", "MinimumBudget", "Overshoot", "TransactionsPerEvent", "IdleCores",
	})
	p := &Platform{
		Position:           n.Position,
		Regulator:          readRegulator(n),
		Cores:              optional(n, "Cores", coreCount, 0),
		PeriodOverhead:     optional(n, "PeriodOverhead", exactTime, Time{}),
		WindowOverhead:     optional(n, "WindowOverhead", exactTime, Time{}),
		WindowTransactions: optional(n, "WindowTransactions", count, 0),
		StallModel:         optional(n, "StallModel", oneOf("guarded", "published"), "guarded"),
		MinimumBudget:      optional(n, "MinimumBudget", count, 1),
		Overshoot:          optional(n, "Overshoot", count, 0),
		QuietIdleCores:     optional(n, "IdleCores", oneOf("busy", "quiet"), "busy") == "quiet",
	}
	p.TransactionsPerEvent = optional(n, "TransactionsPerEvent", perEvent, defaultPerEvent(p.Regulator))
	if p.Regulator == NoRegulator {
		p.TransactionLatency = optional(n, "TransactionLatency", latency, Time{})
		refuseRegulation(n, p)
		return p
	}
	if p.Regulator != "" && !n.has("RegulationPeriod") {
		n.fail(`<Platform> lacks the required attribute RegulationPeriod; add it, or Regulator="none" if there is none`)
	}
	p.RegulationPeriod = optional(n, "RegulationPeriod", positive(wholeTime), 0)
	p.TransactionLatency = required(n, "TransactionLatency", latency)
	if p.Regulator == TimeTriggered && p.QuietIdleCores {
		n.fail(`IdleCores="quiet" is not for a time-triggered regulator, whose budgets say when a core is quiet; ` +
			"remove it and give idle cores small budgets, or name another Regulator")
	}
	return p
}

// readRegulator returns "" after a fault.
func readRegulator(n node) Regulator {
	if text, given := n.attribute("Regulator"); given && text == "" {
		n.fail("Regulator of <Platform> is blank; fill in the one that the board has: %s", phrase.Or(regulatorNames))
		return ""
	}
	return optional(n, "Regulator", regulatorName, TimeTriggered)
}

// defaultPerEvent is 2 where write-backs have a budget of their own, or none.
func defaultPerEvent(r Regulator) int64 {
	if r == MemGuard || r == Jailhouse {
		return 2
	}
	return 1
}

// refuseRegulation refuses what only a regulator has, unless it is the default.
func refuseRegulation(n node, p *Platform) {
	refuse := func(attribute string, isGiven bool) {
		if isGiven {
			text, _ := n.attribute(attribute)
			n.fail(`%s=%q means nothing under Regulator="none"; remove it, or name the regulator`,
				attribute, phrase.Short(text))
		}
	}
	refuse("RegulationPeriod", n.has("RegulationPeriod"))
	refuse("PeriodOverhead", !p.PeriodOverhead.IsZero())
	refuse("Overshoot", p.Overshoot > 0)
	refuse("TransactionsPerEvent", p.TransactionsPerEvent > 1)
	refuse("MinimumBudget", p.MinimumBudget > 1)
}

func latency(text string) (Time, error) {
	t, err := exactTime(text)
	if err == nil && t.IsZero() {
		err = errors.New("is zero; give the time of the longest memory transaction")
	}
	return t, err
}

func perEvent(text string) (int64, error) {
	n, err := count(text)
	if err == nil && (n < 1 || n > maxTransactionsPerEvent) {
		err = fmt.Errorf("is outside the limits of 1 to %d; give the most transactions behind one counted event",
			maxTransactionsPerEvent)
	}
	return n, err
}

func (t *Timing) readMaster(n node) {
	n.allow([]string{"Name", "Transactions", "Period"})
	m := Master{
		Position:     n.Position,
		Name:         n.text("Name"),
		Transactions: optional(n, "Transactions", count, Unlimited),
		Period:       optional(n, "Period", positive(wholeTime), 0),
	}
	const wayOut = "give both, or neither for a master that nothing limits"
	earlier := slices.IndexFunc(t.Masters, func(other Master) bool { return other.Name == m.Name })
	switch {
	case n.has("Transactions") && !n.has("Period"):
		n.fail("master %q has Transactions but no Period; %s", m.Name, wayOut)
	case n.has("Period") && !n.has("Transactions"):
		n.fail("master %q has a Period but no Transactions; %s", m.Name, wayOut)
	case earlier >= 0 && m.Name != "":
		n.fail("master %q is given twice, here and at %v; rename one", m.Name, t.Masters[earlier].Position)
	case len(t.Masters) == maxMasters:
		n.fail("the timing data exceeds the limit of %d masters; list those that share a port as one", maxMasters)
	default:
		t.Masters = append(t.Masters, m)
	}
}
