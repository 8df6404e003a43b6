<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="20ms">
            <Slot start="0ms" duration="5ms" partitionId="0"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="nav">
      <PhysicalMemoryAreas><Area start="0x100000" size="10KB"/></PhysicalMemoryAreas>
    </Partition>
  </PartitionTable>
</SystemDescription>
