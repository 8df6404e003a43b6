package verifier

import (
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

var misspeltName = Rule{
	Name: "misspelt-name", Severity: Error,
	Doc: `An attribute or element is nearly, but not quite, one that the dialect defines.
A kernel's tools pass over such a name and use a default, so the module does not do what it says.
The other rules read it as it was meant. A misspelt element, or an attribute in a schedule, stops the analysis;
any other attribute is a warning. So is Queueing_Port in a classic module, which some generators write.`,
	Run: func(p *Pass) {
		for _, r := range p.remarks(arinc.Misspelt) {
			if r.InSchedule {
				p.stop(nil, findingOf(r, ""))
			} else {
				p.Report(findingOf(r, Warning))
			}
		}
	},
}

var unknownName = Rule{
	Name: "unknown-name", Severity: Warning,
	Doc: `A schedule has an attribute or element that is not understood and was ignored.
Elements in a vendor's own namespace are passed over without a finding. An attribute whose name does not
suggest a time or a core is only a note.`,
	Run: func(p *Pass) {
		p.reportRemarks(arinc.Suspect, Warning)
		p.reportRemarks(arinc.Ignored, Note)
	},
}

var scheduleUnsupported = Rule{
	Name: "schedule-unsupported", Severity: Warning,
	Doc: `Work is scheduled in a way that cannot be analysed, such as XtratuM's FixedPriority.
The kernel may run it well, so alone it is a warning. With timing data it is an error and stops the analysis,
since a pass would leave that work out. A JetOS schedule of more than 255 slots is always an error: the kernel
counts them in 8 bits, and its tools do not say so.`,
	Run: func(p *Pass) {
		severity := Warning
		if p.bound.platform != nil || hasFlows(p.bound.timing) {
			severity = Error
		}
		for _, r := range p.remarks(arinc.Unsupported) {
			p.stop(nil, findingOf(r, severity))
		}
		for _, r := range p.remarks(arinc.OverKernelLimit) {
			p.stop(nil, findingOf(r, Error))
		}
	},
}

var inputAssumed = Rule{
	Name: "input-assumed", Severity: Note,
	Doc: `A file leaves something open, and reading it took an assumption.
That is the encoding of a file that is not UTF-8 and declares nothing else, the cores of a partition that asks for
several without naming them, an included file that is not at hand, a sheet's column that is not read but looks like
timing data, or the meaning of a vendor's format where no tool
of the vendor has confirmed it. It is a warning where the assumption may well be wrong: a Deos module without
periods, or with a name in another case.`,
	Run: func(p *Pass) {
		p.reportRemarks(arinc.Assumed, Note)
		p.reportRemarks(arinc.Guessed, Warning)
	},
}

func (p *Pass) remarks(kind arinc.RemarkKind) []arinc.Remark {
	var remarks []arinc.Remark
	for _, r := range p.Module.Remarks {
		if r.Kind == kind {
			remarks = append(remarks, r)
		}
	}
	return remarks
}

func (p *Pass) reportRemarks(kind arinc.RemarkKind, severity Severity) {
	for _, r := range p.remarks(kind) {
		p.Report(findingOf(r, severity))
	}
}

func findingOf(r arinc.Remark, severity Severity) Finding {
	all := repeats{Finding{Severity: severity, Position: r.Position, Message: r.Message}, r.Repeats + 1}
	for message := range strings.Lines(r.Variants) {
		all.Repeats = append(all.Repeats, Related{r.Position, strings.TrimSuffix(message, "\n")})
	}
	return all.finding("place")
}
