package reports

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
	// analysisRevision tells the audit by which rules the figures were derived.
	analysisRevision = 2
)

type jsonReport struct {
	Version  int          `json:"version"`
	Analysis int          `json:"analysis"`
	Tool     jsonTool     `json:"tool"`
	Strict   bool         `json:"strict"`
	Modules  []jsonModule `json:"modules"`
}

type jsonTool struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

type jsonModule struct {
	File         string          `json:"file"`
	Dialect      arinc.Dialect   `json:"dialect"`
	Status       verifier.Status `json:"status"`
	Error        string          `json:"error,omitempty"`
	SpansChecked bool            `json:"spansChecked"`
	Inputs       []jsonInput     `json:"inputs"`
	Platform     *jsonPlatform   `json:"platform,omitempty"`
	Assumptions  []string        `json:"assumptions,omitempty"`
	Partitions   []jsonPartition `json:"partitions"`
	Findings     []jsonFinding   `json:"findings"`
	Checks       []jsonCheck     `json:"checks"`
	Schedules    []jsonSchedule  `json:"schedules"`
}

type jsonInput struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256"`
}

// Times that may be finer than a nanosecond are decimal strings, so that no
// reader turns them into floats.
type jsonPlatform struct {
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

	Overshoot            int64        `json:"overshoot,omitempty"`
	TransactionsPerEvent int64        `json:"transactionsPerEvent"`
	WindowTransactions   int64        `json:"windowTransactions,omitempty"`
	QuietIdleCores       bool         `json:"quietIdleCores,omitempty"`
	LatencyLeftOut       bool         `json:"latencyLeftOut,omitempty"`
	Masters              []jsonMaster `json:"masters,omitempty"`
}

type jsonMaster struct {
	Name         string         `json:"name"`
	Transactions *int64         `json:"transactions"` // nil for unlimited
	Period       arinc.Duration `json:"periodNs,omitempty"`
}

type jsonPartition struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

type jsonPlace struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

type jsonFinding struct {
	Rule     string            `json:"rule"`
	Severity verifier.Severity `json:"severity"`
	jsonPlace
	Waived  string      `json:"waived,omitempty"`
	Related []jsonPlace `json:"related,omitempty"`
}

type jsonCheck struct {
	Rule    string           `json:"rule"`
	Outcome verifier.Outcome `json:"outcome"`
	Reason  string           `json:"reason,omitempty"`
}

type jsonSchedule struct {
	ID          string           `json:"id"`
	Name        string           `json:"name"`
	Frame       arinc.Duration   `json:"frameNs"`
	Skipped     string           `json:"skipped,omitempty"`
	Policy      memsched.Policy  `json:"policy,omitempty"`
	Windows     []jsonWindow     `json:"windows"`
	Workloads   []jsonWorkload   `json:"workloads"`
	Memory      []jsonInterval   `json:"memorySchedule"`
	Budgets     []*int64         `json:"budgets,omitempty"` // nil for unlimited
	QuietCores  bool             `json:"quietCores,omitempty"`
	Activations []jsonActivation `json:"activations"`
	BestEffort  []jsonBestEffort `json:"bestEffort,omitempty"`
	Chains      []jsonChain      `json:"chains,omitempty"`
}

type jsonBestEffort struct {
	Partition string `json:"partition"`
	Core      *int   `json:"core,omitempty"`
	Budget    int64  `json:"budget,omitempty"`
}

type jsonChain struct {
	Name       string          `json:"name"`
	Latency    *arinc.Duration `json:"latencyNs"`
	MaxLatency *arinc.Duration `json:"maxLatencyNs"`
	Verdict    shownVerdict    `json:"verdict"`
	Reason     string          `json:"reason,omitempty"`
	Steps      []jsonStep      `json:"steps"`
}

type jsonStep struct {
	Partition       string               `json:"partition"`
	Process         string               `json:"process,omitempty"`
	Delay           arinc.Duration       `json:"delayNs"`
	Queued          int64                `json:"queuedJobs,omitempty"`
	OutOfStep       bool                 `json:"outOfStep,omitempty"`
	AssumedPeriod   arinc.Duration       `json:"assumedPeriodNs,omitempty"`
	AssumedReleases verifier.ReleaseRule `json:"assumedReleases,omitempty"`
}

type jsonWindow struct {
	Partition   string         `json:"partition"`
	Core        int            `json:"core"`
	Start       arinc.Duration `json:"startNs"`
	Duration    arinc.Duration `json:"durationNs"`
	PeriodStart bool           `json:"periodStart"`
	Frame       arinc.Duration `json:"frameNs,omitempty"`
}

type jsonWorkload struct {
	Partition    string               `json:"partition"`
	Core         *int                 `json:"core,omitempty"`
	Period       arinc.Duration       `json:"periodNs"`
	Deadline     arinc.Duration       `json:"deadlineNs"`
	Execution    string               `json:"executionNs,omitempty"`
	Transactions *int64               `json:"transactions,omitempty"`
	Releases     verifier.ReleaseRule `json:"releases"`
	Processes    []jsonProcess        `json:"processes,omitempty"`
	Background   []jsonBackground     `json:"background,omitempty"`
	OnsetStep    arinc.Duration       `json:"onsetStepNs,omitempty"`
}

type jsonBackground struct {
	Name     string `json:"name"`
	Priority int64  `json:"priority"`
}

type jsonProcess struct {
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
}

type jsonInterval struct {
	Periods memsched.Periods        `json:"periods"`
	Budgets []memsched.Transactions `json:"budgets"`
}

type jsonActivation struct {
	Partition    string                `json:"partition"`
	Core         *int                  `json:"core,omitempty"`
	Process      string                `json:"process,omitempty"`
	Index        int                   `json:"index"`
	Release      arinc.Duration        `json:"releaseNs"`
	Execution    memsched.Slots        `json:"executionSlots"`
	Transactions memsched.Transactions `json:"transactions"`
	*jsonPeriods
	AvailableTime     arinc.Duration         `json:"availableNs"`
	SpanTime          *arinc.Duration        `json:"spanNs"`
	Verdict           shownVerdict           `json:"verdict"`
	Price             string                 `json:"price,omitempty"`
	Regulated         *memsched.Periods      `json:"regulatedStretches,omitempty"`
	SpareSlots        *memsched.Slots        `json:"spareSlots,omitempty"`
	SpareTransactions *memsched.Transactions `json:"spareTransactions,omitempty"`
	Response          *arinc.Duration        `json:"responseNs,omitempty"`
}

// jsonPeriods is there only under a time-triggered regulator.
type jsonPeriods struct {
	Available     memsched.Periods  `json:"availablePeriods"`
	Span          *memsched.Periods `json:"span"`
	PublishedSpan *memsched.Periods `json:"publishedSpan"`
}
