package verifier

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func verifyText(t *testing.T, module string, options Options) *Module {
	t.Helper()
	options.Overlay, options.OverlayOnly = map[string][]byte{"m.xml": []byte(module)}, true
	result, err := Verify([]string{"m.xml"}, options)
	if err != nil {
		t.Fatal(err)
	}
	return result.Modules[0]
}

func readable(t *testing.T, module string) *Module {
	t.Helper()
	m := verifyText(t, module, Options{})
	if m.Status == Unreadable {
		t.Fatal(m.Errors)
	}
	return m
}

// edit replaces the first of each old text in turn.
func edit(t *testing.T, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("there is no %q to replace in\n%s", pairs[i], text)
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func example(name string) string {
	return Rules()[slices.IndexFunc(Rules(), func(r Rule) bool { return r.Name == name })].Example
}

// found lists the findings as "rule:severity", but for those that only say where
// the timing data came from, or that a vendor's format is read by inference.
func found(m *Module) string {
	var list []string
	for _, f := range m.Findings {
		isAside := strings.Contains(f.Message, "holds <Timing>") ||
			strings.Contains(f.Message, "vendor has confirmed") ||
			strings.Contains(f.Message, "WIND_BASE")
		if f.Rule != "timing-missing" && f.Rule != "budgets-derived" && !isAside {
			list = append(list, fmt.Sprintf("%s:%s", f.Rule, f.Severity))
		}
	}
	return strings.Join(list, " ")
}

func outcomeOf(m *Module, rule string) Outcome {
	return m.Checks[slices.IndexFunc(m.Checks, func(c Check) bool { return c.Rule == rule })].Outcome
}

// classic builds a module from one line for each partition:
// "name period/declared start+duration[@core][*] …" in ms, * marking a period start.
func classic(frame float64, timing string, partitions ...string) string {
	var declarations, schedule strings.Builder
	seconds := func(ms string) string { return ms + "e-3" }
	for i, line := range partitions {
		fields := strings.Fields(line)
		period, declared, _ := strings.Cut(fields[1], "/")
		fmt.Fprintf(&declarations, "<Partition PartitionIdentifier='%d' PartitionName='%s'/>\n", i+1, fields[0])
		fmt.Fprintf(&schedule,
			"<Partition_Schedule PartitionIdentifier='%d' PeriodSeconds='%s' PeriodDurationSeconds='%s'>\n",
			i+1, seconds(period), seconds(declared))
		for _, window := range fields[2:] {
			window, marked := strings.CutSuffix(window, "*")
			window, core, placed := strings.Cut(window, "@")
			if start, duration, _ := strings.Cut(window, "+"); placed {
				fmt.Fprintf(&schedule, "<Window_Schedule WindowStartSeconds='%s' WindowDurationSeconds='%s' "+
					"PartitionPeriodStart='%t' Core='%s'/>\n", seconds(start), seconds(duration), marked, core)
			} else {
				fmt.Fprintf(&schedule,
					"<Window_Schedule WindowStartSeconds='%s' WindowDurationSeconds='%s' PartitionPeriodStart='%t'/>\n",
					seconds(start), seconds(duration), marked)
			}
		}
		schedule.WriteString("</Partition_Schedule>\n")
	}
	if timing != "" {
		timing = "<Timing xmlns='" + arinc.TimingNamespace + "'>" + timing + "</Timing>"
	}
	return fmt.Sprintf("<ARINC_653_Module>\n%s<Module_Schedule "+
		"MajorFrameSeconds='%ve-3'>\n%s</Module_Schedule>\n%s</ARINC_653_Module>",
		&declarations, frame, &schedule, timing)
}

// Q is 100.
const (
	platform = "<Platform Cores='2' RegulationPeriod='1ms' TransactionLatency='10us'/>"
	light    = "<Workload Partition='a' Execution='1ms' Transactions='10'/>"
)
