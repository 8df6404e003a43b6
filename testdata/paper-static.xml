<?xml version="1.0" encoding="UTF-8"?>
<!-- The static example of section V of "Analysis of Dynamic Memory Bandwidth Regulation in Multi-core
     Real-Time Systems". A slot is 1 us and a period 16 us; the paper's core 3 is core 2 here. -->
<ARINC_653_Module ModuleName="paper-static">
  <Partition PartitionIdentifier="1" PartitionName="workload"/>
  <Module_Schedule MajorFrameSeconds="0.000192">
    <Partition_Schedule PartitionIdentifier="1" Core="2" PeriodSeconds="0.000192" PeriodDurationSeconds="0.000192">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="0.000192" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Cores="4" RegulationPeriod="16us" TransactionLatency="1us"/>
    <Workload Partition="workload" Execution="40us" Transactions="35"/>
    <MemorySchedule>
      <Interval Length="192us" Budgets="2 2 5 7"/>
    </MemorySchedule>
  </Timing>
</ARINC_653_Module>
