<ARINC_653_Module ModuleName="&lt;i>faulty&lt;/i>">
  <Partition PartitionIdentifier="1" PartitionName="&lt;script>alert(1)&lt;/script>]]&gt;"/>
  <Partition PartitionIdentifier="2" PartitionName="::error::a|b&#10;::stop-commands::x ##[error]&#x9B;100%"/>
  <Partition PartitionIdentifier="3" PartitionName="radar">
    <Sampling_Port Name="spare" Direction="SOURCE" MaxMessageSize="8"/>
  </Partition>
  <Module_Schedule ScheduleIdentifier="1" ScheduleName="=cruise()" InitialModuleSchedule="true" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.005">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.02" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowStartSeconds="0.0055" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="0.02" PeriodDurationSeconds="0.02" Core="1">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.02" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleIdentifier="2" ScheduleName="ground" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="0.02" PeriodDurationSeconds="0.02">
      <Window_Schedule WindowStartSeconds="0.001" WindowDurationSeconds="0.02" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform RegulationPeriod="1ms" TransactionLatency="49.6ns"/>
    <Workload Partition="1" Execution="2ms" Transactions="30000"/>
    <Workload Partition="2" Execution="6ms" Transactions="30000"/>
    <Workload Partition="radar">
      <Process Name="track" Period="20ms" Priority="2" Execution="4ms" Transactions="9000"/>
      <Process Name="search" Period="40ms" Deadline="12ms" Priority="1" Execution="7ms" Transactions="9000"/>
    </Workload>
    <MemorySchedule>
      <Interval Length="3ms" Budgets="16000 4161"/>
      <Interval Length="17ms" Budgets="9000 11161"/>
    </MemorySchedule>
    <Waiver Rule="port-unconnected" Reason="&lt;b>Kept&lt;/b> for [later](x)"/>
  </Timing>
</ARINC_653_Module>
