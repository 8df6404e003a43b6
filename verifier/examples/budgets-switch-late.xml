<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Module_Schedule ScheduleName="cruise" InitialModuleSchedule="true" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleName="landing" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.002">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.002" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Regulator="memguard" Cores="2" RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="nav" Execution="1ms" Transactions="500"/>
    <MemorySchedule Schedule="cruise" Budgets="200 800"/>
    <MemorySchedule Schedule="landing" Budgets="unlimited 50"/>
  </Timing>
</ARINC_653_Module>
