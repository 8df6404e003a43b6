<ARINC_653_Module xmlns="ARINC_653_ModuleMC_NS" ModuleName="cockpit">
  <Partitions>
    <Partition>
      <PartitionDefinition Identifier="1" Name="radar"/>
      <PartitionPeriodicity Period="10000000" Duration="4000000"/>
      <CoreAffinity><CoreMapping LogicalCoreId="0" PhysicalCoreId="1"/></CoreAffinity>
    </Partition>
    <Partition><PartitionDefinition Identifier="2" Name="display"/></Partition>
  </Partitions>
  <Schedules MajorFrameDuration="10000000" ScheduleIdentifier="1" InitialModuleSchedule="true">
    <PartitionTimeWindow PartitionNameRef="radar" Offset="0" Duration="4000000" PeriodicProcessingStart="true"/>
    <PartitionTimeWindow PartitionNameRef="display" Offset="0" Duration="6000000" PeriodicProcessingStart="true"/>
  </Schedules>
  <Connection_Table>
    <SamplingChannel ChannelName="track">
      <Source><StandardPort PartitionIdentifier="1" PortName="out"/></Source>
      <Destinations><StandardPort PartitionIdentifier="2" PortName="in"/></Destinations>
    </SamplingChannel>
  </Connection_Table>
</ARINC_653_Module>
