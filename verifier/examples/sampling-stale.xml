<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav">
    <Sampling_Port Name="out" Direction="SOURCE" MaxMessageSize="64" RefreshRateSeconds="0.015"/>
  </Partition>
  <Partition PartitionIdentifier="2" PartitionName="map">
    <Sampling_Port Name="in" Direction="DESTINATION" MaxMessageSize="64" RefreshRateSeconds="0.015"/>
  </Partition>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Connection_Table>
    <Channel ChannelIdentifier="1">
      <Source><Standard_Partition PartitionIdentifier="1" PortName="out"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="2" PortName="in"/></Destination>
    </Channel>
  </Connection_Table>
  <Timing xmlns="urn:a653verify:timing:1">
    <Traffic Partition="nav" Port="out" Messages="1"/>
  </Timing>
</ARINC_653_Module>
