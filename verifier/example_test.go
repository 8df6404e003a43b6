package verifier_test

import (
	"fmt"
	"log"
	"os"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

// A program can embed the verifier and add a rule of its own. This one wants
// more headroom than a bare pass.
func Example_houseRule() {
	reserve := verifier.Rule{
		Name:     "house-reserve",
		Doc:      "A partition has less than 15% of headroom left for later releases.",
		Severity: verifier.Warning,
		Run: func(p *verifier.Pass) {
			for _, schedule := range p.Schedules {
				if schedule.Skipped != "" {
					p.Skip(schedule.Skipped)
				}
				for _, task := range schedule.Tasks {
					if task.Worst.Growth < 1.15 {
						p.Reportf(task.Workload.Position, "%q has a headroom of only %s", task.Label(), task.Margin())
					}
				}
			}
		},
	}
	result, err := verifier.Verify([]string{"../testdata/avionics.xml"}, verifier.Options{
		Strict:     true,
		HouseRules: []verifier.Rule{reserve},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status())
	if err := reports.Findings(os.Stdout, result.Modules[0].Findings[:1], reports.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// fail
	// ../testdata/avionics.timing.xml:9:3: warning: "navigation" has a headroom of only +14% [house-reserve]
}

// A converter for a kernel whose files are not read builds the module itself.
// The workloads are illustrative.
func ExampleVerifyModule() {
	const ms = arinc.Millisecond
	window := func(partition string, core int, start, duration arinc.Duration) arinc.Window {
		return arinc.Window{
			Partition: &arinc.Reference{Name: partition},
			Core:      core, Start: start, Duration: duration, PeriodStart: true,
		}
	}
	module := &arinc.Module{
		Name:       "cockpit",
		Partitions: []*arinc.Partition{{Name: "control"}, {Name: "display"}},
		Schedules: []*arinc.Schedule{{
			Frame: 20 * ms,
			Allocations: []*arinc.Allocation{
				{Partition: &arinc.Reference{Name: "control"}, Period: 10 * ms, Duration: 4 * ms},
			},
			Windows: []arinc.Window{
				window("control", 0, 0, 4*ms), window("control", 0, 10*ms, 4*ms), window("display", 1, 0, 15*ms),
			},
		}},
	}
	const timing = `<Timing xmlns="urn:a653verify:timing:1">
  <Platform Regulator="none" TransactionLatency="50ns"/>
  <Workload Partition="control" Execution="3ms" Transactions="4000"/>
  <Workload Partition="display" Execution="9ms" Transactions="70000"/>
</Timing>`

	var options verifier.Options
	options.TimingFile = "cockpit.timing.xml"
	options.Overlay = map[string][]byte{options.TimingFile: []byte(timing)}
	result, err := verifier.VerifyModule(module, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, task := range result.Modules[0].Schedules[0].Tasks {
		for _, a := range task.Activations {
			fmt.Printf("%s, released at %v, fits: %t\n", task.Label(), a.Release, a.Passed)
		}
	}
	fmt.Println(result.Status())
	// Output:
	// control, released at 0ms, fits: true
	// control, released at 10ms, fits: true
	// display, released at 0ms, fits: false
	// fail
}
