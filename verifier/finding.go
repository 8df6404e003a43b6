package verifier

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/kernel"
)

// Severity is how much a finding matters.
type Severity string

// The severities.
const (
	// Error is a fault that the module's kernel would refuse or trip over.
	Error Severity = "error"
	// Warning is one that the kernel tolerates but that deserves a look.
	Warning Severity = "warning"
	Note    Severity = "note"

	// accepted grades something that is normal in a dialect and not reported.
	accepted = Severity(kernel.Accepted)
)

// Finding is one thing that a rule found.
type Finding struct {
	Rule     string
	Severity Severity
	Message  string
	Position arinc.Position
	Related  []Related
	// Partitions are those that it is about; a waiver may name any of them.
	Partitions []*arinc.Partition
	// Repeats are further places of the same mistake, each with the message that it would have alone. Past
	// a thousand, only the positions are kept.
	Repeats []Related

	// These are set by the verifier.
	Waiver *arinc.Waiver // the one that accepts it, if any
	Known  bool          // a baseline has it; see [Result.MarkKnown]
	Fails  bool          // it fails the gate

	unwaivable bool
}

// IsAccepted reports whether a waiver or a baseline keeps it from failing the gate.
func (f *Finding) IsAccepted() bool { return f.Waiver != nil || f.Known }

// Related is another place that a finding concerns.
type Related struct {
	Position arinc.Position
	Message  string
}

// Outcome is how a rule fared on a module.
type Outcome string

// The outcomes. Where several apply, the first counts.
const (
	CheckFailed  Outcome = "failed"
	CheckSkipped Outcome = "skipped" // it could not run, or not on everything
	CheckWaived  Outcome = "waived"
	CheckKnown   Outcome = "known" // a baseline has its errors and warnings
	CheckWarned  Outcome = "warned"
	CheckPassed  Outcome = "passed"
)

// Check is the outcome of one rule.
type Check struct {
	Rule    string
	Outcome Outcome
	Reason  string // why it was skipped, if it was
}

func about(partitions ...*arinc.Partition) []*arinc.Partition {
	var known []*arinc.Partition
	for _, p := range partitions {
		if p != nil {
			known = append(known, p)
		}
	}
	return known
}
