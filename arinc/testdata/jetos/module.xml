<chpok-configuration xmlns:xi="http://www.w3.org/2001/XInclude">
  <Partitions><xi:include href="part.xml" parse="xml"/></Partitions>
  <Schedule>
    <Slot Type="Partition" PartitionNameRef="fuel" Duration="15ms" PeriodicProcessingStart="true"/>
    <Slot Type="Spare" Duration="5000000"/>
    <Slot Type="Partition" PartitionNameRef="fuel" Duration="1s"/>
    <Slot Type="Trace" Duration="2ms"/>
  </Schedule>
  <Connection_Table>
    <Channel><Source><UDP Port="9"/></Source><Destination><Standard_Partition PartitionName="fuel" PortName="in"/></Destination></Channel>
  </Connection_Table>
</chpok-configuration>
