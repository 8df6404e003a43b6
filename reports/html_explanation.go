package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/phrase"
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
	Masters                                       []masterView
	Free                                          *freeView // where the regulator is not time-triggered
}

// masterView is a master's share of the stall.
type masterView struct {
	Name, Rate, Stall string
}

type barPart struct {
	Class, Label, Time string
	Width              percent
}

type stretchView struct {
	memsched.Stretch
	Start, End     arinc.Duration
	Budget, Placed memsched.Transactions
	Fill           percent
}

type curveView struct {
	Caption         string
	Right           memsched.Transactions
	Curve, Envelope string
	Top             memsched.Slots
	X, Y            string // of the worst case, on the envelope
}

func explanationViewOf(m *verifier.Module, a *verifier.Activation, id string, first bool) explanationView {
	e, p := a.Explain(), m.Platform
	v := explanationView{
		row:     rowOf(p, a),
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
	if a.Passed && !a.Pooled {
		v.Price = a.Price.String()
	}
	v.setBar(p, a, e)
	for i, master := range p.Masters() {
		v.Masters = append(v.Masters, masterViewOf(p, master, e.Masters[i]))
	}
	if e.Free != nil {
		v.setFree(p, a, e)
	} else {
		v.setTable(p, a, e)
	}
	return v
}

func (v *explanationView) setBar(p *verifier.Platform, a *verifier.Activation, e verifier.Explanation) {
	window, _ := p.Duration(a.Available).Exact().Floor(p.TransactionLatency)
	if p.IsTimeTriggered() {
		window = int64(a.Available) * int64(p.Memory.Q)
	}
	transactions := memsched.Slots(a.Load.Transactions)
	scale := max(memsched.Slots(window), e.Lost+a.Load.Execution+transactions+e.Stall)
	v.WindowEnd = share(memsched.Slots(window), scale)
	add := func(class, label string, slots memsched.Slots) {
		v.Parts = append(v.Parts, barPart{class, label, p.Time(slots), share(slots, scale)})
	}
	if e.Lost > 0 {
		add("lost", "lost at window starts", e.Lost)
	}
	add("execution", "execution", a.Load.Execution)
	if p.CountsTransactions() {
		add("transactions", phrase.Count(transactions, "transaction"), transactions)
		add("stall", "stall", e.Stall)
	}
}

func masterViewOf(p *verifier.Platform, m arinc.Master, stall memsched.Slots) masterView {
	v := masterView{Name: m.Name, Rate: phrase.Unlimited, Stall: p.Time(stall)}
	if m.Transactions != arinc.Unlimited {
		v.Rate = fmt.Sprintf("%d in %v", m.Transactions, m.Period)
	}
	return v
}

// setTable explains a span under a time-triggered regulator.
func (v *explanationView) setTable(p *verifier.Platform, a *verifier.Activation, e verifier.Explanation) {
	v.Iteration = iteration(a, e)
	if a.Load.Transactions == 0 {
		return
	}
	stretches := stretchViews(p, a, e)
	busiest := slices.Clone(stretches)
	slices.SortStableFunc(busiest, func(a, b stretchView) int { return cmp.Compare(b.Placed, a.Placed) })
	if len(stretches) > shownStretches {
		stretches = busiest
	}
	v.Stretches = clip(stretches, shownStretches, same)
	byStart := func(a, b stretchView) int { return cmp.Compare(a.Start, b.Start) }
	drawn := slices.SortedFunc(slices.Values(busiest[:min(len(busiest), shownCurves)]), byStart)
	slices.SortFunc(v.Stretches.Items, byStart)
	for _, s := range drawn {
		curve, _ := memsched.NewCurve(p.Memory, s.Budgets, s.Core) // the analysis has accepted these budgets
		caption := fmt.Sprintf("%v to %v", s.Start, s.End)
		v.Curves = append(v.Curves, curveViewOf(curve, caption, float64(s.Placed)/float64(s.Periods)))
	}
}

func iteration(a *verifier.Activation, e verifier.Explanation) string {
	var steps []string
	for step := range e.Supply.Iterate(a.Load) {
		if len(steps) == shownSteps {
			steps = append(steps, "…", periodsText(a.Span))
			break
		}
		steps = append(steps, periodsText(step.Periods))
	}
	return strings.Join(steps, " → ")
}

func periodsText(span memsched.Periods) string {
	if span == verifier.Never {
		return "never"
	}
	return fmt.Sprint(span)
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

// curveViewOf marks the worst case at a rate of transactions for each period.
func curveViewOf(curve memsched.Curve, caption string, rate float64) curveView {
	envelope := curve.Envelope()
	end := envelope[len(envelope)-1]
	v := curveView{Caption: caption, Right: end.Transactions, Top: max(end.Stall, 1)}
	x := func(transactions float64) string {
		return fmt.Sprintf("%.1f", curveWidth*transactions/float64(max(v.Right, 1)))
	}
	y := func(stall float64) string { return fmt.Sprintf("%.1f", curveHeight-curveHeight*stall/float64(v.Top)) }
	line := func(points []memsched.Point) string {
		return strings.Join(list.Map(points, func(p memsched.Point) string {
			return x(float64(p.Transactions)) + "," + y(float64(p.Stall))
		}), " ")
	}
	v.Curve = line(curve.Points())
	v.Envelope = line(envelope)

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
