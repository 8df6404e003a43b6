package kernel

// XNG's tools are not public, so this rests on files that are known to run.
var xng = Kernel{
	Name:   "XNG",
	Grades: Grades{AreasOverlap: Warning},
}
