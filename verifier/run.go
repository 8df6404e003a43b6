package verifier

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
)

// run is the verification of one module.
type run struct {
	*Module
	options         Options
	rules           []Rule
	partitions      directory
	schedulesByName map[string][]*Schedule
	schedulesByID   map[string]*Schedule
	stoppers        []string // the rules whose findings stop the analysis of all schedules

	limits      *limits
	suggestions int

	// What rules have found, for later ones to hold back its consequences.
	ambiguous   bool                      // partitions share an identifier or a name
	misplaced   map[*arinc.Window]bool    // a window rule has reported it
	misdirected map[*arinc.Partition]bool // a faulty workload probably meant it
}

func verifyModule(path string, options Options, rules []Rule) *Module {
	r := &run{
		Module: &Module{File: path}, options: options, rules: rules,
		limits:    newLimits(),
		misplaced: map[*arinc.Window]bool{}, misdirected: map[*arinc.Partition]bool{},
	}
	var err error
	if r.Input, err = arinc.Load(path, options.Options); err != nil {
		r.Errors, _ = errors.AsType[arinc.Errors](err)
	} else if failure := r.verify(); failure != nil {
		r.Errors = arinc.Errors{failure}
	}
	if err != nil || len(r.Errors) > 0 {
		return &Module{File: path, Status: Unreadable, Errors: r.Errors, Input: r.Input}
	}
	r.conclude()
	return r.Module
}

func (r *run) verify() *arinc.Error {
	if err := r.bind(); err != nil {
		return err
	}
	r.check(structureRules...)
	for _, s := range r.Schedules {
		if s.Skipped = r.obstacle(s); s.Skipped == "" {
			derived, err := derive(s.derived.boundSchedule, r.limits)
			if err != nil {
				return err
			}
			s.derived, s.Memory = derived, derived.memory
		}
	}
	r.check(setupRules...)
	for i, s := range r.Schedules {
		if reason := r.obstacle(s); reason != "" {
			r.Schedules[i] = newSchedule(s.derived, reason)
			continue
		}
		var err *arinc.Error
		if r.Schedules[i], err = analyse(s.derived, r.limits); err != nil {
			return err
		}
	}
	promiseHeadroom(r.Schedules)
	advise(r.Input.Module, r.Schedules)
	r.check(verdictRules...)
	r.check(r.options.HouseRules...)
	r.check(waiverUnused)
	return nil
}

// runRule keeps a rule that panics from ending the program, or from passing.
func (p *Pass) runRule() {
	defer func() {
		if cause := recover(); cause != nil {
			p.Skip("the rule broke off")
			p.Report(Finding{Severity: Error, unwaivable: true, Message: fmt.Sprintf(
				"the rule %s broke off with a panic, so it has not checked the module: %v; mend the rule", p.rule.Name, cause)})
		}
	}()
	p.rule.Run(p)
}

func (r *run) check(rules ...Rule) {
	for _, rule := range rules {
		p := &Pass{Module: r.Input.Module, Timing: r.Input.Timing, Schedules: r.Schedules, run: r, rule: rule}
		p.runRule()
		r.Checks = append(r.Checks, Check{Rule: rule.Name, Reason: strings.Join(p.skipped, "; ")})
	}
}

const noTimingData = "there is no timing data"

func (r *run) obstacle(s *Schedule) string {
	if r.Platform == nil {
		return noTimingData
	}
	if stoppers := slices.Concat(r.stoppers, s.stoppers); len(stoppers) > 0 {
		return "the analysis means nothing until the findings of " + listOf(stoppers) + " are mended"
	}
	return ""
}
