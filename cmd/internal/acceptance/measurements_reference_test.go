//go:build reference

package acceptance

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/cmd/internal/app"
)

// The samples of perf have no hardware counters, so page faults stand in for transactions.
func TestReferenceMeasurementsAreReadOrRefusedWithTheirCause(t *testing.T) {
	const repeats, noTime, noFaults = "perf stat -r", "has no time", "does not count page-faults"
	wants := map[string]string{
		"csv.csv": "p,229.672739,62,", "csv-I.csv": "p,182.267045,60,", "json.jsonl": "p,223.641708,59,",
		"json-I.jsonl": "p,117.213739,59,", "text.txt": "p,231.294871,62,", "text-I.txt": "p,141.012055,59,",
		"text-de_CH.txt": "p,53.620045,79,", "text-de_DE.txt": "p,52.43339,79,", "text-en_IN.txt": "p,50.26105,79,",
		"text-en_US.txt": "p,51.170333,79,", "text-fr_FR.txt": "p,52.836851,78,",
		"disparity-x86-head.csv": "p,290.317489,94268,",

		"csv-r3.csv": repeats, "json-r3.jsonl": repeats, "text-r3.txt": repeats, "text-r3-table.txt": repeats,
		"three-runs-then-r3.csv": repeats, "csv-de_DE-r2.csv": "ambiguous", "json-de_DE.jsonl": "decimal commas",
		"csv-A.csv": noFaults, "csv-A-I-summary.csv": noFaults, "csv-per-core.csv": noFaults,
		"json-A.jsonl": noFaults, "text-A.txt": noFaults, "csv-comma-in-event.csv": noTime,
	}
	paths, _ := filepath.Glob(reference("measurements", "*", "*"))
	if len(paths) != len(wants) {
		t.Errorf("there are %d samples, and %d expectations", len(paths), len(wants))
	}
	for _, path := range paths {
		name := filepath.Base(path)
		arguments := []string{"import", "--partition", "p", "--out", "-", path}
		switch {
		case name == "csv-comma-in-event.csv":
			arguments = append(arguments, "--events", "software/config=2,period=1000/")
		case filepath.Base(filepath.Dir(path)) == "perf":
			arguments = append(arguments, "--events", "page-faults")
		}
		var out strings.Builder
		code, want := app.Run(arguments, &out, &out), wants[name]
		if want == "" || !strings.Contains(out.String(), want) || (code == 0) != strings.HasPrefix(want, "p,") {
			t.Errorf("%s exits %d, want %q:\n%s", name, code, want, &out)
		}
	}
}
