package kernel

import (
	"cmp"
	"maps"
)

// Grade is the severity of a finding.
type Grade string

// The grades.
const (
	Error    Grade = "error"
	Warning  Grade = "warning"
	Note     Grade = "note"
	Accepted Grade = "accepted" // not reported
)

// Fault is a kind of fault on which kernels disagree.
type Fault struct {
	name  string
	usual Grade
}

// Grades says how grave faults are for one kernel.
type Grades map[Fault]Grade

// Grade returns how grave a fault is.
func (k *Kernel) Grade(f Fault) Grade { return cmp.Or(k.Grades[f], f.usual) }

func (g Grades) with(changes Grades) Grades {
	changed := maps.Clone(g)
	maps.Copy(changed, changes)
	return changed
}

// Faults of identifiers and references.
var (
	RepeatedWindowID  = Fault{"a window identifier is repeated", Warning}
	ListedOnTwoCores  = Fault{"a schedule lists a partition once for each core", Accepted}
	NameDiffersInCase = Fault{"a reference differs from the name in case", Error}
	NeverScheduled    = Fault{"a partition has no window", Warning}
)

// Faults of cores, windows and periods.
var (
	VirtualCPUMoves      = Fault{"a virtual CPU runs on two cores", Accepted}
	CoreListTooShort     = Fault{"a window lists fewer cores than its partition has", Accepted}
	WindowsOutOfOrder    = Fault{"windows are not listed in time order", Accepted}
	FrameStartsIdle      = Fault{"the first slot is no partition's", Accepted}
	MoreTimeThanDeclared = Fault{"a period has more time than is declared", Accepted}
	WindowCrossesPeriod  = Fault{"a window lies in two periods", Accepted}
	TwoStartsInAPeriod   = Fault{"a period has two marks", Warning}
	NoPeriodStart        = Fault{"a partition has no mark", Warning}
	PeriodUnknown        = Fault{"a workload has several marks and no period", Warning}
)

// Faults of channels.
var (
	SamplingDirection    = Fault{"a sampling port points the wrong way", Error}
	ChannelLacksAnEnd    = Fault{"a channel lacks its source or its destination", Error}
	EmptyChannel         = Fault{"a channel has no ends", Accepted}
	ExternalEnd          = Fault{"a channel leaves the module", Accepted}
	SourceInTwoChannels  = Fault{"a source port is in two channels", Error}
	DestinationInTwo     = Fault{"a destination port is in two channels", Error}
	QueueHasTwoReceivers = Fault{"a queuing channel has two destinations", Error}
	ReceiverIsLarger     = Fault{"a destination takes larger messages than its source sends", Warning}
	DepthsDiffer         = Fault{"the ends of a queue differ in depth", Accepted}
	RefreshesDiffer      = Fault{"the ends of a channel differ in refresh period", Accepted}
	UnconnectedPort      = Fault{"a port is in no channel", Warning}
)

// Faults of memory and devices.
var (
	AreasOverlap       = Fault{"areas of two partitions overlap", Error}
	OwnAreasOverlap    = Fault{"areas of one partition overlap", Accepted}
	ResidentOverlap    = Fault{"an area overlaps the resident software", Error}
	BlockOverlap       = Fault{"an area overlaps a memory block", Error}
	RepeatedDeviceName = Fault{"two devices have one name", Error}
	IOPortsOverlap     = Fault{"two partitions have one I/O port", Error}
	OwnIOPortsOverlap  = Fault{"a partition has an I/O port twice", Accepted}
)

// Faults of health-monitor tables.
var (
	RepeatedHealthEntry    = Fault{"an entry is repeated", Warning}
	ConflictingHealthEntry = Fault{"two entries handle one error differently", Error}
	RepeatInAnotherGroup   = Fault{"an error is handled again, under another element for its state", Error}
	MissingErrorCode       = Fault{"a process-level error has no code", Warning}
	UnknownErrorCode       = Fault{"a process-level error has an unknown code", Warning}
	UnknownHealthLevel     = Fault{"a level is unknown", Error}
	UnknownHealthAction    = Fault{"an action is unknown", Error}
)
