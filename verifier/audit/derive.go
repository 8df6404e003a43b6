package audit

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sort"
)

type work struct{ execution, transactions int64 }

// plus saturates at a load that no report may hold.
func (w work) plus(more work) work {
	return work{min(w.execution+more.execution, 4*largest), min(w.transactions+more.transactions, 4*largest)}
}

// stretch is consecutive periods with the same budgets on one core.
type stretch struct {
	first, periods int64
	budgets        []int64
	core           int
}

// duty is one activation. It passes if the load of some stage fits in the
// periods of that stage.
type duty struct {
	identity
	release   int64
	stretches []stretch
	stages    []stage
}

type stage struct {
	periods int64
	load    work
}

// timeline is a schedule whose platform, budgets and windows have been checked.
type timeline struct {
	platform
	schedule
	work      *effort
	ends      []int64             // of the intervals, in periods
	windows   map[string][]window // by partition: unrolled, in time order
	unclaimed map[seat]bool       // where a partition runs without a workload
}

type seat struct {
	partition string
	core      int
}

func newTimeline(p platform, s schedule, work *effort) (*timeline, error) {
	t := &timeline{p, s, work, nil, map[string][]window{}, map[seat]bool{}}
	period := decimal{*big.NewRat(p.RegulationPeriodNs, 1)}
	if p.TransactionLatencyNs.Sign() <= 0 || p.PeriodSlots < 1 || p.PeriodSlots != p.slots(period, 0, decimal{}, false) ||
		p.OverheadSlots != p.slots(p.PeriodOverheadNs, 0, decimal{}, true) || p.StallModel != "guarded" && p.StallModel != "published" ||
		s.FrameNs < 1 || s.FrameNs%p.RegulationPeriodNs != 0 || s.FrameNs/p.RegulationPeriodNs > largest/p.PeriodSlots {
		return nil, errors.New("the platform's figures do not agree with each other or with the frame")
	}
	var end int64
	for i, interval := range s.MemorySchedule {
		left := p.PeriodSlots - p.OverheadSlots
		for _, budget := range interval.Budgets {
			left = max(left-budget, -1)
		}
		if left < 0 || len(interval.Budgets) != p.Cores || interval.Periods < 1 {
			return nil, fmt.Errorf("interval %d does not have one budget for each core, within what memory serves", i)
		}
		end = min(end+interval.Periods, 2*largest)
		t.ends = append(t.ends, end)
	}
	if end != s.FrameNs/p.RegulationPeriodNs {
		return nil, errors.New("the memory schedule does not cover the frame")
	}
	return t, t.unroll()
}

func (t *timeline) unroll() error {
	var all []window
	for _, w := range t.Windows {
		frame := cmp.Or(w.FrameNs, t.FrameNs)
		if w.Core >= t.Cores || t.FrameNs%frame != 0 || w.StartNs+w.DurationNs > frame {
			return fmt.Errorf("the window of %q at %d ns lies outside its frame or the cores", w.Partition, w.StartNs)
		}
		t.unclaimed[seat{w.Partition, w.Core}] = true
		for ; w.StartNs < t.FrameNs && w.DurationNs > 0 && t.work.spend(storing); w.StartNs += frame {
			all = append(all, w)
		}
	}
	slices.SortStableFunc(all, func(a, b window) int { return cmp.Compare(a.StartNs, b.StartNs) })
	busyUntil := map[int]int64{}
	for _, w := range all {
		if w.StartNs < busyUntil[w.Core] {
			return fmt.Errorf("the window of %q at %d ns overlaps another", w.Partition, w.StartNs)
		}
		busyUntil[w.Core], t.windows[w.Partition] = w.StartNs+w.DurationNs, append(t.windows[w.Partition], w)
	}
	return nil
}

// ownWindows returns a workload's windows, which may be no other's and may not
// run at the same time.
func (t *timeline) ownWindows(w workload) (own []window, err error) {
	for _, window := range t.windows[w.Partition] {
		if n := len(own); w.Core == nil && n > 0 && window.StartNs < own[n-1].StartNs+own[n-1].DurationNs {
			return nil, errors.New("it runs on several cores at once")
		} else if t.work.spend(1) && (w.Core == nil || *w.Core == window.Core) {
			own = append(own, window)
		}
	}
	seats := len(t.unclaimed)
	for core := 0; core < t.Cores && t.work.spend(1); core++ {
		if w.Core == nil || *w.Core == core {
			delete(t.unclaimed, seat{w.Partition, core})
		}
	}
	if len(t.unclaimed) == seats || w.PeriodNs < 1 || t.FrameNs%w.PeriodNs != 0 {
		return nil, errors.New("it has no windows of its own, or its period does not divide the frame")
	}
	return own, nil
}

func (t *timeline) releases(w workload, own []window) (releases []int64) {
	for _, windows := range [][]window{own, t.windows[w.Partition]} {
		releases = nil
		for _, window := range windows {
			if window.PeriodStart {
				releases = append(releases, window.StartNs)
			}
		}
		if releases = slices.Compact(releases); int64(len(releases)) == t.FrameNs/w.PeriodNs {
			return releases
		}
	}
	releases = nil
	for at := int64(0); at < t.FrameNs && t.work.spend(storing); at += w.PeriodNs {
		releases = append(releases, at)
	}
	return releases
}

// take adds to d the whole periods in the windows between two times. It returns
// how many windows it met before the first end, though periods stop at either.
func (t *timeline) take(d *duty, own []window, from, to, deadline int64) (windows, periods int64) {
	base, n := from-from%t.FrameNs, len(own)
	var start, end int64
	core := -1
	for i := sort.Search(n, func(i int) bool { return base+own[i].StartNs+own[i].DurationNs > from }); i < 2*n && t.work.spend(1); i++ {
		w := own[i%n]
		if w.StartNs += base + int64(i/n)*t.FrameNs; max(w.StartNs, from) >= to {
			break
		}
		if windows++; w.Core != core || w.StartNs != end {
			periods += t.addPeriods(d, core, start, min(end, deadline))
			start, core = max(w.StartNs, from), w.Core
		}
		end = min(w.StartNs+w.DurationNs, to)
	}
	return windows, periods + t.addPeriods(d, core, start, min(end, deadline))
}

func (t *timeline) addPeriods(d *duty, core int, start, end int64) (added int64) {
	cycle := t.ends[len(t.ends)-1]
	for at, last := (start+t.RegulationPeriodNs-1)/t.RegulationPeriodNs, end/t.RegulationPeriodNs; at < last && t.work.spend(1); {
		i, _ := slices.BinarySearch(t.ends, at%cycle+1)
		n := min(t.ends[i]-at%cycle, last-at)
		d.stretches, at, added = append(d.stretches, stretch{at, n, t.MemorySchedule[i].Budgets, core}), at+n, added+n
	}
	return added
}

func (t *timeline) finish(d duty, span int64) int64 {
	end := d.release
	for i := 0; span > 0; i, span = i+1, span-d.stretches[i].periods {
		end = (d.stretches[i].first + min(span, d.stretches[i].periods)) * t.RegulationPeriodNs
	}
	return end
}

// eachDuty derives the activations of a workload, or of each of its processes.
func (t *timeline) eachDuty(w workload, visit func(duty)) error {
	own, err := t.ownWindows(w)
	if err != nil {
		return err
	}
	releases := t.releases(w, own)
	n := int64(len(releases))
	releaseOf := func(i int64) int64 { return releases[i%n] + i/n*t.FrameNs }
	take := func(d *duty, i, deadline int64) (windows, periods int64) {
		return t.take(d, own, releaseOf(i), min(releaseOf(i+1), releaseOf(i)+min(w.DeadlineNs, w.PeriodNs)), deadline)
	}
	for i := int64(0); i < n && len(w.Processes) == 0 && *t.work >= 0; i++ {
		d := duty{identity: newIdentity(w.Partition, w.Core, "", i), release: releases[i]}
		windows, periods := take(&d, i, 4*largest)
		d.stages = []stage{{periods, work{t.slots(w.ExecutionNs, windows, t.WindowOverheadNs, true), w.Transactions}}}
		visit(d)
	}
	jobs := make([]work, len(w.Processes))
	for j, p := range w.Processes {
		if p.PeriodNs < 1 || p.PeriodNs%w.PeriodNs != 0 || p.DeadlineNs > p.PeriodNs {
			return fmt.Errorf("process %q has a period or a deadline that the analysis does not cover", p.Name)
		}
		jobs[j] = work{t.slots(p.ExecutionNs, 0, decimal{}, true), p.Transactions}
	}
	overhead := work{execution: t.slots(t.WindowOverheadNs, 0, decimal{}, true)}
	for j, p := range w.Processes {
		for i := int64(0); i < n && *t.work >= 0; i++ {
			d := duty{identity: newIdentity(w.Partition, w.Core, p.Name, i), release: releases[i]}
			now := stage{load: jobs[j].plus(work{execution: t.slots(p.BlockingNs, 0, decimal{}, true)})}
			for passed := int64(0); passed == 0 || passed < p.PeriodNs/w.PeriodNs && t.work.spend(int64(len(jobs))); passed++ {
				windows, periods := take(&d, i+passed, d.release+p.DeadlineNs)
				for range windows {
					now.load = now.load.plus(overhead)
				}
				for k, other := range w.Processes {
					if k != j && other.Priority >= p.Priority && passed%(other.PeriodNs/w.PeriodNs) == 0 {
						now.load = now.load.plus(jobs[k])
					}
				}
				now.periods += periods
				if last := len(d.stages) - 1; last >= 0 && d.stages[last].load == now.load {
					d.stages[last] = now
				} else if periods > 0 || last < 0 {
					d.stages = append(d.stages, now)
				}
			}
			visit(d)
		}
	}
	return nil
}
