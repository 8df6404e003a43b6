<SystemDescription xmlns="http://www.xtratum.org/xm-2.3">
  <XMHypervisor>
    <HwDescription>
      <Processor id="0">
        <Sched><CyclicPlan><Plan majorFrame="2.5s"><Slot id="0" start="0500us" duration="1 S" partitionId="0"/></Plan></CyclicPlan></Sched>
      </Processor>
      <Processor id="1"><FixedPriority/></Processor>
    </HwDescription>
  </XMHypervisor>
  <PartitionTable>
    <Partition id="0" name="payload"><HealthMonitoring><Event name="a" action="XM_HM_AC_HALT"/></HealthMonitoring></Partition>
  </PartitionTable>
</SystemDescription>
