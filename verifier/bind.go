package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// bind joins the timing data to the module. It refuses what contradicts itself,
// and leaves to the rules what contradicts the module.
func (r *run) bind() *arinc.Error {
	m, t := r.Input.Module, cmp.Or(r.Input.Timing, &arinc.Timing{})
	r.partitions = newDirectory(m)
	if err := r.place(t.Placements); err != nil {
		return err
	}
	cores := moduleCores(m)
	if err := r.bindPlatform(t.Platform, cores); err != nil {
		return err
	}
	if r.Platform != nil {
		cores = r.Platform.Cores
	}
	for _, s := range m.Schedules {
		bound := bindSchedule(m, s, r.Platform, cores)
		r.Schedules = append(r.Schedules, newSchedule(&derivedSchedule{boundSchedule: bound}, ""))
	}
	return cmp.Or(r.countPeriods(), r.bindWorkloads(t.Workloads), r.bindMemory(t.MemorySchedules))
}

// boundSchedule is a module schedule joined with the timing data that is for it.
type boundSchedule struct {
	// Schedule is what the kernel runs or, without timing data, what is written.
	*arinc.Schedule
	written  *arinc.Schedule
	platform *Platform      // nil without timing data
	frame    arinc.Duration // after which all cores repeat together
	cores    int
	bindings []*binding

	given     *arinc.MemorySchedule                      // the element that is for this schedule, if any
	policy    memsched.Policy                            // empty where the budgets are those of given
	budgetOf  map[*arinc.Partition]memsched.Transactions // nil unless they are given by partition
	phaseLoss *phaseLoss
}

func (s *boundSchedule) periods() memsched.Periods { return s.platform.regulator().Periods(s.frame) }

func bindSchedule(m *arinc.Module, written *arinc.Schedule, platform *Platform, cores int) *boundSchedule {
	common, _ := written.Hyperperiod() // if there is none, deriving the schedule refuses it
	s := &boundSchedule{Schedule: written, written: written, platform: platform, frame: cmp.Or(common, written.Frame), cores: cores}
	if platform != nil {
		s.Schedule = written.Truncated()
		s.phaseLoss = findPhaseLoss(m, written, platform.RegulationPeriod)
	}
	return s
}

// moduleCores counts the cores that windows use, unless the module says.
func moduleCores(m *arinc.Module) int {
	if m.Cores > 0 {
		return m.Cores
	}
	cores := 1
	for _, s := range m.Schedules {
		for i := range s.Windows {
			cores = max(cores, s.Windows[i].Core+1)
		}
	}
	return cores
}

// place moves the windows that name no core.
func (r *run) place(placements []arinc.Placement) *arinc.Error {
	placed := map[*arinc.Partition]*arinc.Placement{}
	for i, placement := range placements {
		p := r.partitions.find(placement.Partition)
		if earlier := placed[p]; earlier != nil && p != nil {
			return refusal(placement.Position, "%q is placed twice, here and on line %d; keep one", p.Label(), earlier.Position.Line)
		}
		placed[p] = &placements[i]
	}
	for _, s := range r.Input.Module.Schedules {
		for i := range s.Windows {
			if w := &s.Windows[i]; w.Partition.Partition != nil && !w.CoreStated && placed[w.Partition.Partition] != nil {
				w.Core = placed[w.Partition.Partition].Core
			}
		}
	}
	return nil
}

func (r *run) bindPlatform(p *arinc.Platform, defaultCores int) *arinc.Error {
	if p == nil {
		return nil
	}
	q, ok := p.RegulationPeriod.Exact().Floor(p.TransactionLatency)
	switch {
	case !ok || q > int64(memsched.MaxPeriodSlots):
		return refusal(p.Position, "a RegulationPeriod of %v at a TransactionLatency of %v passes the limit of %d transactions in a period; check their units",
			p.RegulationPeriod, p.TransactionLatency, memsched.MaxPeriodSlots)
	case q == 0:
		return refusal(p.Position, "the RegulationPeriod, %v, is shorter than the TransactionLatency, %v, and so below the limit of one transaction in a period; check their units",
			p.RegulationPeriod, p.TransactionLatency)
	}
	overhead, ok := p.PeriodOverhead.Ceil(p.TransactionLatency)
	if !ok || overhead >= q {
		return refusal(p.Position, "the PeriodOverhead, %v, leaves nothing of the RegulationPeriod, %v; check their units", p.PeriodOverhead, p.RegulationPeriod)
	}
	model, err := memsched.ParseStallModel(cmp.Or(r.options.StallModel, p.StallModel))
	if err != nil {
		return refusal(p.Position, "%v", err)
	}
	r.Platform = &Platform{p, cmp.Or(p.Cores, defaultCores), memsched.Platform{Q: memsched.Slots(q), Overhead: memsched.Slots(overhead), Model: model}}
	return nil
}

// countPeriods protects the period rules, which visit every period.
func (r *run) countPeriods() *arinc.Error {
	periods := newLimits().activations
	for _, s := range r.Schedules {
		for _, a := range s.Allocations {
			if a.Advisory || s.Frame%a.Period != 0 {
				continue
			}
			if err := periods.Spend(int64(s.Frame/a.Period), 1, periodInFrame(a.Position, a.Period, s.Frame)); err != nil {
				return err
			}
		}
	}
	return nil
}

// findSchedule returns nil for the empty name, which stands for all.
func (r *run) findSchedule(written string, at arinc.Position) (*Schedule, *arinc.Error) {
	if written == "" {
		return nil, nil
	}
	if r.schedulesByID == nil {
		r.schedulesByName, r.schedulesByID = map[string][]*Schedule{}, map[string]*Schedule{}
		for _, s := range r.Schedules {
			r.schedulesByName[s.Name], r.schedulesByID[s.ID] = append(r.schedulesByName[s.Name], s), cmp.Or(r.schedulesByID[s.ID], s)
		}
	}
	switch named, numbered := r.schedulesByName[written], r.schedulesByID[arinc.NormalID(written)]; {
	case len(named) > 1:
		return nil, refusal(at, "%d schedules are named %q; give the identifier of the one that is meant", len(named), written)
	case len(named) == 1:
		return named[0], nil
	case numbered != nil:
		return numbered, nil
	}
	var labels []string
	for _, s := range r.Schedules {
		labels = append(labels, s.Label())
	}
	return nil, refusal(at, "the module has no schedule %q; %s", written, r.wayOut(written, labels, "it has "+quotedList(labels)))
}
