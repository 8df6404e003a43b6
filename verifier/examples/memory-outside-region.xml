<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <MemoryLayout><Region start="0x0" size="4MB"/></MemoryLayout>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="20ms">
            <Slot start="0ms" duration="10ms" partitionId="0"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="nav">
      <PhysicalMemoryAreas><Area start="0x301000" size="1MB"/></PhysicalMemoryAreas>
    </Partition>
  </PartitionTable>
</SystemDescription>
