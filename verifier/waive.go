package verifier

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// waiverUse is what became of the waivers.
type waiverUse struct {
	used    map[*arinc.Waiver]bool
	refused map[*arinc.Waiver]bool // it matches a finding that cannot be waived
	rules   []string               // the names that a waiver can give
}

// applyWaivers returns the findings, each with the waiver that accepts it, if
// any. One that names the partition comes before a general one.
func applyWaivers(findings []Finding, m *boundModule, rules []Rule) ([]Finding, waiverUse) {
	use := waiverUse{used: map[*arinc.Waiver]bool{}, refused: map[*arinc.Waiver]bool{}}
	for _, rule := range rules {
		use.rules = append(use.rules, rule.Name)
	}
	index := indexWaivers(m)
	findings = slices.Clone(findings)
	for i, f := range findings {
		for _, partition := range append(slices.Clip(f.Partitions), nil) {
			waiver := index[waiverKey{f.Rule, partition}]
			if waiver == nil {
				continue
			}
			if f.unwaivable {
				use.refused[waiver] = true
				continue
			}
			findings[i].Waiver = waiver
			use.used[waiver] = true
			break
		}
	}
	return findings, use
}

// waiverKey has a nil partition for a waiver that names none.
type waiverKey struct {
	rule      string
	partition *arinc.Partition
}

// indexWaivers keeps the first of several that are alike.
func indexWaivers(m *boundModule) map[waiverKey]*arinc.Waiver {
	index := map[waiverKey]*arinc.Waiver{}
	if m.timing == nil {
		return index
	}
	for i, w := range m.timing.Waivers {
		key := waiverKey{w.Rule, m.partitions.find(w.Partition)}
		isKnown := key.partition != nil || w.Partition == ""
		if isKnown && index[key] == nil {
			index[key] = &m.timing.Waivers[i]
		}
	}
	return index
}
