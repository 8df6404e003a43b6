package verifier

import (
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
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

// The built-in rules, in the groups that stages.go checks. A group sees which
// schedules the earlier ones have stopped. Within it, the order is only that of
// the reports.
var (
	structureRules = []Rule{
		misspeltName, unknownName, scheduleUnsupported, inputAssumed, kernelSyntax, kernelLimit,
		duplicateIdentifier, partitionReference, partitionUnscheduled, initialSchedule, coreRange,
		windowOutsideFrame, windowOverlap, windowOrder, windowOffTick, timeTruncated,
		periodDividesFrame, periodDuration, periodStart,
		channelEndpoint, channelMismatch, portUnconnected,
		memoryOverlap, memoryOutsideRegion, memoryAlignment, hardwareResource, healthMonitor,
	}
	setupRules   = []Rule{timingMissing, timingUnused, workloadMissing, regulationAlignment}
	budgetRules  = []Rule{budgetOversubscribed, coresOutOfPhase}
	verdictRules = []Rule{
		spanExceedsWindow, processDeadline, budgetsSwitchLate, publishedCurve, requestLeftWaiting,
		blockerUnlisted, budgetsDerived, bestEffort, chainLatency, chainBroken, samplingStale,
		queueOverflow, channelIdle,
	}
	waiverRules = []Rule{waiverUnused}
)

//go:embed examples/*.xml
var examples embed.FS

// Rules returns the built-in rules in the order of the reports.
func Rules() []Rule { return allRules(nil) }

func allRules(house []Rule) []Rule {
	all := slices.Concat(structureRules, setupRules, budgetRules, verdictRules, house, waiverRules)
	for i, rule := range all {
		if example, err := examples.ReadFile("examples/" + rule.Name + ".xml"); err == nil {
			all[i].Example = string(example)
		}
	}
	return all
}

const inputError = "input-error"

var ruleName = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

func checkRules(rules []Rule) error {
	for i, r := range rules {
		switch {
		case !ruleName.MatchString(r.Name):
			return fmt.Errorf("rule %q: write its name as lower-case words joined by hyphens", r.Name)
		case r.Name == inputError:
			return fmt.Errorf("rule %q: reports use that name for an input that cannot be used; choose another", r.Name)
		case slices.ContainsFunc(rules[:i], func(earlier Rule) bool { return earlier.Name == r.Name }):
			return fmt.Errorf("rule %q: the name is taken; choose another", r.Name)
		case r.Doc == "" || r.Run == nil || !r.Severity.valid():
			return fmt.Errorf("rule %q: it needs a Doc, a Run function, and Error, Warning or Note as its Severity",
				r.Name)
		}
	}
	return nil
}

func (s Severity) valid() bool { return s == Error || s == Warning || s == Note }
