package verifier

import (
	"fmt"
	"strings"
	"sync"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// facts are what the stages have made so far, for rules to read.
type facts struct {
	bound    *boundModule
	stops    stops              // from earlier groups of rules
	derived  []*derivedSchedule // known to setup rules and later ones
	analysed []*Schedule        // known to verdict rules and later ones
	waivers  waiverUse          // known to waiver rules
}

// checked is what a group of rules found.
type checked struct {
	findings []Finding
	checks   []Check // without their outcomes, which depend on waivers
	stops    stops
}

// check applies a group of rules on all CPUs, and then house rules, one after the other.
func check(rules []Rule, known facts, houseRules ...Rule) checked {
	passes := parallel.Map(len(rules), func(i int) *Pass { return known.apply(rules[i]) })
	var result checked
	for _, p := range append(passes, list.Map(houseRules, known.apply)...) {
		result.findings = append(result.findings, p.findings...)
		result.checks = append(result.checks, Check{Rule: p.rule.Name, Reason: strings.Join(p.skipReasons, "; ")})
		result.stops = append(result.stops, p.newStops...)
	}
	return result
}

func (known facts) apply(rule Rule) *Pass {
	p := &Pass{
		Module: known.bound.module, Timing: known.bound.timing, Schedules: known.analysed, facts: known, rule: rule,
	}
	p.applyRule()
	return p
}

// applyRule keeps a rule that panics from ending the program, and one that does
// not return from passing. Its own goroutine is for a rule that calls Goexit.
func (p *Pass) applyRule() {
	var returned bool
	var cause any
	var rule sync.WaitGroup
	rule.Go(func() {
		defer func() { cause = recover() }()
		p.rule.Run(p)
		returned = true
	})
	rule.Wait()
	if returned {
		return
	}
	p.Skip("the rule broke off")
	message := fmt.Sprintf("the rule %s broke off, so it has not checked the module", p.rule.Name)
	if cause != nil {
		message += fmt.Sprintf(" (panic: %v)", cause)
	}
	p.Report(Finding{Severity: Error, Message: message + "; mend the rule", unwaivable: true})
}

// stop says that a rule's findings make the analysis of a schedule meaningless.
type stop struct {
	rule     string
	schedule *boundSchedule // nil for all
}

type stops []stop

const (
	noTimingData = "there is no timing data"
	noWorkloads  = "the timing data has no workloads"
)

// reasonToSkip is empty for a schedule that can be analysed.
func (all stops) reasonToSkip(s *boundSchedule) string {
	switch {
	case s.platform == nil && s.isTimed:
		return noWorkloads
	case s.platform == nil:
		return noTimingData
	}
	return all.reasonToStop(s)
}

// reasonToStop is empty for a schedule whose windows can be relied on.
func (all stops) reasonToStop(s *boundSchedule) string {
	var rules []string
	for _, scope := range []*boundSchedule{nil, s} {
		for _, stop := range all {
			if stop.schedule == scope {
				rules = append(rules, stop.rule)
			}
		}
	}
	if len(rules) == 0 {
		return ""
	}
	return "the analysis means nothing until the findings of " + phrase.And(rules) + " are mended"
}
