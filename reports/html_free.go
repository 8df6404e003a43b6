package reports

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/a653verify/a653verify/internal/phrase"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// freeView explains a span where the regulator is not time-triggered.
type freeView struct {
	Stretches clipped[freeStretchView]
	// Pooled is set where that bound is the smaller one. The stretches then hold no
	// placement, since it is not the one that counts.
	Pooled               bool
	Regulated, OfHowMany memsched.Periods
}

type freeStretchView struct {
	Time, Budget string
	Core         int
	Placed       memsched.Transactions
}

func (v *explanationView) setFree(p *verifier.Platform, a *verifier.Activation, e verifier.Explanation) {
	if a.Load.Transactions == 0 {
		return
	}
	bound := e.Free.Bound(a.Load.Transactions)
	stretches := e.Free.Stretches(a.Load.Transactions)
	v.Free = &freeView{Pooled: bound.Pooled, Regulated: bound.Regulated}
	for _, s := range stretches {
		v.Free.OfHowMany += s.Count
	}
	timeOf := func(s memsched.FreeStretches) string {
		if s.Slots == p.Memory.Q && s.Budget != memsched.Unlimited {
			return fmt.Sprintf("%d × %v", s.Count, p.RegulationPeriod)
		}
		return fmt.Sprintf("%d × %s", s.Count, p.Time(s.Slots))
	}
	v.Free.Stretches = clip(stretches, shownStretches, func(s memsched.FreeStretches) freeStretchView {
		return freeStretchView{timeOf(s), phrase.Budget(s.Budget), s.Core, s.Placed}
	})
	slices.SortStableFunc(stretches, func(a, b memsched.FreeStretches) int { return cmp.Compare(b.Placed, a.Placed) })
	for _, s := range stretches[:min(len(stretches), shownCurves)] {
		v.Curves = append(v.Curves, curveViewOf(s.Curve, timeOf(s), float64(s.Placed)/float64(s.Count)))
	}
}
