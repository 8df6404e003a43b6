package kernel

// Deos's tools are not public, so this rests on one generator's output.
var deos = Kernel{
	Name: "Deos",
	Grades: Grades{
		// It is not known whether the addresses are physical ones.
		AreasOverlap:         Warning,
		QueueHasTwoReceivers: Warning,
		UnknownHealthAction:  Warning,
		// Each period start is a release, so one activation in the frame would be too few.
		PeriodUnknown: Error,
	},
	Health: newLayout.Health,
}
