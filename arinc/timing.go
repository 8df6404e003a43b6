package arinc

import (
	"path/filepath"
	"strings"
)

// TimingNamespace is the XML namespace of timing data.
const TimingNamespace = "urn:a653verify:timing:1"

const timingSuffix = ".timing.xml"

// TimingPath returns where a module's timing file lies by default:
// NAME.timing.xml beside NAME.xml.
func TimingPath(module string) string {
	if extension := filepath.Ext(module); strings.EqualFold(extension, ".xml") {
		module = strings.TrimSuffix(module, extension)
	}
	return module + timingSuffix
}

// ModulePath is the inverse of [TimingPath]. It reports false for a path that
// is not named like a timing file.
func ModulePath(timing string) (string, bool) {
	stem, ok := strings.CutSuffix(timing, timingSuffix)
	return stem + ".xml", ok
}

// Timing is what ARINC 653 XML does not say. Partitions and schedules are
// given as written: by name, else by identifier.
type Timing struct {
	Position        Position
	Platform        *Platform // nil if the file holds nothing that needs one
	Masters         []Master
	Workloads       []Workload
	MemorySchedules []MemorySchedule
	Chains          []Chain
	Traffic         []Traffic
	Placements      []Placement
	Waivers         []Waiver
	// TransactionsLeftOut are the workloads and processes that give no Transactions,
	// which only a platform without a regulator allows.
	TransactionsLeftOut []Position

	outline outline
}

// Embedded reports whether the data lies inside a module's file.
func (t *Timing) Embedded() bool { return t.outline.embedded }

// Platform is the processor and its memory regulator.
type Platform struct {
	Position           Position
	Cores              int      // 0 for the module's
	RegulationPeriod   Duration // 0 without a regulator
	TransactionLatency Time     // 0 if it is left out, which only that allows
	PeriodOverhead     Time
	WindowOverhead     Time
	StallModel         string
	MinimumBudget      int64

	Regulator Regulator
	// Overshoot is the events that a core can still cause after reaching its budget.
	Overshoot int64
	// TransactionsPerEvent is the most transactions behind one counted event.
	TransactionsPerEvent int64
	// WindowTransactions are added for each window, as WindowOverhead is.
	WindowTransactions int64
	// QuietIdleCores means that a core makes no requests outside its windows.
	QuietIdleCores bool
}

// Master is a DMA engine, or another requester that is no core.
type Master struct {
	Position     Position
	Name         string
	Transactions int64    // in each Period, or Unlimited
	Period       Duration // 0 if it is unlimited
}

// AnyCore is the core of a workload that names none.
const AnyCore = -1

// Workload is what a partition must do in each activation.
type Workload struct {
	Position         Position
	Partition        string
	Schedule         string   // empty for all
	Core             int      // or AnyCore
	Period, Deadline Duration // 0 if not given
	Execution        Time
	Transactions     int64
	Processes        []Process // if any, in place of Execution and Transactions
	// Background are further processes, which have only a name and a priority.
	Background []Process
	// BestEffort means that it has nothing to prove: it says so, or all its processes
	// are in the Background.
	BestEffort bool
	Budget     int64 // the least that a policy gives either kind of work, or 0
	Source     Origin
}

// Process is a recurring job inside a partition.
type Process struct {
	Position            Position
	Name                string
	Period, Deadline    Duration
	Priority            int64 // larger runs first
	Execution, Blocking Time
	Transactions        int64
	// BlockingTransactions are those that lower processes make during Blocking.
	// They are nil if not given.
	BlockingTransactions *int64
	// Sporadic means that it is released at any instant, at least Period apart.
	Sporadic bool
	Source   Origin
}

// Origin is a note on where the figures of a workload or a process come from.
type Origin string

// IsMeasured reports whether the note begins with the word "measured".
func (o Origin) IsMeasured() bool { return strings.HasPrefix(strings.ToLower(string(o)), "measured") }

// MemorySchedule has exactly one of intervals, partitions' budgets, constant budgets
// and a policy.
type MemorySchedule struct {
	Position  Position
	Schedule  string // empty for all
	Intervals []Interval
	Budgets   []Budget
	Policy    string
	Constant  []int64 // for each core; any may be Unlimited
}

// Interval is a time with one budget for each core.
type Interval struct {
	Position Position
	Length   Duration
	Budgets  []int64
}

// Budget is what a core may use in each regulation period of a partition's
// windows.
type Budget struct {
	Position     Position
	Partition    string
	Transactions int64
}

// Placement names a partition's core where the module does not.
type Placement struct {
	Position  Position
	Partition string
	Core      int
}

// Waiver accepts the findings of a rule.
type Waiver struct {
	Position     Position
	Rule, Reason string
	Partition    string // empty for all
}
