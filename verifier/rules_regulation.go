package verifier

import (
	"cmp"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
)

var regulationAlignment = Rule{
	Name: "regulation-alignment", Severity: Error,
	Doc: `The frame, or a window, does not line up with the regulation periods.
A frame that is no multiple of the period is an error and stops the analysis, since the two would drift. A window
that starts or ends inside a period is a warning: the analysis does not count that part, because the partition
before it may have spent the period's budget. Only a time-triggered regulator has periods to line up with.`,
	Run: func(p *Pass) {
		if !p.needsTiming() {
			return
		}
		for _, s := range p.derived {
			p.checkFrameAlignment(s)
			for _, w := range s.workloads {
				p.checkWindowAlignment(s, w)
			}
		}
	},
}

func (p *Pass) checkFrameAlignment(s *derivedSchedule) {
	regulator := s.platform.regulator()
	_, frameIsKnown := s.Hyperperiod()
	if !frameIsKnown || regulator.Divides(s.frame) {
		if s.skipped != "" {
			p.Skip(s.skipped)
		}
		return
	}
	p.stop(s.boundSchedule, Finding{
		Position: s.Position, Related: []Related{{s.platform.Position, "the regulation period is here"}},
		Message: fmt.Sprintf("the frame of %v%s is no multiple of the regulation period of %v; "+
			"change one so that it is, or name a Regulator that is not in step with the frame",
			s.frame, p.in(s.Schedule), regulator.Period()),
	})
}

// checkWindowAlignment adds up one series of releases, since only one happens.
func (p *Pass) checkWindowAlignment(s *derivedSchedule, w *derivedWorkload) {
	regulator := s.platform.regulator()
	var total arinc.Duration
	var first *arinc.Window
	for i := 0; i < len(w.activations); i += w.releases.Series {
		lost, window := regulator.Lost(w.activations[i].Windows)
		total += lost
		first = cmp.Or(first, window)
	}
	if first == nil {
		return
	}
	p.Report(Finding{
		Severity: Warning, Position: first.Position, Partitions: about(w.partition),
		Message: fmt.Sprintf("%q loses %v of window time in each frame%s to parts of regulation periods; "+
			"put its windows, period and deadline on multiples of %v",
			w.partition.Label(), total, p.in(s.Schedule), regulator.Period()),
	})
}

var budgetOversubscribed = Rule{
	Name: "budget-oversubscribed", Severity: Error,
	Doc: `The budgets of one interval add up to more than memory serves in a regulation period.
That is Q, the period divided by the longest transaction, less the period overhead. Budgets that are given by
partition add up with the minimum of each idle core. It stops the analysis. A free-running regulator's budgets
may add up to more.`,
	Run: func(p *Pass) {
		if !p.needsTiming() {
			return
		}
		if !p.bound.platform.IsTimeTriggered() {
			p.Skip("only a time-triggered regulator shares out a period")
			return
		}
		reported := map[arinc.Position]bool{} // one element can serve several schedules
		for _, s := range p.derived {
			excesses := p.oversubscription(s)
			switch {
			case excesses.count == 0:
			case reported[excesses.Position]:
				p.stopAgain(s.boundSchedule)
			default:
				reported[excesses.Position] = true
				p.stop(s.boundSchedule, excesses.finding("interval"))
			}
		}
	},
}

func (p *Pass) oversubscription(s *derivedSchedule) repeats {
	var excesses repeats
	platform := s.platform
	capacity := int64(platform.Memory.Capacity())
	check := func(sum int64, at arinc.Position, subject func() string) {
		if sum <= capacity {
			return
		}
		excesses.add(at, func() string {
			return fmt.Sprintf("%s add up to %d, but memory serves %d transactions in a period of %v; take off %d",
				subject(), sum, capacity, platform.regulator().Period(), sum-capacity)
		})
	}
	switch {
	case s.policy != "":
		check(platform.MinimumBudget*int64(platform.Cores), platform.Position, func() string {
			return "the minimum budgets of " + phrase.Count(platform.Cores, "core")
		})
	case len(s.given.Intervals) > 0:
		for _, interval := range s.given.Intervals {
			check(sumOf(interval.Budgets), interval.Position, func() string { return "the budgets" })
		}
	case s.memory == nil: // an earlier group of rules has stopped the schedule
		p.Skip(p.stops.reasonToSkip(s.boundSchedule))
	default:
		var start memsched.Periods
		for _, interval := range s.memory {
			check(sumOf(interval.Budgets), s.given.Position, func() string {
				return fmt.Sprintf("at %v%s the cores' budgets %v",
					platform.Duration(start), p.in(s.Schedule), interval.Budgets)
			})
			start += interval.Periods
		}
	}
	return excesses
}

// sumOf cannot overflow, by the limits on cores and counts.
func sumOf[T ~int64](budgets []T) int64 {
	var sum int64
	for _, budget := range budgets {
		sum += int64(budget)
	}
	return sum
}
