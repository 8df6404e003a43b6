package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

const mayExist = "not found, though one may exist: "

// failure says why there is no plan.
func (p *planner) failure() error {
	switch r := p.rejected; {
	case r.err != nil:
		return r.err
	case r.findings != nil:
		const reason = "the timing fits, but the module has other errors; mend or waive them first"
		return &Failure{Reason: reason, Findings: r.findings}
	case r.objection != "":
		return &Failure{Reason: mayExist + "the plan that fits would " + r.objection}
	case p.hasUnplaced() && !p.Rearrange:
		return &Failure{Reason: "a partition has a workload but no window; " + p.wayOut(), Findings: failing(p.base)}
	}
	if reason := p.obstacle(); reason != "" {
		return &Failure{Reason: reason}
	}
	t := p.try(p.original, conditions{policy: memsched.Even})
	for i, s := range t.Schedules {
		if reason := p.proof(t.Module, i, s); reason != "" {
			return &Failure{Proved: true, Reason: "proved impossible " + reason}
		}
	}
	return p.notFound()
}

// obstacle says why a partition without windows could not have any even in an empty frame.
func (p *planner) obstacle() string {
	for _, m := range p.members {
		t, s := p.newTenant(m.schedule, m.partition), p.original[m.schedule]
		if len(t.windows) > 0 {
			continue
		}
		start := fmt.Sprintf("%q cannot be placed%s: ", m.partition.Label(), in(p.base, p.base.Schedules[m.schedule]))
		switch core := slices.Max(t.Cores); {
		case core >= p.platform.Cores || !s.HasCore(core):
			return start + fmt.Sprintf("there is no core %d for it; add that, or name another", core)
		case slices.ContainsFunc(t.members, func(other *member) bool { return other.period != m.period }):
			return start + "its workloads have different periods; give them one, or write its windows by hand"
		case t.Frame%t.Period != 0 || t.Period%p.limits.grain != 0:
			return start + fmt.Sprintf("its period is %v; give it one that divides the frame of %v, in steps of %v",
				t.Period, t.Frame, p.limits.grain)
		case !t.isMovable:
			return start + "its Period is not the module's, or its cores have different frames; make them the same"
		}
		alone := p.tryAlone(m.schedule, t, conditions{policy: memsched.Even})
		isOwn := func(f verifier.Finding) bool { return f.Fails && slices.Contains(f.Partitions, m.partition) }
		if at := slices.IndexFunc(alone.Findings, isOwn); !alone.SpansChecked() && at >= 0 {
			return start + alone.Findings[at].Message
		}
		if len(alone.Errors) > 0 {
			return start + alone.Errors[0].Message
		}
	}
	return ""
}

// wayOut names only what has not been tried, and would not be refused.
func (p *planner) wayOut() string {
	switch {
	case p.Rearrange:
		return "reduce the work, or move a partition to another core"
	case p.hasUnplaced() && p.ModuleOut != "":
		return "try --rearrange too"
	case p.hasUnplaced():
		return "try --resize FILE --rearrange"
	case p.ModuleOut != "":
		return "try --rearrange too, or reduce the work"
	}
	return "try --resize FILE, or reduce the work"
}

func (p *planner) notFound() error {
	t := p.closest
	switch {
	case p.ModuleOut != "" && p.limits.grain == 0:
		return &Failure{Reason: fmt.Sprintf("no window can move, since the regulation period and the tick "+
			"have no common multiple within %v; align them", arinc.MaxDuration)}
	case t == nil || t.windows.leavesOut(p.members):
		return &Failure{Reason: mayExist + "no layout has room for every partition; " +
			"reduce the work, or choose a new partition's core with a <Placement>"}
	case p.score(t, p.aim()) >= 1:
		late := slices.DeleteFunc(failing(p.before), func(f verifier.Finding) bool { return !isAboutData(f) })
		reason := mayExist + "the work fits, but " + p.lateFlow(t)
		return &Failure{Reason: reason, Findings: late}
	}
	tightest := t.Tightest()
	index := slices.IndexFunc(t.Schedules, func(s *verifier.Schedule) bool { return s.Tightest() == tightest })
	advice := p.wayOut()
	if slices.ContainsFunc(p.members, (*member).hasUnknownWork) {
		advice = "best-effort work keeps its Budget and half of its time; " + advice
	}
	if cmp.Or(p.Shape, Table) != Table && p.platform.IsTimeTriggered() &&
		p.passes(p.try(t.windows, conditions{policy: memsched.Search})) {
		advice = "a table fits, with --budgets table"
	}
	return &Failure{Reason: fmt.Sprintf(mayExist+"the best attempt leaves %q at a headroom of %s%s; %s",
		tightest.Task.Label(), tightest.Task.Margin(), in(t.Module, t.Schedules[index]), advice)}
}

func (p *planner) wayOutForFlows() string {
	switch {
	case p.Rearrange:
		return "run its partitions more often, or allow it more time"
	case p.ModuleOut != "":
		return "try --rearrange too"
	}
	return "try --resize FILE --rearrange"
}

// lateFlow describes the first, with the way out.
func (p *planner) lateFlow(t *trial) string {
	for _, s := range t.Schedules {
		for _, c := range s.Chains {
			switch {
			case c.MaxLatency == 0 || c.Outcome == verifier.CheckPassed:
			case c.Latency == 0:
				return fmt.Sprintf("chain %q has no bound%s; mend what its finding says", c.Name, in(t.Module, s))
			default:
				return fmt.Sprintf("chain %q takes %v at best%s, of its %v; %s",
					c.Name, c.Latency, in(t.Module, s), c.MaxLatency, p.wayOutForFlows())
			}
		}
	}
	f := t.latePorts[0]
	return fmt.Sprintf("%s remains between %q and %q; %s",
		f.Rule, f.Partitions[0].Label(), f.Partitions[1].Label(), p.wayOutForFlows())
}

func in(m *verifier.Module, s *verifier.Schedule) string {
	if len(m.Schedules) == 1 {
		return ""
	}
	return fmt.Sprintf(" in schedule %q", s.Label())
}
