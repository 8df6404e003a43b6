package reports

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/verifier"
)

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
		r.Budgets = list.Map(interval.Budgets, phrase.Budget)
		rows.Items = append(rows.Items, r)
		start = r.End
	}
	return rows
}
