<?xml version="1.0" encoding="UTF-8"?>
<!-- One core, which shares its memory with nothing. The figures are illustrative. -->
<ARINC_653_Module ModuleName="Fuel gauge">
  <Partition PartitionIdentifier="1" PartitionName="probes"/>
  <Partition PartitionIdentifier="2" PartitionName="quantity"/>
  <Module_Schedule ScheduleName="main" MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.01" PeriodDurationSeconds="0.0025">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.0025" PartitionPeriodStart="true"/>
      <Window_Schedule WindowStartSeconds="0.01" WindowDurationSeconds="0.0025" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.02" PeriodDurationSeconds="0.0075">
      <Window_Schedule WindowStartSeconds="0.0025" WindowDurationSeconds="0.0075" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Regulator="none" Cores="1" WindowOverhead="15us"/>
    <Workload Partition="probes" Execution="2.2ms"/>
    <Workload Partition="quantity">
      <Process Name="filter" Period="20ms" Priority="2" Execution="1.5ms"/>
      <Process Name="balance" Period="80ms" Priority="1" Execution="14ms"/>
    </Workload>
  </Timing>
</ARINC_653_Module>
