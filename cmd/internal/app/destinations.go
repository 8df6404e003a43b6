package app

import (
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/reports"
)

func fileFlag(name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, TakesFile: true}
}

func textFlag(name, usage string) cli.Flag { return &cli.StringFlag{Name: name, Usage: usage} }

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// destinations are the paths of a command's output flags, by flag.
type destinations map[string]string

func destinationsOf(c *cli.Context, flags ...string) (destinations, error) {
	d := destinations{}
	for i, flag := range flags {
		path := c.String(flag)
		if path == "" {
			continue
		}
		if path == "/dev/stdout" {
			path = output.Stdout
		}
		for _, earlier := range flags[:i] {
			if d[earlier] != "" && output.Same(d[earlier], path) {
				return nil, fmt.Errorf("--%s and --%s both write to %s; give each its own file", earlier, flag, path)
			}
		}
		d[flag] = path
	}
	return d, nil
}

// outputsOf also returns the style of what a command prints beside its files.
func (s *session) outputsOf(c *cli.Context, flags []string) (destinations, reports.Options, error) {
	targets, err := destinationsOf(c, flags...)
	if err != nil {
		return nil, reports.Options{}, err
	}
	style, err := styleFor(c, s.console(targets))
	return targets, style, err
}

// console is where a command talks to the user: standard output, unless a file
// goes there.
func (s *session) console(d destinations) io.Writer {
	for _, path := range d {
		if path == output.Stdout {
			return s.stderr
		}
	}
	return s.stdout
}

func refuseInputs(path string, inputs []string) error {
	isSame := func(input string) bool { return output.Same(path, input) }
	if path != output.Stdout && slices.ContainsFunc(inputs, isSame) {
		return fmt.Errorf("cannot write %s: it is one of the inputs; name another file", path)
	}
	return nil
}

// refuseConfigurations catches "--junit *.xml", which hands the flag a module.
func refuseConfigurations(path string, except ...arinc.FileKind) error {
	kind := arinc.Identify(path)
	isConfiguration := kind == arinc.ModuleFile || kind == arinc.TimingFile
	if path != output.Stdout && isConfiguration && !slices.Contains(except, kind) {
		return fmt.Errorf("cannot write %s: it is a module or a timing file, which would be lost; name another file",
			path)
	}
	return nil
}
