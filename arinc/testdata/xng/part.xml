<Partition xmlns="http://www.fentiss.com/xngPartitionXml" name="radio">
  <MemoryAreas><Area start="0x4000" size="1KB" type="shareableDevice"/><Area start="0x8000" size="1KB" type="nonShareableDevice"/></MemoryAreas>
  <Ports><QueuingPort name="loop" direction="source"/></Ports>
</Partition>
