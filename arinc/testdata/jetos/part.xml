<Partition>
  <Definition Name="fuel" Identifier="9"/>
  <ARINC653_Ports><Queueing_Port Name="in" MaxMessageSize="1K" Direction="DESTINATION" MaxNbMessage="2"/></ARINC653_Ports>
  <HM_Table><Error Code="POK_ERROR_KIND_STACK_OVERFLOW" Level="PARTITION" Action="IDLE"/></HM_Table>
</Partition>
