package verifier

import (
	"cmp"

	"github.com/a653verify/a653verify/arinc"
)

// scheduleIndex finds schedules the way a timing file names them: by name, else
// by identifier.
type scheduleIndex struct {
	byName map[string][]*boundSchedule
	byID   map[string]*boundSchedule
	labels []string
}

func indexSchedules(schedules []*boundSchedule) scheduleIndex {
	index := scheduleIndex{byName: map[string][]*boundSchedule{}, byID: map[string]*boundSchedule{}}
	for _, s := range schedules {
		index.byName[s.Name] = append(index.byName[s.Name], s)
		index.byID[s.ID] = cmp.Or(index.byID[s.ID], s)
		index.labels = append(index.labels, s.Label())
	}
	return index
}

// find returns nil for the empty name, which stands for all.
func (index scheduleIndex) find(written string, at arinc.Position) (*boundSchedule, *arinc.Error) {
	named, numbered := index.byName[written], index.byID[arinc.NormalID(written)]
	switch {
	case written == "":
		return nil, nil
	case len(named) > 1:
		return nil, refusal(at, "%d schedules are named %q; give the identifier of the one that is meant",
			len(named), written)
	case len(named) == 1:
		return named[0], nil
	case numbered != nil:
		return numbered, nil
	}
	return nil, unknown(at, "the module has no schedule", written, index.labels)
}
