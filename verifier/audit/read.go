package audit

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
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

var decimalText = regexp.MustCompile(`^[0-9]{1,20}(\.[0-9]{1,220})?$`)

// UnmarshalText admits no exponent, which could ask for a huge number.
func (d *decimal) UnmarshalText(text []byte) error {
	if !decimalText.Match(text) {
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
	var header struct {
		Version  int
		Analysis revision
	}
	if err := json.Unmarshal(data, &header); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
		}
		return nil, fmt.Errorf("it is not a JSON report: %w; write one with verify --json", err)
	}
	if header.Version != 1 && header.Version != 2 {
		return nil, fmt.Errorf("its format version is %d, and only versions 1 and 2 are known; "+
			"write it with this release of verify --json", header.Version)
	}
	if header.Analysis > currentRevision {
		return nil, fmt.Errorf("its analysis is of revision %d, and this release knows those up to %d; "+
			"audit it with the release that wrote it", header.Analysis, currentRevision)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := checkTokens(decoder, ""); err != nil {
		return nil, fmt.Errorf("%w: line %d: %w",
			ErrAltered, 1+bytes.Count(data[:decoder.InputOffset()], []byte("\n")), err)
	}
	var r Report
	if err := json.Unmarshal(data, &r.document); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrAltered, err)
	}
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

// checkTokens refuses numbers that are out of range, and repeated keys, of which
// another reader might take the other one.
func checkTokens(decoder *json.Decoder, key string) error {
	token, err := decoder.Token()
	switch t := token.(type) {
	case json.Number:
		n, err := strconv.ParseInt(t.String(), 10, 64)
		if err != nil || n < 0 || n > largest && !strings.HasSuffix(key, "span") {
			return fmt.Errorf("%s is %.40s, which is not a whole number within the limit of %d", key, t, int64(largest))
		}
	case json.Delim:
		for seen := map[string]bool{}; decoder.More(); {
			if t == '{' {
				name, _ := decoder.Token()
				key = strings.ToLower(strings.ToUpper(fmt.Sprint(name)))
				if seen[key] {
					return fmt.Errorf("the key %.40q is repeated", name)
				}
				seen[key] = true
			}
			if err := checkTokens(decoder, key); err != nil {
				return err
			}
		}
		_, err = decoder.Token()
	}
	return err
}
