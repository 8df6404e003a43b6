package kernel

import (
	"math"
	"time"
)

var air = airWith(airSchema, Health{
	Levels: levels, Codes: plus(commonCodes, "POWER_FAILURE"),
	ModuleActions: moduleActions, PartitionActions: partitionActions,
	States: 7, Errors: 16,
	DefaultLevels: []string{"MODULE", "MODULE", "PARTITION", "PARTITION", "PARTITION", "PARTITION", "MODULE"},
})

// The early kernel had more states than today's, and another configurator.
var earlyAIR = airWith(nil, classic.Health)

func airWith(schema *Schema, health Health) Kernel {
	return Kernel{
		Name:   "AIR",
		Schema: schema,
		Health: health,
		Grades: Grades{
			ListedOnTwoCores:     Error,
			CoreListTooShort:     Error,
			MoreTimeThanDeclared: Error,
			WindowCrossesPeriod:  Error,
			TwoStartsInAPeriod:   Error,
			EmptyChannel:         Error,
			ExternalEnd:          Error,
			ReceiverIsLarger:     Error,
			DepthsDiffer:         Error,
			RefreshesDiffer:      Error,
			UnconnectedPort:      Error,
			RepeatedHealthEntry:  Error,
			RepeatInAnotherGroup: Warning,
			MissingErrorCode:     Error,
			UnknownErrorCode:     Error,
		},
		IgnoresIncludes:       true,
		Resolution:            time.Millisecond,
		DefaultTicksPerSecond: 100,
		TestsTicksInFloats:    schema != nil,
		SumsWindows:           true,
		PeriodsOnGrid:         true,
		ReleasesAtEveryMark:   true,
		LengtheningNote:       "PeriodDurationSeconds must follow",
	}
}

var (
	// The configurator takes a number with a b in it for a binary one.
	airNumber = written(`\s*\+?(\d+|0x[0-9ac-fA-F]+)\s*`, "a whole number, in decimal or as 0x without a lower-case b")
	airID     = airNumber.within(Number, 0, math.MaxInt32)
	airTicks  = airNumber.within(Number, 1, 50_000)
	airSize   = airNumber.within(Bytes, 1, 0)
	airTime   = written(`\s*\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*`, "a number of seconds")
	airLabel  = written(`.+`, "a name").within(Characters, 1, 256)
	airName   = airLabel.asName()

	airReference = Attributes{"PartitionIdentifier": airID}
	airOwnerName = Attributes{"PartitionName": airName}
	airSide      = Element{Children: Children{"Standard_Partition": anyNumber}}
	airDirection = oneOf("SOURCE", "DESTINATION")
)

var airSchema = &Schema{
	BuildParts:      []string{"Personality", "Libs", "Memory", "Cache", "Permissions"},
	LeastBuildParts: 1,
	Elements: map[string]Element{
		"ARINC_653_Module": {Children: Children{
			"AIR_Configuration": anyNumber, "air_module_ext": anyNumber, "Partition": atLeastOne,
			"Module_Schedule": anyNumber, "Connection_Table": anyNumber, "SharedMemory": anyNumber,
			"System_HM_Table": anyNumber, "Module_HM_Table": anyNumber, "Partition_HM_Table": anyNumber,
		}},
		"AIR_Configuration": {Required: Attributes{"TicksPerSecond": airTicks}},
		"air_module_ext":    {Required: Attributes{"air_ticks_per_second": airTicks}},

		"Partition": {
			Required: Attributes{"PartitionIdentifier": airID, "PartitionName": airName},
			Optional: Attributes{
				"SystemPartition": written(`(?i:true|false)`, "true or false"),
				"Criticality":     oneOf("LEVEL_A", "LEVEL_B", "LEVEL_C", "LEVEL_D", "LEVEL_E"),
				"EntryPoint":      airLabel,
			},
			Children: Children{
				"PartitionConfiguration": atLeastOne, "Sampling_Port": anyNumber, "Queuing_Port": anyNumber,
			},
		},
		"PartitionConfiguration": {
			Required: Attributes{"Personality": written(`\w+`, "the name of a partition's operating system")},
			Children: Children{"Memory": anyNumber},
		},
		"Memory": {Required: Attributes{"Size": airSize}},
		"Sampling_Port": {Required: Attributes{
			"Name": airName, "Direction": airDirection, "MaxMessageSize": airNumber, "RefreshRateSeconds": airTime,
		}},
		"Queuing_Port": {Required: Attributes{
			"Name": airName, "Direction": airDirection, "MaxMessageSize": airNumber, "MaxNbMessages": airNumber,
		}},

		"Module_Schedule": {
			Required:          Attributes{"ScheduleIdentifier": airID, "ScheduleName": airLabel},
			RequiredOfSeveral: Attributes{"InitialModuleSchedule": anyText},
			Children:          Children{"Partition_Schedule": atLeastOne},
		},
		"Partition_Schedule": {
			Required: airReference, Optional: airOwnerName,
			Children: Children{"Window_Schedule": atLeastOne, "WindowConfiguration": anyNumber},
		},
		"Window_Schedule": {Required: Attributes{"WindowIdentifier": airID}},
		"WindowConfiguration": {Required: Attributes{
			"WindowIdentifier": airID, "Cores": written(`[\s\d;+]+|.*0x.*`, "whole numbers with ; between them"),
		}},

		"Connection_Table": {Children: Children{"Channel": anyNumber}},
		"Channel": {
			Required: Attributes{"ChannelIdentifier": airID}, Optional: Attributes{"ChannelName": airLabel},
			Children: Children{"Source": anyNumber, "Destination": anyNumber},
		},
		"Source":      airSide,
		"Destination": airSide,
		"Standard_Partition": {
			Required: Attributes{"PartitionIdentifier": airID, "PortName": airName}, Optional: airOwnerName,
		},

		"SharedMemory": {
			Required: Attributes{"Id": airID, "Size": airSize}, Optional: Attributes{"Name": airLabel},
			Children: Children{"PartitionAccess": atLeastOne},
		},
		"PartitionAccess": {
			Required: Attributes{
				"PartitionIdentifier": airID,
				"Permissions":         written(`(?i:R|W|X|RW|WX|RWX|)`, "one of R, W, X, RW, WX, RWX"),
			},
			Optional: airOwnerName,
			Unique:   "PartitionIdentifier",
		},

		"System_HM_Table": {Children: Children{"System_State_Entry": anyNumber}},
		"System_HM_Table/System_State_Entry": {
			Required: Attributes{"SystemState": airNumber},
			Children: Children{"Error_ID_Level": anyNumber},
			Unique:   "SystemState",
		},
		"Error_ID_Level":  {Required: Attributes{"ErrorIdentifier": airNumber, "ErrorLevel": capitals}},
		"Module_HM_Table": {Children: Children{"System_State_Entry": anyNumber}},
		"Partition_HM_Table": {
			Required: airReference, Optional: airOwnerName, Children: Children{"System_State_Entry": anyNumber},
		},
		"System_State_Entry": {
			Required: Attributes{"SystemState": airNumber}, Children: Children{"Error_ID_Action": anyNumber},
		},
		"Error_ID_Action": {Required: Attributes{"ErrorIdentifier": airNumber, "Action": capitals}},
	},
}
