<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <Processor id="0">
      <Plan id="0" majorFrame="20ms"><Slot start="0ms" duration="10ms" partitionId="0"/></Plan>
      <Plan id="1" majorFrame="20ms"><Slot start="0ms" duration="10ms" partitionId="0"/></Plan>
    </Processor>
    <Processor id="1">
      <Plan id="0" majorFrame="20ms"><Slot start="0ms" duration="10ms" partitionId="0" vCpuId="1"/></Plan>
      <Plan id="1" majorFrame="20ms"/>
    </Processor>
  </HwDescription>
  <PartitionTable><Partition id="0" name="nav" noVCpus="2"/></PartitionTable>
  <Timing xmlns="urn:a653verify:timing:1">
    <Platform RegulationPeriod="1ms" TransactionLatency="1us"/>
    <Workload Partition="nav" Core="0" Execution="4ms" Transactions="1000"/>
    <Workload Partition="nav" Core="1" Execution="4ms" Transactions="1000"/>
  </Timing>
</SystemDescription>
