package verifier

import (
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/arinc"
)

var waiverUnused = Rule{
	Name: "waiver-unused", Severity: Warning,
	Doc: `A waiver matches no finding.
Left in place, it could hide a later one. No waiver applies where a span is too long or goes unchecked, so one
that tries is reported too.`,
	Run: func(p *Pass) {
		if p.Timing == nil {
			return
		}
		for i := range p.Timing.Waivers {
			if w := &p.Timing.Waivers[i]; !p.waivers.used[w] {
				p.Report(Finding{Position: w.Position, Message: p.whyUnused(w)})
			}
		}
	},
}

func (p *Pass) whyUnused(w *arinc.Waiver) string {
	partitions := p.bound.partitions
	switch {
	case !slices.Contains(p.waivers.rules, w.Rule):
		wayOut := p.speller.wayOut(w.Rule, p.waivers.rules, "`a653verify rules` lists them")
		return fmt.Sprintf("the waiver names no rule %q; %s", w.Rule, wayOut)
	case w.Partition != "" && partitions.find(w.Partition) == nil:
		wayOut := p.speller.wayOut(w.Partition, partitions.labels, "correct it, or remove the waiver")
		return fmt.Sprintf("the waiver names no partition %q; %s", w.Partition, wayOut)
	case p.waivers.refused[w]:
		return fmt.Sprintf("these findings of %s cannot be waived, since spans are missed or go unchecked; "+
			"mend them, and remove the waiver", w.Rule)
	case w.Partition != "":
		return fmt.Sprintf("the waiver of %s for %q matches no finding; remove it", w.Rule, w.Partition)
	}
	return fmt.Sprintf("the waiver of %s matches no finding; remove it", w.Rule)
}
