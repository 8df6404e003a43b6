<MODULE xmlns="http://www.aviation-ia.com/aeec/2015/ARINC653">
  <Partitions>
    <Partition>
      <PartitionDefinition Name="nav" Identifier="1" Affinity="1"/>
      <PartitionPeriodicity Period="20000000" Duration="10000000"/>
    </Partition>
  </Partitions>
  <Schedules>
    <PartitionTimeWindow PartitionNameRef="nav" Offset="0" Duration="10000000" PeriodicProcessingStart="true"/>
  </Schedules>
</MODULE>
