<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Partition PartitionIdentifier="2" PartitionName="display"/>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.005"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.02" PeriodDurationSeconds="0.005">
      <Window_Schedule WindowStartSeconds="0.005" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Cores="2" RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="nav" Execution="6ms" Transactions="1000"/>
    <Workload Partition="display" Execution="4.993ms" Transactions="1"/>
    <MemorySchedule>
      <Interval Length="20ms" Budgets="500 500"/>
    </MemorySchedule>
  </Timing>
</ARINC_653_Module>
