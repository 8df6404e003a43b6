package kernel

// VxWorks 653 2.x's tools are not public, so this rests on the vendor's description
// of the format.
var vxworks = Kernel{
	Name: "VxWorks 653",
	Grades: Grades{
		QueueHasTwoReceivers: Accepted,
		// Release points are all that the module says of periods.
		PeriodUnknown: Error,
	},
	ReleasesAtEveryMark: true,
	RunsOnOneCore:       true,
	LengtheningNote:     "the frame must stay as it is",
	MostPartitions:      255,
	PortNamesIgnoreCase: true,

	Schema: &Schema{
		Elements: map[string]Element{
			"Module": {Children: Children{
				"Applications": atMostOne, "Partitions": atMostOne, "Schedules": atMostOne, "Connections": atMostOne,
			}},
			"Applications":           {Children: Children{"Application": anyNumber}},
			"Application":            {Children: Children{"ApplicationDescription": anyNumber}, Unique: "Name"},
			"ApplicationDescription": vxworksPortHolder,

			"Partitions":                 {Children: Children{"Partition": anyNumber, "PseudoPartition": anyNumber}},
			"Partition":                  {Children: Children{"PartitionDescription": anyNumber}},
			"PseudoPartition":            {Children: Children{"PseudoPartitionDescription": anyNumber}, Unique: "Name"},
			"PartitionDescription":       vxworksPortHolder,
			"PseudoPartitionDescription": vxworksPortHolder,

			"Ports":        {Children: Children{"SamplingPort": anyNumber, "QueuingPort": anyNumber}},
			"SamplingPort": vxworksPort,
			"QueuingPort":  vxworksPort,

			"Schedules": {Children: Children{"Schedule": anyNumber}},
			"Schedule":  {Optional: Attributes{"Id": written(`\s*\d+\s*`, "a number").within(Number, 0, 15)}},
		},
	},
}

var (
	vxworksPortHolder = Element{Children: Children{"Ports": anyNumber}}
	vxworksPort       = Element{Optional: Attributes{
		"Name":        anyText.within(Characters, 1, 30),
		"MessageSize": anyText.within(Bytes, 0, 0x100000),
	}}
)
