<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Cores="2" RegulationPeriod="1ms" TransactionLatency="1us" StallModel="published"/>
    <Workload Partition="nav" Execution="8ms" Transactions="1000"/>
    <MemorySchedule>
      <Interval Length="20ms" Budgets="500 500"/>
    </MemorySchedule>
  </Timing>
</ARINC_653_Module>
