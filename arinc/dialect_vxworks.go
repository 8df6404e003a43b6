package arinc

import (
	"slices"
	"strings"
)

const (
	vxworksNamespace = "http://www.windriver.com/"
	// vxworksSpare stands in a window for the core OS.
	vxworksSpare = "SPARE"
)

// vxworksDispensable are the parts that often include files of the vendor's installation.
var vxworksDispensable = []string{"CoreOS", "SharedLibraryRegions", "SharedDataRegions", "Payloads"}

// readVxWorks reads VxWorks 653 2.x, whose windows run back to back on one core.
func readVxWorks(root node) {
	root.setDialect(VxWorks, "")
	root.contains("Applications", "Partitions", "Schedules", "Connections", "HealthMonitor")
	m := root.r.module
	m.Name = root.label("Name")
	readVxWorksPorts(root, readVxWorksPartitions(root))
	for list := range root.children("Schedules") {
		list.remark(Assumed, "windows are taken to run back to back, and a partition's period to be the spacing of "+
			"its release points; no tool of the vendor has confirmed that")
		for n := range list.containsInSchedule(Unsupported, "Schedule").children("Schedule") {
			m.Schedules = append(m.Schedules, vxworksSchedule(n))
		}
	}
	readVxWorksHealth(root)
}

// readVxWorksPartitions returns the element of each that it adds to the module.
func readVxWorksPartitions(root node) []node {
	m := root.r.module
	var elements []node
	var withPseudo int
	for list := range root.children("Partitions") {
		for n := range list.contains("Partition", "PseudoPartition").children("Partition", "PseudoPartition") {
			withPseudo++
			if most := n.r.kernel.MostPartitions; withPseudo == most+1 {
				n.remark(PastKernelLimit, "VxWorks 653 holds at most %d partitions and pseudo-partitions; remove some",
					most)
			}
			if n.Tag == "PseudoPartition" {
				continue
			}
			n.expect("Name", "Id").contains("PartitionDescription").remarkIgnoredCore()
			m.Partitions = append(m.Partitions, &Partition{
				Position: n.Position, ID: n.optionalID("Id"), Name: n.text("Name"),
			})
			elements = append(elements, n)
		}
	}
	return elements
}

func vxworksSchedule(n node) *Schedule {
	n.expectInSchedule("Id", "Name").containsInSchedule(Suspect, "PartitionWindow")
	s := &Schedule{Position: n.Position, ID: n.id("Id"), Name: n.label("Name")}
	s.Initial = s.ID == "0"
	var now Duration
	for w := range n.children("PartitionWindow") {
		w.expectInSchedule("PartitionNameRef", "Duration", "ReleasePoint").containsInSchedule(Suspect)
		length := required(w, "Duration", inSeconds)
		if w.text("PartitionNameRef") != vxworksSpare {
			isReleasePoint := optional(w, "ReleasePoint", releasePoint, false)
			if isReleasePoint && length == 0 && !w.r.failed() {
				w.remark(Unsupported, "it is not known whether a window that takes no time is a release point; "+
					"mark one that takes time")
			}
			w.addWindow(s, Window{
				Partition: w.refByName("PartitionNameRef"), Start: now, Duration: length, PeriodStart: isReleasePoint,
			})
		} else {
			s.addOtherSlot(Window{Position: w.Position, Start: now, Duration: length}, true)
		}
		now += length
		if now > MaxDuration {
			w.fail("the sum of the windows %v", errTooLong)
			break
		}
	}
	if now == 0 && !n.r.failed() {
		n.fail("the schedule has no <PartitionWindow> that takes time; add one or, for VxWorks 653 3.x, %s",
			otherKernels)
	}
	s.setFrame(now)
	inferPeriods(s)
	return s
}

// releasePoint also takes 1.0 and 0.0, which generators write.
func releasePoint(text string) (bool, error) {
	if number, err := countUpTo(1)(text); err == nil {
		return number == 1, nil
	}
	return boolean(text)
}

// inferPeriods gives a partition with several release points as many periods.
func inferPeriods(s *Schedule) {
	marks := map[string]Duration{}
	for _, w := range s.Windows {
		if w.PeriodStart && w.Duration > 0 {
			marks[w.Partition.Name]++
		}
	}
	allocations := map[string]*Allocation{}
	for i, w := range s.Windows {
		name := w.Partition.Name
		if marks[name] > 1 && s.Frame%marks[name] == 0 && allocations[name] == nil {
			allocations[name] = &Allocation{Position: w.Position, Partition: w.Partition, Period: s.Frame / marks[name]}
			s.Allocations = append(s.Allocations, allocations[name])
		}
		s.Windows[i].Allocation = allocations[name]
	}
}

// readVxWorksHealth reads the tables, whose actions are the names of any handlers.
func readVxWorksHealth(root node) {
	scopes := map[string]HealthScope{
		"SystemHMTable": SystemLevels, "ModuleHMTable": ModuleActions, "PartitionHMTable": PartitionActions,
	}
	var names []string
	for monitor := range root.children("HealthMonitor") {
		for table := range monitor.children("SystemHMTable", "ModuleHMTable", "PartitionHMTable") {
			t := HealthTable{Position: table.Position, Scope: scopes[table.Tag], Name: table.label("Name")}
			for state := range table.children("SystemState") {
				t.Entries = append(t.Entries, vxworksHealthEntries(state)...)
			}
			root.r.module.HealthTables = append(root.r.module.HealthTables, t)
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	for settings := range root.path("Partitions", "Partition", "PartitionDescription", "Settings") {
		table := settings.label("PartitionHMTable")
		if _, found := slices.BinarySearch(names, table); !found && table != "" && names != nil {
			settings.remarkOnValue(Refused, "PartitionHMTable",
				"names no table of <HealthMonitor>; declare it, or correct it")
		}
	}
}

func vxworksHealthEntries(state node) []HealthEntry {
	var entries []HealthEntry
	for e := range state.children("ErrorIDLevel", "ErrorIDAction") {
		entries = append(entries, HealthEntry{
			Position: e.Position,
			State:    state.label("SystemState"),
			Error:    strings.ToUpper(e.text("ErrorIdentifier")),
			Level:    e.label("ErrorLevel"),
			Action:   e.label("ErrorAction"),
		})
	}
	return entries
}
