<?xml version="1.0" encoding="UTF-8"?>
<!-- Three cores under MemGuard, with a DMA engine. The figures are illustrative. -->
<ARINC_653_Module ModuleName="Display unit">
  <Partition PartitionIdentifier="1" PartitionName="symbols"/>
  <Partition PartitionIdentifier="2" PartitionName="map"/>
  <Partition PartitionIdentifier="3" PartitionName="sensors"/>
  <Partition PartitionIdentifier="4" PartitionName="recorder"/>
  <Module_Schedule ScheduleName="main" MajorFrameSeconds="0.016667">
    <Partition_Schedule PartitionIdentifier="1" Core="0" PeriodSeconds="0.016667" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" Core="0" PeriodSeconds="0.016667" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowStartSeconds="0.008" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" Core="1" PeriodSeconds="0.016667" PeriodDurationSeconds="0.0025">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.0025" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="4" Core="2" PeriodSeconds="0.016667" PeriodDurationSeconds="0.016">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.016" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform Regulator="memguard" Cores="3" RegulationPeriod="1ms" TransactionLatency="24ns" Overshoot="40"
              WindowOverhead="20us" WindowTransactions="500"/>
    <Master Name="ethernet" Transactions="2000" Period="1ms"/>
    <Workload Partition="symbols" Execution="2ms" Transactions="38000"/>
    <Workload Partition="map" Execution="3.1ms" Transactions="21000"/>
    <Workload Partition="sensors" Execution="1.8ms" Transactions="4000"/>
    <Workload Partition="recorder" Execution="4ms" Transactions="12000"/>
    <!-- A regulated core would lose most of a period at the start of the sensors' short window. -->
    <MemorySchedule Budgets="16000 unlimited 1500"/>
  </Timing>
</ARINC_653_Module>
