package verifier

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/phrase"
)

// These rules find what a kernel's own tools would refuse, or take for something else.

var kernelSyntax = Rule{
	Name: "kernel-syntax", Severity: Error,
	Doc: `The kernel's tools would refuse the XML, or take it for something else.
It covers spellings, required attributes and elements, their order and their numbering, and in PRTOS anything unknown.
What the tools pass over, or replace with a default, is a warning. Timing data that they refuse inside a module is a
note. An outline, a module without the parts that only a build needs, is not checked for missing or unknown parts.
The rule then counts as skipped, as it does where the checks of a kernel's tools are not known.`,
	Run: func(p *Pass) {
		p.needsSchema()
		p.reportRemarks(arinc.Refused, Error)
		p.reportRemarks(arinc.Misread, Warning)
		p.reportRemarks(arinc.Caveat, Note)
		if p.Module.Outline {
			p.Skip("the module is an outline that the kernel's tools would not build; a complete one has " +
				phrase.And(p.bound.kernel.Schema.BuildParts))
		}
	},
}

// needsSchema skips a rule if the checks of the kernel's tools are not known.
func (p *Pass) needsSchema() {
	if p.bound.kernel.Schema == nil {
		p.Skip("what the tools of this kernel accept is not known")
	}
}

var kernelLimit = Rule{
	Name: "kernel-limit", Severity: Error,
	Doc: `A value or a count is outside what the kernel can hold.
AIR has at most 50,000 ticks a second. XtratuM and PRTOS keep times, sizes and addresses in 32 bits, and have few
interrupt lines and IPVIs. JetOS takes no slot or refresh period under 1 ms. VxWorks 653 has schedules 0 to 15, 255
partitions, port names of 30 characters and messages of 1 MiB. Limits that a build can change are not checked.`,
	Run: func(p *Pass) {
		p.needsSchema()
		p.reportRemarks(arinc.PastKernelLimit, Error)
		p.checkThreads()
	},
}

func (p *Pass) checkThreads() {
	k := p.bound.kernel
	var threads int
	for _, partition := range p.Module.Partitions {
		threads += 1 + partition.VirtualCPUs
		if k.MostThreads > 0 && threads > k.MostThreads {
			message := fmt.Sprintf("with %q the module has %d partitions and virtual CPUs, but %s holds %d; "+
				"remove some", partition.Label(), threads, k.Name, k.MostThreads)
			p.Report(Finding{Position: partition.Position, Message: message})
			return
		}
	}
}
