package app

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/a653verify/a653verify/reports"
)

func fileOf(w io.Writer) (*os.File, bool) {
	if sticky, ok := w.(*checkedWriter); ok {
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
	return textFlag("color", "`WHEN` to use colour: auto, always or never")
}

func styleFor(c *cli.Context, w io.Writer) (reports.Options, error) {
	when := cmp.Or(c.String("color"), "auto")
	switch when {
	case "always":
		return reports.Options{Color: true, Excerpts: true}, nil
	case "never":
		return reports.Options{Excerpts: isTerminal(w)}, nil
	case "auto":
		return reports.Options{
			Color:    isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
			Excerpts: isTerminal(w),
		}, nil
	default:
		return reports.Options{}, fmt.Errorf("--color is %q; use auto, always or never", when)
	}
}
