package app

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/cmd/internal/measure"
	"github.com/a653verify/a653verify/cmd/internal/output"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
	"github.com/a653verify/a653verify/internal/sheet"
)

func (s *session) importCommand() *cli.Command {
	return &cli.Command{
		Name: "import", ArgsUsage: "RUN...", Usage: "put the worst of measured runs into a sheet of workloads",
		Description: "Puts the worst time and count of runs of perf stat or RT-Bench into one row of a\n" +
			"sheet. Each run is one activation.\n" +
			"Example: a653verify import --partition map --margin 10% --out loads.csv run*.txt",
		Flags: []cli.Flag{
			textFlag("partition", "the `NAME` of the partition that was measured"),
			textFlag("process", "the `NAME` of the process, if only one was"),
			textFlag("schedule", "the `NAME` of the one schedule that the row is for"),
			textFlag("core", "the `NUMBER` of the one core that the row is for"),
			textFlag("events", "sum these `EVENTS`, or none (default: refills, write-backs)"),
			textFlag("margin", "add `PERCENT` to both figures"),
			fileFlag("out", "the sheet: a CSV `FILE`, which need not exist"),
		},
		Action: s.importRuns,
	}
}

// importRequest is the flags of import, checked.
type importRequest struct {
	key    rowKey
	events []string
	margin *big.Rat
	runs   []string
	out    string
}

var (
	percentText = regexp.MustCompile(`^(\d{1,6}(?:\.\d{1,6})?) ?%?$`)
	coreText    = regexp.MustCompile(`^\d{0,3}$`)
)

func importRequestOf(c *cli.Context) (importRequest, error) {
	flag := func(name string) string { return strings.TrimSpace(c.String(name)) }
	r := importRequest{
		key:    rowKey{flag("partition"), flag("process"), flag("schedule"), arinc.NormalID(flag("core"))},
		events: measure.SplitEvents(flag("events")), margin: new(big.Rat),
		runs: distinctFiles(expandPatterns(c.Args().Slice())), out: c.String("out"),
	}
	margin := percentText.FindStringSubmatch(flag("margin"))
	switch {
	case r.key.partition == "" || r.out == "" || len(r.runs) == 0:
		return r, errors.New("import needs --partition, --out and at least one RUN")
	case !coreText.MatchString(r.key.core):
		return r, fmt.Errorf("--core is %q; give a number, counting from 0", flag("core"))
	case c.IsSet("events") && len(r.events) == 0, len(r.events) > 1 && slices.Contains(r.events, measure.NoEvents):
		return r, fmt.Errorf("--events is %q; give names with commas between them, or none", flag("events"))
	case c.IsSet("margin") && margin == nil:
		return r, fmt.Errorf("--margin is %q; give a percentage of 0 or more, such as 10%%", flag("margin"))
	case margin != nil && strings.Contains(margin[1], ".") && !strings.HasSuffix(margin[0], "%"):
		return r, fmt.Errorf("--margin is %q, which could be a factor; give a percentage with its %%", margin[0])
	case margin != nil:
		r.margin.SetString(margin[1])
	}
	return r, nil
}

func (s *session) importRuns(c *cli.Context) error {
	r, err := importRequestOf(c)
	if err != nil {
		return usageError(c, err, false)
	}
	targets, err := destinationsOf(c, "out")
	if err != nil {
		return err
	}
	if err := refuseInputs(targets["out"], r.runs); err != nil {
		return err
	}
	worst, err := worstOf(r)
	if err != nil {
		return err
	}
	cells, err := r.cellsOf(worst)
	if err != nil {
		return err
	}
	edit, err := editSheet(targets["out"], r.key, cells)
	if err != nil {
		return err
	}
	if err := output.Write(s.stdout, output.Bytes(targets["out"], edit.contents)); err != nil {
		return err
	}
	r.describe(s.console(targets), worst, edit)
	return nil
}

func worstOf(r importRequest) (measure.Worst, error) {
	var worst measure.Worst
	for _, path := range r.runs {
		raw, err := regular.ReadString(path, measure.MaxBytes)
		if err != nil {
			return worst, fmt.Errorf("cannot read %s: %w", path, err)
		}
		if err := worst.Read(path, raw, r.events); err != nil {
			return worst, err
		}
	}
	return worst, nil
}

func (r importRequest) cellsOf(worst measure.Worst) ([]sheet.Cell, error) {
	var cells []sheet.Cell
	for column, figure := range []measure.Figure{worst.Nanoseconds, worst.Count} {
		if figure.Value == nil {
			continue
		}
		name, value := []sheet.Column{sheet.Execution, sheet.Transactions}[column], figure.WithMargin(r.margin)
		if !value.IsInt64() || value.Int64() > arinc.MaxCount {
			return nil, fmt.Errorf("%s: its %s, %v, exceeds the limit of %d; measure one activation",
				figure.Place, name, value, int64(arinc.MaxCount))
		}
		cells = append(cells, sheet.Cell{Column: name, Value: value.String()})
	}
	return append(cells, sheet.Cell{Column: sheet.Source, Value: r.sourceOf(worst)}), nil
}

// unsafeInNote matches what could end a cell, or start a formula, in a spreadsheet with another separator.
var unsafeInNote = regexp.MustCompile(`[^\x20-\x7E]|[;|"=@]|,\s*[+-]`)

// sourceOf starts with the word by which reports know a measured figure. It is in ASCII, which every
// sheet's encoding has.
func (r importRequest) sourceOf(worst measure.Worst) string {
	const mostNamed = 3
	files := strings.Join(r.runs[:min(len(r.runs), mostNamed)], " ")
	if len(r.runs) > mostNamed {
		files += " and " + phrase.Count(len(r.runs)-mostNamed, "more file")
	}
	parts := []string{fmt.Sprintf("measured: the worst of %s of %s in %s",
		phrase.Count(worst.Runs, "run"), phrase.And(worst.Tools), files)}
	parts = append(parts, worst.Events...)
	if worst.Count.Value == nil {
		parts = append(parts, "time only")
	}
	if len(worst.Gaps) > 0 {
		parts = append(parts, "without "+phrase.And(worst.Gaps))
	}
	if r.margin.Sign() > 0 {
		parts = append(parts, "margin "+exactText(r.margin)+"%")
	}
	return unsafeInNote.ReplaceAllString(strings.Join(parts, ", "), "_")
}

func exactText(number *big.Rat) string {
	places, _ := number.FloatPrec()
	return number.FloatString(places)
}

func (r importRequest) describe(w io.Writer, worst measure.Worst, edit sheetEdit) {
	none := new(big.Rat)
	say(w, "read %s of %s", phrase.Count(worst.Runs, "run"), phrase.And(worst.Tools))
	say(w, "worst time:  %v at %s (%s)", arinc.Duration(worst.Nanoseconds.WithMargin(none).Int64()),
		worst.Nanoseconds.Place, phrase.And(worst.Clocks))
	if worst.Count.Value != nil {
		say(w, "worst count: %v at %s (%s)", worst.Count.WithMargin(none), worst.Count.Place, phrase.And(worst.Events))
	}
	if len(worst.Gaps) > 0 {
		say(w, "warning: the count leaves out %s; cover that with --margin, or count it", phrase.And(worst.Gaps))
	}
	if strings.Contains(strings.Join(worst.Events, " "), "cache-misses") {
		say(w, "warning: on arm64, cache-misses counts the first-level cache; use l2d_cache_refill and l2d_cache_wb")
	}
	figures := "Execution " + arinc.Duration(worst.Nanoseconds.WithMargin(r.margin).Int64()).String()
	if worst.Count.Value != nil {
		figures += ", Transactions " + worst.Count.WithMargin(r.margin).String()
	}
	if r.margin.Sign() > 0 {
		figures += " with a margin of " + exactText(r.margin) + "%"
	}
	say(w, "%s:%d: %s %v: %s", r.out, edit.line, edit.verb(), r.key, figures+edit.formerFigures())
	for _, note := range edit.notes {
		say(w, "note: %s", note)
	}
}
