<ApplicationDescription xmlns="http://www.windriver.com/vxWorks653/ConfigRecord">
  <Ports>
    <SamplingPort Name="Track" Direction="SOURCE" MessageSize="64" RefreshRate="INFINITE_TIME"/>
    <QueuingPort Name="log" Direction="SOURCE" MessageSize="80" QueueLength="4" Attribute="NULL_PORT"/>
  </Ports>
</ApplicationDescription>
