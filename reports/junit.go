package reports

import (
	"cmp"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/a653verify/a653verify/verifier"
)

// JUnit writes a suite for each module, with a case for each rule, each
// activation and each chain. It is valid against both the Ant schema and that of Jenkins's
// xUnit plug-in.
func JUnit(w io.Writer, r *verifier.Result, o Options) error {
	out := &xmlStream{out: newBuffered(w)}
	out.write(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	out.open("testsuites")
	classes := uniqueNames{}
	for i, m := range r.Modules {
		s := suite{module: m, class: classes.of("", className(m.File))}
		s.write(out, i, r.Version, cmp.Or(o.Timestamp, time.Unix(0, 0)))
	}
	out.close("testsuites")
	return out.out.Flush()
}

// className has no dot, at which Jenkins would split it.
func className(file string) string {
	name := strings.TrimSuffix(filepath.ToSlash(filepath.Clean(file)), ".xml")
	return cmp.Or(strings.TrimSpace(visible(strings.ReplaceAll(name, ".", "_"))), "module")
}

// suite is that of a module.
type suite struct {
	module *verifier.Module
	class  string
}

// write goes through the cases twice, since their counts come first and they can be too many to keep.
func (s suite) write(out *xmlStream, id int, version string, timestamp time.Time) {
	var tests int
	counts := map[outcomeTag]int{}
	for c := range s.cases {
		tests++
		counts[c.tag]++
	}
	out.open("testsuite", "name", s.class, "package", toolName, "id", strconv.Itoa(id),
		"timestamp", timestamp.UTC().Format("2006-01-02T15:04:05"), "hostname", "localhost",
		"tests", strconv.Itoa(tests), "failures", strconv.Itoa(counts[failureTag]),
		"errors", strconv.Itoa(counts[errorTag]), "skipped", strconv.Itoa(counts[skippedTag]), "time", "0")
	s.writeProperties(out, version)
	for c := range s.cases {
		c.write(out)
	}
	var text strings.Builder
	_ = Text(&text, &verifier.Result{Modules: []*verifier.Module{s.module}}, Options{}) // a Builder cannot fail
	out.leaf("system-out", text.String())
	out.leaf("system-err", "")
	out.close("testsuite")
}

func (s suite) writeProperties(out *xmlStream, version string) {
	m := s.module
	property := func(name, value string) { out.leaf("property", "", "name", name, "value", value) }
	out.open("properties")
	property("file", visible(filepath.ToSlash(m.File)))
	property("version", version)
	if m.Platform != nil {
		property("regulator", string(m.Platform.Regulator))
	}
	if m.HasAssumptions() || m.StructureOnly {
		property("verdict", visible(verdictSentence(m)))
	}
	if m.HasAssumptions() {
		property("assumptions", strings.Join(m.Assumptions(), " "))
	}
	out.close("properties")
}

// write puts everything in the body, which is all that GitLab shows.
func (c testCase) write(out *xmlStream) {
	if c.tag == "" {
		out.leaf("testcase", "", "name", c.name, "classname", c.class, "time", "0")
		return
	}
	out.open("testcase", "name", c.name, "classname", c.class, "time", "0")
	message, body := c.describe()
	if c.tag == skippedTag {
		out.leaf(string(c.tag), body, "message", visible(message))
	} else {
		out.leaf(string(c.tag), body, "type", c.rule, "message", visible(message))
	}
	out.close("testcase")
}
