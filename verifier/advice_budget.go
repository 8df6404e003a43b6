package verifier

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/limit"
)

func budgetRemedy(s *Schedule, w *analysedWorkload, steps *limit.Counter) remedy {
	switch {
	case w.platform.IsTimeTriggered():
		return sharedBudgetRemedy(w, steps)
	case w.platform.Regulator == arinc.NoRegulator:
		return remedy{}
	}
	return ownBudgetRemedy(s, w, steps)
}

// sharedBudgetRemedy finds the least constant budget with which every goal is met,
// however the other cores share the rest.
func sharedBudgetRemedy(w *analysedWorkload, steps *limit.Counter) remedy {
	const never = memsched.Transactions(math.MaxInt64)
	p := w.platform
	known := map[memsched.Checkpoint]memsched.Transactions{}
	leastFor := func(c memsched.Checkpoint) memsched.Transactions {
		minimum := memsched.Transactions(p.MinimumBudget)
		budget, exists := memsched.LeastBudget(p.Memory, p.Cores, minimum, c.Workload, c.Periods)
		if !exists {
			return never
		}
		return budget
	}

	var needed memsched.Transactions
	for task := range w.tasks {
		for _, g := range w.goalsOf(task) {
			least := never
			for _, c := range g.Checkpoints {
				if _, found := known[c]; !found {
					const bisections = 32
					if !steps.Take(bisections, int64(p.Cores)) {
						return remedy{}
					}
					known[c] = leastFor(c)
				}
				least = min(least, known[c])
			}
			if least == never {
				return remedy{text: "no budget is enough for its present windows"}
			}
			needed = max(needed, least)
		}
	}
	text := fmt.Sprintf("give it a constant budget of at least %s per period", phrase.Count(needed, "transaction"))
	return remedy{works: true, text: text}
}

// ownBudgetRemedy raises the budgets of the workload's cores, and keeps the others.
func ownBudgetRemedy(s *Schedule, w *analysedWorkload, steps *limit.Counter) remedy {
	cores := coresOf(slices.Concat(w.runs...))
	isKnown := true
	fitsWith := func(level memsched.Transactions) bool {
		budgets := slices.Clone(s.Memory[0].Budgets)
		for _, core := range cores {
			budgets[core] = level
		}
		result := meetsAll(w.demand, s.derived.supplier(s.derived.constant(budgets)), steps)
		isKnown = isKnown && (result.works || result.text != "")
		return result.works
	}
	subject := "its core"
	if len(cores) > 1 {
		subject = "each of its cores"
	}
	largest := memsched.Transactions(w.platform.Memory.Q)
	switch {
	case len(cores) == 0:
		return remedy{}
	case fitsWith(largest):
		least := 1 + sort.Search(int(largest-1), func(i int) bool { return fitsWith(memsched.Transactions(i + 1)) })
		return remedy{true, fmt.Sprintf("give %s a budget of %d, with the others' as they are", subject, least)}
	case fitsWith(memsched.Unlimited):
		return remedy{true, fmt.Sprintf("leave %s unlimited, with the others' budgets as they are", subject)}
	case isKnown:
		return remedy{text: "no budget of its own is enough beside the other cores' present ones"}
	}
	return remedy{}
}
