package reports

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// GitHub refuses an upload past these.
const (
	sarifMaxResults     = 25_000
	sarifMaxDescription = 1024
)

// SARIF writes the findings as SARIF 2.1.0, within GitHub's rules for uploads.
func SARIF(w io.Writer, r *verifier.Result, o Options) error {
	rules := append(slices.Clip(r.Rules), verifier.Rule{
		Name:     inputRule,
		Severity: verifier.Error,
		Doc:      "An input cannot be used, so nothing in its module was checked.",
	})
	run := sarifRun{
		ColumnKind:  "unicodeCodePoints",
		Invocations: []sarifInvocation{{r.Status() != verifier.Unreadable}},
	}
	run.Tool.Driver = sarifDriver{toolName, r.Version, each(rules, sarifRuleOf)}
	run.Properties.Modules = each(r.Modules, func(m *verifier.Module) sarifModule { return sarifModuleOf(m, o) })

	findings, seen := allFindings(r), fingerprints{}
	run.Results = each(findings[:min(len(findings), sarifMaxResults)], func(f verifier.Finding) sarifResult {
		result := sarifResult{
			RuleID: f.Rule, Level: shownSeverity(f), Message: sarifMessage(messageOf(f)),
			Locations:    []sarifLocation{sarifLocationOf(f.Position, o)},
			Fingerprints: map[string]string{"primaryLocationLineHash": seen.of(f, o.repositoryPath(f.Position.File))},
		}
		for i, related := range f.Related {
			location := sarifLocationOf(related.Position, o)
			location.ID = i + 1
			location.Message = new(sarifMessage(related.Message))
			result.Related = append(result.Related, location)
		}
		if f.Waiver != nil {
			result.Suppressions = []sarifSuppression{{"external", f.Waiver.Reason}}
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
