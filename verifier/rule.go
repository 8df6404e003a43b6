package verifier

import (
	"cmp"
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

// Rule is one check.
type Rule struct {
	Name string // lower-case words joined by hyphens
	// Doc says what the rule reports and why. Its first line is a summary.
	Doc      string
	Severity Severity // of findings that give none
	Run      func(*Pass)
	// Example is a small module that the rule reports. It is optional.
	Example string
}

// Summary is the first line of the rule's Doc.
func (r Rule) Summary() string {
	summary, _, _ := strings.Cut(r.Doc, "\n")
	return summary
}

// The built-in rules run in this order, which lets a rule hold back findings
// that only follow from an earlier one.
var (
	structureRules = []Rule{
		misspeltName, unknownName, scheduleUnsupported, inputAssumed,
		duplicateIdentifier, partitionReference, partitionUnscheduled, initialSchedule, coreRange,
		windowOutsideFrame, windowOverlap, windowOffTick, timeTruncated,
		periodDividesFrame, periodDuration, periodStart,
		channelEndpoint, channelMismatch, portUnconnected,
		memoryOverlap, memoryOutsideRegion, healthMonitor,
	}
	// setupRules run once activations and given budgets are derived.
	setupRules = []Rule{timingMissing, workloadMissing, regulationAlignment, budgetOversubscribed}
	// verdictRules run once spans are known.
	verdictRules = []Rule{spanExceedsWindow, processDeadline, budgetsDerived}
)

//go:embed examples/*.xml
var examples embed.FS

// Rules returns the built-in rules in the order in which they run.
func Rules() []Rule { return allRules(nil) }

func allRules(house []Rule) []Rule {
	all := slices.Concat(structureRules, setupRules, verdictRules, house, []Rule{waiverUnused})
	for i, rule := range all {
		if example, err := examples.ReadFile("examples/" + rule.Name + ".xml"); err == nil {
			all[i].Example = string(example)
		}
	}
	return all
}

var ruleName = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

func checkRules(rules []Rule) error {
	for i, r := range rules {
		switch {
		case !ruleName.MatchString(r.Name):
			return fmt.Errorf("rule %q: write its name as lower-case words joined by hyphens", r.Name)
		case slices.ContainsFunc(rules[:i], func(earlier Rule) bool { return earlier.Name == r.Name }):
			return fmt.Errorf("rule %q: the name is taken; choose another", r.Name)
		case r.Doc == "" || r.Run == nil || !r.Severity.valid():
			return fmt.Errorf("rule %q: it needs a Doc, a Run function, and Error, Warning or Note as its Severity", r.Name)
		}
	}
	return nil
}

func (s Severity) valid() bool { return s == Error || s == Warning || s == Note }

// Pass is one rule's run on one module. A rule must not change what it shows.
type Pass struct {
	Module *arinc.Module
	Timing *arinc.Timing // nil if there is none
	// Schedules hold, by the time that house rules run, all spans and budgets.
	Schedules []*Schedule

	run     *run
	rule    Rule
	skipped []string
}

// Report records a finding under the rule's name.
func (p *Pass) Report(f Finding) {
	if f.Severity == accepted {
		return
	}
	if f.Severity = cmp.Or(f.Severity, p.rule.Severity); !f.Severity.valid() {
		f.Severity = Error
	}
	f.Rule, f.Waiver, f.Position = p.rule.Name, nil, cmp.Or(f.Position, p.Module.Position)
	p.run.Findings = append(p.run.Findings, f)
}

// Reportf records a finding that has only a position and a message.
func (p *Pass) Reportf(at arinc.Position, format string, args ...any) {
	p.Report(Finding{Position: at, Message: fmt.Sprintf(format, args...)})
}

// Skip records that the rule could not check everything, so that reports do
// not show it as passed.
func (p *Pass) Skip(reason string) {
	const mostReasons = 5
	if len(p.skipped) < mostReasons && !slices.Contains(p.skipped, reason) {
		p.skipped = append(p.skipped, reason)
	}
}

// stop reports a finding that makes the analysis of a schedule meaningless, or
// of all schedules if s is nil.
func (p *Pass) stop(s *Schedule, f Finding) {
	f.unwaivable = true
	p.Report(f)
	stoppers := &p.run.stoppers
	if s != nil {
		stoppers = &s.stoppers
	}
	if !slices.Contains(*stoppers, p.rule.Name) {
		*stoppers = append(*stoppers, p.rule.Name)
	}
}

// in names a schedule where there are several to tell apart.
func (p *Pass) in(s *Schedule) string {
	if len(p.Schedules) == 1 {
		return ""
	}
	return fmt.Sprintf(" in schedule %q", s.Label())
}
