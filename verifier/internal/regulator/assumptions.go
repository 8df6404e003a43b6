package regulator

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
)

// Assumption is something that must be true of the target for a pass to hold.
type Assumption struct {
	Brief    string // empty where the verdict itself names it
	Sentence string
}

// Assumptions returns those under which the regulator's supplies are bounds.
func (r Regulator) Assumptions() []Assumption {
	var all []Assumption
	if r.Requesters() != 1 {
		all = append(all, Assumption{
			"round-robin memory",
			"Memory serves the cores round-robin and does not reorder their requests (private banks). " +
				"A core has at most one request waiting, and none once it has spent its budget.",
		})
	}
	all = append(all, r.regulatorAssumptions()...)
	all = append(all, r.masterAssumption())
	if r.platform.QuietIdleCores {
		all = append(all, Assumption{
			"quiet idle cores with frames in step",
			"A core makes no memory requests outside its windows, and the cores' major frames start together.",
		})
	}
	all = append(all,
		Assumption{"true upper bounds", "Execution times, transaction counts, overheads, blocking times and " +
			"the transaction latency are true upper bounds, whatever others evict from the caches."},
		Assumption{"no schedule switch inside an activation", "No schedule switch happens inside an activation."})
	if r.memory.Model == memsched.Published {
		all = append(all, Assumption{
			Sentence: "No request is still waiting when a regulation period ends: " +
				"the published stall curve was chosen, and it leaves that request out.",
		})
	}
	return all
}

func (r Regulator) regulatorAssumptions() []Assumption {
	p := r.platform
	if p.Regulator == arinc.NoRegulator {
		return []Assumption{{"no regulator", "No regulator stops a core."}}
	}
	all := []Assumption{{
		"a synchronised regulator",
		"The regulator's periods are synchronised across the cores and with the major frame, " +
			"and it changes budgets on time.",
	}}
	if !r.IsTimeTriggered() {
		all[0] = Assumption{
			fmt.Sprintf("a regulation period of %v", p.RegulationPeriod),
			fmt.Sprintf("The regulator renews each core's budget every %v, at any phase.", p.RegulationPeriod),
		}
	}
	all = append(all, Assumption{
		"these budgets", "The target is configured with the report's budgets for the schedule that it runs.",
	}, r.stopping())
	switch p.Regulator {
	case arinc.MemGuard:
		all = append(all, Assumption{
			"MemGuard's reclaim, exclusive and rt modes off",
			"MemGuard has each budget as both its read and its write limit, its reclaim, exclusive and rt modes are " +
				"off, and no task has a real-time priority of 50 or more. It counts nothing in kernel mode, " +
				"so the overshoot or a master covers that traffic.",
		})
	case arinc.Jailhouse:
		all = append(all, Assumption{
			Sentence: "Jailhouse counts nothing in the hypervisor, so the overshoot or a master covers that traffic.",
		})
	}
	return all
}

func (r Regulator) stopping() Assumption {
	p := r.platform
	stops := Assumption{"no overshoot", "The regulator stops a core at its budget"}
	if p.Overshoot > 0 {
		stops.Brief = fmt.Sprintf("an overshoot of at most %d", p.Overshoot)
		stops.Sentence = fmt.Sprintf("The regulator stops a core at most %d events beyond its budget", p.Overshoot)
	}
	if p.TransactionsPerEvent > 1 {
		stops.Sentence += fmt.Sprintf(", and counts an event for every %d transactions at least.",
			p.TransactionsPerEvent)
	} else {
		stops.Sentence += ", and counts every transaction."
	}
	return stops
}

func (r Regulator) masterAssumption() Assumption {
	if r.masters() == 0 {
		return Assumption{
			"no unregulated bus master", "No unregulated bus master, such as a DMA engine, uses the memory.",
		}
	}
	return Assumption{
		"no bus master but those listed",
		"The listed bus masters are the only ones. Each keeps to its rate, and takes one turn in the round robin.",
	}
}
