package reports

import (
	"io"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
)

// CodeQuality writes the findings in GitLab's Code Quality format.
func CodeQuality(w io.Writer, r *verifier.Result, o Options) error {
	severities := map[verifier.Severity]string{
		verifier.Error:   "critical",
		verifier.Warning: "minor",
		verifier.Note:    "info",
	}
	seen := fingerprints{}
	return writeJSON(w, list.Map(allFindings(r), func(f verifier.Finding) qualityIssue {
		issue := qualityIssue{Description: messageOf(f), Check: f.Rule, Severity: severities[shownSeverity(f)]}
		issue.Location.Path = o.repositoryPath(f.Position.File)
		issue.Location.Lines.Begin = lineOf(f.Position)
		issue.Fingerprint = seen.of(f, issue.Location.Path)
		return issue
	}))
}

type qualityIssue struct {
	Description string `json:"description"`
	Check       string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}
