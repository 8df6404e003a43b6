package arinc

import (
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// readXNG reads XtratuM Next Generation, whose parts lie in files of their own.
func readXNG(root node) {
	root.contains("Hypervisor", "Partitions", "MultiPartitionHMTables", "MultiPartitionHmTables",
		"Schedules", "Channels")
	m := root.r.module
	root.setDialect(XNG, "")
	m.Name = root.label("name")
	for list := range xngParts(root, "Partitions") {
		for n := range xngParts(list.contains("Partition"), "Partition") {
			m.Partitions = append(m.Partitions, xngPartition(n))
		}
	}
	for list := range xngParts(root, "Schedules") {
		for n := range xngParts(list.containsInSchedule(Unsupported, "Schedule"), "Schedule") {
			m.Schedules = append(m.Schedules, xngSchedule(n, len(m.Schedules)))
		}
	}
	for n := range xngParts(root, "Hypervisor") {
		if board, ok := n.first("Devices", "Board"); ok && board.has("activeCpus") {
			m.Cores = min(m.Cores, max(bits.Len64(required(board, "activeCpus", byteCount)), 1))
		}
		for table := range n.children("HmTable") {
			m.HealthTables = append(m.HealthTables, eventTable(table, ModuleActions))
		}
	}
	for list := range xngParts(root, "MultiPartitionHMTables", "MultiPartitionHmTables") {
		for n := range list.children("MultiPartitionHMTable", "MultiPartitionHmTable") {
			t := eventTable(n, SharedActions)
			t.Name = n.text("name")
			m.HealthTables = append(m.HealthTables, t)
		}
	}
	for table := range xngParts(root, "Channels") {
		readFlatChannels(table, func(end node) (*Reference, string) {
			return end.expect("partition", "port").refByName("partition"), end.text("port")
		})
	}
}

// xngParts yields the named children, each replaced by the root of the file
// that its hRef points to.
func xngParts(parent node, names ...string) iter.Seq[node] {
	return func(yield func(node) bool) {
		for n := range parent.children(names...) {
			if part, ok := xngResolve(n); ok && !yield(part) {
				return
			}
		}
	}
}

func xngResolve(n node) (node, bool) {
	for around := within(n.File); n.expect("hRef").has("hRef"); {
		path, ok := n.pathIn("hRef")
		if !ok {
			return node{}, false
		}
		roots := n.include(path, around)
		if n.r.failed() {
			return node{}, false
		}
		if len(roots) != 1 || !strings.EqualFold(roots[0].Tag, n.Tag) {
			n.fail("hRef points to %s, whose root element is not <%s>; point it to the right file", path, n.Tag)
			return node{}, false
		}
		if len(n.Child) > 0 {
			n.remark(Unsupported, "<%s> has both hRef and children, and only the file is read; keep one of the two",
				n.Tag)
		}
		n = roots[0]
		around = around.and(n.File)
	}
	return n, true
}

func xngPartition(n node) *Partition {
	p := &Partition{Position: n.contains("MemoryAreas", "Ports", "HmTable").Position, Name: n.text("name")}
	for area := range n.items("MemoryAreas", "Area") {
		shared := strings.HasPrefix(strings.ToLower(area.expect("start", "size", "type").label("type")), "share")
		p.Areas = append(p.Areas, Area{
			Position: area.Position,
			Start:    required(area, "start", byteCount),
			Size:     required(area, "size", byteCount),
			Placed:   true,
			Shared:   shared,
		})
	}
	for ports := range n.children("Ports") {
		for port := range ports.contains("SamplingPort", "QueuingPort").children("SamplingPort", "QueuingPort") {
			p.Ports = append(p.Ports, Port{
				Position:  port.Position,
				Name:      port.text("name"),
				Kind:      kindByTag(port),
				Direction: port.direction("direction"),
			})
		}
	}
	for table := range n.children("HmTable") {
		t := eventTable(table, PartitionActions)
		t.Base = table.label("baseHmTable")
		n.r.module.HealthTables = append(n.r.module.HealthTables, t)
	}
	return p
}

func xngSchedule(n node, index int) *Schedule {
	n.expectInSchedule("name", "majorFrame").containsInSchedule(Unsupported, "Cpu")
	s := &Schedule{Position: n.Position, ID: strconv.Itoa(index), Name: n.label("name"), Initial: index == 0}
	frame := required(n, "majorFrame", positive(withUnit))
	for cpu := range n.children("Cpu") {
		cpu.expectInSchedule("id").containsInSchedule(Unsupported, "PartitionWindow")
		core := required(cpu, "id", coreNumber)
		n.r.module.Cores = max(n.r.module.Cores, core+1)
		s.setCoreElement(core, cpu.Position)
		for w := range cpu.children("PartitionWindow") {
			w.expectInSchedule("id", "partition", "offset", "duration", "startPoint", "vCpu")
			w.containsInSchedule(Suspect)
			w.addWindow(s, Window{
				ID:          w.optionalID("id"),
				Partition:   w.refByName("partition"),
				Start:       required(w, "offset", withUnit),
				Duration:    required(w, "duration", withUnit),
				Core:        core,
				CoreStated:  true,
				VirtualCPU:  optional(w, "vCpu", coreNumber, 0),
				PeriodStart: optional(w, "startPoint", boolean, false),
			})
		}
	}
	s.setFrame(frame)
	return s
}
