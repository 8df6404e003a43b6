package verifier_test

import (
	"fmt"
	"log"
	"os"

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
