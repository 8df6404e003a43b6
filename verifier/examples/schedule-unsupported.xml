<SystemDescription xmlns="http://www.xtratum.org/xm-3.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="20ms">
            <Slot start="0ms" duration="10ms" partitionId="0"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
      <Processor id="1">
        <FixedPriority/>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="nav"/>
  </PartitionTable>
</SystemDescription>
