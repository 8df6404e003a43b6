package kernel

import (
	"strings"
	"time"
)

var jetosGrades = Grades{
	NeverScheduled:         Error,
	NoPeriodStart:          Error,
	FrameStartsIdle:        Error,
	SamplingDirection:      Warning,
	SourceInTwoChannels:    Warning,
	DestinationInTwo:       Warning,
	ReceiverIsLarger:       Accepted,
	ConflictingHealthEntry: Warning,
	UnknownHealthLevel:     Warning,
}

var (
	jetos = jetosWith(jetosSchema, jetosGrades)
	// The early tools ignored marks.
	earlyJetOS = jetosWith(nil, jetosGrades.with(Grades{NeverScheduled: Warning, NoPeriodStart: Accepted}))
	// The development branches have formats of their own, and no release to hold a file to.
	laterJetOS = jetosWith(nil, jetosGrades.with(Grades{NeverScheduled: Warning, FrameStartsIdle: Accepted}))
)

func jetosWith(schema *Schema, grades Grades) Kernel {
	return Kernel{
		Name:   "JetOS",
		Schema: schema,
		Grades: grades,
		Health: Health{
			Levels: levels, PartitionActions: partitionActions,
			Codes: plus(commonCodes, "POWER_FAIL", "MODPOSTPROCEVENT_ELIST", "PARTLOAD_ERROR", "PROCINIT_ERROR",
				"NOMEMORY_PROCDATA", "ASSERT", "CONFIG_ERROR", "CHECK_POOL", "UNHANDLED_INT"),
		},
		ShortestWindow:   time.Millisecond,
		TimerStep:        100 * time.Microsecond,
		RunsOnOneCore:    true,
		QueuesAtBothEnds: true,
		LengtheningNote:  "the frame must stay as it is",
		MostSlots:        255, // it counts them in 8 bits, and its tools do not check
	}
}

var (
	jetosNumber  = written(`\s*\+?\d+\s*`, "a whole number")
	jetosAddress = written(`\s*(\d+|0[xX][0-9a-fA-F]+)\s*`, "a whole number, in decimal or as 0x")
	jetosSize    = written(`\s*\+?\d+\s*[KM]?`, "a whole number, then K, M or nothing")
	jetosTime    = written(`\s*\+?\d+\s*(ns|ms|s)?`, "a whole number, then s, ms or ns")
	jetosBoolean = oneOf("true", "false", "1", "0")
	jetosName    = anyText.asName()
	jetosWay     = written(`(?i:source|destination|in|out)`, "SOURCE or DESTINATION")

	jetosCounted = Element{Required: Attributes{"Count": jetosNumber}}
	jetosSized   = Element{Required: Attributes{"Count": jetosNumber, "Data_Size": jetosSize}}
	jetosSide    = Element{Children: Children{"Standard_Partition": anyNumber}}
)

var jetosSchema = &Schema{
	BuildParts:      []string{"ARINC653_Buffers", "ARINC653_Blackboards", "ARINC653_Events", "ARINC653_Semaphores"},
	LeastBuildParts: 1,
	Elements: map[string]Element{
		"chpok-configuration": {Children: Children{
			"Partitions": anyNumber, "Schedule": anyNumber, "Connection_Table": anyNumber,
			"Memory_Blocks": anyNumber, "Network": anyNumber,
		}},
		"Network": {Required: Attributes{"IP": written(`\d+(\.\d+){3}`, "an IPv4 address")}},

		"Partitions": {Children: Children{"Partition": anyNumber}},
		"Partition": {Children: Children{
			"Definition": anyNumber, "Memory": atLeastOne, "Threads": atLeastOne,
			"ARINC653_Buffers": atLeastOne, "ARINC653_Blackboards": atLeastOne, "ARINC653_Events": atLeastOne,
			"ARINC653_Semaphores": atLeastOne, "ARINC653_Ports": atLeastOne,
			"HM_Table": anyNumber, "Memory_Blocks": anyNumber,
		}},
		"Definition":           {Required: Attributes{"Name": jetosName}, Optional: Attributes{"System": jetosBoolean}},
		"Memory":               {Required: Attributes{"Bytes": jetosSize}, Optional: Attributes{"Heap": jetosSize}},
		"Threads":              jetosCounted,
		"ARINC653_Events":      jetosCounted,
		"ARINC653_Semaphores":  jetosCounted,
		"ARINC653_Buffers":     jetosSized,
		"ARINC653_Blackboards": jetosSized,

		"ARINC653_Ports": {Children: Children{"Sampling_Port": anyNumber, "Queueing_Port": anyNumber}},
		"Sampling_Port": {Required: Attributes{
			"Name": jetosName, "Direction": jetosWay, "MaxMessageSize": jetosSize,
			"Refresh": jetosTime.within(Nanoseconds, uint64(time.Millisecond), 0),
		}},
		"Queueing_Port": {Required: Attributes{
			"Name": jetosName, "Direction": jetosWay, "MaxMessageSize": jetosSize, "MaxNbMessage": jetosNumber,
		}},

		"HM_Table": {Children: Children{"Error": anyNumber}},
		"Error": {Required: Attributes{
			"ErrorCode": anyText, "Level": anyText, "Action": capitals,
			"Code": jetosErrorKind,
		}},

		"Schedule": {Children: Children{"Slot": anyNumber}},
		"Slot": {
			Required: Attributes{
				"Type": oneOf("Partition", "Spare", "Network", "Monitor", "GDB"), "Duration": jetosTime,
			},
			Optional: Attributes{"PartitionNameRef": jetosName, "PeriodicProcessingStart": jetosBoolean},
		},

		"Connection_Table":   {Children: Children{"Channel": anyNumber}},
		"Channel":            {Children: Children{"Source": atLeastOne, "Destination": atLeastOne}},
		"Source":             jetosSide,
		"Destination":        jetosSide,
		"Standard_Partition": {Required: Attributes{"PartitionName": jetosName, "PortName": jetosName}},

		"Memory_Blocks": {Children: Children{"Memory_Block": anyNumber}},
		"Memory_Block": {
			Required: Attributes{
				"Name": anyText, "Size": jetosAddress.within(Bytes, 1, 0),
				"VirtualAddress": jetosAddress, "PhysicalAddress": jetosAddress,
			},
			Unique: "Name",
		},
		// A partition only names the module's blocks.
		"Partition/Memory_Blocks": {},
	},
}

var (
	jetosErrorKinds = plus(commonCodes, "POWER_FAIL", "PARTITION_CONFIGURATION")
	jetosErrorKind  = written(
		"(POK_ERROR_KIND_)?("+strings.Join(jetosErrorKinds, "|")+")",
		"POK_ERROR_KIND_ and one of "+strings.Join(jetosErrorKinds, ", "))
)
