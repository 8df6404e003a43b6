package app

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/verifier/audit"
)

func (s *session) auditCommand() *cli.Command {
	return &cli.Command{
		Name: "audit", Usage: "re-check a JSON report by another route", ArgsUsage: "REPORT.json",
		Description: "It checks the report, not the module: a true report of a failing module is accepted.\n\n" +
			"Example:\n   a653verify verify module.xml --json report.json && a653verify audit report.json",
		Action: s.audit,
	}
}

func (s *session) audit(c *cli.Context) error {
	path, err := oneArgument(c)
	if err != nil {
		return err
	}
	report, err := readReport(path)
	if errors.Is(err, audit.ErrAltered) {
		say(s.stdout, "REJECTED %s: %v", path, err)
		return exitFindings
	} else if err != nil {
		return fmt.Errorf("cannot read %s: %w", path, err)
	}
	outcome, err := report.Check()
	if err != nil {
		return fmt.Errorf("cannot audit %s: %w", path, err)
	}
	inputs := report.CompareInputs(".", filepath.Dir(path))
	for _, file := range inputs.Changed {
		outcome.Faults = append(outcome.Faults, file+": its SHA-256 differs from the report's; verify the module again")
	}
	for _, fault := range outcome.Faults {
		say(s.stdout, "fault: %s", fault)
	}
	for _, note := range outcome.Notes {
		say(s.stdout, "note: %s", note)
	}
	if compared := len(inputs.Matching) + len(inputs.Changed); compared > 0 {
		say(s.stdout, "input hashes: %d compared, %d match", compared, len(inputs.Matching))
	}
	if len(inputs.Absent) > 0 {
		say(s.stdout, "input hashes: not compared, as the files are not at hand: %s", strings.Join(inputs.Absent, ", "))
	}
	if len(outcome.Faults) > 0 {
		say(s.stdout, "REJECTED %s: faults: %d", path, len(outcome.Faults))
		return exitFindings
	}
	confirmed := fmt.Sprintf("passes proved: %d; failures confirmed: %d", outcome.Proved, outcome.Failed)
	if outcome.Chains > 0 {
		confirmed += fmt.Sprintf("; chain latencies confirmed: %d", outcome.Chains)
	}
	say(s.stdout, "ACCEPTED %s: %s", path, confirmed)
	return nil
}

func readReport(path string) (*audit.Report, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("there is no such file; write one with verify --json")
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file; name the report's file")
	case info.Size() > audit.MaxBytes:
		return nil, fmt.Errorf("it exceeds the limit of %d MiB; verify fewer modules in one call", audit.MaxBytes>>20)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return nil, err
	}
	return audit.Parse(data)
}
