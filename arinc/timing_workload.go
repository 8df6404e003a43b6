package arinc

import (
	"slices"
	"strings"
)

// readTransactions lets a platform without a regulator leave them out.
func (t *Timing) readTransactions(n node) int64 {
	if !n.has("Transactions") && t.Platform != nil && t.Platform.Regulator == NoRegulator {
		t.TransactionsLeftOut = append(t.TransactionsLeftOut, n.Position)
		return 0
	}
	return required(n, "Transactions", count)
}

// readWorkloads reads a workload or a sheet of them, and returns their elements.
func (t *Timing) readWorkloads(n node) []node {
	elements := []node{n}
	if n.Tag == "Workloads" {
		elements = n.sheetWorkloads()
	}
	for _, element := range elements {
		t.Workloads = append(t.Workloads, t.readWorkload(element))
	}
	return elements
}

func (t *Timing) readWorkload(n node) Workload {
	processes := n.allow([]string{
		"Partition", "Execution", "Transactions", "Schedule", "Core", "Period", "Deadline", "BestEffort", "Budget",
		"Source",
	}, "Process")
	w := Workload{
		Position:   n.Position,
		Partition:  n.text("Partition"),
		Schedule:   optional(n, "Schedule", name, ""),
		Core:       optional(n, "Core", coreNumber, AnyCore),
		Period:     optional(n, "Period", positive(wholeTime), 0),
		Deadline:   optional(n, "Deadline", positive(wholeTime), 0),
		BestEffort: optional(n, "BestEffort", boolean, false),
		Budget:     optional(n, "Budget", count, 0),
		Source:     n.origin(),
	}
	switch {
	case w.BestEffort && len(processes) > 0:
		n.fail("nothing is proved for a best-effort workload; remove its processes, or BestEffort")
	case w.BestEffort:
		n.refuseAttributes("nothing is proved for a best-effort workload", "Execution", "Transactions", "Deadline")
	case len(n.Child) == 0:
		w.Execution = required(n, "Execution", exactTime)
		w.Transactions = t.readTransactions(n)
	case len(processes) > 0 && (n.has("Execution") || n.has("Transactions")):
		n.fail("%q has both totals and processes; remove its own Execution and Transactions, or the processes",
			w.Partition)
	}
	t.readProcesses(&w, processes)
	switch {
	case w.BestEffort && len(w.Background) > 0:
		n.refuseAttributes("nothing is proved for background processes", "Deadline")
	case n.has("Budget") && !w.BestEffort && len(w.Background) == 0:
		n.fail(`Budget is for a workload with BestEffort="true" or a background process; ` +
			"give any other its budget in a <MemorySchedule>")
	}
	return w
}

// refuseAttributes is for those that would have no effect.
func (n node) refuseAttributes(reason string, attributes ...string) {
	if at := slices.IndexFunc(attributes, n.has); at >= 0 {
		n.fail("%s; remove its %s", reason, attributes[at])
	}
}

func (t *Timing) readProcesses(w *Workload, processes []node) {
	lines := map[string]int{}
	for _, n := range processes {
		n.allow([]string{
			"Name", "Period", "Deadline", "Priority", "Execution", "Transactions", "Blocking", "BlockingTransactions",
			"Sporadic", "Background", "Source",
		})
		p := Process{Position: n.Position, Name: n.text("Name"), Priority: required(n, "Priority", count)}
		p.Source = n.origin()
		p.Sporadic = optional(n, "Sporadic", boolean, false)
		if line, taken := lines[p.Name]; taken && p.Name != "" {
			n.fail("process %q is given twice, here and on line %d; rename one", p.Name, line)
		}
		lines[p.Name] = n.Line
		if optional(n, "Background", boolean, false) {
			n.refuseAttributes("a background process has only a Name and a Priority",
				"Period", "Deadline", "Execution", "Transactions", "Blocking", "BlockingTransactions", "Sporadic")
			w.Background = append(w.Background, p)
		} else {
			t.readJob(n, &p)
			w.Processes = append(w.Processes, p)
		}
	}
	w.BestEffort = w.BestEffort || len(w.Background) > 0 && len(w.Processes) == 0
}

func (t *Timing) readJob(n node, p *Process) {
	switch {
	case n.has("Period"):
		p.Period = required(n, "Period", positive(wholeTime))
	case p.Sporadic:
		n.fail("the sporadic process %q lacks a Period; give the least time between two of its releases", p.Name)
	default:
		n.fail(`process %q lacks a Period; add it, with Sporadic="true" if it is only `+
			`the least time between releases, or set Background="true" if it has no deadline`, p.Name)
	}
	p.Execution = required(n, "Execution", exactTime)
	p.Transactions = t.readTransactions(n)
	p.Blocking = optional(n, "Blocking", exactTime, Time{})
	if n.has("BlockingTransactions") {
		p.BlockingTransactions = new(required(n, "BlockingTransactions", count))
	}
	p.Deadline = optional(n, "Deadline", positive(wholeTime), p.Period)
	if p.Deadline > p.Period && p.Period > 0 {
		n.fail("the Deadline of process %q, %v, is beyond its Period, %v; "+
			"the analysis needs a deadline of at most the period", p.Name, p.Deadline, p.Period)
	}
}

// origin is cut short rather than refused, since nothing rests on it.
func (n node) origin() Origin {
	note, _ := n.attribute("Source")
	return Origin(strings.ToValidUTF8(note[:min(len(note), maxNameLength)], ""))
}
