package audit

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// Report is a JSON report, as far as an audit needs it.
type Report struct {
	document
}

type document struct {
	Version  int
	Analysis revision
	Strict   bool
	Baseline *struct{ File string }
	Modules  []module
}

// revision is that of the analysis which wrote a report.
type revision int

const (
	// firstRevision leaves out what lower processes spend of the budget, charges a
	// process for windows after its deadline, and releases on the grid whenever
	// the marks do not fit the period. Its reports name no revision.
	firstRevision   revision = 1
	currentRevision revision = 2
)

type module struct {
	File, Dialect, Status string
	SpansChecked          bool
	Inputs                []struct{ File, SHA256 string }
	Platform              *platform
	Partitions            []struct{ Name string }
	Findings              []finding
	Checks                []check
	Schedules             []schedule
}

type check struct{ Outcome string }

type finding struct {
	Rule, Severity, Waived string
	Known                  bool
}

type platform struct {
	Cores                                                    int
	RegulationPeriodNs, PeriodSlots, OverheadSlots           int64
	TransactionLatencyNs, PeriodOverheadNs, WindowOverheadNs decimal
	StallModel                                               string

	Regulator                                           string // empty in the first release
	Overshoot, TransactionsPerEvent, WindowTransactions int64
	QuietIdleCores, LatencyLeftOut                      bool
	Masters                                             []master
}

type master struct {
	Transactions *int64 // nil for unlimited
	PeriodNs     int64
}

func (p platform) isTimeTriggered() bool { return p.Regulator == "" || p.Regulator == "time-triggered" }

// isAlone reports whether nothing can stall the one core.
func (p platform) isAlone() bool { return p.Regulator == "none" && p.Cores+len(p.Masters) == 1 }

func (p platform) countsTransactions() bool { return !p.LatencyLeftOut || !p.isAlone() }

func (p platform) needsSecondVersion() bool {
	return !p.isTimeTriggered() || p.Overshoot+p.WindowTransactions > 0 || p.TransactionsPerEvent > 1 ||
		len(p.Masters) > 0
}

type schedule struct {
	ID, Skipped    string
	FrameNs        int64
	Windows        []window
	Workloads      []workload
	MemorySchedule []interval
	Budgets        []*int64 // where the regulator is not time-triggered; nil for unlimited
	QuietCores     bool
	Activations    []activation
	BestEffort     []bestEffort
	Chains         []chain
}

type bestEffort struct {
	Partition string
	Core      *int
}

type background struct {
	Name     string
	Priority int64
}

func (s schedule) needsSecondVersion() bool {
	isNew := func(w workload) bool { return len(w.sporadic)+len(w.Background) > 0 }
	return len(s.BestEffort)+len(s.Chains) > 0 || slices.ContainsFunc(s.Workloads, isNew)
}

// A Report shows its fields to its users, so the released types of these two,
// which have no names, must stay as they are.
type interval = struct {
	Periods int64
	Budgets []int64
}

type process = struct {
	Name                                         string
	PeriodNs, DeadlineNs, Priority, Transactions int64
	ExecutionNs, BlockingNs                      decimal
	WorstResponseNs                              *int64
}

type window struct {
	Partition                    string
	Core                         int
	StartNs, DurationNs, FrameNs int64
	PeriodStart                  bool
}

func (w window) end() int64 { return w.StartNs + w.DurationNs }

type workload struct {
	Partition                          string
	Core                               *int
	PeriodNs, DeadlineNs, Transactions int64
	ExecutionNs                        decimal
	Releases                           string
	Processes                          []process
	Background                         []background
	OnsetStepNs                        int64

	sporadic             map[int]bool  // by process
	blockingTransactions map[int]int64 // by process, where they are stated
}

// UnmarshalJSON also reads the fields that the type of a process has no room for.
func (w *workload) UnmarshalJSON(data []byte) error {
	type fields workload
	var added struct {
		Processes []struct {
			BlockingTransactions *int64
			Sporadic             bool
		}
	}
	if err := errors.Join(json.Unmarshal(data, (*fields)(w)), json.Unmarshal(data, &added)); err != nil {
		return err
	}
	w.blockingTransactions = map[int]int64{}
	w.sporadic = map[int]bool{}
	for i, p := range added.Processes {
		if p.Sporadic {
			w.sporadic[i] = true
		}
		if p.BlockingTransactions != nil {
			w.blockingTransactions[i] = *p.BlockingTransactions
		}
	}
	return nil
}

type activation struct {
	Partition, Process, Verdict, Price                               string
	Core                                                             *int
	Index, ReleaseNs, ExecutionSlots, Transactions, AvailablePeriods int64
	SpareSlots, SpareTransactions                                    int64
	Span, PublishedSpan, ResponseNs                                  *int64
	SpanNs, AvailableNs, RegulatedStretches                          *int64
}

// identity names an activation.
type identity struct {
	partition, process string
	core               int // -1 for any
	index              int64
}

func newIdentity(partition string, core *int, process string, index int64) identity {
	if core == nil {
		return identity{partition, process, -1, index}
	}
	return identity{partition, process, *core, index}
}

func (a activation) identity() identity { return newIdentity(a.Partition, a.Core, a.Process, a.Index) }

func (id identity) String() string {
	text := fmt.Sprintf("partition %q", id.partition)
	if id.core >= 0 {
		text += fmt.Sprintf(" on core %d", id.core)
	}
	if id.process != "" {
		text += fmt.Sprintf(" process %q", id.process)
	}
	return fmt.Sprintf("%s activation %d", text, id.index)
}
