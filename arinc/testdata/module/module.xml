<MODULE xmlns="http://www.aviation-ia.com/aeec/2015/ARINC653" Name="cabin">
  <Partitions>
    <Partition>
      <PartitionDefinition Name="lights " Identifier="1"/>
      <PartitionPeriodicity Period="20000000" Duration="5000000"/>
      <PartitionPorts><PartitionPort><SamplingPort Name="level" MaxMessageSize="8 " Direction="DESTINATION"/></PartitionPort></PartitionPorts>
    </Partition>
    <Partition>
      <PartitionDefinition Name="doors" Identifier="2"/>
      <PartitionPeriodicity Period="30000000" Duration="1000000"/>
      <CoreAffinity><CoreMapping LogicalCoreId="0" PhysicalCoreId="3"/></CoreAffinity>
    </Partition>
  </Partitions>
  <Schedules>
    <PartitionTimeWindow PartitionNameRef="lights" Offset="0" Duration="5000000" PeriodicProcessingStart="true"/>
    <PartitionTimeWindow PartitionNameRef="doors" Offset="5000000" Duration="1000000"/>
  </Schedules>
  <HealthMonitoring>
    <SystemErrors><SystemError ErrorIdentifier="1"/></SystemErrors>
    <ModuleHM StateIdentifier="1"><ErrorAction ErrorIdentifierRef="1" ModuleRecoveryAction="RESET"/></ModuleHM>
  </HealthMonitoring>
</MODULE>
