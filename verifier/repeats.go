package verifier

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
)

// repeats gathers the places of one mistake into one finding.
type repeats struct {
	Finding
	count int
}

// add describes only the first places, since there can be very many.
func (r *repeats) add(at arinc.Position, describe func() string) {
	const mostRelated = 5
	r.count++
	if r.count == 1 {
		r.Position = at
		r.Message = describe()
		return
	}
	repeat := Related{Position: at}
	if r.count <= phrase.MostPlaces {
		repeat.Message = describe()
	}
	r.Repeats = append(r.Repeats, repeat)
	if len(r.Related) < mostRelated && at != r.Position {
		r.Related = append(r.Related, Related{at, "also here"})
	}
}

// finding counts the further places by the noun.
func (r *repeats) finding(noun string) Finding {
	f := r.Finding
	if r.count > 1 {
		f.Message += " (and " + phrase.Count(r.count-1, "more "+noun) + ")"
	}
	return f
}

// mistakes keeps the repeats of each key, in the order of first use.
type mistakes[K comparable] struct {
	byKey   map[K]*repeats
	inOrder []*repeats
}

// of starts from the template if the key is new.
func (m *mistakes[K]) of(key K, template Finding) *repeats {
	if m.byKey == nil {
		m.byKey = map[K]*repeats{}
	}
	if m.byKey[key] == nil {
		m.byKey[key] = &repeats{Finding: template}
		m.inOrder = append(m.inOrder, m.byKey[key])
	}
	return m.byKey[key]
}

func (m *mistakes[K]) findings(noun string) []Finding {
	findings := make([]Finding, len(m.inOrder))
	for i, r := range m.inOrder {
		findings[i] = r.finding(noun)
	}
	return findings
}
