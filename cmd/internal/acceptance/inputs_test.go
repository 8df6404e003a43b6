package acceptance

import (
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

func write(t *testing.T, path, contents string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
}

func hashOf(t *testing.T, path string) string {
	t.Helper()
	return fmt.Sprintf("%x", sha256.Sum256([]byte(read(t, path))))
}

// Each report is true of other files, and is given the hashes of these.
func TestAuditRejectsATrueReportOfOtherFiles(t *testing.T) {
	module, timing := read(t, root+"/testdata/avionics.xml"), read(t, root+"/testdata/avionics.timing.xml")
	t.Chdir(t.TempDir())
	report := func(module, timing string) string {
		write(t, "m.xml", module)
		write(t, "m.timing.xml", timing)
		return command(t, 0, "verify m.xml --json -")
	}
	hash := regexp.MustCompile(`[0-9a-f]{64}`)
	original := report(module, timing)
	for want, change := range map[string][2]string{
		"Transactions 7000 → 7001":       {`"7000"`, `"7001"`},
		"TransactionLatency 24ns → 25ns": {`"24ns"`, `"25ns"`},
		`master "dma" is added`:          {"<Waiver", `<Master Name="dma" Transactions="1" Period="1ms"/><Waiver`},
		"Priority 20 → 21":               {`Priority="20"`, `Priority="21"`},
		"MaxLatency":                     {`MaxLatency="`, `MaxLatency="1`},
		"windows of":                     {`WindowStartSeconds="0.000"`, `WindowStartSeconds="0.0001"`},
		`schedule "other" is added`:      {`ScheduleName="flight"`, `ScheduleName="other"`},
		"a finding of partition-unscheduled": {
			"<Module_Schedule", `<Partition PartitionIdentifier="99" PartitionName="idle"/><Module_Schedule`,
		},
	} {
		write(t, "m.xml", strings.Replace(module, change[0], change[1], 1))
		write(t, "m.timing.xml", strings.Replace(timing, change[0], change[1], 1))
		hashes := []string{hashOf(t, "m.xml"), hashOf(t, "m.timing.xml")}
		old := hash.FindAllString(original, 2)
		forged := strings.NewReplacer(old[0], hashes[0], old[1], hashes[1], `"strict": false`, `"strict": true`)
		write(t, "r.json", forged.Replace(original))
		if out := command(t, 1, "audit r.json"); !strings.Contains(out, want) || !strings.Contains(out, "2 match") {
			t.Errorf("the audit lacks %q:\n%s", want, out)
		}
	}
}

func TestAuditConfirmsReportsOfAnyFlags(t *testing.T) {
	t.Chdir(save(t, map[string]string{
		"m.xml": read(t, root+"/testdata/avionics.xml"), "t.xml": read(t, root+"/testdata/avionics.timing.xml"),
		"inside.xml": read(t, root+"/testdata/paper-static.xml"),
		"none.xml":   `<Timing xmlns="urn:a653verify:timing:1"><Waiver Rule="r" Reason="r"/></Timing>`,
	}))
	for flags, code := range map[string]int{
		"m.xml": 0, "m.xml --timing t.xml": 0, "m.xml --timing t.xml --policy even": 1,
		"inside.xml --stall-model published --policy uneven": 0, "inside.xml --timing none.xml": 0,
	} {
		command(t, code, "verify --json r.json "+flags)
		if out := command(t, 0, "audit r.json --require-inputs"); !strings.Contains(out, "inputs read again") {
			t.Errorf("%s:\n%s", flags, out)
		}
	}
}

func TestTheFirstReleasesReportsAreBaselinesAndMatchTheirInputs(t *testing.T) {
	t.Chdir(firstRelease)
	out := command(t, 0, "verify camera.xml --timing camera.planned.xml --baseline failing.json")
	want := regexp.MustCompile(`(?s)mended +error: "capture".*spare execution before.*capture +misses +\+\d`)
	if !want.MatchString(out) || strings.Contains(out, "releases") {
		t.Errorf("the changes are\n%s", out)
	}
	// The last is of a module that passed wrongly.
	for report, code := range map[string]int{"failing.json": 0, "planned.json": 0, "processes.json": 1} {
		command(t, code, "audit --require-inputs "+report)
	}
}
