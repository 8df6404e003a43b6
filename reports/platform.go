package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// platformPhrase names what the verdicts need, as the end of a sentence.
func platformPhrase(m *verifier.Module) string {
	p := m.Platform
	var features []string
	if slices.ContainsFunc(m.Schedules, func(s *verifier.Schedule) bool { return s.Skipped == "" && s.Policy != "" }) {
		features = append(features, "derived budgets")
	}
	if slices.ContainsFunc(m.Schedules, (*verifier.Schedule).HasQuietCores) {
		features = append(features, "quiet idle cores")
	}
	if len(p.Masters()) > 0 {
		features = append(features, phrase.Count(len(p.Masters()), "bus master"))
	}
	switch {
	case p.Regulator == arinc.NoRegulator && p.Cores == 1:
		return "on one core with " + phrase.And(append([]string{"no regulator"}, features...))
	case p.Regulator == arinc.NoRegulator:
		return "with " + phrase.And(append([]string{"no regulator"}, features...))
	case len(features) == 0:
		return fmt.Sprintf("under a %s regulator", p.Regulator)
	}
	return fmt.Sprintf("under a %s regulator with %s", p.Regulator, phrase.And(features))
}

func scheduleFacts(m *verifier.Module, s *verifier.Schedule) string {
	const mostListed = 16
	text := fmt.Sprintf("frame %v, %s", s.Frame, phrase.Count(s.Cores, "core"))
	if s.Skipped != "" {
		return text
	}
	p := m.Platform
	source := "budgets as given"
	if s.Policy != "" {
		source = string(s.Policy) + " budgets"
	}
	switch {
	case p.Regulator == arinc.NoRegulator:
		return text + ", no regulator"
	case p.IsTimeTriggered():
		return fmt.Sprintf("%s, %d transactions per %v, %s", text, p.Memory.Capacity(), p.RegulationPeriod, source)
	case s.Cores > mostListed:
		return fmt.Sprintf("%s, %s for each %v", text, source, p.RegulationPeriod)
	}
	budgets := strings.Join(list.Map(s.Memory[0].Budgets, phrase.Budget), " ")
	return fmt.Sprintf("%s, %s for each %v: %s", text, source, p.RegulationPeriod, budgets)
}
