package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

const (
	// plotWidth is the width of the SVG coordinates, fine enough for any zoom.
	plotWidth = 200_000
	// mostDrawn is where counting the repeats of windows stops, lest it overflow.
	mostDrawn = 1_000_000
	tints     = 8
	mostTints = 2 * tints // in a legend; past that, colours tell too little
)

// percent prints as a CSS length.
type percent float64

func (p percent) String() string { return strconv.FormatFloat(float64(p), 'f', 4, 64) + "%" }

func share[T ~int64](part, whole T) percent {
	return percent(100 * float64(part) / float64(max(whole, 1)))
}

// timeline draws every window, span and budget as a few paths for each core,
// and lays labels and links over as many as a page can bear.
type timeline struct {
	Length  arinc.Duration
	Partial bool // it shows less than the whole frame
	Spans   bool
	Budgets bool
	Ticks   []tick
	Lanes   []lane
	Tints   []box // the legend of a schedule that was not analysed
	Chains  []chainView

	LargestBudget memsched.Transactions
}

type tick struct {
	Left  percent
	Label arinc.Duration
}

type lane struct {
	Core                    int
	Windows, Passed, Failed strip
	Budget                  string
	Unlimited               bool
	Boxes                   []box
}

type box struct {
	Left, Width        percent
	Label, Title, Link string
	Class              string
}

// strip is a row of rectangles.
type strip struct{ path []byte }

func (s strip) String() string { return string(s.path) }

func (t *timeline) x(at arinc.Duration) int64 {
	return int64(float64(min(at, t.Length)) / float64(t.Length) * plotWidth)
}

func (t *timeline) draw(s *strip, start, end arinc.Duration) {
	s.path = fmt.Appendf(s.path, "M%d 0V1h%dV0z", t.x(start), max(t.x(end)-t.x(start), 1))
}

func (t *timeline) box(start, end arinc.Duration, b box) box {
	b.Left = share(start, t.Length)
	b.Width = share(min(end, t.Length)-start, t.Length)
	return b
}

func timelineOf(m *verifier.Module, s *verifier.Schedule, links map[*verifier.Activation]string) timeline {
	t := timeline{Length: s.Frame, Spans: s.Skipped == ""}
	cores, drawn, shortest := s.Cores, int64(0), s.Frame
	for _, w := range s.Windows {
		cores = max(cores, w.Core+1)
		drawn = min(drawn+int64(s.Frame/w.Frame), mostDrawn+1)
		shortest = min(shortest, w.Frame)
	}
	if !t.Spans && drawn > htmlLabels && drawn > int64(len(s.Windows)) {
		t.Length = min(s.Schedule.Frame, shortest*arinc.Duration(max(htmlLabels/len(s.Windows), 1)))
		t.Partial = true
	}
	t.Lanes = make([]lane, cores)
	t.Ticks = ticks(t.Length)
	for core := range t.Lanes {
		t.Lanes[core].Core = core
	}
	t.addWindows(m, s, links)
	if t.Spans {
		t.addSpans(m, s, links)
	}
	if t.Spans && m.Platform.Regulator != arinc.NoRegulator {
		t.addBudgets(m, s)
	}
	for _, l := range t.Lanes {
		slices.SortStableFunc(l.Boxes, func(a, b box) int { return cmp.Compare(a.Left, b.Left) })
	}
	return t
}

func ticks(length arinc.Duration) []tick {
	const most = 10
	step := arinc.Duration(1)
	for i := 0; length/step > most; i++ {
		step = step * [...]arinc.Duration{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	var all []tick
	for at := arinc.Duration(0); at+step/2 < length; at += step {
		all = append(all, tick{share(at, length), at})
	}
	return all
}

// placement is a partition on one core, or on any.
type placement struct {
	partition *arinc.Partition
	core      int
}

// addWindows labels the windows that no activation will.
func (t *timeline) addWindows(m *verifier.Module, s *verifier.Schedule, links map[*verifier.Activation]string) {
	tint, tightest := map[*arinc.Partition]int{}, map[placement]*verifier.Activation{}
	for i, p := range m.Input.Module.Partitions {
		tint[p] = i % tints
	}
	for _, task := range s.Tasks {
		key := placement{task.Partition, task.Workload.Core}
		if tightest[key] == nil || task.Worst.Growth < tightest[key].Growth {
			tightest[key] = task.Worst
		}
	}
	var faulty map[arinc.Position]bool
	if !t.Spans {
		faulty = faultyPositions(m)
	}
	if !t.Spans && len(s.Unchecked) <= mostTints {
		for _, u := range s.Unchecked {
			t.Tints = append(t.Tints, box{Label: u.Partition.Label(), Class: fmt.Sprint("tint", tint[u.Partition])})
		}
	}
	labels := 0
	for _, w := range s.Windows {
		l := &t.Lanes[w.Core]
		owner := w.Partition.Partition
		a := cmp.Or(tightest[placement{owner, w.Core}], tightest[placement{owner, arinc.AnyCore}])
		hasSpans := a != nil && !hasSporadic(a.Task.Workload)
		for start := w.Start; start < t.Length; start += w.Frame {
			t.draw(&l.Windows, start, start+w.Duration)
			if hasSpans || labels >= htmlLabels && !faulty[w.Position] {
				continue
			}
			b := box{Label: w.Partition.Label(), Class: fmt.Sprint("tint", tint[w.Partition.Partition])}
			b.Title = fmt.Sprintf("%s: %v to %v", b.Label, start, start+w.Duration)
			b.Link = links[a]
			switch {
			case faulty[w.Position] || a != nil && !a.Passed:
				b.Class = string(fails)
				b.Label = fails.Mark() + " " + b.Label
			case a != nil:
				b.Class = string(passes)
			case t.Spans:
				b.Class = string(unchecked)
				b.Label = unchecked.Mark() + " " + b.Label
			}
			labels++
			l.Boxes = append(l.Boxes, t.box(start, start+w.Duration, b))
		}
	}
}

// hasSporadic reports whether a workload's busy times begin anywhere, so that it has no
// spans to draw.
func hasSporadic(w *arinc.Workload) bool {
	return slices.ContainsFunc(w.Processes, func(p arinc.Process) bool { return p.Sporadic })
}

func faultyPositions(m *verifier.Module) map[arinc.Position]bool {
	faulty := map[arinc.Position]bool{}
	for _, f := range m.Findings {
		if f.Fails {
			faulty[f.Position] = true
			for _, related := range f.Related {
				faulty[related.Position] = true
			}
		}
	}
	return faulty
}

// addSpans draws, where processes share windows, the tightest of them.
func (t *timeline) addSpans(m *verifier.Module, s *verifier.Schedule, links map[*verifier.Activation]string) {
	labels := 0
	for tasks := s.Tasks; len(tasks) > 0; {
		n := 1
		for n < len(tasks) && tasks[n].Workload == tasks[0].Workload {
			n++
		}
		activations := len(tasks[0].Activations)
		if hasSporadic(tasks[0].Workload) {
			activations = 0
		}
		for i := range activations {
			tightest, longest := &tasks[0].Activations[i], memsched.Periods(0)
			for _, task := range tasks[:n] {
				if a := &task.Activations[i]; a.Growth < tightest.Growth {
					tightest = a
				}
				longest = max(longest, task.Activations[i].Span)
			}
			labelled := links[tightest] != "" && labels < 2*htmlLabels || labels < htmlLabels
			labels += t.addActivation(m.Platform, tightest, widest(tasks[:n], i), longest,
				links[tightest], labelled)
		}
		tasks = tasks[n:]
	}
}

// widest returns the runs of the task whose deadline leaves it the most.
func widest(tasks []*verifier.Task, index int) []memsched.Run {
	return slices.MaxFunc(tasks, func(a, b *verifier.Task) int {
		return cmp.Compare(a.Activations[index].Available, b.Activations[index].Available)
	}).Activations[index].Runs
}

func (t *timeline) addActivation(
	p *verifier.Platform, a *verifier.Activation, runs []memsched.Run, span memsched.Periods,
	link string, labelled bool,
) (boxes int) {
	b := box{Label: a.Task.Partition.Label(), Class: string(verdictOf(a)), Link: link}
	if labelled {
		b.Title = fmt.Sprintf("%s at %v: needs %s, has %v",
			a.Task.Label(), a.Release, a.Needs(), p.Duration(a.Available))
	}
	if !a.Passed {
		b.Label = fails.Mark() + " " + b.Label
	}
	for _, run := range runs {
		start := p.Duration(run.Start)
		length := p.Duration(run.Length)
		if start >= a.Release+a.Task.Period {
			break
		}
		length = min(length, a.Release+a.Task.Period-start)
		l := &t.Lanes[run.Core]
		start %= t.Length
		used := min(p.Duration(min(span, run.Length)), length)
		if !a.Passed {
			t.draw(&l.Failed, start, start+length)
		} else if used > 0 {
			t.draw(&l.Passed, start, start+used)
		}
		span -= run.Length
		if labelled && boxes < htmlLabels {
			boxes++
			l.Boxes = append(l.Boxes, t.box(start, start+length, b))
		}
	}
	return boxes
}

func (t *timeline) addBudgets(m *verifier.Module, s *verifier.Schedule) {
	for _, interval := range s.Memory {
		for _, budget := range interval.Budgets {
			if budget != memsched.Unlimited {
				t.LargestBudget = max(t.LargestBudget, budget)
			}
		}
	}
	t.Budgets = true
	for core := range s.Cores {
		if s.Memory[0].Budgets[core] == memsched.Unlimited {
			t.Lanes[core].Unlimited = true
			continue
		}
		var path strings.Builder
		path.WriteString("M0 1000")
		var end arinc.Duration
		var x int64
		for _, interval := range s.Memory {
			end += m.Platform.Duration(interval.Periods)
			if t.x(end) > x {
				x = t.x(end)
				fmt.Fprintf(&path, "V%dH%d", 1000-1000*interval.Budgets[core]/max(t.LargestBudget, 1), x)
			}
		}
		t.Lanes[core].Budget = path.String() + "V1000z"
	}
}
