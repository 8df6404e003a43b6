package verifier

import "testing"

const completeJetOS = `<chpok-configuration><Partitions><Partition><Definition Name="radar"/>
	<Memory Bytes="1M"/><Threads Count="4"/><ARINC653_Events Count="1"/><ARINC653_Semaphores Count="1"/>
	<ARINC653_Buffers Count="1" Data_Size="4K"/><ARINC653_Blackboards Count="1" Data_Size="64"/>
	<ARINC653_Ports>
		<Sampling_Port Name="track" Direction="SOURCE" MaxMessageSize="16" Refresh="9s"/>
		<Sampling_Port Name="echo" Direction="DESTINATION" MaxMessageSize="16" Refresh="9s"/>
	</ARINC653_Ports>
	<HM_Table><Error Code="POK_ERROR_KIND_NUMERIC_ERROR" Level="PROCESS" ErrorCode="ASSERT" Action="IDLE"/></HM_Table>
</Partition></Partitions>
<Schedule><Slot Type="Partition" PartitionNameRef="radar" Duration="25ms" PeriodicProcessingStart="true"/></Schedule>
<Connection_Table><Channel>
	<Source><Standard_Partition PartitionName="radar" PortName="track"/></Source>
	<Destination><Standard_Partition PartitionName="radar" PortName="echo"/></Destination>
</Channel></Connection_Table>
</chpok-configuration>`

func TestWhatJetOSDemands(t *testing.T) {
	const (
		network     = `<Network IP="10.0.0.2"/></chpok`
		networkSlot = `<Slot Type="Network" Duration="1ms"/></Schedule>`
		echo        = `<Standard_Partition PartitionName="radar" PortName="echo"/>`
		udp         = `<UDP IP="10.0.0.3" Port="9"/>`
		block       = `<Memory_Block Name="uart" Size="0x1000" VirtualAddress="0x1000" PhysicalAddress="4096"/>`
	)
	entry := func(code string) string {
		return `<Error Code="POK_ERROR_KIND_NUMERIC_ERROR" Level="PROCESS" ErrorCode="` + code +
			`" Action="IGNORE"/></HM`
	}
	checkChanges(t, completeJetOS, map[string]oneChange{
		"a fraction":         changed(syntaxError, "25ms", "2.5ms"),
		"microseconds":       changed(syntaxError, "25ms", "25000us"),
		"off the timer":      changed(syntaxWarning, "25ms", "25050000ns"),
		"a capital in true":  changed(syntaxError, `"true"`, `"True"`),
		"in and out":         changed("", "SOURCE", "out", "DESTINATION", "IN"),
		"no threads":         changed(syntaxError, `<Threads Count="4"/>`, ""),
		"a short refresh":    changed(limitError, `"9s"`, `"999999"`),
		"a short spare slot": changed(limitError, "</Schedule>", `<Slot Type="Spare" Duration="100000"/></Schedule>`),
		"a spare slot first": changed("window-order:error", "<Slot", `<Slot Type="Spare" Duration="1ms"/><Slot`),
		"a slot without mark": changed(syntaxError, "</Schedule>",
			`<Slot Type="Partition" PartitionNameRef="radar" Duration="1s"/></Schedule>`),

		"a network without slot": changed(syntaxError, "</chpok", network),
		"a slot without network": changed(syntaxError, "</Schedule>", networkSlot),
		"a UDP end":              changed(syntaxError+" port-unconnected:warning", echo, udp),
		"in an early release": changed(
			"port-unconnected:warning kernel-syntax:note", echo, udp, "</chpok", network, "</Schedule>", networkSlot),
		"a second destination": changed(syntaxWarning, "</Channel>", "<Destination>"+echo+"</Destination></Channel>"),

		"a second schedule": changed("unknown-name:warning", "<Conn", "<Schedule/><Conn"),
		"a block":           changed("", "</chpok", "<Memory_Blocks>"+block+"</Memory_Blocks></chpok"),
		"a block twice":     changed(syntaxError, "</chpok", "<Memory_Blocks>"+block+block+"</Memory_Blocks></chpok"),

		"one kind for two errors": changed("", "</HM", entry("CONFIG_ERROR")),
		"one error twice":         changed("health-monitor:warning", "</HM", entry("ASSERT")),
		"an unknown kind":         changed(syntaxError, "KIND_NUMERIC_ERROR", "KIND_ASSERT"),
	})
}
