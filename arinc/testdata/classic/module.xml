<ARINC_653_Module xmlns:v="urn:vendor">
  <Partition PartitionIdentifier="1" PartitionName="nav">
    <Queuing_Port PortName="log" Direction="SOURCE" MaxMessageSize="0x20" MaxNbMessages="4"/>
  </Partition>
  <Partition PartitionIdentifier="2"/>
  <Partition_Memory PartitionIdentifier="1">
    <Memory_Requirements Type="DATA" Access="READ_WRITE" SizeBytes="4096" PhysicalAddress="0x8000"/>
  </Partition_Memory>
  <Module_Schedule ScheduleIdentifier="1" ScheduleName="cruise" MajorFrameSeconds="0.04" InitialModuleSchedule="true">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.005" Core="1">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="2" WindowStartSeconds="0.02" WindowDurationSeconds="0.005" PartitionPeriodStart="true" Core="0"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleIdentifier="2" MajorFrameSeconds="1">
    <Partition_Schedule PartitionIdentifier="2" PeriodSeconds="1" PeriodDurationSeconds="1">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="1"/>
    </Partition_Schedule>
  </Module_Schedule>
  <System_HM_Table>
    <System_State_Entry SystemState="1"><Error_ID_Level ErrorIdentifier="1" ErrorLevel="MODULE"/></System_State_Entry>
    <v:Extension><Error_ID_Action ErrorIdentifier="1" Action="RESET"/></v:Extension>
  </System_HM_Table>
  <Partition_HM_Table/>
  <Connection_Table>
    <Channel ChannelIdentifier="1">
      <Source><Standard_Partition PartitionIdentifier="1" PortName="log"/></Source>
      <Destination><Pseudo_Partition Name="recorder"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="-1"><Source/><Destination/></Channel>
  </Connection_Table>
</ARINC_653_Module>
