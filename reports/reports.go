// Package reports renders the result of a verification. It computes no verdict.
//
// Every report is a [Writer], gives the same bytes for the same result, and
// shows users' text as text.
package reports

import (
	"io"
	"path/filepath"
	"time"

	"github.com/a653verify/a653verify/verifier"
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
}

func (o Options) repositoryPath(path string) string {
	if o.RepositoryPath != nil {
		path = o.RepositoryPath(path)
	}
	return filepath.ToSlash(filepath.Clean(path))
}

const toolName = "a653verify"
