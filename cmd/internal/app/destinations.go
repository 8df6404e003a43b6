package app

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/reports"
)

func fileFlag(name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, TakesFile: true}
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

func spareInputs(path string, inputs []string) error {
	if slices.ContainsFunc(inputs, func(input string) bool { return path != output.Stdout && output.Same(path, input) }) {
		return fmt.Errorf("cannot write %s: it is one of the inputs; name another file", path)
	}
	return nil
}

// spareConfigurations catches "--junit *.xml", which hands the flag a module.
func spareConfigurations(path string) error {
	if kind := arinc.Identify(path); path != output.Stdout && (kind == arinc.ModuleFile || kind == arinc.TimingFile) {
		return fmt.Errorf("cannot write %s: it is a module or a timing file, which would be lost; name another file", path)
	}
	return nil
}

func fileOf(w io.Writer) (*os.File, bool) {
	if sticky, ok := w.(*stickyWriter); ok {
		w = sticky.Writer
	}
	file, ok := w.(*os.File)
	return file, ok
}

func isTerminal(w io.Writer) bool {
	file, ok := fileOf(w)
	return ok && term.IsTerminal(int(file.Fd()))
}

func sameStream(a, b io.Writer) bool {
	fileA, okA := fileOf(a)
	fileB, okB := fileOf(b)
	if !okA || !okB {
		return a == b
	}
	infoA, errA := fileA.Stat()
	infoB, errB := fileB.Stat()
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func colorFlag() cli.Flag {
	return &cli.StringFlag{Name: "color", Value: "auto", Usage: "show colour and source lines: `WHEN` is auto (on a terminal; NO_COLOR is honoured), always or never"}
}

func styleFor(c *cli.Context, w io.Writer) (reports.Options, error) {
	switch when := c.String("color"); when {
	case "always":
		return reports.Options{Color: true, Excerpts: true}, nil
	case "never":
		return reports.Options{Excerpts: isTerminal(w)}, nil
	case "auto":
		return reports.Options{Color: isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb", Excerpts: isTerminal(w)}, nil
	default:
		return reports.Options{}, fmt.Errorf("--color is %q; use auto, always or never", when)
	}
}
