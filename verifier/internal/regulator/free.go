package regulator

import (
	"slices"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier/internal/timeline"
)

// freeSupply is that of a free-running regulator, or of none. Its units are
// nanoseconds of window time, and it asks a [memsched.FreeSupply] of the first so
// many.
//
// One more nanosecond can touch another of a rival's periods, so what fits in some
// time need not be shown to fit in more. Verdicts are taken at checkpoints, and a
// span is a time before that in which the load also fits.
type freeSupply struct {
	regulator Regulator
	memory    memsched.Platform
	budgets   []memsched.Transactions
	activity  []timeline.Coverage // by core; nil if all are always busy

	runs    []memsched.Run
	windows []memsched.WindowTime // of each run

	built    memsched.FreeSupply
	builtFor memsched.Periods
	first    []memsched.WindowTime // scratch space
	slots    *slotCounter
}

func (s *freeSupply) selectRuns(runs []memsched.Run) {
	if s.slots == nil {
		s.slots = newSlotCounter(s.regulator.platform.TransactionLatency)
	}
	s.runs = runs
	s.windows = s.windows[:0]
	for _, run := range runs {
		s.windows = append(s.windows, s.windowOf(run))
	}
}

func (s *freeSupply) reset(memory memsched.Platform) error {
	s.memory = memory
	s.builtFor = Length(s.runs)
	return s.built.Reset(memory, s.budgets, s.windows)
}

func (s *freeSupply) windowOf(run memsched.Run) memsched.WindowTime {
	w := s.divide(run.Core, arinc.Duration(run.Length))
	if s.activity == nil {
		return w
	}
	start := arinc.Duration(run.Start)
	end := arinc.Duration(run.End())
	w.Activity = make([]memsched.Activity, len(s.activity))
	for core, active := range s.activity {
		w.Activity[core].Slots = s.slots.ceil(active.Between(start, end))
		w.Activity[core].Pieces = active.Pieces(start, end)
	}
	return w
}

// divide works in time, since a period of P may be no whole number of slots of L.
// What follows the first P − L of a window is whole periods and a rest.
func (s *freeSupply) divide(core int, length arinc.Duration) memsched.WindowTime {
	w := memsched.WindowTime{Core: core, Slots: s.slots.floor(length)}
	period := s.regulator.Period()
	if period == 0 {
		return w
	}
	withFirst := (length + s.slots.wholeNanoseconds) / period
	if withFirst == 0 {
		return w
	}
	w.Periods = memsched.Periods(withFirst - 1)
	w.Rest = s.slots.floor(length-withFirst*period) + 1
	w.Usable = s.slots.ceil(length-period) + 1
	return w
}

// firstWindows returns those of the first units. They hold until it is called again,
// unless they are whole.
func (s *freeSupply) firstWindows(periods memsched.Periods) (windows []memsched.WindowTime, whole bool) {
	for i, run := range s.runs {
		if periods == run.Length {
			return s.windows[:i+1], true
		}
		if periods > run.Length && i < len(s.runs)-1 {
			periods -= run.Length
			continue
		}
		var last memsched.WindowTime
		if periods < run.Length {
			last = s.windowOf(memsched.Run{Core: run.Core, Start: run.Start, Length: periods})
		} else {
			last = s.divide(run.Core, arinc.Duration(periods)) // an overrun has every rival against it
		}
		s.first = append(s.first[:0], s.windows[:i]...)
		s.first = append(s.first, last)
		return s.first, false
	}
	return nil, true
}

// until returns the supply of the first units. If they are too many for the analysis,
// nothing fits it.
func (s *freeSupply) until(periods memsched.Periods) *memsched.FreeSupply {
	if s.builtFor != periods {
		s.builtFor = periods
		windows, _ := s.firstWindows(periods)
		_ = s.built.Reset(s.memory, s.budgets, windows)
	}
	return &s.built
}

func (s *freeSupply) Fits(load memsched.Workload, periods memsched.Periods) bool {
	return s.until(periods).Fits(load)
}

func (s *freeSupply) Bound(transactions memsched.Transactions, periods memsched.Periods) memsched.Bound {
	return s.until(periods).Bound(transactions)
}

func (s *freeSupply) Headroom(load memsched.Workload, periods memsched.Periods) (memsched.Workload, bool) {
	return s.until(periods).Headroom(load)
}

func (s *freeSupply) Growth(load memsched.Workload, periods memsched.Periods) float64 {
	return s.until(periods).Growth(load)
}

func (s *freeSupply) FirstFit(checkpoints []memsched.Checkpoint) (memsched.Workload, memsched.Periods, bool) {
	for _, c := range checkpoints {
		if s.Fits(c.Workload, c.Periods) {
			return c.Workload, s.bisect(c.Workload, -1, c.Periods), true
		}
	}

	// The span of a miss lies beyond the runs.
	load := checkpoints[len(checkpoints)-1].Workload
	const longest = memsched.Periods(arinc.MaxDuration)
	for tooFew := Length(s.runs); tooFew > 0 && tooFew < longest; {
		twice := min(2*tooFew, longest)
		if s.Fits(load, twice) {
			return load, s.bisect(load, tooFew, twice), true
		}
		tooFew = twice
	}
	return load, 0, false
}

// bisect returns a time in which the load fits, and does not in one unit less.
func (s *freeSupply) bisect(load memsched.Workload, tooFew, enough memsched.Periods) memsched.Periods {
	for enough-tooFew > 1 {
		middle := tooFew + (enough-tooFew)/2
		if s.Fits(load, middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return enough
}

// Free returns the supply of the first units of the selected runs, where the
// regulator is not time-triggered. It also returns the slots that are lost at the
// starts of windows.
func (s *Supplier) Free(periods memsched.Periods) (supply *memsched.FreeSupply, lost memsched.Slots) {
	supply = s.free.until(periods)
	windows, _ := s.free.firstWindows(periods)
	for _, w := range windows {
		lost += w.Slots
	}
	return supply, lost - supply.Slots()
}

// FreeGoal pairs each checkpoint with its windows, for a search. It shares the
// supplier's memory.
func (s *Supplier) FreeGoal(checkpoints []memsched.Checkpoint) memsched.FreeGoal {
	goal := make(memsched.FreeGoal, len(checkpoints))
	for i, c := range checkpoints {
		windows, whole := s.free.firstWindows(c.Periods)
		if !whole {
			windows = slices.Clone(windows)
		}
		goal[i] = memsched.FreeCheckpoint{Workload: c.Workload, Windows: windows}
	}
	return goal
}
