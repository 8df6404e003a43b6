package acceptance

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

// planned makes a plan in a new folder, and checks all that holds of every one.
func planned(t testing.TB, r plan.Request) (plan.Plan, error) {
	t.Helper()
	made, r, err := planAndWrite(t, r)
	if err != nil {
		return made, err
	}
	checkWrittenPlan(t, r, made)
	if changed := replan(t, r, made); changed != "" {
		t.Errorf("%s: planning again changes %s", r.Module, changed)
	}
	return made, nil
}

func planAndWrite(t testing.TB, r plan.Request) (plan.Plan, plan.Request, error) {
	t.Helper()
	folder := t.TempDir()
	r.ModuleOut = filepath.Join(folder, "new.xml")
	r.TimingOut = filepath.Join(folder, "planned.xml")
	made, err := plan.Make(r)
	if err != nil {
		return made, r, err
	}
	for _, f := range append(made.Included, arinc.File{Path: r.ModuleOut, Data: made.Module},
		arinc.File{Path: r.TimingOut, Data: made.Timing}) {
		err := errors.Join(os.MkdirAll(filepath.Dir(f.Path), 0o700), os.WriteFile(f.Path, f.Data, 0o600))
		if err != nil {
			t.Fatal(err)
		}
	}
	return made, r, nil
}

func verifyWithTiming(t testing.TB, module, timing string) *verifier.Module {
	t.Helper()
	result, err := verifier.Verify([]string{module}, verifier.Options{Options: arinc.Options{TimingFile: timing}})
	if err != nil {
		t.Fatal(err)
	}
	return result.Modules[0]
}

var (
	scheduleElements = regexp.MustCompile(`(?s)<(\w+:)?(Module_Schedule|Schedules?|Plan)\b.*</(\w+:)?` +
		`(Module_Schedule|Schedules?|Plan)>|<Module_Schedule[^>]*/>`)
	mayChangeOutside = regexp.MustCompile(`\b(href|hRef|[Dd]uration)\s*=\s*"[^"]*"`)
)

func outsideSchedules(module string) string {
	return mayChangeOutside.ReplaceAllString(scheduleElements.ReplaceAllString(module, ""), "")
}

func checkWrittenPlan(t testing.TB, r plan.Request, made plan.Plan) {
	t.Helper()
	after := verifyWithTiming(t, r.ModuleOut, r.TimingOut)
	if after.Status != verifier.Passed || !after.SpansChecked() {
		t.Fatalf("%s: the files do not pass: %v %+v", r.Module, after.Errors, after.Findings)
	}
	for _, f := range after.Findings {
		isSameRule := func(old verifier.Finding) bool { return old.Rule == f.Rule }
		if f.Severity != verifier.Note && !slices.ContainsFunc(made.Before.Findings, isSameRule) {
			t.Errorf("%s: the plan brings %s", r.Module, f.Message)
		}
	}
	if outsideSchedules(read(t, r.Module)) != outsideSchedules(string(made.Module)) {
		t.Errorf("%s has changed outside its schedules:\n%s", r.Module, made.Module)
	}
	for i, s := range after.Schedules {
		if old := made.Before.Schedules[i]; !r.Rearrange && orderOf(s.Schedule) != orderOf(old.Schedule) {
			t.Errorf("%s: the order was %s, and is %s", r.Module, orderOf(old.Schedule), orderOf(s.Schedule))
		}
	}
}

func orderOf(s *arinc.Schedule) string {
	windows := slices.Clone(s.Windows)
	slices.SortStableFunc(windows, func(a, b arinc.Window) int { return int(a.Start - b.Start) })
	byCore := map[int][]string{}
	for _, w := range windows {
		byCore[w.Core] = append(byCore[w.Core], w.Partition.Label())
	}
	return fmt.Sprint(byCore)
}

// replan takes the request of a written plan, and returns what the same would change in that.
func replan(t testing.TB, r plan.Request, first plan.Plan) string {
	t.Helper()
	r.Module, r.TimingFile = r.ModuleOut, r.TimingOut
	r.ModuleOut += ".again"
	r.TimingOut += ".again"
	second, err := plan.Make(r)
	switch {
	case err != nil:
		return "the outcome: " + err.Error()
	case !bytes.Equal(second.Module, first.Module) || len(second.Included) > 0:
		return "the module"
	case !bytes.Equal(second.Timing, first.Timing):
		return "the budgets"
	}
	return ""
}

func isNoPlan(err error) bool {
	_, is := errors.AsType[*plan.Failure](err)
	return is
}

var regulators = []arinc.Regulator{arinc.TimeTriggered, "memguard", arinc.NoRegulator}

// These are percentages of the time that a partition has.
const usual, overloaded arinc.Duration = 40, 110

// overload is timing data for any module, in which one partition is overloaded in one schedule.
type overload struct {
	module    string
	regulator arinc.Regulator
	// idle is the verification with almost no work.
	idle *verifier.Module
}

func newOverload(t testing.TB, module string, regulator arinc.Regulator) overload {
	t.Helper()
	o := overload{module: module, regulator: regulator, idle: verifyWithTiming(t, module, "")}
	o.idle = verifyWithTiming(t, module, o.save(t, func(int, *arinc.Partition, int) string { return "0ms" }))
	return o
}

// regulationPeriod is short beside every window, and its edges fall on it.
func regulationPeriod(m *arinc.Module) arinc.Duration {
	period := arinc.Millisecond
	for _, s := range m.Schedules {
		for _, w := range s.Truncated().Windows {
			for period > 10 && (w.Start%period != 0 || w.Duration%period != 0 || w.Frame%period != 0 ||
				w.Duration > 0 && w.Duration < 50*period) {
				period /= 10
			}
		}
	}
	return period
}

func (o overload) save(t testing.TB, execution func(schedule int, p *arinc.Partition, core int) string) string {
	t.Helper()
	m := o.idle.Input.Module
	var timing text
	timing.add(`<Timing xmlns="%s"><Platform Regulator="%s" TransactionLatency="%vns"`, arinc.TimingNamespace,
		o.regulator, float64(regulationPeriod(m))/100)
	if o.regulator != arinc.NoRegulator {
		timing.add(` RegulationPeriod="%dns"`, regulationPeriod(m))
	}
	timing.add("/>")
	for i, s := range m.Schedules {
		for _, p := range m.Partitions {
			cores := coresOf(s, p)
			for _, core := range cores {
				timing.add(`<Workload Partition="%s"`, p.Label())
				if len(m.Schedules) > 1 {
					timing.add(` Schedule="%s"`, s.Label())
				}
				if len(cores) > 1 {
					timing.add(` Core="%d"`, core)
				}
				timing.add(` Execution="%s" Transactions="20"/>`, execution(i, p, core))
			}
		}
	}
	return filepath.Join(save(t, map[string]string{"timing.xml": timing.String() + "</Timing>"}), "timing.xml")
}

func coresOf(s *arinc.Schedule, p *arinc.Partition) []int {
	var cores []int
	for _, w := range s.Windows {
		if w.Partition.Partition == p && !slices.Contains(cores, w.Core) {
			cores = append(cores, w.Core)
		}
	}
	return cores
}

// request returns one in which a partition lacks time.
func (o overload) request(t testing.TB, schedule int, victim *arinc.Partition) plan.Request {
	t.Helper()
	timing := o.save(t, func(index int, p *arinc.Partition, core int) string {
		percent := usual
		if index == schedule && p == victim {
			percent = overloaded
		}
		return fmt.Sprint(int64(o.timeOf(index, p, core)*percent/100), "ns")
	})
	return plan.Request{Module: o.module, TimingFile: timing}
}

// timeOf returns the least that a partition has in any activation.
func (o overload) timeOf(schedule int, p *arinc.Partition, core int) arinc.Duration {
	least := arinc.MaxDuration
	for _, task := range o.idle.Schedules[schedule].Tasks {
		if task.Partition == p && (task.Workload.Core == arinc.AnyCore || task.Workload.Core == core) {
			for _, a := range task.Activations {
				least = min(least, o.idle.Platform.Duration(a.Available))
			}
		}
	}
	return least
}
