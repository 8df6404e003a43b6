<Module xmlns="http://www.windriver.com/vxWorks653/ConfigRecord" xmlns:xi="http://www.w3.org/2001/XInclude">
  <CoreOS><xi:include href="$(WIND_BASE)/target/config/board.xml"/></CoreOS>
  <Applications>
    <Application Name="tracker"><xi:include href="part.xml"/></Application>
  </Applications>
  <Partitions>
    <Partition Name="radar" Id="1">
      <PartitionDescription><Application NameRef="tracker"/><Settings PartitionHMTable="radarHm"/></PartitionDescription>
    </Partition>
    <Partition Name="display" Id="2">
      <PartitionDescription>
        <Ports><SamplingPort Name="track" Direction="DESTINATION" MessageSize="0x40" RefreshRate="0.1"/></Ports>
      </PartitionDescription>
    </Partition>
    <PseudoPartition Name="bus" Id="3">
      <PseudoPartitionDescription>
        <Ports><SamplingPort Name="out" Direction="DESTINATION" MessageSize="64" Attribute="PSEUDO_PORT"/></Ports>
      </PseudoPartitionDescription>
    </PseudoPartition>
  </Partitions>
  <Schedules>
    <Schedule Id="0">
      <PartitionWindow PartitionNameRef="radar" Duration="0.004" ReleasePoint="true"/>
      <PartitionWindow PartitionNameRef="display" Duration="0.006" ReleasePoint="1.0"/>
      <PartitionWindow PartitionNameRef="radar" Duration="0.004" ReleasePoint="1"/>
      <PartitionWindow PartitionNameRef="SPARE" Duration="0.006"/>
    </Schedule>
  </Schedules>
  <Connections>
    <Channel Id="1">
      <Source PartitionNameRef="radar" PortNameRef="TRACK"/>
      <Destination PartitionNameRef="display" PortNameRef="track"/>
      <Destination PartitionNameRef="bus" PortNameRef="out"/>
    </Channel>
  </Connections>
  <HealthMonitor>
    <PartitionHMTable Name="radarHm">
      <SystemState><ErrorIDAction ErrorIdentifier="HME_DEFAULT" ErrorAction="restartRadar"/></SystemState>
    </PartitionHMTable>
  </HealthMonitor>
</Module>
