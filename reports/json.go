package reports

import (
	"bufio"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// JSON writes everything that is needed to check the result, in the format of
// docs/report.schema.json.
func JSON(w io.Writer, r *verifier.Result, _ Options) error {
	version := firstVersion
	if slices.ContainsFunc(r.Modules, needsSecondVersion) {
		version = secondVersion
	}
	return writeJSON(w, jsonReport{
		version, analysisRevision, jsonTool{toolName, r.Version}, r.Strict, each(r.Modules, jsonModuleOf),
	})
}

func needsSecondVersion(m *verifier.Module) bool {
	p := m.Platform
	if p != nil && (!p.IsTimeTriggered() || p.Memory.Traffic != nil || p.WindowTransactions > 0) {
		return true
	}
	isNew := func(t *verifier.Task) bool {
		return t.Process != nil && (t.Process.BlockingTransactions != nil || t.Process.Sporadic)
	}
	return slices.ContainsFunc(m.Schedules, func(s *verifier.Schedule) bool {
		return len(s.Chains)+len(s.BestEffort) > 0 || slices.ContainsFunc(s.Tasks, isNew)
	})
}

func writeJSON[T jsonReport | sarifLog | []qualityIssue](w io.Writer, document T) error {
	buffered := bufio.NewWriter(w)
	encoder := json.NewEncoder(buffered)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return err
	}
	return buffered.Flush()
}

// each never returns nil, so an empty list is [] and not null.
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func jsonModuleOf(m *verifier.Module) jsonModule {
	out := jsonModule{
		File: filepath.ToSlash(m.File), Status: m.Status, Error: m.Errors.Error(), SpansChecked: m.SpansChecked(),
		Inputs: each(m.Input.Sources, func(s *arinc.Source) jsonInput {
			return jsonInput{filepath.ToSlash(s.Path), s.SHA256}
		}),
		Partitions: []jsonPartition{},
		Findings:   each(m.Findings, jsonFindingOf),
		Checks:     each(m.Checks, func(c verifier.Check) jsonCheck { return jsonCheck(c) }),
		Schedules:  each(m.Schedules, func(s *verifier.Schedule) jsonSchedule { return jsonScheduleOf(m.Platform, s) }),
	}
	if module := m.Input.Module; module != nil {
		out.Dialect = module.Dialect
		out.Partitions = each(module.Partitions, func(p *arinc.Partition) jsonPartition {
			return jsonPartition{p.ID, p.Label()}
		})
	}
	if hasAssumptions(m) {
		out.Assumptions = m.Assumptions()
	}
	if p := m.Platform; p != nil {
		out.Platform = jsonPlatformOf(p)
	}
	return out
}

func jsonPlatformOf(p *verifier.Platform) *jsonPlatform {
	return &jsonPlatform{
		Regulator:            p.Regulator,
		Cores:                p.Cores,
		RegulationPeriod:     p.RegulationPeriod,
		Latency:              p.TransactionLatency.Nanoseconds(),
		PeriodOverhead:       p.PeriodOverhead.Nanoseconds(),
		WindowOverhead:       p.WindowOverhead.Nanoseconds(),
		PeriodSlots:          p.Memory.Q,
		OverheadSlots:        p.Memory.Overhead,
		MinimumBudget:        p.MinimumBudget,
		StallModel:           p.Memory.Model.String(),
		Overshoot:            p.Overshoot,
		TransactionsPerEvent: p.TransactionsPerEvent,
		WindowTransactions:   p.WindowTransactions,
		QuietIdleCores:       p.QuietIdleCores,
		LatencyLeftOut:       !p.CountsTransactions(),
		Masters: each(p.Masters(), func(m arinc.Master) jsonMaster {
			return jsonMaster{m.Name, limitOf(memsched.Transactions(m.Transactions)), m.Period}
		}),
	}
}

// limitOf returns nil for unlimited.
func limitOf(transactions memsched.Transactions) *int64 {
	if transactions == memsched.Unlimited {
		return nil
	}
	return new(int64(transactions))
}

func jsonPlaceOf(message string, at arinc.Position) jsonPlace {
	return jsonPlace{message, filepath.ToSlash(at.File), at.Line, at.Column}
}

func jsonFindingOf(f verifier.Finding) jsonFinding {
	out := jsonFinding{
		Rule: f.Rule, Severity: f.Severity, jsonPlace: jsonPlaceOf(f.Message, f.Position),
		Related: each(f.Related, func(r verifier.Related) jsonPlace { return jsonPlaceOf(r.Message, r.Position) }),
	}
	if f.Waiver != nil {
		out.Waived = f.Waiver.Reason
	}
	return out
}

func jsonScheduleOf(p *verifier.Platform, s *verifier.Schedule) jsonSchedule {
	total, _ := countActivations(s)
	out := jsonSchedule{
		ID:          s.ID,
		Name:        s.Name,
		Frame:       s.Frame,
		Skipped:     s.Skipped,
		Workloads:   []jsonWorkload{},
		Chains:      each(s.Chains, jsonChainOf),
		Memory:      []jsonInterval{},
		Activations: make([]jsonActivation, 0, total),
		Windows: each(s.Windows, func(w arinc.Window) jsonWindow {
			window := jsonWindow{w.Partition.Label(), w.Core, w.Start, w.Duration, w.PeriodStart, 0}
			if w.Frame != s.Frame {
				window.Frame = w.Frame
			}
			return window
		}),
	}
	if s.Skipped != "" {
		return out
	}
	for _, b := range s.BestEffort {
		if b.Process == nil {
			out.BestEffort = append(out.BestEffort, jsonBestEffort{
				b.Partition.Label(), coreOf(b.Workload), b.Workload.Budget,
			})
		}
	}
	out.Policy = s.Policy
	out.QuietCores = s.HasQuietCores()
	if p.IsTimeTriggered() {
		out.Memory = each(s.Memory, func(i memsched.Interval) jsonInterval { return jsonInterval(i) })
	} else {
		out.Budgets = each(s.Memory[0].Budgets, limitOf)
	}
	for i, t := range s.Tasks {
		if i == 0 || t.Workload != s.Tasks[i-1].Workload {
			out.Workloads = append(out.Workloads, jsonWorkloadOf(t))
		}
		if t.Process != nil {
			workload := &out.Workloads[len(out.Workloads)-1]
			workload.Processes = append(workload.Processes, jsonProcessOf(t))
		}
		for j := range t.Activations {
			out.Activations = append(out.Activations, jsonActivationOf(p, &t.Activations[j]))
		}
	}
	return out
}

func jsonChainOf(c *verifier.Chain) jsonChain {
	out := jsonChain{Name: c.Name, Verdict: chainVerdict(c), Reason: c.Reason}
	if c.Latency > 0 {
		out.Latency = &c.Latency
	}
	if c.MaxLatency > 0 {
		out.MaxLatency = &c.MaxLatency
	}
	for i, v := range c.Visits {
		out.Steps = append(out.Steps, jsonStep{
			v.Partition.Label(), c.Steps[i].Process, c.Steps[i].Delay,
			v.Queued, v.OutOfStep, v.AssumedPeriod, v.AssumedReleases,
		})
	}
	return out
}

func coreOf(w *arinc.Workload) *int {
	if w.Core == arinc.AnyCore {
		return nil
	}
	return &w.Core
}

func jsonWorkloadOf(t *verifier.Task) jsonWorkload {
	out := jsonWorkload{
		Partition: t.Partition.Label(), Core: coreOf(t.Workload), Period: t.Period, Deadline: t.Deadline,
	}
	out.Releases = t.Releases
	out.OnsetStep = t.OnsetStep
	out.Background = each(t.Workload.Background, func(p arinc.Process) jsonBackground {
		return jsonBackground{p.Name, p.Priority}
	})
	if t.Process == nil {
		out.Execution = t.Workload.Execution.Nanoseconds()
		out.Transactions = &t.Workload.Transactions
	}
	return out
}

func jsonProcessOf(t *verifier.Task) jsonProcess {
	p := t.Process
	out := jsonProcess{
		p.Name, p.Period, p.Deadline, p.Priority, p.Execution.Nanoseconds(), p.Blocking.Nanoseconds(),
		p.BlockingTransactions, p.Transactions, nil, p.Sporadic,
	}
	if response, met := t.Response(); met {
		out.WorstResponse = &response
	}
	return out
}

func jsonActivationOf(p *verifier.Platform, a *verifier.Activation) jsonActivation {
	ending := func(span *memsched.Periods) *memsched.Periods {
		if *span == verifier.Never {
			return nil
		}
		return span
	}
	out := jsonActivation{
		Partition: a.Task.Partition.Label(), Core: coreOf(a.Task.Workload), Index: a.Index, Release: a.Release,
		Execution: a.Load.Execution, Transactions: a.Load.Transactions,
		AvailableTime: p.Duration(a.Available), Verdict: verdictOf(a),
	}
	if p.IsTimeTriggered() {
		out.jsonPeriods = &jsonPeriods{a.Available, ending(&a.Span), ending(&a.PublishedSpan)}
	}
	if span, ends := a.SpanTime(); ends {
		out.SpanTime = &span
	}
	if a.Passed && a.Pooled {
		out.Regulated = &a.Regulated
	} else if a.Passed {
		out.Price = a.Price.String()
	}
	if a.Passed {
		out.SpareSlots = &a.Spare.Execution
		out.SpareTransactions = &a.Spare.Transactions
	}
	if process := a.Task.Process; process != nil {
		out.Process = process.Name
		if a.Passed {
			out.Response = new(a.Finish - a.Release)
		}
	}
	return out
}
