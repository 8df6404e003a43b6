package arinc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/phrase"
)

// checkTimingRoot reports whether n is the root of timing data.
func (n node) checkTimingRoot() bool {
	switch {
	case n.Tag != "Timing" || n.namespace != TimingNamespace:
		n.fail("timing data starts with <Timing xmlns=%q>, not with <%s xmlns=%q>",
			TimingNamespace, phrase.Short(n.Tag), phrase.Short(n.namespace))
	case n.source.isEntity:
		n.fail("<Timing> lies in an entity; timing data must be written out")
	default:
		return true
	}
	return false
}

func readTiming(root node) *Timing {
	if !root.checkTimingRoot() {
		return nil
	}
	t := &Timing{Position: root.Position}
	children := root.allow(nil, "Platform", "Master", "Workload", "Workloads", "MemorySchedule", "Chain", "Traffic",
		"Placement", "Waiver")
	// The platform says what the others may leave out, wherever it stands.
	for _, n := range children {
		if n.Tag != "Platform" {
			continue
		}
		if t.Platform != nil {
			n.fail("<Platform> is given twice, here and at %v; keep one", t.Platform.Position)
		}
		t.Platform = readPlatform(n)
	}
	var workloads []node
	for _, n := range children {
		switch n.Tag {
		case "Master":
			t.readMaster(n)
		case "Workload", "Workloads":
			workloads = append(workloads, t.readWorkloads(n)...)
		case "MemorySchedule":
			t.MemorySchedules = append(t.MemorySchedules, readMemorySchedule(n))
		case "Chain":
			t.readChain(n)
		case "Traffic":
			t.readTraffic(n)
		case "Placement":
			n.allow([]string{"Partition", "Core"})
			t.Placements = append(t.Placements, Placement{
				n.Position, n.text("Partition"), required(n, "Core", coreNumber),
			})
		case "Waiver":
			n.allow([]string{"Rule", "Reason", "Partition"})
			reason := required(n, "Reason", func(text string) (string, error) {
				return strings.Join(strings.Fields(text), " "), nil
			})
			t.Waivers = append(t.Waivers, Waiver{
				n.Position, n.text("Rule"), reason, optional(n, "Partition", name, ""),
			})
		}
	}
	if !root.r.failed() {
		root.r.refuseLossesInSheets(workloads)
	}
	needsPlatform := len(t.Masters)+len(t.Workloads)+len(t.MemorySchedules) > 0 || len(children) == 0
	if t.Platform == nil && needsPlatform && !root.r.failed() {
		root.fail("<Timing> lacks <Platform>; add one with Regulator, RegulationPeriod and TransactionLatency")
	}
	t.outline = outlineOf(root)
	return t
}

// allow refuses everything in n but the named attributes and children, and
// returns those children. This vocabulary is ours, so nothing is passed over.
func (n node) allow(attributes []string, children ...string) []node {
	for i, a := range n.Attr {
		_, declares := declaredPrefix(a)
		schemaHint := a.Space != "" && a.Key == "schemaLocation"
		if declares || schemaHint || n.carries(a) && slices.Contains(attributes, a.Key) {
			continue
		}
		n.fail("<%s> has no attribute %s; %s", n.Tag, phrase.Short(a.FullKey()), suggest(a.Key, attributes))
		if meant := Nearest(a.Key, attributes); meant != "" && !n.has(meant) {
			n.Attr[i].Space = ""
			n.Attr[i].Key = meant // so that it is not reported missing too
		}
	}
	if n.hasText {
		n.fail("<%s> holds text, which means nothing here; put values in attributes and notes in comments", n.Tag)
	}
	var allowed []node
	for child := range n.all() {
		switch {
		case child.includedAt != nil && n.Tag == "Timing" && (child.Tag == "Platform" || child.Tag == "Master"):
			allowed = append(allowed, child.inTimingNamespace())
		case child.includedAt != nil:
			n.fail("<%s> includes a <%s>; only a file whose root is <Platform> or <Master> can be included",
				n.Tag, phrase.Short(child.Tag))
		case child.source.isEntity:
			n.fail("<%s> holds an entity with elements; timing data must be written out", n.Tag)
		case !slices.Contains(children, child.Tag):
			child.fail("<%s> has no element <%s>; %s", n.Tag, phrase.Short(child.Tag), suggest(child.Tag, children))
		case child.namespace != TimingNamespace:
			child.fail("<%s> is outside the namespace %s; give it the prefix of <%s>",
				child.Tag, TimingNamespace, n.FullTag())
		default:
			allowed = append(allowed, child)
		}
	}
	return allowed
}

// inTimingNamespace lets the root of an included file go without one.
func (n node) inTimingNamespace() node {
	if n.namespace != "" && n.namespace != TimingNamespace {
		n.fail("<%s> is in the namespace %s; change that to %s", n.Tag, phrase.Short(n.namespace), TimingNamespace)
	}
	return n
}

func suggest(wrong string, valid []string) string {
	if meant := Nearest(wrong, valid); meant != "" {
		return "did you mean " + meant + "?"
	}
	if len(valid) == 0 {
		return "remove it"
	}
	return "use " + phrase.Or(valid)
}

func readMemorySchedule(n node) MemorySchedule {
	children := n.allow([]string{"Schedule", "Policy", "Budgets"}, "Interval", "Budget")
	s := MemorySchedule{
		Position: n.Position, Schedule: optional(n, "Schedule", name, ""),
		Policy:   optional(n, "Policy", oneOf("even", "uneven", "dynamic", "search"), ""),
		Constant: optional(n, "Budgets", budgetList, nil),
	}
	for _, child := range children {
		if child.Tag == "Interval" {
			child.allow([]string{"Length", "Budgets"})
			s.Intervals = append(s.Intervals, Interval{
				child.Position, required(child, "Length", positive(wholeTime)), required(child, "Budgets", budgetList),
			})
		} else {
			child.allow([]string{"Partition", "Transactions"})
			s.Budgets = append(s.Budgets, Budget{
				child.Position, child.text("Partition"), required(child, "Transactions", count),
			})
		}
	}
	forms := min(len(s.Intervals), 1) + min(len(s.Budgets), 1) + min(len(s.Policy), 1) + min(len(s.Constant), 1)
	if forms > 1 || forms == 0 && !n.r.failed() {
		n.fail("<MemorySchedule> needs exactly one of: " +
			"a Budgets attribute, a Policy attribute, <Interval> children, <Budget> children")
	}
	return s
}

func budgetList(text string) ([]int64, error) {
	budgets := make([]int64, 0, min(strings.Count(text, " ")+1, maxCores))
	for field := range strings.FieldsSeq(text) {
		budget, err := countOrUnlimited(field)
		if err != nil {
			return nil, fmt.Errorf("has %q, which %w", phrase.Short(field), err)
		}
		if len(budgets) == maxCores {
			return nil, fmt.Errorf("exceeds the limit of %d cores", maxCores)
		}
		budgets = append(budgets, budget)
	}
	return budgets, nil
}

func countOrUnlimited(text string) (int64, error) {
	if strings.EqualFold(text, phrase.Unlimited) {
		return Unlimited, nil
	}
	return count(text)
}
