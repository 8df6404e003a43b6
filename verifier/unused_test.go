package verifier

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

// twoPlans runs "a" in both, "b" in plan 0 alone, and "c" in neither.
func twoPlans(timing string) string {
	return prtos(platform+timing, 3,
		plan(0, "20ms", "0ms", "10ms", 0)+plan(1, "20ms", "0ms", "10ms", 0),
		plan(0, "20ms", "0ms", "10ms", 1)+"<Plan id='1' majorFrame='20ms'/>")
}

func TestTimingDataWithoutEffectIsReported(t *testing.T) {
	with := func(attributes, workload string) string {
		return strings.Replace(workload, "Exec", attributes+" Exec", 1)
	}
	b := workloadOf("b", "1ms", 0)
	sound := waiverOf("partition-unscheduled") + light + with("Schedule='0'", b)
	const (
		spare  = "partition-unscheduled:warning" // "c", which is waived
		noted  = "timing-unused:note " + spare
		warned = "timing-unused:warning " + spare
		never  = "partition-unscheduled:error"
	)
	budget := func(partition string) string { return "<Budget Partition='" + partition + "' Transactions='40'/>" }
	checkFindings(t, map[string]findings{
		"nothing": {twoPlans(sound), Passed, spare},
		"a partition that never runs": {
			twoPlans(sound + workloadOf("c", "1ms", 0)), Failed, never + " waiver-unused:warning",
		},
		"a schedule in which it does not": {twoPlans(sound + with("Schedule='1'", b)), Failed, never + " " + spare},
		"a partition that some leave out": {twoPlans(waiverOf("partition-unscheduled") + light + b), Passed, noted},
		"a workload overridden everywhere": {
			twoPlans(sound + with("Schedule='0'", light) + with("Schedule='1'", light)), Passed, noted,
		},
		"a workload overridden once":   {twoPlans(sound + with("Schedule='0'", light)), Passed, spare},
		"a deadline beyond the period": {twoPlans(edit(t, sound, "Exec", "Deadline='21ms' Exec")), Passed, noted},
		"a deadline at the period":     {twoPlans(edit(t, sound, "Exec", "Deadline='20ms' Exec")), Passed, spare},
		"a memory schedule overridden everywhere": {
			twoPlans(sound + "<MemorySchedule Policy='even'/><MemorySchedule Schedule='0' Policy='even'/>" +
				"<MemorySchedule Schedule='1' Policy='even'/>"),
			Passed, noted,
		},
		"a budget without a window": {
			twoPlans(sound + "<MemorySchedule Schedule='1'>" + budget("a") + budget("b") + "</MemorySchedule>"), Passed,
			noted,
		},
		"a budget with a window somewhere": {
			twoPlans(sound + "<MemorySchedule>" + budget("a") + budget("b") + "</MemorySchedule>"), Passed, spare,
		},
		"a minimum that is not kept": {
			edit(t, twoPlans(sound+"<MemorySchedule><Interval Length='1ms' Budgets='50 9'/></MemorySchedule>"),
				"Cores='2'", "MinimumBudget='10'"),
			Passed, noted,
		},
		"a workload outside Timing": {edit(t, twoPlans(sound), "</Timing>", "</Timing>"+b), Passed, warned},
		"a misspelt Timing": {
			edit(t, twoPlans(sound), "</Timing>", "</Timing><timing xmlns='"+arinc.TimingNamespace+"'>"+b+"</timing>"),
			Passed, warned,
		},
		"a vendor's Workload": {edit(t, twoPlans(sound), "</Timing>", "</Timing><Workload Kind='x'/>"), Passed, spare},
	})
}

func TestATimingFileThatIsHiddenIsReported(t *testing.T) {
	timing := timingOf(platform + light)
	embedded := classic(20, platform+light, "a 20/5 0+5*")
	including := edit(t, embedded, timing, "<xi:include href='m.timing.xml'/>")
	for _, c := range []struct{ module, flag, want string }{
		{embedded, "", "timing-unused:warning"}, {embedded, "m.timing.xml", ""}, {including, "", ""},
	} {
		overlay := map[string][]byte{"m.xml": []byte(c.module), "m.timing.xml": []byte(timing)}
		result, err := Verify([]string{"m.xml"}, Options{Options: arinc.Options{TimingFile: c.flag, Overlay: overlay}})
		if err != nil {
			t.Fatal(err)
		}
		if m := result.Modules[0]; found(m) != c.want || !m.SpansChecked() {
			t.Errorf("found %q, want %q, in\n%s", found(m), c.want, c.module)
		}
	}
}

// outcomeText is everything that a verification finds.
func outcomeText(m *Module) string {
	text := fmt.Sprint(m.Status, m.Errors, found(m))
	for _, f := range m.Findings {
		if f.Waiver != nil {
			text += f.Waiver.Reason
		}
	}
	for _, s := range m.Schedules {
		text += fmt.Sprint(s.Memory)
		for _, c := range s.Chains {
			text += fmt.Sprint(c.Name, c.Latency, c.Outcome)
		}
		for _, task := range s.Tasks {
			for _, a := range task.Activations {
				text += fmt.Sprint(task.Label(), a.Load, a.Runs, a.Span, a.Spare, task.IsMeasured())
			}
		}
	}
	return text
}

// Each [x|y] is a value and another one. The test fails on an attribute of the
// schema that is not here, so a new one cannot be read and then forgotten.
const everyAttribute = `
	<Platform Cores='[2|3]' RegulationPeriod='[1|2]ms' TransactionLatency='[10|5]us' StallModel='[guarded|published]'
		PeriodOverhead='[0|10]us' WindowOverhead='[0|10]us' MinimumBudget='[1|2]' TransactionsPerEvent='[1|9]'/>
	<Workload Partition='[a|b]' Schedule='[0|x]' Core='[0|1]' Period='[20|10]ms' Deadline='[20|4]ms'
		Execution='[1|2]ms' Transactions='[10|11]' Source='[x|measured]'/>
	<Workload Partition='b'>
		<Process Name='[p|r]' Period='[20|40]ms' Deadline='[20|12]ms' Priority='[2|0]' Execution='[1|2]ms'
			Transactions='[5|6]' Source='[x|measured]'
			Blocking='[100|200]us' BlockingTransactions='[1|2]'/>
		<Process Name='q' Period='40ms' Priority='1' Execution='15ms' Transactions='9'/>
	</Workload>
	<Placement Partition='[b|a]' Core='[1|0]'/>
	<Waiver Rule='[period-duration|period-start]' Partition='[a|b]' Reason='[agreed|other]'/>`

const realPlatform = `
	<Platform Regulator='[free-running|memguard]' Cores='3' RegulationPeriod='1ms' TransactionLatency='10us'
		Overshoot='[0|5]' WindowTransactions='[0|1]' IdleCores='[busy|quiet]'/>
	<Master Name='[dma|usb]' Transactions='[1|9]' Period='[1|9]ms'/><Master Name='usb'/>
	<MemorySchedule Budgets='[30|31] 3 3'/>`

const everyFlow = `<Platform Cores='2' RegulationPeriod='1ms' TransactionLatency='10us'/>
	<Workload Partition='a' BestEffort='[true|false]' Budget='[60|70]'/><MemorySchedule Policy='even'/>
	<Workload Partition='b'>
		<Process Name='q' Period='20ms' Priority='3' Execution='1ms' Transactions='9'/>
		<Process Name='r' Sporadic='[false|true]' Period='40ms' Priority='2' Execution='1ms' Transactions='9'/>
		<Process Name='s' Background='[true|false]' Priority='1'/>
	</Workload>
	<Chain Name='[c|d]' MaxLatency='[999|9]ms' Schedule='[0|x]'>
		<Step Partition='[a|b]'/><Step Partition='b' Process='[q|r]' Port='[in|x]' Delay='[0|20]ms'/>
	</Chain>
	<Traffic Partition='[a|b]' Port='[out|x]' Messages='[1|9]' Schedule='[0|x]'/>
	<Traffic Partition='b' Port='in' Process='[q|r]'/>`

func TestEveryAttributeOfTheTimingFileHasAnEffect(t *testing.T) {
	choice := regexp.MustCompile(`(\w+)='\[([^|]*)\|([^]]*)]`)
	outcome := func(timing string) string {
		timing = choice.ReplaceAllString(timing, "$1='$2")
		module := classic(20, timing, "a 20/6 0+5*", "b 20/15 2+15*")
		if strings.Contains(timing, "<Chain") {
			module = connected(t, edit(t, module, "'2e-3'", "'5e-3'"), "Queuing", "MaxNbMessages='1'")
		}
		return outcomeText(verifyText(t, module, Options{}))
	}
	varied := map[string]bool{"Workloads File": true} // package arinc compares its rows with elements
	for _, memory := range []string{
		"<MemorySchedule Schedule='[0|x]' Policy='[dynamic|even]'/>",
		"<MemorySchedule><Interval Length='[4|14]ms' Budgets='[30|31] 60'/><Interval Length='6ms' Budgets='50 2'/>" +
			"</MemorySchedule>",
		"<MemorySchedule><Budget Partition='[a|b]' Transactions='[30|31]'/><Budget Partition='b' Transactions='40'/>" +
			"</MemorySchedule>",
		realPlatform,
		everyFlow,
	} {
		timing := memory + everyAttribute
		if memory == realPlatform {
			_, withoutPlatform, _ := strings.Cut(everyAttribute, "/>")
			timing = memory + withoutPlatform
		}
		if memory == everyFlow {
			timing = everyFlow
		}
		original := outcome(timing)
		if !strings.Contains(original, "b / q") {
			t.Fatalf("the module is not analysed: %s", original)
		}
		for _, at := range choice.FindAllStringSubmatchIndex(timing, -1) {
			name, other := timing[at[2]:at[3]], timing[at[6]:at[7]]
			element := strings.Fields(timing[strings.LastIndex(timing[:at[0]], "<")+1:])[0]
			changed := outcome(timing[:at[0]] + name + "='" + other + timing[at[1]:])
			varied[element+" "+name] = varied[element+" "+name] || changed != original
		}
	}
	for _, attribute := range attributesOfTheSchema(t) {
		if !varied[attribute] {
			t.Errorf("%s has no effect", attribute)
		}
	}
}

func attributesOfTheSchema(t *testing.T) []string {
	t.Helper()
	schema, err := os.ReadFile("../docs/timing.xsd")
	if err != nil {
		t.Fatal(err)
	}
	var element string
	var attributes []string
	declaration := regexp.MustCompile(`<xs:(complexType|attribute) name="(\w+)"`)
	for _, match := range declaration.FindAllStringSubmatch(string(schema), -1) {
		if match[1] == "complexType" {
			element = match[2]
		} else {
			attributes = append(attributes, element+" "+match[2])
		}
	}
	if len(attributes) < 30 {
		t.Fatalf("the schema has only %q", attributes)
	}
	return attributes
}
