package acceptance

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/cmd/internal/app"
)

// The first release wrote or read everything in this folder. Never update it.
const firstRelease = "testdata/release-7afe91d"

func command(t *testing.T, wantCode int, line string) string {
	t.Helper()
	var out, console strings.Builder
	if code := app.Run(strings.Fields(line), &out, &console); code != wantCode {
		t.Errorf("%s exits %d, want %d:\n%s%s", line, code, wantCode, &out, &console)
	}
	return out.String()
}

func TestTheFirstReleasesTimingFilesAndPlansKeepTheirVerdicts(t *testing.T) {
	t.Chdir(firstRelease)
	command(t, 1, "verify camera.xml")
	for _, arguments := range []string{"camera.xml --timing camera.planned.xml",
		"air-resized.xml --timing air-resized.timing.xml",
		"prtos-resized.xml --timing prtos-resized.timing.xml"} {
		command(t, 0, "verify --strict "+arguments)
	}
	// That release passed this one wrongly: the blocker spends the budget.
	if out := command(t, 1, "verify processes.xml"); !strings.Contains(out, `error: process "radio / receive"`) {
		t.Errorf("it fails for another reason:\n%s", out)
	}
}

func TestAuditAcceptsTheFirstReleasesReports(t *testing.T) {
	t.Chdir(firstRelease)
	for report, wants := range map[string][]string{
		"failing.json": {"2 compared, 2 match", "passes proved: 1; failures confirmed: 2"},
		"planned.json": {"2 compared, 2 match", "passes proved: 3;"},
		"resized.json": {"took windows as they are written", "absent.xml: it could not be read"},
		"processes.json": {
			"passes proved: 4;", "leaves out the transactions of a blocking process",
			"fail by the current model: 1 of 2",
		},
	} {
		out := command(t, 0, "audit "+report)
		for _, want := range wants {
			if !strings.Contains(out, want) {
				t.Errorf("the audit of %s lacks %q:\n%s", report, want, out)
			}
		}
	}
}

// leavesOf flattens a JSON value into its leaves, by their paths. Checks are
// keyed by their rule, since rules are added.
func leavesOf(value any, path string, leaves map[string]any) {
	switch v := value.(type) {
	case object:
		for key, child := range v {
			leavesOf(child, path+"."+key, leaves)
		}
	case []any:
		for i, child := range v {
			key := any(i)
			if strings.HasSuffix(path, ".checks") {
				key = child.(object)["rule"]
			}
			leavesOf(child, fmt.Sprintf("%s[%v]", path, key), leaves)
		}
	default:
		leaves[path] = v
	}
}

func leavesOfReport(t *testing.T, report string) map[string]any {
	t.Helper()
	var document any
	if err := json.Unmarshal([]byte(report), &document); err != nil {
		t.Fatal(err)
	}
	leaves := map[string]any{}
	leavesOf(document, "", leaves)
	return leaves
}

func TestTheFirstReleasesJSONFieldsKeepTheirValues(t *testing.T) {
	t.Chdir(firstRelease)
	for report, now := range map[string]string{
		"failing.json": command(t, 1, "verify camera.xml --json -"),
		"planned.json": command(t, 0, "verify camera.xml --timing camera.planned.xml --strict --json -"),
	} {
		current := leavesOfReport(t, now)
		for path, want := range leavesOfReport(t, read(t, report)) {
			got, present := current[path]
			isWording := strings.HasSuffix(path, ".message") || strings.Contains(path, ".assumptions") ||
				path == ".tool.version"
			if !present || got != want && !isWording {
				t.Errorf("%s: %s is %v, want %v", report, path, got, want)
			}
		}
	}
}

func TestTheFirstReleasesFlagsAndRulesAreStillThere(t *testing.T) {
	for line := range strings.Lines(read(t, firstRelease+"/names.txt")) {
		name, word, _ := strings.Cut(strings.TrimSpace(line), " ")
		listing := name + " --help"
		if !strings.HasPrefix(word, "--") {
			listing = "rules"
		}
		if !slices.Contains(strings.Fields(strings.ReplaceAll(command(t, 0, listing), ",", " ")), word) {
			t.Errorf("%s no longer lists %s", listing, word)
		}
	}
}
