package plan

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/verifier"
)

// crossed has, on each of two cores, a heavy partition beside the other's light one. Its
// periods hold 100 transactions.
func crossed(t *testing.T, platform string, heavy int, more string) Request {
	t.Helper()
	var partitions, windows, workloads string
	for i, transactions := range []int{heavy, 50, 50, heavy} {
		partitions += fmt.Sprintf(`<Partition PartitionIdentifier="%d" PartitionName="p%[1]d"/>`, i)
		windows += fmt.Sprintf(`<Partition_Schedule PartitionIdentifier="%d" Core="%d" PeriodSeconds="0.02" `+
			`PeriodDurationSeconds="0.01"><Window_Schedule WindowStartSeconds="0.0%d" WindowDurationSeconds="0.01" `+
			`PartitionPeriodStart="true"/></Partition_Schedule>`, i, i/2, i%2)
		workloads += fmt.Sprintf(`<Workload Partition="p%d" Execution="1ms" Transactions="%d"/>`, i, transactions)
	}
	r := Request{Module: filepath.Join(t.TempDir(), "m.xml")}
	text := `<ARINC_653_Module>` + partitions + `<Module_Schedule MajorFrameSeconds="0.02">` + windows +
		`</Module_Schedule><Timing xmlns="urn:a653verify:timing:1"><Platform TransactionLatency="10us" ` + platform +
		`/>` +
		workloads + more + `</Timing></ARINC_653_Module>`
	if err := os.WriteFile(r.Module, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return r
}

const (
	aligned     = `RegulationPeriod="1ms"`
	freeRunning = `Regulator="free-running" RegulationPeriod="1ms"`
)

// outcomeOf is the planned timing data, or else why there is none.
func outcomeOf(t *testing.T, r Request) string {
	t.Helper()
	made, err := Make(r)
	if failure, ok := errors.AsType[*Failure](err); ok {
		return fmt.Sprintf("no plan, proved %t: %v", failure.Proved, failure)
	}
	if err != nil {
		return "refused: " + err.Error()
	}
	if made.After.Status != verifier.Passed || made.After.Schedules[0].Policy != "" {
		t.Errorf("the plan does not pass by its own budgets: %+v", made.After.Findings)
	}
	return string(made.Timing)
}

func TestEachRegulatorGetsBudgetsThatItCanFollow(t *testing.T) {
	const own = `<MemorySchedule Budgets="unlimited 90"/>`
	for _, c := range []struct {
		platform string
		shape    Shape
		heavy    int
		more     string
		want     string
	}{
		{aligned, "", 700, "", "<Interval Length="},
		{aligned, ByPartition, 700, "", `<Budget Partition="p3" Transactions="`},
		{aligned, Constant, 400, "", `<MemorySchedule Budgets="`},
		{aligned, Constant, 700, "", "proved false: not found, though one may exist"},
		{aligned, Constant, 700, "", "a table fits"},
		{aligned, ByPartition, 990, "", "proved true"},
		{aligned, "weekly", 400, "", "refused: unknown shape"},
		{freeRunning, "", 400, "", `Budgets="unlimited unlimited"`},
		{
			freeRunning, Constant, 400, `<MemorySchedule><Interval Length="1ms" Budgets="1 1"/></MemorySchedule>`,
			"unlimited",
		},
		{freeRunning, "", 300, own, own},
		{freeRunning, "", 700, "", "proved false: not found"},
		{freeRunning, "", 900, "", "proved false: not found"},
		{freeRunning, "", 901, "", `proved true: proved impossible with these windows: "p0" needs`},
		{freeRunning, Table, 400, "", "cannot follow --budgets table"},
		{`Regulator="none"`, "", 400, "", "let windows move with --resize"},
	} {
		r := crossed(t, c.platform, c.heavy, c.more)
		r.Shape = c.shape
		if got := outcomeOf(t, r); !strings.Contains(got, c.want) {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestCompareTriesEachKindOfRegulator(t *testing.T) {
	summary := func(r Request) string {
		alternatives, err := Compare(r)
		if err != nil {
			t.Fatal(err)
		}
		var rows []string
		for _, a := range alternatives {
			rows = append(rows, fmt.Sprint(a.Regulator, " ", a.Shape, " ", a.Module.Status))
		}
		return strings.Join(rows, "; ")
	}
	const onlyAligned = "none  fail; free-running constant fail; time-triggered partition pass; " +
		"time-triggered table pass"
	table := `<MemorySchedule><Interval Length="1ms" Budgets="1 1"/></MemorySchedule>`
	for want, r := range map[string]Request{
		onlyAligned: crossed(t, aligned, 700, table),
		strings.ReplaceAll(onlyAligned, "fail", "pass"): crossed(t, `Regulator="none" IdleCores="quiet"`, 400, ""),
		"none  pass; memguard constant pass; time-triggered partition fail; time-triggered table fail": crossed(t,
			`Regulator="memguard" RegulationPeriod="3ms"`, 400, ""),
	} {
		if got := summary(r); got != want {
			t.Errorf("%s\nwant %s", got, want)
		}
	}
}

func TestPlansThatRunSideBySideKeepOneSetOfBudgets(t *testing.T) {
	plans := func(frame string, partition int) string {
		return fmt.Sprintf(`<Processor id="%d"><Plan id="0" majorFrame="%s"><Slot start="0ms" duration="10ms" `+
			`partitionId="%[1]d"/></Plan><Plan id="1" majorFrame="20ms"><Slot start="0ms" duration="10ms" `+
			`partitionId="%[1]d"/></Plan></Processor>`, partition, frame)
	}
	r := Request{Module: filepath.Join(t.TempDir(), "m.xml")}
	text := `<SystemDescription xmlns="http://www.prtos.org/prtos-1.x"><HwDescription>` + plans("20ms", 0) +
		plans("100ms", 1) + `</HwDescription><PartitionTable><Partition id="0" name="a"/><Partition id="1" name="b"/>` +
		`</PartitionTable><Timing xmlns="urn:a653verify:timing:1"><Platform TransactionLatency="10us" ` + aligned +
		`/>` +
		`<Workload Partition="a" Schedule="0" Execution="1ms" Transactions="560"/>` +
		`<Workload Partition="a" Schedule="1" Execution="1ms" Transactions="10"/>` +
		`<Workload Partition="b" Execution="1ms" Transactions="100"/><MemorySchedule Budgets="70 30"/>` +
		`</Timing></SystemDescription>`
	if err := os.WriteFile(r.Module, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, shape := range []Shape{Table, Constant} {
		r.Shape = shape
		if got := outcomeOf(t, r); !strings.Contains(got, "70 30") || strings.Contains(got, "50 50") {
			t.Errorf("%s: %s", r.Shape, got)
		}
	}
}

func TestAPlanDoesNotStarveWorkThatIsNotKnown(t *testing.T) {
	for work, budgets := range map[string]string{
		`BestEffort="true"`:                `<MemorySchedule Budgets="99 1"/>`,
		`Execution="0ms" Transactions="0"`: "",
	} {
		for _, c := range []struct {
			platform string
			shape    Shape
		}{{aligned, Table}, {aligned, ByPartition}, {aligned, Constant}, {freeRunning, Constant}} {
			r := crossed(t, c.platform, 50, budgets)
			r.Shape = c.shape
			text, err := os.ReadFile(r.Module)
			changed := regexp.MustCompile(`("p[23]") Execution="1ms" Transactions="50"`).ReplaceAll(text,
				[]byte("$1 "+work))
			if err := errors.Join(err, os.WriteFile(r.Module, changed, 0o600)); err != nil {
				t.Fatal(err)
			}
			made, err := Make(r)
			if err != nil {
				t.Fatal(err)
			}
			for _, interval := range made.After.Schedules[0].Memory {
				if interval.Budgets[1] < 50 {
					t.Errorf("%s, %s, %s: the budgets are %v", work, c.platform, c.shape, interval.Budgets)
				}
			}
		}
	}
}
