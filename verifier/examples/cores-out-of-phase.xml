<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <Processor id="0">
      <Plan id="0" majorFrame="20ms"/>
      <Plan id="1" majorFrame="20ms"><Slot start="0ms" duration="10ms" partitionId="0"/></Plan>
    </Processor>
    <Processor id="1">
      <Plan id="0" majorFrame="30ms"/>
      <Plan id="1" majorFrame="20ms"><Slot start="10ms" duration="10ms" partitionId="1"/></Plan>
    </Processor>
  </HwDescription>
  <PartitionTable><Partition id="0" name="nav"/><Partition id="1" name="display"/></PartitionTable>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="nav" Schedule="1" Execution="2ms" Transactions="6000"/>
    <Workload Partition="display" Schedule="1" Execution="2ms" Transactions="6000"/>
    <MemorySchedule>
      <Interval Length="10ms" Budgets="990 10"/>
      <Interval Length="10ms" Budgets="10 990"/>
    </MemorySchedule>
  </Timing>
</SystemDescription>
