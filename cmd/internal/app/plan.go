package app

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

var planOutputs = []string{"out", "resize", "csv", "export"}

// replaceable holds the flags that write a configuration, and so may replace an earlier plan's.
var replaceable = map[string][]arinc.FileKind{"out": {arinc.TimingFile}, "resize": {arinc.ModuleFile}}

func (s *session) planCommand() *cli.Command {
	return &cli.Command{
		Name: "plan", ArgsUsage: "MODULE",
		Usage: "find the least change to budgets or windows that passes",
		Description: "Finds the least change to budgets, and if asked to windows, that passes verify.\n" +
			"It writes nothing that does not pass, and never overwrites its inputs.\n" +
			"Example: a653verify plan module.xml --out new.timing.xml --resize new.xml",
		Flags: []cli.Flag{
			timingFlag(),
			fileFlag("out", "`FILE` for the timing data, with its budgets"),
			textFlag("budgets", "budgets' `SHAPE`: table, partition or constant"),
			fileFlag("resize", "let windows' edges move, and write the module to `FILE`"),
			switchFlag("rearrange", "with --resize, also add, split and reorder windows"),
			textFlag("headroom", "`PERCENT` to seek for all (else 10, for those that fail)"),
			switchFlag("maximise", "look for the most headroom, not the least change"),
			fileFlag("csv", "`FILE` for the budgets as a table"),
			fileFlag("export", "`FILE` for a script that programs MemGuard or Jailhouse"),
			switchFlag("compare", "only show the best headroom with each kind of regulator"),
			colorFlag(),
		},
		Action: s.plan,
	}
}

func (s *session) plan(c *cli.Context) error {
	module, err := oneArgument(c)
	if err != nil {
		return err
	}
	targets, style, err := s.outputsOf(c, planOutputs)
	if err != nil {
		return err
	}
	console := s.console(targets)
	request := plan.Request{
		Module: module, TimingFile: c.String("timing"), TimingOut: targets["out"], ModuleOut: targets["resize"],
		Shape: plan.Shape(c.String("budgets")), Rearrange: c.Bool("rearrange"), Maximise: c.Bool("maximise"),
	}
	if request.Headroom, err = headroomOf(c); err != nil {
		return usageError(c, err, false)
	}
	hasOptions := request.Shape != "" || request.Rearrange || request.Maximise || request.Headroom != nil
	searches := len(targets) > 1 || targets["export"] == "" || hasOptions
	switch {
	case c.Bool("compare") && (len(targets) > 0 || hasOptions):
		return usageError(c, errors.New("--compare writes no file and tries every shape; use it alone"), false)
	case c.Bool("compare"):
		return compareRegulators(console, request, style)
	case targets["out"] != "":
		return s.makePlan(request, targets, style)
	case searches:
		return usageError(c, errors.New("plan needs --out, the timing file to write"), false)
	}
	return s.exportBudgets(request, targets, style)
}

func headroomOf(c *cli.Context) (*float64, error) {
	if !c.IsSet("headroom") {
		return nil, nil
	}
	percent, err := strconv.ParseFloat(strings.TrimSuffix(c.String("headroom"), "%"), 64)
	if err != nil {
		return nil, fmt.Errorf("--headroom is %q; give a percentage, such as 15", c.String("headroom"))
	}
	return &percent, nil
}

func (s *session) makePlan(request plan.Request, targets destinations, style reports.Options) error {
	line := newProgressLine(s.stderr)
	request.Progress = line
	made, planErr := plan.Make(request)
	line.clear()
	if err := errors.Join(checkTargets(targets, made.Before), checkIncluded(targets, made)); err != nil {
		return err
	}
	console := s.console(targets)
	if failure, ok := errors.AsType[*plan.Failure](planErr); ok {
		_ = reports.Findings(console, failure.Findings, style) // see say
		say(console, "before: %s", reports.Headroom(made.Before))
		say(console, "no plan: %s", failure.Reason)
		return exitFindings
	}
	if planErr != nil {
		return planErr
	}
	if err := s.writePlan(made, targets); err != nil {
		return err
	}
	_ = reports.Findings(console, made.NewFindings, style) // see say
	describePlan(console, made, request.Module, targets)
	return nil
}

func checkTargets(targets destinations, m *verifier.Module) error {
	for _, flag := range planOutputs {
		path := targets[flag]
		if path == "" {
			continue
		}
		if err := refuseInputs(path, m.Input.Paths); err != nil {
			return err
		}
		if err := refuseConfigurations(path, replaceable[flag]...); err != nil {
			return err
		}
	}
	switch {
	case m.Platform == nil:
	case targets["export"] != "":
		return reports.CanExport(m)
	case targets["csv"] != "" && m.Platform.Regulator == arinc.NoRegulator:
		return fmt.Errorf(`%v: there are no budgets under Regulator="none"; leave out --csv`, m.Platform.Position)
	}
	return nil
}

// checkIncluded is for the files that a plan names by itself.
func checkIncluded(targets destinations, made plan.Plan) error {
	for _, f := range made.Included {
		if targets["resize"] == output.Stdout {
			return errors.New("the plan has other files, which are written beside the module; give --resize a file")
		}
		taken := slices.Concat(made.Before.Input.Paths, slices.Collect(maps.Values(targets)))
		if err := refuseInputs(f.Path, taken); err != nil {
			return fmt.Errorf("%w with --resize", err)
		}
		if !mayReplace(f, targets["resize"]) {
			return fmt.Errorf("cannot write %s, which %s needs: another file of that name exists; "+
				"remove it, or name another file with --resize", f.Path, targets["resize"])
		}
	}
	return nil
}

// mayReplace reports whether nothing would be lost but an earlier plan of the same name.
func mayReplace(f arinc.File, module string) bool {
	existing, err := os.ReadFile(f.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == nil && bytes.Equal(existing, f.Data):
		return true
	case filepath.Dir(f.Path) != filepath.Dir(module):
		return false
	}
	old, _ := arinc.Load(module, arinc.Options{}) // it has the paths that were read even then
	return slices.ContainsFunc(old.Paths, func(included string) bool { return output.Same(included, f.Path) })
}

func (s *session) writePlan(made plan.Plan, targets destinations) error {
	files := []output.File{output.Bytes(targets["out"], made.Timing)}
	if path := targets["resize"]; path != "" {
		files = append(files, output.Bytes(path, made.Module))
	}
	for _, f := range made.Included {
		if err := os.MkdirAll(filepath.Dir(f.Path), 0o777); err != nil {
			return fmt.Errorf("cannot write %s: %w", f.Path, err)
		}
		files = append(files, output.Bytes(f.Path, f.Data))
	}
	if path := targets["csv"]; path != "" {
		render := func(w io.Writer) error { return reports.BudgetTable(w, made.After) }
		files = append(files, output.File{Path: path, Render: render})
	}
	if path := targets["export"]; path != "" {
		files = append(files, scriptFile(path, made.After))
	}
	return output.Write(s.stdout, files...)
}
