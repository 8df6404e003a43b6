package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// shown has a plan's windows, in milliseconds.
func shown(made Plan) string {
	var windows []string
	for _, w := range made.After.Schedules[0].Windows {
		windows = append(windows, fmt.Sprintf("%s %v+%v", w.Partition.Label(), w.Start, w.Duration))
	}
	return strings.ReplaceAll(strings.Join(windows, ", "), "ms", "")
}

const asItIs = "control 0+4, control 20+4, logger 4+10, logger 24+6, camera 0+40"

func TestAPlanChangesAsLittleAsItCan(t *testing.T) {
	percent := func(headroom float64) func(*Request) { return func(r *Request) { r.Headroom = &headroom } }
	rearrange := func(r *Request) { r.Rearrange = true }
	for name, c := range map[string]struct {
		edits   []string
		option  func(*Request)
		windows string
		budgets string
	}{
		"what passes stays, however tightly": {[]string{`"3ms"`, `"3.95ms"`}, rearrange, asItIs, "300 700"},
		"a window takes a tenth more than it needs, and pushes the next into idle time": {
			[]string{`"3ms"`, `"5ms"`}, nil,
			"control 0+5.5, control 20+5.5, logger 5.5+10, logger 25.5+6, camera 0+40", "300 700",
		},
		"without idle time, the next gives what it can spare": {
			[]string{`"3ms"`, `"12ms"`}, nil,
			"control 0+13.2, control 20+13.2, logger 13.2+6.8, logger 33.2+6, camera 0+40", "300 700",
		},
		"a window takes as much more as is asked": {
			[]string{`"3ms"`, `"5ms"`}, percent(0), "control 0+5, control 20+5, logger 5+10, logger 25+6, camera 0+40",
			"300 700",
		},
		"headroom that is asked for is for those that pass too": {
			nil, percent(50), "control 0+4.5, control 20+4.5, logger 4.5+10, logger 24.5+6, camera 0+40", "212 788",
		},
		"one of several windows grows, into idle time": {
			[]string{`"10ms"`, `"17ms"`}, nil, "control 0+4, control 20+4, logger 4+10, logger 24+8.7, camera 0+40",
			"300 700",
		},
		"the window before a process's deadline is the one that grows": {
			[]string{`Execution="10ms" Transactions="0"/>`, `><Process Name="p" Period="40ms" Deadline="16ms" ` +
				`Priority="1" Execution="11ms" Transactions="0"/></Workload>`},
			nil, "control 0+4, control 20+4, logger 4+12.1, logger 24+6, camera 0+40", "300 700",
		},
		"budgets move before windows do, and no further than they must": {
			[]string{`"200000"`, `"290000"`}, nil, asItIs, "175 825", // 1.1 × 300,000 slots in 400 periods
		},
	} {
		r, _ := request(t, "classic.xml", true, c.edits...)
		if c.option != nil {
			c.option(&r)
		}
		made, err := Make(r)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got := shown(made); got != c.windows || !strings.Contains(string(made.Timing), `Budgets="`+c.budgets+`"`) {
			t.Errorf("%s:\n%s\nwant\n%s\n%s", name, got, c.windows, made.Timing)
		}
	}
}

func TestMaximiseEvensTheHeadroomOut(t *testing.T) {
	r, _ := request(t, "classic.xml", true, `"200000"`, `"1000"`)
	r.Maximise = true
	made, err := Make(r)
	if err != nil {
		t.Fatal(err)
	}
	// Core 0 has 16ms of work in 40.
	if growth := made.After.Tightest().Growth; growth < 2.45 {
		t.Errorf("the work can grow %v times in %s", growth, shown(made))
	}
}

type steps []string

func (s *steps) Step(description string) { *s = append(*s, description) }

func TestASearchSaysWhatItIsDoing(t *testing.T) {
	var told steps
	r, _ := request(t, "classic.xml", true, `"3ms"`, `"5ms"`)
	r.Progress = &told
	if _, err := Make(r); err != nil || !slices.Contains(told, "looking for windows with 10.0% headroom") {
		t.Errorf("error %v after %q", err, told)
	}
}
