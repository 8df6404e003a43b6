// Package reports renders the result of a verification. It computes no verdict.
//
// Every report is a [Writer], gives the same bytes for the same result, and
// shows users' text as text.
package reports

import (
	"bufio"
	"io"
	"path/filepath"
	"time"

	"github.com/a653verify/a653verify/verifier"
	"github.com/a653verify/a653verify/verifier/baseline"
)

// Writer renders a result in one format.
type Writer func(io.Writer, *verifier.Result, Options) error

// Options adjust the reports. The zero value is the default.
type Options struct {
	// Color and Excerpts are for text on a terminal.
	Color, Excerpts bool
	// Timestamp goes into JUnit, whose schemas require one. The default is the
	// Unix epoch.
	Timestamp time.Time
	// RepositoryPath turns a file's path into one from the root of its
	// repository, as code hosts want. The default leaves it as it is.
	RepositoryPath func(string) string
	// Fold lets the text count waived, known and repeated findings, and not list them.
	Fold bool
	// Baseline, if set, is what has changed since an earlier report.
	Baseline *baseline.Comparison
}

// changesOf is nil without a baseline, and for a module that could not be read.
func (o Options) changesOf(m *verifier.Module) *baseline.Changes {
	if o.Baseline == nil {
		return nil
	}
	return o.Baseline.Modules[m]
}

func newBuffered(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }

func (o Options) repositoryPath(path string) string {
	if o.RepositoryPath != nil {
		path = o.RepositoryPath(path)
	}
	return filepath.ToSlash(filepath.Clean(path))
}

const toolName = "a653verify"
