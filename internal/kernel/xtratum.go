package kernel

import (
	"maps"
	"math"
	"slices"
	"time"
)

// XtratuM comes in 2.x, 3.x and a port to ARM. Each namespace covers releases with
// other attributes and elements, so the schemas hold only what all of them demand.

var xtratumGrades = Grades{
	NoPeriodStart:          Accepted,
	WindowsOutOfOrder:      Error,
	EmptyChannel:           Error,
	ConflictingHealthEntry: Warning,
}

// xtratum3Grades are also those of the port to ARM. These tools only warn of overlapping
// areas, and connect a port to the last channel that names it.
var xtratum3Grades = xtratumGrades.with(Grades{
	NeverScheduled:      Error,
	SourceInTwoChannels: Warning,
	DestinationInTwo:    Warning,
	AreasOverlap:        Warning,
	ResidentOverlap:     Warning,
	BlockOverlap:        Warning,
	OwnIOPortsOverlap:   Error,
})

// xtratum is for a file that does not tell its version.
var xtratum = hypervisor(Kernel{
	Name: "XtratuM",
	Grades: xtratumGrades.with(Grades{
		AreasOverlap: Warning, ResidentOverlap: Warning, BlockOverlap: Warning, UnknownHealthAction: Warning,
	}),
	Health: eventHealth(slices.Concat(xtratum3Actions, xtratum2Actions, prtosActions), nil),
})

var xtratum2 = hypervisor(Kernel{
	Name:   "XtratuM 2.x",
	Grades: xtratumGrades.with(Grades{OwnAreasOverlap: Error, RepeatedDeviceName: Accepted}),
	Schema: xtratumSchema(xtratum2Elements),
	Health: eventHealth(xtratum2Actions, []Events{{Names: slices.Concat(
		xtratumEvents, []string{"WATCHDOG_TIMER", "INCOMPATIBLE_INTERFACE"}, ia32Events,
	)}}),
	ReturnsToFirstPlan:    true,
	OneSharedAreaSuffices: true,
})

var xtratum3 = hypervisor(Kernel{
	RefreshDefaultsToZero: true,
	Name:                  "XtratuM 3.x",
	Grades:                xtratum3Grades,
	Schema:                xtratumSchema(xtratum3Elements(32)),
	Health: eventHealth(plus(xtratum3Actions, "PARTITION_HALT", "HYPERVISOR_HALT"), slices.Concat(
		xtratum3Events,
		[]Events{
			{Names: []string{"PARTITION_UNRECOVERABLE"}, InModule: xtratumInModule, InPartition: xtratumInPartition},
			{Names: []string{"EXTSYNC_ERROR"}, InModule: xtratumInModule, InPartition: none},
			{Names: sparcEvents, InModule: xtratumInModule, InPartition: xtratumOnTraps},
			{Names: prefixed("APP_", plus(commonCodes, "POWER_FAIL")...), InModule: none, InPartition: xtratumOnTraps},
			// The releases for x86 are not public. They are taken to have the events of their descendant, PRTOS.
			{Names: plus(x86Events, "FATAL_ERROR", "SYSTEM_ERROR", "FP_ERROR")},
		},
	), "SHUTDOWN"),
	PageSize:  4096,
	MapsAreas: true,
})

var xtratumARM = hypervisor(Kernel{
	RefreshDefaultsToZero: true,
	Name:                  "XtratuM for ARM",
	Grades:                xtratum3Grades.with(Grades{BlockOverlap: Error}),
	Schema:                xtratumSchema(xtratum3Elements(96)),
	Health: eventHealth(xtratum3Actions, append(
		slices.Clip(xtratum3Events), Events{Names: armEvents, InModule: xtratumInModule, InPartition: xtratumOnTraps},
	)),
	PageSize:  4096,
	MapsAreas: true,
})

// hypervisor adds what XtratuM and PRTOS have in common.
func hypervisor(k Kernel) Kernel {
	k.IgnoresIncludes = true
	k.RefusesEntities = true
	k.RefusesTiming = true
	k.Resolution = time.Microsecond
	k.SwitchesPlansByCore = true
	k.BuiltInDevices = []string{"Null", "NULL"}
	return k
}

func eventHealth(actions []string, events []Events, former ...string) Health {
	return Health{ModuleActions: actions, PartitionActions: actions, Events: events, FormerActions: former}
}

var (
	xtratum2Actions = []string{"IGNORE", "SHUTDOWN", "COLD_RESET", "WARM_RESET", "SUSPEND", "HALT", "PROPAGATE"}
	xtratum3Actions = plus(xtratumOnTraps, "SHUTDOWN")

	xtratumFinal       = []string{"HALT", "HYPERVISOR_COLD_RESET", "HYPERVISOR_WARM_RESET", "SWITCH_TO_MAINTENANCE"}
	xtratumInModule    = plus(xtratumFinal, "IGNORE")
	xtratumInPartition = plus(xtratumInModule, "PARTITION_COLD_RESET", "PARTITION_WARM_RESET", "SUSPEND")
	xtratumOnTraps     = plus(xtratumInPartition, "PROPAGATE")

	xtratumEvents = []string{
		"INTERNAL_ERROR", "UNEXPECTED_TRAP", "PARTITION_ERROR", "PARTITION_INTEGRITY", "MEM_PROTECTION", "OVERRUN",
		"SCHED_ERROR",
	}
	xtratum3Events = []Events{
		{Names: xtratumEvents, InModule: xtratumInModule, InPartition: xtratumInPartition},
		{
			Names:    []string{"WATCHDOG_TIMER"},
			InModule: plus(xtratumInModule, "SUSPEND"), InPartition: xtratumInPartition,
		},
		{
			Names:    []string{"INCOMPATIBLE_INTERFACE"},
			InModule: xtratumFinal, InPartition: plus(xtratumFinal, "PARTITION_COLD_RESET", "PARTITION_WARM_RESET"),
		},
	}
	sparcEvents = prefixed("SPARCV8_",
		"WRITE_ERROR", "INSTR_ACCESS_MMU_MISS", "INSTR_ACCESS_ERROR", "INSTR_ACCESS_EXCEPTION", "ILLEGAL_INSTR",
		"PRIVILEGED_INSTR", "FP_DISABLED", "CP_DISABLED", "UNIMPLEMENTED_FLUSH", "WATCHPOINT_DETECTED",
		"REGISTER_HARDWARE_ERROR", "MEM_ADDR_NOT_ALIGNED", "FP_EXCEPTION", "CP_EXCEPTION", "DATA_ACCESS_ERROR",
		"DATA_ACCESS_MMU_MISS", "DATA_ACCESS_EXCEPTION", "TAG_OVERFLOW", "DIVIDE_EXCEPTION",
		"UNCORRECTABLE_EDAC_ERROR")
	armEvents = prefixed("ARM_",
		"UNDEF_INSTR", "PREFETCH_ABORT", "DATA_ABORT", "DATA_ALIGNMENT_FAULT", "DATA_BACKGROUND_FAULT",
		"DATA_PERMISSION_FAULT", "INSTR_ALIGNMENT_FAULT", "INSTR_BACKGROUND_FAULT", "INSTR_PERMISSION_FAULT")
	ia32Events = prefixed("IA32_",
		"DIVIDE_EXCEPTION", "DEBUGGER_EXCEPTION", "NMI_EXCEPTION", "BREAKPOINT_EXCEPTION", "OVERFLOW_EXCEPTION",
		"BOUNDS_EXCEPTION", "INVALID_OPCODE", "COPROCESOR_UNAVAILABLE", "DOUBLE_FAULT", "COPROCESSOR_OVERRUN",
		"INVALID_TSS", "SEGMENT_NOT_PRESENT", "STACK_FAULT", "GENERAL_PROTECTION_FAULT", "PAGE_FAULT", "RESERVED",
		"MATH_FAULT", "ALIGNMENT_CHECK", "MACHINE_CHECK", "FLOATING_POINT_EXCEPTION")
)

// The forms that XtratuM and PRTOS share. Their tools keep times, sizes and addresses in 32 bits.
var (
	xmNumber   = written(`\s*\+?\d+\s*`, "a whole number in decimal")
	xmPositive = written(`\s*\+?0*[1-9]\d*\s*`, "a whole number above 0, in decimal")
	xmNumbers  = written(`(\d+( \d+)* ?)?`, "whole numbers in decimal, with one space between them").asSet()
	xmLabel    = written(`.+`, "a name")
	xmName     = xmLabel.asName()
	xmAddress  = written(`0x[0-9a-fA-F]+`, "it in hexadecimal, after 0x").within(Address, 0, math.MaxUint32)
	xmSize     = written(`\d+([.eE]\d+)?[MK]?B`, "a number and, with no space, B, KB or MB").
			within(Bytes, 0, math.MaxUint32-1)
	xmLongTime  = written(`\d+([.eE]\d+)?[mu]?[sS]`, "a number and, with no space, s, ms or us")
	xmTime      = xmLongTime.within(Nanoseconds, 0, (math.MaxUint32-1)*uint64(time.Microsecond))
	xmFrequency = written(`\d+([.eE]\d+)?[MK][Hh]z`, "a number and, with no space, KHz or MHz")
	xmVersion   = written(`\d+.\d+.\d+`, "three numbers, such as 1.0.0")
	xmYesOrNo   = oneOf("yes", "no", "true", "false")
	// No build has more than eight, and the tools let one more through.
	xmSignal = xmNumber.within(Number, 0, 8)

	xmPort = Attributes{
		"name": xmName, "direction": oneOf("source", "destination"), "type": oneOf("sampling", "queuing"),
	}
	xmEnd = Element{
		Required: Attributes{"partitionId": xmNumber, "portName": xmName},
		Optional: Attributes{"partitionName": xmName},
	}
	xmBlock   = Element{Required: Attributes{"name": xmName, "start": xmAddress, "size": xmSize}}
	xmRange   = Element{Required: Attributes{"base": xmAddress, "noPorts": xmPositive}}
	xmSignals = Element{Required: Attributes{"id": xmSignal, "sourceId": xmNumber, "destinationId": xmNumbers}}
	xmUart    = Element{Required: Attributes{
		"name": xmName, "id": written(`.+`, "a number").within(Number, 0, 1), "baudRate": xmPositive,
	}}
)

// xmAreaFlags are those that the hypervisor's own area may have too.
var xmAreaFlags = []string{"uncacheable", "rom", "iommu", "flag0", "flag1", "flag2", "flag3", "none"}

// afterHardware names the parts with memory, which the tools look up in the regions read so far.
func afterHardware(hypervisor string) map[string]string {
	return map[string]string{
		hypervisor:       "HwDescription",
		"ResidentSw":     "HwDescription",
		"PartitionTable": "HwDescription",
	}
}

func xmRegion(types ...string) Element {
	size := xmSize.within(Bytes, 1, xmSize.Most)
	return Element{Required: Attributes{"type": oneOf(types...), "start": xmAddress, "size": size}}
}

func xmEvent(prefix string) Element {
	return Element{Required: Attributes{
		"name":   written(prefix+`_HM_EV_[A-Z0-9_]+`, "it in capitals, after "+prefix+"_HM_EV_"),
		"action": written(prefix+`_HM_AC_[A-Z0-9_]+`, "it in capitals, after "+prefix+"_HM_AC_"),
		"log":    xmYesOrNo,
	}}
}

func xmSlot(time *Form) Element {
	return Element{
		Required: Attributes{"id": xmNumber, "start": time, "duration": time, "partitionId": xmNumber},
		Optional: Attributes{"vCpuId": xmNumber},
	}
}

// withBuildParts adds what tells a complete module from an outline.
func withBuildParts(s Schema, hypervisor string) *Schema {
	s.BuildParts = []string{"MemoryLayout", "Devices", "PhysicalMemoryAreas", hypervisor}
	s.LeastBuildParts = 3
	return &s
}

// xtratumSchema adds the elements of one version to those of all.
func xtratumSchema(own map[string]Element) *Schema {
	elements := map[string]Element{
		"SystemDescription": {
			Required: Attributes{"version": xmVersion, "name": xmLabel},
			Children: Children{
				"HwDescription": atMostOne, "XMHypervisor": one, "ResidentSw": atMostOne, "PartitionTable": one,
				"Channels": atMostOne, "Devices": atMostOne,
			},
			After: afterHardware("XMHypervisor"),
		},
		"MemoryLayout":        {Children: Children{"Region": atLeastOne}},
		"Region":              xmRegion("ram", "rom", "stram", "sdram"),
		"ResidentSw":          {Children: Children{"PhysicalMemoryAreas": one}},
		"PhysicalMemoryAreas": {Children: Children{"Area": atLeastOne}},
		"Area": {
			Required: Attributes{"start": xmAddress, "size": xmSize},
			Optional: Attributes{"mappedAt": xmAddress, "flags": someOf(plus(xmAreaFlags,
				"unmapped", "shared", "read-only", "mapped", "read", "write", "writeable", "cached", "exec")...)},
		},
		"CyclicPlanTable": {Children: Children{"Plan": atLeastOne}},

		"PartitionTable": {Children: Children{"Partition": atLeastOne}},
		"Partition": {
			Required: Attributes{"id": xmNumber},
			Optional: Attributes{
				"name": xmName, "console": xmName,
				"flags": someOf("system", "fp", "boot", "icache_disabled", "dcache_disabled", "none",
					"sv", "sphost", "spguest"),
				"entryPoint": written(`0x[0-9a-fA-F]*[048cC]`, "a multiple of 4 in hexadecimal, after 0x"),
			},
			Children: Children{
				"PhysicalMemoryAreas": one, "TemporalRequirements": atMostOne, "HealthMonitor": atMostOne,
				"HealthMonitoring": atMostOne, "HwResources": atMostOne, "PortTable": atMostOne,
			},
		},
		"TemporalRequirements": {Required: Attributes{"period": xmLongTime, "duration": xmLongTime}},
		"HealthMonitor":        {Children: Children{"Event": atLeastOne}},
		"HealthMonitoring":     {Children: Children{"Event": atLeastOne}},
		"Event":                xmEvent("XM"),
		"HwResources":          {Children: Children{"IoPorts": atMostOne, "Interrupts": atMostOne}},
		"IoPorts":              {Children: Children{"Range": anyNumber, "Restricted": anyNumber}},
		"Range":                xmRange,
		"Restricted":           {Required: Attributes{"address": xmAddress}, Optional: Attributes{"mask": xmAddress}},
		"PortTable":            {Children: Children{"Port": anyNumber}},
		"Port":                 {Required: xmPort},

		"Channels": {Children: Children{"SamplingChannel": anyNumber, "QueuingChannel": anyNumber, "Ipvi": anyNumber}},
		"SamplingChannel": {
			Required: Attributes{"maxMessageLength": xmSize},
			Optional: Attributes{"refreshPeriod": xmTime, "validPeriod": xmTime},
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
	}
	maps.Copy(elements, own)
	return withBuildParts(Schema{Elements: elements}, "XMHypervisor")
}

// The tools of 2.x do not notice a time that overflows, which time-truncated reports.
var xtratum2Elements = map[string]Element{
	"XMHypervisor": {Children: Children{
		"PhysicalMemoryAreas": one, "HwDescription": one, "HealthMonitoring": atMostOne,
	}},
	"HwDescription": {
		Children: Children{"Processor": atLeastOne, "MemoryLayout": one}, Order: []string{"Processor", "MemoryLayout"},
	},
	"Processor": {
		Required: Attributes{"id": xmNumber}, Optional: Attributes{"frequency": xmFrequency},
		Children: Children{"Sched": one},
	},
	"Sched":            {Children: Children{"CyclicPlanTable": atMostOne, "CyclicPlan": atMostOne}},
	"CyclicPlan":       {Children: Children{"Plan": atLeastOne}},
	"Plan":             {Required: Attributes{"majorFrame": xmLongTime}, Children: Children{"Slot": atLeastOne}},
	"Slot":             xmSlot(xmLongTime),
	"Interrupts":       {Required: Attributes{"line": xmNumbers.within(Number, 0, 31)}},
	"Devices":          {Children: Children{"MemoryBlockTable": atMostOne}},
	"MemoryBlockTable": {Children: Children{"Block": atLeastOne}},
	"Block":            xmBlock,
}

func xtratum3Elements(interruptLines uint64) map[string]Element {
	return map[string]Element{
		"XMHypervisor": {
			Optional: Attributes{"console": xmName},
			Children: Children{"PhysicalMemoryArea": one, "HealthMonitor": atMostOne},
		},
		"PhysicalMemoryArea": {Required: Attributes{"size": xmSize}},
		"HwDescription": {
			Children: Children{"MemoryLayout": one, "ProcessorTable": one, "Devices": one},
			Order:    []string{"MemoryLayout", "ProcessorTable", "Devices"},
		},
		"ProcessorTable": {Children: Children{"Processor": atLeastOne}},
		"Processor": {
			Required: Attributes{"id": xmNumber}, Optional: Attributes{"frequency": xmFrequency},
			Children: Children{"CyclicPlanTable": atMostOne},
			Numbered: "id",
		},
		"Plan": {
			Required: Attributes{"id": xmNumber, "majorFrame": xmTime},
			Children: Children{"Slot": atLeastOne},
			Numbered: "id",
		},
		"Slot":        xmSlot(xmTime),
		"Interrupts":  {Required: Attributes{"lines": xmNumbers.within(Number, 0, interruptLines-1)}},
		"Devices":     {Children: Children{"MemoryBlock": anyNumber, "Uart": anyNumber}},
		"MemoryBlock": xmBlock,
		"Uart":        xmUart,
	}
}
