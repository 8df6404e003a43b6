package app

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/cmd/internal/plots"
	"github.com/a653verify/a653verify/memsched/experiment"
)

func (s *session) experimentCommand() *cli.Command {
	return &cli.Command{
		Name: "experiment", Usage: "repeat the paper's study of random partition sets", ArgsUsage: "",
		Description: "Repeats the paper's study: how many random partition sets fit under each policy.\n" +
			"The same seed gives the same result on any number of CPUs.\n" +
			"Example: a653verify experiment --cores 8 --sets 50 --html plots.html",
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "cores", Value: 4, Base: 10, Usage: "use `N` cores, with four partitions each"},
			&cli.Float64Flag{
				Name:  "high-ratio",
				Value: 0.25,
				Usage: "the share `X` that is memory-intensive",
			},
			&cli.IntFlag{Name: "sets", Value: 100, Base: 10, Usage: "try `N` sets at each utilization"},
			&cli.Float64Flag{
				Name:  "step",
				Value: 0.05,
				Usage: "raise the utilization in steps of `X`",
			},
			&cli.Uint64Flag{Name: "seed", Value: 1, Base: 10, Usage: "seed the sets with `N`"},
			&cli.StringFlag{
				Name:  "policies",
				Value: "even,uneven,dynamic,search,ceiling",
				Usage: "compare the policies `A,B`", DefaultText: "all five",
			},
			switchFlag("paper", "run both of the paper's studies, at its sets and step"),
			fileFlag("csv", "write the counts of schedulable sets to `FILE`"),
			fileFlag("html", "write a page of plots to `FILE`"),
		},
		Action: s.experiment,
	}
}

func studiesOf(c *cli.Context) ([]experiment.Study, error) {
	if c.NArg() > 0 || c.Bool("paper") && (c.IsSet("cores") || c.IsSet("high-ratio")) {
		return nil, usageError(c, errors.New(
			"experiment takes no arguments, and --paper sets --cores and --high-ratio itself"), false)
	}
	given := experiment.Study{
		Cores:     c.Int("cores"),
		HighRatio: c.Float64("high-ratio"),
		Sets:      c.Int("sets"),
		Step:      c.Float64("step"),
		Seed:      c.Uint64("seed"),
	}
	for name := range strings.SplitSeq(c.String("policies"), ",") {
		given.Policies = append(given.Policies, experiment.Policy(strings.TrimSpace(name)))
	}
	if err := given.Check(); err != nil || !c.Bool("paper") {
		return []experiment.Study{given}, err
	}
	studies := experiment.PaperStudies(given.Seed, given.Policies)
	for i := range studies {
		if c.IsSet("sets") {
			studies[i].Sets = given.Sets
		}
		if c.IsSet("step") {
			studies[i].Step = given.Step
		}
	}
	return studies, nil
}

func (s *session) experiment(c *cli.Context) error {
	studies, err := studiesOf(c)
	if err != nil {
		return err
	}
	targets, err := destinationsOf(c, "csv", "html")
	if err != nil {
		return err
	}
	for _, path := range targets {
		// A study can take minutes, so learn now of a file that cannot be written.
		if err := errors.Join(refuseConfigurations(path), output.Probe(path)); err != nil {
			return err
		}
	}
	var results plots.Results
	for i, study := range studies {
		points, err := study.Run(c.Context, s.progress(i+1, len(studies)))
		if err != nil {
			return err
		}
		s.log.Info("studied", "cores", study.Cores, "high-ratio", study.HighRatio)
		results = append(results, plots.Result{Study: study, Points: points})
	}
	var files []output.File
	for flag, render := range map[string]func(io.Writer) error{"csv": results.CSV, "html": results.HTML} {
		if targets[flag] != "" {
			files = append(files, output.File{Path: targets[flag], Render: render})
		}
	}
	if err := output.Write(s.stdout, files...); err != nil {
		return err
	}
	return results.Means(s.console(targets))
}

func (s *session) progress(study, studies int) func(done, total int) {
	if !isTerminal(s.stderr) {
		return nil
	}
	shown := -1
	return func(done, total int) {
		line := eraseLine
		if percent := 100 * done / total; done < total {
			if percent == shown {
				return
			}
			shown = percent
			line = fmt.Sprintf("%sstudy %d of %d: %d%% of %d sets", line, study, studies, percent, total)
		}
		_, _ = io.WriteString(s.stderr, line) // see say
	}
}
