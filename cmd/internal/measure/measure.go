// Package measure takes the worst time and the worst count from the files that perf stat and
// RT-Bench write. It refuses whatever is no upper bound on its own run.
package measure

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/charset"
)

// Limits on one file.
const (
	MaxBytes     = 64 << 20
	maxLineBytes = 64 << 10
	maxEvents    = 1024 // that differ, in one run
)

// NoEvents asks for the time alone, if it is the only event.
const NoEvents = "none"

// Worst is the most that any run took. Its time and its count can be of different runs.
type Worst struct {
	Nanoseconds, Count Figure
	Runs               int
	// Tools, Clocks and Events say, without repeats, what the figures were read from.
	Tools, Clocks, Events []string
	// Gaps are what the figures leave out.
	Gaps []string
}

// Figure is a value with the place of its run. The value is nil if there is none.
type Figure struct {
	Value *big.Rat
	Place string
}

func (f *Figure) raise(value *big.Rat, at place) {
	if value != nil && (f.Value == nil || value.Cmp(f.Value) > 0) {
		*f = Figure{value, at.String()}
	}
}

// WithMargin adds a percentage to the value, and rounds up.
func (f Figure) WithMargin(percent *big.Rat) *big.Int {
	factor := new(big.Rat).Quo(percent, big.NewRat(100, 1))
	factor.Add(factor, big.NewRat(1, 1))
	exact := factor.Mul(factor, f.Value)
	whole := new(big.Int).Quo(exact.Num(), exact.Denom())
	if !exact.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	return whole
}

// run is one execution of the measured program, or one job of a benchmark.
type run struct {
	place
	nanoseconds, count *big.Rat
	tool, clock        string
	events             string
	gaps               []string
}

func (w *Worst) add(r run) {
	w.Runs++
	w.Nanoseconds.raise(r.nanoseconds, r.place)
	w.Count.raise(r.count, r.place)
	w.Tools = withOnce(w.Tools, r.tool)
	w.Clocks = withOnce(w.Clocks, r.clock)
	w.Events = withOnce(w.Events, r.events)
	for _, gap := range r.gaps {
		w.Gaps = withOnce(w.Gaps, gap)
	}
}

func withOnce(list []string, item string) []string {
	const most = 16
	if item == "" || len(list) == most || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// place is a line of a file, or the whole file if that is 0.
type place struct {
	file string
	line int
}

func (p place) String() string {
	if p.line == 0 {
		return p.file
	}
	return fmt.Sprintf("%s:%d", p.file, p.line)
}

func (p place) errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %s", p, fmt.Sprintf(format, args...))
}

// Read adds the runs of a file. It sums the named events or, without any, those that it knows.
func (w *Worst) Read(path, raw string, events []string) error {
	text, _, err := charset.Decode(raw)
	if err != nil {
		return place{file: path}.errorf("%v", err)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	var reader lineReader = newPerfReader(events, w.add)
	if strings.Contains(text, jobTimeColumn) {
		reader = &jobReader{events: events, take: w.add}
	}
	at, runsBefore := place{file: path}, w.Runs
	for line := range strings.Lines(text) {
		at.line++
		if len(line) > maxLineBytes {
			return at.errorf("the line exceeds the limit of %d KiB; name the output of perf stat or RT-Bench",
				maxLineBytes>>10)
		}
		if err := reader.read(strings.TrimSpace(line), at); err != nil {
			return err
		}
	}
	err = reader.finish()
	if w.Runs == runsBefore {
		err = cmp.Or(err, place{file: path}.errorf("it holds no run of perf stat and no job of RT-Bench; "+
			"perf needs -o to write a file, and a comma, a semicolon or a tab for -x, as in %s", perfCommand))
	}
	return err
}

// lineReader is a tool's format.
type lineReader interface {
	read(line string, at place) error
	finish() error
}

// decimalOf reads digits with a point for a fraction.
func decimalOf(text string) (*big.Rat, bool) {
	const longest = 40
	whole, fraction, _ := strings.Cut(text, ".")
	if whole == "" || len(text) > longest || strings.Trim(whole+fraction, "0123456789") != "" {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

var nanosecondsInASecond = big.NewRat(1e9, 1)
