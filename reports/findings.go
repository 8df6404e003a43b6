package reports

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// inputRule is the rule under which formats that know only findings show an
// input that could not be used.
const inputRule = "input-error"

// allFindings returns the findings of all modules and their input errors, the
// worst first, for formats whose readers show only so many.
func allFindings(r *verifier.Result) []verifier.Finding {
	var all []verifier.Finding
	for _, m := range r.Modules {
		for _, err := range m.Errors {
			all = append(all, verifier.Finding{
				Rule: inputRule, Severity: verifier.Error, Message: err.Message, Position: err.Position, Fails: true,
			})
		}
		all = append(all, m.Findings...)
	}
	slices.SortStableFunc(all, func(a, b verifier.Finding) int { return cmp.Compare(rank(a), rank(b)) })
	return all
}

// openFindings leaves out the accepted ones, which GitHub would show as open all the same.
func openFindings(r *verifier.Result) []verifier.Finding {
	return slices.DeleteFunc(allFindings(r), func(f verifier.Finding) bool { return f.IsAccepted() })
}

func rank(f verifier.Finding) int {
	switch {
	case f.IsAccepted():
		return 4
	case f.Rule == inputRule || isMiss(f):
		return 0
	}
	return 1 + slices.Index([]verifier.Severity{verifier.Error, verifier.Warning, verifier.Note}, f.Severity)
}

// shownSeverity keeps an accepted finding from failing a code host's own gate.
func shownSeverity(f verifier.Finding) verifier.Severity {
	if f.IsAccepted() {
		return verifier.Note
	}
	return f.Severity
}

func lineOf(at arinc.Position) int { return max(at.Line, 1) }

// fingerprints identify findings across commits. They depend on the source text
// and not on line numbers or computed figures, and no two are alike.
type fingerprints map[string]int

func (seen fingerprints) of(f verifier.Finding, path string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q", f.Rule, path, f.Position.Excerpt()))
	hash := fmt.Sprintf("%x", sum[:8])
	seen[hash]++
	return fmt.Sprintf("%s:%d", hash, seen[hash])
}
