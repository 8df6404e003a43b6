// Package plots renders the results of the experiment.
package plots

import (
	"bufio"
	_ "embed" // for the page
	"encoding/csv"
	"fmt"
	"html/template"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/a653verify/a653verify/memsched/experiment"
)

// Result is a study with its outcome.
type Result struct {
	experiment.Study
	Points []experiment.Point
}

// Results are at least one study, all of the same policies.
type Results []Result

// Mean is a policy's schedulable share, averaged over the utilizations.
func (r Result) Mean(policy experiment.Policy) string {
	var schedulable, sets int
	for _, p := range r.Points {
		if p.Policy == policy {
			schedulable += p.Schedulable
			sets += r.Sets
		}
	}
	return fmt.Sprintf("%.3f", float64(schedulable)/float64(sets))
}

// Line is a policy's curve, in a plot of 320 by 200.
func (r Result) Line(policy experiment.Policy) string {
	var points []string
	for _, p := range r.Points {
		if p.Policy == policy {
			points = append(points, fmt.Sprintf("%.1f,%.1f",
				(p.Utilization-0.1)*400, 200*float64(r.Sets-p.Schedulable)/float64(r.Sets)))
		}
	}
	return strings.Join(points, " ")
}

// decimal has at least two places.
func decimal(x float64) string {
	if text := strconv.FormatFloat(x, 'f', -1, 64); len(text) > len("0.00") {
		return text
	}
	return strconv.FormatFloat(x, 'f', 2, 64)
}

// CSV writes the count of schedulable sets at each point.
func (rs Results) CSV(w io.Writer) error {
	rows := [][]string{{"cores", "high_ratio", "utilization", "policy", "sets", "schedulable"}}
	for _, r := range rs {
		for _, p := range r.Points {
			rows = append(rows, []string{
				strconv.Itoa(r.Cores), decimal(r.HighRatio), decimal(p.Utilization), string(p.Policy),
				strconv.Itoa(r.Sets), strconv.Itoa(p.Schedulable),
			})
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Means writes a table of each study's mean schedulable shares.
func (rs Results) Means(w io.Writer) error {
	text := "mean schedulable share\ncores\thigh ratio\tsets\t"
	for _, policy := range rs[0].Policies {
		text += string(policy) + "\t"
	}
	for _, r := range rs {
		text += fmt.Sprintf("\n%d\t%s\t%d\t", r.Cores, decimal(r.HighRatio), r.Sets)
		for _, policy := range r.Policies {
			text += r.Mean(policy) + "\t"
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := io.WriteString(table, text+"\n"); err != nil {
		return err
	}
	return table.Flush()
}

//go:embed plots.html
var pageSource string

// HTML writes a page with a plot for each study.
func (rs Results) HTML(w io.Writer) error {
	page, err := template.New("plots").Funcs(template.FuncMap{"decimal": decimal}).Parse(pageSource)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := page.Execute(buffered, rs); err != nil {
		return err
	}
	return buffered.Flush()
}
