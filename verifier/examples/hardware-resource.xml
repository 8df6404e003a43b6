<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="20ms">
            <Slot start="0ms" duration="5ms" partitionId="0"/>
            <Slot start="10ms" duration="5ms" partitionId="1"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="nav"><HwResources><Interrupts lines="4 5"/></HwResources></Partition>
    <Partition id="1" name="display"><HwResources><Interrupts lines="5"/></HwResources></Partition>
  </PartitionTable>
</SystemDescription>
