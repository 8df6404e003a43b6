<?xml version="1.0"?>
<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="control"/>
  <Partition PartitionIdentifier="2" PartitionName="logger"/>
  <Partition PartitionIdentifier="3" PartitionName="camera"/>
  <Module_Schedule MajorFrameSeconds="0.040">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.020" PeriodDurationSeconds="0.010">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.000" WindowDurationSeconds="0.010" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier='2'
          WindowStartSeconds="0.020" WindowDurationSeconds="0.010" PartitionPeriodStart="true"></Window_Schedule>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="0.040" PeriodDurationSeconds="0.010">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.010" WindowDurationSeconds="0.010" PartitionPeriodStart="true"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="0.040" PeriodDurationSeconds="0.040">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.000" WindowDurationSeconds="0.040" PartitionPeriodStart="true"/>
      <WindowConfiguration WindowIdentifier="1" Cores="1"/>
    </Partition_Schedule>
  </Module_Schedule>
  <AIR_Configuration TicksPerSecond="500" RequiredCores="2"/>
  <Timing xmlns="urn:a653verify:timing:1">
    <!-- illustrative -->
    <Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="control" Execution="11ms" Transactions="400"/>
    <Workload Partition="logger" Execution="2ms" Transactions="100"/>
    <Workload Partition="camera" Execution="6ms" Transactions="19000"/>
    <MemorySchedule Policy="even"/>
  </Timing>
</ARINC_653_Module>
