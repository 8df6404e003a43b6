<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Partition PartitionIdentifier="2" PartitionName="map"/>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Chain Name="position" MaxLatency="30ms">
      <Step Partition="nav"/>
      <Step Partition="map"/>
    </Chain>
  </Timing>
</ARINC_653_Module>
