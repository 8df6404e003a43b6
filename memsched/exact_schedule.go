package memsched

import "slices"

// Interval is a number of periods with one budget for each core.
type Interval struct {
	Periods Periods
	Budgets []Transactions
}

// Schedule is the paper's memory schedule: intervals in time order.
type Schedule []Interval

// Stretch is the part of an interval in which one workload runs, on one core.
type Stretch struct {
	Interval
	Core int
}

// On returns the stretches of a workload that starts with the schedule and stays on
// one core.
func (s Schedule) On(core int) []Stretch {
	stretches := make([]Stretch, len(s))
	for i, interval := range s {
		stretches[i] = Stretch{interval, core}
	}
	return stretches
}

// Joined returns the schedule with equal neighbours made one.
func (s Schedule) Joined() Schedule {
	var joined Schedule
	for _, interval := range s {
		if n := len(joined); n > 0 && slices.Equal(joined[n-1].Budgets, interval.Budgets) {
			joined[n-1].Periods += interval.Periods
			continue
		}
		joined = append(joined, interval)
	}
	return joined
}

// Run is a number of consecutive periods on one core.
type Run struct {
	Core   int
	Start  Periods
	Length Periods
}

// End is the first period after the run.
func (r Run) End() Periods { return r.Start + r.Length }

// Cycle is a schedule that repeats for ever, indexed by time.
type Cycle struct {
	schedule Schedule
	edges    edges
}

// Repeated returns s repeating from period 0.
func (s Schedule) Repeated() Cycle {
	c := Cycle{edges: edges{0}}
	for _, interval := range s {
		if interval.Periods > 0 {
			c.schedule = append(c.schedule, interval)
			c.edges = append(c.edges, c.edges[len(c.edges)-1]+interval.Periods)
		}
	}
	return c
}

// AppendStretches appends the stretches of the given runs.
func (c Cycle) AppendStretches(stretches []Stretch, runs []Run) []Stretch {
	for _, run := range runs {
		c.edges.cut(run, func(interval int, periods Periods) {
			stretches = append(stretches, Stretch{Interval{periods, c.schedule[interval].Budgets}, run.Core})
		})
	}
	return stretches
}

// edges are the rising starts of the intervals of a cycle, then its length.
type edges []Periods

// cut visits the parts of a run that fall in each interval, in time order.
func (e edges) cut(run Run, visit func(interval int, periods Periods)) {
	intervals := len(e) - 1
	if intervals < 1 || run.Start < 0 {
		return
	}
	at := run.Start % e[intervals]
	i, exact := slices.BinarySearch(e, at)
	if !exact {
		i--
	}
	for left := run.Length; left > 0; {
		periods := min(left, e[i+1]-at)
		if intervals == 1 {
			periods = left
		}
		visit(i, periods)
		left -= periods
		i = (i + 1) % intervals
		at = e[i]
	}
}
