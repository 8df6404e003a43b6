// Package kernel holds, as data, what each kernel's tools accept and what the
// kernel then runs. Readers and rules ask it, so that none has to know a dialect's
// limits or how grave a fault is there. Each kernel has one file.
//
// The facts of the open kernels come from the source of their tools. What depends
// on how a kernel was built, such as its load address, is left out.
package kernel

import (
	"cmp"
	"time"
)

// Kernel is one kernel, or one generation of it. A zero field asks for nothing.
type Kernel struct {
	Name string
	// Grades holds the faults that are not graded as usual.
	Grades Grades
	Schema *Schema // nil if the checks of its tools are not known
	Health Health

	IgnoresIncludes bool // its tools do no XInclude
	RefusesEntities bool // they refuse one that holds elements
	RefusesTiming   bool // they refuse timing data inside the module

	// What its tools make of times.
	Resolution            time.Duration // they cut times down to this
	ShortestWindow        time.Duration
	DefaultTicksPerSecond int64
	TestsTicksInFloats    bool
	SumsWindows           bool // a period's time is their sum, even where they run at once

	// How it runs a schedule.
	TimerStep           time.Duration // it ends a window only at a multiple of this
	PeriodsOnGrid       bool          // they count from the start of the frame, whatever is marked
	ReleasesAtEveryMark bool          // and not by a timer from the first
	RunsOnOneCore       bool
	SwitchesPlansByCore bool
	ReturnsToFirstPlan  bool // without a reset
	// LengtheningNote is what else must change, or stay, when a window gets longer.
	LengtheningNote string

	// What it can hold.
	MostSlots      int // of a schedule
	MostPartitions int
	MostThreads    int // one for each partition, and one for each virtual CPU

	PortNamesIgnoreCase bool
	// QueuesAtBothEnds means that messages wait at the source once the destination is full.
	QueuesAtBothEnds bool
	// RefreshDefaultsToZero means that no message is valid on a channel that gives no refresh period.
	RefreshDefaultsToZero bool

	// Memory and devices.
	PageSize uint64
	// MapsAreas means that the areas of a partition have virtual addresses, which must not overlap.
	MapsAreas bool
	// OneSharedAreaSuffices means that two areas may overlap if either is shared, and not only if both are.
	OneSharedAreaSuffices bool
	BlocksAreShared       bool
	BuiltInDevices        []string
}

// Of returns the kernel of a dialect and an edition, as package arinc names them.
func Of(dialect, edition string) *Kernel {
	return cmp.Or(byEdition[edition], byDialect[dialect], &classic)
}

var (
	byDialect = map[string]*Kernel{
		"classic":    &classic,
		"module":     &newLayout,
		"air":        &air,
		"xtratum":    &xtratum,
		"prtos":      &prtos,
		"xng":        &xng,
		"jetos":      &jetos,
		"vxworks653": &vxworks,
		"deos":       &deos,
	}
	byEdition = map[string]*Kernel{
		"early AIR":       &earlyAIR,
		"XtratuM 2.x":     &xtratum2,
		"XtratuM 3.x":     &xtratum3,
		"XtratuM for ARM": &xtratumARM,
		"early JetOS":     &earlyJetOS,
		"later JetOS":     &laterJetOS,
	}
)
