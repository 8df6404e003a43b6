//go:build reference

package acceptance

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

// repairs counts the outcomes of overloading each partition of each schedule in turn.
type repairs struct {
	modules, cases, mended int
	slowest                time.Duration
}

func repairPublicModules(t testing.TB, regulator arinc.Regulator) repairs {
	t.Helper()
	var all repairs
	for _, path := range publicModules(t) {
		if !canBeAnalysed(verifyFiles(t, path).Modules[0]) {
			continue
		}
		o := newOverload(t, path, regulator)
		if o.idle.Status != verifier.Passed {
			t.Logf("%s does not pass even without work: %v", path, o.idle.Findings)
			continue
		}
		all.modules++
		for i, s := range o.idle.Schedules {
			for _, p := range o.idle.Input.Module.Partitions {
				if coresOf(s.Schedule, p) != nil {
					all.add(t, o.request(t, i, p), canTakeTime(s.Schedule, p, o.idle.Input.Module))
				}
			}
		}
	}
	return all
}

func (all *repairs) add(t testing.TB, r plan.Request, canBeMended bool) {
	t.Helper()
	start := time.Now()
	made, err := planned(t, r)
	all.slowest = max(all.slowest, time.Since(start))
	all.cases++
	switch {
	case err == nil && made.Moved:
		all.mended++
	case canBeMended || !isNoPlan(err):
		t.Errorf("%s: %v", r.Module, err)
	}
}

// canTakeTime reports whether the others can spare what a partition lacks, on each of its cores.
func canTakeTime(s *arinc.Schedule, p *arinc.Partition, m *arinc.Module) bool {
	left := map[int]arinc.Duration{}
	for _, w := range s.Windows {
		if w.Partition.Partition == p {
			left[w.Core] -= w.Duration * (overloaded - 100) / 100
		} else {
			left[w.Core] += min(w.Duration*(100-usual)/100, w.Duration-m.ShortestWindow)
		}
	}
	return !slices.ContainsFunc(coresOf(s, p), func(core int) bool { return left[core] <= 0 })
}

func TestReferenceOverloadedPartitionsAreMended(t *testing.T) {
	for _, regulator := range regulators {
		if all := repairPublicModules(t, regulator); all.mended < 200 {
			t.Errorf("%s: %+v", regulator, all)
		}
	}
}

func BenchmarkReferenceRepairs(b *testing.B) {
	for _, regulator := range regulators {
		b.Run(string(regulator), func(b *testing.B) {
			var all repairs
			for b.Loop() {
				all = repairPublicModules(b, regulator)
			}
			b.ReportMetric(float64(all.modules), "modules")
			b.ReportMetric(float64(all.cases), "cases")
			b.ReportMetric(float64(all.mended), "mended")
			b.ReportMetric(all.slowest.Seconds(), "slowest-s")
		})
	}
}

func TestReferencePlanningCases(t *testing.T) {
	for _, name := range []string{"air-resize.xml", "new-partition-not-placed.xml"} {
		r := plan.Request{Module: reference("cases", "planning", name)}
		_, err := planned(t, r)
		if failure, ok := errors.AsType[*plan.Failure](err); !ok || !strings.Contains(failure.Reason, "--rearrange") {
			t.Errorf("%s: error = %v", name, err)
		}
		r.Rearrange = true
		if _, err := planned(t, r); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
