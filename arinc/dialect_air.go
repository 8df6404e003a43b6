package arinc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// airModuleElements are in the order in which they count.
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

func airEdition(root node) Edition {
	_, hasEarlyModule := root.extension("air_module_ext")
	_, hasTodaysPartition := root.first("Partition", "PartitionConfiguration")
	if hasEarlyModule && !hasTodaysPartition {
		return EarlyAIR
	}
	return ""
}

// readAIR reads what AIR adds at the top level of a classic module.
func readAIR(root node) {
	root.setDialect(AIR, airEdition(root))
	m := root.r.module
	m.TicksPerSecond = root.r.kernel.DefaultTicksPerSecond
	m.Cores = 1
	for _, tag := range airModuleElements {
		if n, ok := root.extension(tag); ok {
			readAIRConfiguration(root, n)
			break
		}
	}
	for n := range root.items("SharedMemory", "PartitionAccess") {
		classicRef(n.expect("PartitionIdentifier", "PartitionName"))
	}
	root.keepFirst("Connection_Table", "System_HM_Table", "Module_HM_Table")
}

func readAIRConfiguration(root, n node) {
	ticks, cores := "TicksPerSecond", "RequiredCores"
	if n.Tag == "air_module_ext" {
		ticks = "air_ticks_per_second"
		cores = "air_cores"
	}
	n.expectInSchedule(ticks, cores, "Target", "air_system_memory")
	n.r.module.TicksPerSecond = required(n, ticks, tickRate)
	n.r.module.Cores = airCoreCount(n, cores, maxCores)
	for other := range root.all() {
		if other != n && slices.Contains(airModuleElements, other.Tag) {
			other.remark(Suspect, "<%s> is given more than once, and only the one on line %d is read; keep one",
				n.Tag, n.Line)
		}
	}
}

func tickRate(text string) (int64, error) {
	rate, err := countUpTo(int64(Second))(text)
	if err == nil && rate == 0 {
		err = errors.New("is zero; a kernel needs at least one tick a second")
	}
	return rate, err
}

// airCoreCount falls back on one core, as AIR's tools do.
func airCoreCount(n node, attribute string, most int) int {
	text, given := n.attribute(attribute)
	cores, err := coreCount(text)
	if given && (err != nil || cores > most || strings.ContainsAny(text, ".eE")) {
		n.remarkOnValue(Misread, attribute, "is no number of cores from 1 to %d, so AIR's tools take 1; correct it",
			most)
		return 1
	}
	return max(cores, 1)
}

// airVirtualCPUs reads Cores where it is a count.
func airVirtualCPUs(partition node) int {
	if n, ok := partition.only("PartitionConfiguration"); ok {
		return airCoreCount(n.expect("Cores"), "Cores", n.r.module.Cores)
	}
	return 0
}

// airBoolean reads as AIR's tools do, which take anything but true and false for a default.
func airBoolean(n node, attribute string, fallback bool) bool {
	text := strings.ToLower(n.padded(attribute))
	if text == "true" || text == "false" {
		return text == "true"
	}
	if meant, err := boolean(strings.TrimSpace(text)); err != nil || meant != fallback {
		n.remarkOnValue(Misread, attribute, "is taken by AIR's tools for %t; write true or false", fallback)
	}
	return fallback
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

// airCoreLists lets the last for a window count, as AIR's tools do.
func airCoreLists(allocation node) coreLists {
	var lists coreLists
	for n := range allocation.children("WindowConfiguration") {
		n.expectInSchedule("WindowIdentifier", "Cores")
		list := &coreList{node: n, window: n.id("WindowIdentifier"), cores: required(n, "Cores", coreNumbers)}
		if earlier := lists.byWindow[list.window]; earlier != nil {
			earlier.taken = true
			n.remark(Misread, "window %s is configured twice, here and on line %d, and only this one counts; "+
				"remove one", list.window, earlier.Line)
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
	errNoList := fmt.Errorf("is not a list of cores within the limit; "+
		"write numbers from 0 to %d with ; between them", maxCores-1)
	var cores []int
	for field := range strings.SplitSeq(text, ";") {
		if strings.TrimSpace(field) == "" {
			continue
		}
		core, err := coreNumber(strings.TrimSpace(field))
		if err != nil || len(cores) == maxCores {
			return nil, errNoList
		}
		cores = append(cores, core)
	}
	if cores == nil {
		return nil, errNoList
	}
	return cores, nil
}

// coresOf returns the cores on which AIR runs a window: those of its
// WindowConfiguration, else core 0, whatever the window itself says.
func (l coreLists) coresOf(n node, w Window, s *Schedule) []int {
	cores := []int{0}
	list := l.byWindow[w.ID]
	switch {
	case list == nil:
	case list.taken:
		n.remark(Misread, "an earlier window has the identifier %s too, and takes the WindowConfiguration on line %d, "+
			"so this one runs on core 0; renumber it", w.ID, list.Line)
	default:
		list.taken = true
		cores = list.cores
		if s.coreLists == nil {
			s.coreLists = map[Position]Position{}
		}
		s.coreLists[n.Position] = list.Position
	}
	if w.CoreStated && !slices.Contains(cores, w.Core) {
		n.remark(Suspect, "AIR ignores Core and CoreId, so the window does not run on core %d; "+
			"give its cores in a <WindowConfiguration>", w.Core)
	}
	if text, given := n.attribute("Cores"); given {
		if meant, _ := coreNumbers(text); !slices.Equal(meant, cores) {
			n.remarkOnValue(Misread, "Cores", "is ignored on a window, which runs on core %d; "+
				"give its cores in a <WindowConfiguration>", cores[0])
		}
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
