package app

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

func (s *session) initCommand() *cli.Command {
	return &cli.Command{
		Name: "init", Usage: "start a timing file for a module, with a blank for each number", ArgsUsage: "MODULE",
		Description: "Starts a timing file, with a blank for each number. Without --update, it never\n" +
			"changes a file that exists.\n" +
			"Regulators: none, memguard, jailhouse, free-running or time-triggered.\n" +
			"Example: a653verify init module.xml --regulator memguard",
		Flags: []cli.Flag{
			fileFlag("out", "write to `FILE`, not to NAME.timing.xml beside the module"),
			switchFlag("update", "add blanks for new partitions to the existing file"),
			textFlag("regulator", "the board's regulator, by its `NAME`"),
		},
		Action: s.startTimingFile,
	}
}

func (s *session) startTimingFile(c *cli.Context) error {
	module, err := oneArgument(c)
	if err != nil {
		return err
	}
	if c.Bool("update") && c.IsSet("regulator") {
		return usageError(c, errors.New("--update changes no platform; leave out --regulator"), false)
	}
	if c.Bool("update") {
		return s.updateTimingFile(module, c.String("out"))
	}
	var regulator arinc.Regulator
	if c.IsSet("regulator") {
		regulator, err = arinc.ParseRegulator(c.String("regulator"))
		if err != nil {
			return err
		}
	}
	input, err := arinc.Load(module, arinc.Options{})
	if input.Module == nil { // faults in existing timing data do not matter here
		return err
	}
	targets, err := destinationsOf(c, "out")
	if err != nil {
		return err
	}
	template := verifier.TimingTemplateFor(input.Module, regulator)
	file := output.Bytes(cmp.Or(targets["out"], arinc.TimingPath(module)), template)
	file.New = true
	if err := output.Write(s.stdout, file); err != nil || file.Path == output.Stdout {
		return err
	}
	say(s.stdout, "wrote %s; fill in its blanks, then run: %s",
		file.Path, verifyCommandLine(module, file.Path, input.Timing))
	return nil
}

// updateTimingFile takes the one that verify would, unless a file is named.
func (s *session) updateTimingFile(module, file string) error {
	draft, err := arinc.LoadDraft(module, arinc.Options{TimingFile: file})
	if err != nil {
		return err
	}
	if draft == nil {
		return fmt.Errorf("%s has no timing data to update; run init without --update, or name the file with --out",
			module)
	}
	workloads, partitions := verifier.BlankWorkloads(draft.Module, draft.Partitions)
	if len(partitions) == 0 {
		say(s.stdout, "%s is unchanged: it has every partition that has a window", draft.File)
		return nil
	}
	contents, err := draft.With(workloads)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", draft.File, err)
	}
	if err := output.Write(s.stdout, output.Bytes(draft.File, contents)); err != nil {
		return err
	}
	say(s.stdout, "added blanks for %s to %s; fill them in, or replace them with rows of a sheet",
		phrase.Quoted(partitions), draft.File)
	return nil
}

// verifyCommandLine names the timing file unless verify would find it anyway.
func verifyCommandLine(module, timing string, old *arinc.Timing) string {
	line := program + " verify " + shellWord(module)
	if embedded := old != nil && old.Embedded(); embedded || !output.Same(timing, arinc.TimingPath(module)) {
		line += " --timing " + shellWord(timing)
	}
	return line
}

func shellWord(path string) string {
	if !strings.ContainsAny(path, " '\"$&;()<>|*?`") {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
