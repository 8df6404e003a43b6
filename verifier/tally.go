package verifier

import "github.com/a653verify/a653verify/arinc"

// tally gathers repeats of one mistake into one finding.
type tally struct {
	Finding
	count int
}

func (t *tally) add(at arinc.Position, describe func() string) {
	const mostRelated = 5
	switch t.count++; {
	case t.count == 1:
		t.Position, t.Message = at, describe()
	case len(t.Related) < mostRelated && at != t.Position:
		t.Related = append(t.Related, Related{at, "also here"})
	}
}

func (t *tally) finding(noun string) Finding {
	f := t.Finding
	if t.count > 1 {
		f.Message += " (and " + countOf(t.count-1, "more "+noun) + ")"
	}
	return f
}

// tallies keeps one tally for each key, in the order of first use.
type tallies[K comparable] struct {
	byKey   map[K]*tally
	inOrder []*tally
}

func (ts *tallies[K]) of(key K, template Finding) *tally {
	if ts.byKey == nil {
		ts.byKey = map[K]*tally{}
	}
	if ts.byKey[key] == nil {
		ts.byKey[key] = &tally{Finding: template}
		ts.inOrder = append(ts.inOrder, ts.byKey[key])
	}
	return ts.byKey[key]
}
