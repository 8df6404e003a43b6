<ARINC_653_Module>
  <Partition PartitionName="nav"/>
</ARINC_653_Module>
