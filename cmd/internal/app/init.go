package app

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/verifier"
)

func (s *session) initCommand() *cli.Command {
	return &cli.Command{
		Name: "init", Usage: "start a timing file for a module, with a blank for each number", ArgsUsage: "MODULE",
		Description: "It never overwrites a file.\n\nExample:\n   a653verify init module.xml --regulator memguard",
		Flags: []cli.Flag{
			fileFlag("out", "write to `FILE`, not to NAME.timing.xml beside the module"),
			&cli.StringFlag{
				Name: "regulator",
				Usage: "start it for the board's regulator, `NAME`: none, memguard, jailhouse, " +
					"free-running or time-triggered",
			},
		},
		Action: s.startTimingFile,
	}
}

func (s *session) startTimingFile(c *cli.Context) error {
	module, err := oneArgument(c)
	if err != nil {
		return err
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
