<?xml version="1.0" encoding="UTF-8"?>
<!-- The illustrative module of the walk-through. -->
<ARINC_653_Module ModuleName="Camera unit">
  <Partition PartitionIdentifier="1" PartitionName="capture"/>
  <Partition PartitionIdentifier="2" PartitionName="gimbal">
    <Sampling_Port Name="TEST_ANGLE" Direction="SOURCE" MaxMessageSize="16" RefreshRateSeconds="0.1"/>
  </Partition>
  <Partition PartitionIdentifier="3" PartitionName="encoder"/>
  <Module_Schedule ScheduleName="main" MajorFrameSeconds="0.020">
    <Partition_Schedule PartitionIdentifier="1" Core="0" PeriodSeconds="0.020" PeriodDurationSeconds="0.010">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.000" WindowDurationSeconds="0.010" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" Core="0" PeriodSeconds="0.020" PeriodDurationSeconds="0.010">
      <Window_Schedule WindowIdentifier="2" WindowStartSeconds="0.010" WindowDurationSeconds="0.010" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" Core="1" PeriodSeconds="0.020" PeriodDurationSeconds="0.020">
      <Window_Schedule WindowIdentifier="3" WindowStartSeconds="0.000" WindowDurationSeconds="0.020" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
</ARINC_653_Module>
