package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
	"github.com/a653verify/a653verify/verifier/internal/regulator"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// windowTrial looks for the least by which a workload's windows must grow.
type windowTrial struct {
	module     *arinc.Module
	schedule   *Schedule
	workload   *analysedWorkload
	neighbours neighbourhood
	steps      *limit.Counter
}

// lengthening makes some windows longer by the same time, at their ends or else
// at their starts.
type lengthening struct {
	windows []*arinc.Window
	earlier bool
	subject string // names the windows
}

func (t windowTrial) remedy() remedy {
	bound := t.schedule.derived
	step := 10 * arinc.Microsecond // finer advice would help no one
	if bound.platform.IsTimeTriggered() {
		step = bound.platform.regulator().Period()
	}
	grain, ok := timeline.Grain(t.module, step)
	if !ok || bound.policy == memsched.Search && bound.platform.IsTimeTriggered() {
		return remedy{} // a search for each trial would take too long
	}
	later := t.lastWindows()
	found := t.search(later, grain)
	ownsAll := len(t.workload.windows) == len(t.workload.siblings)
	if found.works || !ownsAll || len(later.windows) < len(t.workload.windows) {
		return found
	}
	if earlier := t.search(lengthening{later.windows, true, later.subject}, grain); earlier.works {
		return earlier
	}
	return found
}

// lastWindows picks, in each activation, the last window that every failing task
// can still use. The windows that the same element gives other cores go with it.
func (t windowTrial) lastWindows() lengthening {
	w := t.workload
	usable := w.deadline()
	for index, task := range w.tasks {
		if task.misses() > 0 {
			usable = min(usable, w.timeOf(index))
		}
	}
	chosen := map[arinc.Position]bool{}
	for _, a := range w.activations {
		if windows := timeline.AppendShifted(nil, a.Windows, 0, a.Release+usable); len(windows) > 0 {
			chosen[windows[len(windows)-1].Window.Position] = true
		}
	}
	isLeft := func(window *arinc.Window) bool { return !chosen[window.Position] }
	l := lengthening{windows: slices.DeleteFunc(slices.Clone(w.siblings), isLeft), subject: "its windows"}
	switch {
	case !slices.ContainsFunc(w.windows, isLeft):
	case usable == w.period:
		l.subject = "the last of its windows in each period"
	default:
		l.subject = fmt.Sprintf("the last window that starts within %v of each release", usable)
	}
	return l
}

// timeOf is for how long after each release a task can use windows.
func (d *demand) timeOf(task int) arinc.Duration {
	if d.hasProcesses() {
		return min(d.deadline(), d.workload.Processes[task].Deadline)
	}
	return d.deadline()
}

// search bisects over whole grains. What it returns has been tried, even where
// derived budgets make a longer window worse than a shorter one.
func (t windowTrial) search(l lengthening, grain arinc.Duration) remedy {
	if len(l.windows) == 0 {
		return remedy{text: "it has no window between a release and its deadline"}
	}
	tooLittle := arinc.Duration(0)
	enough := t.room(l, grain) / grain
	if longest := t.try(l, enough*grain); !longest.works {
		return longest
	}
	for enough-tooLittle > 1 {
		middle := tooLittle + (enough-tooLittle)/2
		if t.try(l, middle*grain).works {
			enough = middle
		} else {
			tooLittle = middle
		}
	}
	return remedy{true, t.describe(l, enough*grain)}
}

func (t windowTrial) describe(l lengthening, by arinc.Duration) string {
	text := fmt.Sprintf("lengthen %s by %v", l.subject, by)
	if l.earlier {
		text = fmt.Sprintf("start %s %v earlier, keeping their ends", l.subject, by)
	}
	var losers []string
	for _, w := range l.windows {
		if other := t.neighbours.beside(w, l.earlier); other != nil && gapBetween(w, other) < by {
			losers = append(losers, other.Partition.Label())
		}
	}
	if len(losers) > 0 {
		slices.Sort(losers)
		text += ", at the expense of " + phrase.Quoted(slices.Compact(losers))
	}
	if t.schedule.Policy != "" && !t.workload.platform.IsTimeTriggered() {
		text += ", if the derived budgets are kept"
	}
	if note := kernelOf(t.module).LengtheningNote; note != "" {
		text += " (" + note + ")"
	}
	return text
}

// try analyses the workload with its windows lengthened.
func (t windowTrial) try(l lengthening, by arinc.Duration) remedy {
	d, supplier, ok := t.rederive(t.changed(l, by))
	if !ok {
		return remedy{}
	}
	return meetsAll(d, supplier, t.steps)
}

// meetsAll says, of a goal that is not met, why longer windows have not helped.
func meetsAll(d *demand, supplier regulator.Supplier, steps *limit.Counter) remedy {
	for task := range d.taskCount() {
		for activation, g := range d.goalsOf(task) {
			size, ok := supplier.Select(g.Runs, maxBudgets/d.platform.Cores)
			if !ok || !steps.Take(int64(size+len(g.offers)), int64(d.taskCount())*trialCost(d, g)) {
				return remedy{}
			}
			supply, err := supplier.Supply()
			if err != nil {
				return remedy{}
			}
			if !g.isMet(supply) {
				return remedy{text: whyStillShort(d, task, d.activations[activation])}
			}
		}
	}
	return remedy{works: true}
}

// trialCost allows for supplies that are built anew for each checkpoint.
func trialCost(d *demand, g goal) int64 {
	if d.platform.IsTimeTriggered() {
		return 1
	}
	return int64(len(g.Checkpoints))
}

func whyStillShort(d *demand, task int, a timeline.Activation) string {
	usable := d.timeOf(task)
	reachesDeadline := len(a.Windows) > 0 && a.Windows[len(a.Windows)-1].End >= a.Release+usable
	switch {
	case !reachesDeadline || d.needsOnsets(task):
		return "its windows have no room to grow enough"
	case !d.hasProcesses():
		return fmt.Sprintf("longer windows are not enough within its deadline of %v", usable)
	case usable == d.workload.Processes[task].Deadline:
		name := d.workload.Processes[task].Name
		return fmt.Sprintf("longer windows are not enough within the deadline of %q, %v", name, usable)
	case usable < d.period:
		return fmt.Sprintf("longer windows are not enough within the deadline of its partition, %v", usable)
	}
	return "its windows have no room to grow enough"
}
