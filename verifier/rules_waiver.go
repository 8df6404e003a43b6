package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

// waiverUnused applies the waivers, since it has to match them anyway.
var waiverUnused = Rule{
	Name: "waiver-unused", Severity: Warning,
	Doc: `A waiver matches no finding.
Left in place, it could hide a later one. No waiver applies where a span is too long or goes unchecked, so one
that tries is reported too.`,
	Run: func(p *Pass) {
		if p.Timing == nil {
			return
		}
		used, refused := p.applyWaivers()
		var names []string
		for _, rule := range p.run.rules {
			names = append(names, rule.Name)
		}
		for i, w := range p.Timing.Waivers {
			waiver := &p.Timing.Waivers[i]
			switch {
			case used[waiver]:
			case !slices.Contains(names, w.Rule):
				p.Reportf(w.Position, "the waiver names no rule %q; %s", w.Rule, p.run.wayOut(w.Rule, names, "`a653verify rules` lists them"))
			case w.Partition != "" && p.run.partitions.find(w.Partition) == nil:
				p.Reportf(w.Position, "the waiver names no partition %q; %s", w.Partition, p.run.wayOut(w.Partition, p.run.partitions.labels, "correct it, or remove the waiver"))
			case refused[waiver]:
				p.Reportf(w.Position, "these findings of %s cannot be waived, since spans are missed or go unchecked; mend them, and remove the waiver", w.Rule)
			default:
				p.Reportf(w.Position, "the waiver of %s%s matches no finding; remove it", w.Rule, forPartition(w))
			}
		}
	},
}

func forPartition(w arinc.Waiver) string {
	if w.Partition == "" {
		return ""
	}
	return fmt.Sprintf(" for %q", w.Partition)
}

// applyWaivers prefers a waiver that names the partition to a general one.
func (p *Pass) applyWaivers() (used, refused map[*arinc.Waiver]bool) {
	type key struct {
		rule      string
		partition *arinc.Partition
	}
	index := map[key]*arinc.Waiver{}
	for i, w := range slices.Backward(p.Timing.Waivers) {
		if partition := p.run.partitions.find(w.Partition); partition != nil || w.Partition == "" {
			index[key{w.Rule, partition}] = &p.Timing.Waivers[i]
		}
	}
	used, refused = map[*arinc.Waiver]bool{}, map[*arinc.Waiver]bool{}
	for i := range p.run.Findings {
		f := &p.run.Findings[i]
		for _, partition := range append(slices.Clip(f.Partitions), nil) {
			switch w := index[key{f.Rule, partition}]; {
			case w == nil || f.Waiver != nil:
			case f.unwaivable:
				refused[w] = true
			default:
				f.Waiver, used[w] = w, true
			}
		}
	}
	return used, refused
}
