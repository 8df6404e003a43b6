<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Cores="2" RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="nav">
      <Process Name="filter" Period="20ms" Deadline="1ms" Priority="1" Execution="100us" Transactions="1" Blocking="50us"/>
    </Workload>
    <MemorySchedule>
      <Interval Length="20ms" Budgets="10 990"/>
    </MemorySchedule>
  </Timing>
</ARINC_653_Module>
