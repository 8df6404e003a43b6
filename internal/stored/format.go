// Package stored is the JSON report as data, in the format of docs/report.schema.json: what goes
// into one (record.go), reading one back (read.go), and how two differ (difference.go).
package stored

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

const (
	// A report has the first version unless a verdict rests on something that an audit
	// of that version would not know of.
	firstVersion  = 1
	secondVersion = 2
	// Revision tells the audit by which rules the figures were derived.
	Revision = 2
)

// Verdict is that of an activation or a chain.
type Verdict string

var verdicts = map[verifier.Outcome]Verdict{
	verifier.CheckPassed: "pass", verifier.CheckFailed: "fail", verifier.CheckSkipped: "unchecked",
}

// Report is a whole file. Its writer streams the lists that can be long, and so leaves them out here.
type Report struct {
	Version  int      `json:"version"`
	Analysis int      `json:"analysis"`
	Tool     Tool     `json:"tool"`
	Strict   bool     `json:"strict"`
	Baseline *Input   `json:"baseline,omitempty"`
	Modules  []Module `json:"modules,omitempty"`
}

// Tool is what wrote a report.
type Tool struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// Module is the outcome for one.
type Module struct {
	File          string          `json:"file"`
	Dialect       arinc.Dialect   `json:"dialect"`
	Status        verifier.Status `json:"status"`
	Error         string          `json:"error,omitempty"`
	SpansChecked  bool            `json:"spansChecked"`
	StructureOnly bool            `json:"structureOnly,omitempty"`
	Inputs        []Input         `json:"inputs"`
	Platform      *Platform       `json:"platform,omitempty"`
	Assumptions   []string        `json:"assumptions,omitempty"`
	Partitions    []Partition     `json:"partitions"`
	Findings      []Finding       `json:"findings"`
	Checks        []Check         `json:"checks"`
	Schedules     []Schedule      `json:"schedules,omitempty"`
}

// Input is a file that was read.
type Input struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256"`
}

// Platform has decimal strings for times that may be finer than a nanosecond, so that no
// reader turns them into floats.
type Platform struct {
	Regulator        arinc.Regulator `json:"regulator"`
	Cores            int             `json:"cores"`
	RegulationPeriod arinc.Duration  `json:"regulationPeriodNs"`
	Latency          string          `json:"transactionLatencyNs"`
	PeriodOverhead   string          `json:"periodOverheadNs"`
	WindowOverhead   string          `json:"windowOverheadNs"`
	PeriodSlots      memsched.Slots  `json:"periodSlots"`
	OverheadSlots    memsched.Slots  `json:"overheadSlots"`
	MinimumBudget    int64           `json:"minimumBudget"`
	StallModel       string          `json:"stallModel"`

	Overshoot            int64    `json:"overshoot,omitempty"`
	TransactionsPerEvent int64    `json:"transactionsPerEvent"`
	WindowTransactions   int64    `json:"windowTransactions,omitempty"`
	QuietIdleCores       bool     `json:"quietIdleCores,omitempty"`
	LatencyLeftOut       bool     `json:"latencyLeftOut,omitempty"`
	Masters              []Master `json:"masters,omitempty"`
}

// Master is a requester that is no core.
type Master struct {
	Name         string         `json:"name"`
	Transactions *int64         `json:"transactions"` // nil for unlimited
	Period       arinc.Duration `json:"periodNs,omitempty"`
}

// Partition is one that the module declares.
type Partition struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// Place is a message at a position.
type Place struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

// Finding is what a rule found.
type Finding struct {
	Rule     string            `json:"rule"`
	Severity verifier.Severity `json:"severity"`
	Place
	Waived string `json:"waived,omitempty"`
	Known  bool   `json:"known,omitempty"`
	// Places tell it, and each place that it counts, from others, wherever their lines are.
	Places  []string `json:"places,omitempty"`
	Related []Place  `json:"related,omitempty"`
}

// Check is the outcome of a rule.
type Check struct {
	Rule    string           `json:"rule"`
	Outcome verifier.Outcome `json:"outcome"`
	Reason  string           `json:"reason,omitempty"`
}

// Schedule is a module schedule, without its activations.
type Schedule struct {
	ID         string          `json:"id"`
	Name       string          `json:"name"`
	Frame      arinc.Duration  `json:"frameNs"`
	Skipped    string          `json:"skipped,omitempty"`
	Policy     memsched.Policy `json:"policy,omitempty"`
	Windows    []Window        `json:"windows,omitempty"`
	Workloads  []Workload      `json:"workloads"`
	Memory     []Interval      `json:"memorySchedule,omitempty"`
	Budgets    []*int64        `json:"budgets,omitempty"` // nil for unlimited
	QuietCores bool            `json:"quietCores,omitempty"`
	BestEffort []BestEffort    `json:"bestEffort,omitempty"`
	Chains     []Chain         `json:"chains,omitempty"`
}

// BestEffort is a partition for which nothing is proved.
type BestEffort struct {
	Partition string `json:"partition"`
	Core      *int   `json:"core,omitempty"`
	Budget    int64  `json:"budget,omitempty"`
}

// Chain is the outcome for one in a schedule.
type Chain struct {
	Name       string          `json:"name"`
	Latency    *arinc.Duration `json:"latencyNs"`
	MaxLatency *arinc.Duration `json:"maxLatencyNs"`
	Verdict    Verdict         `json:"verdict"`
	Reason     string          `json:"reason,omitempty"`
	Steps      []Step          `json:"steps"`
}

// Step is one of a chain.
type Step struct {
	Partition       string               `json:"partition"`
	Process         string               `json:"process,omitempty"`
	Delay           arinc.Duration       `json:"delayNs"`
	Queued          int64                `json:"queuedJobs,omitempty"`
	OutOfStep       bool                 `json:"outOfStep,omitempty"`
	AssumedPeriod   arinc.Duration       `json:"assumedPeriodNs,omitempty"`
	AssumedReleases verifier.ReleaseRule `json:"assumedReleases,omitempty"`
}

// Window is one that the kernel runs.
type Window struct {
	Partition   string         `json:"partition"`
	Core        int            `json:"core"`
	Start       arinc.Duration `json:"startNs"`
	Duration    arinc.Duration `json:"durationNs"`
	PeriodStart bool           `json:"periodStart"`
	Frame       arinc.Duration `json:"frameNs,omitempty"`
}

// Workload is the work of a partition in a schedule.
type Workload struct {
	Partition    string               `json:"partition"`
	Core         *int                 `json:"core,omitempty"`
	Period       arinc.Duration       `json:"periodNs"`
	Deadline     arinc.Duration       `json:"deadlineNs"`
	Execution    string               `json:"executionNs,omitempty"`
	Transactions *int64               `json:"transactions,omitempty"`
	Releases     verifier.ReleaseRule `json:"releases"`
	Processes    []Process            `json:"processes,omitempty"`
	Background   []Background         `json:"background,omitempty"`
	OnsetStep    arinc.Duration       `json:"onsetStepNs,omitempty"`
	Headroom     string               `json:"headroom,omitempty"`
	Source       arinc.Origin         `json:"source,omitempty"`
}

// Background is a process for which nothing is proved.
type Background struct {
	Name     string `json:"name"`
	Priority int64  `json:"priority"`
}

// Process is one with a deadline.
type Process struct {
	Name                 string          `json:"name"`
	Period               arinc.Duration  `json:"periodNs"`
	Deadline             arinc.Duration  `json:"deadlineNs"`
	Priority             int64           `json:"priority"`
	Execution            string          `json:"executionNs"`
	Blocking             string          `json:"blockingNs"`
	BlockingTransactions *int64          `json:"blockingTransactions,omitempty"`
	Transactions         int64           `json:"transactions"`
	WorstResponse        *arinc.Duration `json:"worstResponseNs"`
	Sporadic             bool            `json:"sporadic,omitempty"`
	Headroom             string          `json:"headroom,omitempty"`
	Source               arinc.Origin    `json:"source,omitempty"`
}

// Interval is a time with one budget for each core.
type Interval struct {
	Periods memsched.Periods        `json:"periods"`
	Budgets []memsched.Transactions `json:"budgets"`
}

// Activation is one release, with its verdict.
type Activation struct {
	Partition    string                `json:"partition"`
	Core         *int                  `json:"core,omitempty"`
	Process      string                `json:"process,omitempty"`
	Index        int                   `json:"index"`
	Release      arinc.Duration        `json:"releaseNs"`
	Execution    memsched.Slots        `json:"executionSlots"`
	Transactions memsched.Transactions `json:"transactions"`
	*Periods
	AvailableTime     arinc.Duration         `json:"availableNs"`
	SpanTime          *arinc.Duration        `json:"spanNs"`
	Verdict           Verdict                `json:"verdict"`
	Price             string                 `json:"price,omitempty"`
	Regulated         *memsched.Periods      `json:"regulatedStretches,omitempty"`
	SpareSlots        *memsched.Slots        `json:"spareSlots,omitempty"`
	SpareTransactions *memsched.Transactions `json:"spareTransactions,omitempty"`
	Response          *arinc.Duration        `json:"responseNs,omitempty"`
}

// Periods is there only under a time-triggered regulator.
type Periods struct {
	Available     memsched.Periods  `json:"availablePeriods"`
	Span          *memsched.Periods `json:"span"`
	PublishedSpan *memsched.Periods `json:"publishedSpan"`
}
