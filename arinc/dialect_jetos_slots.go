package arinc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

func jetosSchedule(n node, index int) *Schedule {
	s := &Schedule{Position: n.containsInSchedule(Unsupported, "Slot").Position, ID: strconv.Itoa(index), Initial: true}
	var now Duration
	var slots int
	for slot := range n.children("Slot") {
		slots++
		now += jetosSlot(slot, s, now)
		if now > MaxDuration {
			slot.fail("the sum of the slots %v", errTooLong)
			break
		}
	}
	if now == 0 && !n.r.failed() {
		n.fail("the schedule takes no time; add a <Slot>")
	}
	if most := n.r.kernel.MostSlots; slots > most {
		n.remark(OverKernelLimit, "the schedule has %d slots, but JetOS counts them in 8 bits and gets %d; "+
			"merge or remove slots until at most %d are left", slots, slots%(most+1), most)
	}
	s.setFrame(now)
	return s
}

// jetosSlot returns the slot's length.
func jetosSlot(slot node, s *Schedule, start Duration) Duration {
	slot.expectInSchedule("Type", "Duration", "PartitionNameRef", "PeriodicProcessingStart", "Offset")
	if optional(slot, "Offset", withUnitOrNanoseconds, start) != start {
		slot.remark(Suspect, "the kernel ignores Offset and runs its slots back to back, "+
			"so this one starts elsewhere; correct or remove it")
	}
	length := required(slot, "Duration", withUnitOrNanoseconds)
	m := slot.r.module
	if step := Duration(slot.r.kernel.TimerStep); length%step != 0 && length >= m.ShortestWindow {
		slot.remarkOnValue(Misread, "Duration", "is no multiple of %v, the step of the timer by which JetOS ends "+
			"a slot, so slots can be that much shorter than written; round it", step)
	}
	kind := optional(slot, "Type", name, "Partition")
	if !strings.EqualFold(kind, "Partition") {
		remarkOtherSlot(slot, kind, length)
		isIdle := strings.EqualFold(kind, "Spare")
		s.addOtherSlot(Window{Position: slot.Position, Start: start, Duration: length}, isIdle)
		return length
	}
	if !slot.has("PeriodicProcessingStart") && m.Edition == "" && !m.Outline {
		slot.remark(Refused, "a partition's <Slot> lacks PeriodicProcessingStart, which JetOS's tools require; add it")
	}
	slot.addWindow(s, Window{
		Partition: slot.refByName("PartitionNameRef"), Start: start, Duration: length,
		PeriodStart: optional(slot, "PeriodicProcessingStart", boolean, false),
	})
	return length
}

// remarkOtherSlot is for a slot that runs no partition.
func remarkOtherSlot(slot node, kind string, length Duration) {
	switch {
	case !slices.Contains([]string{"spare", "monitor", "gdb", "network"}, strings.ToLower(kind)):
		slot.remark(Unsupported, "the slot type %q is not understood, so whatever runs in it is not checked",
			phrase.Short(kind))
	case slot.has("PartitionNameRef"):
		slot.remark(Suspect, "a slot of the type %q runs no partition, so PartitionNameRef is ignored; "+
			"remove it, or change Type", kind)
	}
	if shortest := slot.r.module.ShortestWindow; length < shortest {
		slot.remarkOnValue(PastKernelLimit, "Duration", "is below the least that JetOS's tools take, %v; raise it",
			shortest)
	}
}
