package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
)

// speller suggests the name that was meant. It stops after a while, since each
// suggestion reads every candidate.
type speller struct{ comparisons int }

func (s *speller) nearest(name string, candidates []string) string {
	const mostComparisons = 200_000
	s.comparisons += len(candidates)
	if s.comparisons > mostComparisons {
		return ""
	}
	return arinc.Nearest(name, candidates)
}

// wayOut suggests the nearest candidate, or else gives the general advice.
func (s *speller) wayOut(name string, candidates []string, advice string) string {
	if meant := s.nearest(name, candidates); meant != "" {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return advice
}
