<Deos653Config xmlns="http://ddci.com/ARINC653" name="cockpit" minimumWindowDurationInNs="100000">
  <Partitions>
    <Partition Name="radar" Identifier="1" Period="10000000" Duration="4000000">
      <MemoryRegions><MemoryRegion Address="0x0" Size="0x10000"/></MemoryRegions>
      <SamplingPorts>
        <SamplingPort Name="track" MaxMessageSize="64" Direction="SOURCE" SourcePartitionName="" SourcePortName=""/>
      </SamplingPorts>
    </Partition>
    <Partition Name="display" Identifier="2" Period="30000000" Duration="6000000">
      <MemoryRegions><MemoryRegion Address="0x0" Size="0x10000"/></MemoryRegions>
      <SamplingPorts>
        <SamplingPort Name="in" MaxMessageSize="64" Direction="DESTINATION"
                      SourcePartitionName="radar" SourcePortName="track"/>
      </SamplingPorts>
      <QueuingPorts>
        <QueuingPort Name="keys" MaxMessageSize="4" MaxNbMessage="8" Direction="DESTINATION" CustomIOFunction="read"/>
      </QueuingPorts>
    </Partition>
  </Partitions>
  <Schedule MajorFrameLength="Automatic">
    <PartitionTimeWindow PartitionNameRef="radar" Offset="0" Duration="4000000" PeriodicProcessingStart="true"
                         RepeatWindowAtNanosecondInterval="PartitionPeriod"/>
    <PartitionTimeWindow PartitionNameRef="display" Offset="4000000" Duration="6000000" PeriodicProcessingStart="true"
                         RepeatWindowAtNanosecondInterval="PartitionPeriod"/>
  </Schedule>
</Deos653Config>
