package reports

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
)

// JUnit writes a suite for each module, with a case for each rule, each
// activation and each chain. It is valid against both the Ant schema and that of Jenkins's
// xUnit plug-in.
func JUnit(w io.Writer, r *verifier.Result, o Options) error {
	document := etree.NewDocument()
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root, names := document.CreateElement("testsuites"), uniqueNames{}
	for i, m := range r.Modules {
		s := suite{
			Element: root.CreateElement("testsuite"),
			class:   names.of("", className(m.File)),
			names:   uniqueNames{},
			counts:  map[string]int{},
		}
		s.fill(r, m)
		for _, a := range [][2]string{
			{"name", s.class}, {"package", toolName}, {"id", strconv.Itoa(i)},
			{"timestamp", cmp.Or(o.Timestamp, time.Unix(0, 0)).UTC().Format("2006-01-02T15:04:05")},
			{"hostname", "localhost"},
			{"tests", strconv.Itoa(s.counts["testcase"])}, {"failures", strconv.Itoa(s.counts["failure"])},
			{"errors", strconv.Itoa(s.counts["error"])}, {"skipped", strconv.Itoa(s.counts["skipped"])}, {"time", "0"},
		} {
			s.CreateAttr(a[0], a[1])
		}
	}
	document.Indent(2)
	buffered := bufio.NewWriter(w)
	if _, err := document.WriteTo(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// className has no dot, at which Jenkins would split it.
func className(file string) string {
	name := strings.TrimSuffix(filepath.ToSlash(filepath.Clean(file)), ".xml")
	return cmp.Or(strings.TrimSpace(visible(strings.ReplaceAll(name, ".", "_"))), "module")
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

type suite struct {
	*etree.Element
	class  string
	names  uniqueNames
	counts map[string]int
}

func (s suite) fill(r *verifier.Result, m *verifier.Module) {
	properties := s.CreateElement("properties")
	property := func(name, value string) {
		e := properties.CreateElement("property")
		e.CreateAttr("name", name)
		e.CreateAttr("value", value)
	}
	property("file", visible(filepath.ToSlash(m.File)))
	property("version", r.Version)
	if m.Platform != nil {
		property("regulator", string(m.Platform.Regulator))
	}
	if m.HasAssumptions() || m.StructureOnly {
		property("verdict", visible(verdictSentence(m)))
	}
	if m.HasAssumptions() {
		property("assumptions", strings.Join(m.Assumptions(), " "))
	}
	if len(m.Errors) > 0 {
		lines := make([]string, len(m.Errors))
		for i, err := range m.Errors {
			lines[i] = visible(err.Error())
		}
		s.outcome(s.addCase("input", "the input can be used"), "error", inputRule, lines[0], strings.Join(lines, "\n"))
	}
	byRule := map[string][]verifier.Finding{}
	for _, f := range m.Findings {
		byRule[f.Rule] = append(byRule[f.Rule], f)
	}
	for _, c := range m.Checks {
		s.addCheck(c, byRule[c.Rule])
	}
	for _, schedule := range m.Schedules {
		s.addSchedule(m, schedule)
	}
	var text strings.Builder
	_ = Text(&text, &verifier.Result{Modules: []*verifier.Module{m}}, Options{}) // a Builder cannot fail
	s.CreateElement("system-out").SetText(text.String())
	s.CreateElement("system-err")
}

func (s suite) addCase(group, name string) *etree.Element {
	s.counts["testcase"]++
	c := s.CreateElement("testcase")
	class := s.class + "." + visible(strings.ReplaceAll(group, ".", "_"))
	c.CreateAttr("name", s.names.of(class, visible(name)))
	c.CreateAttr("classname", class)
	c.CreateAttr("time", "0")
	return c
}

// outcome puts everything in the body, which is all that GitLab shows.
func (s suite) outcome(testcase *etree.Element, tag, rule, message, body string) {
	s.counts[tag]++
	e := testcase.CreateElement(tag)
	if tag != "skipped" {
		e.CreateAttr("type", rule)
	}
	e.CreateAttr("message", visible(message))
	e.SetText(body)
}

func (s suite) addCheck(c verifier.Check, findings []verifier.Finding) {
	testcase := s.addCase("rules", c.Rule)
	var body strings.Builder
	_ = Findings(&body, findings, Options{Excerpts: true}) // a Builder cannot fail
	switch c.Outcome {
	case verifier.CheckFailed:
		s.outcome(testcase, "failure", c.Rule, findings[0].Message, body.String())
	case verifier.CheckSkipped:
		s.outcome(testcase, "skipped", c.Rule, c.Reason,
			strings.TrimSpace("not checked: "+visible(c.Reason)+"\n"+body.String()))
	case verifier.CheckWaived:
		s.outcome(testcase, "skipped", c.Rule, "waived", body.String())
	case verifier.CheckKnown:
		s.outcome(testcase, "skipped", c.Rule, "known from the baseline", body.String())
	case verifier.CheckWarned, verifier.CheckPassed:
	}
}

func (s suite) addSchedule(m *verifier.Module, schedule *verifier.Schedule) {
	group := "schedule " + schedule.Label()
	for _, u := range schedule.Unchecked {
		s.outcome(s.addCase(group, u.Partition.Label()+" fits its windows"), "skipped", "", u.Reason,
			"not checked: "+u.Reason)
	}
	for _, b := range schedule.BestEffort {
		s.outcome(s.addCase(group, b.Label()+" fits its windows"), "skipped", "", whyUnproved(b), whyUnproved(b))
	}
	for _, c := range schedule.Chains {
		s.addChain(s.addCase(group, "chain "+c.Name), c)
	}
	for _, t := range schedule.Tasks {
		rule := spanRule
		if t.Process != nil {
			rule = processRule
		}
		for i := range t.Activations {
			a := &t.Activations[i]
			if testcase := s.addCase(group, t.Label()+" activation "+strconv.Itoa(a.Index)); !a.Passed {
				e := a.Explain()
				s.outcome(testcase, "failure", rule, e.Verdict, failureBody(m, a, e))
			}
		}
	}
}

func (s suite) addChain(testcase *etree.Element, c *verifier.Chain) {
	const rule = "chain-latency"
	switch {
	case c.Outcome == verifier.CheckPassed:
	case c.Outcome == verifier.CheckSkipped:
		s.outcome(testcase, "skipped", rule, c.Reason, "not checked: "+visible(c.Reason))
	case c.Latency == 0:
		s.outcome(testcase, "failure", rule, c.Reason, visible(fmt.Sprintf("%v: %s.", c.Position, c.Reason)))
	default:
		message := fmt.Sprintf("can take %v, and its limit is %v", c.Latency, c.MaxLatency)
		lines := []string{
			fmt.Sprintf("%v: chain %q %s. The longest wait is %s.",
				c.Position, c.Name, message, chainRowOf(c).LongestWait),
		}
		for step := range c.Visits {
			lines = append(lines, describeVisit(c, step))
		}
		lines = append(lines, assumedSentence(c))
		s.outcome(testcase, "failure", rule, message, strings.TrimSpace(strings.Join(list.Map(lines, visible), "\n")))
	}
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

// sentence is for the verifier's own phrases, which start in ASCII.
func sentence(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] + "." }
