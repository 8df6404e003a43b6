<SystemDescription xmlns="http://www.prtos.org/prtos-1.x">
  <HwDescription>
    <ProcessorTable>
      <Processor id="0">
        <CyclicPlanTable>
          <Plan id="0" majorFrame="30ms"><Slot id="0" start="0ms" duration="20ms" partitionId="0" vCpuId="1" flags="periodStart"/></Plan>
          <Plan id="1" majorFrame="10ms"><Slot id="0" start="0" duration="10ms" partitionId="0"/></Plan>
        </CyclicPlanTable>
      </Processor>
      <Processor id="1">
        <CyclicPlanTable><Plan id="0" majorFrame="4ms"><Slot id="0" start="1ms" duration="2ms" partitionId="1"/></Plan></CyclicPlanTable>
      </Processor>
    </ProcessorTable>
  </HwDescription>
  <PartitionTable>
    <Partition id="0" name="guest" num_of_vcpus="2">
      <PhysicalMemoryAreas><Area start="0x100000" size="256KB" flags="uncacheable shared"/></PhysicalMemoryAreas>
      <PortTable><Port name="rate" type="sampling" direction="source"/></PortTable>
    </Partition>
    <Partition id="1" name="motor"/>
  </PartitionTable>
  <Channels>
    <SamplingChannel maxMessageLength="8B"><Source partitionId="0" portName="rate"/><ExternalDestination portName="x" cpuId="1"/></SamplingChannel>
  </Channels>
</SystemDescription>
