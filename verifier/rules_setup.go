package verifier

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

var timingMissing = Rule{
	Name: "timing-missing", Severity: Warning,
	Doc: `There is no timing data, so spans were not checked.
Reports show them as skipped, never as passed. Use --strict in a gate that must not pass without them. It cannot
be waived.`,
	Run: func(p *Pass) {
		if p.run.Platform != nil {
			return
		}
		advice := "run `a653verify init` to start " + filepath.Base(arinc.TimingPath(p.run.File))
		if p.Timing != nil {
			advice = "add a <Platform> and workloads to " + filepath.Base(p.Timing.Position.File)
		}
		p.Skip(noTimingData)
		p.Report(Finding{Message: noTimingData + ", so spans were not checked; " + advice, unwaivable: true})
	},
}

// hasTiming skips a rule that needs timing data if there is none.
func (p *Pass) hasTiming() bool {
	if p.run.Platform == nil {
		p.Skip(noTimingData)
	}
	return p.run.Platform != nil
}

var workloadMissing = Rule{
	Name: "workload-missing", Severity: Error,
	Doc: `There is timing data, but not enough for a scheduled partition.
Simultaneous windows of one partition take a workload for each core: their time is never added up.
Where budgets are given by partition, each needs one. It cannot be waived.`,
	Run: func(p *Pass) {
		if !p.hasTiming() {
			return
		}
		if p.run.ambiguous {
			p.Skip(ambiguousPartitions)
			return
		}
		meant := p.run.misdirected
		for _, m := range mentions(p.Timing) {
			if p.run.partitions.find(m.partition) == nil {
				meant[p.run.partitions.find(p.run.nearest(m.partition, p.run.partitions.labels))] = true
			}
		}
		for _, s := range p.Schedules {
			if s.Skipped != "" {
				p.Skip(s.Skipped)
			}
			p.missingBudgets(s, meant)
			for _, b := range s.derived.bindings {
				if s.derived.gap(b) != "" && !meant[b.partition] {
					// A missing workload is one mistake, however many schedules miss it.
					meant[b.partition] = b.core == arinc.AnyCore
					p.Report(p.missingWorkload(s, b))
				}
			}
		}
	},
}

func (p *Pass) missingWorkload(s *Schedule, b *binding) Finding {
	f := Finding{Position: b.windows[0].Position, Partitions: about(b.partition), unwaivable: true}
	switch label := b.partition.Label(); {
	case s.derived.concurrent[b] != nil:
		f.Position, f.Message = s.derived.concurrent[b].Position, fmt.Sprintf("%q runs on several cores at once%s; give it a <Workload> with a Core for each", label, p.in(s))
	case b.core != arinc.AnyCore:
		f.Message = fmt.Sprintf(`%q runs on core %d%s but has no workload there; add <Workload Partition=%q Core="%d" …/>`, label, b.core, p.in(s), label, b.core)
	default:
		f.Message = fmt.Sprintf("%q is scheduled%s but has no workload; add <Workload Partition=%q …/> to the timing data", label, p.in(s), label)
	}
	return f
}

func (p *Pass) missingBudgets(s *Schedule, meant map[*arinc.Partition]bool) {
	if s.derived.budgetOf == nil {
		return
	}
	budgets := maps.Clone(s.derived.budgetOf)
	for _, b := range s.derived.bindings {
		if _, given := budgets[b.partition]; !given && (s.Skipped == "" || !meant[b.partition]) {
			budgets[b.partition] = 0
			p.stop(s, Finding{Position: s.derived.given.Position, Partitions: about(b.partition), Message: fmt.Sprintf(
				"%q is scheduled%s but has no budget; add <Budget Partition=%q …/>", b.partition.Label(), p.in(s), b.partition.Label())})
		}
	}
}

var regulationAlignment = Rule{
	Name: "regulation-alignment", Severity: Error,
	Doc: `The frame, or a window, does not line up with the regulation periods.
A frame that is no multiple of the period is an error and stops the analysis, since the two would drift. A window
that starts or ends inside a period is a warning: the analysis does not count that part, because the partition
before it may have spent the period's budget.`,
	Run: func(p *Pass) {
		if !p.hasTiming() {
			return
		}
		period := p.run.Platform.RegulationPeriod
		for _, s := range p.Schedules {
			if _, known := s.Hyperperiod(); known && s.Frame%period != 0 {
				p.stop(s, Finding{Position: s.Position, Related: []Related{{p.run.Platform.Position, "the regulation period is here"}}, Message: fmt.Sprintf(
					"the frame of %v%s is no multiple of the regulation period of %v; change one so that it is", s.Frame, p.in(s), period)})
			} else if s.Skipped != "" {
				p.Skip(s.Skipped)
			}
			for _, b := range s.derived.workloads {
				if lost, lostAt := b.lostTime(p.run.Platform); lostAt != nil {
					p.Report(Finding{Severity: Warning, Position: lostAt.Position, Partitions: about(b.partition), Message: fmt.Sprintf(
						"%q loses %v of window time in each frame%s to parts of regulation periods; put its windows, period and deadline on multiples of %v",
						b.partition.Label(), lost, p.in(s), period)})
				}
			}
		}
	},
}

// lostTime is the window time of one series of activations that lies outside
// whole regulation periods, and the first window that loses some.
func (w *derivedWorkload) lostTime(platform *Platform) (total arinc.Duration, first *arinc.Window) {
	for i := 0; i < len(w.activations); i += w.releases.Series {
		lost, window := platform.regulator().Lost(w.activations[i].Windows)
		total += lost
		first = cmp.Or(first, window)
	}
	return total, first
}

var budgetOversubscribed = Rule{
	Name: "budget-oversubscribed", Severity: Error,
	Doc: `The budgets of one interval add up to more than memory serves in a regulation period.
That is Q, the period divided by the longest transaction, less the period overhead. Budgets that are given by
partition add up with the minimum of each idle core. It stops the analysis.`,
	Run: func(p *Pass) {
		if !p.hasTiming() {
			return
		}
		reported := map[arinc.Position]bool{}
		for _, s := range p.Schedules {
			switch t := p.oversubscription(s); {
			case t.count > 0 && reported[t.Position]:
				s.stoppers = append(s.stoppers, p.rule.Name)
			case t.count > 0:
				reported[t.Position] = true
				p.stop(s, t.finding("interval"))
			}
		}
	},
}

func (p *Pass) oversubscription(s *Schedule) tally {
	var t tally
	platform := p.run.Platform
	capacity := int64(platform.Memory.Capacity())
	excess := func(sum int64) string {
		return fmt.Sprintf("add up to %d, but memory serves %d transactions in a period of %v; take off %d", sum, capacity, platform.RegulationPeriod, sum-capacity)
	}
	switch {
	case s.derived.policy != "":
		if sum := platform.MinimumBudget * int64(platform.Cores); sum > capacity {
			t.add(platform.Position, func() string {
				return fmt.Sprintf("the minimum budgets of %s %s", countOf(platform.Cores, "core"), excess(sum))
			})
		}
	case len(s.derived.given.Intervals) > 0:
		for _, interval := range s.derived.given.Intervals {
			if sum := sumOf(interval.Budgets); sum > capacity {
				t.add(interval.Position, func() string { return "the budgets " + excess(sum) })
			}
		}
	case s.Memory == nil:
		p.Skip(p.run.obstacle(s))
	default:
		var start memsched.Periods
		for _, interval := range s.Memory {
			if sum := sumOf(interval.Budgets); sum > capacity {
				t.add(s.derived.given.Position, func() string {
					return fmt.Sprintf("at %v%s the cores' budgets %v %s", arinc.Duration(start)*platform.RegulationPeriod, p.in(s), interval.Budgets, excess(sum))
				})
			}
			start += interval.Periods
		}
	}
	return t
}

// sumOf cannot overflow, by the limits on cores and counts.
func sumOf[T ~int64](budgets []T) int64 {
	var sum int64
	for _, budget := range budgets {
		sum += int64(budget)
	}
	return sum
}
