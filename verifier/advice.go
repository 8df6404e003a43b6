package verifier

import (
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

// Advice is a promise: a figure is given only once the workload has been
// analysed with it, in all its activations and processes of that schedule.
// No verdict rests on it.

// maxAdviceSteps bounds that work for one module. Beyond it, advice has no figures.
const maxAdviceSteps = 10_000_000

const generalAdvice = "reduce its work, or give it more time or budget"

// remedy is one kind of change, and what came of looking for one.
type remedy struct {
	works bool
	// text is the change if it works, and otherwise why it does not. It is empty if
	// that is not known.
	text string
}

// advise says, for each workload that misses, what would make it fit.
func advise(m *arinc.Module, schedules []*Schedule) {
	steps := limit.New(maxAdviceSteps, "steps")
	for _, s := range schedules {
		var neighbours neighbourhood
		for _, w := range s.workloads {
			if !w.misses() {
				continue
			}
			if adviseOnBackground(w) {
				continue
			}
			if neighbours == nil {
				neighbours = newNeighbourhood(s.derived.boundSchedule)
			}
			trial := windowTrial{module: m, schedule: s, workload: w, neighbours: neighbours, steps: &steps}
			budget := budgetRemedy(s, w, &steps)
			if budget.works && len(s.derived.concurrentPlans) > 0 {
				budget.text += ", here and in the schedules that can run beside this one"
			}
			advice := joinRemedies(trial.remedy(), budget, w.platform)
			for _, t := range w.tasks {
				t.advice = advice
			}
		}
	}
}

// adviseOnBackground reports whether some process is held up by a background one, which
// must be mended before any trial can pass.
func adviseOnBackground(w *analysedWorkload) bool {
	for task := range w.tasks {
		if !w.isBelowBackground(task) {
			continue
		}
		for _, t := range w.tasks {
			t.advice = "give every process with a deadline a higher Priority than the background ones"
		}
		return true
	}
	return false
}

func joinRemedies(windows, budget remedy, p *Platform) string {
	var working, failing []string
	for _, r := range []remedy{windows, budget} {
		if r.works {
			working = append(working, r.text)
		} else if r.text != "" {
			failing = append(failing, r.text)
		}
	}
	switch {
	case len(working) > 0:
		return strings.Join(append([]string{"to fit, " + strings.Join(working, ", or ")}, failing...), "; ")
	case p.Regulator == arinc.NoRegulator:
		return strings.Join(append(failing, "reduce its work, or give it more time"), "; ")
	case len(failing) > 0:
		return strings.Join(failing, ", and ") + "; reduce its work, or give it more of both time and budget"
	}
	return generalAdvice
}
