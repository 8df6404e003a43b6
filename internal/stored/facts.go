package stored

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/internal/regular"
)

// subject is something that the inputs state, with its attributes. They are named as in a
// timing file, and one that is left out is empty.
type subject struct {
	name       string
	attributes []attribute
}

type attribute struct{ name, value string }

const releases = "releases"

// exactTime shows decimal nanoseconds as a timing file would.
func exactTime(nanoseconds string) string {
	if whole, err := strconv.ParseInt(nanoseconds, 10, 64); err == nil {
		return arinc.Duration(whole).String()
	}
	if nanoseconds == "" {
		return ""
	}
	return nanoseconds + "ns"
}

func optional[T ~int | ~int64](value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprint(*value)
}

func unlessZero[T comparable](value T) string {
	var zero T
	if value == zero {
		return ""
	}
	return fmt.Sprint(value)
}

func (m Module) subjects() []subject {
	var all []subject
	for _, p := range m.Partitions {
		all = append(all, subject{fmt.Sprintf("partition %q", p.Name), []attribute{{"identifier", p.ID}}})
	}
	p := m.Platform
	if p == nil {
		return all
	}
	all = append(all, subject{"the platform", []attribute{
		{"Regulator", string(p.Regulator)}, {"Cores", strconv.Itoa(p.Cores)},
		{"RegulationPeriod", unlessZero(p.RegulationPeriod)}, {"TransactionLatency", exactTime(p.Latency)},
		{"PeriodOverhead", exactTime(p.PeriodOverhead)}, {"WindowOverhead", exactTime(p.WindowOverhead)},
		{"WindowTransactions", unlessZero(p.WindowTransactions)}, {"MinimumBudget", fmt.Sprint(p.MinimumBudget)},
		{"StallModel", p.StallModel}, {"Overshoot", unlessZero(p.Overshoot)},
		{"TransactionsPerEvent", fmt.Sprint(p.TransactionsPerEvent)},
		{"quiet idle cores", fmt.Sprint(p.QuietIdleCores)}, {"latency left out", fmt.Sprint(p.LatencyLeftOut)},
	}})
	for _, master := range p.Masters {
		all = append(all, subject{fmt.Sprintf("master %q", master.Name), []attribute{
			{"Transactions", optional(master.Transactions)}, {"Period", unlessZero(master.Period)},
		}})
	}
	return all
}

// workSubjects are those of a schedule that was analysed.
func (s Schedule) workSubjects() []subject {
	var all []subject
	add := func(kind, label string, attributes ...attribute) {
		all = append(all, subject{fmt.Sprintf("%s %q", kind, label), attributes})
	}
	for _, w := range s.Workloads {
		add("the workload of", TaskLabel(w.Partition, w.Core, ""),
			attribute{"Execution", exactTime(w.Execution)}, attribute{"Transactions", optional(w.Transactions)},
			attribute{"Period", w.Period.String()}, attribute{"Deadline", w.Deadline.String()},
			attribute{releases, string(w.Releases)}, attribute{"measured", fmt.Sprint(w.Source.IsMeasured())})
		for _, p := range w.Processes {
			add("process", TaskLabel(w.Partition, w.Core, p.Name), p.attributes()...)
		}
		for _, p := range w.Background {
			add("background process", TaskLabel(w.Partition, w.Core, p.Name),
				attribute{"Priority", fmt.Sprint(p.Priority)})
		}
	}
	for _, b := range s.BestEffort {
		add("the best-effort workload of", TaskLabel(b.Partition, b.Core, ""),
			attribute{"Budget", unlessZero(b.Budget)})
	}
	return append(all, subject{"the budgets", []attribute{
		{"Policy", string(s.Policy)}, {"Budgets", s.givenBudgets()}, {"quiet cores", fmt.Sprint(s.QuietCores)},
	}})
}

func (p Process) attributes() []attribute {
	return []attribute{
		{"Execution", exactTime(p.Execution)}, {"Transactions", fmt.Sprint(p.Transactions)},
		{"Period", p.Period.String()}, {"Deadline", p.Deadline.String()}, {"Priority", fmt.Sprint(p.Priority)},
		{"Blocking", exactTime(p.Blocking)}, {"BlockingTransactions", optional(p.BlockingTransactions)},
		{"Sporadic", fmt.Sprint(p.Sporadic)}, {"measured", fmt.Sprint(p.Source.IsMeasured())},
	}
}

// givenBudgets leaves out those of a policy, which are a result and not an input.
func (s Schedule) givenBudgets() string {
	if s.Policy != "" {
		return ""
	}
	if len(s.Budgets) > 0 {
		return strings.Join(list.Map(s.Budgets, func(budget *int64) string {
			return cmp.Or(optional(budget), phrase.Unlimited)
		}), " ")
	}
	table := strings.Join(list.Map(s.Memory, func(i Interval) string {
		return fmt.Sprintf("%v for %s", i.Budgets, phrase.Count(i.Periods, "period"))
	}), ", ")
	const longest, digits = 100, 16
	if len(table) > longest {
		return fmt.Sprintf("%s (digest %s)", phrase.Count(len(s.Memory), "interval"),
			regular.SHA256(table)[:digits])
	}
	return table
}

func (s Schedule) chainSubjects() []subject {
	return list.Map(s.Chains, func(c Chain) subject {
		steps := list.Map(c.Steps, Step.describe)
		return subject{fmt.Sprintf("chain %q", c.Name), []attribute{
			{"MaxLatency", optional(c.MaxLatency)}, {"steps", strings.Join(steps, ", ")},
		}}
	})
}

func (s Step) describe() string {
	text := strconv.Quote(TaskLabel(s.Partition, nil, s.Process))
	if s.Delay > 0 {
		text += fmt.Sprintf(" after %v", s.Delay)
	}
	if s.Queued > 0 {
		text += " queued for " + phrase.Count(s.Queued, "job")
	}
	if s.OutOfStep {
		text += " out of step"
	}
	if s.AssumedPeriod > 0 {
		text += fmt.Sprintf(" assumed every %v by %s", s.AssumedPeriod, s.AssumedReleases)
	}
	return text
}
