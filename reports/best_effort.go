package reports

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

func kindOf(b verifier.BestEffort) string {
	if b.Process != nil {
		return "background"
	}
	return "best effort"
}

func whyUnproved(b verifier.BestEffort) string { return kindOf(b) + ", so nothing is proved for it" }

// bestEffortPhrase is empty for a module without such work. It counts each once, in
// however many schedules it runs.
func bestEffortPhrase(m *verifier.Module) string {
	partitions, processes := map[*arinc.Partition]bool{}, map[string]bool{}
	for _, s := range m.Schedules {
		for _, b := range s.BestEffort {
			if b.Process == nil {
				partitions[b.Partition] = true
			} else {
				processes[b.Label()] = true
			}
		}
	}
	var parts []string
	if len(partitions) > 0 {
		parts = append(parts, phrase.Count(len(partitions), "best-effort partition"))
	}
	if len(processes) > 0 {
		parts = append(parts, phrase.Count(len(processes), "background process"))
	}
	if parts == nil {
		return ""
	}
	return phrase.And(parts) + " not proved"
}
