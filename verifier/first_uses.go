package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
)

// firstUses remembers where each key was first used.
type firstUses[K comparable] map[K]arinc.Position

// use returns the place of an earlier use. It ignores the zero key, and repeats
// that come from one element.
func (uses firstUses[K]) use(key K, at arinc.Position) (first arinc.Position, repeated bool) {
	var none K
	first, taken := uses[key]
	if !taken {
		uses[key] = at
	}
	return first, taken && key != none && first != at
}

func usedTwice(subject string, at, first arinc.Position) Finding {
	return Finding{
		Position: at, Message: subject + " is used twice; change one of them",
		Related: []Related{{first, "first used here"}},
	}
}

// identities are the identifiers and names of one kind of thing.
type identities struct {
	kind       string
	ids, names firstUses[string]
}

func newIdentities(kind string) identities {
	return identities{kind, firstUses[string]{}, firstUses[string]{}}
}

// repetition says what a thing shares with an earlier one.
type repetition int

const (
	neither repetition = iota
	byID
	byName
)

// identify records one more thing, and describes its repetition if there is one.
func (all identities) identify(id, name string, at arinc.Position) (Finding, repetition) {
	first, repeated := all.ids.use(id, at)
	if repeated {
		return usedTwice(fmt.Sprintf("the %s identifier %s", all.kind, id), at, first), byID
	}
	first, repeated = all.names.use(name, at)
	if repeated {
		return usedTwice(fmt.Sprintf("the %s name %q", all.kind, name), at, first), byName
	}
	return Finding{}, neither
}
