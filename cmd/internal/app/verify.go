package app

import (
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/baseline"
)

// formats are the reports that go to files. Each has a flag of its name.
var formats = []struct {
	flag, title string
	write       reports.Writer
}{
	{"junit", "a JUnit report", reports.JUnit},
	{"html", "an HTML report", reports.HTML},
	{"json", "a JSON report, for audit and --baseline", reports.JSON},
	{"sarif", "the findings as SARIF", reports.SARIF},
	{"code-quality", "the findings as GitLab Code Quality", reports.CodeQuality},
	{"markdown", "a summary in Markdown", reports.Markdown},
}

func timingFlag() cli.Flag {
	return fileFlag("timing", "read the timing data from `FILE`")
}

func (s *session) verifyCommand() *cli.Command {
	flags := []cli.Flag{
		timingFlag(),
		switchFlag("strict", "fail on warnings too, such as missing timing data"),
		switchFlag("structure-only", "let a module without timing data pass --strict"),
		fileFlag("baseline", "fail only on what is new since the JSON report `FILE`"),
		textFlag("policy", "derive budgets by `NAME`: even, uneven, dynamic, search"),
		textFlag("stall-model", "stall curve `NAME`: guarded, or the paper's, published"),
	}
	for _, format := range formats {
		flags = append(flags, fileFlag(format.flag, "`FILE` for "+format.title))
	}
	return &cli.Command{
		Name: "verify", ArgsUsage: "MODULE|FOLDER...",
		Usage: "check modules, and prove that every partition fits its windows",
		Description: "Checks modules, and proves that partitions fit. A FILE of - is standard output.\n" +
			"Example: a653verify verify module.xml --strict --html report.html",
		Flags: append(flags,
			switchFlag("github", "print GitHub annotations, and add to the step summary"),
			switchFlag("changed", "verify the modules that some changed files belong to"),
			switchFlag("all", "list waived, known and repeated findings too"),
			colorFlag(),
		),
		Action: s.verify,
	}
}

func (s *session) verify(c *cli.Context) error {
	var flags []string
	for _, format := range formats {
		flags = append(flags, format.flag)
	}
	targets, style, err := s.outputsOf(c, flags)
	if err != nil {
		return err
	}
	console := s.console(targets)
	style.Timestamp, err = sourceDate()
	if err != nil {
		return err
	}
	style.RepositoryPath = repositoryPaths()
	style.Fold = !c.Bool("all")
	var known *baseline.Baseline
	if c.IsSet("baseline") {
		known, err = baseline.Read(c.String("baseline"))
		if err != nil {
			return err
		}
	}
	result, err := s.verifyModules(c)
	if err != nil {
		return err
	}
	if known != nil {
		style.Baseline = known.Apply(result)
	}
	// Files go first, so that a reader who closes the pipe does not lose them.
	named := append(c.Args().Slice(), c.String("timing"), c.String("baseline"))
	trouble := s.writeReports(targets, result, style, named)
	_ = reports.Text(console, result, style) // see say
	for _, m := range result.Modules {
		if m.Status == verifier.Unreadable && !sameStream(console, s.stderr) {
			s.printError(m.Errors)
		}
	}
	if c.Bool("github") {
		trouble = errors.Join(trouble, reports.Annotations(console, result, style), appendStepSummary(result, style))
	}
	if trouble != nil {
		return trouble
	}
	return map[verifier.Status]error{verifier.Failed: exitFindings, verifier.Unreadable: exitTrouble}[result.Status()]
}

func (s *session) verifyModules(c *cli.Context) (*verifier.Result, error) {
	options := verifier.Options{
		Options: arinc.Options{TimingFile: c.String("timing")},
		Strict:  c.Bool("strict"), StructureOnly: c.Bool("structure-only"),
		Policy: memsched.Policy(c.String("policy")), StallModel: c.String("stall-model"),
	}
	verify := s.verifyNamed
	if c.Bool("changed") {
		verify = s.verifyChanged
	} else if c.NArg() == 0 {
		return nil, usageError(c, errors.New("verify needs at least one MODULE or FOLDER"), false)
	}
	start := time.Now()
	result, err := verify(c.Args().Slice(), options)
	if err != nil {
		return nil, err
	}
	for _, m := range result.Modules {
		for _, source := range m.Input.Sources {
			s.log.Debug("read", "file", source.Path, "sha256", source.SHA256)
		}
		for _, check := range m.Checks {
			s.log.Trace("checked", "module", m.File, "rule", check.Rule, "outcome", check.Outcome,
				"reason", check.Reason)
		}
		s.log.Info("verified", "module", m.File, "status", m.Status, "findings", len(m.Findings))
	}
	s.log.Debug("done", "modules", len(result.Modules), "took", time.Since(start))
	return result, nil
}

// writeReports writes all that it can, whichever fail.
func (s *session) writeReports(
	targets destinations, result *verifier.Result, style reports.Options, inputs []string,
) error {
	for _, m := range result.Modules {
		inputs = append(inputs, m.Input.Paths...)
	}
	return errors.Join(parallel.Map(len(formats), func(i int) error {
		format, path := formats[i], targets[formats[i].flag]
		if path == "" {
			return nil
		}
		if err := cmp.Or(refuseInputs(path, inputs), refuseConfigurations(path)); err != nil {
			return err
		}
		render := func(w io.Writer) error { return format.write(w, result, style) }
		if err := output.Write(s.stdout, output.File{Path: path, Render: render}); err != nil {
			return err
		}
		s.log.Info("wrote", "report", format.flag, "file", path)
		return nil
	})...)
}
