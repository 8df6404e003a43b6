<?xml version="1.0"?>
<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="control"/>
  <Partition PartitionIdentifier="2" PartitionName="logger"/>
  <Partition PartitionIdentifier="3" PartitionName="camera"/>
  <Module_Schedule MajorFrameSeconds="0.040">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.020" PeriodDurationSeconds="0.004">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.000" WindowDurationSeconds="0.004" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="2" WindowStartSeconds="0.020" WindowDurationSeconds="0.004" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.040" PeriodDurationSeconds="0.016">
      <Window_Schedule WindowIdentifier="3" WindowStartSeconds="0.004" WindowDurationSeconds="0.010" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="4" WindowStartSeconds="0.024" WindowDurationSeconds="0.006" PartitionPeriodStart="false"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="0.040" PeriodDurationSeconds="0.040" Core="1">
      <Window_Schedule WindowIdentifier="5" WindowStartSeconds="0.000" WindowDurationSeconds="0.040" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <!-- illustrative -->
    <Platform RegulationPeriod="100us" TransactionLatency="100ns"/>
    <Workload Partition="control" Execution="3ms" Transactions="0"/>
    <Workload Partition="logger" Execution="10ms" Transactions="0"/>
    <Workload Partition="camera" Execution="1ms" Transactions="200000"/>
    <MemorySchedule Budgets="300 700"/>
  </Timing>
</ARINC_653_Module>
