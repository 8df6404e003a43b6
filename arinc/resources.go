package arinc

// PortKind is how messages pass.
type PortKind string

// The kinds of port and channel.
const (
	Sampling PortKind = "sampling"
	Queuing  PortKind = "queuing"
)

// Direction is which way messages pass a port.
type Direction string

// The directions.
const (
	Sends    Direction = "source"
	Receives Direction = "destination"
)

// Port is a partition's end of a channel. A size, depth or refresh period is 0
// where the dialect has none on ports.
type Port struct {
	Position    Position
	Name        string
	Kind        PortKind
	Direction   Direction
	MessageSize uint64
	Depth       int64
	Refresh     Duration
}

// Channel connects ports.
type Channel struct {
	Position  Position
	ID, Name  string
	Kind      PortKind // empty where only the ports have one
	Endpoints []Endpoint
	// These are 0 unless the dialect has them here, and not on ports.
	Depth   int64
	Refresh Duration
}

// Endpoint is one end of a channel.
type Endpoint struct {
	Position  Position
	Direction Direction
	Partition *Reference // nil for an end outside the module
	Port      string
}

// Area is a range of physical memory.
type Area struct {
	Position    Position
	Start, Size uint64
	Placed      bool // false if only its size is given
	Shared      bool
	MappedAt    uint64 // its virtual address, in XtratuM and PRTOS
}

// Device is the declaration of one, or a mention of it.
type Device struct {
	Position Position
	Name     string
}

// Claim gives a partition something that only one may have.
type Claim struct {
	Position Position
	Resource string // such as "interrupt line 5"
}

// IOPorts is a range of them that a partition may use.
type IOPorts struct {
	Position    Position
	Start, Size uint64 // in addresses
	Mask        uint64 // the bits of each port
}

// HealthScope is what a health-monitor table decides.
type HealthScope string

// The scopes.
const (
	ErrorList        HealthScope = "error list" // which errors exist
	SystemLevels     HealthScope = "system"     // at which level each is handled
	ModuleActions    HealthScope = "module"
	SharedActions    HealthScope = "multi-partition"
	PartitionActions HealthScope = "partition"
)

// HealthTable is a health-monitor table.
type HealthTable struct {
	Position Position
	Scope    HealthScope
	Name     string
	Owner    *Reference // the partition that it is for, if it names one
	Base     string     // the name of the multi-partition table that it builds on
	Entries  []HealthEntry
}

// HealthEntry says how one error is handled. Fields that the dialect lacks are
// empty.
type HealthEntry struct {
	Position            Position
	State, Error        string
	Level, Code, Action string
	// Group is the element that holds it with others of its state, where there is one.
	Group Position
}
