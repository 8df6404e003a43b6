<JetModule>
  <Schedule>
    <Slot Type="Partition" PartitionNameRef="nav" Duration="10ms" PeriodicProcessingStart="true"/>
    <Slot Type="Partition" PartitionNameRef="driver" Duration="5ms" PeriodicProcessingStart="true"/>
  </Schedule>
  <Connection_Table>
    <Channel>
      <Source><Port_Ref PartitionNameRef="nav" PortNameRef="fix"/></Source>
      <Destination><Port_Ref PartitionNameRef="driver" PortNameRef="out"/></Destination>
    </Channel>
  </Connection_Table>
</JetModule>
