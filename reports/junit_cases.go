package reports

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
)

// junitExplanations is how many misses of a module are explained, beside each task's worst. GitLab
// takes no report of more than 30 MB.
const junitExplanations = 5000

type outcomeTag string

const (
	failureTag outcomeTag = "failure"
	errorTag   outcomeTag = "error"
	skippedTag outcomeTag = "skipped"
)

// testCase has passed if it has no outcome.
type testCase struct {
	class, name string
	outcome
}

type outcome struct {
	tag      outcomeTag
	rule     string
	describe func() (message, body string)
}

func outcomeOf(tag outcomeTag, rule, message, body string) outcome {
	return outcome{tag, rule, func() (string, string) { return message, body }}
}

// uniqueNames numbers names that differ only in case or punctuation, since
// GitLab drops all but one of those.
type uniqueNames map[string]int

func (seen uniqueNames) of(class, name string) string {
	for unique := name; ; {
		separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
		words := strings.FieldsFunc(strings.ToLower(class+" "+unique), separates)
		key := strings.Join(words, " ")
		seen[key]++
		if seen[key] == 1 {
			return unique
		}
		unique = fmt.Sprintf("%s (%d)", unique, seen[key])
	}
}

// caseList yields the cases of a suite until its reader stops.
type caseList struct {
	suite
	yield     func(testCase) bool
	isStopped bool
	names     uniqueNames
	explained int
}

func (s suite) cases(yield func(testCase) bool) {
	l, m := &caseList{suite: s, yield: yield, names: uniqueNames{}}, s.module
	if len(m.Errors) > 0 {
		lines := list.Map(m.Errors, func(err *arinc.Error) string { return visible(err.Error()) })
		l.add("input", "the input can be used", outcomeOf(errorTag, inputRule, lines[0], strings.Join(lines, "\n")))
	}
	byRule := map[string][]verifier.Finding{}
	for _, f := range m.Findings {
		byRule[f.Rule] = append(byRule[f.Rule], f)
	}
	for _, c := range m.Checks {
		l.add("rules", c.Rule, checkOutcome(c, byRule[c.Rule]))
	}
	for _, schedule := range m.Schedules {
		l.addSchedule(schedule)
	}
}

func (l *caseList) classOf(group string) string {
	return l.class + "." + visible(strings.ReplaceAll(group, ".", "_"))
}

func (l *caseList) add(group, name string, o outcome) {
	class := l.classOf(group)
	l.send(testCase{class, l.names.of(class, visible(name)), o})
}

func (l *caseList) send(c testCase) { l.isStopped = l.isStopped || !l.yield(c) }

func checkOutcome(c verifier.Check, findings []verifier.Finding) outcome {
	listing := func(tag outcomeTag, message, lead string) outcome {
		return outcome{tag, c.Rule, func() (string, string) {
			var body strings.Builder
			_ = Findings(&body, findings, Options{Excerpts: true}) // a Builder cannot fail
			if lead != "" {
				return message, strings.TrimSpace(lead + "\n" + body.String())
			}
			return message, body.String()
		}}
	}
	switch c.Outcome {
	case verifier.CheckFailed:
		return listing(failureTag, findings[0].Message, "")
	case verifier.CheckSkipped:
		return listing(skippedTag, c.Reason, "not checked: "+visible(c.Reason))
	case verifier.CheckWaived:
		return listing(skippedTag, "waived", "")
	case verifier.CheckKnown:
		return listing(skippedTag, "known from the baseline", "")
	default:
		return outcome{}
	}
}

func (l *caseList) addSchedule(s *verifier.Schedule) {
	group := "schedule " + s.Label()
	for _, u := range s.Unchecked {
		l.add(group, u.Partition.Label()+" fits its windows",
			outcomeOf(skippedTag, "", u.Reason, "not checked: "+u.Reason))
	}
	for _, b := range s.BestEffort {
		l.add(group, b.Label()+" fits its windows", outcomeOf(skippedTag, "", whyUnproved(b), whyUnproved(b)))
	}
	for _, c := range s.Chains {
		l.add(group, "chain "+c.Name, chainOutcome(c))
	}
	for _, t := range s.Tasks {
		l.addTask(l.classOf(group), t)
	}
}

// addTask makes the first activation's name unique, and numbers the others like it.
func (l *caseList) addTask(class string, t *verifier.Task) {
	stem := visible(t.Label()) + " activation "
	number := strings.TrimPrefix(l.names.of(class, stem+"0"), stem+"0")
	for i := range t.Activations {
		a := &t.Activations[i]
		l.send(testCase{class, stem + strconv.Itoa(a.Index) + number, l.activationOutcome(a)})
	}
}

func (l *caseList) activationOutcome(a *verifier.Activation) outcome {
	if a.Passed {
		return outcome{}
	}
	rule := spanRule
	if a.Task.Process != nil {
		rule = processRule
	}
	l.explained++
	if l.explained > junitExplanations && a != a.Task.Worst {
		return outcome{failureTag, rule, func() (string, string) {
			message := "needs " + a.Needs() + " but has " + l.module.Platform.Duration(a.Available).String()
			return message, "It " + message + "; see activation " + strconv.Itoa(a.Task.Worst.Index) + "."
		}}
	}
	return outcome{failureTag, rule, func() (string, string) {
		e := a.Explain()
		return e.Verdict, failureBody(l.module, a, e)
	}}
}

func chainOutcome(c *verifier.Chain) outcome {
	const rule = "chain-latency"
	switch {
	case c.Outcome == verifier.CheckPassed:
		return outcome{}
	case c.Outcome == verifier.CheckSkipped:
		return outcomeOf(skippedTag, rule, c.Reason, "not checked: "+visible(c.Reason))
	case c.Latency == 0:
		return outcomeOf(failureTag, rule, c.Reason, visible(fmt.Sprintf("%v: %s.", c.Position, c.Reason)))
	}
	message := fmt.Sprintf("can take %v, and its limit is %v", c.Latency, c.MaxLatency)
	lines := []string{
		fmt.Sprintf("%v: chain %q %s. The longest wait is %s.", c.Position, c.Name, message, chainRowOf(c).LongestWait),
	}
	for step := range c.Visits {
		lines = append(lines, describeVisit(c, step))
	}
	lines = append(lines, assumedSentence(c))
	return outcomeOf(failureTag, rule, message, strings.TrimSpace(strings.Join(list.Map(lines, visible), "\n")))
}

func failureBody(m *verifier.Module, a *verifier.Activation, e verifier.Explanation) string {
	platform := "It was analysed " + platformPhrase(m) + "."
	if hasOtherPublishedSpan(m.Platform, a) {
		platform += fmt.Sprintf(" Span by the published stall curve: %s.", spanText(m.Platform, a.PublishedSpan))
	}
	return strings.Join(list.Map([]string{
		fmt.Sprintf("%v: %q, released at %v, %s.", a.Position, a.Task.Label(), a.Release, e.Verdict),
		fmt.Sprintf("Worst case: %s.", e.Breakdown),
		platform,
		sentence(e.Advice),
		fmt.Sprintf("The workload is at %v.", a.Task.Workload.Position),
	}, visible), "\n")
}
