<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="20ms">
            <Slot start="0ms" duration="10ms" partitionId="0"/>
            <Slot start="10ms" duration="10ms" partitionId="1"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="nav">
      <PhysicalMemoryAreas><Area start="0x100000" size="1MB"/></PhysicalMemoryAreas>
    </Partition>
    <Partition id="1" name="display">
      <PhysicalMemoryAreas><Area start="0x1FF000" size="1MB"/></PhysicalMemoryAreas>
    </Partition>
  </PartitionTable>
</SystemDescription>
