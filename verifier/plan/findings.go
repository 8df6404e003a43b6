package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/a653verify/a653verify/verifier"
)

// findingKind is what stays the same of a finding while windows and lines move.
type findingKind struct {
	rule, partitions string
	severity         verifier.Severity
}

func kindOf(f verifier.Finding) findingKind {
	var labels []string
	for _, partition := range f.Partitions {
		labels = append(labels, partition.Label())
	}
	return findingKind{f.Rule, fmt.Sprintf("%q", labels), f.Severity}
}

// knownFindings counts those of the input.
type knownFindings map[findingKind]int

// findingsOf takes verifications of one input.
func findingsOf(modules ...*verifier.Module) knownFindings {
	known := knownFindings{}
	for _, m := range modules {
		own := knownFindings{}
		for _, f := range m.Findings {
			own[kindOf(f)]++
			known[kindOf(f)] = max(known[kindOf(f)], own[kindOf(f)])
		}
	}
	return known
}

// newIn returns the findings that the input does not have.
func (known knownFindings) newIn(findings []verifier.Finding) []verifier.Finding {
	left := maps.Clone(known)
	var added []verifier.Finding
	for _, f := range findings {
		left[kindOf(f)]--
		if left[kindOf(f)] < 0 {
			added = append(added, f)
		}
	}
	return added
}

func newOrChanged(before, after *verifier.Module) []verifier.Finding {
	added := findingsOf(before).newIn(after.Findings)
	old := map[string]bool{}
	for _, f := range slices.Concat(before.Findings, added) {
		old[f.Message] = true
	}
	for _, f := range after.Findings {
		if (f.Waiver != nil || isAboutPort(f)) && !old[f.Message] {
			added = append(added, f)
		}
	}
	return added
}

// objection describes a new error or warning, if there is one. A waiver whose finding the plan
// has mended is no fault of it.
func (p *planner) objection(after *verifier.Module) string {
	for _, f := range p.known.newIn(after.Findings) {
		if f.Severity != verifier.Note && f.Waiver == nil && f.Rule != "waiver-unused" {
			return fmt.Sprintf("bring a finding of %s: %s", f.Rule, f.Message)
		}
	}
	for i, s := range after.Schedules {
		if s.Frame != p.base.Schedules[i].Frame {
			return "change the frame that the kernel works out; give its length in the module"
		}
	}
	return ""
}

// latePorts also has those that are new and that a waiver would hide, since it was written
// for others.
func (p *planner) latePorts(m *verifier.Module) []verifier.Finding {
	ports := slices.DeleteFunc(slices.Clone(m.Findings), func(f verifier.Finding) bool { return !isAboutPort(f) })
	if len(ports) == 0 {
		return nil
	}
	hidden := slices.DeleteFunc(p.known.newIn(ports), func(f verifier.Finding) bool {
		return f.Waiver == nil || f.Severity == verifier.Note
	})
	late := slices.DeleteFunc(ports, func(f verifier.Finding) bool { return !f.Fails })
	return append(late, hidden...)
}
