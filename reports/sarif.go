package reports

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
)

// GitHub refuses an upload past these.
const (
	sarifMaxResults     = 25_000
	sarifMaxDescription = 1024
)

// sarifFingerprint is not GitHub's own key, whose value its upload computes and would find to differ.
const sarifFingerprint = toolName + "/v1"

// SARIF writes the findings as SARIF 2.1.0, within GitHub's rules for uploads. Waived and known ones
// are among the run's properties and are no results, since GitHub ignores suppressions.
func SARIF(w io.Writer, r *verifier.Result, o Options) error {
	rules := append(slices.Clip(r.Rules), verifier.Rule{
		Name:     inputRule,
		Severity: verifier.Error,
		Doc:      "An input cannot be used, so nothing in its module was checked.",
	})
	run := sarifRun{
		ColumnKind: "unicodeCodePoints",
		// An unreadable module is a result. For a run that is not successful, GitHub would take none.
		Invocations: []sarifInvocation{{Successful: true}},
	}
	run.Tool.Driver = sarifDriver{toolName, r.Version, list.Map(rules, sarifRuleOf)}
	run.Properties.Modules = list.Map(r.Modules, func(m *verifier.Module) sarifModule { return sarifModuleOf(m, o) })

	findings, seen := openFindings(r), fingerprints{}
	run.Results = list.Map(findings[:min(len(findings), sarifMaxResults)], func(f verifier.Finding) sarifResult {
		result := sarifResult{
			RuleID: f.Rule, Level: f.Severity, Message: sarifMessage(f.Message),
			Locations:    []sarifLocation{sarifLocationOf(f.Position, o)},
			Fingerprints: map[string]string{sarifFingerprint: seen.of(f, o.repositoryPath(f.Position.File))},
		}
		for i, related := range f.Related {
			location := sarifLocationOf(related.Position, o)
			location.ID = i + 1
			location.Message = new(sarifMessage(related.Message))
			result.Related = append(result.Related, location)
		}
		return result
	})
	return writeJSON(w, sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

// sarifMessage keeps a user's brackets from becoming a link.
func sarifMessage(text string) sarifText { return sarifText{strings.ReplaceAll(text, "](", `\](`)} }

func sarifRuleOf(r verifier.Rule) sarifRule {
	clipped := func(text string) sarifText {
		return sarifText{strings.ToValidUTF8(text[:min(len(text), sarifMaxDescription)], "")}
	}
	doc := strings.Join(strings.Fields(r.Doc), " ")
	rule := sarifRule{ID: r.Name, Short: clipped(r.Summary()), Full: clipped(doc), Help: sarifText{doc}}
	rule.Default.Level = r.Severity
	return rule
}

func sarifModuleOf(m *verifier.Module, o Options) sarifModule {
	module := sarifModule{File: o.repositoryPath(m.File), Verdict: shownVerdictOf(m).Word() + ": " + moduleSentence(m)}
	if m.Platform != nil {
		module.Assumptions = m.Assumptions()
	}
	for _, f := range m.Findings {
		if f.IsAccepted() && len(module.Accepted) < sarifMaxResults {
			module.Accepted = append(module.Accepted, sarifAccepted{
				f.Rule, f.Severity, messageOf(f), o.repositoryPath(f.Position.File), lineOf(f.Position),
			})
		}
	}
	for _, s := range m.Schedules {
		for _, t := range s.Tasks {
			if t.Process != nil {
				module.Responses = append(module.Responses, "schedule "+s.Label()+": "+t.Label()+": "+responseText(t))
			}
		}
	}
	return module
}

func sarifLocationOf(at arinc.Position, o Options) sarifLocation {
	var l sarifLocation
	address := url.URL{Path: o.repositoryPath(at.File)}
	if filepath.IsAbs(filepath.FromSlash(address.Path)) {
		address = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(address.Path, "/")}
	}
	// The region is the start of the tag, which never spans lines.
	tag, _, _ := strings.Cut(at.Excerpt(), " ")
	column := max(at.Column, 1)
	l.Physical.Artifact.URI = address.String()
	l.Physical.Region = sarifRegion{lineOf(at), column, lineOf(at), column + max(len([]rune(tag)), 1)}
	return l
}
