package verifier

import (
	"fmt"
	"strings"
	"testing"
)

const completePRTOS = `<SystemDescription xmlns="http://www.prtos.org/prtos-1.x" version="1.0.0" name="board">
<HwDescription>
	<MemoryLayout>
		<Region type="ram" start="0x40000000" size="16MB"/><Region type="ram" start="0x41000000" size="16MB"/>
	</MemoryLayout>
	<ProcessorTable><Processor id="0"><CyclicPlanTable><Plan id="0" majorFrame="50ms">
		<Slot id="0" start="0ms" duration="20ms" partitionId="0"/>
		<Slot id="1" start="20ms" duration="25ms" partitionId="1"/>
	</Plan></CyclicPlanTable></Processor></ProcessorTable>
	<Devices><Uart id="0" baudRate="115200" name="serial"/></Devices>
</HwDescription>
<PRTOSHypervisor console="serial"><PhysicalMemoryArea size="512KB"/></PRTOSHypervisor>
<PartitionTable>
	<Partition id="0" name="radar">
		<PhysicalMemoryAreas><Area start="0x40400000" size="1MB"/></PhysicalMemoryAreas><!--radar-->
	</Partition>
	<Partition id="1" name="radio">
		<PhysicalMemoryAreas><Area start="0x40800000" size="2MB"/></PhysicalMemoryAreas><!--radio-->
	</Partition>
</PartitionTable>
<Channels><Ipvi id="0" sourceId="0" destinationId="1"/></Channels>
</SystemDescription>`

func asXtratuM(version string) string {
	return strings.NewReplacer("prtos.org/prtos-1.x", "xtratum.org/"+version, "PRTOS", "XM").Replace(completePRTOS)
}

const overlapError, overlapWarning, hardwareError = "memory-overlap:error", "memory-overlap:warning",
	"hardware-resource:error"

func withResources(want, radar, radio string) oneChange {
	return changed(want, "<!--radar-->", "<HwResources>"+radar+"</HwResources>",
		"<!--radio-->", "<HwResources>"+radio+"</HwResources>")
}

func withEvent(want, place, prefix, event, action string) oneChange {
	table := fmt.Sprintf(`<HealthMonitor><Event name="%s_HM_EV_%s" action="%[1]s_HM_AC_%[3]s" log="no"/>`+
		`</HealthMonitor>`,
		prefix, event, action)
	return changed(want, place, table+place)
}

func ioRange(base string) string {
	return `<IoPorts><Range base="` + base + `" noPorts="2"/></IoPorts>`
}

func TestWhatPRTOSAndXtratuMBothDemand(t *testing.T) {
	const secondArea = `<Area start="0x40C00000" size="1MB" mappedAt="0x40480000"/></Phys`
	for _, module := range []string{completePRTOS, asXtratuM("xm-3.x"), asXtratuM("xm-arm-2.x")} {
		checkChanges(t, module, map[string]oneChange{
			"an entity with elements": changed(syntaxError, "<System",
				`<!DOCTYPE d [<!ENTITY e '<!--&;x&y;--><Uart id="1" `+
					`baudRate="1" name="b"/>'>]><System`, "</Devices>", "&e;</Devices>"),
			"an include of nothing": changed(syntaxWarning+" input-assumed:note", "</Plan>",
				`<xi:include href="none.xml"><xi:fallback/></xi:include></Plan>`),
			"nanoseconds":       changed(syntaxError, `"20ms" part`, `"20000000ns" part`),
			"a capital S":       changed("", `"20ms" part`, `"20mS" part`),
			"a decimal address": changed(syntaxError, "0x40400000", "1077936128"),
			"a padded size":     changed(syntaxError, `"1MB"`, `"1MB "`),
			"a slot without id": changed(syntaxError, `Slot id="1"`, "Slot"),
			"no devices": changed(syntaxError,
				`<Devices><Uart id="0" baudRate="115200" name="serial"/></Devices>`, "", ` console="serial"`, ""),
			"a gap between plans": changed(syntaxError, "</Plan>",
				`</Plan><Plan id="2" majorFrame="1s"><Slot id="0" start="0s" duration="1s" partitionId="0"/></Plan>`),
			"hardware listed late": changed(syntaxError, "<HwDescription>",
				`<ResidentSw><PhysicalMemoryAreas><Area start="0x41000000" size="4KB"/></PhysicalMemoryAreas>`+
					"</ResidentSw><HwDescription>"),
			"an unknown flag":     changed(syntaxError, `name="radar"`, `name="radar" flags="privileged"`),
			"a time past 32 bits": changed(limitError, `"50ms"`, `"4295s"`),
			"a time within them":  changed("", `"50ms"`, `"4294s"`),
			"a ninth IPVI":        changed(limitError, `Ipvi id="0"`, `Ipvi id="9"`),
			"a receiver twice":    changed(syntaxError, `destinationId="1"`, `destinationId="1 1"`),
			"slots out of order":  changed("window-order:error", `"0ms"`, `"25ms"`, `start="20ms"`, `start="0ms"`),

			"regions overlap":      changed(overlapError, "0x41000000", "0x40F00000"),
			"an area in two":       changed("memory-outside-region:error", "0x40800000", "0x40F00000"),
			"virtual overlap":      changed(overlapError, "</Phys", secondArea),
			"an area off its page": changed("memory-alignment:error", "0x40400000", "0x40400800"),
			"the kernel's off too": changed("memory-alignment:error", "512KB", "511KB"),
			"a block in no region": changed("memory-outside-region:error", "<Uart",
				`<MemoryBlock name="b" start="0x0" size="4KB"/><Uart`),
			"an unknown console":    changed(hardwareError, `console="serial"`, `console="serail"`),
			"the null console":      changed("", `console="serial"`, `console="Null"`),
			"a device's name twice": changed(hardwareError, "<Uart", `<Uart id="1" baudRate="1" name="serial"/><Uart`),
			"a line with two owners": withResources(hardwareError, `<Interrupts lines="3 7"/>`,
				`<Interrupts lines="07"/>`),
			"a line past the last": withResources(limitError, `<Interrupts lines="3 96"/>`, ""),
		})
	}
}

func TestWherePRTOSDiffers(t *testing.T) {
	const resident = `<ResidentSw><PhysicalMemoryAreas><Area start="0x40400000" size="4KB"/></PhysicalMemoryAreas>` +
		`</ResidentSw><PartitionTable>`
	const block = `<MemoryBlock name="log" start="0x40400000" size="4KB"/><Uart`
	checkChanges(t, completePRTOS, map[string]oneChange{
		"an unknown attribute":  changed(syntaxError, `name="radar"`, `name="radar" colour="red"`),
		"an unknown element":    changed(syntaxError, "<!--radar-->", "<Colour/>"),
		"an early spelling":     changed("kernel-syntax:note", `name="radar"`, `name="radar" num_of_vcpus="1"`),
		"a gap between slots":   changed(syntaxError, `Slot id="1"`, `Slot id="2"`),
		"a kernel that shares":  changed(syntaxError, `"512KB"`, `"512KB" flags="shared"`),
		"too many virtual CPUs": changed(limitError, `name="radar"`, `name="radar" noVCpus="253"`),
		"the resident software": changed(overlapError, "<PartitionTable>", resident),
		"a block":               changed(overlapError, "<Uart", block),
		"which is shared":       changed("", "<Uart", block, `"1MB"`, `"1MB" flags="shared"`),
		"I/O ports":             withResources("hardware-resource:note", ioRange("0x60"), ioRange("0x61")),
		"which are bytes":       withResources("", ioRange("0x60"), ioRange("0x62")),
		"restricted ones":       withResources(syntaxError, `<IoPorts><Restricted address="0x60"/></IoPorts>`, ""),

		"an unknown event":      withEvent(healthError, "<!--radar-->", "PRTOS", "PAGE_FAULT", "SUSPEND"),
		"a permitted action":    withEvent("", "<!--radar-->", "PRTOS", "MEM_PROTECTION", "SUSPEND"),
		"a forbidden one":       withEvent(healthError, "<!--radar-->", "PRTOS", "MEM_PROTECTION", "IGNORE"),
		"and in the hypervisor": withEvent(healthError, "</PRTOSH", "PRTOS", "MEM_PROTECTION", "SUSPEND"),
		"no maintenance plan":   withEvent(healthError, "<!--radar-->", "PRTOS", "FP_ERROR", "SWITCH_TO_MAINTENANCE"),
	})
	m := readable(t, edit(t, completePRTOS, "</System", "<Timing xmlns='urn:a653verify:timing:1'>"+
		"<Placement Partition='0' Core='0'/></Timing></System"))
	if last := m.Findings[len(m.Findings)-1]; last.Severity != Note || !strings.Contains(last.Message, "<Timing>") {
		t.Errorf("with timing data inside: %+v", m.Findings)
	}
}

func TestWhereXtratuM3Differs(t *testing.T) {
	restricted := func(mask string) string {
		return `<IoPorts><Restricted address="0x80000800" mask="` + mask + `"/></IoPorts>`
	}
	checkChanges(t, asXtratuM("xm-3.x"), map[string]oneChange{
		"an unknown attribute": changed("", `name="radar"`, `name="radar" colour="red"`),
		"any slot numbers":     changed("", `Slot id="1"`, `Slot id="7"`),
		"a virtual CPU moves": changed("", "</Processor>", `</Processor><Processor id="1"><CyclicPlanTable>
			<Plan id="0" majorFrame="50ms"><Slot id="0" start="30ms" duration="5ms" partitionId="0"/></Plan>
			</CyclicPlanTable></Processor>`),
		"areas overlap":           changed(overlapWarning, "0x40800000", "0x40480000"),
		"I/O ports are words":     withResources(hardwareError, ioRange("0x80000800"), ioRange("0x80000804")),
		"bits of one port":        withResources("", restricted("0x0F"), restricted("0xF0")),
		"one bit with two owners": withResources(hardwareError, restricted("0x1F"), restricted("0xF0")),
		"an early action":         withEvent("health-monitor:warning", "<!--radar-->", "XM", "OVERRUN", "SHUTDOWN"),
		"an application's event":  withEvent("", "<!--radar-->", "XM", "APP_POWER_FAIL", "PROPAGATE"),
		"not in the hypervisor":   withEvent(healthError, "</XMH", "XM", "APP_POWER_FAIL", "HALT"),
	})
}

func TestWhereXtratuM2Differs(t *testing.T) {
	const module = `<SystemDescription xmlns="http://www.xtratum.org/xm-2.3" version="1.0.0" name="pc">
	<XMHypervisor loadPhysAddr="0x100000">
		<PhysicalMemoryAreas><Area start="0x100000" size="3MB"/></PhysicalMemoryAreas>
		<HwDescription><Processor id="0"><Sched><CyclicPlanTable><Plan id="3" majorFrame="9ms">
			<Slot id="0" start="0ms" duration="4ms" partitionId="1"/>
			<Slot id="1" start="4ms" duration="5ms" partitionId="0"/>
		</Plan></CyclicPlanTable></Sched></Processor>
		<MemoryLayout><Region type="ram" start="0x0" size="32MB"/></MemoryLayout></HwDescription>
	</XMHypervisor>
	<PartitionTable>
		<Partition id="1" name="radar" processor="0" flags="boot" loadPhysAddr="0x800000" headerOffset="0x0">
			<PhysicalMemoryAreas><Area start="0x800000" size="1MB"/></PhysicalMemoryAreas><!--radar--></Partition>
		<Partition id="0" name="radio">
			<PhysicalMemoryAreas><Area start="0x900000" size="5KB"/></PhysicalMemoryAreas><!--radio--></Partition>
	</PartitionTable></SystemDescription>`
	checkChanges(t, module, map[string]oneChange{
		"areas overlap":     changed(overlapError, "0x900000", "0x880000"),
		"and one is shared": changed(overlapWarning, `"0x900000"`, `"0x880000" flags="shared"`),
		"a gap in partitions": changed(syntaxError, `partitionId="1"`, `partitionId="2"`,
			`id="1" name`, `id="2" name`),
		"an unknown processor":  changed(syntaxError, `processor="0"`, `processor="1"`),
		"loaded elsewhere":      changed(syntaxError, `Addr="0x800000"`, `Addr="0x900000"`),
		"a header elsewhere":    changed(syntaxError, `Offset="0x0"`, `Offset="0x100000"`),
		"ports with two owners": withResources(hardwareError, ioRange("0x3f8"), ioRange("0x3f9")),
	})
}
