package arinc

// Limits on what is read. They lie well above real use, and keep small hostile
// files from taking much time or memory.
const (
	// MaxDuration is the longest time, about 11 days. Like the largest count
	// it is below 2^53, so every JSON reader gets it exactly.
	MaxDuration Duration = 1e15
	// MaxCount is the largest number of transactions or slots.
	MaxCount = 1e15

	maxCores         = 256
	maxFileBytes     = 64 << 20
	maxTotalBytes    = 128 << 20
	maxExpandedBytes = 16 << 20 // of entities
	maxIncludes      = 4096
	maxMessages      = 1_000_000 // of one job, at one port
	maxIncludeDepth  = 16
	maxDepth         = 100
	maxElements      = 1_000_000
	maxAttributes    = 256 // of one element
	maxEqualsSigns   = 4_000_000
	maxSchedules     = 1024
	maxWindows       = 1_000_000
	maxNameLength    = 1024
	maxNumberLength  = 100
	maxExponent      = 100
	maxModuleErrors  = 20
	maxTimingErrors  = 1000 // enough to list every blank of a new timing file
)
