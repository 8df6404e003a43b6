package kernel

// The layouts of the standard belong to no one kernel, so they are graded leniently.

var (
	levels           = []string{"MODULE", "PARTITION", "PROCESS"}
	moduleActions    = []string{"IGNORE", "SHUTDOWN", "RESET"}
	partitionActions = []string{"IGNORE", "IDLE", "WARM_START", "COLD_START"}
	// commonCodes lack the one for a power failure, which has two spellings.
	commonCodes = []string{
		"DEADLINE_MISSED", "APPLICATION_ERROR", "NUMERIC_ERROR", "ILLEGAL_REQUEST", "STACK_OVERFLOW",
		"MEMORY_VIOLATION", "HARDWARE_FAULT",
	}
	standardCodes = plus(commonCodes, "POWER_FAIL", "POWER_FAILURE")
)

var classic = Kernel{
	Name: "ARINC 653",
	Grades: Grades{
		NameDiffersInCase:    Warning,
		ChannelLacksAnEnd:    Warning,
		SourceInTwoChannels:  Warning,
		QueueHasTwoReceivers: Warning,
	},
	Health: Health{
		Levels: levels, Codes: standardCodes, ModuleActions: moduleActions, PartitionActions: partitionActions,
	},
}

var newLayout = Kernel{
	Name: "ARINC 653",
	Health: Health{
		Levels: levels, Codes: standardCodes, ModuleActions: moduleActions,
		PartitionActions: plus(partitionActions, "WARM_RESTART", "COLD_RESTART"),
	},
}
