package verifier

import (
	"github.com/a653verify/a653verify/memsched"
)

func measureHeadroom(a *Activation, g goal, supply *memsched.Supply) {
	checkpoints := g.sample()
	if a.Passed && len(checkpoints) < len(g.Checkpoints) {
		checkpoints = append(checkpoints, memsched.Checkpoint{Periods: a.Span, Workload: a.Load})
	}
	for _, c := range checkpoints {
		a.Growth = max(a.Growth, supply.Growth(c.Workload, c.Periods))
		if spare, fits := supply.Headroom(c.Workload, c.Periods); fits {
			a.Spare = memsched.Workload{Execution: max(a.Spare.Execution, spare.Execution), Transactions: max(a.Spare.Transactions, spare.Transactions)}
		}
	}
}
