package app

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/cmd/internal/evidence"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier/audit"
)

func (s *session) auditCommand() *cli.Command {
	return &cli.Command{
		Name: "audit", Usage: "re-check a JSON report with separate code", ArgsUsage: "REPORT.json",
		Description: "Checks a report of verify --json with separate code, and compares it with its\n" +
			"input files. A true report of a failing module is accepted.\n" +
			"Example: a653verify audit report.json --require-inputs",
		Flags:  []cli.Flag{switchFlag("require-inputs", "reject it unless every input is found and matches")},
		Action: s.audit,
	}
}

func (s *session) audit(c *cli.Context) error {
	path, err := oneArgument(c)
	if err != nil {
		return err
	}
	outcome, claims, err := checkReport(path)
	if errors.Is(err, audit.ErrAltered) {
		say(s.stdout, "REJECTED %s: %v", path, errors.Unwrap(err))
		return exitFindings
	} else if err != nil {
		return err
	}
	inputs := evidence.Compare(claims, filepath.Dir(path))
	faults := slices.Concat(outcome.Faults, inputs.Faults)
	notes := slices.Concat(outcome.Notes, inputs.Notes)
	if c.Bool("require-inputs") {
		faults = slices.Concat(faults, inputs.Gaps, inputs.Doubts)
	} else {
		notes = append(notes, inputs.Doubts...)
	}
	for _, fault := range faults {
		say(s.stdout, "fault: %s", fault)
	}
	for _, note := range notes {
		say(s.stdout, "note: %s", note)
	}
	s.describeInputs(inputs)
	if len(faults) > 0 {
		say(s.stdout, "REJECTED %s: faults: %d", path, len(faults))
		return exitFindings
	}
	confirmed := fmt.Sprintf("passes proved: %d; failures confirmed: %d", outcome.Proved, outcome.Failed)
	if outcome.Chains > 0 {
		confirmed += fmt.Sprintf("; chain latencies confirmed: %d", outcome.Chains)
	}
	say(s.stdout, "ACCEPTED %s: %s", path, confirmed)
	return nil
}

func (s *session) describeInputs(inputs evidence.Outcome) {
	if inputs.Compared > 0 {
		say(s.stdout, "input hashes: %d compared, %d match", inputs.Compared, inputs.Matching)
	}
	if len(inputs.Absent) > 0 {
		say(s.stdout, "input hashes: not compared, as the files are not at hand: %s", strings.Join(inputs.Absent, ", "))
	}
	if inputs.Confirmed > 0 {
		say(s.stdout, "inputs read again: the report has the windows, workloads and schedules of %s",
			phrase.Count(inputs.Confirmed, "module"))
	}
}

// checkReport also returns the report as it is compared with its inputs.
func checkReport(path string) (audit.Outcome, *stored.Report, error) {
	data, err := regular.Read(path, audit.MaxBytes)
	if errors.Is(err, regular.ErrMissing) {
		err = errors.New("there is no such file; write one with verify --json")
	}
	var report *audit.Report
	var claims *stored.Report
	var claimsErr error
	if err == nil {
		var reading sync.WaitGroup
		reading.Go(func() { claims, claimsErr = stored.Parse(bytes.TrimPrefix(data, []byte("\uFEFF"))) })
		report, err = audit.Parse(data)
		reading.Wait()
	}
	if err != nil {
		return audit.Outcome{}, nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	outcome, err := report.Check()
	if err != nil {
		return outcome, nil, fmt.Errorf("cannot audit %s: %w", path, err)
	}
	if claimsErr != nil {
		outcome.Faults = append(outcome.Faults, path+": "+claimsErr.Error())
		claims = &stored.Report{}
	}
	return outcome, claims, nil
}
