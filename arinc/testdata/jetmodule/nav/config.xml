<Partition>
  <Definition Name="nav"/>
  <ARINC653_Ports><Sampling_Port Name="fix" MaxMessageSize="32" Direction="SOURCE" Refresh="1s"/></ARINC653_Ports>
</Partition>
