package arinc

import (
	"fmt"
	"strings"
	"testing"
)

func TestMemoryGoesToThePartitionThatItNames(t *testing.T) {
	for _, owner := range []string{`PartitionIdentifier="0xA"`, `PartitionName="Führung"`} {
		memory := "<Partition_Memory " + owner + `><Memory_Requirements SizeBytes="16"/></Partition_Memory>`
		m := mustLoad(t, "m.xml", edit(t, plain, "<Module_Schedule", memory+"<Module_Schedule")).Module
		if areas := m.Partitions[0].Areas; len(areas) != 1 {
			t.Errorf("%s: areas = %v", owner, areas)
		}
	}
}

// inModule puts a part into the least module of a dialect.
var inModule = map[Dialect]string{
	Classic:   `<ARINC_653_Module>%s</ARINC_653_Module>`,
	NewLayout: `<MODULE><Partitions><Partition><PartitionDefinition Name="a"/>%s</Partition></Partitions></MODULE>`,
	XtratuM:   `<SystemDescription>%s</SystemDescription>`,
	XNG:       `<Module xmlns="http://www.fentiss.com/xngModuleXml">%s</Module>`,
	JetOS:     `<chpok-configuration>%s</chpok-configuration>`,
}

func TestWhatAReaderPassesOverIsRemarkedOn(t *testing.T) {
	const periodicity = `<PartitionPeriodicity Period="1" Duration="1"/>`
	for _, c := range []struct {
		dialect    Dialect
		part, want string
	}{
		{Classic, `<Partition PartitionIdentifier="1" Core="1"/>`, "the attribute Core of <Partition> is ignored"},
		{Classic, `<Partition_Schedule/>`, "outside any <Module_Schedule>"},
		{Classic, `<Connection_Table><Chanel/></Connection_Table>`, "write <Channel>"},
		{
			Classic, `<Partition_Memory PartitionName="a"><Memory_Requirement SizeBytes="1"/></Partition_Memory>`,
			"write <Memory_Requirements>",
		},
		{
			Classic, `<AIR_Configuration TicksPerSecond="1"/><AIR_Configuration TicksPerSecond="2"/>`,
			"<AIR_Configuration> is given more than once",
		},
		{
			Classic, `<Module_Schedule MajorFrameSeconds="1">
				<Partition_Schedule PartitionName="a" PeriodSeconds="1" PeriodDurationSeconds="1">
				<Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="1"><Cores>1</Cores></Window_Schedule>
				</Partition_Schedule></Module_Schedule>`,
			"<Cores> in <Window_Schedule> is not understood",
		},
		{NewLayout, periodicity + periodicity, "<PartitionPeriodicity> is given more than once"},
		{NewLayout, `<CoreAffinity><CoreMaping PhysicalCoreId="1"/></CoreAffinity>`, "write <CoreMapping>"},
		{XtratuM, `<PartitionTable><partition id="0"/></PartitionTable>`, "write <Partition>"},
		{XNG, `<Schedules hRef="other.xml"><Schedule majorFrame="1s"/></Schedules>`, "both hRef and children"},
		{JetOS, `<Schedule><Slot Type="Spare" PartitionNameRef="a" Duration="1s"/></Schedule>`, "runs no partition"},
	} {
		m := mustLoad(t, "m.xml", fmt.Sprintf(inModule[c.dialect], c.part), "other.xml", "<Schedules/>").Module
		if len(m.Remarks) != 1 || !strings.Contains(m.Remarks[0].Message, c.want) {
			t.Errorf("remarks = %+v\nwant %s", m.Remarks, c.want)
		}
	}
}

func TestEveryMentionOfAPartitionIsAReference(t *testing.T) {
	for _, c := range []struct {
		dialect Dialect
		part    string
	}{
		{Classic, `<Partition_Memory PartitionName="x"/>`},
		{Classic, `<Partition_HM_Table PartitionName="x"/>`},
		{
			Classic, `<AIR_Configuration TicksPerSecond="1"/><SharedMemory><PartitionAccess PartitionName="x"/>` +
				`</SharedMemory>`,
		},
		{Classic, `<Connection_Table><Channel><Source><Standard_Partition PartitionName="x" PortName="p"/></Source>
			</Channel></Connection_Table>`},
		{Classic, `<Module_Schedule MajorFrameSeconds="1">
			<Partition_Schedule PartitionName="x" PeriodSeconds="1" PeriodDurationSeconds="1"/></Module_Schedule>`},
		{
			XtratuM, `<Channels><SamplingChannel><Source partitionId="0" partitionName="x" portName="p"/>` +
				`</SamplingChannel></Channels>`,
		},
		{XtratuM, `<Channels><Ipvi sourceId="0" destinationId="1 x"/></Channels>`},
		{XtratuM, `<HwDescription><Processor id="0"><Plan majorFrame="1s">
			<Slot start="0s" duration="1s" partitionId="x"/></Plan></Processor></HwDescription>`},
		{XNG, `<Channels><SamplingChannel><Source partition="x" port="p"/></SamplingChannel></Channels>`},
		{XNG, `<Schedules><Schedule majorFrame="1s"><Cpu id="0">
			<PartitionWindow partition="x" offset="0s" duration="1s"/></Cpu></Schedule></Schedules>`},
		{JetOS, `<Schedule><Slot PartitionNameRef="x" Duration="1s"/></Schedule>`},
		{JetOS, `<Connection_Table><Channel><Source><Port_Ref PartitionNameRef="x" PortNameRef="p"/></Source>
			</Channel></Connection_Table>`},
	} {
		references := mustLoad(t, "m.xml", fmt.Sprintf(inModule[c.dialect], c.part)).Module.References
		if len(references) == 0 || references[len(references)-1].Label() != "x" {
			t.Errorf("%s gives no reference to x", c.part)
		}
	}
}
