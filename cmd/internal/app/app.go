// Package app is the command line: flags, logging and exit codes.
package app

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/hashicorp/go-hclog"
	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

const program = "a653verify"

// exitCode is an error that has been explained already.
type exitCode int

const (
	exitFindings exitCode = 1 // error findings, no plan, or a rejected audit
	exitTrouble  exitCode = 2 // wrong usage, or a file that cannot be read or written
)

func (c exitCode) Error() string { return fmt.Sprint("exit ", int(c)) }

// session is one run of the program.
type session struct {
	stdout *checkedWriter
	stderr io.Writer
	log    hclog.Logger
}

// checkedWriter remembers a failed write, so that none can end in exit 0.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	if err != nil {
		w.err = err
	}
	return n, err
}

// Run runs the program with the arguments after its name, and returns its exit
// code.
func Run(args []string, stdout, stderr io.Writer) int {
	s := &session{stdout: &checkedWriter{Writer: stdout}, stderr: stderr, log: hclog.NewNullLogger()}
	app := s.app()
	args, err := flagsFirst(app, args)
	if err == nil {
		err = app.Run(append([]string{program}, args...))
	}
	code, explained := errors.AsType[exitCode](err)
	switch {
	case err != nil && !explained:
		s.printError(err)
		return int(exitTrouble)
	case s.stdout.err != nil && code != exitTrouble:
		s.printError(fmt.Errorf("cannot write standard output: %w", s.stdout.err))
		return int(exitTrouble)
	}
	return int(code)
}

func (s *session) printError(err error) {
	if located, ok := errors.AsType[arinc.Errors](err); ok && err.Error() == located.Error() {
		for _, e := range located {
			say(s.stderr, "%v: error: %s", e.Position, e.Message)
		}
		return
	}
	for line := range strings.Lines(err.Error()) {
		say(s.stderr, "%s: %s", program, strings.TrimSuffix(line, "\n"))
	}
}

// say prints one line that may hold users' text. A failure to write standard
// output is remembered, and one to write standard error cannot be told.
func say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintln(w, reports.Printable(fmt.Sprintf(format, args...)))
}

func (s *session) app() *cli.App {
	app := &cli.App{
		Name: program, HelpName: program, Version: verifier.Version(),
		Usage: "Proves that ARINC 653 partitions finish inside their windows, whatever the other\n" +
			"cores do to the memory.",
		Description: "Start with `a653verify verify module.xml`. Each command's --help has an example.\n\n" +
			"Exit codes: 0 the gate passes; 1 it fails, there is no plan, or the audit\n" +
			"rejects; 2 wrong usage, or a file that cannot be read or written.",
		CustomAppHelpTemplate: programHelp,
		Commands: []*cli.Command{
			s.verifyCommand(), s.initCommand(), s.importCommand(), s.planCommand(), s.auditCommand(),
			s.experimentCommand(), s.rulesCommand(), s.completionCommand(),
		},
		Flags:  []cli.Flag{logLevelFlag()},
		Writer: s.stdout, ErrWriter: s.stderr,
		Action:         noCommand,
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError:   usageError,
	}
	for _, command := range app.Commands {
		command.Flags = append(command.Flags, logLevelFlag())
		command.OnUsageError = usageError
		command.HideHelpCommand = true
		command.CustomHelpTemplate = commandHelp
		command.Before = s.startLogging
	}
	return app
}

func noCommand(c *cli.Context) error {
	var names []string
	for _, command := range c.App.VisibleCommands() {
		names = append(names, command.Name)
	}
	if !c.Args().Present() {
		return fmt.Errorf("name a command: %s\nsee `%s --help`", strings.Join(names, ", "), program)
	}
	return unknown("command", c.Args().First(), names, "see `"+program+" --help`")
}

func unknown(kind, name string, known []string, advice string) error {
	if meant := arinc.Nearest(name, known); meant != "" {
		advice = "did you mean " + meant + "?"
	}
	return fmt.Errorf("there is no %s %q; %s", kind, name, advice)
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see `%s --help`", err, c.Command.HelpName)
}

func logLevelFlag() cli.Flag {
	return textFlag("log-level", "log at `LEVEL`: trace, debug, info, warn, error or off")
}

func (s *session) startLogging(c *cli.Context) error {
	name := c.String("log-level")
	if outer := c.Lineage()[1]; !c.IsSet("log-level") && outer.IsSet("log-level") {
		name = outer.String("log-level")
	}
	level := hclog.LevelFromString(cmp.Or(name, "warn"))
	if level == hclog.NoLevel {
		return fmt.Errorf("there is no log level %q; use trace, debug, info, warn, error or off", name)
	}
	s.log = hclog.New(&hclog.LoggerOptions{Name: program, Level: level, Output: s.stderr})
	return nil
}

// oneArgument returns a command's only argument.
func oneArgument(c *cli.Context) (string, error) {
	if c.NArg() != 1 {
		return "", usageError(c, fmt.Errorf("%s takes one %s, not %d",
			c.Command.Name, c.Command.ArgsUsage, c.NArg()), false)
	}
	return c.Args().First(), nil
}
