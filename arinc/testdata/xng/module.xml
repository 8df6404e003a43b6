<Module xmlns="http://www.fentiss.com/xngModuleXml" name="relay">
  <Partitions><Partition hRef="./part.xml"/></Partitions>
  <Schedules>
    <Schedule name="nominal" majorFrame="1s">
      <Cpu id="1"><PartitionWindow id="0" partition="radio" offset = "100ms" duration="250us" startPoint="true"/></Cpu>
    </Schedule>
  </Schedules>
  <Channels>
    <QueuingChannel><Source partition="radio" port="loop"/><Destination partition="nobody" port="in"/></QueuingChannel>
  </Channels>
</Module>
