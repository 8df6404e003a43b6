<?xml version="1.0" encoding="UTF-8"?>
<!-- Illustrative figures: none was measured. -->
<Timing xmlns="urn:a653verify:timing:1">
  <Platform Cores="4" RegulationPeriod="1ms" TransactionLatency="24ns" WindowOverhead="20us"/>

  <Workload Partition="flight controls" Execution="4.6ms" Transactions="7000"/>
  <Workload Partition="air data" Execution="2.2ms" Transactions="4500"/>
  <Workload Partition="io gateway" Execution="1.9ms" Transactions="11000"/>
  <Workload Partition="navigation" Execution="10.5ms" Transactions="21000"/>
  <Workload Partition="flight management">
    <Process Name="guidance" Period="40ms" Deadline="20ms" Priority="20" Execution="3ms" Transactions="7000" Blocking="100us"/>
    <Process Name="predictions" Period="160ms" Priority="10" Execution="26ms" Transactions="62000"/>
  </Workload>
  <!-- Rendering needs more than an even share of the memory. -->
  <Workload Partition="primary display" Execution="6ms" Transactions="330000"/>
  <Workload Partition="terrain awareness" Execution="9ms" Transactions="190000"/>
  <Workload Partition="engine monitoring" Execution="2.4ms" Transactions="5000"/>
  <Workload Partition="datalink" Execution="5ms" Transactions="16000"/>
  <Workload Partition="maintenance" Execution="8ms" Transactions="42000"/>

  <MemorySchedule Policy="dynamic"/>

  <Waiver Rule="port-unconnected" Partition="maintenance" Reason="The ground loader is connected only in the hangar"/>
</Timing>
