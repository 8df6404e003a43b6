package app

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

func describePlan(console io.Writer, made plan.Plan, module string, targets destinations) {
	say(console, "before: %s", reports.Headroom(made.Before))
	say(console, "after:  %s", reports.Headroom(made.After))
	if made.Moved {
		describeMoves(console, made.Before, made.After)
		describeDeclared(console, made.Before.Input.Module, made.After.Input.Module)
	} else if targets["resize"] != "" {
		say(console, "no window moved")
	}
	describeBudgets(console, made.Before, made.After)
	if made.FallsShort {
		say(console, "note: that is the most headroom that was found, and less than was sought")
	}
	noteIdleCores(console, made.After)
	if made.Before.Input.Timing.Embedded() && targets["resize"] != "" {
		say(console, "note: the new module still holds the old <Timing>; put the planned one there, or remove it")
	}
	for _, flag := range planOutputs {
		if path := targets[flag]; path != "" && path != output.Stdout {
			say(console, "wrote %s", path)
		}
	}
	for _, f := range made.Included {
		say(console, "wrote %s", f.Path)
	}
	if targets["out"] != output.Stdout && targets["resize"] != output.Stdout {
		say(console, "check it with: %s",
			verifyCommandLine(cmp.Or(targets["resize"], module), targets["out"], made.Before.Input.Timing))
	}
}

// noteIdleCores warns of budgets that would all but stop a core, which may be running Linux.
func noteIdleCores(console io.Writer, m *verifier.Module) {
	if !m.Platform.Regulator.IsFreeRunning() {
		return
	}
	hasWindow := map[int]bool{}
	for _, s := range m.Schedules {
		for _, w := range s.Windows {
			hasWindow[w.Core] = true
		}
	}
	for core, budget := range m.Schedules[0].Memory[0].Budgets {
		if !hasWindow[core] && budget == 1 {
			say(console, "note: core %d has no window, and a budget of 1; if anything runs on it, raise MinimumBudget",
				core)
		}
	}
}

// describeMoves shows the first few changes of each partition.
func describeMoves(console io.Writer, before, after *verifier.Module) {
	const mostShown = 4
	for i, s := range after.Schedules {
		old := before.Input.Module.Schedules[i].Truncated()
		show := func(owner string, moves []move) {
			for _, m := range moves[:min(len(moves), mostShown)] {
				say(console, "%s %s in schedule %q: %s", m.verb, owner, s.Label(), m.times)
			}
			if more := len(moves) - mostShown; more > 0 {
				say(console, "  and %d more of its windows", more)
			}
		}
		for _, p := range after.Input.Module.Partitions {
			show(strconv.Quote(p.Label()), movesOf(windowsOf(old, p.Label()), windowsOf(s.Schedule, p.Label())))
		}
		show("a slot of the kernel's", movesOf(placesOf(old.Reserved), placesOf(s.Reserved)))
	}
}

// describeDeclared shows the one change that can lie outside the schedules.
func describeDeclared(console io.Writer, before, after *arinc.Module) {
	for i, p := range after.Partitions {
		if old := before.Partitions[i].Periodicity; old != nil && old.Duration != p.Periodicity.Duration {
			say(console, "lowered the declared duration of %q, outside the schedule: from %v to %v",
				p.Label(), old.Duration, p.Periodicity.Duration)
		}
	}
}

// place is where a window lies.
type place struct {
	start, duration arinc.Duration
	core            int
}

func (p place) String() string { return fmt.Sprintf("%v at %v", p.duration, p.start) }

func windowsOf(s *arinc.Schedule, partition string) []place {
	isOthers := func(w arinc.Window) bool { return w.Partition.Label() != partition }
	return placesOf(slices.DeleteFunc(slices.Clone(s.Windows), isOthers))
}

func placesOf(windows []arinc.Window) []place {
	var all []place
	for _, w := range windows {
		all = append(all, place{w.Start, w.Duration, w.Core})
	}
	slices.SortFunc(all, func(a, b place) int {
		return cmp.Or(cmp.Compare(a.core, b.core), cmp.Compare(a.start, b.start))
	})
	return all
}

type move struct{ verb, times string }

// movesOf pairs, in order, the windows that are not in both.
func movesOf(before, after []place) []move {
	gone, come := without(before, after), without(after, before)
	var moves []move
	for i := range max(len(gone), len(come)) {
		switch {
		case i >= len(gone):
			moves = append(moves, move{"added", fmt.Sprintf("%v on core %d", come[i], come[i].core)})
		case i >= len(come):
			moves = append(moves, move{"removed", fmt.Sprintf("%v on core %d", gone[i], gone[i].core)})
		default:
			moves = append(moves, move{"moved", fmt.Sprintf("from %v to %v", gone[i], come[i])})
		}
	}
	return slices.Compact(moves)
}

func without(all, others []place) []place {
	isOther := map[place]bool{}
	for _, p := range others {
		isOther[p] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(p place) bool { return isOther[p] })
}

// describeBudgets says, where the user gave some, what has become of them.
func describeBudgets(console io.Writer, before, after *verifier.Module) {
	for i, s := range after.Schedules {
		if !before.SpansChecked() || before.Schedules[i].Policy != "" || after.Platform.Regulator == arinc.NoRegulator {
			continue
		}
		var changes []string
		for core := range s.Cores {
			if text := budgetChange(after.Platform, before.Schedules[i].Memory, s.Memory, core); text != "" {
				changes = append(changes, text)
			}
		}
		if changes == nil {
			say(console, "kept the budgets of schedule %q", s.Label())
		}
		for _, text := range changes {
			say(console, "changed a budget in schedule %q: %s", s.Label(), text)
		}
	}
}

// budgetChange describes the first time at which a core's budget differs, if there is one.
func budgetChange(p *verifier.Platform, before, after memsched.Schedule, core int) string {
	text := fmt.Sprintf("core %d from %s to %s", core, budgetRange(before, core), budgetRange(after, core))
	var at, beforeEnd, afterEnd memsched.Periods
	for isConstant := len(before)+len(after) == 2; len(before) > 0 && len(after) > 0; {
		if before[0].Budgets[core] != after[0].Budgets[core] {
			if !isConstant {
				text += fmt.Sprintf(", first at %v", p.Duration(at))
			}
			return text
		}
		at = min(beforeEnd+before[0].Periods, afterEnd+after[0].Periods)
		if at == beforeEnd+before[0].Periods {
			beforeEnd, before = at, before[1:]
		}
		if at == afterEnd+after[0].Periods {
			afterEnd, after = at, after[1:]
		}
	}
	return ""
}

func budgetRange(table memsched.Schedule, core int) string {
	least, most := table[0].Budgets[core], table[0].Budgets[core]
	for _, interval := range table {
		least = min(least, interval.Budgets[core])
		most = max(most, interval.Budgets[core])
	}
	if least == most {
		return phrase.Budget(least)
	}
	return fmt.Sprintf("a table of %d up to %d", least, most)
}
