package arinc

import (
	"errors"
	"slices"
	"strings"
)

var airModuleElements = []string{"AIR_Configuration", "XKY_Configuration", "air_module_ext"}

func isAIR(root node) bool {
	if _, ok := root.extension(airModuleElements...); ok {
		return true
	}
	for partition := range root.children("Partition") {
		if _, ok := partition.extension("PartitionConfiguration", "air_partition_ext"); ok {
			return true
		}
	}
	_, ok := root.first("Module_Schedule", "Partition_Schedule", "WindowConfiguration")
	return ok
}

// readAIR reads what AIR adds at the top level of a classic module.
func readAIR(root node) {
	m := root.r.module
	m.Dialect = AIR
	m.Resolution = Millisecond
	if n, ok := root.extension(airModuleElements...); ok {
		ticks, cores := "TicksPerSecond", "RequiredCores"
		if n.Tag == "air_module_ext" {
			m.Edition = EarlyAIR
			ticks = "air_ticks_per_second"
			cores = "air_cores"
		}
		n.expectInSchedule(ticks, cores, "Target", "air_system_memory")
		m.TicksPerSecond = required(n, ticks, tickRate)
		m.Cores = optional(n, cores, coreCount, 1)
		for other := range root.all() {
			if other != n && slices.Contains(airModuleElements, other.Tag) {
				other.remarkRepeat()
			}
		}
	}
	for n := range root.items("SharedMemory", "PartitionAccess") {
		classicRef(n.expect("PartitionIdentifier", "PartitionName"))
	}
}

func tickRate(text string) (int64, error) {
	rate, err := countUpTo(int64(Second))(text)
	if err == nil && rate == 0 {
		err = errors.New("is zero; a kernel needs at least one tick a second")
	}
	return rate, err
}

// airVirtualCPUs reads Cores where it is a count.
func airVirtualCPUs(partition node) int {
	if n, ok := partition.only("PartitionConfiguration"); ok {
		return optional(n.expect("Cores"), "Cores", coreCount, 1)
	}
	return 0
}

// coreLists are the WindowConfiguration elements of one Partition_Schedule,
// where Cores is a list of physical cores.
type coreLists struct {
	byWindow map[string]*coreList
	inOrder  []*coreList
}

type coreList struct {
	node
	window string
	cores  []int
	taken  bool
}

func airCoreLists(allocation node) coreLists {
	var lists coreLists
	for n := range allocation.children("WindowConfiguration") {
		n.expectInSchedule("WindowIdentifier", "Cores")
		list := &coreList{node: n, window: n.id("WindowIdentifier"), cores: required(n, "Cores", coreNumbers)}
		if earlier := lists.byWindow[list.window]; earlier != nil {
			n.fail("window %s is configured twice, here and on line %d; remove one", list.window, earlier.Line)
		}
		if lists.byWindow == nil {
			lists.byWindow = map[string]*coreList{}
		}
		lists.byWindow[list.window] = list
		lists.inOrder = append(lists.inOrder, list)
	}
	return lists
}

func coreNumbers(text string) ([]int, error) {
	var cores []int
	for field := range strings.SplitSeq(strings.TrimSuffix(text, ";"), ";") {
		core, err := coreNumber(strings.TrimSpace(field))
		if err != nil || len(cores) == maxCores {
			return nil, errors.New("is not a list of cores within the limit; " +
				"write numbers from 0 to 255 with ; between them")
		}
		cores = append(cores, core)
	}
	return cores, nil
}

// coresOf returns the cores on which AIR runs a window: those of its
// WindowConfiguration, else core 0, whatever the window itself says.
func (l coreLists) coresOf(n node, w Window) []int {
	cores := []int{0}
	if list := l.byWindow[w.ID]; list != nil {
		if list.taken {
			n.fail("two windows have the identifier %s, "+
				"so it is unclear which the WindowConfiguration on line %d means; renumber one", w.ID, list.Line)
		}
		list.taken = true
		cores = list.cores
	}
	if w.CoreStated && !slices.Contains(cores, w.Core) {
		n.remark(Suspect, "AIR ignores Core and CoreId, so the window does not run on core %d; "+
			"give its cores in a <WindowConfiguration>", w.Core)
	}
	return cores
}

func (l coreLists) remarkStrays() {
	for _, list := range l.inOrder {
		if !list.taken {
			list.remark(StrayCores, "WindowConfiguration names window %s, "+
				"which this Partition_Schedule does not have; correct WindowIdentifier", list.window)
		}
	}
}
