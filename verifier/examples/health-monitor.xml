<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="nav"/>
  <Module_Schedule MajorFrameSeconds="0.02">
    <Partition_Schedule PartitionIdentifier="1" PeriodSeconds="0.02" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Partition_HM_Table PartitionIdentifier="1">
    <System_State_Entry SystemState="3">
      <Error_ID_Action ErrorIdentifier="5" Action="IDLE"/>
      <Error_ID_Action ErrorIdentifier="5" Action="COLD_START"/>
    </System_State_Entry>
  </Partition_HM_Table>
</ARINC_653_Module>
