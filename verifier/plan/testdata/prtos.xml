<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="30ms">
            <Slot id="0" start="0ms" duration="10ms" partitionId="0"/>
            <Slot id="1" start="10ms" duration="20ms" partitionId="1"/>
          </Plan>
          <Plan id="1" majorFrame="30ms">
            <Slot id="0" start="0ms" duration="30ms" partitionId="1"/>
          </Plan>
        </CyclicPlanTable>
      </Processor>
      <Processor id="1">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="4ms"><Slot id="0" start="250us" duration="1000us" partitionId="2"/></Plan>
        </CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="vision"/>
    <Partition id="1" name="telemetry"><TemporalRequirements period="30ms" duration="20ms"/></Partition>
    <Partition id="2" name="motor"/>
  </PartitionTable>
  <Timing xmlns="urn:a653verify:timing:1">
    <!-- illustrative -->
    <Platform RegulationPeriod="500us" TransactionLatency="1us"/>
    <Workload Partition="vision" Schedule="0" Execution="12ms" Transactions="3000"/>
    <Workload Partition="telemetry" Execution="5ms" Transactions="500"/>
    <Workload Partition="motor" Schedule="0" Execution="1.2ms" Transactions="100" Deadline="3ms"/>
  </Timing>
</SystemDescription>
