package app

import (
	"cmp"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/plan"
)

var planOutputs = []string{"out", "resize", "csv", "export"}

func (s *session) planCommand() *cli.Command {
	return &cli.Command{
		Name: "plan", Usage: "search for budgets, and if asked for windows, that fit", ArgsUsage: "MODULE",
		Description: "It writes nothing unless the result passes verify, and never overwrites its inputs.\n\n" +
			"Example:\n   a653verify plan module.xml --out planned.timing.xml --export regulator.sh\n" +
			"   a653verify plan module.xml --compare",
		Flags: []cli.Flag{
			timingFlag(),
			fileFlag("out", "write the timing data, with explicit budgets, to `FILE`"),
			&cli.StringFlag{
				Name: "budgets",
				Usage: "give a time-triggered regulator's budgets the `SHAPE` table (the default), " +
					"partition or constant",
			},
			fileFlag("resize",
				"let window boundaries move if budgets alone are not enough, and write the module to `FILE`"),
			fileFlag("csv", "write the budgets for the target's regulator to `FILE`"),
			fileFlag("export", "write a script that programs MemGuard or Jailhouse to `FILE`; "+
				"without --out, with the budgets that verify takes"),
			&cli.BoolFlag{
				Name:               "compare",
				Usage:              "write nothing, and show the best headroom under each kind of regulator",
				DisableDefaultText: true,
			},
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
	targets, err := destinationsOf(c, planOutputs...)
	if err != nil {
		return err
	}
	console := s.console(targets)
	style, err := styleFor(c, console)
	if err != nil {
		return err
	}
	request := plan.Request{
		Module: module, TimingFile: c.String("timing"), TimingOut: targets["out"], ModuleOut: targets["resize"],
		Shape: plan.Shape(c.String("budgets")),
	}
	searches := len(targets) > 1 || targets["export"] == "" || request.Shape != ""
	switch {
	case c.Bool("compare") && (len(targets) > 0 || request.Shape != ""):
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

func (s *session) makePlan(request plan.Request, targets destinations, style reports.Options) error {
	made, planErr := plan.Make(request)
	if err := checkTargets(targets, made.Before); err != nil {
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
		if flag == "csv" || flag == "export" {
			if err := refuseConfigurations(path); err != nil {
				return err
			}
		}
	}
	if targets["export"] != "" && m.Platform != nil {
		return reports.CanExport(m)
	}
	return nil
}

func (s *session) writePlan(made plan.Plan, targets destinations) error {
	files := []output.File{output.Bytes(targets["out"], made.Timing)}
	if path := targets["resize"]; path != "" {
		files = append(files, output.Bytes(path, made.Module))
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

func describePlan(console io.Writer, made plan.Plan, module string, targets destinations) {
	say(console, "before: %s", reports.Headroom(made.Before))
	say(console, "after:  %s", reports.Headroom(made.After))
	if made.Moved {
		describeMoves(console, made.Before, made.After)
	} else if targets["resize"] != "" {
		say(console, "budgets were enough, so no window moved")
	}
	noteIdleCores(console, made.After)
	for _, flag := range planOutputs {
		if path := targets[flag]; path != "" && path != output.Stdout {
			say(console, "wrote %s", path)
		}
	}
	if targets["out"] != output.Stdout && targets["resize"] != output.Stdout {
		say(console, "check it with: %s",
			verifyCommandLine(cmp.Or(targets["resize"], module), targets["out"], made.Before.Input.Timing))
	}
}

// noteIdleCores warns of budgets that would all but stop a core, which may be running Linux.
func noteIdleCores(console io.Writer, m *verifier.Module) {
	if !m.Platform.Regulator.IsFreeRunning() {
		return
	}
	hasWindow := map[int]bool{}
	for _, s := range m.Schedules {
		for _, w := range s.Windows {
			hasWindow[w.Core] = true
		}
	}
	for core, budget := range m.Schedules[0].Memory[0].Budgets {
		if !hasWindow[core] && budget == 1 {
			say(console, "note: core %d has no window, and a budget of 1; if anything runs on it, raise MinimumBudget",
				core)
		}
	}
}

// describeMoves shows each partition's first window, which its others follow.
func describeMoves(console io.Writer, before, after *verifier.Module) {
	for i, s := range after.Input.Module.Schedules {
		shown := map[string]bool{}
		for j, w := range s.Windows {
			old, label := before.Input.Module.Schedules[i].Windows[j], w.Partition.Label()
			if !shown[label] && (old.Start != w.Start || old.Duration != w.Duration) {
				shown[label] = true
				say(console, "moved %q in schedule %q: from %v at %v to %v at %v",
					label, s.Label(), old.Duration, old.Start, w.Duration, w.Start)
			}
		}
	}
}
