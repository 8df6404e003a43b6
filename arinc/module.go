package arinc

import "cmp"

// Dialect is a family of configuration formats.
type Dialect string

// The dialects.
const (
	Classic   Dialect = "classic"
	AIR       Dialect = "air"
	NewLayout Dialect = "module"
	XtratuM   Dialect = "xtratum"
	PRTOS     Dialect = "prtos"
	XNG       Dialect = "xng"
	JetOS     Dialect = "jetos"
	VxWorks   Dialect = "vxworks653"
	Deos      Dialect = "deos"
)

// Edition marks a generation of a dialect whose kernel has rules of its own.
type Edition string

// The editions. Most modules have none.
const (
	EarlyAIR   Edition = "early AIR"       // has air_module_ext, and no PartitionConfiguration
	XtratuM2   Edition = "XtratuM 2.x"     // by its namespace, or by where it keeps HwDescription
	XtratuM3   Edition = "XtratuM 3.x"     // by its namespace
	XtratuMARM Edition = "XtratuM for ARM" // by its namespace
	EarlyJetOS Edition = "early JetOS"     // its slots have no Type
	LaterJetOS Edition = "later JetOS"     // has JetModule or Module
)

// Module is a configuration, whatever its dialect.
type Module struct {
	Position Position
	Name     string
	Dialect  Dialect
	Edition  Edition
	// Outline means that it lacks the parts that only its kernel's build needs.
	Outline bool

	Cores          int      // 0 if neither the module nor its kernel says
	TicksPerSecond int64    // likewise
	Resolution     Duration // the kernel's tools cut times down to this; 0 if they do not
	ShortestWindow Duration

	Partitions   []*Partition
	Schedules    []*Schedule
	Channels     []Channel
	Regions      []Area // physical memory
	Reserved     []Area // the kernel's own
	Resident     []Area // the boot loader's
	Blocks       []Area // memory that serves as a device
	Devices      []Device
	DeviceUses   []Device
	HealthTables []HealthTable

	References []*Reference // every mention of a partition
	Remarks    []Remark

	includes []inclusion
	// siblings are the files that no element names, and that lie in folders beside the module.
	siblings []*Source
}

// Partition is an application with its resources.
type Partition struct {
	Position    Position
	ID          string // decimal if it is a number; empty where the dialect has none
	Name        string
	VirtualCPUs int // 0 if the module does not say
	// Cores are those that the module gives it apart from any window, if it does.
	Cores []int
	// Periodicity is the time that the module declares for it apart from any schedule, or nil.
	Periodicity  *Allocation
	Ports        []Port
	PortsUnknown bool // the partition's own file was not found
	Areas        []Area
	Claims       []Claim
	IOPorts      []IOPorts
}

// Label is the name, else the identifier.
func (p *Partition) Label() string {
	if p == nil {
		return ""
	}
	return cmp.Or(p.Name, p.ID)
}

// Reference is a mention of a partition by identifier, name or both.
type Reference struct {
	Position   Position
	ID, Name   string
	InSchedule bool
	// Partition is the one with that identifier, else with that name, else nil.
	Partition *Partition
}

// Label is that of the partition or, if there is none, what was written.
func (r *Reference) Label() string {
	if r.Partition != nil {
		return r.Partition.Label()
	}
	return cmp.Or(r.Name, r.ID)
}

// RemarkKind says why reading could not take something at face value.
type RemarkKind int

// The kinds of remark.
const (
	Misspelt        RemarkKind = iota // nearly a known name, and read as that
	Suspect                           // ignored, though it might matter
	Ignored                           // ignored, and unlikely to matter
	Unsupported                       // schedules work in a way that cannot be analysed
	Assumed                           // left open by the file, and settled as the message says
	StrayCores                        // names the cores of a window that does not exist
	UnreadTiming                      // timing data that lies where it is not read
	OverKernelLimit                   // a schedule that the kernel would cut short
	Refused                           // the kernel's tools refuse it
	Misread                           // they pass over it, or take it for something else
	PastKernelLimit                   // a value that they cannot hold
	Guessed                           // left open by the file, and settled in a way that may well be wrong
	Caveat                            // they refuse it, but perhaps not in the user's build
)

// Remark is something that reading noticed and rules should report.
type Remark struct {
	Kind       RemarkKind
	Position   Position
	Message    string
	Repeats    int  // further places with the same remark
	InSchedule bool // a misspelling that changes a schedule
	// Variants holds, a line for each, the first repeats whose messages differ from it.
	Variants string
}

// partitionIndex finds partitions by identifier, by name, or by both.
type partitionIndex map[partitionKey]*Partition

type partitionKey struct{ id, name string }

func indexPartitions(partitions []*Partition) partitionIndex {
	index := make(partitionIndex, 3*len(partitions))
	for _, p := range partitions {
		for _, key := range [...]partitionKey{{p.ID, p.Name}, {p.ID, ""}, {"", p.Name}} {
			if index[key] == nil && key != (partitionKey{}) {
				index[key] = p
			}
		}
	}
	return index
}

func (index partitionIndex) find(r *Reference) *Partition {
	return cmp.Or(index[partitionKey{r.ID, r.Name}], index[partitionKey{r.ID, ""}], index[partitionKey{"", r.Name}])
}

func (m *Module) resolveReferences() {
	index := indexPartitions(m.Partitions)
	for _, r := range m.References {
		r.Partition = index.find(r)
	}
}
