<ARINC_653_Module ModuleName="idle">
  <Partition PartitionIdentifier="1" PartitionName="a"/>
  <Module_Schedule ScheduleIdentifier="1" ScheduleName="busy" InitialModuleSchedule="true" MajorFrameSeconds="0.01">
    <Partition_Schedule PartitionIdentifier="1" PartitionName="a" PeriodSeconds="0.01" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleIdentifier="2" ScheduleName="idle" MajorFrameSeconds="0.01"/>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="a" Execution="1ms" Transactions="100"/>
  </Timing>
</ARINC_653_Module>
