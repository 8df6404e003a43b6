package reports

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"sync"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

// These keep the page of a very large module quick. It says what it leaves out.
const (
	htmlExplanations = 1200 // in the whole page
	htmlRows         = 3000 // in one table
	htmlLabels       = 3000 // in one timeline
)

var (
	//go:embed page/page.html
	pageSource string
	//go:embed page/page.css
	pageStyle string
	//go:embed page/page.js
	pageScript string

	pageTemplate = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Funcs(template.FuncMap{"text": visible}).Parse(pageSource))
	})
)

// HTML writes one page that needs no network, and no JavaScript to be read.
func HTML(w io.Writer, r *verifier.Result, o Options) error {
	scriptHash := sha256.Sum256([]byte(pageScript))
	p := page{
		Version: r.Version, Strict: r.Strict, Style: template.CSS(pageStyle), Script: template.JS(pageScript),
		ScriptHash: base64.StdEncoding.EncodeToString(scriptHash[:]),
	}
	p.Shown, p.Counts = overall(r)
	var schedules int
	for _, m := range r.Modules {
		schedules += len(m.Schedules)
	}
	for i, m := range r.Modules {
		view := moduleViewOf(m, fmt.Sprint("m", i), htmlExplanations/max(schedules, 1))
		view.Changes = changesViewOf(m, o)
		p.Modules = append(p.Modules, view)
		p.Tightest = tighterRow(p.Tightest, view.Tightest)
	}
	p.Modules = worstFirst(p.Modules, func(v moduleView) shownVerdict { return v.Shown })
	p.NotVerified = notVerifiedSentence(o)
	p.Overview = len(r.Modules) > 1 || schedules > 1
	buffered := bufio.NewWriter(w)
	if err := pageTemplate().Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}

type page struct {
	Version, Counts, ScriptHash string
	NotVerified                 string
	Strict, Overview            bool
	Shown                       shownVerdict
	Tightest                    *linkedRow
	Modules                     []moduleView
	Style                       template.CSS
	Script                      template.JS
}

type moduleView struct {
	*verifier.Module
	ID, Title, Dialect, Spans, Counts string
	Needs                             string // the platform, if spans were checked
	Shown                             shownVerdict
	Tightest                          *linkedRow
	Schedules                         []scheduleView
	Findings                          clipped[verifier.Finding]
	Skipped                           int
	// Cause is the first finding that fails it, unless that is a miss. Its findings then come first.
	Cause       *verifier.Finding
	CausePhrase string
	Changes     *changesView
}

type scheduleView struct {
	*verifier.Schedule
	ID, Facts, Count     string
	Shown                shownVerdict
	Processes, Published bool
	WholePeriods         bool
	Timeline             timeline
	Tightest             *linkedRow
	Worst, All           clipped[linkedRow]
	Unchecked            clipped[uncheckedRow]
	Chains               clipped[chainView]
	Budgets              clipped[budgetRow]
	Explanations         []explanationView
	ExplainedOfHowMany   string
}

// clipped is the part of a list that is shown.
type clipped[T any] struct {
	Items []T
	More  int
}

func clip[From, To any](items []From, most int, convert func(From) To) clipped[To] {
	shown := items[:min(len(items), most)]
	return clipped[To]{list.Map(shown, convert), len(items) - len(shown)}
}

func same[T any](item T) T { return item }

type linkedRow struct {
	row
	Link, File string
	Source     arinc.Origin // if its figures are measured
	growth     float64
}

func measuredSource(t *verifier.Task) arinc.Origin {
	switch {
	case !t.IsMeasured():
		return ""
	case t.Process != nil && t.Process.Source.IsMeasured():
		return t.Process.Source
	}
	return t.Workload.Source
}

// tighterRow prefers the first of equals. Either may be nil.
func tighterRow(a, b *linkedRow) *linkedRow {
	if a == nil || b != nil && b.growth < a.growth {
		return b
	}
	return a
}

type uncheckedRow struct{ Label, Reason string }

type budgetRow struct {
	Start, End arinc.Duration
	Budgets    []string
}

func moduleViewOf(m *verifier.Module, id string, explanations int) moduleView {
	v := moduleView{
		Module:      m,
		ID:          id,
		Title:       filepath.Base(m.File),
		Shown:       shownVerdictOf(m),
		Spans:       sentence(verdictSentence(m)),
		Counts:      findingCounts(m),
		CausePhrase: causePhrase(m),
		Findings:    clip(m.Findings, htmlRows, same),
	}
	if module := m.Input.Module; module != nil {
		v.Title = cmp.Or(module.Name, v.Title)
		v.Dialect = string(module.Dialect)
	}
	if failing := causes(m); len(failing) > 0 {
		v.Cause = &failing[0]
	}
	if m.Tightest() != nil {
		v.Needs = platformPhrase(m)
	}
	for _, c := range m.Checks {
		if c.Outcome == verifier.CheckSkipped {
			v.Skipped++
		}
	}
	for i, s := range m.Schedules {
		view := scheduleViewOf(m, s, fmt.Sprint(id, "s", i), max(explanations, 1))
		v.Schedules = append(v.Schedules, view)
		v.Tightest = tighterRow(v.Tightest, view.Tightest)
	}
	return v
}

func scheduleViewOf(m *verifier.Module, s *verifier.Schedule, id string, explanations int) scheduleView {
	total, failing := countActivations(s)
	v := scheduleView{
		Schedule:  s,
		ID:        id,
		Facts:     scheduleFacts(m, s),
		Shown:     passes,
		Processes: hasProcesses(s),
		Count:     phrase.Count(total, "activation"),
	}
	hasOutcome := func(outcome verifier.Outcome) bool {
		return slices.ContainsFunc(s.Chains, func(c *verifier.Chain) bool { return c.Outcome == outcome })
	}
	if failing > 0 || hasOutcome(verifier.CheckFailed) {
		v.Shown = fails
	} else if s.Skipped != "" || len(s.Unchecked) > 0 || total == 0 || hasOutcome(verifier.CheckSkipped) {
		v.Shown = unchecked
	}
	all := make([]*verifier.Activation, 0, total)
	for _, t := range s.Tasks {
		for i := range t.Activations {
			all = append(all, &t.Activations[i])
		}
	}
	links := map[*verifier.Activation]string{}
	for i, a := range chooseExplained(all, explanations) {
		links[a] = fmt.Sprint(id, "a", i)
		v.Explanations = append(v.Explanations, explanationViewOf(m, a, links[a], i == 0))
	}
	if len(links) < total {
		v.ExplainedOfHowMany = fmt.Sprintf("%d of the %d", len(links), total)
	}
	linked := func(r row, a *verifier.Activation) linkedRow {
		return linkedRow{r, links[a], m.File, measuredSource(a.Task), a.Growth}
	}
	tasks := tightestFirst(s.Tasks)
	v.Worst = clip(tasks, htmlRows, func(t *verifier.Task) linkedRow { return linked(worstRow(m, t), t.Worst) })
	v.All = clip(all, htmlRows, func(a *verifier.Activation) linkedRow { return linked(rowOf(m.Platform, a), a) })
	if len(tasks) > 0 {
		v.Tightest = &v.Worst.Items[0]
	}
	if s.Skipped == "" {
		v.Unchecked = clip(uncheckedRows(s), htmlRows, same)
		v.Published = slices.ContainsFunc(all, func(a *verifier.Activation) bool {
			return hasOtherPublishedSpan(m.Platform, a)
		})
		v.WholePeriods = m.Platform.IsTimeTriggered()
		v.Worst.Items = withPublished(v.Worst.Items, v.Published)
		v.All.Items = withPublished(v.All.Items, v.Published)
	}
	if s.Skipped == "" && m.Platform.Regulator != arinc.NoRegulator {
		v.Budgets = budgetRows(m, s)
	}
	v.Timeline = timelineOf(m, s, links)
	v.addChains(s, explanations, failing > 0)
	return v
}

// withPublished empties the cells of that column if the table has none.
func withPublished(rows []linkedRow, hasColumn bool) []linkedRow {
	for i := range rows {
		if !hasColumn {
			rows[i].Published = ""
		}
	}
	return rows
}

func uncheckedRows(s *verifier.Schedule) []uncheckedRow {
	rows := list.Map(s.Unchecked, func(u verifier.Unchecked) uncheckedRow {
		return uncheckedRow{u.Partition.Label(), u.Reason}
	})
	for _, b := range s.BestEffort {
		rows = append(rows, uncheckedRow{b.Label(), whyUnproved(b)})
	}
	return rows
}

// addChains puts those that do not pass first. The first is selected if it fails and no
// activation does, or if there are no activations.
func (v *scheduleView) addChains(s *verifier.Schedule, most int, hasMisses bool) {
	rank := map[shownVerdict]int{fails: 0, unchecked: 1, passes: 2}
	chains := slices.SortedStableFunc(slices.Values(s.Chains), func(a, b *verifier.Chain) int {
		return cmp.Compare(rank[chainVerdict(a)], rank[chainVerdict(b)])
	})
	v.Chains.More = max(len(chains)-most, 0)
	for i, c := range chains[:len(chains)-v.Chains.More] {
		v.Chains.Items = append(v.Chains.Items, chainViewOf(s, c, &v.Timeline, fmt.Sprint(v.ID, "c", i)))
	}
	v.Timeline.Chains = v.Chains.Items
	if len(chains) == 0 || len(v.Explanations) > 0 && (hasMisses || chainVerdict(chains[0]) != fails) {
		return
	}
	v.Chains.Items[0].First = true
	if len(v.Explanations) > 0 {
		v.Explanations[0].First = false
	}
}

// tightestFirst keeps a workload's processes together, since they share their headroom.
func tightestFirst(tasks []*verifier.Task) []*verifier.Task {
	least := map[*arinc.Workload]float64{}
	for _, t := range tasks {
		if growth, seen := least[t.Workload]; !seen || t.Worst.Growth < growth {
			least[t.Workload] = t.Worst.Growth
		}
	}
	return slices.SortedStableFunc(slices.Values(tasks), func(a, b *verifier.Task) int {
		return cmp.Or(cmp.Compare(least[a.Workload], least[b.Workload]), cmp.Compare(a.Worst.Growth, b.Worst.Growth))
	})
}

// chooseExplained puts each task's worst activation first, and within either
// group the tightest.
func chooseExplained(all []*verifier.Activation, most int) []*verifier.Activation {
	group := func(a *verifier.Activation) int {
		if a == a.Task.Worst {
			return 0
		}
		return 1
	}
	chosen := slices.Clone(all)
	slices.SortStableFunc(chosen, func(a, b *verifier.Activation) int {
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(a.Growth, b.Growth))
	})
	return chosen[:min(len(chosen), most)]
}

func budgetRows(m *verifier.Module, s *verifier.Schedule) clipped[budgetRow] {
	rows := clipped[budgetRow]{}
	var start arinc.Duration
	for i, interval := range s.Memory {
		if i*s.Cores >= htmlRows {
			rows.More = len(s.Memory) - i
			break
		}
		r := budgetRow{Start: start, End: start + m.Platform.Duration(interval.Periods)}
		for _, budget := range interval.Budgets {
			r.Budgets = append(r.Budgets, budgetText(budget))
		}
		rows.Items = append(rows.Items, r)
		start = r.End
	}
	return rows
}
