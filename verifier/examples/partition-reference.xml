<Module xmlns="http://www.fentiss.com/xngModuleXml">
  <Partitions>
    <Partition name="nav"/>
    <Partition name="display"/>
  </Partitions>
  <Schedules>
    <Schedule majorFrame="20ms">
      <Cpu id="0">
        <PartitionWindow partition="nav" offset="0ms" duration="10ms" startPoint="true"/>
        <PartitionWindow partition="dispaly" offset="10ms" duration="10ms" startPoint="true"/>
      </Cpu>
    </Schedule>
  </Schedules>
</Module>
