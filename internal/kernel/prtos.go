package kernel

import "slices"

// PRTOS descends from XtratuM 3.x, and shares its forms.
var prtos = hypervisor(Kernel{
	Name:                  "PRTOS",
	RefreshDefaultsToZero: true,
	Grades: xtratumGrades.with(Grades{
		RepeatedWindowID:    Error,
		VirtualCPUMoves:     Error,
		SourceInTwoChannels: Warning,
		DestinationInTwo:    Warning,
		OwnAreasOverlap:     Error,
		IOPortsOverlap:      Note, // its tools do not look
	}),
	Schema:          prtosSchema,
	Health:          eventHealth(prtosActions, prtosEvents),
	MostThreads:     255,
	PageSize:        4096,
	MapsAreas:       true,
	BlocksAreShared: true,
})

var (
	prtosHalts  = []string{"HYPERVISOR_HALT"}
	prtosResets = plus(prtosHalts, "HYPERVISOR_COLD_RESET", "HYPERVISOR_WARM_RESET")
	// prtosRecoveries are permitted to a partition on nearly every event.
	prtosRecoveries = plus(prtosResets,
		"PARTITION_COLD_RESET", "PARTITION_WARM_RESET", "PARTITION_HALT", "SUSPEND", "SWITCH_TO_MAINTENANCE")
	prtosActions = plus(prtosRecoveries, "SHUTDOWN", "IGNORE", "PROPAGATE")

	prtosEvents = []Events{
		{Names: []string{"FATAL_ERROR"}, InModule: prtosResets, InPartition: plus(prtosHalts, "PARTITION_HALT")},
		{
			Names:    []string{"SYSTEM_ERROR", "FP_ERROR", "MEM_PROTECTION"},
			InModule: prtosHalts, InPartition: plus(prtosRecoveries, "SHUTDOWN"),
		},
		{
			Names:    []string{"PARTITION_ERROR"},
			InModule: prtosHalts, InPartition: plus(prtosRecoveries, "SHUTDOWN", "IGNORE"),
		},
		{
			Names: []string{"UNEXPECTED_TRAP"},
			InModule: plus(prtosResets,
				"IGNORE", "SHUTDOWN", "SUSPEND", "PARTITION_COLD_RESET", "PARTITION_WARM_RESET",
				"SWITCH_TO_MAINTENANCE"),
			InPartition: plus(prtosRecoveries, "SHUTDOWN", "IGNORE"),
		},
		{Names: x86Events, InModule: plus(prtosResets, "PROPAGATE"), InPartition: prtosActions},
		{
			Names: slices.Concat(armEvents, prefixed("RISCV_", riscTraps...),
				prefixed("LOONGARCH_", riscTraps...)),
			InModule:    plus(prtosResets, "IGNORE", "SWITCH_TO_MAINTENANCE"),
			InPartition: plus(prtosRecoveries, "IGNORE", "PROPAGATE"),
		},
	}
	x86Events = prefixed("X86_",
		"DIVIDE_ERROR", "DEBUG", "NMI_INTERRUPT", "BREAKPOINT", "OVERFLOW", "BOUND_RANGE_EXCEEDED", "INVALID_OPCODE",
		"DEVICE_NOT_AVAILABLE", "DOUBLE_FAULT", "COPROCESSOR_SEGMENT_OVERRUN", "INVALID_TSS", "SEGMENT_NOT_PRESENT",
		"STACK_FAULT", "GENERAL_PROTECTION", "PAGE_FAULT", "X87_FPU_ERROR", "ALIGNMENT_CHECK", "MACHINE_CHECK",
		"SIMD_FLOATING_POINT")
	riscTraps = []string{
		"ILLEGAL_INSTR", "INSTR_ACCESS_FAULT", "LOAD_ACCESS_FAULT", "STORE_ACCESS_FAULT", "INSTR_PAGE_FAULT",
		"LOAD_PAGE_FAULT", "STORE_PAGE_FAULT", "INSTR_MISALIGNED", "LOAD_MISALIGNED",
	}
)

var prtosSchema = withBuildParts(Schema{
	Closed: true,
	FormerNames: map[string]string{
		"num_of_vcpus": "noVCpus", "mapped_at": "mappedAt", "memory_block": "MemoryBlock",
	},
	Elements: map[string]Element{
		"SystemDescription": {
			Required: Attributes{"version": xmVersion, "name": xmLabel},
			Children: Children{
				"HwDescription": one, "PRTOSHypervisor": one, "ResidentSw": atMostOne, "PartitionTable": one,
				"Channels": atMostOne,
			},
			After: afterHardware("PRTOSHypervisor"),
		},
		"HwDescription": {
			Children: Children{"MemoryLayout": one, "ProcessorTable": one, "Devices": one},
			Order:    []string{"MemoryLayout", "ProcessorTable", "Devices"},
		},
		"MemoryLayout": {Children: Children{"Region": atLeastOne}},
		"Region":       xmRegion("ram", "rom"),
		"Devices": {Children: Children{
			"MemoryBlock": anyNumber, "Uart": anyNumber, "Vga": anyNumber, "Null": anyNumber,
		}},
		"MemoryBlock": xmBlock,
		"Uart":        xmUart,
		"Vga":         {Required: Attributes{"name": xmName}},
		"Null":        {Optional: Attributes{"name": xmName}},

		"ProcessorTable": {Children: Children{"Processor": atLeastOne}},
		"Processor": {
			Required: Attributes{"id": xmNumber},
			Optional: Attributes{"frequency": xmFrequency, "features": someOf("none")},
			Children: Children{"CyclicPlanTable": one},
			Numbered: "id",
		},
		"CyclicPlanTable": {Children: Children{"Plan": atLeastOne}},
		"Plan": {
			Required: Attributes{"id": xmNumber}, Optional: Attributes{"name": xmLabel, "majorFrame": xmTime},
			Children: Children{"Slot": anyNumber},
			Numbered: "id",
		},
		"Slot": {Required: xmSlot(xmTime).Required, Optional: xmSlot(xmTime).Optional, Numbered: "id"},

		"PRTOSHypervisor": {
			Optional: Attributes{"console": xmName, "healthMonitorDevice": xmName},
			Children: Children{"PhysicalMemoryArea": one, "HealthMonitor": atMostOne, "Trace": atMostOne},
		},
		"PhysicalMemoryArea": {
			Required: Attributes{"size": xmSize}, Optional: Attributes{"flags": someOf(xmAreaFlags...)},
		},
		"PRTOSHypervisor/Trace": {Required: Attributes{
			"device": xmName, "bitmask": someOf("HYP_IRQS", "HYP_HCALLS", "HYP_SCHED", "HYP_HM"),
		}},
		"HealthMonitor": {Children: Children{"Event": atLeastOne}},
		"Event":         xmEvent("PRTOS"),
		"ResidentSw":    {Children: Children{"PhysicalMemoryAreas": one}},

		"PartitionTable": {Children: Children{"Partition": atLeastOne}},
		"Partition": {
			Required: Attributes{"id": xmNumber},
			Optional: Attributes{
				"name": xmName, "console": xmName, "noVCpus": xmPositive, "flags": someOf("system", "fp", "none"),
				"hw_virt": written(`\s*(true|false|1|0)\s*`, "true or false"),
			},
			Children: Children{
				"PhysicalMemoryAreas": one, "TemporalRequirements": atMostOne, "HealthMonitor": atMostOne,
				"HwResources": atMostOne, "PortTable": atMostOne, "Trace": atMostOne,
			},
			Numbered: "id",
		},
		"PhysicalMemoryAreas": {Children: Children{"Area": atLeastOne}},
		"Area": {
			Required: Attributes{"start": xmAddress, "size": xmSize},
			Optional: Attributes{
				"name": xmLabel, "mappedAt": xmAddress,
				"flags": someOf(plus(xmAreaFlags, "unmapped", "shared", "read-only")...),
			},
		},
		"TemporalRequirements": {Required: Attributes{"period": xmLongTime, "duration": xmLongTime}},
		"Trace":                {Required: Attributes{"device": xmName, "bitmask": xmAddress}},
		"HwResources":          {Children: Children{"IoPorts": atMostOne, "Interrupts": atMostOne}},
		"Interrupts":           {Required: Attributes{"lines": xmNumbers.within(Number, 0, 31)}},
		// Its own schema has Restricted too, which its tools then refuse on every processor.
		"IoPorts":   {Children: Children{"Range": anyNumber}},
		"Range":     xmRange,
		"PortTable": {Children: Children{"Port": anyNumber}},
		"Port":      {Required: xmPort},

		"Channels": {Children: Children{"SamplingChannel": anyNumber, "QueuingChannel": anyNumber, "Ipvi": anyNumber}},
		"SamplingChannel": {
			Required: Attributes{"maxMessageLength": xmSize}, Optional: Attributes{"validPeriod": xmTime},
			Children: Children{"Source": anyNumber, "Destination": anyNumber},
			Order:    []string{"Source", "Destination"},
		},
		"QueuingChannel": {
			Required: Attributes{"maxMessageLength": xmSize, "maxNoMessages": xmPositive},
			Children: Children{"Source": anyNumber, "Destination": anyNumber},
		},
		"Source":      xmEnd,
		"Destination": xmEnd,
		"Ipvi":        xmSignals,
	},
}, "PRTOSHypervisor")
