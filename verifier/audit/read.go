package audit

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
)

const (
	// MaxBytes is the size of the largest report that is read.
	MaxBytes = 512 << 20

	// largest bounds every figure but a span, which keeps sums far from overflow.
	largest = 1_000_000_000_000_000
)

func inRange(n int64) bool { return n >= 0 && n <= largest }

// decimal is an exact time in nanoseconds.
type decimal struct{ big.Rat }

var decimalText = regexp.MustCompile(`^[0-9]{1,20}(\.[0-9]+)?$`)

// UnmarshalText admits no exponent, which could ask for a huge number.
func (d *decimal) UnmarshalText(text []byte) error {
	const longest = 250
	if len(text) > longest || !decimalText.Match(text) {
		return fmt.Errorf("%.40q is not a decimal number of nanoseconds", text)
	}
	d.SetString(string(text))
	return nil
}

// ErrAltered marks a report that is JSON, but that no verification can have
// written.
var ErrAltered = errors.New("the report was altered")

// Parse reads a report.
func Parse(data []byte) (*Report, error) {
	data = bytes.TrimPrefix(data, []byte("\xEF\xBB\xBF"))
	var decoded decodedDocument
	fault := json.Unmarshal(data, &decoded)
	if err := checkHeader(data, decoded.document, fault); err != nil {
		return nil, err
	}
	if offset, err := checkText(data); err != nil {
		return nil, fmt.Errorf("%w: line %d: %w", ErrAltered, lineAt(data, offset), err)
	}
	if fault != nil {
		return nil, fmt.Errorf("%w: %w", ErrAltered, fault)
	}
	r := Report{decoded.whole()}
	r.Analysis = max(r.Analysis, firstRevision)
	for _, m := range r.Modules {
		isOld := r.Version == 1 || r.Analysis == firstRevision
		if isOld && m.Platform != nil && m.Platform.needsSecondVersion() {
			return nil, fmt.Errorf("%w: its version cannot express the platform of %s", ErrAltered, m.File)
		}
		if isOld && slices.ContainsFunc(m.Schedules, schedule.needsSecondVersion) {
			return nil, fmt.Errorf("%w: its version cannot express the chains or the work of %s", ErrAltered, m.File)
		}
	}
	return &r, nil
}

// decodedDocument holds its activations by pointer, since the decoder would otherwise copy a long list
// again and again as it grows.
type decodedDocument struct {
	document
	Modules []struct {
		module
		Schedules []struct {
			schedule
			Activations []*activation
		}
	}
}

func (d decodedDocument) whole() document {
	for _, m := range d.Modules {
		for _, s := range m.Schedules {
			s.schedule.Activations = make([]activation, len(s.Activations))
			for i, a := range s.Activations {
				s.schedule.Activations[i] = *cmp.Or(a, &activation{})
				s.Activations[i] = nil
			}
			m.module.Schedules = append(m.module.Schedules, s.schedule)
		}
		d.document.Modules = append(d.document.Modules, m.module)
	}
	return d.document
}

// checkHeader tells a file that is no report of a known version from one that was altered. It reads the
// header again if reading the whole had a fault.
func checkHeader(data []byte, whole document, fault error) error {
	header := struct {
		Version  int
		Analysis revision
	}{whole.Version, whole.Analysis}
	if fault != nil {
		fault = json.Unmarshal(data, &header)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](fault); ok {
		fault = fmt.Errorf("line %d: %w", lineAt(data, int(syntax.Offset)), fault)
	}
	switch {
	case fault != nil:
		return fmt.Errorf("it is not a JSON report: %w; write one with verify --json", fault)
	case header.Version != 1 && header.Version != 2:
		return fmt.Errorf("its format version is %d, and only versions 1 and 2 are known; "+
			"write it with this release of verify --json", header.Version)
	case header.Analysis > currentRevision:
		return fmt.Errorf("its analysis is of revision %d, and this release knows those up to %d; "+
			"audit it with the release that wrote it", header.Analysis, currentRevision)
	}
	return nil
}

func lineAt(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }
