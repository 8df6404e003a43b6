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

func (s *session) planCommand() *cli.Command {
	return &cli.Command{
		Name: "plan", Usage: "search for budgets, and if asked for windows, that fit", ArgsUsage: "MODULE",
		Description: "It writes nothing unless the result passes verify, and never overwrites its inputs.\n\n" +
			"Example:\n   a653verify plan module.xml --out planned.timing.xml --csv budgets.csv",
		Flags: []cli.Flag{
			timingFlag(),
			fileFlag("out", "write the timing data, with explicit budgets, to `FILE` (required)"),
			fileFlag("resize",
				"let window boundaries move if budgets alone are not enough, and write the module to `FILE`"),
			fileFlag("csv", "write the budgets for the target's regulator to `FILE`"),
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
	targets, err := destinationsOf(c, "out", "resize", "csv")
	if err != nil {
		return err
	}
	if targets["out"] == "" {
		return usageError(c, errors.New("plan needs --out, the timing file to write"), false)
	}
	console := s.console(targets)
	style, err := styleFor(c, console)
	if err != nil {
		return err
	}
	made, err := plan.Make(plan.Request{
		Module: module, TimingFile: c.String("timing"), TimingOut: targets["out"], ModuleOut: targets["resize"],
	})
	for _, path := range targets {
		if err := refuseInputs(path, made.Before.Input.Paths); err != nil {
			return err
		}
	}
	if failure, ok := errors.AsType[*plan.Failure](err); ok {
		_ = reports.Findings(console, failure.Findings, style) // see say
		say(console, "before: %s", reports.Headroom(made.Before))
		say(console, "no plan: %s", failure.Reason)
		return exitFindings
	} else if err != nil {
		return err
	}
	if err := s.writePlan(made, targets); err != nil {
		return err
	}
	describePlan(console, made, module, targets)
	return nil
}

func (s *session) writePlan(made plan.Plan, targets destinations) error {
	files := []output.File{output.Bytes(targets["out"], made.Timing)}
	if path := targets["resize"]; path != "" {
		files = append(files, output.Bytes(path, made.Module))
	}
	if path := targets["csv"]; path != "" {
		if err := refuseConfigurations(path); err != nil {
			return err
		}
		render := func(w io.Writer) error { return reports.BudgetTable(w, made.After) }
		files = append(files, output.File{Path: path, Render: render})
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
	for _, flag := range []string{"out", "resize", "csv"} {
		if path := targets[flag]; path != "" && path != output.Stdout {
			say(console, "wrote %s", path)
		}
	}
	if targets["out"] != output.Stdout && targets["resize"] != output.Stdout {
		say(console, "check it with: %s",
			verifyCommandLine(cmp.Or(targets["resize"], module), targets["out"], made.Before.Input.Timing))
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
