<ARINC_653_Module ModuleName="Chains">
  <Partition PartitionIdentifier="1" PartitionName="sensor"/>
  <Partition PartitionIdentifier="2" PartitionName="control"/>
  <Partition PartitionIdentifier="3" PartitionName="log &lt;b&gt;"/>
  <Module_Schedule ScheduleName="flight" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.01" PeriodDurationSeconds="0.002">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.002" PartitionPeriodStart="true"/>
      <Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.002" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" Core="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.012">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.012" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="0.02" PeriodDurationSeconds="0.006">
      <Window_Schedule WindowStartSeconds="0.013" WindowDurationSeconds="0.006" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="sensor" Execution="500us" Transactions="100"/>
    <Workload Partition="control">
      <Process Name="alarm" Sporadic="true" Period="15ms" Priority="9" Execution="1ms" Transactions="50"/>
      <Process Name="law" Period="20ms" Priority="5" Execution="3ms" Transactions="400"/>
      <Process Name="self test" Background="true" Priority="1"/>
    </Workload>
    <Workload Partition="log &lt;b&gt;" BestEffort="true" Budget="200"/>
    <MemorySchedule Budgets="400 600"/>
    <Chain Name="record | &lt;i&gt;" MaxLatency="50ms">
      <Step Partition="sensor"/>
      <Step Partition="log &lt;b&gt;" Delay="2ms"/>
    </Chain>
    <Chain Name="steer" MaxLatency="30ms">
      <Step Partition="sensor"/>
      <Step Partition="control" Process="law"/>
      <Step Partition="sensor"/>
    </Chain>
    <Chain Name="warn">
      <Step Partition="control" Process="alarm"/>
    </Chain>
  </Timing>
</ARINC_653_Module>
