package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

const (
	shownCurves    = 3
	shownStretches = 10
	shownSteps     = 10

	curveWidth, curveHeight = 100.0, 70.0
)

// explanationView shows why one activation's span is what it is.
type explanationView struct {
	row
	ID, Verdict, Advice, Iteration, Price, Window string
	Shown                                         shownVerdict
	Index                                         int
	Worst, First                                  bool
	Parts                                         []barPart
	WindowEnd                                     percent
	Stretches                                     clipped[stretchView]
	Curves                                        []curveView
}

type barPart struct {
	Name, Time, Detail string
	Width              percent
}

type stretchView struct {
	memsched.Stretch
	Start, End     arinc.Duration
	Budget, Placed memsched.Transactions
	Fill           percent
}

type curveView struct {
	stretchView
	Curve, Envelope string
	Top             memsched.Slots
	X, Y            string // of the worst case, on the envelope
}

func explanationViewOf(m *verifier.Module, a *verifier.Activation, id string, first bool) explanationView {
	e, p := a.Explain(), m.Platform
	v := explanationView{
		row:     rowOf(a),
		ID:      id,
		Shown:   verdictOf(a),
		Index:   a.Index,
		Worst:   a == a.Task.Worst,
		First:   first,
		Verdict: "It " + e.Verdict + ".",
		Advice:  sentence(e.Advice),
		Window:  p.Duration(a.Available).String(),
	}
	if a.Task.Process != nil {
		v.Response = responseText(a.Task)
	}
	if a.Passed {
		v.Price = a.Price.String()
	}
	transactions := memsched.Slots(a.Load.Transactions)
	window := memsched.Slots(a.Available) * p.Memory.Q
	scale := max(window, a.Load.Execution+transactions+e.Stall)
	v.WindowEnd = share(window, scale)
	v.Parts = []barPart{
		{"execution", p.Time(a.Load.Execution), "", share(a.Load.Execution, scale)},
		{"transactions", p.Time(transactions), fmt.Sprint(a.Load.Transactions), share(transactions, scale)},
		{"stall", p.Time(e.Stall), "", share(e.Stall, scale)},
	}
	v.Iteration = iteration(a, e)
	if a.Load.Transactions == 0 {
		return v
	}
	stretches := stretchViews(p, a, e)
	busiest := slices.Clone(stretches)
	slices.SortStableFunc(busiest, func(a, b stretchView) int { return cmp.Compare(b.Placed, a.Placed) })
	if len(stretches) > shownStretches {
		stretches = busiest
	}
	v.Stretches = clip(stretches, shownStretches, same)
	v.Curves = each(busiest[:min(len(busiest), shownCurves)], func(s stretchView) curveView {
		return curveViewOf(p.Memory, s)
	})
	slices.SortFunc(v.Stretches.Items, func(a, b stretchView) int { return cmp.Compare(a.Start, b.Start) })
	slices.SortFunc(v.Curves, func(a, b curveView) int { return cmp.Compare(a.Start, b.Start) })
	return v
}

func iteration(a *verifier.Activation, e verifier.Explanation) string {
	var steps []string
	for step := range e.Supply.Iterate(a.Load) {
		if len(steps) == shownSteps {
			steps = append(steps, "…", spanText(a.Span))
			break
		}
		steps = append(steps, spanText(step.Periods))
	}
	return strings.Join(steps, " → ")
}

// stretchViews covers the span. An overrun is one more stretch's worth of the
// last budgets, and is shown as part of it.
func stretchViews(p *verifier.Platform, a *verifier.Activation, e verifier.Explanation) []stretchView {
	placed := e.Supply.WorstCase(a.Load.Transactions, e.Periods).Transactions
	var views []stretchView
	runs, left, into := a.Runs, e.Periods, memsched.Periods(0)
	for i := 0; i < len(e.Stretches) && left > 0; i++ {
		s := e.Stretches[i]
		start := runs[0].Start + into
		into += s.Periods
		if into == runs[0].Length {
			runs = runs[1:]
			into = 0
		}
		if i == len(e.Stretches)-1 || left < s.Periods {
			s.Periods = left
		}
		left -= s.Periods
		budget := s.Budgets[s.Core]
		end := start + min(s.Periods, memsched.Periods(arinc.MaxDuration/p.RegulationPeriod))
		views = append(views, stretchView{
			s, p.Duration(start), p.Duration(end),
			budget, placed[i], share(placed[i], budget*memsched.Transactions(s.Periods)),
		})
	}
	return views
}

func curveViewOf(p memsched.Platform, s stretchView) curveView {
	curve, _ := memsched.NewCurve(p, s.Budgets, s.Core) // the analysis has accepted these budgets
	v := curveView{stretchView: s, Top: max(p.Q-memsched.Slots(s.Budget), 1)}
	x := func(transactions float64) string {
		return fmt.Sprintf("%.1f", curveWidth*transactions/float64(max(s.Budget, 1)))
	}
	y := func(stall float64) string { return fmt.Sprintf("%.1f", curveHeight-curveHeight*stall/float64(v.Top)) }
	line := func(points []memsched.Point) string {
		return strings.Join(each(points, func(p memsched.Point) string {
			return x(float64(p.Transactions)) + "," + y(float64(p.Stall))
		}), " ")
	}
	envelope := curve.Envelope()
	v.Curve = line(curve.Points())
	v.Envelope = line(envelope)

	rate := float64(s.Placed) / float64(s.Periods)
	stall := float64(envelope[0].Stall)
	for i, to := range envelope[1:] {
		from := envelope[i]
		covered := min(max((rate-float64(from.Transactions))/float64(to.Transactions-from.Transactions), 0), 1)
		stall += float64(covered * float64(to.Stall-from.Stall))
	}
	v.X = x(rate)
	v.Y = y(stall)
	return v
}
