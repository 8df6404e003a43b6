package acceptance

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

// inMemory builds a design as a converter would, with no more than is needed.
func (d design) inMemory() *arinc.Module {
	const us = arinc.Microsecond
	s := &arinc.Schedule{Frame: arinc.Duration(d.frame) * us}
	m := &arinc.Module{Name: "built", Schedules: []*arinc.Schedule{s}}
	for _, p := range d.partitions {
		m.Partitions = append(m.Partitions, &arinc.Partition{Name: p.name})
		ref := &arinc.Reference{Name: p.name}
		s.Allocations = append(s.Allocations, &arinc.Allocation{Partition: ref, Period: arinc.Duration(p.period) * us})
		for _, w := range p.windows {
			s.Windows = append(s.Windows, arinc.Window{
				Partition: ref, Core: w.core, PeriodStart: w.marked,
				Start: arinc.Duration(w.start) * us, Duration: arinc.Duration(w.duration) * us,
			})
		}
	}
	return m
}

func verifyBuilt(t *testing.T, m *arinc.Module, timing string) *verifier.Result {
	t.Helper()
	options := arinc.Options{TimingFile: "t.xml", Overlay: map[string][]byte{"t.xml": []byte(timing)}}
	result, err := verifier.VerifyModule(m, verifier.Options{Options: options})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAModuleBuiltInMemoryGivesTheSpansOfItsFile(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 13))
		d := randomDesign(random, 1+int(seed%3))
		timing, module := randomTiming(random, d, true), d.inMemory()
		result := verifyBuilt(t, module, timing)
		if want := spansOf(analysed(t, d.classic(false), timing)); !slices.Equal(spansOf(result), want) {
			t.Errorf("seed %d:\n%q\nwant\n%q", seed, spansOf(result), want)
		}
		if faults := faultsOf(t, render(t, reports.JSON, result)); faults != "" {
			t.Errorf("seed %d: %s", seed, faults)
		}
		for _, write := range []reports.Writer{reports.HTML, reports.JUnit, reports.SARIF} {
			if !strings.Contains(render(t, write, result), "built") {
				t.Errorf("seed %d: a report does not name the module", seed)
			}
		}
		if !reflect.DeepEqual(module, d.inMemory()) {
			t.Errorf("seed %d: the module was changed", seed)
		}
	}
}

func TestAFaultyModuleBuiltInMemoryNeverPasses(t *testing.T) {
	first := func(m *arinc.Module) *arinc.Window { return &m.Schedules[0].Windows[0] }
	for want, spoil := range map[string]func(m *arinc.Module){
		"overlaps":              func(m *arinc.Module) { m.Schedules[0].Windows[1] = *first(m) },
		"there is no partition": func(m *arinc.Module) { first(m).Partition = &arinc.Reference{Name: "absent"} },
		"names no partition":    func(m *arinc.Module) { first(m).Partition = nil },
		"the Start of":          func(m *arinc.Module) { first(m).Start = -1 },
		"the Core of":           func(m *arinc.Module) { first(m).Core = -1 },
		"all cores share":       func(m *arinc.Module) { first(m).Frame = 1 },
		"is not among":          func(m *arinc.Module) { first(m).Allocation = &arinc.Allocation{Period: 1} },
		"the Period of":         func(m *arinc.Module) { m.Schedules[0].Allocations[0].Period = 0 },
		"a schedule's Frame":    func(m *arinc.Module) { m.Schedules[0].Frame = 0 },
		"is nil":                func(m *arinc.Module) { m.Partitions[0] = nil },
		"leave Dialect":         func(m *arinc.Module) { m.Dialect = arinc.AIR },
		"is not applied":        func(m *arinc.Module) { m.Resolution = arinc.Millisecond },
		"are not applied":       func(m *arinc.Module) { m.Schedules[0].Truncations = []arinc.Truncation{{}} },
		"but points to": func(m *arinc.Module) {
			first(m).Partition = &arinc.Reference{Name: m.Partitions[1].Name, Partition: m.Partitions[0]}
		},
		"several allocations": func(m *arinc.Module) {
			second := arinc.Allocation{Partition: first(m).Partition, Period: m.Schedules[0].Frame}
			m.Schedules[0].Allocations = append(m.Schedules[0].Allocations, &second)
			first(m).Allocation = nil
		},
		"names no Error": func(m *arinc.Module) {
			m.HealthTables = []arinc.HealthTable{{Entries: []arinc.HealthEntry{{}}}}
		},
		"Sampling or Queuing": func(m *arinc.Module) { m.Partitions[0].Ports = []arinc.Port{{}} },
	} {
		d, timing := regular(2, 3, 2, 1, 0)
		module := d.inMemory()
		if got := verifyBuilt(t, module, timing).Status(); got != verifier.Passed {
			t.Fatalf("the sound module has the status %s", got)
		}
		spoil(module)
		m := verifyBuilt(t, module, timing).Modules[0]
		told := m.Errors.Error()
		for _, f := range m.Findings {
			told += f.Message
		}
		if m.Status == verifier.Passed || !strings.Contains(told, want) {
			t.Errorf("%s: %s with %s", want, m.Status, told)
		}
	}
}
