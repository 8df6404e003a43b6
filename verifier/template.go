package verifier

import (
	"bytes"
	"cmp"
	_ "embed" // for the template
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

//go:embed timing.xml.tmpl
var templateSource string

// templateView is what timing.xml.tmpl fills in.
type templateView struct {
	Namespace string
	Regulator arinc.Regulator
	Cores     int
	Workloads string
}

// TimingTemplate is [TimingTemplateFor] a time-triggered regulator.
func TimingTemplate(m *arinc.Module) []byte { return TimingTemplateFor(m, arinc.TimeTriggered) }

// TimingTemplateFor returns a timing file for the module, with a blank for everything
// that only the integrator can know. An empty regulator is among those.
func TimingTemplateFor(m *arinc.Module, regulator arinc.Regulator) []byte {
	m = cmp.Or(m, &arinc.Module{})
	entries, cores := templateEntries(m), max(m.Cores, 1)
	for _, e := range entries {
		cores = max(cores, slices.Max(e.cores)+1)
	}
	view := templateView{Namespace: arinc.TimingNamespace, Cores: cores}
	view.Regulator, _ = arinc.ParseRegulator(string(regulator)) // any other stays blank
	view.Workloads, _ = renderEntries(m, entries)
	var text bytes.Buffer
	_ = template.Must(template.New("timing").Parse(templateSource)).Execute(&text, view) // a Buffer cannot fail
	return text.Bytes()
}

// BlankWorkloads returns Workload elements with blanks, as a new timing file has them, and the names
// of their partitions. It leaves out those that are named, and those that have no window.
func BlankWorkloads(m *arinc.Module, named []string) (elements string, partitions []string) {
	m = cmp.Or(m, &arinc.Module{})
	entries, directory := templateEntries(m), newDirectory(m)
	for _, name := range named {
		delete(entries, directory.find(name))
	}
	return renderEntries(m, entries)
}

func renderEntries(
	m *arinc.Module, entries map[*arinc.Partition]*templateEntry,
) (elements string, partitions []string) {
	var text strings.Builder
	for _, p := range m.Partitions {
		if e := entries[p]; e != nil {
			text.WriteString(e.render(p))
			partitions = append(partitions, p.Label())
		}
	}
	return text.String(), partitions
}

func templateEntries(m *arinc.Module) map[*arinc.Partition]*templateEntry {
	entries := map[*arinc.Partition]*templateEntry{}
	for _, s := range m.Schedules {
		for _, windows := range timeline.ByPartition(s) {
			p := windows[0].Partition.Partition
			entries[p] = cmp.Or(entries[p], &templateEntry{})
			entries[p].add(s, windows, len(m.Schedules) > 1)
		}
	}
	return entries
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
		newBinding(nil, arinc.AnyCore, windows, windows).period, phrase.And(cores),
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
