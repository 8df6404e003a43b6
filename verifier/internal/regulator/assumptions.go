package regulator

import (
	"github.com/a653verify/a653verify/memsched"
)

// Assumption is something that must be true of the target for a pass to hold.
type Assumption struct {
	Brief    string // empty where the verdict itself names it
	Sentence string
}

// Assumptions returns those under which the regulator's supplies are bounds.
func (r Regulator) Assumptions() []Assumption {
	assumptions := []Assumption{
		{
			"round-robin memory",
			"Memory serves the cores round-robin and does not reorder their requests (private banks).",
		},
		{
			"a synchronised regulator",
			"The regulator's periods are synchronised across the cores and with the major frame; " +
				"it stops a core at its budget and changes budgets on time.",
		},
		{"no unregulated bus master", "No unregulated bus master, such as a DMA engine, uses the memory."},
		{"true upper bounds", "Execution times, transaction counts and the transaction latency are true upper bounds."},
		{"no schedule switch inside an activation", "No schedule switch happens inside an activation."},
	}
	if r.memory.Model == memsched.Published {
		assumptions = append(assumptions, Assumption{
			Sentence: "No request is still waiting when a regulation period ends: " +
				"the published stall curve was chosen, and it leaves that request out.",
		})
	}
	return assumptions
}
