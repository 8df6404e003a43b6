// Package evidence ties a JSON report to its input files: it finds them, compares their hashes, and
// reads them again to confirm that the report is of them. Unlike package audit, it trusts the
// readers and the verifier.
package evidence

import (
	"fmt"
	"path/filepath"

	"github.com/a653verify/a653verify/internal/stored"
	"github.com/a653verify/a653verify/verifier"
)

// Outcome is how a report compares with the files at hand.
type Outcome struct {
	Compared, Matching int
	Absent             []string
	// Confirmed counts the modules whose files say what the report does.
	Confirmed int
	// Faults show that the report is not of these files. Gaps are files that could not be compared, and
	// Doubts are differences that a later release or a later file can explain.
	Faults, Gaps, Doubts []string
	Notes                []string
}

// Compare looks for the files of a report that lies in the folder.
func Compare(report *stored.Report, folder string) Outcome {
	var o Outcome
	finder, counted := newFinder(report, folder), map[stored.Input]bool{}
	for _, m := range report.Modules {
		contents, isWhole := map[string][]byte{}, true
		var own *file
		for _, input := range m.Inputs {
			found := finder.find(input.File)
			if input.File == m.File {
				own = &found
			}
			if !counted[input] {
				counted[input] = true
				o.count(input, found)
			}
			contents[filepath.Clean(filepath.FromSlash(input.File))] = found.contents
			isWhole = isWhole && found.sha256 == input.SHA256
		}
		switch {
		case m.Status == verifier.Unreadable:
			o.Gaps = append(o.Gaps, m.File+": the report could not read it, so it does not list all its inputs")
		case own == nil:
			o.cannotConfirm(m, "the module's own file is not among them")
		case isWhole:
			o.confirm(report, m, contents, own.path)
		}
	}
	return o
}

func (o *Outcome) count(input stored.Input, found file) {
	switch found.sha256 {
	case "":
		o.Absent = append(o.Absent, input.File)
		o.Gaps = append(o.Gaps, input.File+": it is not at hand; put it beside the report, or audit from where "+
			"verify ran")
		return
	case input.SHA256:
		o.Matching++
	default:
		o.Faults = append(o.Faults, found.path+": its SHA-256 differs from the report's; verify the module again")
	}
	o.Compared++
	if found.otherCopy != "" {
		o.Notes = append(o.Notes, fmt.Sprintf("%s was compared, and not %s, which differs from it",
			found.path, found.otherCopy))
	}
}
