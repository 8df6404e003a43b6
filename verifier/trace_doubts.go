package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// doubt is something that spans leave out, and that a rule reports where a pass rests on
// it. An activation with time to spare can still finish later by it, and so can data.
type doubt struct {
	// extra returns what it adds to an activation's load.
	extra func(*Activation) memsched.Workload
	// isOfTheCurve means that the guarded stall curve takes the place of the published one.
	isOfTheCurve bool
	// onlyIf follows "passes only", and ends with the way out.
	onlyIf string
}

func (d *doubt) affectsAny(activations []Activation) bool {
	for i := range activations {
		if d.isOfTheCurve || d.extra(&activations[i]) != (memsched.Workload{}) {
			return true
		}
	}
	return false
}

// reanalyse returns what was analysed of a task, with the verdicts and finishes that it
// has if the doubt is justified.
func (d *doubt) reanalyse(w *analysedWorkload, task int, steps *limit.Counter) ([]Activation, *arinc.Error) {
	s := w.tasks[task].schedule
	memory := s.platform().Memory
	if d.isOfTheCurve {
		memory.Model = memsched.Guarded
	}
	finder := spanFinder{schedule: s, supplier: s.supplier, steps: steps}
	all := w.tasks[task].analysed()
	if !d.affectsAny(all) {
		return all, nil
	}
	all = slices.Clone(all)
	next := 0
	for _, g := range w.goalsOf(task) {
		a := &all[next]
		next++
		extra := d.extra(a)
		if !a.Passed || extra == (memsched.Workload{}) && !d.isOfTheCurve {
			continue
		}
		for i, c := range g.Checkpoints {
			g.Checkpoints[i].Workload = changedBy(c.Workload, extra)
		}
		if err := finder.selectRuns(a, g); err != nil {
			return nil, err
		}
		supply, _ := finder.supplier.SupplyOn(memory) // the analysis has accepted these budgets
		proved := a.Finish
		finder.decide(a, g, supply)
		a.Finish = max(a.Finish, proved)
	}
	return all, nil
}

// reportDoubtfulFlows reports the limits of chains, and the ports with Traffic, that are
// kept only if a doubt is not justified.
func (p *Pass) reportDoubtfulFlows(s *Schedule, d doubt) {
	if !hasFlows(p.bound.timing) || s.Skipped != "" {
		return
	}
	if p.doubtLimits == nil {
		p.doubtLimits = newLimits()
	}
	doubted, err := trace(p.bound, s, &d, p.doubtLimits)
	if err != nil {
		p.Skip("the module is too large to follow its data a second time")
		return
	}
	for i, c := range s.Chains {
		if !c.failsGate() && doubted.chains[i].failsGate() {
			message := fmt.Sprintf("chain %q passes%s only %s", c.Name, p.in(s.Schedule), d.onlyIf)
			p.Report(Finding{Position: c.Position, Partitions: partitionsOnChain(c), Message: message})
		}
	}
	for i, port := range s.ports {
		other := doubted.ports[i]
		isLost := other.isExceeded() || other.gap != port.gap
		if port.traffic != nil && !port.isExceeded() && isLost {
			message := fmt.Sprintf("%s passes%s only %s", port.destination, p.in(s.Schedule), d.onlyIf)
			p.Report(Finding{Position: port.position, Partitions: port.partitions(), Message: message})
		}
	}
}
