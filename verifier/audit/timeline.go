package audit

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// timeline is a schedule whose platform, budgets and windows have been checked.
type timeline struct {
	platform
	schedule
	revision  revision
	steps     *counter
	ends      []int64             // of the intervals, in periods
	windows   map[string][]window // by partition: unrolled, in time order
	constant  []int64             // the budgets, where the regulator is not time-triggered
	activity  [][]window          // by core, where idle ones are quiet
	divisions map[int64]division
	fitting   map[string]bool // see curves.fits
	key       []byte
	// unclaimed holds where a partition runs, until a workload claims that.
	unclaimed map[placement]bool
}

type placement struct {
	partition string
	core      int
}

func newTimeline(p platform, s schedule, r revision, steps *counter) (*timeline, error) {
	t := &timeline{
		platform: p, schedule: s, revision: r, steps: steps,
		windows: map[string][]window{}, unclaimed: map[placement]bool{}, divisions: map[int64]division{},
		fitting: map[string]bool{},
	}
	if !t.figuresAgree() {
		return nil, errors.New("the platform's figures do not agree with each other or with the frame")
	}
	checkBudgets := t.checkTable
	if !t.isTimeTriggered() {
		checkBudgets = t.checkConstantBudgets
	}
	if err := checkBudgets(); err != nil {
		return nil, err
	}
	if err := t.unroll(); err != nil {
		return nil, err
	}
	if t.QuietCores {
		t.activity = t.activityOfCores()
	}
	return t, nil
}

const mostRequesters = 1024

func (t *timeline) figuresAgree() bool {
	if t.TransactionLatencyNs.Sign() <= 0 || t.FrameNs < 1 || t.Cores+len(t.Masters) > mostRequesters {
		return false
	}
	slotsInPeriod, _ := t.divide(big.NewRat(t.RegulationPeriodNs, 1))
	agree := t.PeriodSlots == slotsInPeriod &&
		t.OverheadSlots == t.slots(&t.PeriodOverheadNs.Rat) &&
		(t.StallModel == "guarded" || t.StallModel == "published") &&
		(t.QuietIdleCores || !t.QuietCores)
	switch t.Regulator {
	case "none":
		return agree && t.RegulationPeriodNs == 0 && t.OverheadSlots == 0
	case "free-running", "memguard", "jailhouse":
		return agree && t.OverheadSlots < t.PeriodSlots
	}
	return agree && t.isTimeTriggered() && !t.QuietIdleCores && t.PeriodSlots >= 1 &&
		t.FrameNs%t.RegulationPeriodNs == 0 && t.FrameNs/t.RegulationPeriodNs <= largest/t.PeriodSlots
}

// unitNs is what spans count: regulation periods if they are aligned with the frame,
// and otherwise nanoseconds.
func (p platform) unitNs() int64 {
	if p.isTimeTriggered() {
		return p.RegulationPeriodNs
	}
	return 1
}

// divide returns how many whole transactions fit in some nanoseconds, and
// whether time is left over. It saturates above any figure of a report.
func (p platform) divide(ns *big.Rat) (whole int64, remainder bool) {
	ratio := new(big.Rat).Quo(ns, &p.TransactionLatencyNs.Rat)
	quotient := new(big.Int).Quo(ratio.Num(), ratio.Denom())
	if quotient.Cmp(big.NewInt(largest)) > 0 {
		return largest + 1, false
	}
	return quotient.Int64(), !ratio.IsInt()
}

// slots rounds a time up.
func (p platform) slots(ns *big.Rat) int64 {
	whole, remainder := p.divide(ns)
	if remainder {
		return whole + 1
	}
	return whole
}

// plus returns d + n·more.
func (d *decimal) plus(n int64, more *decimal) *big.Rat {
	sum := new(big.Rat).Mul(big.NewRat(n, 1), &more.Rat)
	return sum.Add(sum, &d.Rat)
}

func (t *timeline) checkTable() error {
	var end int64
	for i, interval := range t.MemorySchedule {
		left := t.PeriodSlots - t.OverheadSlots
		for _, budget := range interval.Budgets {
			left = max(left-budget, -1)
		}
		if left < 0 || len(interval.Budgets) != t.Cores || interval.Periods < 1 {
			return fmt.Errorf("interval %d does not have one budget for each core, within what memory serves", i)
		}
		end = min(end+interval.Periods, 2*largest)
		t.ends = append(t.ends, end)
	}
	if end != t.FrameNs/t.RegulationPeriodNs {
		return errors.New("the memory schedule does not cover the frame")
	}
	return nil
}

func (t *timeline) checkConstantBudgets() error {
	if len(t.Budgets) != t.Cores || len(t.MemorySchedule) > 0 {
		return errors.New("it does not have one constant budget for each core")
	}
	for core, budget := range t.Budgets {
		switch {
		case budget == nil:
			t.constant = append(t.constant, unlimited)
		case t.Regulator == "none":
			return fmt.Errorf("core %d has a budget, which nothing enforces", core)
		default:
			t.constant = append(t.constant, *budget)
		}
	}
	return nil
}

func (t *timeline) unroll() error {
	var all []window
	for _, w := range t.Windows {
		frame := cmp.Or(w.FrameNs, t.FrameNs)
		if w.Core >= t.Cores || t.FrameNs%frame != 0 || w.end() > frame {
			return fmt.Errorf("the window of %q at %d ns lies outside its frame or the cores", w.Partition, w.StartNs)
		}
		t.unclaimed[placement{w.Partition, w.Core}] = true
		for w.DurationNs > 0 && w.StartNs < t.FrameNs && t.steps.take(storeSteps) {
			all = append(all, w)
			w.StartNs += frame
		}
	}
	slices.SortStableFunc(all, func(a, b window) int { return cmp.Compare(a.StartNs, b.StartNs) })
	busyUntil := map[int]int64{}
	for _, w := range all {
		if w.StartNs < busyUntil[w.Core] {
			return fmt.Errorf("the window of %q at %d ns overlaps another", w.Partition, w.StartNs)
		}
		busyUntil[w.Core] = w.end()
		t.windows[w.Partition] = append(t.windows[w.Partition], w)
	}
	return nil
}

// claim returns a workload's windows. They may be no other's, and no two may run
// at the same time.
func (t *timeline) claim(w workload) ([]window, error) {
	isOwn := func(core int) bool { return w.Core == nil || *w.Core == core }
	var own []window
	for _, window := range t.windows[w.Partition] {
		if !t.steps.take(1) || !isOwn(window.Core) {
			continue
		}
		if len(own) > 0 && window.StartNs < own[len(own)-1].end() {
			return nil, errors.New("it runs on several cores at once")
		}
		own = append(own, window)
	}
	if !t.claimCores(w.Partition, w.Core) || w.PeriodNs < 1 || t.FrameNs%w.PeriodNs != 0 {
		return nil, errors.New("it has no windows of its own, or its period does not divide the frame")
	}
	if len(w.sporadic) > 0 && w.OnsetStepNs == 0 && !t.isAlone() {
		return nil, errors.New("it does not divide the instants at which a sporadic process can be released")
	}
	for i, p := range w.Processes {
		if p.PeriodNs < 1 || p.PeriodNs%w.PeriodNs != 0 && !w.sporadic[i] || p.DeadlineNs > p.PeriodNs {
			return nil, fmt.Errorf("process %q has a period or a deadline that the analysis does not cover", p.Name)
		}
	}
	return own, nil
}

// claimCores takes a partition on one core, or on all. It reports whether any was left.
func (t *timeline) claimCores(partition string, only *int) bool {
	before := len(t.unclaimed)
	for core := 0; core < t.Cores && t.steps.take(1); core++ {
		if only == nil || *only == core {
			delete(t.unclaimed, placement{partition, core})
		}
	}
	return len(t.unclaimed) < before
}
