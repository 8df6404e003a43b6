package verifier

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

const templateHead = `<?xml version="1.0" encoding="UTF-8"?>
<!-- Timing data for a653verify. Fill in every blank: verify lists those that are left.
     Times carry a unit (s, ms, us or ns). Every number must be an upper bound. -->
<Timing xmlns="` + arinc.TimingNamespace + `">
  <!-- Cores: all that share the memory, busy or not.
       RegulationPeriod: how often the memory regulator renews the budgets. Take it from the
         regulator's configuration; it must divide the major frame.
       TransactionLatency: the longest that one transaction holds the memory. Measure it with
         one core issuing dependent cache misses to different rows of one bank, or derive it
         from the memory's data sheet. -->
  <Platform Cores="%d" RegulationPeriod="" TransactionLatency=""/>

  <!-- Both numbers are for one activation, that is, one period of the partition.
       Execution: its longest processor time, not counting waits for main memory. Take it from
         WCET analysis, or from measurement with the other cores idle, plus a margin.
       Transactions: the most main-memory transactions that it causes. Read the counter that
         the regulator counts (last-level refills and write-backs), starting with cold caches.
       To check the processes inside a partition, replace both with Process children, each
         with a Name, a Period, a Priority, and its own Execution and Transactions. -->
`

const templateTail = `
  <!-- If the module names no cores, add a Placement with a Partition and a Core for each.
       Without a MemorySchedule, budgets are derived by the dynamic policy.
       "a653verify plan" searches for better ones and writes them here. -->
</Timing>
`

// TimingTemplate returns a timing file for the module, with a blank for every
// number that only the integrator can know.
func TimingTemplate(m *arinc.Module) []byte {
	m = cmp.Or(m, &arinc.Module{})
	cores := max(m.Cores, 1)
	entries := map[*arinc.Partition]*templateEntry{}
	for _, s := range m.Schedules {
		for _, windows := range timeline.ByPartition(s) {
			p := windows[0].Partition.Partition
			entries[p] = cmp.Or(entries[p], &templateEntry{})
			entries[p].add(s, windows, len(m.Schedules) > 1)
			cores = max(cores, slices.Max(entries[p].cores)+1)
		}
	}
	text := fmt.Appendf(nil, templateHead, cores)
	for _, p := range m.Partitions {
		if e := entries[p]; e != nil {
			text = append(text, e.render(p)...)
		}
	}
	return append(text, templateTail...)
}

type templateEntry struct {
	notes      []string
	cores      []int
	concurrent bool
}

func (e *templateEntry) add(s *arinc.Schedule, windows []*arinc.Window, nameSchedule bool) {
	var cores []string
	for _, onCore := range timeline.ByCore(windows) {
		cores = append(cores, strconv.Itoa(onCore[0].Core))
		e.cores = append(e.cores, onCore[0].Core)
	}
	occurrences, frame := timeline.Once(windows), windows[0].Frame
	e.concurrent = e.concurrent || timeline.FirstConcurrent(occurrences) != nil
	for _, w := range windows {
		// Cores with different frames drift into each other's time.
		e.concurrent = e.concurrent || w.Frame != frame
	}
	note := fmt.Sprintf("period %v, on core %s, %v of window time in a frame of %v",
		newBinding(nil, arinc.AnyCore, windows, windows).period, listOf(cores),
		timeline.NewCoverage(occurrences, frame).Between(0, frame), frame)
	if nameSchedule {
		note = "schedule " + s.Label() + ": " + note
	}
	e.notes = append(e.notes, note)
}

func (e *templateEntry) render(p *arinc.Partition) string {
	var name strings.Builder
	_ = xml.EscapeText(&name, []byte(p.Label())) // a Builder cannot fail
	cores := []string{""}
	if e.concurrent {
		e.notes = append(e.notes, "It runs on several cores at once, so each has its own workload.")
		cores = nil
		slices.Sort(e.cores)
		for _, core := range slices.Compact(e.cores) {
			cores = append(cores, fmt.Sprintf(` Core="%d"`, core))
		}
	}
	notes := strings.Join(e.notes, "\n       ")
	for strings.Contains(notes, "--") { // it would end the comment
		notes = strings.ReplaceAll(notes, "--", "- -")
	}
	entry := "\n  <!-- " + notes + " -->\n"
	for _, core := range cores {
		entry += fmt.Sprintf(`  <Workload Partition="%s"%s Execution="" Transactions=""/>`+"\n", &name, core)
	}
	return entry
}
