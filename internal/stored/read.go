package stored

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/a653verify/a653verify/arinc"
)

// MaxBytes is the size of the largest report that is read.
const MaxBytes = 512 << 20

const writeOne = "write one with verify --json"

// Parse reads a report of any release, and gives the defaults of what an earlier one leaves out.
func Parse(data []byte) (*Report, error) {
	var r Report
	if err := json.Unmarshal(data, &r); err != nil {
		return nil, fmt.Errorf("%sit is not a JSON report: %w; %s", lineOf(err, data), err, writeOne)
	}
	switch {
	case r.Version == 0 || r.Modules == nil:
		return nil, errors.New("it is JSON, but no report of a653verify; " + writeOne)
	case r.Version != firstVersion && r.Version != secondVersion:
		return nil, fmt.Errorf("its format version is %d, and only versions 1 and 2 are known; %s", r.Version, writeOne)
	}
	r.Analysis = max(r.Analysis, 1)
	for _, m := range r.Modules {
		if p := m.Platform; p != nil {
			p.Regulator = cmp.Or(p.Regulator, arinc.TimeTriggered)
			p.TransactionsPerEvent = max(p.TransactionsPerEvent, 1)
		}
	}
	return &r, nil
}

func lineOf(err error, data []byte) string {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return fmt.Sprintf("line %d: ", 1+bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")))
}

// Label is the schedule's name, else its identifier.
func (s Schedule) Label() string { return cmp.Or(s.Name, s.ID) }

// TaskLabel names a workload or, unless that is empty, one of its processes, as the tables do.
func TaskLabel(partition string, core *int, process string) string {
	if core != nil {
		partition += fmt.Sprintf(" (core %d)", *core)
	}
	if process != "" {
		partition += " / " + process
	}
	return partition
}
