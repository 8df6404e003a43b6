<ARINC_653_Module>
  <Partition PartitionIdentifier="0" PartitionName="camera"><PartitionConfiguration Cores="2"/></Partition>
  <Partition PartitionIdentifier="1" PartitionName="thermal"><PartitionConfiguration/></Partition>
  <Module_Schedule ScheduleIdentifier="1" ScheduleName="orbit" MajorFrameSeconds="0.1">
    <Partition_Schedule PartitionIdentifier="0" PeriodSeconds="0.1" PeriodDurationSeconds="0.04">
      <WindowConfiguration WindowIdentifier="1" Cores="2; 1;"/>
      <Window_Schedule WindowIdentifier="001" WindowStartSeconds="0" WindowDurationSeconds="0.04" PartitionPeriodStart="True"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.1" PeriodDurationSeconds="0.05">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="0.05" PartitionPeriodStart="true"/>
      <WindowConfiguration WindowIdentifier="7" Cores="1"/>
    </Partition_Schedule>
  </Module_Schedule>
  <AIR_Configuration TicksPerSecond="100" RequiredCores="3"/>
</ARINC_653_Module>
