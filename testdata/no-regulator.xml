<?xml version="1.0" encoding="UTF-8"?>
<!-- Two cores that nothing regulates. The figures are illustrative. -->
<ARINC_653_Module ModuleName="Engine monitor">
  <Partition PartitionIdentifier="1" PartitionName="spectrum"/>
  <Partition PartitionIdentifier="2" PartitionName="limits"/>
  <Partition PartitionIdentifier="3" PartitionName="trends"/>
  <Module_Schedule ScheduleName="main" MajorFrameSeconds="0.05">
    <Partition_Schedule PartitionIdentifier="1" Core="0" PeriodSeconds="0.05" PeriodDurationSeconds="0.02">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.02" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" Core="0" PeriodSeconds="0.025" PeriodDurationSeconds="0.005">
      <Window_Schedule WindowStartSeconds="0.02" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowStartSeconds="0.045" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" Core="1" PeriodSeconds="0.05" PeriodDurationSeconds="0.03">
      <Window_Schedule WindowStartSeconds="0.02" WindowDurationSeconds="0.03" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <!-- The spectrum fits because the other core is idle, and quiet, while it runs. -->
    <Platform Regulator="none" Cores="2" TransactionLatency="50ns" IdleCores="quiet"/>
    <Workload Partition="spectrum" Execution="6ms" Transactions="220000"/>
    <Workload Partition="limits" Execution="3ms" Transactions="9000"/>
    <Workload Partition="trends" Execution="17ms" Transactions="60000"/>
  </Timing>
</ARINC_653_Module>
